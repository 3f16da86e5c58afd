"""A search as its address states it, and the choices that narrow it."""

from collections.abc import Collection
from typing import NamedTuple, Self
from urllib.parse import urlencode

from flask import request

from marc2rdf.store.search.documents import FACETS
from marc2rdf.store.search.index import BEFORE, ORDERS, Found
from marc2rdf.terms import PREFIXES, is_iri, shorten
from marc2rdf.web.badges import UNTOLD_TYPES
from marc2rdf.web.graph_reader import CLASS_NUMBERS, Reader

#: The facets beside the results, in their order.
OFFERED = ("type", "access", "about", "person", "year", "language", "carrier")
_HEADINGS = {"about": "Subject", "about_name": "Subject", "person": "Person or body", "person_name": "Person or body"}
#: Headings without a link are counted by their text.
_BY_NAME = {"about": "about_name", "person": "person_name"}
_LEFT_OUT = {"about": CLASS_NUMBERS, "type": UNTOLD_TYPES}
_ONLY = {"content": PREFIXES["rdaco"]}
_MOST_FILTERS = 30

#: A facet of the index, and a value in it.
Filter = tuple[str, str]


class Search(NamedTuple):
    words: str = ""
    filters: tuple[Filter, ...] = ()
    sort: str = "relevance"

    @classmethod
    def of_request(cls) -> Self:
        given = (pair for pair in request.args.items(multi=True) if pair[0] in (*FACETS, BEFORE))
        sort = request.args.get("sort", "")
        return cls(
            request.args.get("q", "").strip(),
            tuple(dict.fromkeys(given))[:_MOST_FILTERS],
            sort if sort in ORDERS else "relevance",
        )

    @property
    def settings(self) -> list[tuple[str, str]]:
        """Its parameters, but for the words."""
        return [*self.filters, *[("sort", self.sort)] * (self.sort != "relevance")]

    def href(self, extension: str = "") -> str:
        parameters = urlencode([("q", self.words)] * bool(self.words) + self.settings)
        return f"{request.script_root}/search{extension and '.'}{extension}{parameters and '?'}{parameters}"

    def toggled(self, chosen: Filter) -> Self:
        others = tuple(each for each in self.filters if each != chosen)
        return self._replace(filters=others if chosen in self.filters else (*others, chosen))


class Choice(NamedTuple):
    text: str
    #: Adds it to the search, or takes it away if it is chosen.
    href: str
    titles: int
    is_chosen: bool = False
    remark: str = ""


def heading(facet: str) -> str:
    return _HEADINGS.get(facet) or facet.capitalize()


def name_of(chosen: Filter, reader: Reader) -> str:
    facet, value = chosen
    if facet in _BY_NAME.values() or not is_iri(value):
        return value
    return reader.caption(shorten(value)) if facet == "type" else reader.entity(value).text


def choices(
    facets: Collection[str], found: Found, search: Search, reader: Reader, limit: int
) -> dict[str, list[Choice]]:
    """Of each facet that has any."""
    found.count_at_once([*facets, *(_BY_NAME[facet] for facet in facets if facet in _BY_NAME)])
    return {facet: each for facet in facets if (each := _choices(facet, found, search, reader, limit))}


def _choices(facet: str, found: Found, search: Search, reader: Reader, limit: int) -> list[Choice]:
    """The most frequent values, but of years all, from the latest."""
    counted = [
        ((name, value), titles)
        for name in filter(None, (facet, _BY_NAME.get(facet)))
        for value, titles in found.counts(
            name, None if facet == "year" else limit, _ONLY.get(name, ""), _LEFT_OUT.get(name, ())
        )
    ]
    if facet == "year":
        counted.sort(reverse=True)
    else:
        counted = sorted(counted, key=lambda each: (each[0] not in search.filters, -each[1]))[:limit]
    names = {chosen: name_of(chosen, reader) for chosen, _ in counted}
    linked = {name for chosen, name in names.items() if chosen[0] == facet}
    return [
        Choice(
            names[chosen],
            search.toggled(chosen).href(),
            titles,
            chosen in search.filters,
            "unlinked" if chosen[0] != facet and names[chosen] in linked else "",
        )
        for chosen, titles in counted
    ]
