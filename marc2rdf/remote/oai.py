"""Asking an OAI-PMH repository for the whole list of its changes in a window of time."""

import re
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from typing import NamedTuple

from marc2rdf.errors import RemoteError
from marc2rdf.readers.deleted_headers import with_set_named
from marc2rdf.readers.sources import Input
from marc2rdf.readers.xmlsyntax import PREFIX, RECORD_START
from marc2rdf.remote.http import Client
from marc2rdf.remote.marks import parsed_time
from marc2rdf.remote.xml_replies import Page, get_page

#: With its identifier and datestamp, unless it is damaged.
_HEADER = re.compile(rb"<" + PREFIX + rb"header[\s>](?:[^<]*<[^<>]*(?:identifier|datestamp)\s*>){0,4}")


class Window(NamedTuple):
    """Both ends belong to it. Without one, it is open on that side."""

    start: datetime | None
    end: datetime | None


class ExpiredToken(RemoteError):
    pass


class Repository:
    """An empty `set_spec` means all records."""

    def __init__(self, client: Client, set_spec: str, metadata_prefix: str) -> None:
        self.client = client
        self.set_spec = set_spec
        self._metadata_prefix = metadata_prefix
        identity = self._ask({"verb": "Identify"})
        self._has_seconds = "hh" in identity.text("Identify", "granularity")
        #: The finest difference between two datestamps.
        self.step = timedelta(seconds=1) if self._has_seconds else timedelta(days=1)
        self._earliest = parsed_time(identity.text("Identify", "earliestDatestamp")) or datetime(1970, 1, 1, tzinfo=UTC)
        #: The server's time at the first page of the latest list.
        self.now = self._response_date(identity)

    def _ask(self, parameters: dict[str, str]) -> Page:
        page = get_page(self.client, parameters, "OAI-PMH")
        for error in page.root.findall("{*}error"):
            if (code := error.get("code")) != "noRecordsMatch":
                failure = self.client.error(f"answered {code}: {page.text('error')}".rstrip(": "))
                raise ExpiredToken(str(failure)) if code == "badResumptionToken" else failure
        if page.root.find("{*}error") is None and page.root.find(f"{{*}}{parameters['verb']}") is None:
            raise self.client.error(f"did not answer {parameters['verb']}")
        return page

    def _response_date(self, page: Page) -> datetime:
        if not (moment := parsed_time(page.text("responseDate"))):
            raise self.client.error("did not say its time in responseDate")
        return moment

    def pages(self, window: Window) -> Iterator[Input]:
        form = "%Y-%m-%dT%H:%M:%SZ" if self._has_seconds else "%Y-%m-%d"
        bounds = {name: moment.strftime(form) for name, moment in zip(("from", "until"), window, strict=True) if moment}
        selection = bounds | ({"set": self.set_spec} if self.set_spec else {})
        page = self._ask({"verb": "ListRecords", "metadataPrefix": self._metadata_prefix} | selection)
        self.now = self._response_date(page)
        tokens: set[str] = set()
        arrived, size = 0, None
        earlier: set[bytes] = set()
        while True:
            # Headers are counted, as a deletion has no MARC record and a title with holdings has several.
            # What a page repeats of the last one stands in the place of a record that did not come.
            headers = _HEADER.findall(page.body)
            arrived, earlier = arrived + sum(header not in earlier for header in headers), set(headers)
            has_records = bool(RECORD_START.search(page.body))
            # A server may correct the size as it goes. But one that has lost the list says 0 on an empty page.
            if (stated := _stated_size(page)) is not None and (has_records or size is None):
                size = stated
            if has_records:
                page.body = with_set_named(page.body, self.set_spec)
                yield page.as_input(
                    f"{self.client.name} (page {len(tokens) + 1} from {bounds.get('from', 'the start')})"
                )
            if not (token := page.text("ListRecords", "resumptionToken")):
                break
            if token in tokens:
                raise self.client.error(f"repeats the resumption token {token[:100]!r}, so its list would never end")
            tokens.add(token)
            page = self._ask({"verb": "ListRecords", "resumptionToken": token})
        if size is not None and arrived < size:
            raise self.client.error(f"ended its list after {arrived} of {size} records")
        if size is None and tokens and page.root.find("{*}error") is not None:
            raise self.client.error(f"broke its list off with noRecordsMatch after {arrived} records")

    def halves(self, window: Window) -> list[Window] | None:
        step, start = self.step, window.start or self._earliest
        start = start if self._has_seconds else start.replace(hour=0, minute=0, second=0)
        if (steps := ((window.end or self.now) - start) // step) < 1:
            return None
        middle = start + step * ((steps - 1) // 2 if window.end is None else steps // 2)
        return [Window(start, middle), Window(middle + step, window.end)]


def _stated_size(page: Page) -> int | None:
    token = page.root.find("{*}ListRecords/{*}resumptionToken")
    size = "" if token is None else token.get("completeListSize", "").strip()
    return int(size) if size.isdecimal() else None
