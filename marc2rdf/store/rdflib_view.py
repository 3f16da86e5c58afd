"""A store as a read-only rdflib graph, whose SPARQL is Oxigraph's."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NoReturn

import pyoxigraph
from oxrdflib import OxigraphStore
from rdflib import XSD, Graph, Literal, Variable
from rdflib.graph import DATASET_DEFAULT_GRAPH_ID
from rdflib.query import Result

from marc2rdf.errors import StoreError
from marc2rdf.pipeline.rdflib_triples import bind_prefixes
from marc2rdf.store import hints, sparql
from marc2rdf.store.rdflib_terms import from_python, to_rdflib
from marc2rdf.store.transaction import Snapshot


def graph_over(snapshot: Callable[[], Snapshot]) -> Graph:
    """`snapshot` gives the store's latest state, so the graph shows each load."""
    return bind_prefixes(Graph(_View(snapshot), DATASET_DEFAULT_GRAPH_ID, bind_namespaces="core"))


def _plain(term: Any) -> Any:
    """oxrdflib types all text as xsd:string, which rdflib holds to be different from plain text."""
    return Literal(str(term)) if isinstance(term, Literal) and term.datatype == XSD.string else term


def _declarations(namespaces: Mapping[str, Any], query: str) -> str:
    """Of the caller's prefixes that the query uses. They take no line, so that an error names the right one."""
    return "".join(
        f"PREFIX {prefix}: <{namespace!s}> "
        for prefix, namespace in namespaces.items()
        if f"{prefix}:" in query and sparql.KNOWN_PREFIXES.get(prefix) != str(namespace)
    )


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

    def query(  # type: ignore[override]
        self, query: Any, namespaces: Mapping[str, Any], bindings: Mapping[str, Any], graph: Any, **more: Any
    ) -> Result:
        if more or not isinstance(query, str):
            raise NotImplementedError  # rdflib's own engine then answers
        # As in rdflib, a binding of a variable that the query lacks does no harm.
        given = ((name.lstrip("?"), value) for name, value in bindings.items())
        parameters = {name: from_python(name, value) for name, value in given if name in sparql.variables_in(query)}
        triples, text = self._inner, _declarations(namespaces, query) + query
        answer = sparql.run(triples, text, parameters)
        if isinstance(answer, pyoxigraph.QueryBoolean):
            is_empty = not answer
            result = Result("ASK")
            result.askAnswer = bool(answer)
        elif isinstance(answer, pyoxigraph.QuerySolutions):
            is_empty, rows = hints.peek(sparql.streamed(answer))
            result = Result("SELECT")
            result.vars = names = [Variable(each.value) for each in answer.variables]
            result.bindings = [
                {name: to_rdflib(value) for name, value in zip(names, row, strict=True) if value is not None}
                for row in rows
            ]
        else:
            result = Result("CONSTRUCT")
            result.graph = bind_prefixes(Graph(bind_namespaces="core"))
            result.graph += map(to_rdflib, sparql.streamed(answer))
            is_empty = not result.graph
        if is_empty:
            del answer  # as in Store.query
            hints.warn_why_empty(triples, text, parameters)
        return result

    def _refuse(self, *arguments: Any, **keywords: Any) -> NoReturn:
        raise StoreError(
            "Store.graph is read-only. Change the store with load, or copy it: rdflib.Graph() + store.graph."
        )

    add = addN = remove = update = add_graph = remove_graph = destroy = _refuse

    def close(self, commit_pending_transaction: bool = False) -> None:
        """The store stays open until it is closed itself."""
