"""Turtle: a block for each subject, the resource first, then its record, then the other nodes."""

from marc2rdf.caching import Memo
from marc2rdf.terms import ABOUT, PREFIXES, RESOURCE, SELF, Description, shorten
from marc2rdf.writers.base import Writer


def _short(term: str) -> str:
    if term[0] == "<":
        return term if term[1] == "<" else shorten(term[1:-1])
    text, mark, datatype = term.rpartition('"^^<')
    return f'{text}"^^{shorten(datatype[:-1])}' if mark and term[-1] == ">" else term


_SHORT = Memo(_short, size=8192)
_NEXT_OBJECT = ",\n        "


def _record(description: Description) -> str:
    blocks: dict[str, dict[str, str | list[str]]] = {
        RESOURCE: {"rdf:type": [], "rdfs:label": [], "dc:title": []},
        ABOUT: {},
    }
    for subject, predicate, value in description.triples:
        if value[-1] == ">" and value[1] != SELF:
            value = _SHORT[value]
        if (block := blocks.get(subject)) is None:
            blocks[subject] = {predicate: value}
        elif (values := block.get(predicate)) is None:
            block[predicate] = value
        elif isinstance(values, str):
            block[predicate] = [values, value]
        else:
            values.append(value)
    parts = []
    for subject, block in blocks.items():
        if lines := [
            f"{predicate} {values if isinstance(values, str) else _NEXT_OBJECT.join(values)}"
            for predicate, values in block.items()
            if values
        ]:
            name = subject if subject[1] == SELF else _SHORT[subject]
            parts.append(f"\n{name}\n    " + " ;\n    ".join(lines) + " .\n")
    text = "".join(parts).replace("\n    rdf:type ", "\n    a ")
    return text.replace(RESOURCE, shorten(description.iri)).replace(SELF, description.iri)


def create(graph: str | None) -> Writer:
    return Writer(_record, "".join(f"@prefix {prefix}: <{namespace}> .\n" for prefix, namespace in PREFIXES.items()))
