"""The library's three ways to convert."""

from collections.abc import Iterator
from contextlib import closing, nullcontext
from itertools import chain
from typing import TYPE_CHECKING, Unpack

from marc2rdf import glossary
from marc2rdf.errors import DataLossWarning, DefaultBaseWarning, warn
from marc2rdf.mapping.mapper import Mapper
from marc2rdf.paths import with_home
from marc2rdf.pipeline.collector import collecting_rarely
from marc2rdf.pipeline.options import ReadOptions, Target, checked
from marc2rdf.pipeline.run import Run
from marc2rdf.pipeline.serialise import serialiser_for
from marc2rdf.pipeline.standard_output import kept_from_rules
from marc2rdf.pipeline.summary import Summary
from marc2rdf.pipeline.work import Mapped
from marc2rdf.readers.sources import Source
from marc2rdf.terms import Description

if TYPE_CHECKING:
    from rdflib import Graph

    from marc2rdf.pipeline.rdflib_triples import Triple


def convert(
    source: Source,
    output: Target,
    *,
    to: str | None = None,
    graph: str | None = None,
    comments: bool = False,
    **options: Unpack[ReadOptions],
) -> Summary:
    """Convert MARC to RDF or CSV, record by record.

    `output` is a path, whose extension names the format, or a binary file. `comments` explains the codes in Turtle.
    """
    output = with_home(output)
    serialiser = serialiser_for(output, to, graph, comments, of_records=True)
    with kept_from_rules(output) if options.get("rules") else nullcontext(output) as target:
        run = Run(source, checked(options), serialiser, target)
        with closing(run.products()) as parts, collecting_rarely():
            serialiser.write(parts, target)
    warn_of_default_base(run.summary)
    return run.summary


def triples(source: Source, **options: Unpack[ReadOptions]) -> "Iterator[Triple]":
    """The triples of MARC records as rdflib terms, read as they are asked for. Rejections give a DataLossWarning."""
    from marc2rdf.pipeline.rdflib_triples import as_triples

    return as_triples(_described(Run(source, checked(options), _descriptions)))


def to_graph(source: Source, **options: Unpack[ReadOptions]) -> "Graph":
    """MARC records as an rdflib graph with prefixes bound. Rejections give a DataLossWarning."""
    from rdflib import Graph

    from marc2rdf.pipeline.rdflib_triples import bind_prefixes, fill

    graph = bind_prefixes(Graph(bind_namespaces="core"))
    fill(graph, triples(source, **options))
    return graph


def write_vocabulary(output: Target, to: str | None = None) -> None:
    serialiser_for(output, to).write_descriptions(glossary.labels(), output)


def warn_of_default_base(summary: Summary) -> None:
    if any(warning.kind == "no base URI" for warning in summary.warnings):
        text = "Records that have no published IRI got one under http://example.org/. Choose your own with base_uri."
        warn(text, DefaultBaseWarning)


def warn_of_problems(summary: Summary) -> None:
    """For calls that return no summary."""
    warn_of_default_base(summary)
    if not summary.complete:
        warn(f"{summary}. The first problem: {summary.problems[0]}", DataLossWarning)


def _descriptions(records: Iterator[Mapped], mapper: Mapper) -> list[Description]:
    return [mapped.description for mapped in records]


def _described(run: Run[list[Description]]) -> Iterator[Description]:
    with closing(run.products()) as products:
        yield from chain.from_iterable(products)
    warn_of_problems(run.summary)
