"""The routes that show many titles: the overview, and a search with its facets and downloads."""

from collections.abc import Iterator

from flask import Blueprint, Response, render_template, request

from marc2rdf.store import graphs, title_reader
from marc2rdf.store.folder import Folder
from marc2rdf.store.search.index import BEFORE, ORDERS, Index
from marc2rdf.terms import Description
from marc2rdf.web import facets, listing, negotiation
from marc2rdf.web.badges import OPEN_ACCESS
from marc2rdf.web.facets import Choice, Search
from marc2rdf.web.graph_reader import Reader, Value
from marc2rdf.web.negotiation import PAGE, RDF_AND_TABLE
from marc2rdf.web.self_description import VOID_PATH, SelfDescription
from marc2rdf.web.snapshots import snapshot_of_request
from marc2rdf.web.temporary_index import IndexBuilder
from marc2rdf.writers import TABLE

_BARS = 8
_MOST_CHOICES = 30
_CHARTS = {
    "about": "Top subjects",
    "type": "Types",
    "year": "Years",
    "language": "Languages",
    "carrier": "Carrier types",
    "content": "Content types",
    "access": "Access rights",
}


class SearchRoutes:
    def __init__(self, folder: Folder, builder: IndexBuilder, description: SelfDescription) -> None:
        self._folder = folder
        self._builder = builder
        self._description = description

    def blueprint(self) -> Blueprint:
        routes = Blueprint("search", __name__)
        routes.add_url_rule("/", view_func=self.overview)
        routes.add_url_rule("/search", view_func=self.search)
        routes.add_url_rule(negotiation.route_of("/search", RDF_AND_TABLE), view_func=self.download)
        return routes

    def _index(self) -> Index:
        return self._builder.index_of(snapshot_of_request(self._folder))

    def overview(self) -> Response:
        if negotiation.wanted(otherwise=PAGE) != PAGE:
            return self._description.of_data_set()
        reader = Reader(snapshot_of_request(self._folder).graph)
        with self._index().find() as found:
            charts = facets.choices(_CHARTS, found, Search(), reader, _BARS)
            open_access = sum(titles for _, titles in found.counts("access", 1, OPEN_ACCESS))
            totals = found.total, found.distinct("by"), found.distinct("about")
        if earlier := sum(year.titles for year in charts.get("year", [])[_BARS - 1 :]):
            before = Search(filters=((BEFORE, charts["year"][_BARS - 2].text),))
            charts["year"][_BARS - 1 :] = [Choice("earlier", before.href(), earlier)]
        page = render_template(
            "overview.html",
            totals=totals,
            open_access=Choice("in open access", Search(filters=(("access", OPEN_ACCESS),)).href(), open_access),
            charts={_CHARTS[facet]: bars for facet, bars in charts.items()},
        )
        return negotiation.negotiated(Response(page), [f'<{request.script_root}{VOID_PATH}>; rel="describedby"'])

    def search(self) -> Response:
        if (extension := negotiation.wanted(RDF_AND_TABLE, otherwise=PAGE)) != PAGE:
            return negotiation.negotiated(self.download(extension))
        search, reader = Search.of_request(), Reader(snapshot_of_request(self._folder).graph)
        with self._index().find(search.words, search.filters) as found:
            titles = listing.titles(found, reader, listing.Page(search.href()), search.sort)
            offered = facets.choices(facets.OFFERED, found, search, reader, _MOST_CHOICES)
        downloads = {extension: search.href(extension) for extension in RDF_AND_TABLE}
        page = render_template(
            "search.html",
            search=search,
            listing=titles,
            facets=[(facet, facets.heading(facet), choices) for facet, choices in offered.items()],
            filters=[
                Value(f"{facets.heading(each[0])}: {facets.name_of(each, reader)}", search.toggled(each).href())
                for each in search.filters
            ],
            orders={order: search._replace(sort=order).href() for order in ORDERS},
            downloads=downloads,
        )
        return negotiation.negotiated(Response(page))

    def download(self, extension: str) -> Response:
        """All the hits in their order. They are written while they are sent."""
        search, folder, chosen = Search.of_request(), self._folder, RDF_AND_TABLE[extension]
        self._index()  # answers 503 while there is none

        def records() -> Iterator[Description]:
            snapshot = folder.snapshot()  # that of the request ends before the sending does
            with snapshot.index.find(search.words, search.filters) as found:
                iris = (hit.iri for hit in found.hits(search.sort))
                if chosen.writer == TABLE:
                    yield from title_reader.titles(snapshot.graph, iris)
                else:
                    yield from (graphs.record_description(snapshot.graph, iri, with_entities=True) for iri in iris)

        return Response(
            negotiation.written(records(), chosen.writer),
            mimetype=chosen.media_type,
            headers={"Content-Disposition": f'attachment; filename="titles.{extension}"'},
        )
