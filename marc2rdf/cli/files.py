"""Commands that go from files to a file: convert, report and vocab."""

import sys
from typing import Any

import click

import marc2rdf
from marc2rdf.cli import options
from marc2rdf.cli.console import INCOMPLETE, conclude


@click.command()
@options.inputs
@options.output
@options.rdf_format
@options.graph_name
@options.reading
def convert(inputs: tuple[str, ...], output: str | None, to: str | None, graph: str | None, **given: Any) -> int:
    """Convert MARC to RDF.

    INPUT is a file, a folder, a glob or - for standard input. Its form is told from its content: ISO 2709, MARCXML
    (also in SRU and OAI-PMH replies), MARC-in-JSON or MarcEdit's text, compressed or not.
    """
    with options.library_options(given, options.goes_to_terminal(output)) as reading:
        summary = marc2rdf.convert(options.sources(inputs), options.target(output), to=to, graph=graph, **reading)
    return conclude(summary, given["quiet"])


@click.command()
@options.inputs
@click.option("--json", "as_json", is_flag=True, help="Write JSON instead of tables.")
@options.reading
def report(inputs: tuple[str, ...], as_json: bool, **given: Any) -> int:
    """Show what files hold, what of it is mapped, and what is wrong."""
    import json

    from marc2rdf.cli.tables import report_tables
    from marc2rdf.pipeline.output import writing

    with options.library_options(given) as reading:
        found = marc2rdf.report(options.sources(inputs), **reading)
    text = json.dumps(found, indent=2, ensure_ascii=False) + "\n" if as_json else report_tables(found)
    with writing(sys.stdout.buffer) as write:
        write(text.encode(errors="replace"))
    return INCOMPLETE if found["records"]["rejected"] or found["truncated"] else 0


@click.command()
@options.output
@options.rdf_format
def vocab(output: str | None, to: str | None) -> None:
    """Write the labels of the vocabulary URIs as SKOS.

    RDA types and frequencies, COAR access rights, licences, roles, languages and areas, in English and German.
    """
    from marc2rdf.pipeline.convert import write_vocabulary

    write_vocabulary(options.target(output), to)
