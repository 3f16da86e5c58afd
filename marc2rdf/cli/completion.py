"""What the shell offers for an argument. It lists files and folders itself when it is asked to."""

from glob import escape, glob

import click
from click.shell_completion import CompletionItem


def files(context: click.Context, parameter: click.Parameter, typed: str) -> list[CompletionItem]:
    return [CompletionItem(typed, "file")]


def stores(context: click.Context, parameter: click.Parameter, typed: str) -> list[CompletionItem]:
    return [CompletionItem(typed, "dir")]


def queries(context: click.Context, parameter: click.Parameter, typed: str) -> list[CompletionItem]:
    """Bash drops the names if it is asked for files too, so the query files beside them are listed here."""
    from marc2rdf.store.named_queries import named_queries

    names = [CompletionItem(name, help=each.title) for name, each in named_queries().items() if name.startswith(typed)]
    found = sorted(glob(f"{escape(typed)}*.rq"))  # noqa: PTH207
    return [*names, *map(CompletionItem, found)] if names else files(context, parameter, typed)


def terms(context: click.Context, parameter: click.Parameter, typed: str) -> list[CompletionItem]:
    from marc2rdf import glossary

    return [
        CompletionItem(name, help=term.caption) for name, term in glossary.terms().items() if name.startswith(typed)
    ]
