"""What comes out of a reader: records, rejections and the messages of servers."""

import re
from collections.abc import Callable
from typing import NamedTuple

from marc2rdf.readers.chunk import LARGEST_RECORD, MEBIBYTE
from marc2rdf.record import SUBFIELD, Record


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


def attempt(read: Callable[[bytes], Record], raw: bytes, number: re.Pattern[bytes]) -> Record | Rejected:
    """Read one record. If that fails, `number` finds its 001 for the message."""
    try:
        if len(raw) > LARGEST_RECORD:
            raise Rejected(f"the record is larger than the limit of {LARGEST_RECORD // MEBIBYTE} MiB")
        return read(raw)
    except Rejected as rejection:
        return numbered(rejection, raw, number)


def numbered(rejection: Rejected, raw: bytes, number: re.Pattern[bytes]) -> Rejected:
    if match := number.search(raw):
        rejection.control_number = match[1].decode("utf-8", "replace").strip()
    return rejection


def decode(raw: bytes, encoding: str | None) -> str:
    try:
        return raw.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        raise undecodable(encoding or "UTF-8", raw, error.start) from None


def undecodable(encoding: str, raw: bytes, position: int) -> Rejected:
    before = raw[max(0, position - 20) : position].decode("ascii", "ignore").rpartition(SUBFIELD)[2]
    return Rejected(
        f"byte 0x{raw[position]:02X} after {before!r} is not valid {encoding}; "
        "if the file is in another encoding, such as marc-8 or latin-1, name it with --encoding"
    )
