"""The volumes of a series or set, in their order."""

import re
from typing import NamedTuple

from pyoxigraph import NamedNode

from marc2rdf.store import graphs
from marc2rdf.web.badges import Badge, badges
from marc2rdf.web.graph_reader import NaturalOrder, Reader, Value, natural_order
from marc2rdf.web.listing import Listing, Page

_ON_A_PAGE = 100
_LABEL = graphs.NAMED["rdfs:label"]
_NUMBERING = re.compile(r"(?i)(?:vol|volume|v|no|nr|bd|band|teil|heft|h|jg|t|tome|pt|part)\.? ?[0-9]")
_ROMAN = re.compile(r"\b(?=[IVXLC]+\b(?!\.\s*[^\W\d]))C{0,3}(?:XC|XL|L?X{0,3})(?:IX|IV|V?I{0,3})\b")
_ROMAN_DIGITS = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100}


class Volume(NamedTuple):
    number: str
    title: Value
    year: str
    badges: list[Badge]


class _Place(NamedTuple):
    """Of a part in its whole. These sort as the volumes should."""

    is_unnumbered: bool
    order: NaturalOrder
    #: What decides among those without a number.
    year_and_title: list[str]
    part: str
    number: str


def volumes(reader: Reader, iri: str) -> Listing[Volume]:
    names = _namesakes(reader, iri) if reader.is_local(iri) else reader.names_of(iri)
    parts = {part for name in names for part in reader.pointing_to(name, "dcterms:isPartOf") if "#" not in part} - {iri}
    links: dict[str, list[str]] = {}
    for name in names if parts else ():
        for link in reader.pointing_to(name, "bf:associatedResource"):
            links.setdefault(graphs.owner_of(link), []).append(link)
    page = Page(reader.page(iri), "volume-page", "#volumes", _ON_A_PAGE)
    shown = [
        Volume(place.number, reader.entity(place.part), _year(reader, place.part), badges(reader, place.part))
        for place in page.cut(sorted(_place(reader, part, links.get(part, [])) for part in parts))
    ]
    return page.listing(len(parts), shown)


def _namesakes(reader: Reader, iri: str) -> list[str]:
    """A series without a link is a node of its own in each record, and only its label tells that they are one."""
    if not reader.pointing_to(iri, "dcterms:isPartOf"):
        return []
    labels = reader.all(iri, "rdfs:label")[:1]
    same = (quad.subject for label in labels for quad in reader.graph.quads_for_pattern(None, _LABEL, label))
    return [node.value for node in same if isinstance(node, NamedNode) and "#" in node.value]


def _year(reader: Reader, iri: str) -> str:
    return min(reader.texts_of_one(iri, "dcterms:issued"), default="")


def _place(reader: Reader, part: str, links: list[str]) -> _Place:
    number = ", ".join(dict.fromkeys(_numbers(reader, part, links)))
    keys = [key for link in links for key in reader.texts(link, "bf:code")]
    order = (keys and _order_of_key(keys[0])) or _order_of_number(number)
    year_and_title = [] if order else [_year(reader, part), *reader.texts_of_one(part, "rdfs:label")]
    return _Place(not order, order, year_and_title, part, number)


def _numbers(reader: Reader, part: str, links: list[str]) -> list[str]:
    """From its link, else from its title as in a set, else as an article states them, else from its citation."""
    citations = (text for link in links for text in reader.texts(link, "dcterms:bibliographicCitation"))
    return (
        [text for link in links for text in reader.texts(link, "bf:seriesEnumeration bibo:locator")]
        or reader.texts_of_one(part, "rdau:P60080")
        or [text for name in ("volume", "issue", "pages") for text in reader.texts_of_one(part, f"bibo:{name}")]
        or [area for text in citations for area in text.split(". - ")[1:] if _NUMBERING.match(area)]
    )


def _order_of_key(key: str) -> NaturalOrder:
    """In the key of German catalogues, each number follows the count of its digits: "12 3182" is 2, 182."""
    return natural_order(re.sub(r"[0-9]+", lambda n: n[0][1:] if int(n[0][0]) == len(n[0]) - 1 else n[0], key))


def _order_of_number(number: str) -> NaturalOrder:
    """Captions vary within a series, as "Bd." and "Band" do, so only the numbers count if there are any."""
    if not re.search("[0-9]", number):
        number = _ROMAN.sub(lambda numeral: str(_arabic(numeral[0])) if numeral[0] else "", number)
    return natural_order(" ".join(re.findall(r"[0-9]+[a-z]?\b|[0-9]+", number)) or number)


def _arabic(numeral: str) -> int:
    digits = [_ROMAN_DIGITS[letter] for letter in numeral]
    return sum(
        -digit if digit < following else digit for digit, following in zip(digits, [*digits[1:], 0], strict=True)
    )
