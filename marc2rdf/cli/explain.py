"""The command that says what a term, a MARC tag or a word means in the output: explain."""

import sys

import click

from marc2rdf.cli import completion


@click.command()
@click.argument("words", metavar="TERM|TAG|WORD", nargs=-1, required=True, shell_complete=completion.terms)
def explain(words: tuple[str, ...]) -> None:
    """Say what a term means, or what a MARC field becomes.

    For a term, such as rdau:P60048, it gives the label, the fields that it comes from, the JSON-LD key and an example.
    A tag gives the field's rule, and a word finds the terms that have it in their name or label.
    """
    from marc2rdf.pipeline.explanations import explanation
    from marc2rdf.pipeline.output import writing

    text = explanation(" ".join(words))
    with writing(sys.stdout.buffer) as write:
        write(text.encode())
