"""The title that a holdings record follows.

DNB's and ZDB's holdings do not name their title. They come after it, in XML inside the same `collection`.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from marc2rdf.readers import parse, reader_for
from marc2rdf.readers.chunk import Chunk
from marc2rdf.readers.findings import Rejected, ServerMessage
from marc2rdf.readers.xmlsyntax import COMMENT, PREFIX
from marc2rdf.record import HOLDINGS, TITLE, Record

_ENVELOPE = rb"</?" + PREFIX + rb"(?:collection|recordData|metadata)[\s>]"
#: Leader/06, with the ways in which the forms write a blank.
_RECORD_TYPE = rb"[0-9 \\^]{5}[a-z]([a-z])[a-z \\^#|]{2}[a \\^#]22[0-9 \\^]{5}"
_FIRST_REACH = 1 << 14


class PrecedingTitle:
    """Is shown the findings of a chunk in order. `title` is the last title, if only holdings have come since."""

    def __init__(self, chunk: Chunk, title: Record | None) -> None:
        self.title = title
        self._chunk = chunk
        self._end = 0

    def advance(self, start: int, end: int, found: Record | Rejected) -> None:
        self.pass_to(start)
        self._end = end
        if isinstance(found, Rejected):
            # A lost record may be the title of what follows, unless its leader can still be read.
            types = set(re.findall(_RECORD_TYPE, self._chunk.data[start:end]))
            if not types or not types <= {b"u", b"v", b"x", b"y"}:
                self.title = None
        elif found.kind != HOLDINGS:
            self.title = found if found.kind == TITLE else None

    def pass_to(self, position: int) -> None:
        between = self._chunk.data[self._end : position] if self._chunk.form == "marcxml" else b""
        if b"<" in between and re.search(_ENVELOPE, re.sub(COMMENT, b"", between)):
            self.title = None


def with_titles_before(chunks: Iterable[Chunk]) -> Iterator[Chunk]:
    """Tells each chunk the title that the one before it ended with, so that any worker can take it."""
    title = None
    for chunk in chunks:
        chunk.title_before = None if chunk.first else title
        yield chunk
        title = None if chunk.last else _last_title(chunk)


def _last_title(chunk: Chunk) -> Record | None:
    """Parses no more of the chunk's end than it takes to tell."""
    undecided = Record("", [])
    for tail in _tails(chunk):
        preceding = PrecedingTitle(tail, undecided)
        for start, end, found in parse(tail):
            if not isinstance(found, ServerMessage):
                preceding.advance(start, end, found)
        preceding.pass_to(len(tail.data))
        if preceding.title is not undecided:
            return preceding.title
    return chunk.title_before


def _tails(chunk: Chunk) -> Iterator[Chunk]:
    """Ever longer ends of a chunk, and at last the whole."""
    reach = _FIRST_REACH
    while reach < len(chunk.data) // 2:
        if start := reader_for(chunk.form).cut(chunk.data[:-reach]):
            yield replace(chunk, data=chunk.data[start:], first=False)
        reach *= 8
    yield chunk
