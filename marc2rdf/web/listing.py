"""A long list, a page at a time, and how a title looks in one."""

from collections.abc import Sequence
from typing import Generic, NamedTuple, TypeVar

from flask import request

from marc2rdf.store.search.index import Found, Hit
from marc2rdf.web.badges import Badge, badges
from marc2rdf.web.graph_reader import Reader

Item = TypeVar("Item")


class Listing(NamedTuple, Generic[Item]):
    total: int
    items: Sequence[Item]
    #: The number of the first item, from 1.
    start: int
    previous: str | None
    next: str | None


class Page:
    """The part of a list that a parameter of the request asks for."""

    def __init__(self, address: str, parameter: str = "page", anchor: str = "", size: int = 25) -> None:
        self._address = address
        self._parameter = parameter
        self._anchor = anchor
        self._number = min(max(request.args.get(parameter, 1, type=int), 1), 10**9)
        self.size = size
        self.offset = (self._number - 1) * size

    def cut(self, items: Sequence[Item]) -> Sequence[Item]:
        return items[self.offset : self.offset + self.size]

    def listing(self, total: int, items: Sequence[Item]) -> Listing[Item]:
        previous = self._link(self._number - 1) if self._number > 1 else None
        following = self._link(self._number + 1) if self.offset + self.size < total else None
        return Listing(total, items, self.offset + 1, previous, following)

    def _link(self, number: int) -> str:
        return f"{self._address}{'&' if '?' in self._address else '?'}{self._parameter}={number}{self._anchor}"


def titles(found: Found, reader: Reader, page: Page, order: str = "relevance") -> Listing[tuple[Hit, list[Badge]]]:
    hits = found.hits(order, page.offset, page.size)
    return page.listing(found.total, [(hit, badges(reader, hit.iri)) for hit in hits])
