"""Reads the nodes of the graph as a page shows them: with a label, and a link to their own page."""

import re
from dataclasses import dataclass, field
from functools import partial
from typing import Any
from urllib.parse import unquote, urlencode

from flask import request
from pyoxigraph import BlankNode, Literal, NamedNode, Store

from marc2rdf import glossary
from marc2rdf.caching import Memo
from marc2rdf.store import graphs, merges
from marc2rdf.terms import PREFIXES, expand, shorten

_LONGEST_LIST = 1000
_DEWEY = re.compile(r"http://dewey\.info/class/([^/]+)/")
#: How the IRIs start that are classes rather than subject headings.
CLASS_NUMBERS = ("http://dewey.info/", PREFIXES["thema"])
#: The store has no labels for these, but their IRIs end in a code that people know.
_CODES = {
    PREFIXES["isil"]: "",
    PREFIXES["thema"]: "Thema ",
    "http://id.loc.gov/vocabulary/countries/": "MARC code ",
    "http://id.loc.gov/vocabulary/geographicAreas/": "MARC code ",
}
_LABELS = {"http://id.loc.gov/vocabulary/mstatus/cancinv": "cancelled or invalid"}

NaturalOrder = list[tuple[int, int, str]]


@dataclass(slots=True)
class Value:
    text: str
    href: str | None = None
    language: str | None = None
    #: Shown after it: roles, or what a link says.
    remark: str = ""
    #: Set if a machine assigned it, with the confidence if there is one.
    machine: str | None = None
    #: The same in other scripts.
    scripts: list["Value"] = field(default_factory=list)
    #: Of a heading without a link. This and the next two decide which of several values with one text is shown.
    is_local: bool = False
    #: Of a node that only says more about its text.
    is_node: bool = False
    is_coarse: bool = False


def web_address(iri: str) -> str | None:
    """Only these may become links: javascript: and data: would run in the page."""
    return iri if iri.lower().startswith(("http://", "https://")) else None


def page_of(kind: str, iri: str) -> str:
    return f"{request.script_root}/{kind}?{urlencode({'iri': iri})}"


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def natural_order(text: str) -> NaturalOrder:
    """A sort key in which 9 comes before 10."""
    parts = re.findall(r"([0-9]{1,18})|([^\W\d_]+)", text.casefold())
    return [(0, int(number), "") if number else (1, 0, word) for number, word in parts]


def _statements(graph: Store, iri: str) -> dict[str, list[Any]]:
    said: dict[str, list[Any]] = {}
    for quad in graphs.about(graph, NamedNode(iri)):
        for value in _in_container(graph, quad.object) if isinstance(quad.object, BlankNode) else [quad.object]:
            if isinstance(value, NamedNode | Literal):
                said.setdefault(graphs.term_of(quad.predicate), []).append(value)
    # Text without a tag first, then English.
    for values in said.values():
        values.sort(key=lambda node: ({None: 0, "en": 1}.get(getattr(node, "language", None), 2), node.value))
    return said


def _in_container(graph: Store, node: BlankNode) -> list[Any]:
    """DNB's RDF has a person's occupations in an `rdf:Seq`."""
    quads = graph.quads_for_pattern(node, None, None)
    return [quad.object for quad in quads if quad.predicate.value.startswith(f"{PREFIXES['rdf']}_")]


