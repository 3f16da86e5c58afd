"""ISO 2709. Records are framed by their terminators, not their lengths, so a wrong length costs no other record."""

import re
import unicodedata
from collections.abc import Iterator
from functools import partial
from itertools import accumulate, pairwise
from struct import Struct

from marc2rdf.caching import Memo
from marc2rdf.readers import characters, marc8
from marc2rdf.readers.assembly import assemble, refuse_unimarc
from marc2rdf.readers.chunk import Chunk
from marc2rdf.readers.decoding import decode
from marc2rdf.readers.findings import Finding, Rejected, attempt
from marc2rdf.record import SUBFIELD, Notice, RawField, Record

END_OF_RECORD, END_OF_FIELD = b"\x1d", b"\x1e"
#: A leader and the first directory entry. In a directory, which is all digits, this finds nothing.
RECORD_START = re.compile(rb"[\d ]{5}[a-z ][a-zA-Z ][ -~]{3}[2 ]{2}[\d ]{5}[ -~]{3}[4 ][5 ][ -~]{2}\d{12}")
_FILLER = re.compile(rb"(?:[\s\x00\x1a\x1d]|\xef\xbb\xbf)*+")
_CONTROL_NUMBER = re.compile(rb"\A.{24}001[^\x1e]*\x1e([^\x1e\x1f]{1,80})\x1e", re.DOTALL)
_ENTRIES: Memo[int, Struct] = Memo(lambda count: Struct("3s4s5s" * count), size=256)
_LENGTH_ENTRY: Memo[int, bytes] = Memo(lambda length: b"%04d" % (length + 1), size=10_000)
_TAG: Memo[bytes, str] = Memo(bytes.decode)
_LATIN1_LETTERS = "ÄÖÜßàáâãäåçèéêëíîïñóôöøùúûü".encode("latin-1")


def cut(data: bytes) -> int:
    """Where the last whole record ends, or 0."""
    end = data.rfind(END_OF_FIELD + END_OF_RECORD)
    return end + 2 if end >= 0 else 0


def is_complete(head: bytes, tail: bytes) -> bool:
    """Nothing follows the last record in this form."""
    return True


def findings(chunk: Chunk) -> Iterator[Finding]:
    read = partial(_read, chunk.encoding)
    for start, end in _frames(chunk.data):
        yield start, end, attempt(read, chunk.data[start:end], _CONTROL_NUMBER, chunk)


def _frames(data: bytes) -> Iterator[tuple[int, int]]:
    start, size = 0, len(data)
    while start < size:
        end = data.find(END_OF_RECORD, start) + 1 or size
        if data[start : start + 5] == b"%05d" % (end - start) and data[end - 2 : end] == b"\x1e\x1d":
            yield start, end
        elif (after_filler := _after_filler(data, start)) > start:
            end = after_filler
        else:
            end = _end_of_damaged(data, start, end)
            # A record that lost its end runs into the next one.
            inner = [match.start() for match in RECORD_START.finditer(data, start + 1, end)]
            yield from pairwise([start, *inner, end])
        start = end


def _after_filler(data: bytes, start: int) -> int:
    """Skip line ends and padding, but not the blanks of a leader that has no length."""
    end = start + len(match[0]) if (match := _FILLER.match(data, start)) else start
    return (
        end - 5 if end - 5 >= start and data[end - 5 : end] == b"     " and RECORD_START.match(data, end - 5) else end
    )


def _end_of_damaged(data: bytes, start: int, end: int) -> int:
    """A terminator in the middle of a record does not end it, if the declared length leads to the real one."""
    declared = data[start : start + 5]
    if declared.isdigit() and data[end - 2 : end - 1] != END_OF_FIELD:
        declared_end = start + int(declared)
        if declared_end > end and data[declared_end - 2 : declared_end] == b"\x1e\x1d":
            return declared_end
    return end


def _read(encoding: str | None, raw: bytes, replace: bool) -> Record:
    head, *contents = raw.split(END_OF_FIELD)
    count = len(contents) - 1
    # The common case: the directory lists the fields as they stand, and all is UTF-8 as the leader says.
    if (
        encoding is None
        and 0 < count < 1000
        and len(head) == 24 + 12 * count
        and head[:5] + head[9:10] + contents[-1] == b"%05da\x1d" % len(raw)
        and head.isascii()
        and head[24:].isalnum()
    ):
        entries = _ENTRIES[count].unpack_from(head, 24)
        starts = list(entries[2::3])
        lengths = tuple(map(_LENGTH_ENTRY.__getitem__, map(len, contents)))
        if entries[1::3] == lengths[:-1] and starts == sorted(starts) and (fields := _in_utf8(entries[::3], contents)):
            leader, body = head[:24].decode(), raw[len(head) + 1 : -1]
            if head[24:].isdigit() and "^" not in leader and characters.is_ordinary(body, terminators=count):
                return refuse_unimarc(Record(leader, fields))
            return assemble(leader, fields, [])
    return _read_with_care(encoding, replace, raw, head, contents)


def _in_utf8(tags: tuple[bytes, ...], contents: list[bytes]) -> list[RawField] | None:
    try:
        return [*zip(map(_TAG.__getitem__, tags), map(bytes.decode, contents), strict=False)]
    except UnicodeDecodeError:
        return None


