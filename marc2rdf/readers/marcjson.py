"""MARC as JSON: one object, an array or lines. Records are found by their keys, so damage stays local."""

import json
import re
from collections.abc import Iterator
from functools import partial
from itertools import pairwise

from marc2rdf.readers.chunk import Chunk
from marc2rdf.readers.decoding import decode
from marc2rdf.readers.findings import Finding, Rejected, attempt, numbered
from marc2rdf.readers.json_spellings import record_from
from marc2rdf.record import Record

#: A key that only a record has, in any spelling. Under `record`, Catmandu has a row for each field.
_RECORD_KEY = rb'"(?:(?:leader|fields|(?:control|data)_?[fF]ields?)"\s*+:|record"\s*+:\s*+\[\s*+\[)'
_SIMPLE_MEMBER = rb'"[^"]{1,40}"\s*+:\s*+(?:"[^"]*+"|[\w.-]++|\[[\d\s,]*+\])\s*+,\s*+'
#: An object whose first key, after at most a few simple ones such as an id, is a record's.
RECORD_START = re.compile(rb"\{\s*+(?:" + _SIMPLE_MEMBER + rb"){0,8}" + _RECORD_KEY)
_PART_OF_RECORD = re.compile(
    rb'"(?:leader|fields|sub[fF]ields?|(?:control|data)_?[fF]ields?)"|\[\s*"(?:LDR|\d{3})"\s*,\s*(?:".?"|null)\s*,'
)
_CONTROL_NUMBER = re.compile(rb'"001"\s*(?::|,[^\]}]{0,80}?"(?:_"\s*,|(?:data|value|content)"\s*:))\s*"([^"]{1,80})"')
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
    yield from _remains(chunk, 0, starts[0] if starts else len(data))
    for start, following in pairwise([*starts, len(data)]):
        end = start + _length(data[start:following])
        yield start, end, attempt(partial(_read, chunk.encoding), data[start:end], _CONTROL_NUMBER, chunk)
        yield from _remains(chunk, end, following)


def _length(raw: bytes) -> int:
    """Where the object ends. Latin-1 keeps positions in bytes, and cannot fail on what follows the object."""
    try:
        return _DECODER.raw_decode(raw.decode("latin-1"))[1]
    except (ValueError, RecursionError):
        return len(raw.rstrip(b" \t\r\n,"))


def _remains(chunk: Chunk, start: int, end: int) -> Iterator[Finding]:
    """Between records there are only brackets and commas, unless a record has lost its start."""
    rest = chunk.data[start:end]
    ends_open = chunk.last and end == len(chunk.data) and rest.rfind(b"{") > rest.rfind(b"}")
    if ends_open or _PART_OF_RECORD.search(rest) or re.search(rb"\{\s*(\"\w*\"?\s*)?\Z", rest):
        yield start, end, numbered(Rejected("the start of the record is damaged or cut off"), rest, _CONTROL_NUMBER)


def _read(encoding: str | None, raw: bytes, replace: bool) -> Record:
    try:
        record = _DECODER.decode(decode(raw, None if encoding == "marc8" else encoding, replace))
    except RecursionError:
        raise Rejected("the JSON is nested too deeply") from None
    except ValueError as error:
        raise Rejected(f"the JSON is not well-formed: {getattr(error, 'msg', error)}") from None
    return record_from(record)
