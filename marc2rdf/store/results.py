"""Answers as rdflib terms."""

from collections.abc import Callable, Iterator
from functools import lru_cache
from operator import itemgetter
from typing import Any, ClassVar

import pyoxigraph
import rdflib

from marc2rdf.errors import QueryError, UsageError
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


class _Row(tuple[Any, ...]):
    __slots__ = ()
    _fields: ClassVar[tuple[str, ...]]

    def __getitem__(self, key: Any) -> Any:
        if isinstance(key, str) and key not in self._fields:
            raise KeyError(key)
        return super().__getitem__(self._fields.index(key) if isinstance(key, str) else key)

    def _asdict(self) -> dict[str, Any]:
        return dict(zip(self._fields, self, strict=True))

    def __reduce__(self) -> tuple[Any, ...]:
        return _row, (self._fields, tuple(self))


@lru_cache(maxsize=64)
def _row_type(variables: tuple[str, ...]) -> type:
    getters = {name: property(itemgetter(index)) for index, name in enumerate(variables) if name[0] != "_"}
    return type("Row", (_Row,), {"__slots__": (), "_fields": variables, **getters})


def _row(variables: tuple[str, ...], values: tuple[Any, ...]) -> Any:
    return _row_type(variables)(values)


class Rows:
    """The answer to a SELECT query. Each iteration streams it anew.

    A row is a tuple of rdflib terms, with None for what is unbound; `row.title` and `row["title"]` work too.
    """

    def __init__(self, variables: list[str], evaluate: Callable[[], Iterator[Any]]) -> None:
        self.variables = variables
        self._evaluate = evaluate

    def __iter__(self) -> Iterator[Any]:
        row = _row_type(tuple(self.variables))
        return (row(map(to_rdflib, solution)) for solution in self._evaluate())

    def to_dataframe(self) -> Any:
        """As a pandas DataFrame of Python values: numbers, dates and strings."""
        try:
            import pandas  # type: ignore[import-untyped,import-not-found,unused-ignore]
        except ImportError:
            raise QueryError("to_dataframe needs pandas: pip install pandas") from None
        return pandas.DataFrame([tuple(map(_python_value, row)) for row in self], columns=self.variables)


def _python_value(term: Any) -> Any:
    if isinstance(term, rdflib.Literal):
        if term.datatype == rdflib.XSD.gYear and term.isdigit():
            return int(str(term))
        value = term.toPython()
        if term.datatype == rdflib.XSD.decimal and not term.ill_typed:
            return float(value)
        return str(value) if isinstance(value, str) else value
    return None if term is None else str(term)
