"""Bytes to records, in two steps: `chunker` cuts the inputs at record boundaries, `parse` reads one chunk."""

from collections.abc import Iterator
from importlib import import_module
from typing import Protocol, cast

from marc2rdf.readers.chunk import Chunk
from marc2rdf.readers.findings import Finding, Foreign, Rejected, ServerMessage

__all__ = ["Chunk", "Foreign", "Rejected", "ServerMessage", "parse", "reader_for"]


class Reader(Protocol):
    """What the module of each form has. That of `pymarc_records`, which are never cut, has only `findings`."""

    def cut(self, data: bytes) -> int:
        """A place between records near the end, or 0."""

    def is_complete(self, head: bytes, tail: bytes) -> bool:
        """Whether a file with this start ends as it should."""

    def findings(self, chunk: Chunk) -> Iterator[Finding]: ...


def reader_for(form: str) -> Reader:
    return cast(Reader, import_module(f"{__name__}.{form}"))


def parse(chunk: Chunk) -> Iterator[Finding]:
    """Everything in a chunk, in order."""
    return reader_for(chunk.form).findings(chunk)
