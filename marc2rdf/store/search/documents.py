"""What the index keeps of a title and of an entity. A record's description and the graph give the same."""

import json
import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from pyoxigraph import Literal, NamedNode, Quad, Store

from marc2rdf.caching import Memo
from marc2rdf.store import graphs
from marc2rdf.store.search import spellings
from marc2rdf.terms import PREFIXES, RESOURCE, SELF, Description, Statement, expand, shorten, split_literal

#: What titles can be narrowed and counted by, and the predicates that say it. `role` is every other role.
FACETS = {
    "type": "rdf:type",
    "year": "dcterms:issued",
    "content": "rdau:P60049",
    "carrier": "rdau:P60048",
    "language": "dcterms:language",
    "access": "dcterms:accessRights",
    "by": "dcterms:creator dcterms:contributor marcRole:pbl marcRole:prt marcRole:dst marcRole:mfr",
    "person": "dcterms:creator dcterms:contributor",
    "role": "",
    "about": "dcterms:subject",
    "form": "bf:genreForm",
    "kind": "bf:genreForm dcterms:audience rdau:P60488 rdau:P60537 rdau:P60050 dcterms:license dcterms:rights",
    "place": "schema:countryOfOrigin dcterms:spatial bf:originPlace marcRole:dbp marcRole:prp marcRole:uvp",
    "related": "schema:exampleOfWork dcterms:isPartOf dcterms:hasPart dcterms:relation",
    "person_name": "",
    "about_name": "",
}
#: A heading without a link is a node of its record alone, so it is counted by its label, in a facet of its own.
_BY_LABEL = {"person": "person_name", "about": "about_name"}
#: A title is found by the names of its values in these facets.
SEARCHED_FACETS = ("by", "role", "about", "form", "related")
_SEARCHED_TEXT = frozenset(
    "dcterms:alternative rdau:P60493 rdau:P60327 rdau:P60328 dc:publisher dc:subject dcterms:issued rdau:P60489 "
    "dc:identifier bibo:isbn13 bibo:isbn10 bibo:issn bibo:doi bibo:gtin14 mo:ismn".split()
)
_NAME = re.compile(r"rdfs:label|skos:(?:pref|alt|hidden)Label|gndo:\w*Name(?:For|Of)The\w+")
_CREATORS_SHOWN = 4
SEPARATOR = "\x1f"

#: The statements about a node of a record.
Said = Callable[[str], Sequence[Statement]]


class Document(NamedTuple):
    label: str | None
    sort_label: str
    year: str | None
    #: In JSON, the first few: the label of a local node, or a list with the IRI of a shared one.
    creators: str
    #: Its local nodes with their facets, as in " by#agent-1a about#subject-2b ".
    local_values: str
    #: As they are indexed: those of its title, of its agents, and the rest.
    words: tuple[str, str, str]
    #: For each of FACETS in turn, with SEPARATOR between them: few objects travel faster from a worker.
    values: list[str]


def document_of(description: Description) -> Document:
    return _document(lambda node: description.blocks.get(node, ()))


def titles_in(graph: Store) -> Iterator[str]:
    """Also those from RDF files."""
    quads = graphs.pointing_to(graph, "rdf:type", graphs.NAMED["bibo:Document"])
    return (subject.value for quad in quads if isinstance(subject := quad.subject, NamedNode))


def document_in(graph: Store, iri: str, survivor: Callable[[str], str]) -> Document | None:
    """None if the graph has no such title. Merged GND numbers give way to their `survivor`."""
    if Quad(NamedNode(iri), graphs.NAMED["rdf:type"], graphs.NAMED["bibo:Document"]) not in graph:
        return None

    def term(value: NamedNode | Literal) -> str:
        name = graphs.relative_term(value, iri)
        return shorten(survivor(value.value)) if name.startswith("gnd:") else name

    def said(node: str) -> list[Statement]:
        return [
            (_PREDICATES[quad.predicate], term(value))
            for quad in graphs.about(graph, NamedNode(expand(node).replace(SELF, iri)))
            if isinstance(value := quad.object, NamedNode | Literal)
        ]

    return _document(Memo(said).__getitem__)


