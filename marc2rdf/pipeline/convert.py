"""The library's three ways to convert."""

import warnings
from collections.abc import Iterator
from contextlib import closing
from itertools import chain
from typing import TYPE_CHECKING, Unpack

from marc2rdf import glossary
from marc2rdf.errors import DataLossWarning
from marc2rdf.mapping.mapper import Mapper
from marc2rdf.pipeline.options import ReadOptions, Target, checked
from marc2rdf.pipeline.run import Run
from marc2rdf.pipeline.serialise import serialiser_for
from marc2rdf.pipeline.summary import Summary
from marc2rdf.pipeline.work import Mapped
from marc2rdf.readers.sources import Source
from marc2rdf.terms import PREFIXES, SELF, Description, expand, split_literal

if TYPE_CHECKING:
    from rdflib import Graph, Literal, URIRef


def convert(
    source: Source, output: Target, *, to: str | None = None, graph: str | None = None, **options: Unpack[ReadOptions]
) -> Summary:
    """Convert MARC to RDF, record by record. `output` is a path, whose extension names the format, or a binary file."""
    serialiser = serialiser_for(output, to, graph)
    run = Run(source, checked(options), serialiser, output)
    with closing(run.products()) as parts:
        serialiser.write(parts, output)
    return run.summary


def triples(source: Source, **options: Unpack[ReadOptions]) -> "Iterator[tuple[URIRef, URIRef, URIRef | Literal]]":
    """The triples of MARC records as rdflib terms, read as they are asked for. Rejections give a DataLossWarning."""
    return _triples(Run(source, checked(options), _descriptions))


def to_graph(source: Source, **options: Unpack[ReadOptions]) -> "Graph":
    """MARC records as an rdflib graph with prefixes bound. Rejections give a DataLossWarning."""
    graph = empty_graph()
    graph.addN((*triple, graph) for triple in triples(source, **options))
    return graph


def write_vocabulary(output: Target, to: str | None = None) -> None:
    serialiser_for(output, to).write_descriptions(glossary.labels(), output)


def empty_graph() -> "Graph":
    from rdflib import Graph

    graph = Graph(bind_namespaces="core")
    for prefix, namespace in PREFIXES.items():
        graph.bind(prefix, namespace)
    return graph


def _descriptions(records: Iterator[Mapped], mapper: Mapper) -> list[Description]:
    return [mapped.description for mapped in records]


def _triples(run: Run[list[Description]]) -> "Iterator[tuple[URIRef, URIRef, URIRef | Literal]]":
    from rdflib import Literal, URIRef

    def literal(term: str) -> Literal:
        text, language, datatype = split_literal(term)
        if "\\" in text:
            text = "\\".join(part.replace('\\"', '"') for part in text.split("\\\\"))
        return Literal(text, language or None, expand(datatype) if datatype else None)

    with closing(run.products()) as products:
        for each in chain.from_iterable(products):
            for name, statements in each.blocks.items():
                subject = URIRef(expand(name).replace(SELF, each.iri))
                for predicate, value in statements:
                    node = literal(value) if value[0] == '"' else URIRef(expand(value).replace(SELF, each.iri))
                    yield subject, URIRef(expand(predicate)), node
    if not run.summary.complete:
        warnings.warn(f"{run.summary}. The first problem: {run.summary.problems[0]}", DataLossWarning, stacklevel=2)
