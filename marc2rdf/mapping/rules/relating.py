"""What the rules of several topics share: stating a relationship, and finding the copy that a field speaks of."""

from collections.abc import Sequence

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import relationships

_PREDICATES = {
    "part of": "dcterms:isPartOf",
    "has part": "dcterms:hasPart",
    "version of": "dcterms:isVersionOf",
    "has version": "dcterms:hasVersion",
    "format of": "dcterms:isFormatOf",
    "has format": "dcterms:hasFormat",
    "supplement": "rdau:P60281",
    "supplement to": "rdau:P60259",
    "earlier": "rdau:P60261",
    "later": "rdau:P60278",
    "source": "dcterms:source",
    "issued with": "bf:issuedWith",
    "bound with": "dcterms:relation",
    "merged with": "dcterms:relation",
    "related": "dcterms:relation",
}
_HOLDINGS = "uvxy"


def relate(
    field: Field,
    target: str | None,
    out: Builder,
    otherwise: str = "related",
    described: Sequence[tuple[str, str | None]] = (),
) -> str:
    """Link to `target` by the broad and the exact relationship, and return the subject of those links.

    The wording and `described` go on a `bf:Relation`.
    """
    kinds, terms = relationships.of(field, otherwise)
    predicates = [*(_PREDICATES[kind] for kind in kinds), *terms]
    about = copy_or_resource(field, out)
    for predicate in predicates:
        out.add(predicate, target, about)
    wording = field.all("in" if "760" <= field.tag <= "787" else "i")
    if not wording and "758" <= field.tag <= "787":
        wording = field.all("4")
    if wording or any(text for _, text in described):
        links = [("bf:relationship", predicates[-1])]
        if target:
            links.append(("bf:associatedResource", target))
        out.node(
            "bf:relation", "relation", [("rdfs:label", " ".join(wording)), *described], "bf:Relation", about, links
        )
    return about


def copy_or_resource(field: Field, out: Builder) -> str:
    """The copy of the library that `$5` names, else the resource. A holdings record is about a copy anyway."""
    library = field.get("5")
    if not library or field.record.leader[6] in _HOLDINGS:
        return out.resource
    return out.node("bf:hasItem", "item", [], "bf:Item", links=[("bf:heldBy", out.institution(library))])
