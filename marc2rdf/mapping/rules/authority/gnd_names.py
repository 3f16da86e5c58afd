"""The GND: numbers, types and names"""

from dataclasses import replace
from functools import partial

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import gnd, headings, numbers
from marc2rdf.mapping.meaning.authority_identity import is_redirect, own_kind
from marc2rdf.mapping.meaning.headings import GND
from marc2rdf.mapping.rule import Fields
from marc2rdf.mapping.rules.authority import gnd_rule, gnd_rule_for_all
from marc2rdf.mapping.rules.authority.other_files import HEADING_SUBFIELDS, add_years_of_heading

_CC0 = Builder.named("http://creativecommons.org/publicdomain/zero/1.0/")
_LEVELS = "https://d-nb.info/standards/vocab/gnd/description-level#"
#: How the properties for names end.
_FOR_THE = {
    "person": "ForThePerson",
    "family": "ForTheFamily",
    "body": "ForTheCorporateBody",
    "event": "ForTheConferenceOrEvent",
    "work": "ForTheWork",
    "topic": "ForTheSubjectHeading",
    "place": "ForThePlaceOrGeographicName",
}
#: By the kind of entity and the code in `$4`.
_SPECIAL_NAMES = {
    ("person", "nafr"): "gndo:earlierNameOfThePerson",
    ("person", "nasp"): "gndo:laterNameOfThePerson",
    ("person", "navo"): "gndo:fullerFormOfNameOfThePerson",
    ("person", "nawi"): "gndo:realNameOfThePerson",
    ("person", "pseu"): "gndo:pseudonymNameOfThePerson",
    ("body", "abku"): "gndo:abbreviatedNameForTheCorporateBody",
    ("event", "abku"): "gndo:abbreviatedNameForTheConferenceOrEvent",
    ("place", "abku"): "gndo:abbreviatedNameForThePlaceOrGeographicName",
    ("work", "abku"): "gndo:abbreviatedNameForTheWork",
    ("work", "tmzu"): "gndo:titleWithOtherTitleInformation",
}


@gnd_rule("LDR", example="LDR 00000nz  a2200000nc 4500")
def gnd_number(field: Field, out: Builder) -> None:
    """The entity is named after the GND number in 035, else in 024 or 001. The record is under CC0."""
    out.text("gndo:gndIdentifier", field.record.identity.number)
    out.add("dcterms:license", _CC0, out.record)


@gnd_rule("035", "az", example="035 __$a(DE-588)1910000019$z(DE-588)1910000108$z(DE-588a)1910000019")
def numbers_past_and_present(field: Field, out: Builder) -> None:
    """`$z` has former numbers. One of the GND itself was merged into this entity, and is `owl:sameAs`."""
    for number in field.all("a"):
        if not number.startswith("(DE-588)"):
            out.text("dc:identifier", number)
    for old in field.all("z"):
        out.text("gndo:oldAuthorityNumber", old)
        number = old.removeprefix("(DE-588)").strip().upper()
        if (
            old.startswith("(DE-588)")
            and numbers.GND_NUMBER.fullmatch(number)
            and number != field.record.identity.number
        ):
            out.add("owl:sameAs", f"gnd:{number}")
            out.text("dnbt:deprecatedUri", GND + number)


@gnd_rule("682", "ai0", example="682 __$iUmlenkung$0(DE-588)1910000027$aMüller-Muster, Max")
def redirect(field: Field, out: Builder) -> None:
    """A merged number is `owl:sameAs` the one that survives. The successor of a split entity is `rdfs:seeAlso`."""
    successor = headings.resolve(field, out.warn, "person", "")
    if not successor.gnd_number:
        out.text("skos:changeNote", ": ".join(field.all("ia0")))
    elif not is_redirect(field):
        out.add("rdfs:seeAlso", f"gnd:{successor.gnd_number}")
        out.text("skos:changeNote", ": ".join(field.all("ia")))
    elif successor.gnd_number != field.record.identity.number:
        out.add("owl:sameAs", f"gnd:{successor.gnd_number}")
        out.text("dnbt:canonicalUri", successor.iri)


