"""The entities that a store's titles link to, and the authority records that describe them."""

import re
from array import array
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass

from pyoxigraph import NamedNode, Store

from marc2rdf.mapping.mapper import Settings
from marc2rdf.mapping.meaning import authority_identity
from marc2rdf.record import AUTHORITY, Record
from marc2rdf.store import graphs, merges
from marc2rdf.store.ledger import Ledger, short_digest
from marc2rdf.store.search.documents import titles_in
from marc2rdf.terms import PREFIXES, expand

GND = PREFIXES["gnd"]
_GND_LINK = re.compile(rf"<({re.escape(GND)}[^/#>]+)> \.\n")
_GND_NUMBER = re.compile(r"\x1f[az]\(DE-588\) *([0-9Xx-]+)")


class IriSet:
    """Takes 8 bytes for an IRI, so that each worker can have the links of a national bibliography."""

    def __init__(self, iris: Iterator[str]) -> None:
        self._digests = array("q", sorted(map(short_digest, iris)))

    def __contains__(self, iri: str) -> bool:
        place = bisect_left(self._digests, digest := short_digest(iri))
        return place < len(self._digests) and self._digests[place] == digest


def gnd_links(graph: Store, ledger: Ledger) -> set[str]:
    """In any role, also as a subject or as the member of a chain."""
    links: set[str] = set()
    for iri in titles_in(graph):
        triples = ledger.unpacked_triples(iri).decode()
        links.update(_GND_LINK.findall(triples or "".join(f"{quad} .\n" for quad in graphs.owned_quads(graph, iri))))
    return links


def other_links(ledger: Ledger) -> Iterator[str]:
    """The entities of other authority files that titles have named."""
    return (expand(node) for node in ledger.nodes_named_by_titles() if not node.startswith("gnd:"))


def is_found(graph: Store, iri: str) -> bool:
    """Whether the graph has the GND's description of the entity that a link leads to."""
    node = NamedNode(merges.survivor(graph, iri))
    return next(graph.quads_for_pattern(node, graphs.NAMED["gndo:gndIdentifier"], None), None) is not None


@dataclass(frozen=True, slots=True)
class LinkedRecords:
    """Tells the records that are wanted, without mapping them."""

    entities: IriSet
    settings: Settings
    #: Whether titles, holdings and deletions are wanted too.
    others: bool

    def __call__(self, record: Record) -> bool:
        if record.kind != AUTHORITY:
            return self.others
        # A deletion may bring only a number by which no title links.
        if record.leader[5] in "ds" and self.others:
            return True
        numbers = _GND_NUMBER.findall("".join([content for tag, content in record.fields if tag == "035"]))
        if any(GND + number.upper() in self.entities for number in numbers):
            return True
        if any(tag == "035" and "\x1fa(DE-588)" in content for tag, content in record.fields):
            return False
        first, settings = dict(record.fields[::-1]), self.settings
        identity = authority_identity.identify(record, first, settings.base_uri, settings.agency, lambda *_: None)
        return identity.iri in self.entities
