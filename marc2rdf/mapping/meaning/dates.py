"""Years and dates, as the lexical forms of XML Schema."""

import re
from datetime import date
from typing import NamedTuple

from marc2rdf.caching import Memo

_YEAR = re.compile(r"(?<![0-9])(?:1[0-9]|2[01])[0-9]{2}(?![0-9])")
_MOMENT = re.compile("[0-9]{8}(?:[01][0-9]|2[0-3])[0-5][0-9][0-5][0-9]")
_PLAIN_PUNCTUATION = "[]©c?. "

# Few dates need these patterns, so `re` compiles them on first use.
#: A day and a month may stand between the word and its year.
_THEN_A_YEAR = r"\b(?:\W+\w+){0,3}?\W*\d{4}"
#: "Before" and "after" exclude the year that they name; "not before" and "not after" do not.
_EXCLUDING = r"(?i)(?<!not )(?<!nicht )(?<!pas )(?<!non )\b(?:before|after|vor|nach|ante|post|avant|après)\b\W*\d{4}"
_UNCERTAIN = (
    r"(?i)\A\W*-\s*\d|\A\W*\d\d[\dux-][ux-][?\] ]*-|\d\W*\b(?:or|oder|ou|od\.)\W+\d"
    r"|\b(?:between|zwischen|entre|before|after|vor|nach|ante|post|avant|après|frühestens|spätestens"
    rf"|(?:earlier|later) than|(?:früher|später) als){_THEN_A_YEAR}"
)
#: A year of the Hijra, lunar or solar.
_OTHER_CALENDAR = r"(?i)\b(?:a\.? ?h\.? ?1[0-4]\d\d|1[0-4]\d\d ?(?:a\.? ?h|h|hijri|sh?|š|هـ?|ش)(?!\w))"
_CLOSED_RANGE = rf"[\[c© ]*({_YEAR.pattern})[?\] ]*[-–][\[c© ]*({_YEAR.pattern})[?\]. ]*"
_CORRECTION = (
    r"(?i)\b(?:i\. ?e\.|d\. ?[hi]\.|das (?:heißt|heisst|ist)|that is|vielm(?:ehr|\.)|recte|richtig|eigentl(?:ich|\.)"
    r"|erschienen)"
)
#: A cataloguer's year after the printed one converts or corrects it: 2066 [2009].
_SUPPLIED = r"\A\d{4} ?(?:\[|= ?)(?=\d{4}\]?\.?\Z)"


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
        second if kind in ("d", "m", "i", "k") and (second or "") >= (first or "") else None,
        second if kind == "t" else None,
        second if kind == "r" else None,
    )


def _year(text: str) -> str | None:
    return text if len(text) == 4 and text.isascii() and text.isdigit() and text not in ("0000", "9999") else None


#: What 008/06-14 says.
CODED_YEARS = Memo(_coded_years)


def _year_in(text: str) -> str | None:
    """The year in a transcribed date such as `[2009?]` or `c1999`, unless it is only a bound."""
    if _YEAR.fullmatch(plain := text.strip(_PLAIN_PUNCTUATION)):
        return plain
    if re.search(_UNCERTAIN, text):
        return None
    text = re.sub(r"\d", lambda digit: str(int(digit[0])), text)  # Arabic and other digits
    text = re.sub(r"\[(\d\d)\](?=\d\d\b)", r"\1", re.sub(f"{_OTHER_CALENDAR}|{_SUPPLIED}", "", text))
    if not (years := _YEAR.findall(re.split(_CORRECTION, text)[-1]) or _YEAR.findall(text)):
        return None
    return str(next((year for year in years if _is_conversion(years[0], year)), years[0]))


def _year_beside_imprint(key: tuple[str, str]) -> str | None:
    coded, text = key
    if coded not in text and not "1450" < coded < "2100" and (year := _year_in(text)):
        return year
    if coded not in text or text.strip(_PLAIN_PUNCTUATION + "-") == coded:
        return coded if coded < "2200" else None
    if re.search(_EXCLUDING, text):
        return None
    if (
        re.search(_OTHER_CALENDAR, text)
        or coded >= "2200"
        or any(_is_conversion(coded, each) for each in _YEAR.findall(text))
    ):
        return _year_in(text)
    is_corrected = re.search(_CORRECTION, text) or re.search(_SUPPLIED, text)
    return (_year_in(text) or coded) if is_corrected else coded


def _is_conversion(year: str, beside: str) -> bool:
    """A year of another calendar has ours beside it: 1380 [1960]."""
    return int(beside) - int(year) > 500


_YEARS_BESIDE_IMPRINT = Memo(_year_beside_imprint)


def year_beside_imprint(coded: str, imprint_date: str) -> str | None:
    """The year of 008, unless the imprint shows it to be misprinted, of another calendar, or ruled out."""
    return _YEARS_BESIDE_IMPRINT[coded, imprint_date]


def readable(text: str) -> str:
    """yyyy, yyyymm or yyyymmdd, padded with hyphens or zeros, as ISO 8601 has it. Other text stays as it is."""
    if not (
        match := re.fullmatch(
            "([0-9]{4})((?!00)[0-9]{2})?((?!00)[0-9]{2})?(?:-*|0000|00|([0-9]{2})([0-9]{2})(.*))", text
        )
    ):
        return text
    return "-".join(filter(None, match.groups()[:3])) + (f"T{match[4]}:{match[5]}{match[6]}" if match[4] else "")


def duration(hhmmss: str) -> tuple[str, str] | None:
    """As a clock shows it, and in the canonical form of XML Schema."""
    if not re.fullmatch("[0-9]{6}|[0-9]{2}:[0-9]{2}:[0-9]{2}", hhmmss):
        return None
    hhmmss = hhmmss.replace(":", "")
    minutes, seconds = divmod(int(hhmmss[:2]) * 3600 + int(hhmmss[2:4]) * 60 + int(hhmmss[4:]), 60)
    hours, minutes = divmod(minutes, 60)
    time = "".join(f"{count}{unit}" for count, unit in zip((hours % 24, minutes, seconds), "HMS", strict=True) if count)
    lexical = "P" + (f"{hours // 24}D" if hours >= 24 else "") + (time and f"T{time}")
    return f"{hours}:{minutes:02}:{seconds:02}", "PT0S" if lexical == "P" else lexical


def last_year(text: str) -> str | None:
    """The end of a closed range such as `1964-1999`. Angle brackets mark dates that are not final."""
    match = re.fullmatch(_CLOSED_RANGE, text)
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
