"""Text as the search compares it: whatever its case, its diacritics, or the way its umlauts are spelt."""

import re
import unicodedata
from collections.abc import Iterable

from marc2rdf.caching import Memo
from marc2rdf.mapping.meaning.numbers import has_right_check_digit, with_ean_check_digit

_SPELT_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "å": "aa"})
_WITHOUT_STROKE = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ı": "i", "æ": "ae", "œ": "oe", "ʹ": "", "ʺ": "", "ʻ": "", "ʼ": ""}
)
#: These scripts have no blanks between words, so each character is one.
_UNSPACED = "\u0e00-\u0e7f\u3040-\u30ff\u3400-\u9fff"
_WORD = re.compile(f"[{_UNSPACED}]|[^\\W_{_UNSPACED}]+")
_HYPHEN_IN_NUMBER = re.compile(r"-(?<=\d-)(?=[\dx])")
#: What people type or paste before a number.
_CAPTION = re.compile(r"(?:\b(?:isbn|issn|idn|gnd|dnb|doi):? ?|\(de-588\)|https?://d-nb\.info/(?:gnd/)?)(?=\d[\d-])")
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")
_MOST_WORDS = 20
_LONGEST_SORT_KEY = 60


def _bare(character: str) -> str:
    decomposed = unicodedata.normalize("NFKD", character.translate(_WITHOUT_STROKE))
    return "".join(each for each in decomposed if not unicodedata.category(each).startswith("M"))


_BARE = Memo(_bare)


def _words(text: str) -> list[str]:
    if not text.isascii():
        text = _NOT_ASCII.sub(lambda match: _BARE[match[0]], text)
    return _WORD.findall(text)


def _folded(text: str) -> str:
    return unicodedata.normalize("NFC", text).casefold()


def indexed(texts: Iterable[str]) -> str:
    """Müller is found as muller and as mueller, and 3-00-000000-3 as 3000000003 too."""
    # SQLite cuts ASCII into words by itself.
    parts = _folded(" ".join(texts)).split()
    return " ".join([part if part.isascii() and "-" not in part else _FORMS[part] for part in parts])


def _forms(part: str) -> str:
    forms = dict.fromkeys((part, part.translate(_SPELT_OUT), _HYPHEN_IN_NUMBER.sub("", part)))
    return " ".join(forms if part.isascii() else _words(" ".join(forms)))


_FORMS = Memo(_forms, size=50_000)


def sort_key(text: str) -> str:
    return " ".join(_words(_folded(text[:_LONGEST_SORT_KEY])))


def match_expressions(query: str) -> list[str]:
    """For SQLite's full-text search, one for each word. The longer ones also match the start of a word."""
    terms = []
    for part in _HYPHEN_IN_NUMBER.sub("", _CAPTION.sub("", _folded(query))).split()[:_MOST_WORDS]:
        is_isbn10 = re.fullmatch("[0-9]{9}[0-9x]", part) and has_right_check_digit(part.upper())
        other = with_ean_check_digit(f"978{part[:9]}") if is_isbn10 else part.translate(_SPELT_OUT)
        forms = dict.fromkeys(" AND ".join(map(_term, _words(form)[:_MOST_WORDS])) for form in (part, other))
        if any(forms):
            terms.append("(" + " OR ".join(f"({form})" for form in forms if form) + ")")
    return terms


def _term(word: str) -> str:
    return f'"{word}"' + "*" * (len(word) >= 3 and not word.isdigit())
