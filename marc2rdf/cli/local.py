"""Commands that fill and write out the local graph, load and export, and how any command opens one."""

from pathlib import Path
from typing import Any

import click

import marc2rdf
from marc2rdf.cli import completion, formats, options
from marc2rdf.cli.console import conclude, say
from marc2rdf.errors import StoreError, UsageError
from marc2rdf.paths import with_home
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


def existing_store(path: str, given: dict[str, Any] | None = None, output: str | None = None) -> "marc2rdf.Store":
    store = marc2rdf.Store(path, create=False)
    if output and Path(with_home(path)).resolve() in Path(with_home(output)).resolve().parents:
        raise UsageError(f"{output} is inside the store {path}. Write it somewhere else.")
    for name, value in (given or {}).items():
        if value and name not in ("quiet", "jobs"):
            say(f"Warning: --{name.replace('_', '-')} has no effect on a store; it applies when records are loaded.")
    if store.unfinished:
        say(f"Warning: {store.unfinished} did not finish. The store {path} is whole without it; run it again.")
    return store


def names_a_store(source: str) -> bool:
    from marc2rdf.store.manifest import is_store

    return is_store(Path(with_home(source)))


def load_for_a_look(store: "marc2rdf.Store", source: str, given: dict[str, Any]) -> int:
    """For a look at MARC files without a store of one's own."""
    with options.library_options(given) as reading:
        try:
            summary = store.load(options.sources([source]), **reading)
        except marc2rdf.InputError as error:
            if Path(source).is_dir():
                raise StoreError(f"{source} is neither a marc2rdf store nor a folder of MARC files: {error}") from None
            raise
    return conclude(summary, given["quiet"], counts=False)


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
