"""Applies records to a store: adds, replaces and deletes them, the newest version winning."""

import zlib
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from operator import methodcaller
from typing import NamedTuple, Self

from pyoxigraph import RdfFormat, Store

from marc2rdf.mapping.mapper import Mapper
from marc2rdf.pipeline.options import Options
from marc2rdf.pipeline.run import Run
from marc2rdf.pipeline.storable import AUTHORITY_KEY, StorableRecord, storable_record
from marc2rdf.pipeline.summary import Problem, Summary, add_warning
from marc2rdf.pipeline.work import Mapped
from marc2rdf.readers.sources import Source
from marc2rdf.readers.unpack import Stream
from marc2rdf.store import rdf_files
from marc2rdf.store.iri_clashes import clash_warning, rival_key
from marc2rdf.store.search.documents import Document, document_of
from marc2rdf.store.shared_nodes import Changes, SharedNodes, quads_in
from marc2rdf.store.transaction import Transaction
from marc2rdf.versions import Version, succeeding

_BYTES_IN_A_BATCH = 64 << 20
_RECORDS_IN_A_BATCH = 20_000
#: The bulk loader writes table files of its own, which does not pay for less.
_BYTES_FOR_BULK = 1 << 20
_REMOVALS_AT_ONCE = 20_000


@dataclass(slots=True)
class LoadSummary(Summary):
    """A Summary, and what its records did to the store."""

    added: int = 0
    replaced: int = 0
    removed: int = 0
    #: The store had this version, or had nothing to delete.
    unchanged: int = 0
    #: The store had a newer version, or a later deletion.
    outdated: int = 0
    #: From RDF files.
    imported_triples: int = 0
    #: With `linked_only`: the GND entities that the store's titles link to, and how many of them it now describes.
    links: int | None = None
    links_found: int | None = None

    def __str__(self) -> str:
        imported = f"; {self.imported_triples} triples from RDF files" if self.imported_triples else ""
        outdated = f", {self.outdated} outdated and not applied" if self.outdated else ""
        found = "" if self.links is None else f"\n{self.links_found} of {self.links} GND links found their entity"
        return (
            f"{Summary.__str__(self)}\nIn the store: {self.added} added, {self.replaced} replaced, "
            f"{self.removed} removed, {self.unchanged} unchanged{outdated}{imported}{found}"
        )


class _Prepared(NamedTuple):
    """What a worker makes of a record."""

    record: StorableRecord
    #: The ledger keeps its triples, compressed: reading them from the graph takes ten times as long.
    packed: bytes
    document: Document | None


