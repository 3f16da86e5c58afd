"""What is said of an item, whether it has a record of its own or stands inside its title."""

from collections.abc import Iterable, Iterator

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import locations, serial_holdings
from marc2rdf.mapping.text import join

#: A predicate and what `out` made for its object.
Said = tuple[str, str]

LOCATION_SUBFIELDS = "abcehijklmptuz3"
LOCATION_IGNORES = {"x": "Not meant for the public.", "dfgnqs": "Former locations, codes and the copy's condition."}
#: By the last digit of the tag.
_PARTS = {"4": "supplement", "5": "index", "7": "supplement", "8": "index"}


def location(field: Field, out: Builder) -> Iterator[Said]:
    """From an 852."""
    place = locations.of(field)
    if place.library:
        yield "bf:heldBy", out.institution(place.library)
    yield from shelved(place.sublocation, place.shelf_mark, out)
    if place.shelving:
        yield "bf:physicalLocation", out.value(place.shelving)
    if barcode := field.get("p"):
        yield barcode_of(barcode, out)
    yield from notes(place.notes, out)
    yield from out.addresses("rdfs:seeAlso", field.all("u"))


def shelved(sublocation: str | None, shelf_mark: str | None, out: Builder) -> Iterator[Said]:
    if sublocation:
        yield "bf:sublocation", out.node(None, "sublocation", [("rdfs:label", sublocation)], "bf:Sublocation")
    if shelf_mark:
        yield "bf:shelfMark", out.node(None, "shelfmark", [("rdfs:label", shelf_mark)], "bf:ShelfMark")


def barcode_of(text: str, out: Builder) -> Said:
    return "bf:identifiedBy", out.node(None, "identifier", [("rdf:value", text)], "bf:Barcode")


def notes(texts: Iterable[str], out: Builder) -> Iterator[Said]:
    return (("rdau:P60470", out.value(text)) for text in texts)


def textual(field: Field, out: Builder, with_runs: bool = True) -> Iterator[Said]:
    """From an 866, 867 or 868."""
    text = join(field.all("a"), "; ")
    yield from statement(join([*field.all("9"), text], " ") if text else "", field.tag, out)
    yield from notes(field.all("z" if text else "9z"), out)
    if with_runs and field.tag == "866":
        yield from held(serial_holdings.from_text(text), out)


def statement(text: str | None, tag: str, out: Builder) -> Iterator[Said]:
    """What is held, in words."""
    if text:
        yield _enumeration(
            "holding", [("rdfs:label", text), ("bf:qualifier", _PARTS.get(tag[2]) if tag < "9" else None)], [], out
        )


def held(found: Iterable[serial_holdings.Run], out: Builder) -> Iterator[Said]:
    for run in found:
        last = run.last or (serial_holdings.Issue() if run.is_open else run.first)
        issues = [
            ("rdau:P60499", run.first.number),
            ("rdau:P60501", run.first.date),
            ("rdau:P60500", last.number),
            ("rdau:P60502", last.date),
        ]
        years = [("schema:startDate", run.first_year), ("schema:endDate", run.last_year)] if run.has_years else []
        yield _enumeration("run", issues, [(name, out.value(year, "xsd:gYear")) for name, year in years if year], out)


def _enumeration(kind: str, texts: Iterable[tuple[str, str | None]], links: list[Said], out: Builder) -> Said:
    return "bf:enumerationAndChronology", out.node(None, kind, texts, "bf:EnumerationAndChronology", links=links)
