"""A store in a folder.

A folder holds generations of the graph and its search index, and one that is published never changes. A writer makes
the next one from hard links to the last, changes that, and commits by noting its number in the ledger. So a load is all
or nothing, whatever stops it, and readers need not wait for it.
"""

from collections.abc import Iterator
from contextlib import AbstractContextManager, closing, contextmanager, suppress
from dataclasses import replace
from pathlib import Path

from marc2rdf.errors import Error, StoreError
from marc2rdf.pipeline.part_files import clear_parts, part_for
from marc2rdf.readers.sources import STORE_MANIFEST
from marc2rdf.store import locks
from marc2rdf.store.layout import Layout
from marc2rdf.store.ledger import Ledger
from marc2rdf.store.manifest import Manifest, is_store, new_id, write_manifest
from marc2rdf.store.next_generation import Draft, own_ledger
from marc2rdf.store.search.index import Index
from marc2rdf.store.transaction import Snapshot, Transaction, empty_graph, reported


class Folder:
    def __init__(self, path: Path, create: bool) -> None:
        self.name = str(path)
        self.path = path.absolute()
        self.layout = Layout(self.path, self.name)
        #: Kept open for the next reader, but not locked.
        self._opened: Snapshot | None = None
        if not is_store(path):
            with self._reported("create" if create else "open"):
                self._create(create)
        self.manifest()

    def _create(self, allowed: bool) -> None:
        path = self.path
        if not allowed and not path.exists():
            raise StoreError(f"There is no store at {self.name}.")
        if path.exists():
            leftovers = path.is_dir() and all(
                each.name.startswith((f".{STORE_MANIFEST}", ".DS_Store")) for each in path.iterdir()
            )
            if not (allowed and leftovers) and not is_store(path):
                raise StoreError(f"{self.name} is not a marc2rdf store{', and not an empty folder' * allowed}.")
            if not is_store(path):
                write_manifest(path, Manifest(new_id()))
            return
        # Made under another name, so that there never is half a store.
        try:
            with part_for(path, folder=True) as draft:
                write_manifest(draft, Manifest(new_id()))
                draft.rename(path)
        except OSError:
            if not is_store(path):
                raise

    def manifest(self) -> Manifest:
        with self._reported("open"):
            return self.layout.manifest()

    def snapshot(self) -> Snapshot:
        """The latest generation that was published."""
        latest = self.manifest()
        with self._reported("open"):
            while True:
                manifest, lock = latest, locks.shared(self.layout.generation_lock(latest.generation))
                # Until it was locked, a writer was free to publish the next generation and clear this one away.
                if (latest := self.manifest()).snapshot_name == manifest.snapshot_name:
                    break
            if not (opened := self._opened) or opened.name != manifest.snapshot_name:
                opened = self._opened = self._open(manifest)
        return replace(opened, lock=lock)

    def _open(self, manifest: Manifest) -> Snapshot:
        graph = self.layout.open_graph(manifest.generation) if manifest.generation else empty_graph()
        return Snapshot(graph, Index(graph, self.layout.usable_index(manifest)), manifest.snapshot_name)

    def close_outdated(self) -> None:
        """For a reader that is idle: files that were cleared away take up room for as long as they are open."""
        with suppress(StoreError):
            if (opened := self._opened) and opened.name != self.manifest().snapshot_name:
                self._opened = None

    def unfinished(self) -> str | None:
        """What a writer was doing that is no longer at work. Raises if the store is not whole without that."""
        if not (self.manifest().unfinished and (lock := locks.shared(self.layout.writer_lock, 0))):
            return None
        purpose = self.manifest().unfinished
        lock.release()
        self.snapshot()
        return purpose

    @contextmanager
    def transaction(self, purpose: str) -> Iterator[Transaction]:
        """`purpose` stays in the manifest until the work is done."""
        with self._reported("write to"):
            if not (lock := locks.exclusive(self.layout.writer_lock, 1)):
                raise self.busy()
            try:
                before = self.manifest()
                clear_parts(self.path)
                with closing(own_ledger(self.layout.ledger)) as ledger, self._draft(ledger, before, purpose) as draft:
                    yield draft
            finally:
                lock.release()

    @contextmanager
    def _draft(self, ledger: Ledger, before: Manifest, purpose: str) -> Iterator[Transaction]:
        draft = Draft(self.layout, ledger, purpose)
        self._opened = None
        # A writer that was killed just after its commit has left the publishing to us.
        draft.publish()
        try:
            yield draft
            draft.purpose = None
        except Error:
            # The caller hears of this failure, and the store is as it was.
            draft.purpose = before.unfinished
            raise
        finally:
            draft.abandon()

    def busy(self) -> StoreError:
        return StoreError(f"Another process is writing to the store {self.name}. Try again when it has finished.")

    def close(self) -> None:
        self._opened = None

    def _reported(self, action: str) -> AbstractContextManager[None]:
        return reported(f"{action} the store {self.name}")
