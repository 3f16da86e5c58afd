"""Commands that talk to servers: push, fetch and sync."""

import sys
from typing import Any

import click

import marc2rdf
from marc2rdf.cli import completion, formats, options
from marc2rdf.cli.console import conclude, say
from marc2rdf.cli.opening_stores import existing_store, names_a_store
from marc2rdf.errors import UsageError
from marc2rdf.writers import FORMATS, TABLE


def _network(command: options.Command) -> options.Command:
    return options.together(
        click.option(
            "--timeout",
            type=float,
            default=120,
            show_default=True,
            metavar="SECONDS",
            help="How long a server may be silent.",
        ),
        click.option(
            "--retries", type=int, default=4, show_default=True, metavar="N", help="How often a request is tried again."
        ),
    )(command)


def _own(given: dict[str, Any], *names: str) -> dict[str, Any]:
    """Takes out the options that go to the library as they are, if they were given."""
    return {name: value for name in (*names, "timeout", "retries") if (value := given.pop(name)) is not None}


@click.command()
@click.argument("url")
@options.inputs
@click.option("--graph", metavar="IRI", help="The named graph.  [default: the default graph]")
@click.option("--update-url", metavar="URL", help="The SPARQL Update address, so that records replace older versions.")
@click.option("--user", metavar="NAME", help="For Basic or Digest authentication.")
@click.option("--batch-size", type=int, metavar="N", help="Records in a request.  [default: 500]")
@_network
@options.reading
def push(url: str, inputs: tuple[str, ...], **given: Any) -> int:
    """Send records to a triple store.

    URL is the store's address for the SPARQL 1.1 Graph Store Protocol. INPUT is MARC, or one local store.

    Secrets come from MARC2RDF_USER and MARC2RDF_PASSWORD, or MARC2RDF_TOKEN, or .netrc. A missing password is
    asked for.
    """
    from marc2rdf.remote.credentials import credentials_for
    from marc2rdf.remote.http import checked_url

    own = _own(given, "graph", "update_url", "user", "batch_size")
    stores = [name for name in inputs if names_a_store(name)]
    if stores and len(inputs) > 1:
        raise UsageError(f"The store {stores[0]} has to be pushed by itself.")
    checked_url(url)
    credentials = credentials_for(url, own.get("user"))
    if credentials.user and not credentials.password:
        if not sys.stdin.isatty():
            raise UsageError(f"The user {credentials.user} needs a password: set MARC2RDF_PASSWORD, or use .netrc.")
        own["password"] = click.prompt(f"Password of {credentials.user}", hide_input=True, err=True)
    with options.library_options(given) as reading:
        source = existing_store(stores[0], given) if stores else options.sources(inputs)
        try:
            summary = marc2rdf.push(url, source, **own, **reading)
        except KeyboardInterrupt as interruption:
            for note in getattr(interruption, "__notes__", ()):
                say(note)
            raise
    if given["quiet"] and summary.deletions_not_applied:
        say(f"{summary.deletions_not_applied} deletions could not be applied without --update-url.")
    return conclude(summary, given["quiet"])


@click.command()
@click.argument("cql", required=False)
@click.option("--isbn", metavar="ISBN", help="Short for the query num=ISBN.")
@click.option("--idn", metavar="IDN", help="Short for the query idn=IDN.")
@options.output
@formats.to(["marcxml", *FORMATS, TABLE], default="marcxml")
@formats.comments
@options.graph_name
@click.option(
    "--catalog",
    type=click.Choice(["dnb", "dnb.dma", "zdb", "authorities"]),
    help="DNB's, its music archive's, ZDB, or the GND.  [default: dnb]",
)
@click.option("--endpoint", metavar="URL", help="Another SRU server.")
@click.option("--schema", metavar="NAME", help="Its name for MARCXML.  [default: MARC21-xml, else marcxml]")
@click.option("--limit", type=int, metavar="N", help="Take only the first hits.")
@_network
@options.reading
def fetch(cql: str | None, output: str | None, comments: bool | None, **given: Any) -> int:
    """Search DNB, ZDB or the GND by SRU, and write the hits as MARCXML, RDF or a table."""
    own = _own(given, "isbn", "idn", "to", "graph", "catalog", "endpoint", "schema", "limit")
    own["comments"] = formats.wants_comments(comments, output, own.get("to", "marcxml"))
    with options.library_options(given, options.goes_to_terminal(output)) as reading:
        summary = marc2rdf.fetch(cql, options.target(output), **own, **reading)
    return conclude(summary, given["quiet"])


@click.command()
@click.argument("store", shell_complete=completion.stores)
@click.option(
    "--set", "set_spec", metavar="SET", help="Such as dnb:reiheA, zdb or authorities.  [default: all records]"
)
@click.option("--from", "start", metavar="DATE", help="In UTC.  [default: just before the last sync ended]")
@click.option("--endpoint", metavar="URL", help="Another OAI-PMH server than DNB's.")
@click.option("--metadata-prefix", metavar="NAME", help="Its name for MARCXML.  [default: MARC21-xml]")
@_network
@options.reading
def sync(store: str, set_spec: str | None, **given: Any) -> int:
    """Harvest changes and deletions by OAI-PMH into a local graph."""
    own = _own(given, "start", "endpoint", "metadata_prefix")
    with options.library_options(given) as reading:
        summary = marc2rdf.sync(store, set_spec, **own, **reading)
    return conclude(summary, given["quiet"])
