"""Reading a store's ledger together with its graph, without writing anything to its folder."""

import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import pyoxigraph

from marc2rdf.store import locks
from marc2rdf.store.folder import Folder
from marc2rdf.store.ledger import Ledger
from marc2rdf.store.memory import Memory
from marc2rdf.store.transaction import reported


@contextmanager
def ledger_and_graph(home: Folder | Memory) -> Iterator[tuple[Ledger, pyoxigraph.Store]]:
    """Both in the same state. Writers are kept out meanwhile, other readers are not."""
    if isinstance(home, Memory):
        yield home.ledger, home.snapshot().graph
        return
    with reported(f"read the store {home.name}"), ExitStack() as stack:
        if not (lock := locks.shared(home.layout.writer_lock, 1)):
            raise home.busy()
        stack.callback(lock.release)
        ledger = stack.enter_context(closing(_ledger(home.layout.ledger, stack)))
        home.layout.check_ledger(ledger.generation)
        if ledger.generation == home.manifest().generation:
            snapshot = home.snapshot()
            yield ledger, snapshot.graph
        else:  # a writer was killed between its commit and the publishing
            yield ledger, home.layout.open_graph(ledger.generation)


def _ledger(path: Path, stack: ExitStack) -> Ledger:
    if not path.exists() or not path.stat().st_size:
        return Ledger()
    try:
        return Ledger(path, read_only=True)
    except sqlite3.OperationalError as error:
        if error.sqlite_errorcode != sqlite3.SQLITE_READONLY_ROLLBACK:
            raise
    # A killed writer has left changes to be undone, which is done in a copy.
    folder = Path(stack.enter_context(TemporaryDirectory()))
    for name in path.name, f"{path.name}-journal":
        shutil.copyfile(path.with_name(name), folder / name)
    return Ledger(folder / path.name)
