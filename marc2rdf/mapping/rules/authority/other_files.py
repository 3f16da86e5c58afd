"""Headings and references in any authority file"""

from dataclasses import replace

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import gnd, headings, life_dates
from marc2rdf.mapping.meaning.authority_identity import HEADING_TAGS, minted, own_kind, published_entity
from marc2rdf.mapping.meaning.headings import CONCEPTS, Heading
from marc2rdf.mapping.record_view import RecordView
from marc2rdf.mapping.rule import also_for, whole_text
from marc2rdf.mapping.rules import record
from marc2rdf.mapping.rules.authority import authority_rule
from marc2rdf.mapping.text import join
from marc2rdf.vocabulary import GENDERS, LANGUAGES

HEADING_SUBFIELDS = "abcdefghjklmnopqrstvxyz"
_HIERARCHY = {"g": "skos:broader", "h": "skos:narrower"}
_MATCHES = {
    "=EQ": "skos:exactMatch",
    "BM": "skos:broadMatch",
    "NM": "skos:narrowMatch",
    "RM": "skos:relatedMatch",
}
_GENDER_CODES = {"1": "male", "2": "female", "0": "notKnown", "male": "male", "female": "female"}
_NOTES = {
    "260": "see", "336": "content type", "348": "format of notated music", "360": "see also",
    "368": "other attribute", "370": "associated place", "371": "address", "372": "field of activity",
    "373": "associated group", "374": "occupation", "376": "family information", "378": "fuller form of name",
    "380": "form of work", "381": "distinguishing characteristic", "382": "medium of performance",
    "383": "numeric designation", "384": "key", "385": "audience", "386": "creator characteristic",
    "388": "time period of creation", "643": "place and publisher", "663": "see also", "664": "see",
    "672": "related title", "673": "unrelated title",
}  # fmt: skip
_DOCUMENTATION = {
    "665": "skos:historyNote", "666": "skos:note", "677": "skos:definition", "678": "skos:note",
    "680": "skos:scopeNote", "682": "skos:changeNote", "688": "skos:historyNote",
}  # fmt: skip
_CLASSIFICATIONS = {"050": "lcc", "052": "lcc", "053": "lcc", "055": "lcc", "060": "nlm", "070": "nal", "080": "udc"}
_CLASSIFICATIONS |= {"082": "ddc", "083": "ddc", "065": "", "072": "", "086": "", "087": ""}

ROWS = [also_for("authority", record.areas, "043 __$an-us-nv"), also_for("authority", record.authentication)]


def _in_block(first_digit: str) -> str:
    return " ".join(first_digit + tag[1:] for tag in HEADING_TAGS.split())


def _heading(field: Field, out: Builder) -> Heading:
    """A name with subdivisions is a concept."""
    heading = headings.resolve(field, out.warn)
    whole = headings.subdivided(field, heading)
    return (
        replace(heading, kind=heading.kind if heading.kind in CONCEPTS else "topic", label=whole) if whole else heading
    )


@authority_rule(HEADING_TAGS, HEADING_SUBFIELDS + "01", example="150 __$aHedges")
def established_heading(field: Field, out: Builder) -> None:
    """The type and label that a title would give the entity. A concept also has its label as `skos:prefLabel`.

    Without 046 or 548, the years in a person's `$d` are those of birth and death.
    """
    heading, own = _heading(field, out), field.record.identity
    others = [heading.iri, *heading.same_as]
    # A title's `$0` cannot tell that the record has a URI of its own.
    if (
        own.number
        and own.agency
        and not published_entity(f"({own.agency}){own.number}", heading.kind)
        and "024" in field.record
    ):
        others.append(minted(own.base, own.agency, own.number))
    same_as = tuple(iri for iri in others if iri and iri != own.iri)
    out.entity(replace(heading, iri=own.iri, gnd_number=None, same_as=same_as, records=()))
    if heading.kind in CONCEPTS:
        out.text("skos:prefLabel", heading.label)
    elif heading.kind == "person":
        add_years_of_heading(field, field.record, out)


