"""What a rule writes to."""

from collections.abc import Callable, Iterable, Sequence
from hashlib import blake2s
from typing import Any, TypeVar

from marc2rdf.caching import Memo
from marc2rdf.mapping import headings
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.headings import Heading
from marc2rdf.mapping.identity import Identity
from marc2rdf.mapping.iris import safe_iri
from marc2rdf.mapping.material import Material, material
from marc2rdf.record import Notice
from marc2rdf.terms import ABOUT, RESOURCE, SELF, Triple, literal, term

Item = TypeVar("Item")

#: A prefixed name as an object.
TERMS = Memo(term)
_NIL = term("rdf:nil")
_TYPES = {
    "person": term("gndo:Person"),
    "family": term("gndo:Family"),
    "body": term("gndo:CorporateBody"),
    "event": term("gndo:ConferenceOrEvent"),
    "work": term("gndo:Work"),
    "topic": term("skos:Concept"),
    "place": term("skos:Concept"),
}
_GND_TYPES = _TYPES | {"topic": term("gndo:SubjectHeading"), "place": term("gndo:PlaceOrGeographicName")}
_NODE_KINDS = {"work": "work", "topic": "concept", "place": "concept"}


class Builder:
    """Collects the triples of one record.

    A predicate is a prefixed name or a full IRI. `about` is the subject: the resource unless it is `out.record` or a
    node that `node` returned. Empty text and None give nothing. Only `record`, `text`, `typed`, `link`, `node`,
    `heading` and `warn` are promised to rules outside this package.
    """

    record = ABOUT

    __slots__ = (
        "base", "counters", "deferred", "first", "identity", "is_rda", "isbd", "leader", "linked", "literal", "minted",
        "notices", "reusable", "triples",
    )  # fmt: skip
    identity: Identity

    def __init__(self, leader: str, first: dict[str, str], base: str | None, notices: list[Notice]) -> None:
        self.leader = leader
        #: The first field of each tag, unparsed.
        self.first = first
        self.base = base
        self.notices = notices
        self.isbd = leader[18] not in "cn"
        self.is_rda = "\x1ferda" in first.get("040", "")
        self.triples: list[Triple] = []
        self.deferred: list[tuple[Callable[[list[Any], Builder], None], Any]] = []
        self.counters: dict[str, int] = {}
        #: Each field with `$8`, and which of the triples it gave.
        self.linked: list[tuple[str, int, int]] = []
        #: For a field with `$6`: literals get a script, and its 880 reuses the nodes that it made.
        self.literal: Callable[[str], str] = literal
        self.minted: dict[str, list[str]] | None = None
        self.reusable: dict[str, list[str]] | None = None

    def text(self, predicate: str, text: str | None, about: str = RESOURCE) -> None:
        """Add a plain literal."""
        if text:
            self.triples.append((about, predicate, self.literal(text)))

    def typed(self, predicate: str, value: str | None, datatype: str, about: str = RESOURCE) -> None:
        """Add a literal with a datatype, such as `xsd:date`."""
        if value:
            self.triples.append((about, predicate, f"{literal(value)}^^{TERMS[datatype]}"))

    def link(self, predicate: str, url: str | None, about: str = RESOURCE, otherwise: str | None = None) -> None:
        """Add an IRI. What is none stays text, under the predicate `otherwise` if given, with a warning."""
        if url:
            if iri := safe_iri(url):
                self.triples.append((about, predicate, f"<{iri}>"))
            else:
                self.warn("invalid URL", f"{url[:100]!r} is kept as text")
                self.text(otherwise or predicate, url, about)

    def node(
        self,
        predicate: str | None,
        kind: str,
        texts: Iterable[tuple[str, str | None]],
        rdf_type: str | None = None,
        about: str = RESOURCE,
        links: Sequence[tuple[str, str]] = (),
    ) -> str:
        """Add a node of this record, with pairs of predicate and text, and return it. `kind` goes into its IRI."""
        to_literal = self.literal
        statements = [("rdf:type", TERMS[rdf_type])] if rdf_type else []
        for name, text in texts:
            if text:
                statements.append((name, to_literal(text)))
        statements += links
        node = self.local(kind, statements)
        if predicate:
            self.triples.append((about, predicate, node))
        return node

    def heading(self, predicate: str, field: Field, about: str = RESOURCE) -> str | None:
        """Add the entity that a field names, resolved through its `$0` and `$1`, and return it."""
        if node := self.entity(headings.resolve(field, self.warn)):
            self.triples.append((about, predicate, node))
        return node

    def warn(self, kind: str, detail: str) -> None:
        """Report a problem. Warnings are counted by kind, and the first of each is shown."""
        self.notices.append((kind, detail))

    def add(self, predicate: str, node: str, about: str = RESOURCE) -> None:
        """Add a finished term."""
        self.triples.append((about, predicate, node))

    def local(self, kind: str, statements: list[tuple[str, str]]) -> str:
        """A node of this record, named after what is said of it."""
        digest = blake2s(" ".join(map(" ".join, statements)).encode()).hexdigest()
        node = f"<{SELF}#{kind}-{digest[:12]}>"
        if self.minted is not None:
            if self.reusable and self.reusable.get(kind):
                node = self.reusable[kind].pop()
            self.minted.setdefault(kind, []).append(node)
        append = self.triples.append
        for predicate, value in statements:
            append((node, predicate, value))
        append((node, "rdfs:isDefinedBy", ABOUT))
        return node

    def entity(self, heading: Heading, source: str | None = None) -> str | None:
        """The node of a heading. `source` is the code of the vocabulary that an unlinked term is from."""
        kind, label = heading.kind, heading.label
        if heading.iri:
            node = f"<{heading.iri}>"
            append = self.triples.append
            append((node, "rdf:type", _GND_TYPES[kind] if heading.in_gnd else _TYPES[kind]))
            if label:
                append((node, "rdfs:label", self.literal(label)))
            for iri in heading.same_as:
                append((node, "owl:sameAs", f"<{iri}>"))
            for iri in heading.records:
                append((node, "wdrs:describedby", f"<{iri}>"))
            return node
        if not label:
            return None
        name = self.literal(label)
        statements = [("rdf:type", _TYPES[kind]), ("rdfs:label", name)]
        if kind not in _NODE_KINDS:
            statements.append(("gndo:preferredName", name))
        if heading.same_as or heading.records or heading.identifiers:
            statements += [("owl:sameAs", f"<{iri}>") for iri in heading.same_as]
            statements += [("wdrs:describedby", f"<{iri}>") for iri in heading.records]
            statements += [("dc:identifier", literal(number)) for number in heading.identifiers]
        if source:
            statements.append(("bf:source", self.source(source)))
        return self.local(_NODE_KINDS.get(kind, "agent"), statements)

    def source(self, code: str) -> str:
        return self.local("source", [("rdf:type", TERMS["bf:Source"]), ("bf:code", literal(code))])

    def note(self, text: str | None, note_type: str, links: Sequence[tuple[str, str]] = ()) -> None:
        """Add a note that has to say what kind of note it is."""
        if text or links:
            self.node("bf:note", "note", [("rdfs:label", text), ("bf:noteType", note_type)], "bf:Note", links=links)

    def ordered(self, members: list[str]) -> str:
        """An RDF list whose cells are nodes of this record."""
        rest = _NIL
        cells = []
        for member in reversed(members):
            start = len(self.triples)
            rest = self.local("list", [("rdf:first", member), ("rdf:rest", rest)])
            cells.append(self.triples[start:])
            del self.triples[start:]
        # A cell is named after the next one, so they are made last to first, but read better first to last.
        for cell in reversed(cells):
            self.triples += cell
        return rest

    def defer(self, finish: Callable[[list[Item], "Builder"], None], item: Item) -> None:
        """For what takes several fields: after the last field, `finish` gets all the items that were left for it."""
        self.deferred.append((finish, item))

    @property
    def material(self) -> Material:
        return material(self.leader, self.first.get("007", ""), self.first.get("008", ""))