class Loader:
    def __init__(self, transaction: Transaction) -> None:
        self.summary = LoadSummary()
        self._transaction = transaction
        self._ledger = transaction.ledger
        # Oxigraph takes in one batch while the next is converted. The first are small, so that it starts early.
        self._background = ThreadPoolExecutor(1)
        self._changing: Future[None] | None = None
        self._batch_size = _BYTES_IN_A_BATCH // 8
        self.shared = SharedNodes(self._ledger)
        self._start_batch()

    def _start_batch(self) -> None:
        self._versions: dict[str, Version] = {}
        self._owned: dict[str, tuple[bytes, bytes]] = {}
        self._documents: dict[str, Document | None] = {}
        self._size = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self._background.shutdown()

    def load(self, source: Source, options: Options, selection: rdf_files.Selection | None = None) -> None:
        task = partial(_prepared, self._transaction.has_index)
        run = Run(source, options, task, divert=partial(self._import, selection), summary=self.summary)
        with closing(run.products()) as products:
            for product in products:
                for prepared in product:
                    self._add(prepared, run.file)
                if self._size >= self._batch_size or len(self._versions) >= _RECORDS_IN_A_BATCH:
                    self._flush()
                    self._batch_size = min(2 * self._batch_size, _BYTES_IN_A_BATCH)
        self.finish()

    def finish(self) -> None:
        """Brings the graph up to date with all that has been read."""
        self._flush()
        self._wait()

    def _import(self, selection: rdf_files.Selection | None, stream: Stream, size: int) -> bool:
        if is_rdf := rdf_files.is_rdf(stream):
            self.finish()
            self.summary.imported_triples += rdf_files.load(stream, size, self._transaction, self.summary, selection)
        return is_rdf

    def _add(self, prepared: _Prepared, file: str) -> None:
        record, packed, document = prepared
        summary, key = self.summary, self._ledger.key_for(record)
        known = self._version(key)
        if not known and record.guessed_key and (earlier := self._version(record.guessed_key)) and earlier.deleted:
            known = earlier
        present = known is not None and not known.deleted
        if not (version := succeeding(known, record.version)):
            summary.outdated += 1
            return
        if key in self._versions and present and known and _contradict(known, version):
            iri = key.removeprefix(AUTHORITY_KEY)
            cause = f"{iri} comes twice, with other content but no newer 005; the later one is kept"
            add_warning(summary, Problem("same number twice", cause, file))
        if version != known:
            self._versions[key] = version
        same = known is not None and version.digest == known.digest
        if (not present) if version.deleted else (present and same):
            summary.unchanged += 1
            return
        if not version.deleted and (rival := rival_key(key)) and (other := self._version(rival)) and not other.deleted:
            add_warning(summary, clash_warning(key, file))
        summary.removed += version.deleted
        summary.replaced += present and not version.deleted
        summary.added += not present
        self._owned[key] = record.owned, packed
        if record.is_title and not key.startswith(AUTHORITY_KEY):
            self._documents[key] = document
        self._size += len(record.owned) + len(record.shared)
        self.shared.add(key, record)

    def _version(self, key: str) -> Version | None:
        return self._versions.get(key) or self._ledger.version(key)

    def _flush(self) -> None:
        if self.shared.has_authorities:
            self._wait()
            self.shared.protect_earlier_triples(self._transaction.graph())
        changes = self.shared.finish_batch()
        removals, additions = changes.removals, changes.additions
        for key, (owned, _) in self._owned.items():
            if key.startswith(AUTHORITY_KEY):
                continue
            if known := self._ledger.unpacked_triples(key):
                # Most updates change a few triples of many.
                old, new = (set(lines.splitlines(keepends=True)) for lines in (known, owned))
                removals += old - new
                additions += new - old
            else:
                additions.append(owned)
            if len(removals) >= _REMOVALS_AT_ONCE:
                self._remove(removals)
                removals = []
        self._remove(removals)
        self._ledger.set_versions(self._versions.items())
        self._ledger.set_triples((key, packed) for key, (_, packed) in self._owned.items())
        if data := b"".join(additions):
            self._in_background(partial(_add_triples, data))
        if self._transaction.has_index:
            self._update_index(changes)
        self._start_batch()

    def _update_index(self, changes: Changes) -> None:
        deleted = [key for key, version in self._versions.items() if version.deleted]
        if self._documents or deleted or changes.renamed:
            index = self._transaction.index()
            index.note_changed(changes.renamed)
            index.note_merges(changes.merges)
            index.note_deleted(deleted)
            index.set_titles(self._documents)

    def _remove(self, lines: list[bytes]) -> None:
        if lines and self._ledger.has_imports():
            quads = quads_in(lines)
            lines = [line for line, quad in zip(lines, quads, strict=True) if not self._ledger.is_imported(str(quad))]
        for start in range(0, len(lines), _REMOVALS_AT_ONCE):
            triples = b"".join(lines[start : start + _REMOVALS_AT_ONCE]).decode()
            self._in_background(methodcaller("update", f"DELETE DATA {{ {triples} }}"))

    def _in_background(self, change: Callable[[Store], None]) -> None:
        self._wait()
        # The thread takes the graph out of a list: a reference that it kept would keep the graph open.
        graphs = [self._transaction.graph()]
        self._changing = self._background.submit(lambda: change(graphs.pop()))

    def _wait(self) -> None:
        if self._changing:
            self._changing.result()
        self._changing = None


def _contradict(one: Version, other: Version) -> bool:
    return not other.deleted and one[:2] == other[:2] and one.digest != other.digest


def _prepared(for_index: bool, records: Iterator[Mapped], mapper: Mapper) -> list[_Prepared]:
    prepared = []
    for mapped in records:
        record = storable_record(mapped)
        document = document_of(mapped.description) if for_index and record.is_title and record.owned else None
        prepared.append(_Prepared(record, zlib.compress(record.owned, 1) if record.owned else b"", document))
    return prepared


def _add_triples(data: bytes, graph: Store) -> None:
    # Our own triples have been validated.
    (graph.bulk_load if len(data) >= _BYTES_FOR_BULK else graph.load)(data, RdfFormat.N_TRIPLES, lenient=True)
