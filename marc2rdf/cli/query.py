"""The command that asks a graph: query."""

import sys
from pathlib import Path
from typing import Any

import click

import marc2rdf
from marc2rdf.cli import completion, formats, options
from marc2rdf.cli.console import say
from marc2rdf.cli.opening_stores import existing_store, load_for_a_look, names_a_store
from marc2rdf.errors import UsageError
from marc2rdf.paths import with_home
from marc2rdf.writers import FORMATS

_RESULT_FORMATS = ("table", "csv", "tsv", "json", "xml")


def _list_queries(context: click.Context, _: click.Parameter, wanted: bool) -> None:
    if wanted:
        from marc2rdf.store.named_queries import named_queries

        for name, named in named_queries().items():
            parameters = "".join(
                f"  [--param {key}={value}]" if key in named.defaults else f"  --param {key}={value}"
                for key, value in named.parameters.items()
            )
            click.echo(f"{name:22}{named.title}{parameters}")
        context.exit()


@click.command()
@click.argument("source", shell_complete=completion.files)
@click.argument("query", shell_complete=completion.queries)
@click.option(
    "--format",
    "--to",
    "result_format",
    type=formats.FormatChoice([*_RESULT_FORMATS, *FORMATS]),
    help="[default: by extension; else table on a terminal and csv elsewhere, turtle for triples]",
)
@formats.comments
@options.output
@click.option("-p", "--param", "parameters", metavar="NAME=VALUE", multiple=True, help="Bind a variable.")
@click.option(
    "--list", is_flag=True, is_eager=True, expose_value=False, callback=_list_queries, help="List the named queries."
)
@options.reading
def query(
    source: str,
    query: str,
    result_format: str | None,
    comments: bool | None,
    output: str | None,
    parameters: tuple[str, ...],
    **given: Any,
) -> int:
    """Run a SPARQL query.

    SOURCE is a store or a MARC file. QUERY is SPARQL, a file with it, - for standard input, or the name of a query
    that ships with marc2rdf. The usual prefixes are known.
    """
    from pyoxigraph import Store as Graph

    from marc2rdf.cli.answers import write_answer
    from marc2rdf.pipeline.output import refuse_overwriting
    from marc2rdf.readers.sources import Input
    from marc2rdf.store import hints, named_queries, query_input, sparql
    from marc2rdf.store.store import home_of

    if malformed := [each for each in parameters if "=" not in each]:
        raise UsageError(f"A parameter is NAME=VALUE, not {malformed[0]!r}.")
    output = with_home(output)
    for name in source, query:
        refuse_overwriting(Input(name, Path(with_home(name))), [output])
    values = {
        name.lstrip("?"): query_input.parse_term(value)
        for name, _, value in (each.partition("=") for each in parameters)
    }

    def advise(message: str) -> None:
        if not given["quiet"]:
            say(f"Warning: {message}")

    text, bound = named_queries.prepared(
        query_input.query_text(sys.stdin.buffer if query == "-" else query, advise), values
    )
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
        if not write_answer(lambda: sparql.run(snapshot.graph, text, bound), result_format, output, comments):
            for hint in () if given["quiet"] else hints.why_empty(snapshot.graph, text, bound):
                say(f"Hint: {hint}")
    return status
