"""The periods that 045 codes, in words."""

import re

from marc2rdf.mapping.field import Field

_CODE = re.compile(r"([a-y])([0-9-])([a-y])([0-9-])")
_FORMATTED = re.compile(r"([cd])([0-9]{4})([0-9]{2})?([0-9]{2})?([0-9]{2})?")


def in_field(field: Field) -> list[tuple[str, str | None]]:
    """Each period as the field has it, and in words if it is well formed."""
    periods = [(code, _coded(code)) for code in field.all("a")]
    dates = [
        (text, _formatted(text) if code == "b" else _ancient(text)) for code, text in field.subfields if code in "bc"
    ]
    if field.indicator1 == "2" and len(dates) == 2:
        (first, start), (last, end) = dates
        dates = [(f"{first}/{last}", f"{start} to {end}" if start and end else None)]
    return periods + dates


def _coded(code: str) -> str | None:
    """Two letters with a digit each: a millennium and century before our era, else a century and decade."""
    if not (match := _CODE.fullmatch(code)):
        return None
    start, end = _bounds(match[1], match[2])[0], _bounds(match[3], match[4])[1]
    if start > end:
        return None
    return f"until {_year(end)}" if match[1] == "a" else f"{_year(start)} to {_year(end)}"


def _bounds(letter: str, digit: str) -> tuple[int, int]:
    """Years before our era are negative."""
    place = ord(letter) - ord("e")
    if letter == "a":
        return -3000, -3000
    first, step = (place * 100, 10) if place >= 0 else (place * 1000 + 1, 100)
    start, length = (first, step * 10) if digit == "-" else (first + int(digit) * step, step)
    return start or 1, start + length - 1 or -1


def _year(year: int) -> str:
    return str(year) if year > 0 else f"{-year} B.C."


def _formatted(text: str) -> str | None:
    if not (match := _FORMATTED.fullmatch(text)):
        return None
    day = "-".join(filter(None, [str(int(match[2])), match[3], match[4]]))
    return day + (f" {match[5]}:00" if match[5] else "") + (" B.C." if match[1] == "c" else "")


def _ancient(text: str) -> str | None:
    return f"{text} B.C." if text.isdigit() else None