class Reader:
    """Reads for one request, and remembers what it has read."""

    def __init__(self, graph: Store) -> None:
        self.graph = graph
        # No cycle, which would keep the graph open until the garbage collector comes.
        self._said = Memo(partial(_statements, graph))

    def predicates(self, iri: str) -> list[str]:
        return sorted(self._said[iri])

    def all(self, iri: str, predicates: str) -> list[Any]:
        return list(dict.fromkeys(node for name in predicates.split() for node in self._said[iri].get(name, ())))

    def texts(self, iri: str, predicates: str) -> list[str]:
        return [node.value for node in self.all(iri, predicates)]

    def texts_of_one(self, iri: str, predicate: str) -> list[str]:
        """Reads no other property of the node, for lists of thousands."""
        quads = self.graph.quads_for_pattern(NamedNode(iri), graphs.NAMED[predicate], None)
        return sorted(value.value for quad in quads if isinstance(value := quad.object, Literal) and not value.language)

    def pointing_to(self, iri: str, predicate: str) -> list[str]:
        subjects = (quad.subject for quad in graphs.pointing_to(self.graph, predicate, NamedNode(iri)))
        return sorted(node.value for node in subjects if isinstance(node, NamedNode))

    def iris(self, iri: str, predicates: str) -> list[str]:
        return [node.value for node in self.all(iri, predicates) if isinstance(node, NamedNode)]

    def types(self, iri: str) -> list[str]:
        return [shorten(each) for each in self.iris(iri, "rdf:type")]

    def knows(self, iri: str) -> bool:
        return bool(self._said[iri])

    def is_title(self, iri: str) -> bool:
        return "bibo:Document" in self.types(iri)

    def is_local(self, iri: str) -> bool:
        return "#" in iri and bool(self.all(iri, "rdfs:isDefinedBy"))

    def has_page(self, iri: str) -> bool:
        return not self.is_local(iri) or any(kind.startswith(("gndo:", "skos:")) for kind in self.types(iri))

    def page(self, iri: str) -> str:
        return page_of("title" if self.is_title(iri) else "entity", iri)

    def known_as(self, iri: str) -> str:
        """The IRI under which the store has what a link names: a merged number's survivor, or a title's own."""
        if iri.startswith(PREFIXES["gnd"]) or self.knows(iri):
            return merges.survivor(self.graph, iri)
        return next(filter(self.is_title, self.pointing_to(iri, "owl:sameAs")), iri)

    def names_of(self, iri: str) -> list[str]:
        """The IRIs that links to it can have, its own first."""
        if self.is_title(iri):
            return [iri, *(other for other in self.iris(iri, "owl:sameAs") if not self.is_title(other))]
        return [iri, *merges.former_numbers(self.graph, iri)]

    def caption(self, term: str) -> str:
        """Of a property or class. One of a user's rule has its label from an RDF file, or else from its name."""
        if known := glossary.terms().get(term):
            return capitalised(known.caption.removeprefix("is "))
        name = re.split("[/#:]", expand(term).rstrip("/#"))[-1]
        words = re.sub("(?<=[a-z])(?=[A-Z])|[_-]", " ", unquote(name)).lower()
        return capitalised(next(iter(self.texts(expand(term), "rdfs:label")), words))

    def value(self, node: Any) -> Value:
        return self.entity(node.value) if isinstance(node, NamedNode) else Value(node.value, language=node.language)

    def entity(self, iri: str) -> Value:
        """With a link to its page here if the store knows it, else to its address."""
        if dewey := _DEWEY.match(iri):
            return Value(f"DDC {dewey[1]}", page_of("entity", iri))
        known = self.known_as(iri)
        names = self._names(known) or merges.labels(self.graph, known)
        if not names:
            return self._unnamed(known)
        scripts = [self.value(name) for name in names[1:] if (name.language or "").startswith("und")]
        href = self.page(known) if self.has_page(known) else None
        return Value(names[0].value, href, names[0].language, scripts=scripts, is_local=self.is_local(known))

    def _names(self, iri: str) -> list[Literal]:
        preferred = [name for name in self._said[iri] if name.startswith("gndo:preferredNameFor")]
        names = self.all(iri, " ".join(["rdfs:label skos:prefLabel dc:title", *preferred]))
        return [name for name in names if isinstance(name, Literal)]

    def _unnamed(self, iri: str) -> Value:
        if iri in _LABELS:
            return Value(_LABELS[iri])
        if self.is_local(iri) and (codes_of_node := self.texts(iri, "bf:code rdf:value dc:identifier")):
            return Value(", ".join(codes_of_node), is_local=True)
        codes = (caption + unquote(iri[len(start) :]) for start, caption in _CODES.items() if iri.startswith(start))
        is_series = next(graphs.pointing_to(self.graph, "dcterms:isPartOf", NamedNode(iri)), None)
        return Value(next(codes, iri), page_of("entity", iri) if is_series or self.knows(iri) else web_address(iri))

    def members(self, iri: str, predicate: str) -> list[str]:
        members: list[str] = []
        cells = self.iris(iri, predicate)
        while cells and len(members) < _LONGEST_LIST and (first := self.iris(cells[0], "rdf:first")):
            members.append(first[0])
            cells = self.iris(cells[0], "rdf:rest")
        return members

    def roles(self, iri: str) -> dict[str, list[str]]:
        """The English roles of each agent or place of a title."""
        found: dict[str, list[str]] = {}
        for predicate in sorted(self._said[iri]):
            for agent in self.iris(iri, predicate) if predicate.startswith("marcRole:") else ():
                found.setdefault(agent, []).append(self.entity(PREFIXES["marcRole"] + predicate[9:]).text)
        return found
