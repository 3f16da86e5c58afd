"""How the rules for numbers state one with its scheme, qualifier or status."""

from collections.abc import Sequence

from marc2rdf.mapping.builder import Builder, Link
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.text import join

CANCELLED = Builder.addresses("bf:status", ["http://id.loc.gov/vocabulary/mstatus/cancinv"])


def after_source(source: str | None, number: str) -> str:
    return f"({source}){number}" if source else number


def add_identifier(
    number: str | None, rdf_type: str, out: Builder, qualifier: str | None = None, links: Sequence[Link] = ()
) -> None:
    if number:
        described = [("rdf:value", number), ("bf:qualifier", qualifier)]
        out.node("bf:identifiedBy", "identifier", described, rdf_type, links=links)


def from_source(code: str | None, out: Builder) -> list[Link]:
    return [("bf:source", out.source(code))] if code else []


def add_cancelled(field: Field, rdf_type: str, out: Builder, codes: str = "z", scheme: Sequence[Link] = ()) -> None:
    """Without a valid number in the field, `$q` qualifies these."""
    qualifier = None if field.get("a") else qualifier_of(field.all("q"))
    for number in field.all(codes):
        add_identifier(number, rdf_type, out, qualifier, [*CANCELLED, *scheme])


def qualifier_of(texts: list[str]) -> str:
    return join((text.strip("() :") for text in texts), "; ")


def add_if_qualified(
    number: str, qualifiers: list[str], rdf_type: str, out: Builder, scheme: Sequence[Link] = ()
) -> None:
    if qualifier := qualifier_of(qualifiers):
        add_identifier(number, rdf_type, out, qualifier, scheme)
