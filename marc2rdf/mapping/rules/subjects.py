"""Subjects, genres and audiences"""

import re
from typing import NamedTuple

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import chains, headings, labels
from marc2rdf.mapping.meaning.headings import Heading
from marc2rdf.mapping.rule import Fields, rule, rule_for_all
from marc2rdf.mapping.rules.classification import add_class
from marc2rdf.mapping.rules.titles import WORK_SUBFIELDS

_HEADING = "abcdgnqvxyz2" + WORK_SUBFIELDS
_NO_ROLES = {"ej4": "How the resource relates to its subject, such as depicted."}
_THESAURI = {"0": "lcsh", "1": "lcshac", "2": "mesh", "3": "nal", "5": "cash", "6": "rvm"}
_PREFIXED = re.compile(r"\(((?:[^()]|\([^()]*\))+)\)(.+)")
#: DNB's export leaves the code for a time, place or form before some unlinked terms: ":z Geschichte".
_PICA_CODE = re.compile(r"\A:[fgz] ")
_TRADE_DATA = dict.fromkeys(("Zielgruppe", "Lesealter"), "rdau:P60520")
_TRADE_DATA |= dict.fromkeys(("Produktform", "Produktform (spezifisch)", "VLB-PF"), "dc:format")
#: These prefixes name a thesaurus or list of keywords, not trade data.
_KEYWORD_SCHEMES = {
    "AFSB-S",
    "Keywords",
    "VLB-FS",
    "VLB-Schlagwort",
    "czenas",
    "dbn",
    "fast",
    "jhpk",
    "lcsh",
    "stw",
    "thesoz",
}
_TERM_PREDICATES = {"348": "rdau:P60488", "380": "bf:genreForm", "385": "dcterms:audience"}


def _vocabulary(field: Field) -> str | None:
    """The source of a term, unless it is the GND: an unlinked GND term is one node, whether it is in 6XX or 689."""
    source = field.get("2") or (_THESAURI.get(field.indicator2) if field.tag[0] == "6" else None)
    return None if not source or source.startswith("gnd") else source


@rule(
    "600 610 611 630 647 648 650 651 656 657 658 662 688",
    _HEADING,
    ignores=_NO_ROLES,
    example="650 _7$0(DE-588)4019286-6$aGarten$9rswk-swf$2gnd\n650 _0$aGardening$zGermany",
)
def subject(field: Field, out: Builder) -> None:
    """What the resource is about. Subdivisions that are no part of an entity's name also give the whole string as text.

    Unlinked GND terms that " ; " joins in one 650 are several subjects. So are components with links of their own.
    """
    components = []
    if field.all("vxyz") and (components := headings.linked_components(field)):
        field = field.with_subfields((code, text) for code, text in field.subfields if code not in "01")
    heading = headings.resolve(field, out.warn)
    source = None if heading.iri or heading.kind not in headings.CONCEPTS else _vocabulary(field)
    found = [heading]
    if field.tag == "650" and not heading.iri and not source:
        found = [Heading("topic", _PICA_CODE.sub("", label)) for label in heading.label.split(" ; ")]
    found += [headings.resolve(each, out.warn) for each in components if each.all("01")]
    for each in found:
        if node := out.entity(each, source):
            out.add("dcterms:subject", node)
    out.text("dc:subject", headings.subdivided(field, heading))


@rule("653", "a", example="653 __$aKompost$a(Zielgruppe)ab 8 Jahre$a(Produktform)Hardback$a(VLB-WN)1421")
def keyword(field: Field, out: Builder) -> None:
    """A keyword. A prefix in brackets marks the book trade's audience, format or class, unless it is a thesaurus."""
    for code, text in field.subfields:
        if code != "a":
            continue
        if text[0] != "(" or not (match := _PREFIXED.fullmatch(text)):
            out.text("dc:subject", text)
        elif match[1] in _TRADE_DATA:
            out.text(_TRADE_DATA[match[1]], match[2].lstrip())
        elif match[1] in _KEYWORD_SCHEMES:
            out.text("dc:subject", match[2].lstrip())
        elif (
            match[2][0] == "-"
            or not any(map(str.isalpha, match[1]))
            or (match[1].islower() and match[2][0].islower() and len(match[1]) < 5)
        ):
            out.text("dc:subject", text)  # "(IOT)-Messwerkzeuge", "(1989)Wende", "(un)sichtbar"
        else:
            add_class(match[2].lstrip(), match[1].strip(), out)


@rule(
    "655",
    "abcgvxyz012",
    example="655 _7$0(DE-588)4135467-9$aAusstellungskatalog$xBlumenhalle$y2012$2gnd-content",
)
def genre(field: Field, out: Builder) -> None:
    """Genre or form; gnd-content is a content type too, and gnd-music the format of notated music, as in 348."""
    source = field.get("2")
    heading = headings.resolve(field, out.warn)
    if node := out.entity(heading, _vocabulary(field)):
        out.add("rdau:P60488" if source == "gnd-music" else "bf:genreForm", node)
        if source == "gnd-content":
            out.add("rdau:P60049", node)
    out.text("dc:subject", headings.subdivided(field, heading))


@rule(
    "348 380 385",
    "ag012",
    ignores={"bmn": "The code of the term, and the group that it belongs to."},
    example="348 __$0(DE-588)4173447-6$aPartitur$2gnd-music\n"
    "380 __$aBallade$2gnd\n385 __$0(DE-588)4030550-8$aKind$2gnd",
)
def controlled_term(field: Field, out: Builder) -> None:
    """Format of notated music (348), form of work (380) and audience (385)."""
    names = field.all("a")
    found = [Heading("topic", name) for name in names]
    if len(names) <= 1:
        found = [headings.resolve(field, out.warn, "topic", labels.label(field, {"a": " ", "g": "("}))]
    elif len(links := field.all("0")) == len(names):
        pairs = (field.with_subfields([("0", link), ("a", name)]) for link, name in zip(links, names, strict=True))
        found = [headings.resolve(pair, out.warn, "topic") for pair in pairs]
    for heading in found:
        if node := out.entity(heading, _vocabulary(field)):
            out.add(_TERM_PREDICATES[field.tag], node)


class _Member(NamedTuple):
    slot: chains.Slot
    node: str | None
    label: str


@rule_for_all(
    "689",
    _HEADING + "eD",
    ignores={"A": "Says that a member without a link is a time, place or form."},
    example="689 00$0(DE-588)4061529-7$Dg$aUlm\n689 01$Az$aGeschichte 1800-1900\n689 0_$5DE-101",
)
def subject_chains(fields: Fields, out: Builder) -> None:
    """Each member is a subject, and so is each chain of two or more, with its members in order."""
    members = fields.each(_member)
    slots = {position: each.slot for position, each in enumerate(members) if each.node or each.slot[1] == " "}
    for positions in chains.in_order(slots, fields):
        chain = [members[position] for position in positions]
        label = " ; ".join([member.label for member in chain if member.label])
        components = [("madsrdf:componentList", out.ordered([member.node for member in chain if member.node]))]
        out.node("dcterms:subject", "chain", [("rdfs:label", label)], "madsrdf:ComplexSubject", links=components)


def _member(field: Field, out: Builder) -> _Member:
    heading = headings.resolve(field, out.warn)
    node = out.entity(heading)
    out.add("dcterms:subject", node)
    return _Member((field.indicator1, field.indicator2), node, heading.label)
