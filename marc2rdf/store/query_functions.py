"""The functions that queries can call, beside those of SPARQL."""

from collections.abc import Callable
from typing import Any

from pyoxigraph import Literal, NamedNode, Store

from marc2rdf.caching import Memo
from marc2rdf.store import graphs, merges

NAMESPACE = "urn:marc2rdf:"
_LABELS_REMEMBERED = 20_000


def functions_on(graph: Store) -> dict[NamedNode, Callable[[Any], Any]]:
    """A query's paths cannot tell a merged GND number from any other `owl:sameAs`."""
    surviving = merges.survivors(graph)

    def survivor(node: Any) -> Any:
        return NamedNode(surviving(node.value)) if isinstance(node, NamedNode) else node

    def label(node: Any) -> Literal | None:
        """The survivor's label without a language tag; for a term of a vocabulary, its English one."""
        if not isinstance(node, NamedNode):
            return None
        if plain := [each for each in merges.labels(graph, surviving(node.value)) if not each.language]:
            return min(plain, key=str)
        names = (quad.object for quad in graph.quads_for_pattern(node, graphs.NAMED["skos:prefLabel"], None))
        return next((name for name in names if isinstance(name, Literal) and name.language == "en"), None)

    return {
        NamedNode(f"{NAMESPACE}survivor"): survivor,
        NamedNode(f"{NAMESPACE}label"): Memo(label, _LABELS_REMEMBERED).__getitem__,
    }
