"""The statements about a node as rows under headings, with each fact once.

The graph often says a thing twice, coarsely and finely: a note as text and as a node that knows its kind, a parallel
title also as an alternative one. Nothing here knows those pairs. Values count as one fact if their text is the same.
"""

import re
from collections.abc import Iterable
from typing import Any

from pyoxigraph import NamedNode

from marc2rdf import glossary
from marc2rdf.web.graph_reader import Reader, Value, natural_order

#: The values under each heading.
Rows = dict[str, list[Value]]

#: These take whatever has no better property, so they yield to any other that has the same text.
#: A name here also stands for those that start with it.
_COARSE = ("dcterms:alternative", "rdau:P60470", "dc:identifier", "dc:format", "rdfs:seeAlso", "gndo:variantName")
_NAMES_A_NODE = "rdf:value bf:classificationPortion rdfs:label bf:code gsp:asWKT"
_OF_ANY_NODE = ("rdf:type", "rdfs:isDefinedBy")


class Facts:
    """Keeps track of the properties that a page has shown, so that it can show all the others too."""

    def __init__(self, reader: Reader, iri: str) -> None:
        self._reader = reader
        self._iri = iri
        self._unshown = set(reader.predicates(iri))
        self._links_shown: set[str] = set()

    def skip(self, predicates: str) -> None:
        self._unshown.difference_update(predicates.split())

    def skip_links(self, predicates: str) -> None:
        """Text remains, which a user's rule can give to any property."""
        self._links_shown.update(predicates.split())

    def take(self, predicates: str) -> list[Value]:
        self.skip(predicates)
        values = []
        for predicate in predicates.split():
            nodes = self._reader.all(self._iri, predicate)
            if predicate in self._links_shown:
                nodes = [node for node in nodes if not isinstance(node, NamedNode)]
            for value in sorted((value_of(self._reader, node) for node in nodes), key=_by_text):
                value.is_coarse = predicate.startswith(_COARSE)
                values.append(value)
        return values

    def section(self, name: str) -> Rows:
        """By the headings of `vocab/terms.tsv`."""
        return {heading: self.take(" ".join(terms)) for heading, terms in glossary.headings(name).items()}

    def remaining(self, rows: Rows | None = None, beside: Iterable[Value] = (), only_users: bool = False) -> Rows:
        """`rows`, and what was not taken. A property of ours is left out if the values `beside` have its text."""
        known = glossary.terms()
        said = "\n".join(letters(value.text + value.remark) for value in beside)
        places = {name: place for place, name in enumerate(known)}
        rows = dict(rows or {})
        for predicate in sorted(self._unshown, key=lambda name: (places.get(name, len(places)), name)):
            if only_users and predicate in known:
                continue
            values = self.take(predicate)
            if term := known.get(predicate):
                values = [value for value in values if value.remark or value.href or letters(value.text) not in said]
            rows.setdefault((term and term.heading) or self._reader.caption(predicate), []).extend(values)
        return once(rows)


def _by_text(value: Value) -> tuple[object, ...]:
    """A store does not know the order of a record's fields. Original script comes last."""
    return (value.language or "").startswith("und"), natural_order(value.text)


def value_of(reader: Reader, node: Any) -> Value:
    """A local node that has no page is spelt out."""
    if isinstance(node, NamedNode) and reader.is_local(node.value) and not reader.has_page(node.value):
        return _spelt_out(reader, node.value)
    return reader.value(node)


def _spelt_out(reader: Reader, iri: str) -> Value:
    naming = next((name for name in _NAMES_A_NODE.split() if reader.all(iri, name)), "")
    details = []
    if naming == "rdf:value":  # a number, whose class is its scheme
        details = [reader.caption(kind) for kind in reader.types(iri) if kind not in ("bf:Identifier", "bf:Local")]
    for predicate in reader.predicates(iri):
        for node in reader.all(iri, predicate) if predicate not in (*_OF_ANY_NODE, naming) else ():
            text = reader.value(node).text
            is_plain = naming and predicate in glossary.terms()
            details.append(text if is_plain else f"{reader.caption(predicate).lower()}: {text}")
    if not naming:
        return Value("; ".join(details))
    name, *others = map(reader.value, reader.all(iri, naming))
    details = [text for text in details if text != name.text]
    return Value(name.text, name.href, name.language, remark=", ".join(details), scripts=others, is_node=True)


def once(rows: Rows) -> Rows:
    """Without coarse values that a finer one repeats, and without repeats under one heading or empty rows."""
    by_text: dict[str, list[tuple[str, Value]]] = {}
    for heading, values in rows.items():
        for value in values:
            by_text.setdefault(" ".join(value.text.casefold().split()), []).append((heading, value))
    kept = {id(value) for text, same in by_text.items() if text for value in _one_of(same)}
    return {heading: shown for heading, values in rows.items() if (shown := [v for v in values if id(v) in kept])}


def _one_of(same: list[tuple[str, Value]]) -> Iterable[Value]:
    """Of values with the same text, the finest under each heading. It takes over the remarks of those that go."""
    same.sort(key=lambda each: (each[1].is_coarse, each[1].is_node, each[1].is_local, not each[1].href))
    finest: dict[str, Value] = {}
    for heading, value in same:
        if heading not in finest and not (finest and (value.is_coarse or value.is_node)):
            finest[heading] = value
            continue
        under = heading if heading in finest else next(iter(finest))
        said = f"{under} {finest[under].remark}".casefold()
        new = [part for part in value.remark.split(", ") if not re.search(rf"\b{re.escape(part.casefold())}\b", said)]
        finest[under].remark = "; ".join(filter(None, (finest[under].remark, ", ".join(new))))
        if heading == under and not value.is_coarse and not value.machine:
            finest[under].machine = None
    return finest.values()


def letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text.casefold())
