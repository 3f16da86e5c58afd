"""Keeping a local store current by OAI-PMH."""

import os
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import replace
from datetime import UTC, date, datetime, timedelta
from itertools import islice
from typing import IO, NamedTuple, Unpack, cast

from marc2rdf.errors import RemoteError, UsageError
from marc2rdf.pipeline.options import Options, ReadOptions, checked
from marc2rdf.pipeline.output import Sink, writing
from marc2rdf.pipeline.summary import Problem, add_warning
from marc2rdf.readers.sources import Input
from marc2rdf.readers.xmlsyntax import RECORD_START
from marc2rdf.remote.credentials import credentials_for
from marc2rdf.remote.http import RETRIES, TIMEOUT, TOO_LARGE, Client, Refused, checked_url
from marc2rdf.remote.xml_replies import Page, get_page
from marc2rdf.store.loader import Loader, LoadSummary
from marc2rdf.store.store import Store, home_of, unfinished_warnings
from marc2rdf.store.transaction import Transaction

DNB_OAI = "https://services.dnb.de/oai/repository"
_PAGES_BETWEEN_COMMITS = 200
_RESTARTS_OF_A_WINDOW = 3


def sync(
    store: Store | str | os.PathLike[str],
    set_spec: str,
    *,
    start: str | date | None = None,
    endpoint: str = DNB_OAI,
    metadata_prefix: str = "MARC21-xml",
    timeout: float = TIMEOUT,
    retries: int = RETRIES,
    **options: Unpack[ReadOptions],
) -> LoadSummary:
    """Apply the changes and deletions of an OAI set since `start`, else since the last sync, else since ever."""
    settings = checked(options)
    if start is not None and not _time(str(start)):
        raise UsageError(
            f"The start is a date such as 2026-01-31, or a time such as 2026-01-31T12:00:00Z, not {start!r}."
        )
    checked_url(endpoint)
    with ExitStack() as stack:
        client = stack.enter_context(Client(endpoint, credentials_for(endpoint, environment=False), timeout, retries))
        repository = _Repository(client, set_spec, metadata_prefix)
        opened = store if isinstance(store, Store) else stack.enter_context(Store(store))
        warnings = unfinished_warnings(opened)
        if settings.rejects is not None:
            settings = replace(settings, rejects=cast(IO[bytes], Sink(stack.enter_context(writing(settings.rejects)))))
        transaction = stack.enter_context(home_of(opened).transaction(f"the sync of {set_spec}"))
        loader = stack.enter_context(Loader(transaction))
        loader.summary.warnings += warnings
        _Harvest(repository, transaction, loader, settings).run(_time(str(start or "")))
        return loader.summary


def _time(text: str) -> datetime | None:
    try:
        moment = datetime.fromisoformat(text)
        return moment.replace(tzinfo=moment.tzinfo or UTC, microsecond=0).astimezone(UTC)
    except (ValueError, OverflowError):
        return None


class _Window(NamedTuple):
    """Both ends belong to it. Without one, it is open on that side."""

    start: datetime | None
    end: datetime | None


class _ExpiredToken(RemoteError):
    pass


class _Repository:
    def __init__(self, client: Client, set_spec: str, metadata_prefix: str) -> None:
        self.client = client
        self.set_spec = set_spec
        self._metadata_prefix = metadata_prefix
        identity = self._ask({"verb": "Identify"})
        self._has_seconds = "hh" in identity.text("Identify", "granularity")
        self._earliest = _time(identity.text("Identify", "earliestDatestamp")) or datetime(1970, 1, 1, tzinfo=UTC)
        #: The server's time at the first page of the latest list.
        self.now = self._response_date(identity)

    def _ask(self, parameters: dict[str, str]) -> Page:
        page = get_page(self.client, parameters, "OAI-PMH")
        for error in page.root.findall("{*}error"):
            if (code := error.get("code")) != "noRecordsMatch":
                failure = self.client.error(f"answered {code}: {page.text('error')}".rstrip(": "))
                raise _ExpiredToken(str(failure)) if code == "badResumptionToken" else failure
        if page.root.find("{*}error") is None and page.root.find(f"{{*}}{parameters['verb']}") is None:
            raise self.client.error(f"did not answer {parameters['verb']}")
        return page

    def _response_date(self, page: Page) -> datetime:
        if not (moment := _time(page.text("responseDate"))):
            raise self.client.error("did not say its time in responseDate")
        return moment

    def pages(self, window: _Window) -> Iterator[Input]:
        form = "%Y-%m-%dT%H:%M:%SZ" if self._has_seconds else "%Y-%m-%d"
        bounds = {name: moment.strftime(form) for name, moment in zip(("from", "until"), window, strict=True) if moment}
        page = self._ask(
            {"verb": "ListRecords", "metadataPrefix": self._metadata_prefix, "set": self.set_spec} | bounds
        )
        self.now = self._response_date(page)
        tokens: set[str] = set()
        while True:
            if RECORD_START.search(page.body):
                yield page.as_input(
                    f"{self.client.name} (page {len(tokens) + 1} from {bounds.get('from', 'the start')})"
                )
            if not (token := page.text("ListRecords", "resumptionToken")):
                return
            if token in tokens:
                raise self.client.error(f"repeats the resumption token {token[:100]!r}, so its list would never end")
            tokens.add(token)
            page = self._ask({"verb": "ListRecords", "resumptionToken": token})

    def halves(self, window: _Window) -> list[_Window] | None:
        step = timedelta(seconds=1) if self._has_seconds else timedelta(days=1)
        start = window.start or self._earliest
        start = start if self._has_seconds else start.replace(hour=0, minute=0, second=0)
        if (steps := ((window.end or self.now) - start) // step) < 1:
            return None
        middle = start + step * ((steps - 1) // 2 if window.end is None else steps // 2)
        return [_Window(start, middle), _Window(middle + step, window.end)]


class _Harvest:
    def __init__(self, repository: _Repository, transaction: Transaction, loader: Loader, options: Options) -> None:
        self._repository = repository
        self._transaction = transaction
        self._loader = loader
        self._options = options
        self._key = repository.client.url, repository.set_spec

    def run(self, start: datetime | None) -> None:
        mark = _time(self._transaction.ledger.mark(*self._key) or "")
        leaves_gap = bool(mark and start and start > mark)
        if leaves_gap:
            cause = f"the store is complete up to {mark:%Y-%m-%d %H:%M:%S} UTC; the next sync starts there again"
            add_warning(self._loader.summary, Problem("gap before the start", cause, self._repository.set_spec))
        elif start and not mark:
            mark = self._move_mark(min(start, self._repository.now))
        windows, restarts = [_Window(start or mark, None)], 0
        while windows:
            window = windows.pop(0)
            try:
                self._load(window)
            except _ExpiredToken:
                if (restarts := restarts + 1) > _RESTARTS_OF_A_WINDOW:
                    raise
                windows.insert(0, window)
            except Refused as refusal:
                if refusal.status != TOO_LARGE or not (halves := self._repository.halves(window)):
                    raise
                windows[:0] = halves
            else:
                restarts, reached = 0, min(window.end or self._repository.now, self._repository.now)
                if not leaves_gap and (mark is None or reached > mark):
                    mark = self._move_mark(reached)

    def _move_mark(self, time: datetime) -> datetime:
        self._transaction.ledger.set_mark(*self._key, time.isoformat())
        self._transaction.commit()
        return time

    def _load(self, window: _Window) -> None:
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
