"""MARC-8 to Unicode, on pymarc's code tables.

pymarc's own decoder drops the non-sort markers and turns unknown bytes into blanks, which would lose text silently.
"""

import re
import unicodedata
from functools import cache

from marc2rdf.readers.decoding import BadByte
from marc2rdf.readers.references import REFERENCE, referenced, with_references

_ASCII, _ANSEL, _EAST_ASIAN = 0x42, 0x45, 0x31
_ESCAPE = re.compile(rb"\x1b(?:(?P<short>[gbps])|(?:(?P<upper>\$?[)\-])|\$?[(,]|\$)!?(?P<set>[1-4BENQS]))")
_UNKNOWN_SET = (b"\x1b(", b"\x1b)", b"\x1b$", b"\x1b,", b"\x1b-")
_MARKERS = {0x88: "\x98", 0x89: "\x9c", 0x8D: "\u200d", 0x8E: "\u200c"}
#: What Latin-1 text hardly has: an umlaut, acute, grave, circumflex or macron before a vowel (èu, âe, áa, ãi, åo),
#: a cedilla before c, £ or © before a digit, a ligature, non-sort markers, or an escape to another set.
_SURE_SIGN = re.compile(
    rb"(?i)[\xe8\xe2][aeiou]|\xe1[ae]|\xe3[aiu]|\xe5[aou]|\xf0c|[\xb9\xc3] ?\d|\xeb[a-z]\xec|\x88[ -~]+\x89|\x1b[($]"
)
#: A diacritic on a blank, on punctuation or on nothing: what Latin-1 looks like when read as MARC-8.
STRAY_MARK = re.compile(r"(?:^|[^\w\u0300-\u036f\ufe20-\ufe23]|\d)[\u0300-\u036f]|[b-df-hj-mp-tw-z][\u0303\u0332]")


@cache
def _character_sets() -> dict[int, dict[int, tuple[int, int]]]:
    """Code point and whether it combines, keyed without the high bits: any set can be in either half."""
    from pymarc.marc8_mapping import CODESETS, ODD_MAP

    sets = {
        name: {code & 0x7F7F7F: entry for code, entry in codes.items() if code not in _MARKERS}
        for name, codes in CODESETS.items()
    }
    sets[_EAST_ASIAN] |= {code: (point, 0) for code, point in ODD_MAP.items()}
    return sets


def decode(raw: bytes, replace: bool = False) -> str:
    """One field. Each subfield starts in the default character sets."""
    if raw.isascii() and b"\x1b" not in raw and b"&#" not in raw:
        return raw.decode("ascii")
    return "\x1f".join(_decode_subfield(subfield, replace) for subfield in raw.split(b"\x1f"))


def switches_set(text: str) -> bool:
    """Whether Unicode text has an escape sequence. That back to ASCII does not count: it may be any word with an s."""
    return "\x1b" in text and any(escape["short"] != b"s" for escape in _ESCAPE.finditer(with_references(text)))


def is_plainly_marc8(fields: list[bytes]) -> bool:
    """For fields that are not valid UTF-8: whether they can be neither damaged UTF-8 nor Latin-1."""
    joined = b" ".join(fields)
    if not joined.decode(errors="ignore").isascii() or not _SURE_SIGN.search(joined):
        return False
    try:
        return not any(STRAY_MARK.search(decode(field)) for field in fields)
    except BadByte:
        return False


def _decode_subfield(raw: bytes, replace: bool) -> str:
    active = [_ASCII, _ANSEL]
    text: list[str] = []
    marks: list[str] = []  # MARC-8 puts diacritics before their letter, Unicode after it
    position = 0
    while position < len(raw):
        byte = raw[position]
        if byte == 0x1B and (escape := _ESCAPE.match(raw, position)):
            name = (escape["short"] or escape["set"])[0]
            active[bool(escape["upper"])] = _ASCII if name == ord("s") else name
            position = escape.end()
            continue
        if byte == 0x26 and (reference := REFERENCE.match(raw[position : position + 11].decode("latin-1"))):
            character, width = referenced(reference), len(reference[0])
            if character.isascii():  # it waits for the step that all forms share, lest it form another reference there
                character = reference[0]
            # A diacritic that is written as a reference follows its letter, unless others are still waiting for it.
            combines = bool(marks and unicodedata.combining(character[0]))
        else:
            entry, width = _entry_at(raw, position, active)
            if entry is None and not replace:
                raise BadByte("MARC-8", raw, position)
            character, combines = (chr(entry[0]), bool(entry[1])) if entry else ("\ufffd", False)
        position += width
        if combines:
            marks.append(character)
        else:
            text += character, *marks
            marks.clear()
    return "".join(text + marks)


def _entry_at(raw: bytes, position: int, active: list[int]) -> tuple[tuple[int, int] | None, int]:
    """The code point and whether it combines, or None for a bad byte; and how many bytes that takes."""
    byte = raw[position]
    if byte in _MARKERS:
        return (ord(_MARKERS[byte]), 0), 1
    if byte <= 0x20 or byte == 0x7F:
        # Control characters pass, but not an escape to a set that is not known.
        return None if raw.startswith(_UNKNOWN_SET, position) else (byte, 0), 1
    if byte & 0x7F <= 0x20:
        return None, 1
    name = active[byte >> 7]
    width = 3 if name == _EAST_ASIAN else 1
    return _character_sets()[name].get(int.from_bytes(raw[position : position + width]) & 0x7F7F7F), width
