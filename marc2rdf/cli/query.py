"""The command that asks a graph: query."""

import os
import sys
from pathlib import Path
from typing import Any

import click

import marc2rdf
from marc2rdf.cli import options
from marc2rdf.cli.local import existing_store, load_for_a_look, names_a_store
from marc2rdf.errors import UsageError
from marc2rdf.writers import FORMATS

_RESULT_FORMATS = ("table", "csv", "tsv", "json", "xml")


def _list_queries(context: click.Context, _: click.Parameter, wanted: bool) -> None:
    if wanted:
        from marc2rdf.store.named import named_queries

        for name, named in named_queries().items():
            parameters = "".join(
                f"  [--param {key}={value}]" if key in named.defaults else f"  --param {key}={value}"
                for key, value in named.parameters.items()
            )
            click.echo(f"{name:22}{named.title}{parameters}")
        context.exit()


@click.command()
@click.argument("source")
@click.argument("query")
@click.option(
    "--format",
    "--to",
    "result_format",
    type=click.Choice([*_RESULT_FORMATS, *FORMATS]),
    help="[default: by extension; else table on a terminal and csv elsewhere, turtle for triples]",
)
@options.output
@click.option("-p", "--param", "parameters", metavar="NAME=VALUE", multiple=True, help="Bind a variable.")
@click.option(
    "--list", is_flag=True, is_eager=True, expose_value=False, callback=_list_queries, help="List the named queries."
)
@options.reading
def query(
    source: str, query: str, result_format: str | None, output: str | None, parameters: tuple[str, ...], **given: Any
) -> int:
    """Run a SPARQL query.

    SOURCE is a store or a MARC file. QUERY is SPARQL, a file with it, - for standard input, or the name of a query
    that ships with marc2rdf. The usual prefixes are known.
    """
    from pyoxigraph import Store as Graph

    from marc2rdf.cli.answers import write_answer
    from marc2rdf.pipeline.output import refuse_overwriting
    from marc2rdf.readers.sources import Input
    from marc2rdf.store import named, sparql
    from marc2rdf.store.store import home_of

    if malformed := [each for each in parameters if "=" not in each]:
        raise UsageError(f"A parameter is NAME=VALUE, not {malformed[0]!r}.")
    for name in source, query:
        refuse_overwriting(Input(name, Path(name)), [output])
    values = {
        name.lstrip("?"): named.parse_term(value) for name, _, value in (each.partition("=") for each in parameters)
    }
    text, bound = named.prepared(_query_text(query), values)
    status = 0
    if names_a_store(source):
        store = existing_store(source, given, output)
    else:
        if "service" not in text.lower():
            sparql.run(Graph(), text, bound)  # a syntax error shows before a long load
        store = marc2rdf.Store()
        status = load_for_a_look(store, source, given)
    with store:
        snapshot = home_of(store).snapshot()
        write_answer(lambda: sparql.run(snapshot.graph, text, bound), result_format, output)
    return status


def _query_text(query: str) -> str:
    from marc2rdf.store.named import query_in

    # Path's own tests raise for a text that is too long for a name.
    is_file = os.path.exists(query) and not os.path.isdir(query)  # noqa: PTH110, PTH112
    return query_in(sys.stdin.buffer if query == "-" else Path(query)) if is_file or query == "-" else query
