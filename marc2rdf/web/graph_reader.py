"""Reads the nodes of the graph as a page shows them: with a label, and a link to their own page."""

import re
from dataclasses import dataclass, field
from functools import partial
from typing import Any
from urllib.parse import urlencode

from pyoxigraph import Literal, NamedNode, Store

from marc2rdf.caching import Memo
from marc2rdf.store import graphs
from marc2rdf.terms import PREFIXES, shorten

_LONGEST_LIST = 1000
DEWEY = re.compile(r"http://dewey\.info/class/([\d.]+)/")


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


def web_address(iri: str) -> str | None:
    """Only these may become links: javascript: and data: would run in the page."""
    return iri if iri.lower().startswith(("http://", "https://")) else None


def page_of(kind: str, iri: str) -> str:
    return f"/{kind}?{urlencode({'iri': iri})}"


def _statements(graph: Store, iri: str) -> dict[str, list[Any]]:
    said: dict[str, list[Any]] = {}
    for quad in graphs.about(graph, NamedNode(iri)):
        if isinstance(quad.object, NamedNode | Literal):
            said.setdefault(graphs.term_of(quad.predicate), []).append(quad.object)
    # Text without a tag first, then English.
    for values in said.values():
        values.sort(key=lambda node: ({None: 0, "en": 1}.get(getattr(node, "language", None), 2), node.value))
    return said


class Reader:
    """Reads for one request, and remembers what it has read."""

    def __init__(self, graph: Store) -> None:
        # No cycle, which would keep the graph open until the garbage collector comes.
        self._said = Memo(partial(_statements, graph))

    def all(self, iri: str, predicates: str) -> list[Any]:
        return list(dict.fromkeys(node for name in predicates.split() for node in self._said[iri].get(name, ())))

    def texts(self, iri: str, predicates: str) -> list[str]:
        return [node.value for node in self.all(iri, predicates)]

    def iris(self, iri: str, predicates: str) -> list[str]:
        return [node.value for node in self.all(iri, predicates) if isinstance(node, NamedNode)]

    def types(self, iri: str) -> list[str]:
        return [shorten(each) for each in self.iris(iri, "rdf:type")]

    def knows(self, iri: str) -> bool:
        return bool(self._said[iri])

    def is_title(self, iri: str) -> bool:
        return "bibo:Document" in self.types(iri)

    def values(self, iri: str, predicates: str) -> list[Value]:
        return [self.value(node) for node in self.all(iri, predicates)]

    def value(self, node: Any) -> Value:
        return self.entity(node.value) if isinstance(node, NamedNode) else Value(node.value, language=node.language)

    def entity(self, iri: str) -> Value:
        """With a link to its page here if the store knows it, else to its address."""
        preferred = [name for name in self._said[iri] if name.startswith("gndo:preferredNameFor")]
        names = self.all(iri, " ".join(["rdfs:label skos:prefLabel dc:title", *preferred]))
        if dewey := DEWEY.match(iri):
            return Value(f"DDC {dewey[1]}", page_of("entity", iri))
        if not names:
            return Value(iri, page_of("entity", iri) if self.knows(iri) else web_address(iri))
        kinds = self.types(iri)
        has_page = not self.all(iri, "rdfs:isDefinedBy") or any(kind.startswith(("gndo:", "skos:")) for kind in kinds)
        href = page_of("title" if self.is_title(iri) else "entity", iri) if has_page else None
        scripts = [self.value(name) for name in names[1:] if (getattr(name, "language", None) or "").startswith("und")]
        return Value(names[0].value, href, getattr(names[0], "language", None), scripts=scripts)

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
