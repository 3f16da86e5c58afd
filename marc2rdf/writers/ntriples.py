"""N-Triples."""

from marc2rdf.caching import Memo
from marc2rdf.terms import SELF, Description, in_full
from marc2rdf.writers.base import Writer

#: How terms end that have no prefixed name in them.
_WHOLE = '">'
_IN_FULL = Memo(in_full, size=8192)
_PREDICATES: Memo[str, str] = Memo(lambda name: f" {in_full(name)} ")
_padded = _PREDICATES.get


def lines(description: Description, end: str = " .\n") -> bytes:
    known, full, iri = _IN_FULL.get, _IN_FULL, description.iri
    parts: list[str] = []
    for name, statements in description.blocks.items():
        subject = name.replace(SELF, iri) if name[0] == "<" else full[name]
        parts.append(subject)
        end_and_subject = end + subject
        for predicate, value in statements:
            if value[-1] not in _WHOLE:
                value = known(value) or full[value]
            parts.append(_padded(predicate) or _PREDICATES[predicate])
            parts.append(value)
            parts.append(end_and_subject)
        parts[-1] = end if statements else ""
    return "".join(parts).encode().replace(SELF.encode(), iri.encode())


def create(graph: str | None) -> Writer:
    return Writer(lines)
