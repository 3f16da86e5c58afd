"""GND numbers that were merged, and the entity that each leads to.

A merge is stated at either end: by the redirect that is left of the old record, and by the surviving record.
`owl:sameAs` does not say which end is which, so the two properties that DNB gives beside it are followed.
"""

from collections.abc import Callable, Iterable, Iterator

from pyoxigraph import Literal, NamedNode, Quad, Store

from marc2rdf.caching import Memo
from marc2rdf.store.graphs import NAMED
from marc2rdf.terms import PREFIXES, is_iri

_GND = PREFIXES["gnd"]
_LEADS_TO, _REPLACES = NAMED["dnbt:canonicalUri"], NAMED["dnbt:deprecatedUri"]
_REMEMBERED = 100_000

#: The IRI of the old number, and that of the one which took its place.
Merge = tuple[str, str]


def stated_in(quads: Iterable[Quad]) -> Iterator[Merge]:
    for quad in quads:
        if (predicate := quad.predicate) in (_LEADS_TO, _REPLACES):
            one, other = (getattr(node, "value", "") for node in (quad.subject, quad.object))
            if one != other and one.startswith(_GND) and other.startswith(_GND) and is_iri(other):
                yield (one, other) if predicate == _LEADS_TO else (other, one)


def has_any(graph: Store) -> bool:
    return any(next(graph.quads_for_pattern(None, each, None), None) for each in (_LEADS_TO, _REPLACES))


def chain(graph: Store, iri: str) -> list[str]:
    """An IRI and those that it leads to in turn. Numbers that lead to each other all end at the lowest."""
    found = [iri]
    while following := _successor(graph, found[-1]):
        if following in found:
            return [*found, min(found[found.index(following) :])]
        found.append(following)
    return found


def survivor(graph: Store, iri: str) -> str:
    """The IRI itself, unless it was merged."""
    return chain(graph, iri)[-1]


def survivors(graph: Store) -> Callable[[str], str]:
    """`survivor` for many IRIs, while the graph stays as it is."""
    known: Memo[str, str] = Memo(lambda iri: survivor(graph, iri), _REMEMBERED)
    return known.__getitem__ if has_any(graph) else str


def former_numbers(graph: Store, iri: str) -> list[str]:
    """The IRIs that lead to this one, the nearest first."""
    found = [iri]
    for each in found:
        earlier = {old for old, _ in _merges(graph, each, _REPLACES, _LEADS_TO)} - {*found}
        found += sorted(old for old in earlier if _successor(graph, old) == each)
    return found[1:]


def labels(graph: Store, iri: str) -> list[Literal]:
    """Those of an entity. If only a redirect names it, those of a former number."""
    return _labels(graph, iri) or next(filter(None, (_labels(graph, old) for old in former_numbers(graph, iri))), [])


def _labels(graph: Store, iri: str) -> list[Literal]:
    quads = graph.quads_for_pattern(NamedNode(iri), NAMED["rdfs:label"], None)
    return [label for quad in quads if isinstance(label := quad.object, Literal)]


def successors(graph: Store, iri: str) -> list[str]:
    """More than one where records of different ages disagree."""
    return [new for _, new in _merges(graph, iri, _LEADS_TO, _REPLACES)]


def _successor(graph: Store, iri: str) -> str | None:
    return min(successors(graph, iri), default=None)


def _merges(graph: Store, iri: str, as_subject: NamedNode, as_text: NamedNode) -> Iterator[Merge]:
    if iri.startswith(_GND) and is_iri(iri):
        yield from stated_in(graph.quads_for_pattern(NamedNode(iri), as_subject, None))
        yield from stated_in(graph.quads_for_pattern(None, as_text, Literal(iri)))
