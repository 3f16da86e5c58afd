"""MARC-8 to Unicode, on pymarc's code tables.

pymarc's own decoder drops the non-sort markers and turns unknown bytes into blanks, which would lose text silently.
"""

import re
from functools import cache

from marc2rdf.readers.findings import undecodable

_ASCII, _ANSEL, _EAST_ASIAN = 0x42, 0x45, 0x31
_ESCAPE = re.compile(rb"\x1b(?:(?P<short>[gbps])|(?:(?P<upper>\$?[)\-])|\$?[(,]|\$)!?(?P<set>[1-4BENQS]))")
_CHARACTER_REFERENCE = re.compile(r"&#x([0-9A-Fa-f]{2,5});")
_MARKERS = {0x88: "\x98", 0x89: "\x9c", 0x8D: "\u200d", 0x8E: "\u200c"}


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


def decode(raw: bytes) -> str:
    """One field. Each subfield starts in the default character sets."""
    plain = raw.isascii() and b"\x1b" not in raw
    text = raw.decode("ascii") if plain else "\x1f".join(map(_decode_subfield, raw.split(b"\x1f")))
    return _CHARACTER_REFERENCE.sub(_referenced, text) if "&#x" in text else text


def _referenced(match: re.Match[str]) -> str:
    point = int(match[1], 16)
    return chr(point) if point >= 0x20 and not 0xD800 <= point <= 0xDFFF else match[0]


def _decode_subfield(raw: bytes) -> str:
    sets = _character_sets()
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
        width, entry = 1, None
        if byte in _MARKERS:
            entry = ord(_MARKERS[byte]), 0
        elif byte <= 0x20 and byte != 0x1B:
            entry = byte, 0
        elif byte & 0x7F > 0x20:
            name = active[byte >> 7]
            width = 3 if name == _EAST_ASIAN else 1
            entry = sets[name].get(int.from_bytes(raw[position : position + width]) & 0x7F7F7F)
        if entry is None:
            raise undecodable("MARC-8", raw, position)
        position += width
        if entry[1]:
            marks.append(chr(entry[0]))
        else:
            text += chr(entry[0]), *marks
            marks.clear()
    return "".join(text + marks)
