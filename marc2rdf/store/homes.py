"""Where a store lives: in a folder, or in memory.

A folder holds generations of the graph, and one that is published never changes. A writer makes the next one from hard
links to the last, changes that, and commits by noting its number in the ledger. So a load is all or nothing, whatever
stops it, and readers need not wait for it.
"""

import json
import os
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, Protocol

import pyoxigraph

from marc2rdf import vocabulary
from marc2rdf.errors import Error, StoreError, reason
from marc2rdf.pipeline.output import writing
from marc2rdf.readers.sources import STORE_MANIFEST
from marc2rdf.store import locks
from marc2rdf.store.ledger import Ledger
from marc2rdf.writers.ntriples import lines

FORMAT_VERSION = 1
#: What Oxigraph, SQLite and the file system raise when a disk is full or a file is damaged.
STORAGE_ERRORS = (OSError, RuntimeError, sqlite3.Error)


@dataclass(slots=True)
class Snapshot:
    """A state of the graph. It stays readable for as long as this object lives."""

    graph: pyoxigraph.Store
    #: Differs for each generation, also of a store that was deleted and made anew.
    name: str
    lock: locks.Lock | None = None


class Manifest(NamedTuple):
    id: str
    generation: int = 0
    unfinished: str | None = None

    @property
    def snapshot_name(self) -> str:
        return f"{self.id}-{self.generation}"


class Transaction(Protocol):
    ledger: Ledger

    def graph(self) -> pyoxigraph.Store:
        """The graph to change. Do not keep it beyond a commit."""

    def commit(self) -> None: ...


def _with_vocabulary(graph: pyoxigraph.Store) -> pyoxigraph.Store:
    graph.load(b"".join(map(lines, vocabulary.skos())), pyoxigraph.RdfFormat.N_TRIPLES)
    return graph


class Memory:
    """Its own transaction: changes take effect at once."""

    def __init__(self) -> None:
        self._snapshot = Snapshot(_with_vocabulary(pyoxigraph.Store()), "")
        self.ledger = Ledger()

    def snapshot(self) -> Snapshot:
        return self._snapshot

    def unfinished(self) -> str | None:
        return None

    @contextmanager
    def transaction(self, purpose: str | None) -> Iterator[Transaction]:
        yield self

    def graph(self) -> pyoxigraph.Store:
        return self._snapshot.graph

    def commit(self) -> None:
        pass

    def close(self) -> None:
        self.ledger.close()


def is_store(path: Path) -> bool:
    return os.path.isfile(path / STORE_MANIFEST)  # noqa: PTH113 - Path's own test raises for a name that is too long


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
                _write_manifest(path, Manifest(os.urandom(8).hex()))
            return
        # Made under another name, so that there never is half a store.
        draft = path.with_name(f".{path.name}.{os.urandom(4).hex()}.part")
        try:
            draft.mkdir(parents=True)
            _write_manifest(draft, Manifest(os.urandom(8).hex()))
            draft.rename(path)
        except OSError:
            if not is_store(path):
                raise
        finally:
            shutil.rmtree(draft, ignore_errors=True)

    def manifest(self) -> Manifest:
        with self._reported("open"):
            try:
                manifest = dict(json.loads((self.path / STORE_MANIFEST).read_bytes()))
                if manifest["version"] > FORMAT_VERSION:
                    raise StoreError(
                        f"The store {self.name} has format version {manifest['version']}, and this marc2rdf knows "
                        f"only up to {FORMAT_VERSION}. Use a newer marc2rdf."
                    )
                return Manifest(f"{int(manifest['id'], 16):016x}", int(manifest["generation"]), manifest["unfinished"])
            except (ValueError, KeyError, TypeError):
                raise StoreError(f"{self.name} is not a marc2rdf store: its {STORE_MANIFEST} is damaged.") from None

    def generation_path(self, generation: int, suffix: str = "") -> Path:
        return self.path / f"graph-{generation}{suffix}"

    def snapshot(self) -> Snapshot:
        """The latest generation that was published."""
        manifest = self.manifest()
        while not self._snapshot or self._snapshot.name != manifest.snapshot_name:
            name, path = manifest.snapshot_name, self.generation_path(manifest.generation)
            lock = locks.shared(path.with_suffix(".lock"))
            # Until it was locked, a writer was free to publish the next generation and clear this one away.
            if (manifest := self.manifest()).snapshot_name != name:
                continue
            if manifest.generation == 0:
                self._snapshot = Snapshot(_with_vocabulary(pyoxigraph.Store()), name)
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
        draft = _Draft(self, ledger, purpose or before.unfinished)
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


class _Draft:
    """The next generation, made when the graph is first changed."""

    def __init__(self, folder: Folder, ledger: Ledger, purpose: str | None) -> None:
        self.ledger = ledger
        self.purpose = purpose
        self._folder = folder
        self._generation = ledger.generation
        self._graph: pyoxigraph.Store | None = None

    def graph(self) -> pyoxigraph.Store:
        if self._graph is None:
            last, draft = (self._folder.generation_path(self._generation + step) for step in (0, 1))
            draft.mkdir()
            for file in last.iterdir() if self._generation else ():
                if not file.name.startswith("LO"):  # RocksDB's LOG and LOCK
                    _clone(file, draft / file.name)
            self._graph = pyoxigraph.Store(str(draft))
            if not self._generation:
                _with_vocabulary(self._graph)
        return self._graph

    def commit(self) -> None:
        generation = self._generation
        if self._graph is not None:
            self._graph.flush()
            self._graph = None  # the only way to close it
            generation += 1
            self._folder.generation_path(generation, ".lock").touch()
        self.ledger.commit(generation)
        self._generation = generation
        self.publish()

    def publish(self) -> None:
        before = self._folder.manifest()
        self._clear_away(keep=(self._generation, before.generation))
        _write_manifest(self._folder.path, Manifest(before.id, self._generation, self.purpose))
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
        for folder in self._folder.path.glob("graph-*"):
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


def _write_manifest(folder: Path, manifest: Manifest) -> None:
    with writing(folder / STORE_MANIFEST) as write:
        write(json.dumps({"version": FORMAT_VERSION, **manifest._asdict()}).encode())
