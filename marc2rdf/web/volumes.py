"""The volumes of a series or set, in their order."""

import re
from typing import NamedTuple

from pyoxigraph import Literal, NamedNode

from marc2rdf.store import graphs
from marc2rdf.web.badges import Badge, badges
from marc2rdf.web.graph_reader import Reader, Value, natural_order
from marc2rdf.web.listing import Listing, Page

_ON_A_PAGE = 100
_ROMAN = re.compile(r"\b(?=[IVXLC]+\b(?!\.\s*[^\W\d]))C{0,3}(?:XC|XL|L?X{0,3})(?:IX|IV|V?I{0,3})\b")
_ROMAN_DIGITS = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100}


class Volume(NamedTuple):
    number: str
    title: Value
    year: str
    badges: list[Badge]


def volumes(reader: Reader, iri: str) -> Listing[Volume]:
    places = _places(reader, _names_of(reader, iri))
    places.pop(iri, None)
    page = Page(reader.page(iri), "volume-page", "#volumes", _ON_A_PAGE)
    shown = page.cut(
        sorted(places, key=lambda part: (not places[part][0], places[part][0], _later(reader, part, places), part))
    )
    return page.listing(
        len(places),
        [Volume(places[part][1], reader.entity(part), _year(reader, part), badges(reader, part)) for part in shown],
    )


def _year(reader: Reader, iri: str) -> str:
    return min(reader.texts_of_one(iri, "dcterms:issued"), default="")


def _later(reader: Reader, part: str, places: dict[str, tuple[list[tuple[int, int, str]], str]]) -> list[str]:
    return [] if places[part][0] else [_year(reader, part), *reader.texts_of_one(part, "rdfs:label")]


def _names_of(reader: Reader, iri: str) -> list[str]:
    """A series without a link is a node of its own in each record, and only its label tells that they are one."""
    if not reader.is_local(iri):
        return reader.names_of(iri)
    labels = [label for label in reader.all(iri, "rdfs:label") if isinstance(label, Literal)][:1]
    same = (
        quad.subject
        for label in labels
        for quad in reader.graph.quads_for_pattern(None, graphs.NAMED["rdfs:label"], label)
    )
    is_series = bool(reader.pointing_to(iri, "dcterms:isPartOf"))
    return [node.value for node in same if isinstance(node, NamedNode) and "#" in node.value] if is_series else []


def _places(reader: Reader, names: list[str]) -> dict[str, tuple[list[tuple[int, int, str]], str]]:
    """For each part, what it is sorted by and its number."""
    parts = {part for name in names for part in reader.pointing_to(name, "dcterms:isPartOf") if "#" not in part}
    links: dict[str, list[str]] = {}
    for name in names if parts else ():
        for link in reader.pointing_to(name, "bf:associatedResource"):
            links.setdefault(link.partition("#")[0], []).append(link)
    places = {}
    for part in parts:
        own = sorted(links.get(part, ()))
        numbers = [text for link in own for text in reader.texts(link, "bf:seriesEnumeration bibo:locator")]
        number = ", ".join(dict.fromkeys(numbers)) or _own_number(reader, part)
        keys = [key for link in own for key in reader.texts(link, "bf:code")]
        places[part] = _order_of_key(keys[0]) if keys else _order_of_number(number), number
    return places


def _own_number(reader: Reader, part: str) -> str:
    """That of a set's volume is in its title, and that of an article in its own statements."""
    numbers = reader.texts_of_one(part, "rdau:P60080")
    return ", ".join(
        numbers or [text for name in ("volume", "issue", "pages") for text in reader.texts_of_one(part, f"bibo:{name}")]
    )


def _order_of_key(key: str) -> list[tuple[int, int, str]]:
    """In the key of German catalogues, each number follows the count of its digits: "12 3182" is 2, 182."""
    return natural_order(re.sub(r"[0-9]+", lambda n: n[0][1:] if int(n[0][0]) == len(n[0]) - 1 else n[0], key))


def _order_of_number(number: str) -> list[tuple[int, int, str]]:
    """Captions vary within a series, as "Bd." and "Band" do, so only the numbers count if there are any."""
    if not re.search("[0-9]", number):
        number = _ROMAN.sub(lambda numeral: str(_arabic(numeral[0])) if numeral[0] else "", number)
    return natural_order(" ".join(re.findall(r"[0-9]+[a-z]?\b|[0-9]+", number)) or number)


def _arabic(numeral: str) -> int:
    digits = [_ROMAN_DIGITS[letter] for letter in numeral]
    return sum(
        -digit if digit < following else digit for digit, following in zip(digits, [*digits[1:], 0], strict=True)
    )
