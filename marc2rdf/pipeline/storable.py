"""A record as stores take it: what it owns, apart from what it says of shared nodes."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from hashlib import blake2b

from marc2rdf.mapping.mapper import Mapper
from marc2rdf.pipeline.work import Mapped
from marc2rdf.terms import SELF, Blocks, in_full, split_literal
from marc2rdf.versions import Version
from marc2rdf.writers.ntriples import lines


@dataclass(slots=True)
class StorableRecord:
    iri: str
    version: Version
    #: N-Triples. Those of `shared` are without labels.
    owned: bytes = b""
    shared: bytes = b""
    #: The label of a shared node as a line of N-Triples, by node and language tag.
    labels: dict[tuple[str, str], bytes] = field(default_factory=dict)
    oai_identifier: str = ""
    #: A deletion that only an OAI identifier names, so that its IRI is a guess.
    guessed: bool = False


def storable_records(records: Iterator[Mapped], mapper: Mapper) -> list[StorableRecord]:
    return list(map(storable_record, records))


def storable_record(mapped: Mapped) -> StorableRecord:
    description, guessed = mapped.description, not mapped.record.fields
    owned: Blocks = {}
    shared: Blocks = {}
    labels: dict[tuple[str, str], bytes] = {}
    for node, statements in description.blocks.items():
        if node[1] == SELF:
            owned[node] = statements
            continue
        shared[node] = [statement for statement in statements if statement[0] != "rdfs:label"]
        for predicate, value in statements:
            if predicate == "rdfs:label":
                line = f"{in_full(node)} {_LABEL} {in_full(value)} .\n".encode()
                labels.setdefault((node, split_literal(value)[1].lower()), line)
    texts = [lines(replace(description, blocks=blocks)) for blocks in (owned, shared)]
    digest = blake2b(b"".join([texts[0], texts[1], *labels.values()]), digest_size=16).digest()
    version = Version(description.version, description.oai_datestamp, description.deleted, digest)
    return StorableRecord(description.iri, version, texts[0], texts[1], labels, description.oai_identifier, guessed)


_LABEL = in_full("rdfs:label")
