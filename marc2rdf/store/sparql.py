"""Running SPARQL on a graph, with parameters and readable errors."""

import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any, TypeAlias

from pyoxigraph import BlankNode, Literal, NamedNode, QueryBoolean, QuerySolutions, QueryTriples, Store, Variable

from marc2rdf.errors import QueryError, reason
from marc2rdf.store.query_functions import NAMESPACE, functions_on
from marc2rdf.store.syntax_errors import syntax_error
from marc2rdf.terms import PREFIXES

Term: TypeAlias = NamedNode | Literal | BlankNode
Answer: TypeAlias = QuerySolutions | QueryTriples | QueryBoolean

#: DNB's own RDF and the GND dumps use FOAF too. The last is for our functions.
KNOWN_PREFIXES = PREFIXES | {"foaf": "http://xmlns.com/foaf/0.1/", "marc2rdf": NAMESPACE}
TOKEN = re.compile(
    r'''"""(?:\\.|[^\\])*?"""|\'\'\'(?:\\.|[^\\])*?\'\'\'|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|<[^<>\s{}]*>|#.*|[?$]\w+|[({)]'''
)
_PARAMETER = "urn:marc2rdf:parameter:"
#: Oxigraph's parser recurses, and far beyond this it would overflow the stack and end the process.
_DEEPEST_NESTING = 200


def run(graph: Store, query: str, parameters: Mapping[str, Term] | None = None, **dataset: Any) -> Answer:
    """Parameters reach the engine as terms, never as text."""
    parameters = parameters or {}
    if unknown := set(parameters) - variables_in(query):
        raise QueryError(f"The query has no variable ?{min(unknown)} to bind.")
    _check_nesting(query)
    functions: Any = functions_on(graph) if "marc2rdf:" in query else {}
    try:
        try:
            substitutions: Any = {Variable(name): value for name, value in parameters.items()}
            return graph.query(
                query, prefixes=KNOWN_PREFIXES, substitutions=substitutions, custom_functions=functions, **dataset
            )
        except RuntimeError:
            if not parameters:
                raise
        # Oxigraph substitutes only variables that are selected. Others are bound to the value of a function.
        functions |= {NamedNode(_PARAMETER + name): _constant(value) for name, value in parameters.items()}
        start = _start_of_pattern(query)
        bindings = "".join(f" BIND(<{_PARAMETER}{name}>() AS ?{name}) " for name in parameters)
        return graph.query(
            query[:start] + bindings + query[start:], prefixes=KNOWN_PREFIXES, custom_functions=functions, **dataset
        )
    except SyntaxError as error:
        raise syntax_error(query, str(error), KNOWN_PREFIXES, _unknown_prefix(query)) from None
    except (OSError, RuntimeError, ValueError) as error:
        raise failed(error) from None


def variables_in(query: str) -> set[str]:
    return {token[1:] for token in TOKEN.findall(query) if token[0] in "?$"}


def streamed(answer: Any) -> Iterator[Any]:
    """Evaluation goes on while the answer is read, and can fail there."""
    try:
        yield from answer
    except (OSError, RuntimeError) as error:
        raise failed(error) from None


def failed(error: Exception) -> QueryError:
    return QueryError(f"The query failed: {reason(error)}")


def _constant(value: Term) -> Callable[[], Term]:
    return lambda: value


def _start_of_pattern(query: str) -> int:
    depth = 0
    for token in TOKEN.finditer(query):
        depth += (token[0] == "(") - (token[0] == ")")
        if token[0] == "{" and not depth:
            return token.end()
    return 0


def _check_nesting(query: str) -> None:
    depth = 0
    for bracket in re.findall(r"[][(){}]", TOKEN.sub(lambda token: token[0] if len(token[0]) == 1 else "", query)):
        depth += 1 if bracket in "([{" else -1
        if depth > _DEEPEST_NESTING:
            raise QueryError(f"The query is nested more than {_DEEPEST_NESTING} levels deep.")


def _unknown_prefix(query: str) -> str | None:
    bare = TOKEN.sub(" ", query)
    known = {*KNOWN_PREFIXES, *re.findall(r"(?i)\bPREFIX\s+([\w.-]+):", bare)}
    return next((name for name in re.findall(r"(?<![\w:-])([A-Za-z][\w-]*):", bare) if name not in known), None)
