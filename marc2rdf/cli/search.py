"""The command that finds titles by their words: search."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

import marc2rdf
from marc2rdf.cli import completion, options
from marc2rdf.cli.console import say
from marc2rdf.cli.opening_stores import existing_store, load_for_a_look, names_a_store
from marc2rdf.paths import with_home

if TYPE_CHECKING:
    from marc2rdf.store.search.index import Hit
    from marc2rdf.store.sparql import Answer


@click.command()
@click.argument("store", shell_complete=completion.files)
@click.argument("words", nargs=-1, required=True)
@click.option(
    "--sort", type=click.Choice(["relevance", "newest", "oldest", "title"]), default="relevance", show_default=True
)
@click.option("--limit", type=click.IntRange(0), metavar="N", help="Only the first N titles.  [default: all]")
@click.option(
    "--format",
    "--to",
    "result_format",
    type=click.Choice(["table", "csv", "tsv", "json", "xml"]),
    help="[default: by extension; else table on a terminal and csv elsewhere]",
)
@options.output
@options.reading
def search(
    store: str,
    words: tuple[str, ...],
    sort: str,
    limit: int | None,
    result_format: str | None,
    output: str | None,
    **given: Any,
) -> int:
    """Find titles by words, names, years and numbers.

    Every word has to match. STORE may also be a MARC file.
    """
    from marc2rdf.cli.answers import write_answer
    from marc2rdf.pipeline.output import refuse_overwriting
    from marc2rdf.readers.sources import Input
    from marc2rdf.store.store import home_of

    refuse_overwriting(Input(store, Path(with_home(store))), [with_home(output)])
    is_store = names_a_store(store)
    with existing_store(store, given, output) if is_store else marc2rdf.Store() as opened:
        status = 0 if is_store else load_for_a_look(opened, store, given)
        if is_store and not given["quiet"] and not home_of(opened).snapshot().index.is_ready:
            say(f"The store {store} keeps no search index until its next load, so one is built for this search.")
        hits = opened.search(" ".join(words), sort=sort, limit=limit)
    write_answer(lambda: _as_answer(hits), result_format, output)
    if not hits and limit != 0 and not given["quiet"]:
        say("No title has all these words. Try fewer words, or only the start of one.")
    return status


def _as_answer(hits: list["Hit"]) -> "Answer":
    """As the rows of a query, so that they are written in the same formats."""
    from pyoxigraph import Literal, NamedNode, QueryResultsFormat, parse_query_results

    rows = (
        "\t".join([str(NamedNode(iri)), *(str(Literal(text)) if text else "" for text in texts)])
        for iri, *texts in hits
    )
    return parse_query_results("\n".join(["?iri\t?title\t?creators\t?year", *rows, ""]), QueryResultsFormat.TSV)
