"""Options and arguments that several commands share."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import IO, TYPE_CHECKING, Any, TypeVar, cast

import click

from marc2rdf.cli.completion import files
from marc2rdf.cli.console import progress_bar
from marc2rdf.errors import UsageError
from marc2rdf.record import INCLUDABLE

if TYPE_CHECKING:
    from marc2rdf.pipeline.options import ReadOptions

Command = TypeVar("Command", bound=Callable[..., Any])

_set_aside: list[IO[bytes]] = []


def together(*decorators: Callable[[Command], Command]) -> Callable[[Command], Command]:
    def apply(command: Command) -> Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return apply


def inputs(command: Command) -> Command:
    return click.argument("inputs", metavar="INPUT...", nargs=-1, required=True, shell_complete=files)(command)


def output(command: Command) -> Command:
    text = "Write to FILE, not to standard output. Its extension names the format; .gz compresses."
    return click.option("-o", "--output", metavar="FILE", shell_complete=files, help=text)(command)


def graph_name(command: Command) -> Command:
    return click.option("--graph", metavar="IRI", help="The name of the graph, for nquads.")(command)


def _set_output_aside(context: click.Context, _: click.Parameter, rules: tuple[str, ...]) -> tuple[str, ...]:
    """For the rest of the process, since a rule can print on exit too. `serve` has no data to protect."""
    if rules and context.command.name != "serve" and not context.resilient_parsing:
        from marc2rdf.pipeline.standard_output import set_aside

        _set_aside.append(set_aside())
    return rules


def standard_output() -> IO[bytes]:
    """Where data goes. With rules, `sys.stdout` leads to standard error."""
    return _set_aside[0] if _set_aside else sys.stdout.buffer


def reading(command: Command) -> Command:
    """The options of every command that reads MARC."""
    return together(
        click.option("--base-uri", metavar="IRI", help="The start of the IRIs of records that have no published one."),
        click.option("--agency", metavar="CODE", help="Stands in for a missing 003, such as DE-101."),
        click.option(
            "--include",
            metavar="KIND",
            multiple=True,
            shell_complete=lambda _context, _option, start: [kind for kind in INCLUDABLE if kind.startswith(start)],
            help="Convert authority or holdings records too. May be repeated, or name both with a comma.",
        ),
        click.option("--encoding", metavar="NAME", help="Overrides what the input says, such as latin-1 or marc-8."),
        click.option(
            "--replace-bad-bytes", is_flag=True, help="Keep a record with invalid bytes, with U+FFFD in their place."
        ),
        click.option(
            "-j",
            "--jobs",
            type=click.IntRange(0),
            default=0,
            metavar="N",
            help="Worker processes.  [default: all cores]",
        ),
        click.option("--strict", is_flag=True, help="Stop at the first record that is rejected."),
        click.option(
            "--rejects", metavar="FILE", shell_complete=files, help="Keep the original bytes of rejected records."
        ),
        click.option("--min-confidence", type=float, metavar="0..1", help="Leave out the fields that 883 rates lower."),
        click.option("--no-provenance", is_flag=True, help="Leave out the statements made from 883."),
        click.option("--keep-unmapped", is_flag=True, help="Keep each field that no rule reads, as bflc:marcKey."),
        click.option(
            "--rules",
            metavar="FILE.py",
            callback=_set_output_aside,
            shell_complete=files,
            multiple=True,
            help="Add or replace rules. May be repeated.",
        ),
        click.option("-q", "--quiet", is_flag=True, help="Report only errors and lost records."),
    )(command)


@contextmanager
def library_options(given: dict[str, Any], data_on_terminal: bool = False) -> Iterator["ReadOptions"]:
    """The options of `reading` as keyword arguments, with a progress bar unless data would run through it."""
    if given["rejects"] == "-":
        raise UsageError("--rejects needs the name of a file.")
    options = {name: value for name, value in given.items() if name not in ("quiet", "no_provenance")}
    with progress_bar(not given["quiet"] and not data_on_terminal) as progress:
        yield cast("ReadOptions", options | {"provenance": not given["no_provenance"], "progress": progress})


def sources(names: Sequence[str]) -> list[str | IO[bytes]]:
    return [sys.stdin.buffer if name == "-" else name for name in names]


def target(name: str | None) -> str | IO[bytes]:
    return standard_output() if name is None or name == "-" or (_set_aside and name == "/dev/stdout") else name


def goes_to_terminal(name: str | None) -> bool:
    return name in (None, "-") and standard_output().isatty()
