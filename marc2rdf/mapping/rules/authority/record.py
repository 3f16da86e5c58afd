"""Authority records"""

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import coordinates, dates, outside_identifiers
from marc2rdf.mapping.meaning.authority_identity import own_kind
from marc2rdf.mapping.rule import Fields, also_for, rule_for_all
from marc2rdf.mapping.rules import provenance, record
from marc2rdf.mapping.rules.authority import authority_rule
from marc2rdf.mapping.text import join, tidy

ROWS = [
    also_for("authority", record.cataloguing_source, ignores={"f": "The rules for subject headings."}),
    also_for("authority", provenance.origin, "375 __$81\\p$a2$2iso5218\n883 0_$81\\p$aextraction$c0,9$qDE-101"),
]


@authority_rule("001", example="001 a1")
def control_number(field: Field, out: Builder) -> None:
    """The record's number, after its agency, as the `$0` of a heading has it."""
    agency, number = field.record.identity.agency, tidy(field.data)
    out.text("dc:identifier", f"({agency}){number}" if agency and number[:1] not in "(" else number)


@authority_rule("005", example="005 20240215120704.0")
def last_change(field: Field, out: Builder) -> None:
    """When the record last changed. K10plus gives no seconds."""
    minute, stop, _ = field.data.strip().partition(".")
    record.last_change(Field("005", f"{minute}00") if stop and len(minute) == 12 else field, out)


@authority_rule("008", example="008 090914n||aznnnaabn           | aaa    |c")
def day_entered(field: Field, out: Builder) -> None:
    """When the record was entered. The other positions tell cataloguers how to use the heading."""
    out.typed("dcterms:created", dates.day_entered(field.data[:6], field.record.control("005")), "xsd:date", out.record)


@authority_rule("010 016 035", "az", example="035 __$a(XX-2)b7$z(XX-1)a0")
def other_numbers(field: Field, out: Builder) -> None:
    """The record's numbers in other systems. A cancelled one (`$z`) is a note."""
    agency = "DLC" if field.tag == "010" else field.get("2")
    for code, text in field.subfields:
        number = f"({agency}){text.replace(' ', '')}" if agency else text
        if code == "a":
            out.text("dc:identifier", number)
        elif code == "z":
            out.note(number, "cancelled number")


@authority_rule(
    "024",
    "a012",
    ignores={"cdqz": "Qualifiers, and numbers that are not valid."},
    example="024 7_$a0000 0001 2345 6789$2isni\n024 7_$aQ4115189$2wikidata",
)
def outside_identifier(field: Field, out: Builder) -> None:
    """ISNI, ORCID, Wikidata, VIAF, GeoNames, LC numbers and URIs are `owl:sameAs`. Any other number is text."""
    source, number = field.get("2") or "", field.get("a") or ""
    if source == "gnd" and field.record.identity.is_dnb:
        return
    kind = own_kind(field.record) or "topic"
    iri = outside_identifiers.iri(source, number, kind)
    for same in filter(None, [iri, *(outside_identifiers.iri("uri", url, kind) for url in field.all("1"))]):
        if same != field.record.identity.iri:
            out.add("owl:sameAs", out.named(same))
    if number and not iri:
        out.text("dc:identifier", f"({source}){number}" if source else number)
    for url in field.all("0") if not iri else ():
        out.link("rdfs:seeAlso", url, otherwise="dc:identifier")


@rule_for_all(
    "034",
    "defg01",
    kind="authority",
    example="034 __$dE009.991550$eE009.991550$fN048.398410$gN048.398410$0https://sws.geonames.org/2820256$2geonames",
)
def geometry(fields: Fields, out: Builder) -> None:
    """A point or a box, longitude first. Degrees, minutes and seconds count only where no field has decimals."""
    has_decimals = any(map(coordinates.is_decimal, fields))
    for field in fields:
        if not (box := coordinates.box(field)):
            if text := join(field.all("defg"), " "):
                out.warn("invalid coordinates", f"{text!r} in 034 is kept as text")
                out.text("rdau:P60109", text)
        elif coordinates.is_decimal(field) or not has_decimals:
            shape = [("gsp:asWKT", out.value(box.well_known_text, "gsp:wktLiteral"))]
            shape += out.addresses("dcterms:source", field.all("01"))
            out.node("gsp:hasGeometry", "geometry", [], "sf:Point" if box.is_point else "sf:Polygon", links=shape)


@authority_rule(
    "670",
    "abuw",
    example="670 __$aMusterlexikon$bStand: 01.02.2024$uhttps://lexikon.example/beispiel\n"
    "670 __$aHomepage$uhttps://beispiel.example/",
)
def source(field: Field, out: Builder) -> None:
    """The sources of the record. The address of one that is called Homepage is the entity's own."""
    out.text("dc:source", join([field.get("a"), *field.all("bw")], ": "), out.record)
    for url in field.all("u"):
        if field.get("a") == "Homepage" and field.record.identity.is_dnb:
            out.link("gndo:homepage", url, otherwise="rdau:P60470")
        else:
            out.link("rdfs:seeAlso", url, out.record, otherwise="dc:source")
