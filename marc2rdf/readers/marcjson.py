"""MARC-in-JSON, as one object, an array or lines. Records are found by their keys, so damage stays local."""

import json
import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from marc2rdf.readers.assembly import assemble, data_field
from marc2rdf.readers.chunk import Chunk
from marc2rdf.readers.findings import Finding, Rejected, attempt, decode, numbered
from marc2rdf.record import Notice, RawField, Record

#: An object whose first key, after at most a few simple ones such as an id, is a record's.
RECORD_START = re.compile(
    rb'\{\s*+(?:"[^"]{1,40}"\s*+:\s*+(?:"[^"]*+"|[\w.-]++)\s*+,\s*+){0,8}"(?:leader|fields)"\s*+:'
)
_PART_OF_RECORD = re.compile(r'"(?:leader|fields|subfields)"')
_CONTROL_NUMBER = re.compile(rb'"001"\s*:\s*"([^"]{1,80})"')
_DECODER = json.JSONDecoder(strict=False)


def cut(data: bytes) -> int:
    """Where the last record starts, or 0."""
    for start in max(0, len(data) - (1 << 16)), 0:
        if starts := [match.start() for match in RECORD_START.finditer(data, start)]:
            return starts[-1]
    return 0


def is_complete(head: bytes, tail: bytes) -> bool:
    """An array has to be closed."""
    return not head.lstrip().startswith(b"[") or tail.rstrip(b" \t\r\n\0\x1a").endswith(b"]")


def findings(chunk: Chunk) -> Iterator[Finding]:
    data = chunk.data
    starts = [match.start() for match in RECORD_START.finditer(data)]
    yield from _remains(data, 0, starts[0] if starts else len(data))
    for start, following in pairwise([*starts, len(data)]):
        end = start + _length(data[start:following])
        yield start, end, attempt(lambda raw: _read(raw, chunk.encoding), data[start:end], _CONTROL_NUMBER)
        yield from _remains(data, end, following)


def _length(raw: bytes) -> int:
    """Where the object ends. Latin-1 keeps positions in bytes, and cannot fail on what follows the object."""
    try:
        return _DECODER.raw_decode(raw.decode("latin-1"))[1]
    except (ValueError, RecursionError):
        return len(raw.rstrip(b" \t\r\n,"))


def _remains(data: bytes, start: int, end: int) -> Iterator[Finding]:
    """Between records there are only brackets and commas, unless a record has lost its start."""
    rest = data[start:end]
    if _PART_OF_RECORD.search(rest.decode("latin-1")) or re.search(rb"\{\s*(\"\w*\"?\s*)?\Z", rest):
        yield start, end, numbered(Rejected("the start of the record is damaged or cut off"), rest, _CONTROL_NUMBER)


def _read(raw: bytes, encoding: str | None) -> Record:
    try:
        record = _DECODER.decode(decode(raw, None if encoding == "marc8" else encoding))
    except RecursionError:
        raise Rejected("the JSON is nested too deeply") from None
    except ValueError as error:
        raise Rejected(f"the JSON is not well-formed: {getattr(error, 'msg', error)}") from None
    try:
        notices: list[Notice] = []
        fields = [_field(tag, content, notices) for field in record["fields"] for tag, content in field.items()]
        return assemble(_text(record.get("leader") or ""), fields, notices)
    except (AttributeError, KeyError, TypeError):
        raise Rejected("the JSON does not have the structure of MARC-in-JSON") from None


def _field(tag: str, content: Any, notices: list[Notice]) -> RawField:
    if not isinstance(content, dict):
        return tag, _text(content)
    subfields = [(code, _text(value)) for subfield in content["subfields"] for code, value in subfield.items()]
    return tag, data_field(_text(content.get("ind1")), _text(content.get("ind2")), subfields, notices)


def _text(value: object) -> str:
    if isinstance(value, dict | list):
        raise TypeError(value)
    return "" if value is None else str(value)