def names_in(graph: Store, iri: str) -> list[str]:
    """Of a shared node: its labels, its variant names and its GND number."""
    names = [
        value.value
        for quad in graphs.about(graph, NamedNode(iri))
        if _IS_NAME[_PREDICATES[quad.predicate]] and isinstance(value := quad.object, Literal)
    ]
    return [*names, iri.removeprefix(PREFIXES["gnd"])] if iri.startswith(PREFIXES["gnd"]) else names


def _document(said: Said) -> Document:
    objects: dict[str, list[str]] = {}
    for predicate, term in said(RESOURCE):
        objects.setdefault(predicate, []).append(term)
    terms: dict[str, list[str]] = {}
    for predicate, each in objects.items():
        for facet in _FACETS_OF[predicate]:
            terms[facet] = terms[facet] + each if facet in terms else each
    terms["type"] = [term for term in terms.get("type", ()) if term != "bibo:Document"]
    terms["role"] = [term for term in terms.get("role", ()) if term not in terms.get("by", ())]
    titles = objects.get("rdfs:label") or objects.get("dc:title", [])
    agents: list[str] = []
    rest = [_value(term) for name in objects.keys() & _SEARCHED_TEXT for term in objects[name] if term[0] == '"']
    values = dict.fromkeys(FACETS, "")
    local_values = []
    for facet, in_facet in terms.items():
        shared = [_VALUES[term] for term in in_facet if term[1] != SELF]
        values[facet] = SEPARATOR.join(shared)
        if len(shared) == len(in_facet):
            continue
        local = [term for term in in_facet if term[1] == SELF]
        local_values += [facet + term[2:-1] for term in local]
        if facet in SEARCHED_FACETS:
            names = [_value(name) for term in local for predicate, name in said(term) if _IS_NAME[predicate]]
            (agents if facet == "by" else rest).extend(names)
        if facet in _BY_LABEL:
            # The members of a chain are subjects themselves.
            single = (said(term) for term in local if "madsrdf:componentList" not in dict(said(term)))
            values[_BY_LABEL[facet]] = SEPARATOR.join(filter(None, map(_label, single)))
    return Document(
        label := _plainest(titles),
        spellings.sort_key(label or ""),
        min(values["year"].split(SEPARATOR)) or None,
        json.dumps(_creators(objects, said)),
        f" {' '.join(local_values)} ",
        (spellings.indexed(map(_value, titles)), spellings.indexed(agents), spellings.indexed(rest)),
        list(values.values()),
    )


def _creators(objects: dict[str, list[str]], said: Said) -> list[str | list[str] | None]:
    ordered: list[str] = []
    cell = min(objects.get("bibo:authorList", ()), default="rdf:nil")
    while cell[1] == SELF and len(ordered) < _CREATORS_SHOWN and "rdf:first" in (links := dict(said(cell))):
        ordered.append(links["rdf:first"])
        cell = links.get("rdf:rest", "rdf:nil")
    creators = dict.fromkeys([*ordered, *sorted(objects.get("dcterms:creator", ()))])
    return [
        _label(said(term)) if term[1] == SELF else _value(term) if term[0] == '"' else [_value(term)]
        for term in [*creators][:_CREATORS_SHOWN]
    ]


def _label(statements: Sequence[Statement]) -> str | None:
    return _plainest([term for predicate, term in statements if predicate == "rdfs:label"])


def _plainest(literals: list[str]) -> str | None:
    """Text without a language tag comes first."""
    return _value(min(literals, key=lambda term: (term[-1] != '"', term))) if literals else None


def _value(term: str) -> str:
    if term[0] != '"':
        return expand(term)
    text = split_literal(term)[0]
    return json.loads(f'"{text}"', strict=False) if "\\" in text else text


def _facets_of(predicate: str) -> list[str]:
    facets = [facet for facet, predicates in FACETS.items() if predicate in predicates.split()]
    return facets or ["role"] * predicate.startswith("marcRole:")


_FACETS_OF = Memo(_facets_of)
_VALUES = Memo(_value)
_PREDICATES = Memo(graphs.term_of)
_IS_NAME = Memo(_NAME.fullmatch)
