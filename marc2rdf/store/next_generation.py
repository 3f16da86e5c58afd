"""How a writer makes the next generation of a store, commits it, and clears old ones away."""

import shutil
from contextlib import suppress
from itertools import islice
from pathlib import Path

import pyoxigraph

from marc2rdf.errors import Error
from marc2rdf.store import graphs, locks
from marc2rdf.store.hard_links import share, unshare
from marc2rdf.store.layout import Layout
from marc2rdf.store.ledger import Ledger
from marc2rdf.store.manifest import FORMAT_VERSION, new_id, write_manifest
from marc2rdf.store.search.documents import titles_in
from marc2rdf.store.search.writer import IndexWriter
from marc2rdf.store.transaction import STORAGE_ERRORS, missing_labels

_QUADS_AT_ONCE = 50_000


def own_ledger(path: Path) -> Ledger:
    """The ledger is the only file that changes in place, so it is first parted from any copy that is linked to it."""
    for file in path, path.with_name(f"{path.name}-journal"):
        unshare(file)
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
        self._index: IndexWriter | None = None
        layout.check_ledger(self._generation)
        manifest = layout.manifest()._replace(generation=self._generation)
        self._version = manifest.version
        self._last_index = layout.usable_index(manifest)
        self.has_index = bool(self._last_index) or not self._generation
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

    def index(self) -> IndexWriter:
        if self._index is None:
            self._index = IndexWriter(self._layout.search_index(self._generation + 1), self._last_index)
        return self._index

    def commit(self) -> None:
        generation = self._generation
        if self._graph is not None or self._index or self._labels or not self.has_index:
            self.graph().flush()
            if not self.has_index:
                self._index_everything()
            self.index().finish(self.graph())
            self._graph = self._index = None  # the only way to close a graph
            generation += 1
            self._layout.generation_lock(generation).file.touch()
        self.ledger.commit(generation)
        self._generation, self._version = generation, FORMAT_VERSION
        self._last_index, self.has_index = self._layout.search_index(generation), True
        self.publish()

    def _index_everything(self) -> None:
        """For a store of format 1, or one whose index is lost."""
        index, graph = self.index(), self.graph()
        index.read_titles(graph, titles_in(graph))
        index.note_deleted(self.ledger.deleted())
        if self.ledger.has_imports():
            imported = (quad for quad in graphs.all_quads(graph) if self.ledger.is_imported(str(quad)))
            while quads := list(islice(imported, _QUADS_AT_ONCE)):
                index.note_imported(quads)

    def publish(self) -> None:
        manifest = self._layout.manifest()
        self._clear_away(keep={self._generation, manifest.generation})
        if manifest.generation != self._generation:
            manifest = manifest._replace(id=new_id(), generation=self._generation)
        write_manifest(self._layout.path, manifest._replace(unfinished=self.purpose, version=self._version))
        self._clear_away(keep={self._generation})

    def abandon(self) -> None:
        if self._index:
            self._index.close()
        self._graph = self._index = None
        with suppress(Error, *STORAGE_ERRORS):
            # Stopped in the middle of a commit, only the ledger knows whether it took place.
            self.ledger.rollback()
            self._generation = self.ledger.generation
            self._layout.check_ledger(self._generation)
            self.publish()

    def _clear_away(self, keep: set[int]) -> None:
        """Drafts that were never committed, and old generations that nobody reads."""
        for generation in self._layout.generations() - keep:
            lockable = self._layout.generation_lock(generation)
            folders = self._layout.graph(generation), self._layout.search_index(generation)
            if generation > self._generation:
                lockable.file.unlink(missing_ok=True)
                for folder in filter(Path.exists, folders):
                    shutil.rmtree(folder)
            elif lock := locks.exclusive(lockable):
                for folder in folders:
                    shutil.rmtree(folder, ignore_errors=True)
                lock.release()
                with suppress(OSError):
                    lockable.file.unlink()
