"""Extent, content, media and carrier"""

import re
from typing import NamedTuple

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import headings
from marc2rdf.mapping.rule import Fields, rule, rule_for_all, statement, texts
from marc2rdf.mapping.rules.record import RDA_TYPES
from marc2rdf.mapping.text import join
from marc2rdf.vocabulary import Scheme

_EXTENT = {"a": "isbd:P1053", "b": "rdau:P60486", "c": "rdau:P60539", "e": "rdau:P60470"}
_GROUP_LINK = re.compile(r"([0-9]+)(?:\.[0-9]+)?\\x")
_ARCHIVE_MATERIAL = {
    "b": "Correspondence",
    "c": "Personal documents / fact files",
    "d": "Bequest",
    "e": "Collection",
    "f": "Work manuscript",
}
_SOURCED = {"01": "The URI of a term that is kept as text."}

ROWS = [
    statement("255", "abcdefg", "rdau:P60565", "255 __$a1:25 000"),
    statement(
        "034",
        "defg",
        "rdau:P60109",
        "034 0_$aa$dE0090000$eE0100000$fN0490000$gN0480000",
        {"abc": "Coded form of the scale in 255."},
    ),
    texts("306", {"a": "rdau:P60557"}, "306 __$a011500"),
    statement("340", "abcdefghijklmnop", "rdau:P60470", "340 __$aPergament", _SOURCED),
    statement("344", "abcdefghij", "rdau:P60351", "344 __$adigital$gstereo", _SOURCED),
    statement("345 346", "abcd", "rdau:P60352", "346 __$bPAL", _SOURCED),
    statement("347", "abcdef", "rdau:P60350", "347 __$aTextdatei$bPDF", _SOURCED),
    statement("351", "abc", "rdau:P60348", "351 __$anach Jahren geordnet"),
]


@rule("300", "abcefg3", example="300 __$a212 Seiten$bIllustrationen$c24 cm$e1 Karte")
def extent(field: Field, out: Builder) -> None:
    """Extent, other physical details, dimensions, and accompanying material as a note."""
    has_units = field.get("f") or field.get("g") or field.get("3")
    if has_units:
        out.text("isbd:P1053", join([field.get("3"), " ".join(field.all("afg"))], ": "))
    for code, text in field.subfields:
        if code in _EXTENT and not (has_units and code == "a"):
            out.text(_EXTENT[code], text)


class _Types(NamedTuple):
    #: The link numbers or the name of the parts that these types are limited to.
    groups: list[str]
    part: str | None
    statements: list[tuple[str, str]]


@rule_for_all(
    "336 337 338",
    "ab013",
    example="336 __$aText$btxt$2rdacontent$3Booklet$82\\x\n"
    "337 __$bn$2rdamedia$3Booklet$82\\x\n338 __$aBand$2rdacarrier$3Booklet$82\\x",
)
def rda_types(fields: Fields, out: Builder) -> None:
    """The RDA Registry's term, from the code, else the URI, else the German or English wording.

    Fields that `$3` or `$8` group also describe a part with just those types.
    """
    groups: dict[str, list[_Types]] = {}
    for types in fields.each(_rda_type):
        for group in types.groups if types.statements else ():
            groups.setdefault(group, []).append(types)
    for members in groups.values():
        names = [("rdfs:label", each.part) for each in members]
        out.node("dcterms:hasPart", "part", names, links=sorted({pair for each in members for pair in each.statements}))


def _rda_type(field: Field, out: Builder) -> _Types:
    predicate, scheme = RDA_TYPES[field.tag]
    nodes = _concepts(field, scheme, out)
    for node in nodes:
        out.add(predicate, node)
    links = [match[1] for text in field.all("8") if (match := _GROUP_LINK.fullmatch(text))]
    part = field.get("3")
    return _Types(links or ([f"named {part}"] if part else []), part, [(predicate, node) for node in nodes])


def _concepts(field: Field, scheme: Scheme, out: Builder) -> list[str]:
    codes = field.all("b")
    found = [scheme.by_code.get(code.lower()) for code in codes]
    for code, concept in zip(codes, found, strict=True):
        if not concept:
            out.warn("unknown code", f"{code!r} in {field.tag} $b")
    if not any(found):
        found = [scheme.find(uri.removeprefix("(uri)").strip()) for uri in field.all("01")]
    nodes = [concept.term for concept in found if concept]
    for text in () if nodes else field.all("a") or codes:
        if concept := scheme.find(text):
            nodes.append(concept.term)
        elif node := out.entity(headings.Heading("topic", text), field.get("2")):
            if not codes:
                out.warn("unknown code", f"{text!r} in {field.tag} $a")
            nodes.append(node)
    return nodes


@rule(
    "090",
    "iv",
    ignores={"an": "DNB's codes for the kind of paper and ZDB's for the kind of serial, which have no published URIs."},
    dnb_only=True,
    example="090 __$vf$iFSK ab 6",
)
def other_codes(field: Field, out: Builder) -> None:
    """The kind of archive material, and in older records the age rating."""
    for code, text in field.subfields:
        if code == "i":
            out.text("rdau:P60520", text)
        elif code == "v" and text in _ARCHIVE_MATERIAL:
            out.text("dc:type", _ARCHIVE_MATERIAL[text], lang="en")
        elif code == "v":
            out.warn("unknown code", f"{text!r} in 090 $v")
            out.text("dc:type", text)
