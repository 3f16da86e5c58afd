"""The dates of authority records: the GND's `28.08.1749-22.03.1832`, and the EDTF of 046."""

import re
from typing import Literal, NamedTuple

from marc2rdf.mapping.meaning import dates

_GERMAN = re.compile(r"(?:(?:([0-9]{1,2}|XX)\.)?([0-9]{1,2}|XX)\.)?(v)?([0-9]{1,4})")
_ISO = re.compile(r"(-)?([0-9]{4})(?:-?([0-9]{2})(?:-?([0-9]{2}))?)?")
_UNKNOWN = re.compile(r"[X.?\s]*")


class Date(NamedTuple):
    text: str
    #: None for a date that is only approximate, which stays as it was written.
    precision: Literal["date", "gYearMonth", "gYear"] | None = None


def span(text: str) -> tuple[str, str] | None:
    """Both ends of a range, each empty if it is unknown. "ca." before a range holds for the whole of it."""
    start, hyphen, end = (part.strip() for part in text.partition("-"))
    if not hyphen or "-" in end or (end and start.startswith("ca")) or (start.endswith(".") and "Jh" in end):
        return None
    return "" if _UNKNOWN.fullmatch(start) else start, "" if _UNKNOWN.fullmatch(end) else end


def german(text: str) -> Date:
    """A year before Christ has a `v` before it."""
    match = _GERMAN.fullmatch(text)
    return (match and _exact(bool(match[3]), match[4], match[2], match[1])) or Date(text)


def iso(text: str) -> Date:
    match = _ISO.fullmatch(text)
    return (match and _exact(bool(match[1]), match[2], match[3], match[4])) or Date(text)


def _exact(before_christ: bool, year: str, month: str | None, day: str | None) -> Date | None:
    if not int(year):
        return None
    text = "-" * before_christ + year.zfill(4)
    if not month or month == "XX" or not int(month):
        return Date(text, "gYear")
    if not day or day == "XX" or not int(day):
        return Date(f"{text}-{month:0>2}", "gYearMonth") if int(month) <= 12 else None
    return Date(f"{text}-{month:0>2}-{day:0>2}", "date") if dates.day(f"{year:0>4}-{month:0>2}-{day:0>2}") else None
