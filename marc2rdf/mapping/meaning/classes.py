"""Class numbers: their captions, and which of them are DDC numbers or DNB's subject categories."""

import re
from collections import Counter
from functools import cache

from marc2rdf.vocabulary import table

#: DNB gives a resource up to three categories, so this many of one main class were not chosen for it.
_WHOLE_CLASS = 5
_DDC_NUMBER = re.compile(r"[0-9]{3}(?:\.[0-9]+)?")
_DDC_SOURCE = re.compile(r"(?i)ddc|dewey")
_EDITION = re.compile(r"(?<![0-9])[0-9]{1,2}(?![0-9])")
_WORD = re.compile(r"[^\W\d_A-Z]{3}")
#: A colon inside a notation, as in UDC's 17:7, has no blank after it, or no word.
_CAPTIONED = re.compile(r"([^\s:]+(?: [0-9]\S*)?): (?:\1(?: |$))?(.*[^\W\d_]{2}.*|)")
#: Without a colon, only a BISAC code or a number before a word can be told from a notation with a blank in it.
_CAPTIONED_BY_BLANK = r"([A-Z]{3}[0-9]{6}|[0-9][0-9.]+(?= (?:- )?[^\W\d_][a-zäöüß]{3}[^*]*$)) (?:- )?(\D.*)"


def captioned(text: str) -> tuple[str | None, str | None]:
    """The notation and the caption of "1421: Ratgeber". Words without a digit are a caption alone."""
    if (match := _CAPTIONED.fullmatch(text)) and not is_words(match[1]):
        return match[1], match[2] or None
    if " " in text and (match := re.fullmatch(_CAPTIONED_BY_BLANK, text)):
        return match[1], match[2]
    return (None, text) if is_words(text) else (text, None)


def is_words(text: str) -> bool:
    return bool(_WORD.search(text)) and not any(map(str.isdigit, text.partition(" ")[0]))


def is_ddc(scheme: str) -> bool:
    return bool(_DDC_SOURCE.match(scheme))


def ddc_iri(notation: str, source: str) -> str | None:
    """Without segmentation marks, and in the edition that `source` names, as in "23/ger" or "ddc 23"."""
    number = notation.replace("/", "").replace("'", "")
    if not _DDC_NUMBER.fullmatch(number):
        return None
    edition = _EDITION.search(source)
    return f"http://dewey.info/class/{number}/" + (f"e{edition[0]}/" if edition else "")


def from_concordance(categories: list[str]) -> list[str]:
    """Those that only stand for one of DNB's groups before 2004, as all literatures, 810 to 890, do for fiction.

    The main class itself, such as 900 for history, is true of the resource.
    """
    if len(categories) < _WHOLE_CLASS:
        return []
    divisions = [each for each in categories if each in subject_categories() and each[1:] != "00"]
    counts = Counter(each[0] for each in divisions)
    return [each for each in divisions if counts[each[0]] >= _WHOLE_CLASS]


@cache
def subject_categories() -> frozenset[str]:
    """Those that follow the DDC. Until 2003 DNB had other lists under the same name."""
    return frozenset(row["code"] for row in table("subject-categories"))
