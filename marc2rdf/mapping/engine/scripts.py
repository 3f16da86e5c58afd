"""Original script: pairing 880 with its field, and tagging text that is not Latin."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Container

from marc2rdf.mapping.field import Field
from marc2rdf.mapping.record_view import RecordView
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


#: The same field in other scripts.
Alternates = dict[RawField, list[str]]


def paired(fields: list[RawField], mapped_tags: Container[str]) -> tuple[list[RawField], Alternates]:
    """The fields without the 880s that have a partner. One that has none stands alone, under the tag that it names."""
    primary = [raw for raw in fields if raw[0] != "880"]
    partners: dict[tuple[str, int], RawField] = {}
    for raw in primary:
        if (link := _LINKAGE.search(raw[1])) and int(link[2]):
            partners.setdefault((raw[0], int(link[2])), raw)
    alternates: Alternates = {}
    for tag, data in fields:
        if tag != "880":
            continue
        link = _LINKAGE.search(data)
        if not link or not (partner := partners.get((link[1], int(link[2])))):
            primary.append((link[1] if link and link[1] >= "010" else tag, data))
        elif partner[0] in mapped_tags:
            _add_alternate(data, alternates.setdefault(partner, []))
        else:
            primary.append((tag, _completed(data, *partner)))
    return primary, {raw: [_completed(data, *raw) for data in found] for raw, found in alternates.items()}


def _add_alternate(data: str, alternates: list[str]) -> None:
    """DNB may deliver one field as several 880s in the same script, of which only the first has `$a`."""
    linkage, _, rest = data[3:].partition(SUBFIELD)
    if alternates and alternates[-1][3:].startswith(linkage + SUBFIELD) and f"{SUBFIELD}a" not in data:
        alternates[-1] += SUBFIELD + rest
    else:
        alternates.append(data)


def _completed(data: str, tag: str, partner: str) -> str:
    own = data.split(SUBFIELD)[1:]
    codes = _LINK_CODES + ("j" if tag[1:] == "11" else "e" if tag[0] in "17" else "")
    inherited = [part for part in partner.split(SUBFIELD)[1:] if part and part[0] in codes]
    return SUBFIELD.join([partner[:2], *inherited, *(part for part in own if part not in inherited)])


class Script:
    """How a field with `$6` is written out: its literals get a script, and an 880 takes its partner's nodes."""

    def __init__(self, data: str) -> None:
        self.literal = _tagger(data)
        self.is_alternate = False
        self._made: dict[str, list[str]] = {}
        self._of_partner: dict[str, list[str]] = {}

    def as_alternate(self, partner: "Script | None" = None) -> "Script":
        self.is_alternate = True
        self._of_partner = {kind: nodes[::-1] for kind, nodes in partner._made.items()} if partner else {}
        return self

    def shared_node(self, kind: str, node: str) -> str:
        """The partner's next node of this kind, else `node`."""
        if self._of_partner.get(kind):
            return self._of_partner[kind].pop()
        self._made.setdefault(kind, []).append(node)
        return node


class ViewWithScripts(RecordView):
    """A record in which a field finds others in its own script."""

    __slots__ = ("_alternates",)

    def __init__(self, record: RecordView, alternates: Alternates) -> None:
        super().__init__(record._leader, record._fields, record._first, record._last, record._isbd, record._identity)
        self._alternates = alternates

    def written_like(self, field: Field, tags: str) -> Field | None:
        """The version that is romanised if `field` is, or else is not. An 880 does without if there is none."""
        other = super().written_like(field, tags)
        if not other or "6" not in field:
            return other
        for data in other.data, *self._alternates.get((other.tag, other.data), ()):
            if _is_mostly_latin(data) == _is_mostly_latin(field.data):
                return self._parsed(other.tag, data)
        return None if any(field.data in each for each in self._alternates.values()) else other


def _tagger(data: str) -> Callable[[str], str]:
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
