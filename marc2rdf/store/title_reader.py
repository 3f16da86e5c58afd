"""The titles of a graph, for the table. A row needs few of a record's nodes, so only those are read."""

from collections.abc import Iterable, Iterator
from typing import Any

from pyoxigraph import NamedNode, Store

from marc2rdf.caching import Memo
from marc2rdf.store import graphs, merges
from marc2rdf.terms import RESOURCE, Description, Statement, expand

_REMEMBERED_NODES = 20_000


class _Blocks(dict[str, Any]):
    """Holds the resource, and reads any other node when it is asked for."""

    def __init__(self, resource: list[Statement], nodes: Memo[str, list[Statement]]) -> None:
        super().__init__({RESOURCE: resource})
        self._nodes = nodes

    def get(self, node: str, default: Any = None) -> Any:
        return self[node] if node in self else self._nodes[node]


def titles(graph: Store, iris: Iterable[str] | None = None) -> Iterator[Description]:
    """Without `iris`, all of them."""
    survivor = merges.survivors(graph)

    def term(value: Any) -> str:
        return graphs.term_of(NamedNode(survivor(value.value)) if isinstance(value, NamedNode) else value)

    def said_of(iri: str) -> list[Statement]:
        return [(graphs.term_of(quad.predicate), term(quad.object)) for quad in graphs.about(graph, NamedNode(iri))]

    def node(name: str) -> list[Statement]:
        """As in a record, which says nothing of another title."""
        if name.startswith("gnd:"):
            return [("rdfs:label", graphs.term_of(label)) for label in merges.labels(graph, expand(name))]
        return [] if name[0] in '_"' or graphs.is_resource(graph, expand(name)) else said_of(expand(name))

    nodes = Memo(node, _REMEMBERED_NODES)
    iris = graphs.resources(graph) if iris is None else iris
    return (Description(iri, _Blocks(said_of(iri), nodes)) for iri in iris)
