"""Why a query found nothing: its terms and constants, held against what the graph has.

Only indexes and a few triples of each property are read, so the size of the store does not matter.
"""

import re
from collections.abc import Iterator, Mapping
from itertools import chain, islice
from typing import Any

from pyoxigraph import Literal, NamedNode, Store, Variable

from marc2rdf import glossary
from marc2rdf.errors import EmptyAnswerWarning, warn
from marc2rdf.store.graphs import NAMED, term_of
from marc2rdf.store.query_outline import Comparison, Group, Outline, Pattern, outline
from marc2rdf.store.sparql import Term
from marc2rdf.terms import PREFIXES, is_iri

_SAMPLE = 200
#: Beside the terms of the table, those of this many triples are suggested: a user's rules and RDF files have others.
_SAMPLE_FOR_TERMS = 20_000
_NUMBERS = {NAMED[f"xsd:{name}"] for name in ("integer", "decimal", "double", "float")}
_IRI, _NUMBER, _TEXT, _YEAR = "an IRI", "a number", "text", "xsd:gYear"
_ISBN_SHAPES = {"bibo:isbn13": "[0-9]{13}", "bibo:isbn10": "[0-9]{9}[0-9X]"}
_TYPE = NAMED["rdf:type"]
#: Titles and entities have the one, and the terms of code lists the other.
_OTHER_LABEL = {"rdfs:label": "skos:prefLabel", "skos:prefLabel": "rdfs:label"}


def why_empty(graph: Store, query: str, parameters: Mapping[str, Term] | None = None) -> list[str]:
    """Sentences for the user. There are none for a sound query that just has no match."""
    if not (found := outline(query)):
        return []
    return list(dict.fromkeys(_Review(graph, found, parameters or {}).of_group(found.required)))


def warn_why_empty(graph: Store, query: str, parameters: Mapping[str, Term]) -> None:
    if why := why_empty(graph, query, parameters):
        warn(" ".join(["Nothing was found.", *why]), EmptyAnswerWarning)


def peek(answer: Iterator[Any]) -> tuple[bool, Iterator[Any]]:
    """Whether rows or triples say that nothing was found, as a lone count of 0 does too; and all of them, unread."""
    first = list(islice(answer, 1))
    if first and {_kind(node) == _NUMBER and node.value == "0" for node in first[0] if node is not None} != {True}:
        return False, chain(first, answer)
    first += islice(answer, 1)
    return len(first) < 2, chain(first, answer)


def _kind(node: Any) -> str:
    if not isinstance(node, Literal):
        return _IRI
    if node.language or node.datatype == NAMED["xsd:string"]:
        return _TEXT
    return _NUMBER if node.datatype in _NUMBERS else term_of(node.datatype)


def _shown(node: Any) -> str:
    return str(node.value) if _kind(node) == _NUMBER else term_of(node)


