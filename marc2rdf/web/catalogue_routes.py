"""The routes that show one title or entity, as a page or as data: by the parameter `iri`, and at its own IRI."""

from contextlib import suppress
from typing import NoReturn

from flask import Blueprint, Response, abort, render_template, request
from werkzeug.wrappers import Response as AnyResponse

from marc2rdf.errors import StoreError
from marc2rdf.store import graphs
from marc2rdf.store.folder import Folder
from marc2rdf.store.read_only import ledger_and_graph
from marc2rdf.terms import is_iri
from marc2rdf.web import negotiation, schema_org
from marc2rdf.web.catalogue_entry import Entry
from marc2rdf.web.entity_entry import EntityEntry
from marc2rdf.web.facets import Search
from marc2rdf.web.graph_reader import Reader, page_of
from marc2rdf.web.negotiation import PAGE, RDF
from marc2rdf.web.public_address import PublicAddress, as_uri
from marc2rdf.web.snapshots import snapshot_of_request
from marc2rdf.web.temporary_index import IndexBuilder

_RECORD = "/about"


class CatalogueRoutes:
    def __init__(self, folder: Folder, builder: IndexBuilder, address: PublicAddress) -> None:
        self._folder = folder
        self._builder = builder
        self._address = address

    def blueprint(self) -> Blueprint:
        routes = Blueprint("catalogue", __name__)
        for path, view in ("/title", self.title), ("/entity", self.entity):
            routes.add_url_rule(path, view_func=view)
            routes.add_url_rule(negotiation.route_of(path), view_func=view)
        routes.add_url_rule("/<path:_>", view_func=self.own_iri, merge_slashes=False)
        return routes

    def _reader(self) -> Reader:
        return Reader(snapshot_of_request(self._folder).graph)

    def title(self, extension: str | None = None) -> AnyResponse:
        iri, reader = _iri(), self._reader()
        if not reader.is_title(iri):
            self._refuse(iri, "The store has no such title.")
        return self._answer(iri, reader, extension or negotiation.wanted(otherwise=PAGE))

    def entity(self, extension: str | None = None) -> AnyResponse:
        return self._answer(_iri(), self._reader(), extension or negotiation.wanted(otherwise=PAGE))

    def own_iri(self, _: str) -> AnyResponse:
        """A resource is no document, so its IRI leads to its record, which is one."""
        reader = self._reader()
        for asked in filter(is_iri, self._address.iris_asked_for()):
            is_record = asked.endswith(_RECORD) and not graphs.has_record(reader.graph, asked)
            named = asked.removesuffix(_RECORD) if is_record else asked
            if not graphs.has_record(reader.graph, iri := reader.known_as(named)):
                self._refuse_if_deleted(named)
                # An entity that only titles speak of answers with what they say.
                if not reader.all(iri, "rdfs:label"):
                    continue
            if is_record and iri == named:
                return self._answer(iri, reader, negotiation.wanted())
            record = self._address.link_to(iri + _RECORD)
            return _see_other(record, f'<{record}>; rel="describedby"')
        abort(404, "There is no page at this address, and no record with it as its IRI.")

    def _refuse(self, iri: str, otherwise: str) -> NoReturn:
        self._refuse_if_deleted(iri)
        abort(404, otherwise)

    def _refuse_if_deleted(self, iri: str) -> None:
        index, is_deleted = snapshot_of_request(self._folder).index, False
        if index.is_temporary:
            with suppress(StoreError), ledger_and_graph(self._folder) as (ledger, _):
                is_deleted = bool((version := ledger.version(iri)) and version.deleted)
        if is_deleted or (not index.is_temporary and index.is_deleted(iri)):
            abort(410, "This record was deleted.")

    def _answer(self, iri: str, reader: Reader, extension: str) -> AnyResponse:
        kind = "title" if reader.is_title(iri) else "entity"
        formats = {each: page_of(f"{kind}.{each}", iri) for each in RDF} if reader.knows(iri) else {}
        if extension != PAGE:
            if not formats:
                self._refuse(iri, "The store says nothing of this entity.")
            description = graphs.record_description(reader.graph, iri, with_entities=True)
            response = negotiation.document(description, extension)
        elif kind == "title":
            response = Response(self._title_page(iri, reader, formats))
        elif (known := reader.known_as(iri)) != iri:
            return _see_other(reader.page(known))
        else:
            response = Response(self._entity_page(iri, reader, formats))
        links = [
            f'<{as_uri(iri)}>; rel="describes"',
            f'<{page_of(kind, iri)}>; rel="alternate"; type="text/html"',
            *negotiation.alternates(formats),
        ]
        return negotiation.negotiated(response, links)

    def _title_page(self, iri: str, reader: Reader, formats: dict[str, str]) -> str:
        entry, linking = Entry(reader, iri), Search(filters=(("related", iri),))
        links = 0
        if (index := snapshot_of_request(self._folder).index).is_ready:
            with index.find(filters=linking.filters) as found:
                links = found.total
        return render_template(
            "title.html",
            entry=entry,
            links=links,
            links_href=linking.href(),
            formats=formats,
            schema_org=schema_org.described(reader, iri),
        )

    def _entity_page(self, iri: str, reader: Reader, formats: dict[str, str]) -> str:
        entry = EntityEntry(reader, self._builder.index_of(snapshot_of_request(self._folder)), iri)
        if entry.is_unknown:
            self._refuse(iri, "The store knows nothing of this entity.")
        return render_template("entity.html", entry=entry, formats=formats)


def _see_other(location: str, *links: str) -> Response:
    return negotiation.negotiated(Response(status=303, headers={"Location": location}), links)


def _iri() -> str:
    if not is_iri(iri := request.args.get("iri", "")):
        abort(404, "The parameter iri has to be an IRI.")
    return iri