def _read_with_care(encoding: str | None, replace: bool, raw: bytes, head: bytes, contents: list[bytes]) -> Record:
    notices: list[Notice] = []
    if not contents or len(head) < 24:
        raise Rejected("no leader and directory found here: a fragment, or a record that is cut off")
    leader, directory = head[:24].decode("ascii", "replace"), head[24:]
    if not directory:
        raise Rejected("the record has no fields")
    entries = [directory[at : at + 12] for at in range(0, len(directory), 12)]
    if len(directory) % 12 or not all(entry[:3].isalnum() for entry in entries):
        raise Rejected("the directory is damaged")
    tail = contents.pop()
    if not tail.endswith(END_OF_RECORD):
        if len(contents) < len(entries):
            raise Rejected(f"the record is cut off after {len(contents)} of {len(entries)} fields")
        if tail.strip():
            raise Rejected("the record has no terminator, and stray bytes follow its last field")
        notices.append(("no record terminator", "all fields are there"))
    elif tail != END_OF_RECORD:
        contents.append(tail[:-1])
        notices.append(("no field terminator", "at the end of the last field"))
    if leader[:5] != f"{len(raw):05}" and tail == END_OF_RECORD:
        kind = "record over 99,999 bytes" if len(raw) > 99_999 else "wrong record length"
        notices.append((kind, f"the leader says {leader[:5]!r}, the record has {len(raw)} bytes"))
    if leader[12:17] != f"{len(head) + 1:05}" and len(head) < 99_999:
        notices.append(("wrong base address", f"the leader says {leader[12:17]!r}, the data start at {len(head) + 1}"))
    texts = _decode(leader, contents, encoding, replace, notices)
    order = _field_order(entries, contents, texts, notices)
    fields = [(entry[:3].decode(), texts[index]) for entry, index in zip(entries, order, strict=True)]
    return assemble(leader, fields, notices)


def _decode(
    leader: str, contents: list[bytes], encoding: str | None, replace: bool, notices: list[Notice]
) -> list[str]:
    joined = b" ".join(contents)
    is_utf8 = _as_utf8(joined) is not None
    if encoding and encoding != "utf-8" and is_utf8 and not joined.isascii():
        notices.append(("doubtful encoding", f"read as {encoding}, as was asked, but the record is valid UTF-8"))
    used = encoding or ("utf-8" if leader[9] == "a" else "marc8")
    if not encoding and used == "utf-8" and not is_utf8 and marc8.is_plainly_marc8(contents):
        used = "marc8"
        notices.append(("MARC-8 under a UTF-8 leader", "read as MARC-8"))
    elif not encoding and used == "marc8" and _is_mostly_utf8(joined):
        used = "utf-8"
        notices.append(("UTF-8 under a MARC-8 leader", "read as UTF-8"))
    if used != "marc8":
        return [decode(content, encoding, replace) for content in contents]
    texts = [marc8.decode(content, replace) for content in contents]
    maybe_latin1 = not encoding and joined.translate(None, _LATIN1_LETTERS).isascii()
    if maybe_latin1 and (text := next((t for t in texts if not t.isascii() and marc8.STRAY_MARK.search(t)), None)):
        shown = unicodedata.normalize("NFC", text[2:80]).replace(SUBFIELD, "$")
        notices.append(("doubtful MARC-8", f"{shown!r}; if the file is Latin-1, say so with --encoding"))
    return texts


def _as_utf8(raw: bytes) -> str | None:
    try:
        return raw.decode()
    except UnicodeDecodeError:
        return None


def _is_mostly_utf8(raw: bytes) -> bool:
    """Whether more of the characters beyond ASCII are valid UTF-8 than there are bad bytes. MARC-8 has few such."""
    text = raw.decode(errors="ignore")
    return len(text) - len(text.encode("ascii", "ignore")) > len(raw) - len(text.encode())


def _field_order(entries: list[bytes], contents: list[bytes], texts: list[str], notices: list[Notice]) -> list[int]:
    """For each directory entry, the index of the field that it means."""
    if len(entries) != len(contents):
        raise Rejected(f"the directory lists {len(entries)} fields, the record has {len(contents)}")
    declared = [(_number(entry[3:7]), _number(entry[7:])) for entry in entries]
    in_bytes = [len(content) + 1 for content in contents]
    for lengths in in_bytes, [len(text) + 1 for text in texts]:
        index_of = {
            place: index for index, place in enumerate(zip(lengths, accumulate(lengths, initial=0), strict=False))
        }
        order = [index_of.get(place, -1) for place in declared]
        if sorted(order) == list(range(len(entries))):
            if lengths is not in_bytes:
                notices.append(("lengths counted in characters", "the fields were found by their terminators"))
            return order
    # The numbers are wrong. The fields stand in directory order for certain if the entries that are still
    # right say so, or if the directory agrees with itself and the data were edited afterwards.
    actual = list(zip(in_bytes, accumulate(in_bytes, initial=0), strict=False))
    anchored = all(
        said[0] == real[0] or said[1] == real[1] or real[1] > 99_999
        for said, real in zip(declared, actual, strict=True)
    )
    consistent = all(start + length == following for (length, start), (_, following) in pairwise(declared))
    plausible = all((entry[:2] == b"00") != (text[2:3] == SUBFIELD) for entry, text in zip(entries, texts, strict=True))
    if not (anchored or (consistent and plausible)):
        raise Rejected("the directory does not match the fields")
    if actual[-1][1] <= 99_999:
        notices.append(("wrong numbers in the directory", "the fields were found by their terminators"))
    return list(range(len(entries)))


def _number(digits: bytes) -> int:
    return int(digits) if digits.isdigit() else -1
