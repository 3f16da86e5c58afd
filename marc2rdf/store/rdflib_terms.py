"""Oxigraph's terms as rdflib's, and back."""

from typing import Any

import pyoxigraph
import rdflib

from marc2rdf.errors import UsageError
from marc2rdf.store import sparql
from marc2rdf.terms import PREFIXES

_STRING = pyoxigraph.NamedNode(PREFIXES["xsd"] + "string")


def to_rdflib(node: Any) -> Any:
    if isinstance(node, pyoxigraph.NamedNode):
        return rdflib.URIRef(node.value)
    if isinstance(node, pyoxigraph.Literal):
        typed = not node.language and node.datatype != _STRING
        return rdflib.Literal(node.value, node.language, node.datatype.value if typed else None, normalize=False)
    if isinstance(node, pyoxigraph.BlankNode):
        return rdflib.BNode(node.value)
    return None if node is None else tuple(map(to_rdflib, node))


def from_python(name: str, value: object) -> sparql.Term:
    """An rdflib term, or a Python value as the literal that rdflib makes of it."""
    try:
        if isinstance(value, sparql.Term):
            return value
        if isinstance(value, rdflib.URIRef):
            return pyoxigraph.NamedNode(str(value))
        if isinstance(value, rdflib.BNode):
            return pyoxigraph.BlankNode(str(value))
        if value is None:
            raise ValueError("None is no RDF term")
        literal = value if isinstance(value, rdflib.Literal) else rdflib.Literal(value)
        datatype = pyoxigraph.NamedNode(str(literal.datatype)) if literal.datatype else None
        return pyoxigraph.Literal(str(literal), language=literal.language, datatype=datatype)
    except ValueError as error:
        raise UsageError(f"The parameter {name} cannot be {value!r}: {error}") from None
