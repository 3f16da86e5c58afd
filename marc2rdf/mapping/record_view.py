"""A whole record as rules see it: parsed, and read-only."""

from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Any, NamedTuple, TypeVar

from marc2rdf.caching import Memo
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.text import composed
from marc2rdf.record import SUBFIELD, RawField, Record

Value = TypeVar("Value")

_READ: Memo[tuple[Callable[[Field], Any], str, str, bool], Any] = Memo(lambda key: key[0](Field(*key[1:])), size=1024)
_NARROWED: Memo[tuple[str, str, bool], Field] = Memo(lambda key: Field(*key), size=1024)


@lru_cache(maxsize=256)
def _tag_set(tags: str) -> frozenset[str]:
    return frozenset(tags.split())


class Identity(NamedTuple):
    """What a record is called."""

    iri: str
    agency: str
    number: str
    is_dnb: bool = False
    #: The start of the IRIs that are minted in this run, if the user gave one.
    base: str | None = None


class RecordView:
    """`leader`, `get`, `all`, `record[tag]`, `tag in record` and iteration. Each call parses its fields afresh."""

    __slots__ = ("_fields", "_first", "_identity", "_isbd", "_last", "_leader", "looks")

    def __init__(
        self,
        leader: str,
        fields: list[RawField],
        first: dict[str, str],
        last: dict[str, str],
        isbd: bool,
        identity: Identity,
    ) -> None:
        """`first` and `last` have the first and the last field of each tag."""
        self._leader = leader
        self._fields = fields
        self._first = first
        self._last = last
        self._isbd = isbd
        self._identity = identity
        #: How often a field has been asked for its record. The engine reuses no result during which this grew.
        self.looks = 0

    @property
    def leader(self) -> str:
        return self._leader

    @property
    def identity(self) -> Identity:
        return self._identity

    @property
    def is_title(self) -> bool:
        return Record(self._leader, []).kind == "bibliographic"

    def control(self, tag: str) -> str:
        """The content of the first such control field, with true blanks, or an empty text."""
        return self._first.get(tag, "").replace("#", " ").replace("^", " ")

    def get(self, tag: str) -> Field | None:
        """The first field with this tag, or None."""
        return self._parsed(tag, self._first[tag]) if tag in self._first else None

    def all(self, tags: str) -> list[Field]:
        """The fields with any of these tags, separated by blanks, in record order."""
        wanted = _tag_set(tags)
        return [self._parsed(tag, data) for tag, data in self._fields if tag in wanted]

    def from_each(self, tags: str, read: Callable[[Field], Value]) -> tuple[Value, ...]:
        """`read(field)` for each field with these tags, tag by tag. Its answers are kept, so it sees no other field."""
        found = []
        for tag in tags.split():
            if (first := self._first.get(tag)) is None:
                continue
            if first is self._last[tag]:
                found.append(_READ[read, tag, first, self._isbd])
            else:
                found += [_READ[read, tag, data, self._isbd] for each, data in self._fields if each == tag]
        return tuple(found)

    def rough_text(self, tags: str) -> str:
        """These fields as one unparsed text in lower case, to rule out cheaply that they have a word."""
        wanted = _tag_set(tags)
        return composed(" ".join([data for tag, data in self._fields if tag in wanted])).lower()

    def narrowed(self, tag: str, code: str) -> Field | None:
        """Like `get`, but with only the first such subfield, which spares parsing the others."""
        if (data := self._first.get(tag)) is None:
            return None
        _, start, rest = data.partition(SUBFIELD + code)
        return _NARROWED[tag, data[:2] + start + rest.partition(SUBFIELD)[0], self._isbd]

    def written_like(self, field: Field, tags: str) -> Field | None:
        return next(filter(None, map(self.get, tags.split())), None)

    def __getitem__(self, tag: str) -> Field:
        return self._parsed(tag, self._first[tag])

    def __contains__(self, tag: str) -> bool:
        return tag in self._first

    def __iter__(self) -> Iterator[Field]:
        return (self._parsed(tag, data) for tag, data in self._fields)

    def _parsed(self, tag: str, data: str) -> Field:
        return Field(tag, data, self._isbd, None, self)
