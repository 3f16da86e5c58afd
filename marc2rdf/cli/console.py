"""What commands tell the person at the terminal. All of it goes to standard error."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import click

if TYPE_CHECKING:
    from rich.progress import Progress as Bar

    from marc2rdf.pipeline.options import Progress
    from marc2rdf.pipeline.summary import Summary

INCOMPLETE = 3
_SECONDS_BEFORE_BAR = 0.3
_SECONDS_BETWEEN_FRAMES = 0.1


def printable(text: str) -> str:
    """Text from records and servers must not reach a terminal as escape sequences."""
    return "".join(each if each.isprintable() or each == "\n" else ascii(each)[1:-1] for each in text)


def say(message: str) -> None:
    click.echo(printable(message), err=True)


def conclude(summary: "Summary", quiet: bool, counts: bool = True) -> int:
    """Show the problems and counts, and return the exit status. Losses are shown even when quiet."""
    for warning in () if quiet else summary.warnings:
        say(f"Warning: {warning.kind}{f' ({warning.count} times), first in' if warning.count > 1 else ' in'} {warning}")
    for rejection in summary.rejections:
        say(f"Rejected: {rejection}")
    if unlisted := summary.rejected - len(summary.rejections):
        say(f"Rejected: {unlisted} more; --rejects FILE keeps them all.")
    for problem in summary.truncated:
        say(f"{problem.kind.capitalize()}: {problem}")
    if (counts and not quiet) or not summary.complete:
        say(str(summary))
    return 0 if summary.complete else INCOMPLETE


@contextmanager
def progress_bar(wanted: bool) -> Iterator["Progress | None"]:
    """On a terminal only. It is drawn without a thread, so that workers can still be forked."""
    if not wanted or not sys.stderr.isatty():
        yield None
        return
    started = time.monotonic()
    due = started + _SECONDS_BEFORE_BAR
    bar: Bar | None = None

    def show(records: int, done: int, total: int) -> None:
        nonlocal bar, due
        if (now := time.monotonic()) < due:
            return
        due = now + _SECONDS_BETWEEN_FRAMES
        if bar is None:
            bar = _new_bar()
        text = f"{records:,} records, {records / (now - started):,.0f} a second"
        bar.update(bar.task_ids[0], description=text, completed=done, total=total or None, refresh=True)

    try:
        yield show
    finally:
        if bar:
            bar.stop()


def _new_bar() -> "Bar":
    from rich import progress
    from rich.console import Console

    bar = progress.Progress(
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.TextColumn("{task.description}"),
        progress.TimeRemainingColumn(),
        console=Console(stderr=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
    )
    bar.add_task("", total=None)
    bar.start()
    return bar
