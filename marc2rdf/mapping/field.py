"""A field as rules see it: parsed, with clean text."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING
from unicodedata import normalize

from marc2rdf.caching import Memo
from marc2rdf.mapping.isbd import without_isbd
from marc2rdf.mapping.repeats import may_repeat
from marc2rdf.mapping.text import article_length, composed, tidy
from marc2rdf.record import SUBFIELD

if TYPE_CHECKING:
    from marc2rdf.mapping.record_view import RecordView

#: Is told the kind of a problem, by which warnings are grouped, and its detail.
Warn = Callable[[str, str], None]
#: A code and its text.
Subfield = tuple[str, str]

#: These hold links and codes, whose last character is never ISBD punctuation.
_UNPUNCTUATED = "u68"
#: Exports write a blank indicator in many ways.
_INDICATORS: Memo[str, tuple[str, ...]] = Memo(lambda pair: tuple(" " if each in "#^_\\" else each for each in pair))
_AFTER_CODE = slice(1, None)
_NO_SUBFIELDS = dict[str, str]().get


class Field:
    """`tag`, `indicator1`, `indicator2` and `subfields`, a list of code and text; for a control field, `data`.

    `get(code)` is the text of the first such subfield, or None; `field[code]` raises KeyError instead, as in pymarc.
    Empty subfields are left out.
    """

    __slots__ = ("_isbd", "_record", "data", "get", "indicator1", "indicator2", "subfields", "tag")
    get: Callable[[str], str | None]
    subfields: list[Subfield]

    def __init__(
        self, tag: str, data: str, isbd: bool = False, warn: Warn | None = None, record: "RecordView | None" = None
    ) -> None:
        self.tag = tag
        self.data = data
        self._isbd = isbd
        self._record = record
        if tag < "010" or tag == "LDR":
            self.indicator1 = self.indicator2 = " "
            self.subfields = []
            self.get = _NO_SUBFIELDS
            return
        indicators, _, rest = data.partition(SUBFIELD)
        if len(indicators) != 2:
            indicators, _, rest = _with_indicators(tag, data, warn).partition(SUBFIELD)
        self.indicator1, self.indicator2 = _INDICATORS[indicators]
        is_untidy = "<" in rest or "  " in rest
        subfields = self.subfields = []
        first: dict[str, str] = {}
        for part in rest.split(SUBFIELD):
            if is_untidy or not part.isascii() or not part.isprintable():
                text = _clean_text(tag, part, is_untidy, warn)
            else:
                text = part[_AFTER_CODE].strip()
            if isbd and text and part[0] not in _UNPUNCTUATED:
                text = without_isbd(text)
            if text:
                code = part[0]
                subfields.append((code, text))
                if code not in first:
                    first[code] = text
                elif code != "0" and warn and not may_repeat(tag, code) and record and record.is_title:
                    warn(f"repeated subfield in {tag}", f"{tag} may have only one ${code}, but also has {text[:40]!r}")
        self.get = first.get

    def all(self, codes: str) -> list[str]:
        """The texts of the subfields with any of these codes, in field order."""
        found = []
        for code, text in self.subfields:  # on Python 3.11 a comprehension takes twice as long
            if code in codes:
                found.append(text)
        return found

    def has_any(self, codes: str) -> bool:
        get = self.get
        for code in codes:  # noqa: SIM110, as `any` takes twice as long
            if get(code):
                return True
        return False

    def __iter__(self) -> Iterator[Subfield]:
        return iter(self.subfields)

    def __getitem__(self, code: str) -> str:
        if (text := self.get(code)) is None:
            raise KeyError(code)
        return text

    def __contains__(self, code: str) -> bool:
        return self.get(code) is not None

    def __repr__(self) -> str:
        return f"<Field {marc_key(self.tag, self.data)}>"

    @property
    def record(self) -> "RecordView":
        """The whole record, to read."""
        if self._record is None:
            raise AttributeError(f"this {self.tag} is part of no record")
        self._record.looks += 1
        return self._record

    def alongside(self, tags: str) -> "Field | None":
        """The record's first field with one of these tags, to make one text with this field."""
        return self.record.written_like(self, tags)

    def as_written(self) -> "Field":
        """The same field with its ISBD punctuation."""
        return Field(self.tag, self.data, record=self._record) if self._isbd else self

    def unpunctuated(self, text: str) -> str:
        """A text of `as_written()` as this field would give it."""
        return without_isbd(text) if self._isbd else text

    def with_subfields(self, subfields: Iterable[Subfield], tag: str | None = None) -> "Field":
        """A part of this field, or with `tag` a field of another kind, to be read by itself."""
        indicators = "  " if tag else self.indicator1 + self.indicator2
        data = SUBFIELD.join([indicators, *(code + text for code, text in subfields)])
        return Field(tag or self.tag, data, record=self._record)

    def article_length(self, indicator: str) -> int:
        """How many characters of `$a` are passed over in sorting, by its markers or by this indicator."""
        marked = self.data.partition(f"{SUBFIELD}a")[2]
        if indicator == "0" and marked[:1].isalnum() and "¬" not in marked:
            return 0
        return article_length(marked.partition(SUBFIELD)[0], indicator)


def _clean_text(tag: str, subfield: str, is_untidy: bool, warn: Warn | None) -> str:
    text = subfield[1:]
    text = tidy(text) if is_untidy or "¬" in text or not text.isprintable() else composed(text.strip())
    if warn and "\ufffd" in text:
        warn("text was damaged before it got here", f"{tag} ${subfield[0]} has U+FFFD in {text[:60]!r}")
    if warn and text and subfield[0] > "~":
        warn("invalid subfield code", f"{subfield[0]!r} in {tag}, before {text[:40]!r}")
    return text


def _with_indicators(tag: str, data: str, warn: Warn | None) -> str:
    head, mark, rest = data.partition(SUBFIELD)
    if not head[2:].strip():
        return head[:2].ljust(2) + SUBFIELD + rest
    if warn:
        warn("text outside a subfield", f"in {tag}, read as $a")
    indicators, text = (head[:2], head[2:]) if re.match(r"[ \d#]{2}", head) else ("  ", head)
    return f"{indicators}{SUBFIELD}a{text}{mark}{rest}"


def marc_key(tag: str, data: str) -> str:
    """A whole field as one line of text: tag, indicators, and `$` before each subfield."""
    if SUBFIELD not in data or tag < "010":
        return f"{tag} {tidy(data)}".rstrip()
    field = Field(tag, data)
    indicators = "".join(tidy(indicator) or " " for indicator in (field.indicator1, field.indicator2))
    subfields = "".join(f"${tidy(code)}{text.replace('$', '{dollar}')}" for code, text in field.subfields)
    return normalize("NFC", tag + indicators + subfields).rstrip()
