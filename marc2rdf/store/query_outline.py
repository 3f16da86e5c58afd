"""What a query asks of a graph, as far as the hints need to know. Oxigraph shows no parse tree, so rdflib parses."""

import logging
import threading
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

from pyoxigraph import NamedNode, Variable

from marc2rdf.store.sparql import KNOWN_PREFIXES, Term

#: rdflib's parser is slow, and not safe for threads.
_LONGEST_QUERY = 20_000
_PARSER = threading.Lock()
_MIRRORED = str.maketrans("<>", "><")


class Pattern(NamedTuple):
    """The subject and value are None in the middle of a path, and for blank nodes."""

    subject: Term | Variable | None
    predicate: NamedNode
    value: Term | Variable | None


class Comparison(NamedTuple):
    #: What is applied to the variable: nothing, "LANG", or "cast".
    function: str
    variable: Variable
    operator: str
    other: Term | Variable


class Choice(NamedTuple):
    branches: list["Group"]


#: All of its parts have to match.
Group: TypeAlias = list[Pattern | Comparison | Choice]


@dataclass
class Outline:
    required: Group = field(default_factory=list)
    #: The properties whose value each variable is, in optional patterns too.
    predicates: dict[Variable, list[NamedNode]] = field(default_factory=dict)
    #: What VALUES and BIND give each variable.
    values: dict[Variable, list[Term]] = field(default_factory=dict)


@lru_cache(maxsize=64)
def outline(query: str) -> Outline | None:
    """None for a query that rdflib cannot read."""
    if len(query) > _LONGEST_QUERY:
        return None
    from rdflib.plugins.sparql import prepareQuery

    # rdflib logs a traceback for each ill-typed literal.
    log = logging.getLogger("rdflib.term")
    with _PARSER:
        was_disabled, log.disabled = log.disabled, True
        try:
            found = Outline()
            found.required = list(_parts(prepareQuery(query, KNOWN_PREFIXES).algebra, found))
            return found
        except Exception:  # rdflib raises this very class, and a hint is not worth a failure
            return None
        finally:
            log.disabled = was_disabled


def _term(node: Any) -> Any:
    import rdflib

    from marc2rdf.store.rdflib_terms import from_python

    if isinstance(node, rdflib.Variable):
        return Variable(str(node))
    return from_python("", node) if isinstance(node, rdflib.URIRef | rdflib.Literal) else None


def _parts(node: Any, found: Outline) -> Iterator[Pattern | Comparison | Choice]:
    """Of a node of SPARQL's algebra."""
    if node.name == "BGP":
        for subject, path, value in node.triples:
            yield from _steps(_term(subject), path, _term(value), found)
    elif node.name == "Union":
        yield Choice([list(_parts(branch, found)) for branch in (node.p1, node.p2)])
    elif node.name == "values":
        for row in node.res:
            for variable, value in row.items():
                found.values.setdefault(_term(variable), []).extend(filter(None, [_term(value)]))
    elif node.p1 is not None:
        yield from _parts(node.p1, found)
        second = list(_parts(node.p2, found))
        if node.name == "Join":  # and not OPTIONAL or MINUS
            yield from second
    elif node.p is not None:
        yield from _parts(node.p, found)
        if node.name == "Filter":
            yield from _conditions(node.expr, found)
        elif node.name == "Extend":
            _bind(_term(node.var), _term(node.expr), found)


def _bind(variable: Variable, value: Term | Variable | None, found: Outline) -> None:
    if isinstance(value, Variable):
        found.predicates[variable] = list(found.predicates.get(value, ()))
        found.values[variable] = list(found.values.get(value, ()))
    elif value is not None:
        found.values[variable] = [value]


def _steps(subject: Any, path: Any, value: Any, found: Outline) -> Iterator[Pattern | Choice]:
    from rdflib import paths

    if isinstance(predicate := _term(path), NamedNode):
        if isinstance(value, Variable):
            found.predicates.setdefault(value, []).append(predicate)
        yield Pattern(subject, predicate, value)
    elif isinstance(path, paths.SequencePath):
        for number, step in enumerate(path.args, 1):
            yield from _steps(
                subject if number == 1 else None, step, value if number == len(path.args) else None, found
            )
    elif isinstance(path, paths.AlternativePath):
        yield Choice([list(_steps(subject, branch, value, found)) for branch in path.args])
    elif isinstance(path, paths.InvPath):
        yield from _steps(value, path.arg, subject, found)
    elif isinstance(path, paths.MulPath) and path.mod == paths.OneOrMore:
        yield from _steps(subject, path.path, value, found)


def _conditions(expression: Any, found: Outline) -> Iterator[Pattern | Comparison | Choice]:
    name = getattr(expression, "name", None)
    if name == "ConditionalAndExpression":
        for each in expression.expr, *expression.other:
            yield from _conditions(each, found)
    elif name == "ConditionalOrExpression":
        yield Choice([list(_conditions(each, found)) for each in (expression.expr, *expression.other)])
    elif name == "RelationalExpression" and expression.op == "IN":
        yield Choice([list(_comparisons(expression.expr, "=", each)) for each in expression.other])
    elif name == "RelationalExpression" and expression.op in ("=", "<", ">", "<=", ">="):
        yield from _comparisons(expression.expr, expression.op, expression.other)
        yield from _comparisons(expression.other, expression.op.translate(_MIRRORED), expression.expr)


def _comparisons(left: Any, operator: str, right: Any) -> Iterator[Comparison]:
    function, name = "", getattr(left, "name", None)
    if name == "Builtin_LANG":
        function, left = "LANG", left.arg
    elif name == "Function" and left.expr and left.iri.endswith(("#integer", "#int", "#decimal")):
        function, left = "cast", left.expr[0]
    if isinstance(variable := _term(left), Variable) and (other := _term(right)):
        yield Comparison(function, variable, operator, other)
