"""A store in a folder.

A folder holds generations of the graph, and one that is published never changes. A writer makes the next one from hard
links to the last, changes that, and commits by noting its number in the ledger. So a load is all or nothing, whatever
stops it, and readers need not wait for it.
"""

import os
import shutil
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

import pyoxigraph

from marc2rdf.errors import Error, StoreError, reason
from marc2rdf.readers.sources import STORE_MANIFEST
from marc2rdf.store import locks
from marc2rdf.store.draft import Draft
from marc2rdf.store.ledger import Ledger
from marc2rdf.store.manifest import Manifest, generation_path, is_store, read_manifest, write_manifest
from marc2rdf.store.transaction import STORAGE_ERRORS, Snapshot, Transaction, with_vocabulary


class Folder:
    def __init__(self, path: Path, create: bool) -> None:
        self.name = str(path)
        self.path = path.absolute()
        self._snapshot: Snapshot | None = None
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
                write_manifest(path, Manifest(os.urandom(8).hex()))
            return
        # Made under another name, so that there never is half a store.
        draft = path.with_name(f".{path.name}.{os.urandom(4).hex()}.part")
        try:
            draft.mkdir(parents=True)
            write_manifest(draft, Manifest(os.urandom(8).hex()))
            draft.rename(path)
        except OSError:
            if not is_store(path):
                raise
        finally:
            shutil.rmtree(draft, ignore_errors=True)

    def manifest(self) -> Manifest:
        with self._reported("open"):
            return read_manifest(self.path, self.name)

    def snapshot(self) -> Snapshot:
        """The latest generation that was published."""
        manifest = self.manifest()
        while not self._snapshot or self._snapshot.name != manifest.snapshot_name:
            name, path = manifest.snapshot_name, generation_path(self.path, manifest.generation)
            lock = locks.shared(path.with_suffix(".lock"))
            # Until it was locked, a writer was free to publish the next generation and clear this one away.
            if (manifest := self.manifest()).snapshot_name != name:
                continue
            if manifest.generation == 0:
                self._snapshot = Snapshot(with_vocabulary(pyoxigraph.Store()), name)
            else:
                with self._reported("open"):
                    self._snapshot = Snapshot(pyoxigraph.Store.read_only(str(path)), name, lock)
        return self._snapshot

    def unfinished(self) -> str | None:
        """What a writer was doing that is no longer at work."""
        if self.manifest().unfinished and (lock := locks.shared(self.path / "writer.lock", 0)):
            with suppress(StoreError):
                purpose = self.manifest().unfinished
                lock.release()
                return purpose
        return None

    @contextmanager
    def transaction(self, purpose: str | None) -> Iterator[Transaction]:
        """`purpose` stays in the manifest until the work is done. Without one, the ledger is only read."""
        with self._reported("write to"):
            if not (lock := locks.exclusive(self.path / "writer.lock", 1)):
                raise StoreError(
                    f"Another process is writing to the store {self.name}. Try again when it has finished."
                )
            try:
                with closing(Ledger(self.path / "ledger.sqlite")) as ledger, self._draft(ledger, purpose) as draft:
                    yield draft
            finally:
                lock.release()

    @contextmanager
    def _draft(self, ledger: Ledger, purpose: str | None) -> Iterator[Transaction]:
        before = self.manifest()
        if ledger.generation < before.generation:
            raise StoreError(
                f"The ledger of the store {self.name} is missing or older than its graph. Load into a new store."
            )
        draft = Draft(self.path, ledger, purpose or before.unfinished)
        if purpose:
            self._snapshot = None
        # A writer that was killed just after its commit has left the publishing to us.
        draft.publish()
        try:
            yield draft
            draft.purpose = None if purpose else draft.purpose
        except Error:
            # The caller hears of this failure, and the store is as it was.
            draft.purpose = before.unfinished
            raise
        finally:
            draft.abandon()

    def close(self) -> None:
        self._snapshot = None

    @contextmanager
    def _reported(self, action: str) -> Iterator[None]:
        try:
            yield
        except STORAGE_ERRORS as error:
            raise StoreError(f"Cannot {action} the store {self.name}: {reason(error)}") from None
