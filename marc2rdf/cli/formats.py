"""The options that choose how an output is written."""

from collections.abc import Callable, Iterable

import click

from marc2rdf.cli.options import Command, goes_to_terminal
from marc2rdf.writers import ALIASES


class FormatChoice(click.Choice):  # type: ignore[type-arg,unused-ignore]
    """Takes `ttl` for `turtle` and so on, without making the help any longer."""

    def convert(self, value: str, param: click.Parameter | None, ctx: click.Context | None) -> str:
        return str(super().convert(ALIASES.get(value.lower(), value.lower()), param, ctx))


def to(formats: Iterable[str], default: str = "turtle") -> Callable[[Command], Command]:
    text = f"The format; {', '.join(ALIASES)} work too.  [default: by extension, else {default}]"
    return click.option("--to", type=FormatChoice(list(formats)), help=text)


def comments(command: Command) -> Command:
    text = "Say in comments what the codes in Turtle mean.  [default: on a terminal]"
    return click.option("--comments/--no-comments", default=None, help=text)(command)


def wants_comments(flag: bool | None, output: str | None, to: str | None, graph: str | None = None) -> bool:
    return to in (None, "turtle") and not graph and goes_to_terminal(output) if flag is None else flag
