"""The queries that ship with the package."""

import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

from pyoxigraph import Literal, NamedNode

from marc2rdf.errors import UsageError
from marc2rdf.mapping.meaning.numbers import GND_NUMBER, has_right_check_digit, split_isbn, with_ean_check_digit
from marc2rdf.store.graphs import NAMED
from marc2rdf.store.query_input import NUMBER, parse_term
from marc2rdf.store.sparql import Term

_PARAMETER = re.compile(r"^# \?(\w+), (by default|such as) (\S+)$", re.MULTILINE)


class NamedQuery(NamedTuple):
    text: str
    title: str
    #: A value for each parameter. Those that are not in `defaults` are only examples.
    parameters: dict[str, str]
    defaults: dict[str, str]

    def with_values(self) -> str:
        """The query with its parameters written in, for people to edit."""
        values = "".join(f"\n  VALUES ?{name} {{ {value} }}" for name, value in self.parameters.items())
        return re.sub(r"\n\n+", "\n", _PARAMETER.sub("", self.text)).replace("WHERE {", "WHERE {" + values, 1)


@cache
def named_queries() -> dict[str, NamedQuery]:
    queries = {}
    for path in sorted(Path(__file__).with_name("queries").glob("*.rq"), key=lambda path: path.stem):
        text = path.read_text(encoding="utf-8")
        found = _PARAMETER.findall(text)
        defaults = {name: value for name, kind, value in found if kind == "by default"}
        queries[path.stem] = NamedQuery(
            text, text.partition("\n")[0][2:], {name: value for name, _, value in found}, defaults
        )
    return queries


def prepared(query: str, given: dict[str, Term]) -> tuple[str, dict[str, Term]]:
    """The text and parameters of a query that may be given by name."""
    if not re.fullmatch(r"[\w./\\:~-]+|[^{}]*\.(?:rq|sparql)", query):
        return query, given
    if not (named := named_queries().get(query)):
        raise UsageError(
            f"{query!r} is neither SPARQL nor a file nor one of the named queries: {', '.join(named_queries())}."
        )
    parameters = {name: parse_term(value) for name, value in named.defaults.items()} | given
    for name, example in named.parameters.items():
        if name not in parameters:
            raise UsageError(f"The query {query} needs a parameter, such as {name}={example}.")
        if not (value := _isbn(parameters[name]) if name == "isbn" else _like(example, parameters[name])):
            raise UsageError(f"{parameters[name].value!r} does not fit the query {query}. Try {name}={example}.")
        parameters[name] = value
    return named.text, parameters


def _isbn(given: Term) -> Literal | None:
    """As the store has it: bare, and with 13 digits if it can."""
    text = re.sub(r"(?i)\A\s*(?:urn:)?isbn(?:[- ]?1[03](?=[:\s]))?:?|[\s.\u00ad\u2010-\u2015\u2212-]", "", given.value)
    # As a number, it has lost its leading zeros.
    is_number = isinstance(given, Literal) and given.datatype == NAMED["xsd:integer"] and len(text) > 6
    if not (found := split_isbn(text.zfill(10) if is_number else text)):
        return None
    number = found[0]
    is_isbn10 = len(number) == 10 and has_right_check_digit(number)
    return Literal(with_ean_check_digit(f"978{number[:9]}") if is_isbn10 else number)


def _like(example: str, given: Term) -> Term | None:
    """A value of the example's kind, an IRI or a number. One of another kind would just find nothing."""
    if not isinstance(given, Literal):
        return given if ":" in example else None
    text = given.value.removeprefix("(DE-588)")
    if ":" not in example:
        number = text.replace(",", ".")
        return parse_term(number) if NUMBER.fullmatch(number) else None
    value = parse_term(f"{example.partition(':')[0]}:{text}" if GND_NUMBER.fullmatch(text) else text)
    return value if isinstance(value, NamedNode) else None
