"""Turtle: a block for each subject, the resource first, then its record, then the other nodes."""

from collections.abc import Container, Sequence

from marc2rdf.terms import ABOUT, PREFIXES, RESOURCE, SELF, Description, Statement, shorten
from marc2rdf.writers.base import Writer

_lines = " ;\n    ".join
_objects = ",\n        ".join
_words = " ".join


def record(description: Description) -> bytes:
    parts = []
    for subject, statements in description.blocks.items():
        lines = _grouped(statements) if subject is RESOURCE or subject is ABOUT else map(_words, statements)
        parts.append(f"\n{subject}\n    {_lines(lines)} .\n")
    text = "".join(parts).encode().replace(b"\n    rdf:type ", b"\n    a ")
    return text.replace(RESOURCE.encode(), shorten(description.iri).encode()).replace(
        SELF.encode(), description.iri.encode()
    )


def _grouped(statements: Sequence[Statement]) -> list[str]:
    """Each predicate once, and first those that say what this is."""
    groups: dict[str, list[str]] = {"rdf:type": [], "rdfs:label": [], "dc:title": []}
    for predicate, value in statements:
        if predicate in groups:
            groups[predicate].append(value)
        else:
            groups[predicate] = [value]
    return [f"{predicate} {_objects(values)}" for predicate, values in groups.items() if values]


def header(prefixes: Container[str] = PREFIXES) -> str:
    return "".join(
        f"@prefix {prefix}: <{namespace}> .\n" for prefix, namespace in PREFIXES.items() if prefix in prefixes
    )


def create(graph: str | None) -> Writer:
    return Writer(record, header())
