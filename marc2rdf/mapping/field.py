"""A field as rules see it: parsed, with clean text."""

import re
from collections.abc import Callable
from unicodedata import normalize

from marc2rdf.mapping.isbd import without_isbd
from marc2rdf.mapping.text import tidy
from marc2rdf.record import SUBFIELD

#: These hold links and codes, whose last character is never ISBD punctuation.
_UNPUNCTUATED = "u68"


class Field:
    """`tag`, `indicator1`, `indicator2` and `subfields`, a list of code and text; for a control field, `data`.

    `get(code)` is the text of the first such subfield, or None. Empty subfields are left out.
    """

    __slots__ = ("data", "get", "indicator1", "indicator2", "subfields", "tag")
    get: Callable[[str], str | None]
    subfields: list[tuple[str, str]]

    def __init__(self, tag: str, data: str, isbd: bool = False, warn: Callable[[str, str], None] | None = None) -> None:
        self.tag = tag
        self.data = data
        if tag < "010" or tag == "LDR":
            self.indicator1 = self.indicator2 = " "
            self.subfields = []
            self.get = _NO_SUBFIELDS
            return
        parts = data.split(SUBFIELD)
        if len(parts[0]) != 2:
            parts = _with_indicators(tag, data, warn).split(SUBFIELD)
        self.indicator1, self.indicator2 = parts[0][0], parts[0][1]
        parts[0] = ""
        # Most fields need no cleaning, and a few looks at the whole field are quicker than one at each subfield.
        spaced = " ".join(parts)
        if "  " in spaced or "<" in spaced or not spaced.isprintable() or "\ufffd" in spaced or spaced.endswith(" "):
            parts = _cleaned(tag, parts, warn)
        subfields = self.subfields = []
        first: dict[str, str] = {}
        for part in parts:
            if text := part[1:].lstrip():
                code = part[0]
                if not part.isascii():
                    text = normalize("NFC", text)
                    if code > "~" and warn:
                        warn("invalid subfield code", f"{code!r} in {tag}, before {text[:40]!r}")
                if isbd and code not in _UNPUNCTUATED and not (text := without_isbd(text)):
                    continue
                subfields.append((code, text))
                if code not in first:
                    first[code] = text
        self.get = first.get

    def all(self, codes: str) -> list[str]:
        """The texts of the subfields with any of these codes, in field order."""
        return [text for code, text in self.subfields if code in codes]


_NO_SUBFIELDS = dict[str, str]().get


def _with_indicators(tag: str, data: str, warn: Callable[[str, str], None] | None) -> str:
    head, mark, rest = data.partition(SUBFIELD)
    if not head[2:].strip():
        return head[:2].ljust(2) + SUBFIELD + rest
    if warn:
        warn("text outside a subfield", f"in {tag}, read as $a")
    indicators, text = (head[:2], head[2:]) if re.match(r"[ \d#]{2}", head) else ("  ", head)
    return f"{indicators}{SUBFIELD}a{text}{mark}{rest}"


def _cleaned(tag: str, parts: list[str], warn: Callable[[str, str], None] | None) -> list[str]:
    for part in parts:
        if warn and "\ufffd" in part[1:]:
            warn("text was damaged before it got here", f"{tag} ${part[0]} has U+FFFD in {tidy(part[1:61])!r}")
    return [part[:1] + tidy(part[1:]) for part in parts]


def marc_key(tag: str, data: str) -> str:
    """A whole field as one line of text: tag, indicators, and `$` before each subfield."""
    if SUBFIELD not in data or tag < "010":
        return f"{tag} {tidy(data)}".rstrip()
    field = Field(tag, data)
    indicators = "".join(tidy(indicator) or " " for indicator in (field.indicator1, field.indicator2))
    subfields = "".join(f"${tidy(code)}{text.replace('$', '{dollar}')}" for code, text in field.subfields)
    return normalize("NFC", tag + indicators + subfields).rstrip()
