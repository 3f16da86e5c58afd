"""Commands that go from files to a file: convert, report and vocab."""

from typing import Any

import click

import marc2rdf
from marc2rdf.cli import formats, options
from marc2rdf.cli.console import INCOMPLETE, conclude
from marc2rdf.errors import UsageError
from marc2rdf.writers import FORMATS, TABLE


@click.command()
@options.inputs
@options.output
@formats.to([*FORMATS, TABLE])
@formats.comments
@options.graph_name
@options.reading
def convert(
    inputs: tuple[str, ...], output: str | None, to: str | None, comments: bool | None, graph: str | None, **given: Any
) -> int:
    """Convert MARC to RDF, or to a table with a row for each title.

    INPUT is a file, a folder, a glob or - for standard input. Its form is told from its content: ISO 2709, MARCXML
    (also in SRU and OAI-PMH replies), MARC-in-JSON, Aleph sequential or MarcEdit's text, compressed or not.
    """
    if output is None and len(inputs) > 1 and _is_meant_as_output(inputs[-1]):
        raise UsageError(f"{inputs[-1]} would be read as an input. To write to it, put -o before it: -o {inputs[-1]}")
    comments = formats.wants_comments(comments, output, to, graph)
    with options.library_options(given, options.goes_to_terminal(output)) as reading:
        summary = marc2rdf.convert(
            options.sources(inputs), options.target(output), to=to, graph=graph, comments=comments, **reading
        )
    return conclude(summary, given["quiet"])


def _is_meant_as_output(name: str) -> bool:
    """A file that exists under a name such as .xml or .json may well be MARC."""
    from marc2rdf.pipeline.serialise import suffixes
    from marc2rdf.readers.sources import gather

    suffix = suffixes(name)[0]
    if suffix != ".csv" and not any(suffix in extensions for extensions in FORMATS.values()):
        return False
    try:
        gather(name)
    except marc2rdf.InputError:
        return True
    return suffix in (".ttl", ".nt", ".nq", ".jsonld", ".csv")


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
    with writing(options.standard_output()) as write:
        write(text.encode(errors="replace"))
    return INCOMPLETE if found["records"]["rejected"] or found["truncated"] else 0


@click.command()
@options.output
@formats.to(FORMATS)
def vocab(output: str | None, to: str | None) -> None:
    """Write the labels of the vocabulary URIs, properties and classes.

    RDA types and frequencies, COAR access rights, licences, roles, languages and areas have labels in English and
    German, as SKOS. Properties and classes have them in English.
    """
    from marc2rdf.pipeline.convert import write_vocabulary

    write_vocabulary(options.target(output), to)
