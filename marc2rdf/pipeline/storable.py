"""A record as stores take it: what it owns, apart from what it says of shared nodes."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from hashlib import blake2b

from marc2rdf.mapping.mapper import Mapper
from marc2rdf.mapping.meaning.authority_identity import gnd_number
from marc2rdf.mapping.meaning.identity import DNB, in_oai_identifier
from marc2rdf.mapping.meaning.numbers import IDN
from marc2rdf.pipeline.work import Mapped
from marc2rdf.record import AUTHORITY, INCLUDABLE, TITLE, Record
from marc2rdf.terms import PREFIXES, SELF, Blocks, in_full, split_literal
from marc2rdf.versions import Version
from marc2rdf.writers.ntriples import lines

#: Starts the key of an authority record. A catalogue may give a title the same number, and so the same IRI.
AUTHORITY_KEY = f"{AUTHORITY} "


@dataclass(slots=True)
class StorableRecord:
    #: Its IRI, after AUTHORITY_KEY if it is an authority record.
    key: str
    kind: str
    version: Version
    #: N-Triples. Those of `shared` are without labels.
    owned: bytes = b""
    shared: bytes = b""
    #: The label of a shared node as a line of N-Triples, by node and language tag.
    labels: dict[tuple[str, str], bytes] = field(default_factory=dict)
    #: What a deletion may know the record by, the surest first.
    aliases: tuple[str, ...] = ()
    #: A deletion that only its aliases name, so that its key is a guess.
    guessed: bool = False
    #: The IDN of a GND record, by which DNB deletes it.
    idn: str = ""
    #: The key that such a deletion would have been given, if that is another.
    guessed_key: str = ""

    @property
    def is_title(self) -> bool:
        return self.kind == TITLE


def storable_records(records: Iterator[Mapped], mapper: Mapper) -> list[StorableRecord]:
    return list(map(storable_record, records))


def storable_record(mapped: Mapped) -> StorableRecord:
    description = mapped.description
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
    record = StorableRecord(description.iri, mapped.record.kind, version, texts[0], texts[1], labels)
    _name(record, mapped)
    return record


def _name(record: StorableRecord, mapped: Mapped) -> None:
    """A deleted OAI header has no 001 and 003. Records of several kinds can come under one header."""
    record.guessed = not mapped.record.fields
    if identifier := mapped.description.oai_identifier:
        record.aliases = (identifier if record.is_title else f"{record.kind} {identifier}",)
        if record.guessed and record.is_title:  # the header may not have told its kind
            record.aliases += tuple(f"{kind} {identifier}" for kind in INCLUDABLE)
    if record.kind != AUTHORITY:
        return
    record.key, record.idn = AUTHORITY_KEY + record.key, _idn(mapped.record)
    if record.idn:
        # The IDN is also the GND number of persons and of newer entities, but not of the others.
        by_idn = AUTHORITY_KEY + PREFIXES["gnd"] + record.idn
        record.guessed = record.version.deleted and not gnd_number(mapped.record)
        if record.guessed or record.key != by_idn:
            record.aliases += (by_idn,)
            record.guessed_key = by_idn


def _idn(record: Record) -> str:
    if not record.fields:
        return in_oai_identifier(record.oai_identifier)[0]
    return record.control_number if ("003", DNB) in record.fields and IDN.fullmatch(record.control_number) else ""


_LABEL = in_full("rdfs:label")
