"""N-Triples."""

from marc2rdf.caching import Memo
from marc2rdf.terms import SELF, Description, expand
from marc2rdf.writers.base import Writer

_PREDICATES: Memo[str, str] = Memo(lambda name: f" <{expand(name)}> ")


def lines(description: Description, end: str = " .\n") -> str:
    if not description.triples:
        return ""
    text = end.join([f"{subject}{_PREDICATES[predicate]}{value}" for subject, predicate, value in description.triples])
    return text.replace(SELF, description.iri) + end


def create(graph: str | None) -> Writer:
    return Writer(lines)