def add_years_of_heading(field: Field, whole: RecordView, out: Builder) -> None:
    """The plain years in a person's `$d`, for a record that has no field for dates."""
    if "046" not in whole and "548" not in whole and (span := life_dates.span(field.get("d") or "")):
        for predicate, date in zip(["gndo:dateOfBirth", "gndo:dateOfDeath"], map(life_dates.iso, span), strict=True):
            if date.precision and span[0][:1] in "0123456789":
                add_life_date(predicate, date, out)


@authority_rule(
    _in_block("4"),
    HEADING_SUBFIELDS,
    ignores={"iw4": "How a catalogue words or suppresses the reference.", "01": "Links of the unused form."},
    example="450 __$aHedgerows",
)
def variant(field: Field, out: Builder) -> None:
    """Another name of the entity."""
    out.text("skos:altLabel", _heading(field, out).label)


@authority_rule(_in_block("5"), HEADING_SUBFIELDS + "01iw4", example="150 __$aHedges\n550 __$wg$aGardens$0(XX-1)a2")
def see_also(field: Field, out: Builder) -> None:
    """Between concepts, `$w` tells broader and narrower from related. `$i` and `$4` go on a `bf:Relation`.

    The 548 of an agent or a work is a date.
    """
    heading, is_concept = _heading(field, out), own_kind(field.record) in CONCEPTS
    if field.tag == "548" and not is_concept:
        out.text("gndo:associatedDate", heading.label)
        return
    if not (target := out.entity(heading)):
        return
    if heading.kind in CONCEPTS and is_concept:
        out.add(_HIERARCHY.get((field.get("w") or " ")[0], "skos:related"), target)
    else:
        out.add("dcterms:relation", target)
    explain_relation(field.all("i") or field.all("4"), target, out)


def explain_relation(remarks: list[str], target: str, out: Builder) -> None:
    if remarks:
        described = [("rdfs:label", join(remarks, "; "))]
        out.node("bf:relation", "relation", described, "bf:Relation", links=[("bf:associatedResource", target)])


@authority_rule(
    _in_block("7").replace(" 781", ""),
    HEADING_SUBFIELDS + "0149",
    ignores={"iw": "Repeat `$4`, or control the display."},
    example="750 _7$aHecke$0(DLC)sh 85060035$2lcsh$9L:ger",
)
def equivalent(field: Field, out: Builder) -> None:
    """The heading in another file, language or script is a `skos:altLabel`, unless `$4` makes it no equivalent.

    Its link is a SKOS match for a concept, and `owl:sameAs` for an agent. A person's name in its original script
    (`$9 v:Original`) is also `gndo:originalScriptNameOfThePerson`.
    """
    field = gnd.standard(field)
    heading = _heading(field, out)
    match = next((_MATCHES[code] for code in field.all("4") if code in _MATCHES), "skos:closeMatch")
    is_equivalent = match in ("skos:exactMatch", "skos:closeMatch")
    language = _language_tag(field)
    if is_equivalent:
        out.text("skos:altLabel", heading.label, lang=language)
    else:
        out.note(heading.label, match.removeprefix("skos:").replace("Match", " match"))
    if heading.kind == "person" and "Original" in gnd.local(field, "v"):
        out.text("gndo:originalScriptNameOfThePerson", gnd.name(field), lang=language)
    lc = [published_entity(link, heading.kind) for link in field.all("0") if link.startswith("(DLC)")]
    # DNB's own numbers here are those of its concordance, not of the other file.
    linked = heading.iri if heading.gnd_number or not (heading.iri or "").startswith("https://d-nb.info/") else None
    for iri in filter(None, [linked, *heading.same_as, *lc]):
        predicate = match if heading.kind in CONCEPTS else "owl:sameAs" if is_equivalent else "rdfs:seeAlso"
        out.add(predicate, out.named(iri))
    for iri in heading.records:
        out.add("rdfs:seeAlso", out.named(iri))


