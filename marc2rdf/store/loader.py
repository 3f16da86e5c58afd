"""Applies records to a store: adds, replaces and deletes them, the newest version winning."""

from collections.abc import Iterable
from contextlib import closing
from dataclasses import dataclass
from itertools import islice

from pyoxigraph import Quad, RdfFormat, parse

from marc2rdf.pipeline.options import Options
from marc2rdf.pipeline.run import Run
from marc2rdf.pipeline.summary import Summary
from marc2rdf.pipeline.units import Unit, units
from marc2rdf.readers.sources import Source
from marc2rdf.readers.unpack import Stream
from marc2rdf.store import rdf_files
from marc2rdf.store.graphs import owned_quads
from marc2rdf.store.homes import Transaction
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
    #: The store had this version or a newer one, or had nothing to delete.
    unchanged: int = 0
    #: From RDF files.
    imported_triples: int = 0

    def __str__(self) -> str:
        imported = f"; {self.imported_triples} triples from RDF files" if self.imported_triples else ""
        return (
            f"{Summary.__str__(self)}\nIn the store: {self.added} added, {self.replaced} replaced, "
            f"{self.removed} removed, {self.unchanged} unchanged{imported}"
        )


class Loader:
    def __init__(self, transaction: Transaction) -> None:
        self.summary = LoadSummary()
        self._transaction = transaction
        self._ledger = transaction.ledger
        self._start_batch()

    def _start_batch(self) -> None:
        self._versions: dict[str, Version] = {}
        self._owned: dict[str, bytes] = {}
        #: The records of this batch that the graph has an older version of.
        self._stored: set[str] = set()
        self._shared: set[bytes] = set()
        self._labels: dict[tuple[str, str], tuple[str, bytes]] = {}
        self._size = 0

    def load(self, source: Source, options: Options) -> None:
        with closing(Run(source, options, units, divert=self._import, summary=self.summary).products()) as products:
            for product in products:
                self.add(product)
        self.flush()

    def _import(self, stream: Stream, size: int) -> bool:
        count = rdf_files.load_if_rdf(stream, size, self._transaction)
        self.summary.imported_triples += count or 0
        return count is not None

    def add(self, records: Iterable[Unit]) -> None:
        for record in records:
            self._add(record)
        if self._size >= _BYTES_IN_A_BATCH or len(self._versions) >= _RECORDS_IN_A_BATCH:
            self.flush()

    def _add(self, record: Unit) -> None:
        summary, iri = self.summary, self._ledger.iri_for(record.iri, record.oai_identifier, record.guessed)
        known = self._versions.get(iri) or self._ledger.version(iri)
        present = known is not None and not known.deleted
        if not (version := succeeding(known, record.version)):
            summary.unchanged += 1
            return
        if version != known:
            self._versions[iri] = version
        same = known is not None and version.digest == known.digest
        if (not present) if version.deleted else (present and same):
            summary.unchanged += 1
            return
        summary.removed += version.deleted
        summary.replaced += present and not version.deleted
        summary.added += not present
        if present and iri not in self._owned:
            self._stored.add(iri)
        self._owned[iri] = record.owned
        self._size += len(record.owned) + len(record.shared)
        self._shared.update(record.shared.splitlines(keepends=True))
        for key, line in record.labels.items():
            if key not in self._labels or version.changed >= self._labels[key][0]:
                self._labels[key] = version.changed, line

    def flush(self) -> None:
        removals: list[Quad] = []
        additions = list(self._shared)
        for iri, owned in self._owned.items():
            if iri not in self._stored:
                additions.append(owned)
                continue
            # Most updates change a few triples of many.
            old, new = (
                set(owned_quads(self._transaction.graph(), iri)),
                set(parse(owned, RdfFormat.N_TRIPLES, lenient=True)),
            )
            removals += old - new
            additions += [f"{quad} .\n".encode() for quad in new - old]
            if len(removals) >= _REMOVALS_AT_ONCE:
                self._remove(removals)
                removals = []
        for (node, language), (changed, line) in self._labels.items():
            known = self._ledger.label(node, language)
            if not known or changed >= known[0]:
                self._ledger.set_label(node, language, changed, line)
                if known and known[1] != line:
                    removals += parse(known[1], RdfFormat.N_TRIPLES)
                additions.append(line)
        self._remove(removals)
        self._ledger.set_versions(self._versions.items())
        self._start_batch()
        if data := b"".join(additions):
            del additions
            graph = self._transaction.graph()
            # Our own triples have been validated.
            (graph.bulk_load if len(data) >= _BYTES_FOR_BULK else graph.load)(data, RdfFormat.N_TRIPLES, lenient=True)

    def _remove(self, quads: list[Quad]) -> None:
        triples = map(str, quads)
        remaining = (
            (each for each in triples if not self._ledger.is_imported(each)) if self._ledger.has_imports() else triples
        )
        while part := list(islice(remaining, _REMOVALS_AT_ONCE)):
            self._transaction.graph().update(f"DELETE DATA {{ {' . '.join(part)} }}")
