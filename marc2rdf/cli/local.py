"""Commands that fill and write out the local graph: load and export."""

from typing import Any

import click

import marc2rdf
from marc2rdf.cli import completion, formats, options
from marc2rdf.cli.console import conclude
from marc2rdf.cli.opening_stores import existing_store, names_a_store
from marc2rdf.errors import UsageError
from marc2rdf.writers import FORMATS, TABLE


@click.command()
@click.argument("store", shell_complete=completion.stores)
@options.inputs
@click.option(
    "--linked-only", is_flag=True, help="From a GND file, take only the entities that the store's titles link to."
)
@options.reading
def load(store: str, inputs: tuple[str, ...], linked_only: bool, **given: Any) -> int:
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
            summary = opened.load(found, linked_only=linked_only, **reading)
    return conclude(summary, given["quiet"])


@click.command()
@click.argument("store", shell_complete=completion.stores)
@options.output
@formats.to([*FORMATS, TABLE])
@formats.comments
@options.graph_name
def export(store: str, output: str | None, to: str | None, comments: bool | None, graph: str | None) -> None:
    """Write a local graph as RDF, or as a table with a row for each title."""
    comments = formats.wants_comments(comments, output, to, graph)
    with existing_store(store, output=output) as opened:
        opened.export(options.target(output), to=to, graph=graph, comments=comments)
