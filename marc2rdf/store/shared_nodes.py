"""What a store says of the nodes that records share, such as people and subjects.

Of such a node the graph has all that its authority record says, all but the labels of what other records have ever
said, and in each script one label: the authority record's, else the best that another record gave.
"""

import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from pyoxigraph import Literal, NamedNode, Quad, RdfFormat, Store, parse

from marc2rdf.pipeline.storable import AUTHORITY_KEY, StorableRecord
from marc2rdf.store import graphs
from marc2rdf.store.ledger import NOT_FROM_A_TITLE, Ledger
from marc2rdf.store.merges import Merge, stated_in
from marc2rdf.terms import expand, in_full, shorten

_SHARED_IN_MEMORY = 200_000


class Label(NamedTuple):
    #: The 005 of the record that gave it, and what decides between records with the same.
    rank: str
    line: bytes

    def beats(self, other: "Label | None") -> bool:
        """A title's label comes first, then that of the newer record."""
        return not other or self._order() >= other._order()

    def _order(self) -> tuple[bool, str]:
        return not self.rank.startswith(NOT_FROM_A_TITLE), self.rank


#: By language tag.
Labels = dict[str, Label]


@dataclass(slots=True)
class Changes:
    #: Lines of N-Triples.
    removals: list[bytes] = field(default_factory=list)
    additions: list[bytes] = field(default_factory=list)
    #: The IRIs of nodes that may have other names now.
    renamed: list[str] = field(default_factory=list)
    #: Those that are new, and those that no longer hold.
    merges: list[Merge] = field(default_factory=list)


class SharedNodes:
    """Collects what a batch of records says, and works out how the graph has to change."""

    def __init__(self, ledger: Ledger) -> None:
        self._ledger = ledger
        #: Many records say the same of a shared node, and that is never removed.
        self._added: set[bytes] = set()
        self._start_batch()

    def _start_batch(self) -> None:
        self._said: set[bytes] = set()
        self._labels: dict[str, Labels] = {}
        #: What the new version of each authority record says, by node.
        self._authorities: dict[str, bytes] = {}

    def add(self, key: str, record: StorableRecord) -> None:
        self._said.update(record.shared.splitlines(keepends=True))
        changed = record.version.changed
        # Among records of the same moment, the choice must not depend on the order in which they are loaded.
        rank = NOT_FROM_A_TITLE * (not record.is_title) + (changed and f"{changed}{zlib.crc32(key.encode()):08x}")
        for (node, language), line in record.labels.items():
            self._offer(node, language, Label(rank, line))
        if key.startswith(AUTHORITY_KEY):
            self._authorities[shorten(key.removeprefix(AUTHORITY_KEY))] = record.owned

    def offer_name(self, node: NamedNode, name: Literal, is_label: bool) -> None:
        """From an RDF file, for want of a label from a record. One that is a label there beats other names."""
        line = f"{node} {in_full('rdfs:label')} {name} .\n".encode()
        self._offer(shorten(node.value), name.language or "", Label(NOT_FROM_A_TITLE + "0" * is_label, line))

    def _offer(self, node: str, language: str, label: Label) -> None:
        labels = self._labels.setdefault(node, {})
        if label.beats(labels.get(language)):
            labels[language] = label

    @property
    def has_authorities(self) -> bool:
        return bool(self._authorities)

    def protect_earlier_triples(self, graph: Store) -> None:
        """What the graph says of a node before its authority record comes has to outlast that record."""
        for node, triples in self._authorities.items():
            if triples and not self._ledger.triples(AUTHORITY_KEY + expand(node)):
                quads = graphs.owned_quads(graph, expand(node))
                self._ledger.set_lasting(str(quad) for quad in quads if quad.predicate != graphs.NAMED["rdfs:label"])

    def finish_batch(self) -> Changes:
        """The ledger still has the old versions of the batch's records."""
        changes = Changes(additions=list(self._said - self._added))
        if len(self._added) > _SHARED_IN_MEMORY:
            self._added.clear()
        self._added.update(changes.additions)
        any_authority = self.has_authorities or self._ledger.has_records(AUTHORITY_KEY)
        if any_authority:
            self._ledger.set_lasting(map(str, filter(self._is_of_an_authority, quads_in(changes.additions))))
        for node in self._labels | self._authorities:
            known = {language: Label(*label) for language, label in self._ledger.labels(node).items()}
            labels = known | self._keep_better_labels(node, known)
            if node in self._authorities or _lines(labels) != _lines(known):
                old = self._ledger.unpacked_triples(AUTHORITY_KEY + expand(node)) if any_authority else b""
                self._change(node, (old, known), (self._authorities.get(node, old), labels), changes)
        self._start_batch()
        return changes

    def _is_of_an_authority(self, quad: Quad) -> bool:
        iri = getattr(quad.subject, "value", "")
        return shorten(iri) in self._authorities or self._ledger.has_record(AUTHORITY_KEY + iri)

    def _keep_better_labels(self, node: str, known: Labels) -> Labels:
        better = {tag: label for tag, label in self._labels.get(node, {}).items() if label.beats(known.get(tag))}
        for language, label in better.items():
            self._ledger.set_label(node, language, *label)
        return better

    def _change(self, node: str, old: tuple[bytes, Labels], new: tuple[bytes, Labels], changes: Changes) -> None:
        before, after = _standing(node, *old), _standing(node, *new)
        gone = list(before - after)
        if node in self._authorities:
            gone = [line for line, quad in zip(gone, quads_in(gone), strict=True) if not self._ledger.lasts(str(quad))]
            changes.merges += stated_in(quads_in([line for line in before ^ after if b"Uri> " in line]))
        changes.removals += gone
        changes.additions += after - before
        changes.renamed.append(expand(node))


def quads_in(lines: Iterable[bytes]) -> Iterator[Quad]:
    """Our own triples have been validated."""
    data = b"".join(lines)
    return parse(data, RdfFormat.N_TRIPLES, lenient=True) if data else iter(())


def _lines(labels: Labels) -> set[bytes]:
    return {label.line for label in labels.values()}


def _standing(node: str, authority_record: bytes, labels: Labels) -> set[bytes]:
    """The triples of a node's authority record, and labels for the scripts in which that has none."""
    if not authority_record:
        return _lines(labels)
    lines = set(authority_record.splitlines(keepends=True))
    start = f"{in_full(node)} {in_full('rdfs:label')} ".encode()
    scripts = {line.rpartition(b'"')[2].strip(b"@ .\n").decode().lower() for line in lines if line.startswith(start)}
    return lines | {label.line for language, label in labels.items() if language not in scripts}
