"""Keeping a local store current by OAI-PMH."""

import os
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import replace
from datetime import date, datetime, timedelta
from itertools import islice
from typing import IO, Unpack, cast

from marc2rdf.errors import Error, RemoteError, UsageError
from marc2rdf.pipeline.options import Options, ReadOptions, checked
from marc2rdf.pipeline.output import Sink, writing
from marc2rdf.pipeline.summary import Problem, add_warning
from marc2rdf.readers.deleted_headers import kind_in_set
from marc2rdf.readers.sources import Input
from marc2rdf.record import INCLUDABLE
from marc2rdf.remote.credentials import credentials_for
from marc2rdf.remote.http import RETRIES, TIMEOUT, TOO_LARGE, Client, Refused, checked_url
from marc2rdf.remote.marks import Mark, parsed_time
from marc2rdf.remote.oai import ExpiredToken, Repository, Window
from marc2rdf.store.loader import Loader, LoadSummary
from marc2rdf.store.store import Store, home_of, unfinished_warnings
from marc2rdf.store.transaction import Transaction

DNB_OAI = "https://services.dnb.de/oai/repository"
_PAGES_BETWEEN_COMMITS = 200
_RESTARTS_OF_A_WINDOW = 3
#: A change can show later than its datestamp, so a sync starts this long before the mark.
_OVERLAP = timedelta(hours=1)


def sync(
    store: Store | str | os.PathLike[str],
    set_spec: str | None = None,
    *,
    start: str | date | None = None,
    endpoint: str = DNB_OAI,
    metadata_prefix: str = "MARC21-xml",
    timeout: float = TIMEOUT,
    retries: int = RETRIES,
    **options: Unpack[ReadOptions],
) -> LoadSummary:
    """Apply the changes and deletions of an OAI set, or of all, since `start`, else the last sync, else ever."""
    settings = checked(options)
    if (kind := kind_in_set(set_spec or "")) in INCLUDABLE:
        settings = settings.including(kind)
    if start is not None and not parsed_time(str(start)):
        raise UsageError(
            f"The start is a date such as 2026-01-31, or a time such as 2026-01-31T12:00:00Z, not {start!r}."
        )
    checked_url(endpoint)
    with ExitStack() as stack:
        client = stack.enter_context(Client(endpoint, credentials_for(endpoint, environment=False), timeout, retries))
        repository = Repository(client, set_spec or "", metadata_prefix)
        opened = store if isinstance(store, Store) else stack.enter_context(Store(store))
        warnings = unfinished_warnings(opened)
        purpose = f"the sync of {set_spec or client.name}"
        transaction = stack.enter_context(home_of(opened).transaction(purpose))
        loader = stack.enter_context(Loader(transaction))
        loader.summary.warnings += warnings
        _Harvest(repository, transaction, loader, settings).run(parsed_time(str(start or "")))
        return loader.summary


class _Harvest:
    def __init__(self, repository: Repository, transaction: Transaction, loader: Loader, options: Options) -> None:
        self._repository = repository
        self._transaction = transaction
        self._loader = loader
        self._options = options
        self._mark = Mark(transaction, repository.client.url, repository.set_spec)

    def run(self, start: datetime | None) -> None:
        """The mark passes a rejected record only at the end, when that is in the rejects file and will be named."""
        summary = self._loader.summary
        with ExitStack() as stack:
            if self._options.rejects is not None:
                rejects = Sink(stack.enter_context(writing(self._options.rejects)))
                self._options = replace(self._options, rejects=cast(IO[bytes], rejects))
            try:
                reached = self._load_windows(start)
            except Error as error:
                if summary.complete:
                    raise
                stack.close()  # keeps the rejects file
                if self._options.strict:
                    raise
                raise type(error)(f"{error}\n{_losses(summary)}") from None
        if reached and not summary.complete:
            self._mark.move_to(reached)

    def _load_windows(self, start: datetime | None) -> datetime | None:
        """Returns the time up to which the store then has everything, unless there is a gap."""
        repository, mark, summary = self._repository, self._mark, self._loader.summary
        leaves_gap = bool(mark.time and start and start > mark.time)
        if leaves_gap:
            cause = f"the store is complete up to {mark.time:%Y-%m-%d %H:%M:%S} UTC; the next sync starts there again"
            add_warning(summary, Problem("gap before the start", cause, repository.set_spec or repository.client.name))
        elif start and not mark.time:
            mark.move_to(min(start, repository.now))
        elif mark.time and not start:
            start = _earlier(mark.time, max(_OVERLAP, repository.step))
        windows, restarts, reached = [Window(start, None)], 0, None
        while windows:
            window = windows.pop(0)
            try:
                self._load(window)
            except ExpiredToken:
                if (restarts := restarts + 1) > _RESTARTS_OF_A_WINDOW:
                    raise
                windows.insert(0, window)
            except Refused as refusal:
                if refusal.status != TOO_LARGE or not (halves := repository.halves(window)):
                    raise
                windows[:0] = halves
            else:
                restarts, reached = 0, None if leaves_gap else min(window.end or repository.now, repository.now)
                if reached and summary.complete:
                    mark.move_to(reached)
        return reached

    def _load(self, window: Window) -> None:
        """What has arrived is committed, also when the server then fails: asking for it again does no harm."""
        pages = self._repository.pages(window)
        failures: list[RemoteError] = []
        count = _PAGES_BETWEEN_COMMITS

        def some_pages() -> Iterator[Input]:
            nonlocal count
            count = 0
            try:
                for page in islice(pages, _PAGES_BETWEEN_COMMITS):
                    count += 1
                    yield page
            except RemoteError as error:
                failures.append(error)

        while count == _PAGES_BETWEEN_COMMITS:
            self._loader.load(some_pages(), self._options)
            if count:
                self._transaction.commit()
        if failures:
            raise failures[0]


def _earlier(time: datetime, span: timedelta) -> datetime | None:
    """None before the year 1."""
    try:
        return time - span
    except OverflowError:
        return None


def _losses(summary: LoadSummary) -> str:
    lines = [f"{problem.kind.capitalize()}: {problem}" for problem in (*summary.rejections, *summary.truncated)]
    if unlisted := summary.rejected - len(summary.rejections):
        lines.append(f"Rejected: {unlisted} more.")
    return "\n".join([*lines, "The mark has not passed these records, so the next sync asks for them again."])
