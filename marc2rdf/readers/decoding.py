"""Bytes to text, and what becomes of bytes that are not valid."""

from marc2rdf.record import SUBFIELD


class BadByte(Exception):
    def __init__(self, encoding: str, raw: bytes, position: int) -> None:
        before = raw[max(0, position - 20) : position].decode("ascii", "ignore").rpartition(SUBFIELD)[2]
        super().__init__(f"byte 0x{raw[position]:02X} after {before!r} is not valid {encoding}")


def decode(raw: bytes, encoding: str | None, replace: bool) -> str:
    """With `replace`, a bad byte becomes U+FFFD; without, it raises BadByte."""
    try:
        return raw.decode(encoding or "utf-8", "replace" if replace else "strict")
    except UnicodeDecodeError as error:
        raise BadByte(encoding or "UTF-8", raw, error.start) from None
