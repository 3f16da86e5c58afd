"""What a rule writes to."""

from collections.abc import Callable, Iterable, Sequence
from hashlib import blake2b
from itertools import chain
from typing import Any, TypeVar

from marc2rdf.caching import Memo
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.iris import safe_iri
from marc2rdf.mapping.isbd import is_punctuated
from marc2rdf.mapping.meaning import headings
from marc2rdf.mapping.meaning.headings import Heading
from marc2rdf.mapping.meaning.identity import Identity
from marc2rdf.mapping.meaning.material import Material, material
from marc2rdf.record import Notice
from marc2rdf.terms import ABOUT, RESOURCE, SELF, Blocks, Statement, literal, shorten

Item = TypeVar("Item")

Node = tuple[str, Sequence[Statement]]

_flattened = chain.from_iterable
_DEFINED_BY_RECORD = ("rdfs:isDefinedBy", ABOUT)
_TYPES = {
    "person": "gndo:Person",
    "family": "gndo:Family",
    "body": "gndo:CorporateBody",
    "event": "gndo:ConferenceOrEvent",
    "work": "gndo:Work",
    "topic": "skos:Concept",
    "place": "skos:Concept",
}
_GND_TYPES = _TYPES | {"topic": "gndo:SubjectHeading", "place": "gndo:PlaceOrGeographicName"}
_NODE_KINDS = {"work": "work", "topic": "concept", "place": "concept"}


