"""The command that publishes a graph: serve."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click

import marc2rdf
from marc2rdf.cli import completion, options
from marc2rdf.cli.opening_stores import existing_store, load_for_a_look, names_a_store
from marc2rdf.paths import with_home


@click.command()
@click.argument("store", shell_complete=completion.files)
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
@click.option(
    "--memory-limit",
    type=click.IntRange(0, 1 << 30),
    default=1024,
    show_default=True,
    metavar="MB",
    help="The memory that a query may take, on Linux. 0 sets no limit.",
)
@click.option(
    "--cors", metavar="ORIGIN", multiple=True, help="Let pages of this origin, or * for all, query and read records."
)
@click.option("--allow-host", metavar="NAME", multiple=True, help="Another name under which the server is reached.")
@options.reading
def serve(
    store: str,
    host: str,
    port: int,
    timeout: float,
    memory_limit: int,
    cors: tuple[str, ...],
    allow_host: tuple[str, ...],
    **given: Any,
) -> None:
    """Serve a read-only SPARQL endpoint and pages to explore the graph.

    The IRIs of the records answer too. Behind a proxy, --base-uri says what the public address is. STORE may also be a
    MARC file, for a quick look. Ctrl-C stops the server.
    """
    from marc2rdf.pipeline.options import checked
    from marc2rdf.web.query_workers import Limits
    from marc2rdf.web.server import Site, run

    base = checked({"base_uri": given["base_uri"]}).settings.base_uri
    with _store_folder(store, given) as path:
        site = Site(path, Path(store).name or store, Limits(timeout, memory_limit), cors, (host, *allow_host), base)
        run(
            site,
            host,
            port,
            lambda address: print(f"Serving {store} at {address} (SPARQL: {address}sparql)", flush=True),
        )


@contextmanager
def _store_folder(source: str, given: dict[str, Any]) -> Iterator[Path]:
    if names_a_store(source):
        existing_store(source, given | {"base_uri": None}).close()
        yield Path(with_home(source))
        return
    with tempfile.TemporaryDirectory(prefix="marc2rdf-", ignore_cleanup_errors=True) as folder:
        with marc2rdf.Store(folder) as store:
            load_for_a_look(store, source, given)
        yield Path(folder)