@gnd_rule_for_all(
    "075 079 042",
    "abcv2",
    ignores={"qu": "Which parts of the GND the record belongs to, and who uses it."},
    example="042 __$agnd1\n075 __$bp$2gndgen\n075 __$bpiz$2gndspec",
)
def type_and_level(fields: Fields, out: Builder) -> None:
    """The class of each specific type code, else of the general one, and the level of cataloguing.

    Until 2017, and at K10plus, all of it is in 079.
    """
    for code in gnd.entity_codes(fields.record):
        if code in gnd.classes():
            out.add("rdf:type", f"gndo:{gnd.classes()[code]}")
        else:
            out.warn("unknown code", f"type of entity {code!r}")
    for field in fields:
        for level in field.all({"042": "a", "079": "c"}.get(field.tag, "")):
            if (level := level.removeprefix("gnd")) in [*"1234567"]:
                out.link("gndo:descriptionLevel", _LEVELS + level, out.record)


@gnd_rule(
    "100 110 111 130 150 151",
    HEADING_SUBFIELDS + "9",
    ignores={"4iw": "The role of a work's author, which 500 or 510 repeats."},
    example="100 1_$aMusterberg, Erika <<von>>$d1850-1921",
)
def preferred_name(field: Field, out: Builder) -> None:
    """The type and label that a title would give the entity, and its name as DNB's RDF has it.

    That name is without a person's dates and a work's author. A person's name also has a node with its parts.
    Without 548, the years in `$d` are those of birth and death.
    """
    record, field = field.record, gnd.standard(field)
    own = record.identity
    heading = headings.resolve(field.with_subfields([*field.subfields, ("0", own.iri)]), lambda *_: None)
    out.entity(replace(heading, iri=own.iri, gnd_number=own.number))
    out.text(f"gndo:preferredName{_FOR_THE[heading.kind]}", gnd.name(field))
    if heading.kind == "person":
        _name_parts("gndo:preferredNameEntityForThePerson", field, out)
        add_years_of_heading(field, record, out)


@gnd_rule_for_all(
    "400 410 411 430 450 451",
    HEADING_SUBFIELDS.replace("j", "") + "49",
    ignores={"ijw": "Repeat the code of `$4` in words."},
    example="100 1_$aBeispiel, Erika\n400 0_$aFlora$4pseu$wr$iPseudonym",
)
def variant_names(fields: Fields, out: Builder) -> None:
    """Each is a variant name.

    By its `$4` it is also a pseudonym, an earlier, later, fuller or real name, or an abbreviation.
    """
    fields.each(_VARIANT_NAME[own_kind(fields.record)])


def _variant_name(kind: str | None, field: Field, out: Builder) -> None:
    field = gnd.standard(field)
    name = gnd.name(field)
    out.text(f"gndo:variantName{_FOR_THE.get(kind or '', '')}", name)
    for code in field.all("4"):
        if predicate := _SPECIAL_NAMES.get((kind or "", code)):
            out.text(predicate, name)
    if kind == "person" and field.tag == "400":
        _name_parts("gndo:variantNameEntityForThePerson", field, out)


_VARIANT_NAME = {kind: partial(_variant_name, kind) for kind in [*_FOR_THE, None]}


def _name_parts(predicate: str, field: Field, out: Builder) -> None:
    name = gnd.personal_name(field)
    parts = [
        ("gndo:surname", name.surname),
        ("gndo:forename", name.forename),
        ("gndo:prefix", name.prefix),
        ("gndo:personalName", name.whole),
        ("gndo:counting", field.get("b")),
        ("gndo:nameAddition", field.get("c")),
    ]
    if any(name):
        out.node(predicate, "name", parts)
