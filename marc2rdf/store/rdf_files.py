"""Loading RDF files, such as the GND dumps, beside the records."""

import io
import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from hashlib import blake2b
from itertools import islice
from typing import IO, Any, cast

import pyoxigraph
from pyoxigraph import BlankNode, DefaultGraph, Literal, NamedNode, Quad, RdfFormat

from marc2rdf.caching import Memo
from marc2rdf.errors import InputError
from marc2rdf.pipeline.storable import AUTHORITY_KEY
from marc2rdf.pipeline.summary import Problem, Summary, add_warning
from marc2rdf.readers import detect
from marc2rdf.readers.unpack import Stream
from marc2rdf.store.graphs import NAMED, owner_of
from marc2rdf.store.ledger import Ledger
from marc2rdf.store.linked_rdf import LinkedQuads
from marc2rdf.store.transaction import Transaction
from marc2rdf.terms import PREFIXES

_QUADS_AT_ONCE = 200_000

#: Makes the filter for a file, from the key that its blank nodes are named after.
Selection = Callable[[str], LinkedQuads]


def is_rdf(stream: Stream) -> bool:
    return detect.document_kind(stream.peek(detect.HEAD_SIZE)) == detect.RDF


def load(stream: Stream, size: int, transaction: Transaction, summary: Summary, selection: Selection | None) -> int:
    """Returns the number of triples."""
    head = stream.peek(detect.HEAD_SIZE)
    if re.search(rb"<!ENTITY[^>]*&", head):
        raise InputError(f"{stream.name} defines entities by other entities, which are not expanded.")
    # Its blank nodes get the same names whenever this file is loaded, and no other file's do.
    file_key = blake2b(head + b"%d" % size, digest_size=8).hexdigest()
    try:
        quads = _parsed(stream, head)
        quads = selection(file_key).among(quads) if selection else _in_default_graph(quads, file_key, transaction)
        count, has_titles = add(quads, transaction)
    except SyntaxError as error:
        raise InputError(f"Cannot read the RDF in {stream.name}: {stream.damage or error.msg}") from None
    if stream.damage:
        raise InputError(f"Cannot read the RDF in {stream.name}: {stream.damage}.")
    if has_titles:
        cause = "these triples stay when a record is replaced or deleted; to keep titles current, load their MARC"
        add_warning(summary, Problem("titles as RDF", cause, stream.name))
    return count


def add(quads: Iterator[Quad], transaction: Transaction) -> tuple[int, bool]:
    """Returns their number, and whether there were titles among them."""
    count, has_titles, document = 0, False, NAMED["bibo:Document"]
    while batch := list(islice(quads, _QUADS_AT_ONCE)):
        transaction.ledger.set_imported(_at_risk(batch, transaction.ledger))
        transaction.graph().bulk_extend(batch)
        if transaction.has_index:
            transaction.index().note_imported(batch)
        count += len(batch)
        has_titles = has_titles or any(quad.object == document for quad in batch)
    return count, has_titles


def _parsed(stream: Stream, head: bytes) -> Iterator[Quad]:
    if re.match(rb"\s*\{.*\}\s*\n\{", head):  # a document on each line
        lines = filter(bytes.strip, io.BufferedReader(stream))
        return (quad for line in lines for quad in pyoxigraph.parse(line, RdfFormat.JSON_LD))
    return pyoxigraph.parse(cast(IO[bytes], stream), _format(stream.name, head))


def _format(name: str, head: bytes) -> RdfFormat:
    text = head.lstrip()
    if text[:1] in b"[{":
        return RdfFormat.JSON_LD
    if re.match(rb"<(?:[?!]|[\w.-]*:?RDF\s)", text):
        return RdfFormat.RDF_XML
    try:
        quads = list(pyoxigraph.parse(head[: head.rfind(b"\n") + 1] or head, RdfFormat.N_QUADS))
    except SyntaxError:
        return RdfFormat.TRIG  # which includes Turtle
    named = any(not isinstance(quad.graph_name, DefaultGraph) for quad in quads)
    return RdfFormat.N_QUADS if named or ".nq" in name else RdfFormat.TRIG


def _in_default_graph(quads: Iterator[Quad], file_key: str, transaction: Transaction) -> Iterator[Quad]:
    transaction.ledger.forget_blank_nodes()

    @lru_cache(maxsize=4096)
    def renamed(label: str) -> BlankNode:
        return BlankNode(f"f{file_key}n{transaction.ledger.blank_node_number(label)}")

    def stable(node: Any) -> Any:
        return renamed(node.value) if isinstance(node, BlankNode) else node

    for quad in quads:
        subject, value = quad.subject, quad.object
        if (
            isinstance(subject, BlankNode)
            or isinstance(value, BlankNode)
            or not isinstance(quad.graph_name, DefaultGraph)
        ):
            quad = Quad(stable(subject), quad.predicate, stable(value))
        yield quad


def _at_risk(quads: list[Quad], ledger: Ledger) -> Iterator[str]:
    """The triples that replacing a record or a label could otherwise remove, written as the graph has them."""
    label, string, gnd = NAMED["rdfs:label"], NAMED["xsd:string"], PREFIXES["gnd"]
    canonical, any_authority = pyoxigraph.Store(), ledger.has_records(AUTHORITY_KEY)
    has_record: Memo[str, bool] = Memo(lambda iri: ledger.has_record(AUTHORITY_KEY + owner_of(iri)))
    for quad in quads:
        if isinstance(subject := quad.subject, NamedNode) and (
            not subject.value.startswith(gnd)
            or quad.predicate == label
            or (any_authority and has_record[subject.value])
        ):
            if isinstance(value := quad.object, Literal) and value.datatype != string:
                canonical.add(quad)
            else:
                yield str(quad)
    yield from map(str, canonical)
