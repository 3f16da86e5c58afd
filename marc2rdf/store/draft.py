"""How a writer makes the next generation of a store, commits it, and clears old ones away."""

import shutil
from contextlib import suppress
from pathlib import Path

import pyoxigraph

from marc2rdf.errors import Error
from marc2rdf.store import locks
from marc2rdf.store.ledger import Ledger
from marc2rdf.store.manifest import Manifest, generation_path, read_manifest, write_manifest
from marc2rdf.store.transaction import STORAGE_ERRORS, with_vocabulary


class Draft:
    """The next generation, made when the graph is first changed."""

    def __init__(self, folder: Path, ledger: Ledger, purpose: str | None) -> None:
        self.ledger = ledger
        self.purpose = purpose
        self._folder = folder
        self._generation = ledger.generation
        self._graph: pyoxigraph.Store | None = None

    def graph(self) -> pyoxigraph.Store:
        if self._graph is None:
            last, draft = (generation_path(self._folder, self._generation + step) for step in (0, 1))
            draft.mkdir()
            for file in last.iterdir() if self._generation else ():
                if not file.name.startswith("LO"):  # RocksDB's LOG and LOCK
                    _clone(file, draft / file.name)
            self._graph = pyoxigraph.Store(str(draft))
            if not self._generation:
                with_vocabulary(self._graph)
        return self._graph

    def commit(self) -> None:
        generation = self._generation
        if self._graph is not None:
            self._graph.flush()
            self._graph = None  # the only way to close it
            generation += 1
            generation_path(self._folder, generation, ".lock").touch()
        self.ledger.commit(generation)
        self._generation = generation
        self.publish()

    def publish(self) -> None:
        before = read_manifest(self._folder, str(self._folder))
        self._clear_away(keep=(self._generation, before.generation))
        write_manifest(self._folder, Manifest(before.id, self._generation, self.purpose))
        self._clear_away(keep=(self._generation,))

    def abandon(self) -> None:
        self._graph = None
        with suppress(Error, *STORAGE_ERRORS):
            # Stopped in the middle of a commit, only the ledger knows whether it took place.
            self.ledger.rollback()
            self._generation = self.ledger.generation
            self.publish()

    def _clear_away(self, keep: tuple[int, ...]) -> None:
        """Drafts that were never committed, and old generations that nobody reads."""
        for folder in self._folder.glob("graph-*"):
            if (number := folder.name[6:]).isdigit() and int(number) not in keep:
                lock_file = folder.with_suffix(".lock")
                if int(number) > self._generation:
                    shutil.rmtree(folder)
                elif lock := locks.exclusive(lock_file):
                    shutil.rmtree(folder, ignore_errors=True)
                    lock.release()
                    with suppress(OSError):
                        lock_file.unlink()


def _clone(source: Path, target: Path) -> None:
    """RocksDB never changes a table file, so generations can share it, if the file system has hard links."""
    if source.suffix == ".sst":
        with suppress(OSError, NotImplementedError):
            target.hardlink_to(source)
            return
    shutil.copyfile(source, target)
