"""Years and dates, as the lexical forms of XML Schema."""

import re
from datetime import date
from typing import NamedTuple

from marc2rdf.caching import Memo

_YEAR = re.compile(r"(?<![0-9])(?:1[0-9]|2[01])[0-9]{2}(?![0-9])")
_UNCERTAIN = re.compile(r"(?i)\A\W*-\s*\d|\b(?:between|zwischen|not (?:before|after)|nicht (?:vor|nach)|or|oder)\b")
_CLOSED_RANGE = re.compile(rf"[\[c© ]*({_YEAR.pattern})[?\] ]*[-–][\[c© ]*({_YEAR.pattern})[?\]. ]*")
_MOMENT = re.compile("[0-9]{8}(?:[01][0-9]|2[0-3])[0-5][0-9][0-5][0-9]")
_CORRECTION = re.compile(r"i\. ?e\.|d\. ?h\.")


class Years(NamedTuple):
    issued: str | None = None
    ended: str | None = None
    copyrighted: str | None = None
    original: str | None = None


def _coded_years(code: str) -> Years:
    kind, first, second = code[:1], _year(code[1:5]), _year(code[5:9])
    if kind in ("b", "n") or (kind == "q" and first != second):
        return Years()
    return Years(
        first,
        second if kind in ("d", "m", "i", "k") else None,
        second if kind == "t" else None,
        second if kind == "r" else None,
    )


def _year(text: str) -> str | None:
    return text if len(text) == 4 and text.isascii() and text.isdigit() and text not in ("0000", "9999") else None


#: What 008/06-14 says.
CODED_YEARS = Memo(_coded_years)


def _year_in(text: str) -> str | None:
    """The year in a transcribed date such as `[2009?]` or `c1999`, unless it is only a bound."""
    if _UNCERTAIN.search(text):
        return None
    if not (match := _YEAR.search(_CORRECTION.split(text)[-1]) or _YEAR.search(text)):
        return None
    # A year of another calendar is followed by ours in brackets: 1380 [1960].
    supplied = _YEAR.search(text.partition("[")[2])
    return supplied[0] if supplied and abs(int(supplied[0]) - int(match[0])) > 500 else match[0]


def last_year(text: str) -> str | None:
    """The end of a closed range such as `1964-1999`. Angle brackets mark dates that are not final."""
    match = _CLOSED_RANGE.fullmatch(text)
    return match[2] if match and match[1] <= match[2] else None


def _day(text: str) -> str | None:
    """From yyyymmdd or yyyy-mm-dd."""
    try:
        return date.fromisoformat(text).isoformat() if text.replace("-", "").isdigit() and text[:4] != "9999" else None
    except ValueError:
        return None


year_in = Memo(_year_in).__getitem__
day = Memo(_day).__getitem__


def moment(text: str) -> str | None:
    """From 005, without its tenths of a second if they are 0, which is how stores give it back."""
    if not _MOMENT.match(text) or not (date_part := day(text[:8])):
        return None
    whole = f"{date_part}T{text[8:10]}:{text[10:12]}:{text[12:14]}"
    return f"{whole}.{text[15]}" if len(text) == 16 and text[14] == "." and "1" <= text[15] <= "9" else whole


def day_entered(yymmdd: str, changed: str) -> str | None:
    """From 008/00-05. MARC began in the 1960s, and no record was entered after its last change."""
    recent = yymmdd[:2] < "66" and not "1900" < changed[:4] < f"20{yymmdd[:2]}"
    return day(("20" if recent else "19") + yymmdd)
