"""How a writer makes the next generation of a store, commits it, and clears old ones away."""

import shutil
from contextlib import suppress
from pathlib import Path

import pyoxigraph

from marc2rdf.errors import Error
from marc2rdf.pipeline.output import writing
from marc2rdf.pipeline.part_files import clear_parts
from marc2rdf.store import locks
from marc2rdf.store.layout import Layout, share
from marc2rdf.store.ledger import Ledger
from marc2rdf.store.manifest import new_id, write_manifest
from marc2rdf.store.transaction import STORAGE_ERRORS, missing_labels


def own_ledger(path: Path) -> Ledger:
    """The ledger is the only file that changes in place, so it is first parted from any copy that is linked to it."""
    for file in path, path.with_name(f"{path.name}-journal"):
        clear_parts(file)
        if locks.has_hard_links(file):
            with writing(file) as write, file.open("rb") as shared:
                while block := shared.read(1 << 20):
                    write(block)
    return Ledger(path)


class Draft:
    """The next generation, made when the graph is first changed."""

    def __init__(self, layout: Layout, ledger: Ledger, purpose: str | None) -> None:
        """Raises, and leaves all as it is, unless the generation that the ledger describes is there and opens."""
        self.ledger = ledger
        self.purpose = purpose
        self._layout = layout
        self._generation = ledger.generation
        self._graph: pyoxigraph.Store | None = None
        layout.check_ledger(self._generation)
        self._labels = missing_labels(layout.open_graph(self._generation) if self._generation else pyoxigraph.Store())

    def graph(self) -> pyoxigraph.Store:
        if self._graph is None:
            last, draft = (self._layout.graph(self._generation + step) for step in (0, 1))
            draft.mkdir()
            for file in last.iterdir() if self._generation else ():
                if file.suffix == ".sst":  # RocksDB never changes a table file
                    share(file, draft / file.name)
                elif not file.name.startswith("LO"):  # its LOG and LOCK
                    shutil.copyfile(file, draft / file.name)
            self._graph = pyoxigraph.Store(str(draft))
            self._graph.extend(self._labels)
            self._labels = []
        return self._graph

    def commit(self) -> None:
        generation = self._generation
        if self._graph is not None or self._labels:
            self.graph().flush()
            self._graph = None  # the only way to close it
            generation += 1
            self._layout.generation_lock(generation).file.touch()
        self.ledger.commit(generation)
        self._generation = generation
        self.publish()

    def publish(self) -> None:
        manifest = self._layout.manifest()
        self._clear_away(keep={self._generation, manifest.generation})
        if manifest.generation != self._generation:
            manifest = manifest._replace(id=new_id(), generation=self._generation)
        write_manifest(self._layout.path, manifest._replace(unfinished=self.purpose))
        self._clear_away(keep={self._generation})

    def abandon(self) -> None:
        self._graph = None
        with suppress(Error, *STORAGE_ERRORS):
            # Stopped in the middle of a commit, only the ledger knows whether it took place.
            self.ledger.rollback()
            self._generation = self.ledger.generation
            self._layout.check_ledger(self._generation)
            self.publish()

    def _clear_away(self, keep: set[int]) -> None:
        """Drafts that were never committed, and old generations that nobody reads."""
        for generation in self._layout.generations() - keep:
            folder, lock_file = lockable = self._layout.generation_lock(generation)
            if generation > self._generation:
                lock_file.unlink(missing_ok=True)
                with suppress(FileNotFoundError):
                    shutil.rmtree(folder)
            elif lock := locks.exclusive(lockable):
                shutil.rmtree(folder, ignore_errors=True)
                lock.release()
                with suppress(OSError):
                    lock_file.unlink()
