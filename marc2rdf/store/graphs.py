"""Reading records and other triples back out of a graph."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import attrgetter
from typing import Any

from pyoxigraph import BlankNode, DefaultGraph, Literal, NamedNode, Quad, Store, Triple

from marc2rdf import glossary
from marc2rdf.caching import Memo
from marc2rdf.errors import OutputError
from marc2rdf.terms import ABOUT, RESOURCE, SELF, Blocks, Description, Statement, expand, shorten

#: The node for a prefixed name.
NAMED: Memo[str, NamedNode] = Memo(lambda name: NamedNode(expand(name)))
_SHORT = Memo(shorten, size=16384)
_DEFAULT = DefaultGraph()
_SAID_OF_SHARED_NODES = ("rdf:type", "rdfs:label", "owl:sameAs", "wdrs:describedby")


def about(graph: Store, subject: NamedNode) -> Iterator[Quad]:
    return graph.quads_for_pattern(subject, None, None, _DEFAULT)


def pointing_to(graph: Store, predicate: str, value: NamedNode) -> Iterator[Quad]:
    return graph.quads_for_pattern(None, NAMED[predicate], value, _DEFAULT)


def owned_quads(graph: Store, iri: str) -> list[Quad]:
    """Those of a resource, its record and its local nodes, found through indexes alone."""
    record = NamedNode(f"{iri}/about")
    defined = (quad.subject for quad in pointing_to(graph, "rdfs:isDefinedBy", record))
    local = [node for node in defined if isinstance(node, NamedNode) and node.value.startswith(f"{iri}#")]
    return [quad for subject in (NamedNode(iri), record, *local) for quad in about(graph, subject)]


def owner_of(iri: str) -> str:
    """The resource whose record or local node this is, or else the IRI itself."""
    return iri.partition("#")[0].removesuffix("/about")


def is_resource(graph: Store, iri: str) -> bool:
    """Whether it is a title."""
    return _is_described(graph, iri) and _has_type(graph, iri, "bibo:Document")


def has_record(graph: Store, iri: str) -> bool:
    """Whether it is a title, a holding, or an entity of which the graph has more than what links to it say."""
    return _is_described(graph, iri) and (
        _has_type(graph, iri, "bibo:Document")
        or _has_type(graph, iri, "bf:Item")
        or next(about(graph, NamedNode(f"{iri}/about")), None) is not None
    )


def _is_described(graph: Store, iri: str) -> bool:
    try:
        return "#" not in iri and Quad(NamedNode(iri), NAMED["wdrs:describedby"], NamedNode(f"{iri}/about")) in graph
    except ValueError:
        return False


def _has_type(graph: Store, iri: str, name: str) -> bool:
    return Quad(NamedNode(iri), NAMED["rdf:type"], NAMED[name]) in graph


def resources(graph: Store) -> Iterator[str]:
    subjects = (quad.subject for quad in pointing_to(graph, "rdf:type", NAMED["bibo:Document"]))
    return (node.value for node in subjects if isinstance(node, NamedNode) and is_resource(graph, node.value))


def other_records(graph: Store) -> Iterator[str]:
    """The holdings, and the entities that have a record."""
    for quad in graph.quads_for_pattern(None, NAMED["wdrs:describedby"], None, _DEFAULT):
        iri = node.value if isinstance(node := quad.subject, NamedNode) else ""
        if str(quad.object) == f"<{iri}/about>" and not is_resource(graph, iri) and has_record(graph, iri):
            yield iri


def term_of(node: Any) -> str:
    if isinstance(node, NamedNode):
        return _SHORT[node.value]
    if isinstance(node, BlankNode):
        return str(node)
    if not isinstance(node, Literal):
        raise OutputError(f"Triple terms cannot be written: {node}")
    text = str(node)
    return f"{text[: text.rindex('^^<')]}^^{_SHORT[node.datatype.value]}" if text[-1] == ">" else text


def relative_term(node: Any, iri: str) -> str:
    """As the description of the record `iri` has it."""
    if isinstance(node, NamedNode) and node.value.startswith(iri):
        rest = node.value[len(iri) :]
        if rest in ("", "/about") or rest[0] == "#":
            return {"": RESOURCE, "/about": ABOUT}.get(rest) or f"<{SELF}{rest}>"
    return term_of(node)


def record_description(graph: Store, iri: str, with_entities: bool) -> Description:
    """A record as it was converted; `with_entities` adds what records say of the shared nodes that it names."""
    statements: dict[str, list[Statement]] = {}
    named: dict[str, NamedNode] = {}
    for quad in owned_quads(graph, iri):
        value = relative_term(node := quad.object, iri)
        statements.setdefault(relative_term(quad.subject, iri), []).append((term_of(quad.predicate), value))
        if with_entities and isinstance(node, NamedNode) and value[1] != SELF:
            named[value] = node
    blocks: Blocks = {subject: sorted(said, key=_type_first) for subject, said in statements.items()}
    for name, node in sorted(named.items()):
        # The labels of properties and classes are the store's own, and no record's.
        if name not in glossary.terms() and Quad(node, NAMED["rdf:type"], NAMED["bibo:Document"]) not in graph:
            said = [(term_of(quad.predicate), quad.object) for quad in about(graph, node)]
            if any(predicate == "rdfs:label" for predicate, _ in said):
                kept = ((predicate, term_of(value)) for predicate, value in said if predicate in _SAID_OF_SHARED_NODES)
                blocks[name] = sorted(kept, key=_type_first)
    return Description(iri, blocks)


def _type_first(statement: Statement) -> tuple[bool, Statement]:
    return statement[0] != "rdf:type", statement


def by_subject(triples: Iterable[Quad | Triple]) -> Iterator[Description]:
    """A description for each run of triples with the same subject."""
    for subject, run in groupby(triples, attrgetter("subject")):
        yield Description("", {term_of(subject): [(term_of(each.predicate), term_of(each.object)) for each in run]})


def all_quads(graph: Store) -> Iterator[Quad]:
    return graph.quads_for_pattern(None, None, None, _DEFAULT)


def unowned_quads(graph: Store) -> Iterator[Quad]:
    """Those of shared nodes without a record, of the vocabulary and from RDF files."""
    for subject, quads in groupby(all_quads(graph), attrgetter("subject")):
        if not (isinstance(subject, NamedNode) and _is_owned(graph, subject)):
            yield from quads


def _is_owned(graph: Store, node: NamedNode) -> bool:
    iri, local, _ = node.value.partition("#")
    if local:
        return has_record(graph, iri) and Quad(node, NAMED["rdfs:isDefinedBy"], NamedNode(f"{iri}/about")) in graph
    return has_record(graph, iri) or (iri.endswith("/about") and has_record(graph, iri.removesuffix("/about")))
