"""Turtle: a block for each subject, the resource first, then its record, then the other nodes."""

from collections.abc import Container, Iterable, Sequence

from marc2rdf.caching import Memo
from marc2rdf.terms import ABOUT, PREFIXES, RESOURCE, SELF, Description, Statement, shorten
from marc2rdf.writers.base import Writer

_END_OF_LINE = " ;"
_NEXT_OBJECT = ",\n        "
_NEXT_PREDICATE: Memo[str, str] = Memo(lambda name: f"{_END_OF_LINE}\n    {'a' if name == 'rdf:type' else name} ")


def record(description: Description) -> bytes:
    resource = shorten(description.iri)
    known = _NEXT_PREDICATE.get
    parts: list[str] = []
    for subject, statements in description.blocks.items():
        if not statements:
            continue
        start = len(parts)
        if subject is RESOURCE or subject is ABOUT:
            for group in _by_predicate(statements):
                parts += group
        else:
            for predicate, value in statements:
                parts.append(known(predicate) or _NEXT_PREDICATE[predicate])
                parts.append(resource if value is RESOURCE else value)
        parts[start] = f"\n{resource if subject is RESOURCE else subject}{parts[start].removeprefix(_END_OF_LINE)}"
        parts.append(" .\n")
    return "".join(parts).encode().replace(SELF.encode(), description.iri.encode())


def _by_predicate(statements: Sequence[Statement]) -> Iterable[list[str]]:
    """Each predicate once, and first those that say what this is."""
    known = _NEXT_PREDICATE.get
    groups: dict[str, list[str]] = {"rdf:type": [], "rdfs:label": [], "dc:title": []}
    for predicate, value in statements:
        if group := groups.get(predicate):
            group.append(_NEXT_OBJECT)
            group.append(value)
        else:
            groups[predicate] = [known(predicate) or _NEXT_PREDICATE[predicate], value]
    return groups.values()


def header(prefixes: Container[str] = PREFIXES) -> str:
    return "".join(
        f"@prefix {prefix}: <{namespace}> .\n" for prefix, namespace in PREFIXES.items() if prefix in prefixes
    )


def create(graph: str | None) -> Writer:
    return Writer(record, header())
