"""Commands on the local graph: load, query, export and serve."""

import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click

import marc2rdf
from marc2rdf.cli import options
from marc2rdf.cli.console import conclude, say
from marc2rdf.errors import StoreError, UsageError
from marc2rdf.writers import FORMATS

_RESULT_FORMATS = ("table", "csv", "tsv", "json", "xml")


@click.command()
@click.argument("store")
@options.inputs
@options.reading
def load(store: str, inputs: tuple[str, ...], **given: Any) -> int:
    """Load records into a local graph: add, replace, delete.

    STORE is a folder, which is made if it does not exist. The newest version of a record wins. INPUT may also be RDF,
    such as a GND dump.
    """
    from marc2rdf.pipeline.options import checked
    from marc2rdf.readers.sources import gather, is_named_as_marc

    if is_named_as_marc(store) and not names_a_store(store):
        raise UsageError(f"The store comes first, and {store} looks like an input: marc2rdf load STORE INPUT...")
    with options.library_options(given) as reading:
        # A mistyped input or option should not leave an empty store behind.
        checked(reading)
        found = gather(options.sources(inputs))
        with marc2rdf.Store(store) as opened:
            summary = opened.load(found, **reading)
    return conclude(summary, given["quiet"])


def existing_store(path: str, given: dict[str, Any] | None = None, output: str | None = None) -> "marc2rdf.Store":
    store = marc2rdf.Store(path, create=False)
    if output and Path(path).resolve() in Path(output).resolve().parents:
        raise UsageError(f"{output} is inside the store {path}. Write it somewhere else.")
    for name, value in (given or {}).items():
        if value and name not in ("quiet", "jobs"):
            say(f"Warning: --{name.replace('_', '-')} has no effect on a store; it applies when records are loaded.")
    if store.unfinished:
        say(f"Warning: {store.unfinished} did not finish. The store {path} is whole without it; run it again.")
    return store


def names_a_store(source: str) -> bool:
    from marc2rdf.store.homes import is_store

    return is_store(Path(source))


def _loaded(store: "marc2rdf.Store", source: str, given: dict[str, Any]) -> int:
    """For a look at MARC files without a store of one's own."""
    with options.library_options(given) as reading:
        try:
            summary = store.load(options.sources([source]), **reading)
        except marc2rdf.InputError as error:
            if Path(source).is_dir():
                raise StoreError(f"{source} is neither a marc2rdf store nor a folder of MARC files: {error}") from None
            raise
    return conclude(summary, given["quiet"], counts=False)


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
        status = _loaded(store, source, given)
    with store:
        snapshot = home_of(store).snapshot()
        write_answer(lambda: sparql.run(snapshot.graph, text, bound), result_format, output)
    return status


def _query_text(query: str) -> str:
    from marc2rdf.store.named import query_in

    # Path's own tests raise for a text that is too long for a name.
    is_file = os.path.exists(query) and not os.path.isdir(query)  # noqa: PTH110, PTH112
    return query_in(sys.stdin.buffer if query == "-" else Path(query)) if is_file or query == "-" else query


@click.command()
@click.argument("store")
@options.output
@options.rdf_format
@options.graph_name
def export(store: str, output: str | None, to: str | None, graph: str | None) -> None:
    """Write a local graph as RDF."""
    with existing_store(store, output=output) as opened:
        opened.export(options.target(output), to=to, graph=graph)


@click.command()
@click.argument("store")
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option("--port", type=click.IntRange(0, 65535), default=8000, show_default=True, help="0 takes a free one.")
@click.option(
    "--timeout",
    type=click.FloatRange(0.1, 86400),
    default=30,
    show_default=True,
    metavar="SECONDS",
    help="When a query is stopped.",
)
@click.option("--cors", metavar="ORIGIN", multiple=True, help="Let pages of this origin, or * for all, use /sparql.")
@click.option("--allow-host", metavar="NAME", multiple=True, help="Another name under which the server is reached.")
@options.reading
def serve(
    store: str, host: str, port: int, timeout: float, cors: tuple[str, ...], allow_host: tuple[str, ...], **given: Any
) -> None:
    """Serve a read-only SPARQL endpoint and pages to explore the graph.

    STORE may also be a MARC file, for a quick look. Ctrl-C stops the server.
    """
    from marc2rdf.web.server import Site, run

    with _store_folder(store, given) as path:
        site = Site(path, Path(store).name or store, timeout, cors, (host, *allow_host))
        run(
            site,
            host,
            port,
            lambda address: print(f"Serving {store} at {address} (SPARQL: {address}sparql)", flush=True),
        )


@contextmanager
def _store_folder(source: str, given: dict[str, Any]) -> Iterator[Path]:
    if names_a_store(source):
        existing_store(source, given).close()
        yield Path(source)
        return
    with tempfile.TemporaryDirectory(prefix="marc2rdf-", ignore_cleanup_errors=True) as folder:
        with marc2rdf.Store(folder) as store:
            _loaded(store, source, given)
        yield Path(folder)
