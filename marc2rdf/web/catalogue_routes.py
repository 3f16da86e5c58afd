"""The routes of the pages that show the catalogue: overview, search, titles and entities."""

import io
import json
from collections.abc import Callable
from typing import Any, NamedTuple
from urllib.parse import urlencode

from flask import Blueprint, Response, abort, render_template, request

from marc2rdf import glossary
from marc2rdf.pipeline.serialise import Serialiser
from marc2rdf.store import graphs
from marc2rdf.store.folder import Folder
from marc2rdf.store.search.documents import FACETS
from marc2rdf.store.search.index import BEFORE, Hit, Index
from marc2rdf.terms import PREFIXES, is_iri
from marc2rdf.web.catalogue_entry import Entry
from marc2rdf.web.graph_reader import Reader, Value, page_of, web_address
from marc2rdf.web.snapshots import snapshot_of_request
from marc2rdf.web.temporary_index import IndexBuilder

PAGE_SIZE = 25
_BARS = 8
_CHARTS = {
    "content": ("Content types", PREFIXES["rdaco"]),
    "carrier": ("Carrier types", ""),
    "language": ("Languages", ""),
    "access": ("Access rights", ""),
    "about": ("Top subjects", PREFIXES["gnd"]),
}
_ENTITY_LISTS = {
    "by": "Titles by", "role": "Titles that name",
    "about": "Titles about", "kind": "Titles with", "related": "Titles that belong or relate to",
    "place": "Titles from or about", "content": "Titles with the content type", "carrier": "Titles on the carrier",
    "language": "Titles in", "access": "Titles with",
}  # fmt: skip


class Bar(NamedTuple):
    text: str
    href: str
    titles: int


class Listing(NamedTuple):
    total: int
    hits: list[Hit]
    #: The number of the first hit, from 1.
    start: int
    previous: str | None
    next: str | None


class CatalogueRoutes:
    def __init__(self, folder: Folder, builder: IndexBuilder) -> None:
        self._folder = folder
        self._builder = builder

    def blueprint(self) -> Blueprint:
        routes = Blueprint("pages", __name__)
        views: dict[str, Callable[..., Any]] = {
            "/": self.overview,
            "/search": self.search,
            "/title": self.title,
            "/title.<any(ttl, jsonld):extension>": self.title_data,
            "/entity": self.entity,
        }
        for path, view in views.items():
            routes.add_url_rule(path, view_func=view)
        for helper in page_of, web_address:
            routes.add_app_template_global(helper)
        return routes

    def _reader(self) -> Reader:
        return Reader(snapshot_of_request(self._folder).graph)

    def _index(self) -> Index:
        return self._builder.index_of(snapshot_of_request(self._folder))

    def _listing(self, query: str, facets: dict[str, str], parameter: str = "page") -> Listing:
        page = min(max(request.args.get(parameter, 1, type=int), 1), 10**9)
        with self._index().find(query, facets.items()) as found:
            total, hits = found.total, list(found.hits(offset=(page - 1) * PAGE_SIZE, limit=PAGE_SIZE))

        def link(number: int) -> str:
            return f"{request.path}?{urlencode(request.args.to_dict() | {parameter: str(number)})}"

        return Listing(
            total,
            hits,
            (page - 1) * PAGE_SIZE + 1,
            link(page - 1) if page > 1 else None,
            link(page + 1) if page * PAGE_SIZE < total else None,
        )

    def overview(self) -> str:
        with self._index().find() as found:
            years = sorted(found.counts("year"), reverse=True)
            counts = {facet: found.counts(facet, _BARS, prefix) for facet, (_, prefix) in _CHARTS.items()}
            open_access = sum(titles for _, titles in found.counts("access", 1, PREFIXES["coar"] + "c_abf2"))
            totals = found.total, found.distinct("by"), found.distinct("about")
        reader = self._reader()
        bars = [Bar(year, _search(year=year), titles) for year, titles in years[: _BARS - 1]]
        if earlier := sum(titles for _, titles in years[_BARS - 1 :]):
            bars.append(Bar("earlier", _search(before=bars[-1].text), earlier))
        charts = {"Years": bars}
        for facet, (name, _) in _CHARTS.items():
            charts[name] = [Bar(reader.entity(iri).text, _search(**{facet: iri}), n) for iri, n in counts[facet]]
        return render_template("overview.html", totals=totals, open_access=open_access, charts=charts)

    def search(self) -> str:
        query, reader = request.args.get("q", "").strip(), self._reader()
        facets = {name: request.args[name] for name in (*FACETS, BEFORE) if name in request.args}
        filters = [
            Value(
                f"{name}: {reader.entity(value).text if is_iri(value) else value}",
                _search(q=query, **{other: kept for other, kept in facets.items() if other != name}),
            )
            for name, value in facets.items()
        ]
        return render_template(
            "search.html", query=query, facets=facets, filters=filters, listing=self._listing(query, facets)
        )

    def title(self) -> str:
        iri, reader = _iri(), self._reader()
        if not reader.is_title(iri):
            abort(404, "The store has no such title.")
        parts = 0
        if (index := snapshot_of_request(self._folder).index).is_ready:
            with index.find(filters=[("related", iri)]) as found:
                parts = found.total
        return render_template("title.html", entry=Entry(reader, iri), parts=parts, parts_href=_search(related=iri))

    def title_data(self, extension: str) -> Response:
        iri, snapshot = _iri(), snapshot_of_request(self._folder)
        if not graphs.is_resource(snapshot.graph, iri):
            abort(404, "The store has no such record.")
        data = io.BytesIO()
        # One document with only the context that it needs.
        serialiser = Serialiser("turtle" if extension == "ttl" else "ndjsonld")
        serialiser.write_descriptions([graphs.record_description(snapshot.graph, iri, with_entities=True)], data)
        if extension == "jsonld":
            return Response(
                json.dumps(json.loads(data.getvalue()), indent=2, ensure_ascii=False), mimetype="application/ld+json"
            )
        # A browser would save Turtle instead of showing it.
        return Response(
            data.getvalue(),
            mimetype="text/plain" if "text/html" in request.headers.get("Accept", "") else "text/turtle",
        )

    def entity(self) -> str:
        iri, reader = _iri(), self._reader()
        listings = {
            facet: listing
            for facet in _ENTITY_LISTS
            if (listing := self._listing("", {facet: iri}, f"{facet}-page")).total
        }
        if "kind" in listings:
            listings.pop("content", None)
        if not listings and not reader.knows(iri):
            abort(404, "The store knows nothing of this entity.")
        return render_template(
            "entity.html",
            iri=iri,
            entity=reader.entity(iri),
            kinds=[name for name, types in glossary.headings("entity").items() if set(types) & set(reader.types(iri))],
            records=reader.iris(iri, "wdrs:describedby"),
            same=reader.iris(iri, "owl:sameAs"),
            is_local=bool(reader.all(iri, "rdfs:isDefinedBy")),
            listings=[(_ENTITY_LISTS[facet], listing) for facet, listing in listings.items()],
        )


def _iri() -> str:
    if not is_iri(iri := request.args.get("iri", "")):
        abort(404, "The parameter iri has to be an IRI.")
    return iri


def _search(**parameters: str) -> str:
    return f"/search?{urlencode({name: value for name, value in parameters.items() if value})}"