def _language_tag(field: Field) -> str | None:
    """From the GND's `$9 L:` and `$9 U:`."""
    concept = next(filter(None, map(LANGUAGES.by_code.get, gnd.local(field, "L"))), None)
    language = concept and min(
        (code for code in [concept.code, *concept.synonyms] if code.isalpha() and code.islower()), key=len
    )
    script = next(
        (code for code in gnd.local(field, "U") if len(code) == 4 and code.isascii() and code.isalpha()), None
    )
    return f"{language or 'und'}-{script}" if script else language


@authority_rule(
    "046", "fgklopqrst", ignores={"uv3": "The source of the date."}, example="046 __$f1850-03-04$g1921$2edtf"
)
def special_dates(field: Field, out: Builder) -> None:
    """Birth and death, typed as in the GND, and the start and end of a body, work or activity."""
    for code, text in field.subfields:
        if code in "fg":
            add_life_date("gndo:dateOfBirth" if code == "f" else "gndo:dateOfDeath", life_dates.iso(text), out)
        elif code in "koqs":
            out.text("gndo:beginningOfPeriod", text)
        elif code in "lprt":
            out.text("gndo:endOfPeriod", text)


def add_life_date(predicate: str, date: life_dates.Date, out: Builder) -> None:
    if date.precision:
        out.typed(predicate, date.text, f"xsd:{date.precision}")
    elif date.text:
        out.text(predicate, f"[{date.text}]")


@authority_rule("375", "a", ignores={"stuv01": "The period, source and URI of the term."}, example="375 __$a2$2iso5218")
def gender(field: Field, out: Builder) -> None:
    """The gender, from the code of ISO 5218 or the English word. Any other term is a note."""
    for text in field.all("a"):
        if code := _GENDER_CODES.get(text.lower().removesuffix("s")):
            out.concept("gndo:gender", GENDERS.by_code[code])
        else:
            out.note(text, "gender")


@authority_rule("377", "al", example="377 _7$ager$2iso639-2b")
def language(field: Field, out: Builder) -> None:
    """The language that an agent uses or a work is in."""
    for text in field.all("al"):
        if concept := LANGUAGES.by_code.get(text) or LANGUAGES.find(text):
            out.concept("gndo:languageCode" if field.record.identity.is_dnb else "dcterms:language", concept)
        else:
            out.note(text, "language")


@authority_rule(
    " ".join(sorted(_CLASSIFICATIONS)),
    "abcxz2",
    ignores={"dq4": "Who assigned it, for what, and how well it fits."},
    example="053 _0$aSB437",
)
def classification(field: Field, out: Builder) -> None:
    """A class number or a span of them, with its scheme."""
    scheme = _CLASSIFICATIONS[field.tag] or field.get("2")
    number = join(field.all("ab"), "-" if field.tag in ("053", "065", "083", "087") else " ")
    table = f"T{field.get('z')}--" if field.tag == "083" and field.get("z") else ""
    if number:
        described = [
            ("bf:classificationPortion", table + join([number, *field.all("x")], " ")),
            ("rdfs:label", field.get("c")),
        ]
        links = [("bf:source", out.source(scheme))] if scheme else []
        out.node("bf:classification", "classification", described, "bf:Classification", links=links)


@authority_rule(
    " ".join(_NOTES),
    "abcdefgimnpqrst3",
    ignores={"uvw01z": "The source and the URI of a term that is kept as text."},
    example="374 __$aGardeners$2lcsh",
)
def attribute(field: Field, out: Builder) -> None:
    """Other attributes and worded references, as notes that say what they are."""
    out.note(whole_text(field, "abcdefgimnpqrst"), _NOTES[field.tag])


@authority_rule(" ".join(_DOCUMENTATION), "abiuv0", example="680 __$iRows of shrubs that mark a boundary.")
def documentation(field: Field, out: Builder) -> None:
    """Definitions and notes on scope, history and changes, under SKOS's properties for them."""
    out.text(_DOCUMENTATION[field.tag], join(field.all("abiv0"), " "))
    for url in field.all("u"):
        out.link("rdfs:seeAlso", url, otherwise="skos:note")
