"""Original script: pairing 880 with its field, and tagging text that is not Latin."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from marc2rdf.record import SUBFIELD, RawField
from marc2rdf.terms import literal

_LINKAGE = re.compile("\x1f6[\u200e\u200f ]*([0-9]{3})-([0-9]+)(?:/([^/\x1f]*))?")
_ISO_15924 = re.compile("[A-Za-z]{4}")
_MARC8_SCRIPTS = {"(3": "Arab", "(4": "Arab", "(N": "Cyrl", "(Q": "Cyrl", "(S": "Grek", "(2": "Hebr"}
#: The first word of a letter's Unicode name.
_SCRIPT_BY_NAME = {
    "ARABIC": "Arab", "ARMENIAN": "Armn", "BENGALI": "Beng", "CJK": "Hani", "CYRILLIC": "Cyrl", "DEVANAGARI": "Deva",
    "ETHIOPIC": "Ethi", "GEORGIAN": "Geor", "GREEK": "Grek", "GUJARATI": "Gujr", "GURMUKHI": "Guru", "HANGUL": "Kore",
    "HEBREW": "Hebr", "HIRAGANA": "Jpan", "KANNADA": "Knda", "KATAKANA": "Jpan", "KHMER": "Khmr", "LAO": "Laoo",
    "MALAYALAM": "Mlym", "MONGOLIAN": "Mong", "MYANMAR": "Mymr", "SINHALA": "Sinh", "SYRIAC": "Syrc", "TAMIL": "Taml",
    "TELUGU": "Telu", "THAI": "Thai", "TIBETAN": "Tibt",
}  # fmt: skip
_NEUTRAL = ("LATIN", "MODIFIER", "FEMININE", "MASCULINE", "MICRO", "SCRIPT", "FULLWIDTH")
#: What says which entity or record a field means. An 880 often leaves it to its partner.
_LINK_CODES = "0124wD"


class Pair(NamedTuple):
    """A field, and the same field in other scripts."""

    tag: str
    data: str
    alternates: list[str]


def paired(fields: list[RawField]) -> list[Pair]:
    """The fields in order, each 880 with its partner. One that has none stands alone, under the tag that it names."""
    partners: dict[tuple[str, int], Pair] = {}
    pairs = [Pair(tag, data, []) for tag, data in fields if tag != "880"]
    for pair in pairs:
        if (link := _LINKAGE.search(pair.data)) and int(link[2]):
            partners.setdefault((pair.tag, int(link[2])), pair)
    for tag, data in fields:
        if tag == "880":
            link = _LINKAGE.search(data)
            if link and (partner := partners.get((link[1], int(link[2])))):
                partner.alternates.append(_completed(data, partner))
            else:
                pairs.append(Pair(link[1] if link and link[1] >= "010" else tag, data, []))
    return pairs


def _completed(data: str, partner: Pair) -> str:
    own = data.split(SUBFIELD)[1:]
    codes = _LINK_CODES + ("j" if partner.tag[1:] == "11" else "e" if partner.tag[0] in "17" else "")
    inherited = [part for part in partner.data.split(SUBFIELD)[1:] if part and part[0] in codes]
    return SUBFIELD.join([partner.data[:2], *inherited, *(part for part in own if part not in inherited)])


def tagger(data: str) -> Callable[[str], str]:
    """How to make literals of a field that has `$6`."""
    link = _LINKAGE.search(data)
    code = (link[3] or "").strip("\u200e\u200f ") if link else ""
    declared = code.title() if _ISO_15924.fullmatch(code) else _MARC8_SCRIPTS.get(code)
    script = declared if declared and declared != "Latn" else _script_of(data)
    # A stray Greek letter does not make a romanised field Greek.
    if not script or (
        script != declared and _is_mostly_latin(data) and (declared or code == "(B" or (link and link[1] == "880"))
    ):
        return literal
    return lambda text: f"{literal(text)}@und-{script}" if _script_of(text) else literal(text)


def written_like(data: str, versions: list[str]) -> str | None:
    """Among the versions of another field, the first that is romanised if this one is, or else is not."""
    return next((each for each in versions if _is_mostly_latin(each) == _is_mostly_latin(data)), None)


def _letters(text: str) -> Counter[str]:
    return Counter(unicodedata.name(letter, "LATIN").split()[0] for letter in text if letter.isalpha())


def _script_of(text: str) -> str | None:
    if text.isascii():
        return None
    names = [name for name, _ in _letters(text).most_common() if name not in _NEUTRAL]
    found = [_SCRIPT_BY_NAME.get(name, "Zyyy") for name in names]
    # Japanese and Korean use Han characters too.
    return next((script for script in ("Jpan", "Kore") if script in found), found[0] if found else None)


def _is_mostly_latin(data: str) -> bool:
    texts = (part[1:] for part in data.split(SUBFIELD)[1:] if part[:1].isalpha() and part[0] not in "eijw")
    letters = _letters("".join(texts))
    return letters["LATIN"] * 4 > letters.total() * 3
