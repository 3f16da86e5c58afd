"""Aleph sequential: a field a line, after the system number of its record, with `$$` before subfields."""

import re
from codecs import BOM_UTF8
from collections.abc import Iterator
from functools import partial
from itertools import pairwise, zip_longest

from marc2rdf.readers import marc8
from marc2rdf.readers.assembly import assemble, data_field
from marc2rdf.readers.chunk import Chunk
from marc2rdf.readers.decoding import decode
from marc2rdf.readers.findings import Finding, Rejected, attempt, note_open_line
from marc2rdf.record import Notice, RawField, Record

#: System number and tag. A record's first line is also found where the line before has lost its end.
_LINE_START = re.compile(rb"(?:(?<![^\r\n])|(?=\d{9} (?:FMT|LDR)   L ))(\d{9}) (\w{3})[ -~]{2} [A-Z](?![^ \r\n])")
_REST_OF_LINE = re.compile(rb"[^\r\n]*[\r\n]*")
_LINE = re.compile(r"(\d{9}) (\w{3})(.)(.) [A-Z](?: (.*))?", re.DOTALL)
_CONTROL_NUMBER = re.compile(rb"\d{9} 001   [A-Z] ([^\r\n]{1,80})")
_SUBFIELD = re.compile(r"\$\$(?!\$)")
_OPENING_TAGS = (b"FMT", b"LDR")
_FILLER = b" \t\r\n\0\x1a"


def cut(data: bytes) -> int:
    """Where the last record but one starts, or 0. Whether a line starts a record can depend on the line after it."""
    for reach in 1 << 14, len(data):
        # The first starts after a jump into the data are not certain either.
        position = max(0, len(data) - reach)
        if len(starts := _record_starts(data, position)) > (3 if position else 1):
            return starts[-2]
    return 0


def is_complete(head: bytes, tail: bytes) -> bool:
    """Nothing follows the last record in this form."""
    return True


def findings(chunk: Chunk) -> Iterator[Finding]:
    data = chunk.data
    for start, end in _frames(data):
        if data[start:end].replace(BOM_UTF8, b"").strip(_FILLER):
            result = attempt(partial(_read, chunk.encoding), data[start:end], _CONTROL_NUMBER, chunk)
            note_open_line(result, end, chunk)
            yield start, end, result


def _frames(data: bytes) -> Iterator[tuple[int, int]]:
    """A scrap without a line end after a record, such as the next one's number cut short, is not part of it."""
    for start, end in pairwise([0, *_record_starts(data), len(data)]):
        scrap = max(data.rfind(b"\n", start, end), data.rfind(b"\r", start, end)) + 1
        if start < scrap < end and data[scrap : scrap + 9].ljust(9) not in data[start:scrap]:
            yield from ((start, scrap), (scrap, end))
        else:
            yield start, end


def _record_starts(data: bytes, position: int = 0) -> list[int]:
    """Of all records but the first. One starts with a new system number, or with a second FMT or LDR under the old."""
    lines = list(_LINE_START.finditer(data, position))
    starts: list[int] = []
    number, opened, end = lines[0][1] if lines else b"", set[bytes](), position
    for line, following in zip_longest(lines, lines[1:]):
        tag = line[2]
        # One line with another number amid a record is damage to that record.
        is_new = line[1] != number and (tag in _OPENING_TAGS or not following or following[1] != number)
        if is_new or tag in opened:
            # What is no line is the new record's damaged start, unless that starts as a record does.
            is_whole = tag == b"FMT" or (tag == b"LDR" and b"FMT" not in opened)
            rest = None if is_whole else _REST_OF_LINE.match(data, end, line.start())
            starts.append(rest.end() if rest else line.start())
            number, opened = line[1], set()
        if tag in _OPENING_TAGS:
            opened.add(tag)
        end = line.end()
    return starts


def _read(encoding: str | None, raw: bytes, replace: bool) -> Record:
    notices: list[Notice] = []
    # MARC-8 passes through as Latin-1, byte for byte, and is decoded field by field.
    text = decode(raw.strip(b"\0\x1a"), "latin-1" if encoding == "marc8" else encoding, replace)
    number, lines = _lines(text.replace("\ufeff", ""), notices)
    fields: list[RawField] = []
    for tag, indicators, content in lines:
        before, *subfields = _SUBFIELD.split(content)
        if not subfields and (tag < "010" or not tag.isdigit()):
            field = content
        elif before.strip() and subfields:
            raise Rejected(f"field {tag} has text before its first subfield")
        else:
            pairs = [(subfield[0], subfield[1:]) for subfield in subfields if subfield]
            field = data_field(indicators[0], indicators[1], pairs, notices) + before.strip()
        fields.append((tag, marc8.decode(field.encode("latin-1"), replace) if encoding == "marc8" else field))
    tags = {tag for tag, _ in fields}
    if "001" not in tags:
        notices.append(("no 001", f"the system number {number} takes its place"))
        fields.insert(0, ("001", number))
    record = assemble(None, fields, notices)
    if not record.deleted and (tags.isdisjoint(("LDR", "001", "245")) or not any(map(str.isdigit, tags))):
        raise Rejected("only a fragment of a record is here, or a record that is cut off")
    return record


def _lines(text: str, notices: list[Notice]) -> tuple[str, list[tuple[str, str, str]]]:
    """The system number, and the tag, indicators and content of each field."""
    number = ""
    fields: list[tuple[str, str, list[str]]] = []
    for line in filter(str.strip, re.split(r"[\r\n]+", text)):
        match = _LINE.fullmatch(line)
        if match and match[1] == (number := number or match[1]):
            tag, content = match[2], match[5] or ""
            if content.startswith("$$9^") and fields and fields[-1][0] == tag:
                _continue_field(fields[-1][2], content)
            else:
                fields.append((tag, (match[3] + match[4]).replace("^", " "), [content]))
        elif not fields or re.search(r"^\W?\d{6}|(?:^| )L \$\$|   L ", line[:30]):
            raise Rejected(f"the line {line[:30]!r} does not start with the record's system number and a tag")
        else:
            notices.append(("wrapped line", f"{line[:30]!r} is read as part of field {fields[-1][0]}"))
            fields[-1][2].append(f" {line}")
    return number, [(tag, indicators, "".join(parts)) for tag, indicators, parts in fields]


def _continue_field(parts: list[str], content: str) -> None:
    """Aleph splits a long field: `$$9^` goes on with the next subfield, `$$9^^` inside the last, at a blank."""
    if content.startswith("$$9^^"):
        parts[-1] = parts[-1].removesuffix("^")
        parts.append(" " + content[len("$$9^^$$a") :])
    else:
        parts.append(content.removeprefix("$$9^"))
