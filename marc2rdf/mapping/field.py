"""A field as rules see it: parsed, with clean text."""

import re
from collections.abc import Callable
from unicodedata import normalize

from marc2rdf.mapping.text import tidy, without_isbd
from marc2rdf.record import SUBFIELD

_subfields = re.compile("\x1f([!-~]) ?([^\x1f]+)").findall
#: These hold links and codes, whose last character is never ISBD punctuation.
_UNPUNCTUATED = "u68"


class Field:
    """`tag`, `indicator1`, `indicator2` and `subfields`, a list of code and text; for a control field, `data`.

    `get(code)` is the text of the first such subfield, or None. Empty subfields are left out.
    """

    __slots__ = ("data", "get", "indicator1", "indicator2", "subfields", "tag")
    get: Callable[[str], str | None]

    def __init__(self, tag: str, data: str, isbd: bool = False, warn: Callable[[str, str], None] | None = None) -> None:
        self.tag = tag
        self.data = data
        subfields: list[tuple[str, str]]
        if data[2:3] != SUBFIELD:
            if tag < "010" or tag == "LDR":
                self.indicator1 = self.indicator2 = " "
                self.subfields = []
                self.get = _NO_SUBFIELDS.get
                return
            data = _with_indicators(tag, data, warn)
        self.indicator1 = data[0]
        self.indicator2 = data[1]
        # Most fields need no cleaning, and a few looks at the whole field are quicker than one at each subfield.
        spaced = data[2:].replace(SUBFIELD, " ")
        if "  " in spaced or "<" in spaced or spaced[-1] == " " or not spaced.isprintable():
            subfields = _cleaned(tag, data, warn)
        elif spaced.isascii():
            subfields = _subfields(data)
        else:
            subfields = [(code, text if text.isascii() else normalize("NFC", text)) for code, text in _subfields(data)]
            if "\ufffd" in data or len(subfields) != data.count(SUBFIELD):
                subfields = _cleaned(tag, data, warn)
        if isbd:
            stripped = ((code, text if code in _UNPUNCTUATED else without_isbd(text)) for code, text in subfields)
            subfields = [subfield for subfield in stripped if subfield[1]]
        self.subfields = subfields
        self.get = dict(subfields[::-1]).get

    def all(self, codes: str) -> list[str]:
        """The texts of the subfields with any of these codes, in field order."""
        return [text for code, text in self.subfields if code in codes]


_NO_SUBFIELDS: dict[str, str] = {}


def _with_indicators(tag: str, data: str, warn: Callable[[str, str], None] | None) -> str:
    head, mark, rest = data.partition(SUBFIELD)
    if not head[2:].strip():
        return head[:2].ljust(2) + SUBFIELD + rest
    if warn:
        warn("text outside a subfield", f"in {tag}, read as $a")
    indicators, text = (head[:2], head[2:]) if re.match(r"[ \d#]{2}", head) else ("  ", head)
    return f"{indicators}{SUBFIELD}a{text}{mark}{rest}"


def _cleaned(tag: str, data: str, warn: Callable[[str, str], None] | None) -> list[tuple[str, str]]:
    subfields = []
    for part in data[3:].split(SUBFIELD):
        if text := tidy(part[1:]):
            subfields.append((part[0], text))
            if warn and not "!" <= part[0] <= "~":
                warn("invalid subfield code", f"{part[0]!r} in {tag}, before {text[:40]!r}")
            elif warn and "\ufffd" in text:
                warn("text was damaged before it got here", f"{tag} ${part[0]} has U+FFFD in {text[:60]!r}")
    return subfields


def marc_key(tag: str, data: str) -> str:
    """A whole field as one line of text: tag, indicators, and `$` before each subfield."""
    if SUBFIELD not in data:
        return f"{tag} {tidy(data)}".rstrip()
    field = Field(tag, data)
    indicators = "".join(tidy(indicator) or " " for indicator in (field.indicator1, field.indicator2))
    subfields = "".join(f"${tidy(code)}{text.replace('$', '{dollar}')}" for code, text in field.subfields)
    return normalize("NFC", tag + indicators + subfields).rstrip()
