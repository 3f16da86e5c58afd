"""Paging through the hits of an SRU search, so that each comes once."""

import re
from collections.abc import Iterator
from itertools import pairwise

from marc2rdf.errors import RemoteError
from marc2rdf.pipeline.options import Options
from marc2rdf.readers.marcxml import diagnostics
from marc2rdf.readers.xmlsyntax import PREFIX
from marc2rdf.remote.http import Client
from marc2rdf.remote.xml_replies import Page, get_page

_PAGE_SIZE = 100
_LAST_POSITION = 99_000
#: DNB's name for MARCXML, then that of most other servers.
_SCHEMAS = ("MARC21-xml", "marcxml")
_UNKNOWN_SCHEMA = re.compile(r"info:srw/diagnostic/1/6[67]\b")
_END_OF_HIT = re.compile(rb"</" + PREFIX + rb"recordData\s*>")
_NUMBER_OR_AGENCY = re.compile(rb"""tag=["'](00[13])["'][^<>]*>([^<]*)""")


class Search:
    def __init__(self, client: Client, query: str, schema: str | None, limit: int | None, options: Options) -> None:
        self._client = client
        self._query = query
        self._schemas = [schema] if schema else list(_SCHEMAS)
        self._limit = limit
        self._progress = options.progress
        self._repeats = _Repeats()

    def pages(self) -> Iterator[tuple[str, Page]]:
        """Those that have hits, each with a name for messages."""
        page = self._page(0, self._limit or _PAGE_SIZE)
        if not (hits := page.text("numberOfRecords")).isdecimal():
            raise self._client.error("did not say how many hits there are")
        wanted = min(int(hits), self._limit or int(hits))
        if wanted > _LAST_POSITION:
            raise self._client.error(
                f"has {int(hits):,} hits, but pages through only {_LAST_POSITION:,}. "
                f"Narrow the query, for example by year, or take the first ones with --limit {_LAST_POSITION}"
            )
        done, before = 0, b""
        said: list[str] = []
        while done < wanted:
            ends = [match.end() for match in _END_OF_HIT.finditer(page.body)]
            if not ends or page.body == before:
                why = f". It had sent an {_joined(said)}" if said else ""
                raise self._client.error(f"gave no more records after {done} of {wanted}{why}")
            before, said = page.body, diagnostics(page.envelope) or said
            if (now := page.text("numberOfRecords")).isdecimal() and int(now) != int(hits):
                raise self._shifted(f"it had {int(hits)} hits, then {int(now)}")
            if done + len(ends) > wanted:
                page.body = page.body[: ends[wanted - done - 1]] + page.body[ends[-1] :]
                ends = ends[: wanted - done]
            if number := self._repeats.first_in([page.body[start:end] for start, end in pairwise([0, *ends])]):
                raise self._shifted(f"record {number} came twice")
            yield f"{self._client.name} (from hit {done + 1})", page
            done += len(ends)
            if self._progress:
                self._progress(done, done, wanted)
            if done < wanted:
                page = self._page(done, wanted - done)

    def _shifted(self, sign: str) -> RemoteError:
        return self._client.error(
            f"changed its result set between pages ({sign}), so hits may be missing. Run the search again, or narrow it"
        )

    def _page(self, done: int, remaining: int) -> Page:
        parameters = {
            "version": "1.1",
            "operation": "searchRetrieve",
            "query": self._query,
            "recordSchema": self._schemas[0],
            "startRecord": str(done + 1),
            "maximumRecords": str(min(_PAGE_SIZE, remaining)),
        }
        page = get_page(self._client, parameters, "searchRetrieveResponse")
        # Beside records, a diagnostic is a warning; in the place of one, it is a rejected record.
        if b"leader" in page.body or (done and _END_OF_HIT.search(page.body)):
            return page
        said = diagnostics(page.envelope)
        in_place = [] if said else diagnostics(page.body)
        if not done and len(self._schemas) > 1 and (in_place or any(map(_UNKNOWN_SCHEMA.search, said))):
            del self._schemas[0]
            return self._page(done, remaining)
        if said or in_place:
            raise self._client.error(f"sent an {_joined(said or in_place)}")
        return page


def _joined(messages: list[str]) -> str:
    return " / ".join(dict.fromkeys(messages))[:1000]


class _Repeats:
    """A hit that comes on two pages has pushed another one out."""

    def __init__(self) -> None:
        self._seen: set[tuple[bytes, bytes]] = set()
        self._numbers_are_unique = True

    def first_in(self, hits: list[bytes]) -> str | None:
        """The 001 of the first hit that an earlier page had."""
        # Of a title with its holdings, the title comes first.
        fields = (dict(reversed(_NUMBER_OR_AGENCY.findall(hit))) for hit in hits)
        keys = [(each[b"001"], each.get(b"003", b"")) for each in fields if each.get(b"001")]
        # Where one page has a number twice, the catalogue has, and a repeat proves nothing.
        self._numbers_are_unique &= len(set(keys)) == len(keys)
        repeated = next((key[0] for key in keys if key in self._seen), None)
        self._seen.update(keys)
        return repeated[:80].decode("utf-8", "replace") if repeated and self._numbers_are_unique else None
