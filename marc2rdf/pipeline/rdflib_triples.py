"""Descriptions as rdflib's terms. Making a term costs more than mapping it, so terms are reused."""

from collections.abc import Iterable, Iterator
from typing import TypeAlias

from rdflib import Graph, Literal, URIRef

from marc2rdf.caching import Memo
from marc2rdf.pipeline.collector import collecting_rarely
from marc2rdf.terms import PREFIXES, SELF, Description, expand, split_literal, unescaped

Triple: TypeAlias = tuple[URIRef, URIRef, URIRef | Literal]

_REMEMBERED_TERMS = 30_000


def _term(term: str) -> URIRef | Literal:
    if term[0] != '"':
        return URIRef(expand(term))
    text, language, datatype = split_literal(term)
    return Literal(unescaped(text), language or None, expand(datatype) if datatype else None)


def as_triples(descriptions: Iterable[Description]) -> Iterator[Triple]:
    names: Memo[str, URIRef] = Memo(lambda name: URIRef(expand(name)), _REMEMBERED_TERMS)
    shared = Memo(_term, _REMEMBERED_TERMS)
    for each in descriptions:
        own = {name: URIRef(each.iri + name[2:-1]) if name[1] == SELF else names[name] for name in each.blocks}
        for name, statements in each.blocks.items():
            subject = own[name]
            for predicate, value in statements:
                if value in own:
                    yield subject, names[predicate], own[value]
                else:
                    yield (
                        subject,
                        names[predicate],
                        shared[value.replace(SELF, each.iri) if value[1] == SELF else value],
                    )


def bind_prefixes(graph: Graph) -> Graph:
    """rdflib's own `schema` is https, so ours has to replace it."""
    for prefix, namespace in PREFIXES.items():
        graph.bind(prefix, namespace, replace=True)
    return graph


def fill(graph: Graph, triples: Iterable[Triple]) -> None:
    add = graph.store.add
    with collecting_rarely():  # it would walk the growing indexes again and again
        for triple in triples:
            add(triple, graph)
