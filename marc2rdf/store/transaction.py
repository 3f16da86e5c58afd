"""What readers and writers get of a store, whether it is in a folder or in memory."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TYPE_CHECKING, Protocol

import pyoxigraph

from marc2rdf import glossary
from marc2rdf.errors import StoreError, reason
from marc2rdf.store import locks
from marc2rdf.store.ledger import Ledger
from marc2rdf.writers.ntriples import lines

if TYPE_CHECKING:
    from marc2rdf.store.search.index import Index
    from marc2rdf.store.search.writer import IndexWriter

#: What Oxigraph, SQLite and the file system raise when a disk is full or a file is damaged.
STORAGE_ERRORS = (OSError, RuntimeError, sqlite3.Error)


@contextmanager
def reported(action: str) -> Iterator[None]:
    try:
        yield
    except STORAGE_ERRORS as error:
        raise StoreError(f"Cannot {action}: {reason(error)}") from None


@dataclass(slots=True)
class Snapshot:
    """A state of the graph, and its search index. It stays readable for as long as this object lives."""

    graph: pyoxigraph.Store
    index: "Index"
    #: Differs for each generation, also of a store that was deleted and made anew.
    name: str
    lock: locks.Lock | None = None


class Transaction(Protocol):
    ledger: Ledger
    #: Whether the writer has to keep the search index up to date. If not, it is built from the graph afterwards.
    has_index: bool

    def graph(self) -> pyoxigraph.Store:
        """The graph to change. Do not keep it beyond a commit."""

    def index(self) -> "IndexWriter":
        """Where `has_index`. Do not keep it beyond a commit."""

    def commit(self) -> None: ...


def missing_labels(graph: pyoxigraph.Store) -> list[pyoxigraph.Quad]:
    """Every store has the labels of the vocabulary, but an earlier release knew fewer."""
    labels = pyoxigraph.parse(b"".join(map(lines, glossary.labels())), pyoxigraph.RdfFormat.N_TRIPLES)
    return [quad for quad in labels if quad not in graph]


def empty_graph() -> pyoxigraph.Store:
    graph = pyoxigraph.Store()
    graph.extend(missing_labels(graph))
    return graph