class _Review:
    def __init__(self, graph: Store, query: Outline, parameters: Mapping[str, Term]) -> None:
        self._graph = graph
        self._query = query
        self._parameters = parameters

    def _has(self, predicate: NamedNode, value: Any = None) -> bool:
        return next(self._graph.quads_for_pattern(None, predicate, value), None) is not None

    def _sample(self, predicate: NamedNode) -> list[Any]:
        return list(islice(self._graph.quads_for_pattern(None, predicate, None), _SAMPLE))

    def of_group(self, group: Group) -> Iterator[str]:
        for part in group:
            if isinstance(part, Pattern):
                yield from self._of_pattern(part, group)
            elif isinstance(part, Comparison):
                yield from self._of_comparison(part)
            elif all(hints := [list(self.of_group(branch)) for branch in part.branches]):
                yield from (hint for branch in hints for hint in branch)

    def _of_pattern(self, pattern: Pattern, group: Group) -> Iterator[str]:
        subject, predicate, value = pattern
        if not self._has(predicate):
            yield f"The store has no property {term_of(predicate)}.{self._nearest(predicate, 'property')}"
            return
        others = [part.predicate for part in group if isinstance(part, Pattern) and subject and part.subject == subject]
        if self._is_of_records(predicate) and any(self._is_of_records(each) is False for each in others):
            yield (
                f"{term_of(predicate)} describes the record, not the title: reach it with "
                f"wdrs:describedby/{term_of(predicate)}.{self._nearest(predicate, 'property')}"
            )
        for name, constant in self._constants(value):
            if self._has(predicate, constant):
                continue
            if predicate == _TYPE and isinstance(constant, NamedNode):
                yield f"The store has nothing of the class {term_of(constant)}.{self._nearest(constant, 'class')}"
            else:
                yield from self._of_value(predicate, constant, name)

    def _is_of_records(self, predicate: NamedNode) -> bool | None:
        """None if it is used for both or for nothing."""
        found = {quad.subject.value.endswith("/about") for quad in self._sample(predicate)}
        return found.pop() if len(found) == 1 else None

    def _constants(self, term: Any) -> list[tuple[str, Term]]:
        """What stands for a term, each with the words for it."""
        if not isinstance(term, Variable):
            return [(_shown(term), term)] if term else []
        if term.value in self._parameters:
            return [(f"The parameter {term.value}", self._parameters[term.value])]
        return [(_shown(each), each) for each in self._query.values.get(term, ())]

    def _nearest(self, missing: NamedNode, kind: str) -> str:
        is_class = kind == "class"
        some = islice(self._graph.quads_for_pattern(None, _TYPE if is_class else None, None), _SAMPLE_FOR_TERMS)
        nodes = {quad.object if is_class else quad.predicate for quad in some}
        listed = (NAMED[term.name] for term in glossary.terms().values() if term.kind == kind)
        nodes.update(node for node in listed if (self._has(_TYPE, node) if is_class else self._has(node)))
        names = [term_of(node) for node in nodes if isinstance(node, NamedNode) and node != missing]
        nearest = glossary.nearest(term_of(missing), names)
        if is_class and not nearest and NAMED["bibo:Document"] in nodes:
            return " Every title is a bibo:Document."
        return f" The nearest that it has: {', '.join(map(glossary.with_caption, nearest))}." if nearest else ""

    def _of_value(self, predicate: NamedNode, value: Term, name: str) -> Iterator[str]:
        """For a value that no triple of the property has."""
        property_name = term_of(predicate)
        found = self._spelling(predicate, value)
        if not found and (other := _OTHER_LABEL.get(property_name)) and (label := self._spelling(NAMED[other], value)):
            yield f"{property_name} does not have {term_of(value)}, but {other} has {term_of(label)}."
            return
        values = [found] if found else [quad.object for quad in self._sample(predicate)]
        if _kind(value) not in map(_kind, values):
            has = "years" if _kind(values[0]) == _YEAR else _kind(values[0])
            said = f"{name} was read as {_kind(value)}, but {property_name} has {has}"
            if found or isinstance(values[0], Literal):
                # A shell would take double quotes away.
                quote = "'" if name.startswith("The parameter") and has != _IRI else ""
                yield f"{said}. Write {quote}{term_of(found or _like(values[0], value.value))}{quote}."
            else:
                path = f"{property_name}/{self._label(values)}"
                yield f"{said}, such as {term_of(values[0])}. To match a name, use {path}."
        elif found:
            yield f"{property_name} does not have {term_of(value)}, but it has {term_of(found)}."
        if not found and not re.fullmatch(_ISBN_SHAPES.get(property_name, "(?s).*"), value.value):
            yield "An ISBN is stored bare, as bibo:isbn13 or bibo:isbn10. The named query by-isbn takes any spelling."

    def _spelling(self, predicate: NamedNode, value: Term) -> Term | None:
        return next((each for each in _spellings(value.value) if self._has(predicate, each)), None)

    def _label(self, nodes: list[Any]) -> str:
        is_concept = any(term_of(node) in glossary.concept_labels() for node in nodes)
        return "skos:prefLabel" if is_concept else "rdfs:label"

    def _of_comparison(self, comparison: Comparison) -> Iterator[str]:
        function, variable, operator, other = comparison
        for name, constant in self._constants(other):
            if function == "LANG" and constant.value != constant.value.lower():
                yield (
                    f'The store has language tags in lower case. Write "{constant.value.lower()}", '
                    f'or LANGMATCHES(LANG({variable}), "{constant.value}").'
                )
            for predicate in self._query.predicates.get(variable, ()) if function != "LANG" else ():
                kinds = {_kind(quad.object) for quad in self._sample(predicate)}
                if kinds == {_YEAR} and _kind(constant) in (_NUMBER, _TEXT):
                    yield (
                        f"{variable} is a year (xsd:gYear), which cannot be compared with {_kind(constant)}. "
                        f"Write YEAR({variable}) {operator} {other if isinstance(other, Variable) else constant.value}."
                    )
                elif function or not kinds or self._has(predicate, constant):
                    continue
                elif operator == "=" or _kind(constant) not in kinds:
                    yield from self._of_value(predicate, constant, name)


def _like(example: Any, text: str) -> Literal:
    return Literal(text, language=example.language) if example.language else Literal(text, datatype=example.datatype)


def _spellings(text: str) -> Iterator[Term]:
    """The terms that someone who wrote this text may have meant."""
    yield Literal(text)
    yield from (Literal(text, language=language) for language in ("en", "de"))
    yield from (Literal(text, datatype=NAMED[name]) for name in ("xsd:gYear", "dnbt:ddc-subject-category"))
    number = text.removeprefix("(DE-588)").removeprefix("(DE-101)")
    iris = [text, text.replace("http://", "https://"), text.replace("https://", "http://")]
    iris += [PREFIXES[prefix] + number for prefix in ("gnd", "dnb", "zdb", "iso639")]
    yield from (NamedNode(iri) for iri in iris if is_iri(iri))
