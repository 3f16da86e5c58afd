"""What readers and writers get of a store, whether it is in a folder or in memory."""

import sqlite3
from dataclasses import dataclass
from typing import Protocol

import pyoxigraph

from marc2rdf import glossary
from marc2rdf.store import locks
from marc2rdf.store.ledger import Ledger
from marc2rdf.writers.ntriples import lines

#: What Oxigraph, SQLite and the file system raise when a disk is full or a file is damaged.
STORAGE_ERRORS = (OSError, RuntimeError, sqlite3.Error)


@dataclass(slots=True)
class Snapshot:
    """A state of the graph. It stays readable for as long as this object lives."""

    graph: pyoxigraph.Store
    #: Differs for each generation, also of a store that was deleted and made anew.
    name: str
    lock: locks.Lock | None = None


class Transaction(Protocol):
    ledger: Ledger

    def graph(self) -> pyoxigraph.Store:
        """The graph to change. Do not keep it beyond a commit."""

    def commit(self) -> None: ...


def missing_labels(graph: pyoxigraph.Store) -> list[pyoxigraph.Quad]:
    """Every store has the labels of the vocabulary, but an earlier release knew fewer."""
    labels = pyoxigraph.parse(b"".join(map(lines, glossary.labels())), pyoxigraph.RdfFormat.N_TRIPLES)
    return [quad for quad in labels if quad not in graph]


def empty_graph() -> pyoxigraph.Store:
    graph = pyoxigraph.Store()
    graph.extend(missing_labels(graph))
    return graph
