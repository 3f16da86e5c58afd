"""The copies and runs of a title, from holdings records and from the title's own record."""

from typing import NamedTuple

from marc2rdf.web.facts import Facts, Rows
from marc2rdf.web.graph_reader import Reader, Value, natural_order
from marc2rdf.web.listing import Listing, Page

_ON_A_PAGE = 50
_STRUCTURE = "rdf:type rdfs:isDefinedBy wdrs:describedby bf:itemOf bf:enumerationAndChronology"
_FIRST, _LAST = "rdau:P60499 rdau:P60501", "rdau:P60500 rdau:P60502"


class Holding(NamedTuple):
    library: list[Value]
    shelf_marks: list[Value]
    held: list[Value]
    details: Rows
    #: Its page, if it has a record of its own.
    href: str | None

    def rows(self) -> Rows:
        rows = {"Library": self.library, "Shelf mark": self.shelf_marks, "Held": self.held} | self.details
        return {heading: values for heading, values in rows.items() if values}


def holdings(reader: Reader, iri: str) -> Listing[Holding]:
    items = {item for name in reader.names_of(iri) for item in reader.pointing_to(name, "bf:itemOf")}
    items.update(reader.iris(iri, "bf:hasItem"))

    def by_library(item: str) -> tuple[object, ...]:
        libraries = [natural_order(reader.value(each).text) for each in reader.all(item, "bf:heldBy")]
        return not libraries, libraries, item

    page = Page(reader.page(iri), "holding-page", "#holdings", _ON_A_PAGE)
    return page.listing(len(items), [holding(reader, item) for item in page.cut(sorted(items, key=by_library))])


def holding(reader: Reader, item: str) -> Holding:
    facts = Facts(reader, item)
    facts.skip(_STRUCTURE)
    library, shelf_marks = facts.take("bf:heldBy"), facts.take("bf:sublocation bf:shelfMark bf:physicalLocation")
    details = facts.remaining(facts.section("description"))
    return Holding(
        library, shelf_marks, _held(reader, item), details, None if reader.is_local(item) else reader.page(item)
    )


def _held(reader: Reader, item: str) -> list[Value]:
    """The library's own words. The runs say the same, so they only stand in."""
    nodes = reader.iris(item, "bf:enumerationAndChronology")
    worded = [
        Value(text, remark=", ".join(reader.texts(node, "bf:qualifier")))
        for node in nodes
        for text in reader.texts(node, "rdfs:label")
    ]
    if all(value.remark for value in worded):
        worded += [Value(_run(reader, node)) for node in nodes if not reader.all(node, "rdfs:label")]
    return sorted(worded, key=lambda value: (value.remark, natural_order(value.text)))


def _run(reader: Reader, node: str) -> str:
    first = ".".join(reader.texts(node, _FIRST) or reader.texts(node, "schema:startDate"))
    last = ".".join(reader.texts(node, _LAST) or reader.texts(node, "schema:endDate"))
    return first if first == last else f"{first} – {last}".strip()
