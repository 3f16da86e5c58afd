"""A store as a read-only rdflib graph, whose SPARQL is Oxigraph's."""

from collections.abc import Callable, Iterator
from typing import Any, NoReturn

import pyoxigraph
from oxrdflib import OxigraphStore
from rdflib import XSD, Graph, Literal
from rdflib.graph import DATASET_DEFAULT_GRAPH_ID
from rdflib.query import Result

from marc2rdf.errors import StoreError
from marc2rdf.pipeline.rdflib_triples import bind_prefixes
from marc2rdf.store.transaction import Snapshot


def graph_over(snapshot: Callable[[], Snapshot]) -> Graph:
    """`snapshot` gives the store's latest state, so the graph shows each load."""
    return bind_prefixes(Graph(_View(snapshot), DATASET_DEFAULT_GRAPH_ID, bind_namespaces="core"))


def _plain(term: Any) -> Any:
    """oxrdflib types all text as xsd:string, which rdflib holds to be different from plain text."""
    return Literal(str(term)) if isinstance(term, Literal) and term.datatype == XSD.string else term


class _View(OxigraphStore):
    def __init__(self, snapshot: Callable[[], Snapshot]) -> None:
        super().__init__()
        self._snapshot = snapshot
        self._latest = snapshot()

    @property
    def _inner(self) -> pyoxigraph.Store:
        # While a snapshot lives, it stays open, and no writer clears its files away.
        self._latest = self._snapshot()
        return self._latest.graph

    def triples(self, triple_pattern: Any, context: Graph | None = None) -> Iterator[Any]:
        found, _held = super().triples(triple_pattern, context), self._latest
        for (subject, predicate, value), graphs in found:
            yield (subject, predicate, _plain(value)), graphs

    def __len__(self, context: Graph | None = None) -> int:
        return len(self._inner)

    def query(self, *arguments: Any, **keywords: Any) -> Result:
        result = super().query(*arguments, **keywords)
        if result.type == "SELECT":
            rows = result.bindings
            result.bindings = [
                {name: _plain(value) for name, value in row.items() if value is not None} for row in rows
            ]
        elif result.graph is not None:
            triples, result.graph = result.graph, bind_prefixes(Graph(bind_namespaces="core"))
            result.graph += ((subject, predicate, _plain(value)) for subject, predicate, value in triples)
        return result

    def _refuse(self, *arguments: Any, **keywords: Any) -> NoReturn:
        raise StoreError(
            "Store.graph is read-only. Change the store with load, or copy it: rdflib.Graph() + store.graph."
        )

    add = addN = remove = update = add_graph = remove_graph = destroy = _refuse

    def close(self, commit_pending_transaction: bool = False) -> None:
        """The store stays open until it is closed itself."""
