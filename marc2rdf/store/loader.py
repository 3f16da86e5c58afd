"""Applies records to a store: adds, replaces and deletes them, the newest version winning."""

import zlib
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from operator import methodcaller
from typing import NamedTuple, Self

from pyoxigraph import RdfFormat, Store, parse

from marc2rdf.mapping.mapper import Mapper
from marc2rdf.pipeline.options import Options
from marc2rdf.pipeline.run import Run
from marc2rdf.pipeline.storable import StorableRecord, storable_record
from marc2rdf.pipeline.summary import Problem, Summary, add_warning
from marc2rdf.pipeline.work import Mapped
from marc2rdf.readers.sources import Source
from marc2rdf.readers.unpack import Stream
from marc2rdf.store import rdf_files
from marc2rdf.store.search.documents import Document, document_of
from marc2rdf.store.transaction import Transaction
from marc2rdf.terms import expand
from marc2rdf.versions import Version, succeeding

_BYTES_IN_A_BATCH = 64 << 20
_RECORDS_IN_A_BATCH = 20_000
#: The bulk loader writes table files of its own, which does not pay for less.
_BYTES_FOR_BULK = 1 << 20
_REMOVALS_AT_ONCE = 20_000
_SHARED_IN_MEMORY = 200_000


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

    def __str__(self) -> str:
        imported = f"; {self.imported_triples} triples from RDF files" if self.imported_triples else ""
        outdated = f", {self.outdated} outdated and not applied" if self.outdated else ""
        return (
            f"{Summary.__str__(self)}\nIn the store: {self.added} added, {self.replaced} replaced, "
            f"{self.removed} removed, {self.unchanged} unchanged{outdated}{imported}"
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
        #: Many records say the same of a shared node, and that is never removed.
        self._added_shared: set[bytes] = set()
        self._start_batch()

    def _start_batch(self) -> None:
        self._versions: dict[str, Version] = {}
        self._owned: dict[str, tuple[bytes, bytes]] = {}
        self._documents: dict[str, Document | None] = {}
        self._shared: set[bytes] = set()
        self._labels: dict[tuple[str, str], tuple[str, bytes]] = {}
        self._size = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self._background.shutdown()

    def load(self, source: Source, options: Options) -> None:
        task = partial(_prepared, self._transaction.has_index)
        run = Run(source, options, task, divert=self._import, summary=self.summary)
        with closing(run.products()) as products:
            for product in products:
                for prepared in product:
                    self._add(prepared, run.file)
                if self._size >= self._batch_size or len(self._versions) >= _RECORDS_IN_A_BATCH:
                    self._flush()
                    self._batch_size = min(2 * self._batch_size, _BYTES_IN_A_BATCH)
        self._flush()
        self._wait()

    def _import(self, stream: Stream, size: int) -> bool:
        if is_rdf := rdf_files.is_rdf(stream):
            self._wait()
            self.summary.imported_triples += rdf_files.load(stream, size, self._transaction, self.summary)
        return is_rdf

    def _add(self, prepared: _Prepared, file: str) -> None:
        record, packed, document = prepared
        summary, iri = self.summary, self._ledger.iri_for(record.iri, record.oai_identifier, record.guessed)
        known = self._versions.get(iri) or self._ledger.version(iri)
        present = known is not None and not known.deleted
        if not (version := succeeding(known, record.version)):
            summary.outdated += 1
            return
        if iri in self._versions and present and known and _contradict(known, version):
            cause = f"{iri} comes twice, with other content but no newer 005; the later one is kept"
            add_warning(summary, Problem("same number twice", cause, file))
        if version != known:
            self._versions[iri] = version
        same = known is not None and version.digest == known.digest
        if (not present) if version.deleted else (present and same):
            summary.unchanged += 1
            return
        summary.removed += version.deleted
        summary.replaced += present and not version.deleted
        summary.added += not present
        self._owned[iri] = record.owned, packed
        self._documents[iri] = document
        self._size += len(record.owned) + len(record.shared)
        self._shared.update(record.shared.splitlines(keepends=True))
        for key, line in record.labels.items():
            if key not in self._labels or version.changed >= self._labels[key][0]:
                self._labels[key] = version.changed, line

    def _flush(self) -> None:
        removals: list[bytes] = []
        additions = list(self._shared - self._added_shared)
        if len(self._added_shared) > _SHARED_IN_MEMORY:
            self._added_shared.clear()
        self._added_shared.update(additions)
        for iri, (owned, _) in self._owned.items():
            if packed := self._ledger.triples(iri):
                # Most updates change a few triples of many.
                old, new = (set(lines.splitlines(keepends=True)) for lines in (zlib.decompress(packed), owned))
                removals += old - new
                additions += new - old
            else:
                additions.append(owned)
            if len(removals) >= _REMOVALS_AT_ONCE:
                self._remove(removals)
                removals = []
        renamed: list[str] = []
        for (node, language), (changed, line) in self._labels.items():
            known = self._ledger.label(node, language)
            if not known or changed >= known[0]:
                self._ledger.set_label(node, language, changed, line)
                if not known or known[1] != line:
                    removals += known[1:] if known else ()
                    additions.append(line)
                    renamed.append(expand(node))
        self._remove(removals)
        self._ledger.set_versions(self._versions.items())
        self._ledger.set_triples((iri, packed) for iri, (_, packed) in self._owned.items())
        if data := b"".join(additions):
            self._in_background(partial(_add_triples, data))
        if self._transaction.has_index:
            self._update_index(renamed)
        self._start_batch()

    def _update_index(self, renamed: list[str]) -> None:
        deleted = [iri for iri, version in self._versions.items() if version.deleted]
        if self._documents or deleted:
            index = self._transaction.index()
            index.note_changed(renamed)
            index.note_deleted(deleted)
            index.set_titles(self._documents)

    def _remove(self, lines: list[bytes]) -> None:
        if lines and self._ledger.has_imports():
            quads = parse(b"".join(lines), RdfFormat.N_TRIPLES, lenient=True)
            lines = [line for line, quad in zip(lines, quads, strict=True) if not self._ledger.is_imported(str(quad))]
        if lines:
            self._in_background(methodcaller("update", f"DELETE DATA {{ {b''.join(lines).decode()} }}"))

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
        document = document_of(mapped.description) if for_index and record.owned else None
        prepared.append(_Prepared(record, zlib.compress(record.owned, 1) if record.owned else b"", document))
    return prepared


def _add_triples(data: bytes, graph: Store) -> None:
    # Our own triples have been validated.
    (graph.bulk_load if len(data) >= _BYTES_FOR_BULK else graph.load)(data, RdfFormat.N_TRIPLES, lenient=True)
