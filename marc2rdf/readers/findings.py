"""What comes out of a reader: records, rejections and the messages of servers."""

import re
from collections.abc import Callable
from typing import NamedTuple

from marc2rdf.readers.chunk import LARGEST_RECORD, MEBIBYTE, Chunk
from marc2rdf.readers.decoding import BadByte
from marc2rdf.record import Record

_OTHER_ENCODING = "if the file is in another encoding, such as marc-8 or latin-1, name it with --encoding"


class Rejected(Exception):
    """A record cannot be read for certain."""

    def __init__(self, cause: str, control_number: str = "") -> None:
        super().__init__(cause)
        self.control_number = control_number


class Foreign(Rejected):
    """A record in another format than MARC 21, which the cause names."""


class ServerMessage(NamedTuple):
    """An SRU diagnostic or OAI-PMH error."""

    text: str
    failure: bool = True


#: Start and end in the chunk, and what stands there.
Finding = tuple[int, int, Record | Rejected | ServerMessage]


def attempt(
    read: Callable[[bytes, bool], Record], raw: bytes, number: re.Pattern[bytes], chunk: Chunk
) -> Record | Rejected:
    """Read one record. `read` is told whether to replace bad bytes. If it fails, `number` finds the record's 001."""
    try:
        if len(raw) > LARGEST_RECORD:
            raise Rejected(f"the record is larger than the limit of {LARGEST_RECORD // MEBIBYTE} MiB")
        try:
            return read(raw, False)
        except BadByte as bad:
            if not chunk.replace_bad_bytes:
                raise Rejected(f"{bad}; {_OTHER_ENCODING}, or else keep the record with --replace-bad-bytes") from None
            record = read(raw, True)
            record.notices = [*record.notices, ("bad bytes replaced", f"{bad} and became U+FFFD; {_OTHER_ENCODING}")]
            return record
    except Rejected as rejection:
        return numbered(rejection, raw, number)


def note_open_line(result: Record | Rejected, end: int, chunk: Chunk) -> None:
    """In a form with a field a line, the only sign of a file that is cut off is a last line that does not end."""
    is_last = chunk.last and end == len(chunk.data)
    if is_last and isinstance(result, Record) and not chunk.data.rstrip(b" \t\0\x1a").endswith((b"\n", b"\r")):
        result.notices = [*result.notices, ("no line end after the last field", "the file may be cut off")]


def numbered(rejection: Rejected, raw: bytes, number: re.Pattern[bytes]) -> Rejected:
    if match := number.search(raw):
        rejection.control_number = match[1].decode("utf-8", "replace").strip()
    return rejection
