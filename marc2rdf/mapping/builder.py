"""The `out` of a rule: the engine's output, and the nodes that rules of many topics make."""

from collections.abc import Sequence

from marc2rdf.mapping.engine.output import Output
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.iris import organisation
from marc2rdf.mapping.meaning import headings
from marc2rdf.mapping.meaning.headings import Heading
from marc2rdf.terms import RESOURCE, Statement

#: A predicate and the node or value that it leads to, as `links` takes them.
Link = Statement

_TYPES = {
    "person": "gndo:Person",
    "family": "gndo:Family",
    "body": "gndo:CorporateBody",
    "event": "gndo:ConferenceOrEvent",
    "agent": "bf:Agent",
    "work": "gndo:Work",
    "topic": "skos:Concept",
    "place": "skos:Concept",
}
_GND_TYPES = _TYPES | {"topic": "gndo:SubjectHeading", "place": "gndo:PlaceOrGeographicName"}
_NODE_KINDS = {"work": "work", "topic": "concept", "place": "concept"}


class Builder(Output):
    """What a rule writes to.

    A predicate is a prefixed name or a full IRI. `about` is the subject: the resource unless it is `out.record` or a
    node that `node` returned. Empty text and None give nothing. Only `record`, `text`, `typed`, `link`, `add`, `node`,
    `ordered`, `heading` and `warn` are promised to rules outside this package.
    """

    __slots__ = ()

    def heading(self, predicate: str, field: Field, about: str = RESOURCE) -> str | None:
        """Add the entity that a field names, resolved through its `$0` and `$1`, and return it."""
        node = self.entity(headings.resolve(field, self.warn))
        self.add(predicate, node, about)
        return node

    def entity(self, heading: Heading, source: str | None = None) -> str | None:
        """The node of a heading. `source` is the code of the vocabulary that an unlinked term is from."""
        kind, label, iri = heading.kind, heading.label, heading.iri
        if not label and not iri:
            return None
        statements = [("rdf:type", _GND_TYPES[kind] if heading.gnd_number else _TYPES[kind])]
        if label:
            statements.append(("rdfs:label", self._literal(label)))
        if heading.gnd_number:
            statements.append(("wdrs:describedby", f"<{iri}/about>"))
        for other in heading.same_as:
            statements.append(("owl:sameAs", self.named(other)))
        for record in heading.records:
            statements.append(("wdrs:describedby", f"<{record}>"))
        if iri:
            node = f"gnd:{heading.gnd_number}" if heading.gnd_number else self.named(iri)
            self._describe(node, statements)
        else:
            if kind not in _NODE_KINDS:
                statements.append(("gndo:preferredName", statements[1][1]))
            for number in heading.identifiers:
                statements.append(("dc:identifier", self.value(number)))
            if source:
                statements.append(("bf:source", self.source(source)))
            node = self._local(_NODE_KINDS.get(kind, "agent"), statements)
        if heading.creator and (creator := self.entity(heading.creator)):
            self._credit(creator, node, is_shared=bool(iri))
        return node

    def _credit(self, creator: str, work: str, is_shared: bool) -> None:
        """Of a shared node a record states only what it is, so there the link is a node of the record."""
        if is_shared:
            links = [("bf:agent", creator), ("bf:contributionOf", work)]
            self.node(None, "contribution", (), "bf:Contribution", links=links)
        else:
            self.add("gndo:creator", creator, work)

    def of_part(self, field: Field, predicate: str, node: str | None) -> None:
        """Add a node, and where `$3` limits the field to a part of the resource, say the same of that part."""
        self.add(predicate, node)
        if node and (part := field.get("3")):
            self.node("dcterms:hasPart", "part", [("rdfs:label", part)], links=[(predicate, node)])

    def source(self, code: str) -> str:
        """The node of a vocabulary or scheme."""
        return self.node(None, "source", [("bf:code", code)], "bf:Source")

    def institution(self, code: str) -> str:
        """The node of a library or agency. One with a German ISIL is linked."""
        iri = organisation(code)
        return self.named(iri) if iri else self.node(None, "agent", [("bf:code", code)], "bf:Agent")

    def note(self, text: str | None, note_type: str, links: Sequence[Statement] = (), about: str = RESOURCE) -> None:
        """Add a note that has to say what kind of note it is."""
        if text or links:
            self.node("bf:note", "note", [("rdfs:label", text), ("bf:noteType", note_type)], "bf:Note", about, links)