class Builder:
    """Collects the triples of one record.

    A predicate is a prefixed name or a full IRI. `about` is the subject: the resource unless it is `out.record` or a
    node that `node` returned. Empty text and None give nothing. Only `record`, `text`, `typed`, `link`, `node`,
    `heading` and `warn` are promised to rules outside this package.
    """

    record = ABOUT

    __slots__ = (
        "alternates", "base", "counters", "deferred", "first", "identity", "is_rda", "isbd", "leader", "linked",
        "literal", "minted", "nodes", "notices", "of_record", "of_resource", "reusable",
    )  # fmt: skip
    identity: Identity

    def __init__(self, leader: str, first: dict[str, str], base: str | None, notices: list[Notice]) -> None:
        self.leader = leader
        #: The first field of each tag, unparsed.
        self.first = first
        #: The 880s of those fields.
        self.alternates: dict[str, list[str]] = {}
        self.base = base
        self.notices = notices
        self.isbd = is_punctuated(leader, first)
        self.is_rda = "\x1ferda" in first.get("040", "")
        self.of_resource: list[Statement] = []
        self.of_record: list[Statement] = []
        #: A subject may come more than once.
        self.nodes: list[Node] = []
        self.deferred: list[tuple[Callable[[list[Any], Builder], None], Any]] = []
        self.counters: dict[str, int] = {}
        #: Each field with `$8`, and what it said of the resource.
        self.linked: list[tuple[str, list[Statement]]] = []
        #: For a field with `$6`: literals get a script, and its 880 reuses the nodes that it made.
        self.literal: Callable[[str], str] = literal
        self.minted: dict[str, list[str]] | None = None
        self.reusable: dict[str, list[str]] | None = None

    def text(self, predicate: str, text: str | None, about: str = RESOURCE) -> None:
        """Add a plain literal."""
        if text:
            if about is RESOURCE:
                self.of_resource.append((predicate, self.literal(text)))
            else:
                self.add(predicate, self.literal(text), about)

    def typed(self, predicate: str, value: str | int | None, datatype: str, about: str = RESOURCE) -> None:
        """Add a literal with a datatype, such as `xsd:date`."""
        if value or value == 0:
            self.add(predicate, f"{literal(str(value))}^^{datatype}", about)

    def link(self, predicate: str, url: str | None, about: str = RESOURCE, otherwise: str | None = None) -> None:
        """Add an IRI. What is none stays text, under the predicate `otherwise` if given, with a warning."""
        if url:
            if iri := safe_iri(url):
                self.add(predicate, f"<{iri}>", about)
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
        links: Sequence[Statement] = (),
    ) -> str:
        """Add a node of this record, with pairs of predicate and text, and return it. `kind` goes into its IRI."""
        statements = [("rdf:type", rdf_type)] if rdf_type else []
        to_literal = self.literal
        for name, text in texts:
            if text:
                statements.append((name, to_literal(text)))
        statements += links
        node = self.local(kind, statements if len({*statements}) == len(statements) else [*dict.fromkeys(statements)])
        if predicate:
            self.add(predicate, node, about)
        return node

    def heading(self, predicate: str, field: Field, about: str = RESOURCE) -> str | None:
        """Add the entity that a field names, resolved through its `$0` and `$1`, and return it."""
        if node := self.entity(headings.resolve(field, self.warn)):
            self.add(predicate, node, about)
        return node

    def warn(self, kind: str, detail: str) -> None:
        """Report a problem. Warnings are counted by kind, and the first of each is shown."""
        self.notices.append((kind, detail))

    def add(self, predicate: str, term: str, about: str = RESOURCE) -> None:
        """Add a finished term."""
        if about == RESOURCE:
            self.of_resource.append((predicate, term))
        elif about == ABOUT:
            self.of_record.append((predicate, term))
        else:
            self.nodes.append((about, [(predicate, term)]))

    def local(self, kind: str, statements: list[Statement]) -> str:
        """A node of this record, named after what is said of it. Takes the list over."""
        digest = blake2b(" ".join(_flattened(statements)).encode("utf-8", "replace")).digest()
        node = f"<{SELF}#{kind}-{digest[:6].hex()}>"
        if self.minted is not None:
            if self.reusable and self.reusable.get(kind):
                node = self.reusable[kind].pop()
            self.minted.setdefault(kind, []).append(node)
        statements.append(_DEFINED_BY_RECORD)
        self.nodes.append((node, statements))
        return node

    def entity(self, heading: Heading, source: str | None = None) -> str | None:
        """The node of a heading. `source` is the code of the vocabulary that an unlinked term is from."""
        kind, label, iri = heading.kind, heading.label, heading.iri
        if not label and not iri:
            return None
        statements = [("rdf:type", _GND_TYPES[kind] if heading.gnd_number else _TYPES[kind])]
        if label:
            statements.append(("rdfs:label", self.literal(label)))
        if heading.gnd_number:
            statements.append(("wdrs:describedby", f"<{iri}/about>"))
        for other in heading.same_as:
            statements.append(("owl:sameAs", shorten(other)))
        for record in heading.records:
            statements.append(("wdrs:describedby", f"<{record}>"))
        if iri:
            node = f"gnd:{heading.gnd_number}" if heading.gnd_number else shorten(iri)
            self.nodes.append((node, statements))
            return node
        if kind not in _NODE_KINDS:
            statements.append(("gndo:preferredName", statements[1][1]))
        for number in heading.identifiers:
            statements.append(("dc:identifier", literal(number)))
        if source:
            statements.append(("bf:source", self.source(source)))
        return self.local(_NODE_KINDS.get(kind, "agent"), statements)

    def reused(self, make: Callable[..., str], *arguments: str | None) -> str:
        """The node that `make(out, *arguments)` adds, made once for all the records that have it."""
        if self.minted is not None:
            return make(self, *arguments)
        node, nodes = _REUSED[make, arguments]
        self.nodes += nodes
        return node

    def source(self, code: str) -> str:
        return self.reused(_source, code)

    def note(self, text: str | None, note_type: str, links: Sequence[tuple[str, str]] = ()) -> None:
        """Add a note that has to say what kind of note it is."""
        if text or links:
            self.node("bf:note", "note", [("rdfs:label", text), ("bf:noteType", note_type)], "bf:Note", links=links)

    def ordered(self, members: list[str]) -> str:
        """An RDF list whose cells are nodes of this record."""
        start, rest = len(self.nodes), "rdf:nil"
        for member in reversed(members):
            rest = self.local("list", [("rdf:first", member), ("rdf:rest", rest)])
        # A cell is named after the next one, so they are made last to first, but read better first to last.
        self.nodes[start:] = reversed(self.nodes[start:])
        return rest

    def defer(self, finish: Callable[[list[Item], "Builder"], None], item: Item) -> None:
        """For what takes several fields: after the last field, `finish` gets all the items that were left for it."""
        self.deferred.append((finish, item))

    def blocks(self) -> Blocks:
        """All that was added, by subject."""
        blocks: Blocks = {RESOURCE: [*dict.fromkeys(self.of_resource)], ABOUT: [*dict.fromkeys(self.of_record)]}
        merged: dict[str, list[Statement]] = {}
        for node, statements in self.nodes:
            if (known := blocks.setdefault(node, statements)) is not statements and known != statements:
                merged.setdefault(node, list(known)).extend(statements)
        for node, statements in merged.items():
            blocks[node] = [*dict.fromkeys(statements)]
        if not self.of_record:
            del blocks[ABOUT]
        return blocks

    @property
    def material(self) -> Material:
        first = self.first
        return material(self.leader, first.get("007", ""), first.get("008", ""), first.get("338", ""))


def _source(out: Builder, code: str) -> str:
    return out.node(None, "source", [("bf:code", code)], "bf:Source")


def _made_apart(recipe: tuple[Callable[..., str], tuple[str | None, ...]]) -> tuple[str, list[Node]]:
    make, arguments = recipe
    out = Builder(" " * 24, {}, None, [])
    return make(out, *arguments), out.nodes


_REUSED = Memo(_made_apart, size=1024)
