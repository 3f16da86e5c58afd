"""A store in memory."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NoReturn

import pyoxigraph

from marc2rdf.store.ledger import Ledger
from marc2rdf.store.search.index import Index
from marc2rdf.store.transaction import Snapshot, Transaction, empty_graph


class Memory:
    """Its own transaction: changes take effect at once. The search index is built when it is first asked."""

    has_index = False

    def __init__(self) -> None:
        self._graph = empty_graph()
        self._index = Index(self._graph)
        self.ledger = Ledger()

    def snapshot(self) -> Snapshot:
        return Snapshot(self._graph, self._index, "")

    def unfinished(self) -> str | None:
        return None

    @contextmanager
    def transaction(self, purpose: str) -> Iterator[Transaction]:
        try:
            yield self
        finally:
            self._index = Index(self._graph)

    def graph(self) -> pyoxigraph.Store:
        return self._graph

    def index(self) -> NoReturn:
        raise TypeError("A store in memory has no index to keep up to date.")

    def commit(self) -> None:
        pass

    def close(self) -> None:
        self.ledger.close()
