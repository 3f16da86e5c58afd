"""What the server says of itself: the data set in VoID, and the endpoint as a SPARQL service description."""

import re
from itertools import islice

from flask import Blueprint, Response
from pyoxigraph import Literal, NamedNode, QueryResultsFormat, RdfFormat, Triple, serialize

from marc2rdf.store import graphs
from marc2rdf.store.folder import Folder
from marc2rdf.terms import PREFIXES, expand
from marc2rdf.web import negotiation
from marc2rdf.web.census import Census, Counts
from marc2rdf.web.public_address import PublicAddress
from marc2rdf.web.query_evaluation import GRAPH_TYPES, RESULT_TYPES
from marc2rdf.web.snapshots import snapshot_of_request

VOID_PATH = "/.well-known/void"
_PREFIXES = PREFIXES | {
    "foaf": "http://xmlns.com/foaf/0.1/",
    "sd": "http://www.w3.org/ns/sparql-service-description#",
    "void": "http://rdfs.org/ns/void#",
}
_SECONDS_TO_WAIT = 10

#: The objects of each predicate. A string is a prefixed name.
Said = dict[str, list[NamedNode | Literal | str]]


class SelfDescription:
    def __init__(self, name: str, address: PublicAddress, folder: Folder, census: Census) -> None:
        self._name = name
        self._address = address
        self._folder = folder
        self._census = census

    def blueprint(self) -> Blueprint:
        routes = Blueprint("void", __name__)
        routes.add_url_rule(VOID_PATH, view_func=self.of_data_set)
        return routes

    def _node(self, path: str) -> NamedNode:
        return NamedNode(self._address.root + path.removeprefix("/"))

    def of_data_set(self) -> Response:
        snapshot, data_set = snapshot_of_request(self._folder), self._node(f"{VOID_PATH}#dataset")
        examples = list(islice(graphs.resources(snapshot.graph), 1))
        root = self._address.root
        said: dict[NamedNode, Said] = {
            self._node(VOID_PATH): {"rdf:type": ["void:DatasetDescription"], "foaf:primaryTopic": [data_set]},
            data_set: {
                "rdf:type": ["void:Dataset"],
                "dcterms:title": [Literal(self._name)],
                "foaf:homepage": [self._node("/")],
                "void:sparqlEndpoint": [self._node("/sparql")],
                "void:uriLookupEndpoint": [self._node("/entity?iri=")],
                "void:feature": [NamedNode(_iri_of(_syntax(each.media_type))) for each in negotiation.RDF.values()],
                "void:exampleResource": [NamedNode(iri) for iri in examples],
                "void:uriSpace": [Literal(root) for iri in examples if iri.startswith(root)],
            },
        }
        if counts := self._census.of(snapshot, _SECONDS_TO_WAIT):
            _add_counts(counts, data_set, said)
        return _response(said)

    def of_service(self) -> Response:
        endpoint, graph = self._node("/sparql"), self._node(f"{VOID_PATH}#dataset")
        data_set = self._node("/sparql#dataset")
        formats: list[QueryResultsFormat | RdfFormat] = [*RESULT_TYPES.values(), *map(_syntax, GRAPH_TYPES)]
        return _response(
            {
                endpoint: {
                    "rdf:type": ["sd:Service"],
                    "sd:endpoint": [endpoint],
                    "sd:supportedLanguage": ["sd:SPARQL11Query"],
                    "sd:resultFormat": [*map(NamedNode, dict.fromkeys(map(_iri_of, formats)))],
                    "sd:defaultDataset": [data_set],
                },
                data_set: {"rdf:type": ["sd:Dataset"], "sd:defaultGraph": [graph]},
                graph: {"rdf:type": ["sd:Graph", "void:Dataset"], "dcterms:title": [Literal(self._name)]},
            }
        )


def _add_counts(counts: Counts, data_set: NamedNode, said: dict[NamedNode, Said]) -> None:
    namespaces = {re.sub("[^/#]*$", "", iri).removesuffix("#") for iri in (*counts.properties, *counts.classes)}
    said[data_set] |= {
        "void:triples": [Literal(sum(counts.properties.values()))],
        "void:entities": [Literal(counts.classes.get(expand("bibo:Document"), 0))],
        "void:properties": [Literal(len(counts.properties))],
        "void:classes": [Literal(len(counts.classes))],
        "void:vocabulary": [NamedNode(iri) for iri in sorted(namespaces) if re.match("https?://[^/]", iri)],
    }
    for kind, measure, sizes in ("class", "entities", counts.classes), ("property", "triples", counts.properties):
        for number, (iri, size) in enumerate(sizes.items(), 1):
            part = NamedNode(f"{data_set.value}-{kind}-{number}")
            said[data_set].setdefault(f"void:{kind}Partition", []).append(part)
            said[part] = {f"void:{kind}": [NamedNode(iri)], f"void:{measure}": [Literal(size)]}


def _syntax(media_type: str) -> RdfFormat:
    return RdfFormat.from_media_type(media_type) or RdfFormat.TURTLE


def _iri_of(syntax: QueryResultsFormat | RdfFormat) -> str:
    """For JSON-LD, Oxigraph gives the address of a page about the format."""
    return syntax.iri.replace("https://www.w3.org/ns/formats/data/", "http://www.w3.org/ns/formats/")


def _named(name: str) -> NamedNode:
    prefix, _, local = name.partition(":")
    return NamedNode(_PREFIXES[prefix] + local)


def _response(said: dict[NamedNode, Said]) -> Response:
    extension = negotiation.wanted(otherwise="ttl")
    extension = "ttl" if extension == negotiation.PAGE else extension
    triples = (
        Triple(subject, _named(predicate), _named(value) if isinstance(value, str) else value)
        for subject, statements in said.items()
        for predicate, values in statements.items()
        for value in values
    )
    data = serialize(triples, format=_syntax(negotiation.RDF[extension].media_type), prefixes=_PREFIXES)
    return negotiation.rdf_response(data or b"", extension)
