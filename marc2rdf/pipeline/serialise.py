"""Descriptions to the bytes of a file, compressed if its name says so."""

import os
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain, islice
from pathlib import PurePath

from marc2rdf.errors import UsageError
from marc2rdf.mapping.mapper import Mapper
from marc2rdf.pipeline.options import Target, checked_iri
from marc2rdf.pipeline.output import writing
from marc2rdf.pipeline.work import Mapped
from marc2rdf.terms import Description
from marc2rdf.writers import ALIASES, FORMATS, TABLE, writer_for

_writer = lru_cache(maxsize=8)(writer_for)
_GZIP_CONTAINER = 16 + zlib.MAX_WBITS
_DESCRIPTIONS_AT_ONCE = 200
#: Commented Turtle up to this size has only the prefixes that it uses.
_SMALL_OUTPUT = 256 << 10


@dataclass(frozen=True, slots=True)
class Serialiser:
    """The task of a conversion. Each chunk becomes a gzip member of its own, so that workers do the compressing."""

    format: str
    graph: str | None = None
    compress: bool = False
    comments: bool = False

    def __call__(self, records: Iterator[Mapped], mapper: Mapper) -> bytes:
        descriptions = (mapped.description for mapped in records)
        if self.format == "turtle" and (prefixes := mapper.rulebook.prefixes):
            from marc2rdf.writers.own_prefixes import abbreviated, declarations

            # Only the rules know these prefixes, so each part declares them, as Turtle allows.
            return self.part((abbreviated(each, prefixes) for each in descriptions), declarations(prefixes))
        return self.part(descriptions)

    def part(self, descriptions: Iterable[Description], start: bytes = b"") -> bytes:
        writer = _writer(self.format, self.graph, self.comments)
        texts = [writer.record(each) for each in descriptions if each.blocks]
        return self.packed(start + writer.separator.encode().join(texts))

    def packed(self, data: bytes) -> bytes:
        return zlib.compress(data, 5, _GZIP_CONTAINER) if self.compress and data else data

    def write(self, parts: Iterable[bytes], target: Target) -> None:
        """The header waits for the first part, so that an input that is refused gives no output."""
        writer = _writer(self.format, self.graph, self.comments)
        header, separator = writer.header, self.packed(writer.separator.encode())
        started = False
        with writing(target) as write:
            if self.comments and not self.compress:
                header, parts = _with_prefixes_in_use(header, iter(parts))
            before = self.packed(header.encode())
            for part in filter(None, parts):
                write(separator if started else before)
                write(part)
                started = True
            write((b"" if started else before) + self.packed(writer.footer.encode()))
            if self.compress and not started:
                write(zlib.compress(b"", wbits=_GZIP_CONTAINER))

    def write_descriptions(self, descriptions: Iterable[Description], target: Target) -> None:
        remaining = iter(descriptions)
        self.write(map(self.part, iter(lambda: list(islice(remaining, _DESCRIPTIONS_AT_ONCE)), [])), target)


def _with_prefixes_in_use(header: str, parts: Iterator[bytes]) -> tuple[str, Iterable[bytes]]:
    from marc2rdf.writers.commented_turtle import header_for

    start = b""
    for part in parts:
        if len(start := start + part) > _SMALL_OUTPUT:
            return header, chain([start], parts)
    return header_for(start), [start]


def suffixes(target: Target) -> tuple[str, bool]:
    """The extension that names a format, and whether `.gz` follows it."""
    name = os.fspath(target).lower() if isinstance(target, str | os.PathLike) else ""
    return PurePath(name.removesuffix(".gz")).suffix, name.endswith(".gz")


def serialiser_for(
    target: Target, to: str | None, graph: str | None = None, comments: bool = False, of_records: bool = False
) -> Serialiser:
    """With `of_records`, the table of titles is a format too."""
    formats = FORMATS | {TABLE: (".csv",)} if of_records else FORMATS
    suffix, compress = suffixes(target)
    if to is None:
        to = next((name for name, extensions in formats.items() if suffix in extensions), None)
        if to is None and of_records and suffix in (".xlsx", ".xls", ".ods"):
            raise UsageError(f"marc2rdf writes no {suffix} files. End the name in .csv, which spreadsheets open.")
        if to is None and suffix:
            raise UsageError(f"The extension {suffix} names no RDF format. Choose one with --to: {', '.join(formats)}.")
        to = to or ("nquads" if graph else "turtle")
    if (to := ALIASES.get(to, to)) not in formats:
        raise UsageError(f"There is no format {to!r}. There are: {', '.join(formats)}.")
    if graph is not None and to != "nquads":
        raise UsageError("Only the format nquads can name a graph.")
    if comments and to != "turtle":
        raise UsageError("Only the format turtle can have comments.")
    return Serialiser(to, None if graph is None else checked_iri(graph, "graph"), compress, comments)
