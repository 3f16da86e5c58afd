"""The SPARQL updates by which authority records replace each other in a triple store.

An entity is described by its authority record and by the records that link to it, and a triple store does not know who
said what. So what the others say of an entity that has a record is also kept aside, in a graph of its own and under
private predicates, and is put back when the record is replaced or deleted.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from urllib.parse import quote

from marc2rdf.terms import in_full

_LABEL, _TYPE, _DESCRIBED_BY = map(in_full, ("rdfs:label", "rdf:type", "wdrs:describedby"))
#: What a link says of an entity, and the predicates under which that is kept aside.
_KEPT_AS = {
    _LABEL: "<urn:marc2rdf:label>",
    _TYPE: "<urn:marc2rdf:type>",
    _DESCRIBED_BY: "<urn:marc2rdf:describedby>",
    in_full("owl:sameAs"): "<urn:marc2rdf:sameAs>",
}
_PREDICATES = f"VALUES (?p ?kept) {{ {' '.join(f'({each} {kept})' for each, kept in _KEPT_AS.items())} }}"
_TYPES_OF_LINKS = "Person Family CorporateBody ConferenceOrEvent Work SubjectHeading PlaceOrGeographicName"
_GENERAL_TYPES = ", ".join(map(in_full, ["skos:Concept", *(f"gndo:{name}" for name in _TYPES_OF_LINKS.split())]))
_HAS_RECORD = "?s <urn:marc2rdf:record> ?record"


@dataclass(frozen=True, slots=True)
class EntityUpdates:
    graph: str | None

    def within(self, pattern: str) -> str:
        return f"GRAPH <{self.graph}> {{ {pattern} }}" if self.graph else pattern

    def aside(self, pattern: str) -> str:
        return f"GRAPH <urn:marc2rdf:links:{quote(self.graph or 'default', safe='')}> {{ {pattern} }}"

    @property
    def any_record(self) -> str:
        """A pattern that matches once an authority record has been pushed as an update."""
        return self.aside(_HAS_RECORD)

    def setting_aside(self, entities: Iterable[str]) -> str:
        """Before an entity's triples are deleted for the first time.

        If its record came in some other way, the labels and general types stand in for what the links said.
        """
        values, within = _entities(entities), self.within
        from_a_link = f"?p IN ({_LABEL}, {_DESCRIBED_BY}) || ?o IN ({_GENERAL_TYPES})"
        return (
            f"INSERT {{ {self.aside('?s ?kept ?o')} }} WHERE {{ {values} {within('?s ?p ?o')} {_PREDICATES} "
            f"FILTER NOT EXISTS {{ {self.aside(_HAS_RECORD)} }} FILTER EXISTS {{ {within('?other ?link ?s')} }} "
            f"FILTER ({from_a_link} || NOT EXISTS {{ {within('?record ?any ?thing')} }}) }} ;\n"
            f"INSERT {{ {self.aside(_HAS_RECORD)} }} WHERE {{ {values} }}"
        )

    def putting_back(self, entities: Iterable[str]) -> str:
        """After the new versions have arrived."""
        return (
            f"INSERT {{ {self.within('?s ?p ?o')} }} WHERE {{ {_entities(entities)} {self.aside('?s ?kept ?o')} "
            f"{_PREDICATES} FILTER (?p != {_LABEL} || NOT EXISTS {{ {self._rival_label} }}) }}"
        )

    def naming(self, triples: Iterable[str]) -> str:
        """Adds the labels among what records say of shared nodes, unless an authority record has given one."""
        split = (triple.removesuffix(" .").split(" ", 2) for triple in triples)
        rows = " ".join(f"({node} {_KEPT_AS[name]} {value})" for node, name, value in split if name in _KEPT_AS)
        values, has_record = f"VALUES (?s ?kept ?o) {{ {rows} }}", self.aside(_HAS_RECORD)
        return (
            f"INSERT {{ {self.aside('?s ?kept ?o')} }} WHERE {{ {values} {has_record} }} ;\n"
            f"INSERT {{ {self.within(f'?s {_LABEL} ?o')} }} WHERE {{ {values} FILTER (?kept = {_KEPT_AS[_LABEL]}) "
            f"FILTER NOT EXISTS {{ {has_record} {self.within('?record ?any ?thing')} {self._rival_label} }} }}"
        )

    @property
    def _rival_label(self) -> str:
        return f"{self.within(f'?s {_LABEL} ?label .')} FILTER (LANG(?label) = LANG(?o))"


def _entities(iris: Iterable[str]) -> str:
    return f"VALUES (?s ?record) {{ {' '.join(f'(<{iri}> <{iri}/about>)' for iri in iris)} }}"
