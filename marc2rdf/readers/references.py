"""Numeric character references, which stand for the characters that MARC-8 or a local system could not store."""

import re

REFERENCE = re.compile(r"&#(?:[xX]([0-9A-Fa-f]{2,6})|([0-9]{2,7}));")
#: Web pages write these numbers for the quotes and dashes of cp1252. DNB means its non-sort markers by 152 and 156.
_AMBIGUOUS = set(range(128, 160)) - {152, 156}


def referenced(reference: re.Match[str]) -> str:
    """The character, or the reference as it is written if that could be a delimiter, is none, or is not certain."""
    point = int(reference[1], 16) if reference[1] else int(reference[2])
    is_character = 0x20 <= point < 0xD800 or 0xE000 <= point <= 0x10FFFF
    return chr(point) if is_character and (reference[1] or point not in _AMBIGUOUS) else reference[0]


def with_references(text: str) -> bytes:
    """Text as MARC-8, with a reference for all that is not ASCII."""
    return re.sub(r"[^\x00-\x7f]", lambda match: f"&#x{ord(match[0]):04X};", text).encode("ascii")
