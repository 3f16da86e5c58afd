"""A store in memory."""

from collections.abc import Iterator
from contextlib import contextmanager

import pyoxigraph

from marc2rdf.store.ledger import Ledger
from marc2rdf.store.transaction import Snapshot, Transaction, empty_graph


class Memory:
    """Its own transaction: changes take effect at once."""

    def __init__(self) -> None:
        self._snapshot = Snapshot(empty_graph(), "")
        self.ledger = Ledger()

    def snapshot(self) -> Snapshot:
        return self._snapshot

    def unfinished(self) -> str | None:
        return None

    @contextmanager
    def transaction(self, purpose: str) -> Iterator[Transaction]:
        yield self

    def graph(self) -> pyoxigraph.Store:
        return self._snapshot.graph

    def commit(self) -> None:
        pass

    def close(self) -> None:
        self.ledger.close()
