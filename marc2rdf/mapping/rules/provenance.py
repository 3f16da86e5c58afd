"""Provenance"""

from typing import NamedTuple

from marc2rdf.mapping import dates, iris
from marc2rdf.mapping.builder import TERMS, Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.provenance import confidence, provenance_links
from marc2rdf.mapping.rule import rule
from marc2rdf.terms import ABOUT, RESOURCE, literal

_ACTIVITY_TYPES = {
    "0": ["dnbt:AutomatedActivity"],
    "1": ["dnbt:AutomatedActivity", "dnbt:IntellectualActivity"],
    "2": ["dnbt:IntellectualActivity"],
}


class _Origin(NamedTuple):
    links: list[str]
    activity: str
    #: What each statement of this origin says besides its triple.
    statements: list[tuple[str, str]]


@rule(
    "883",
    "acdgqux",
    recurring=True,
    example="650 _7$81\\p$0(DE-588)4019286-6$aGarten$2gnd\n"
    "883 0_$81\\p$aemagnd$c0,42$d20240105$qDE-101$uhttps://d-nb.info/provenance/plan#emagnd",
)
def origin(field: Field, out: Builder) -> None:
    """A statement about the main triple of each field that has the same `$8`: who or what made it, when, and how surely."""
    links = [("rdf:type", TERMS[name]) for name in _ACTIVITY_TYPES.get(field.indicator1, ())]
    described = [("rdfs:label", field.get("a"))]
    for url in field.all("u"):
        if iri := iris.safe_iri(url):
            links.append(("prov:used", f"<{iri}>"))
        else:
            out.warn("invalid URL", f"{url!r} in 883 is kept as text")
            described.append(("rdau:P60470", url))
    if agency := field.get("q") or field.get("g"):
        iri = iris.organisation(agency)
        links.append(
            (
                "prov:wasAssociatedWith",
                f"<{iri}>" if iri else out.node(None, "agent", [("bf:code", agency)], "bf:Agent"),
            )
        )
    activity = out.node(None, "activity", described, "prov:Activity", links=links)
    statements = [("prov:wasGeneratedBy", activity)]
    for code, predicate, parse, datatype in (
        ("c", "agrelon:metadataConfidence", confidence, "xsd:decimal"),
        ("d", "dcterms:created", dates.day, "xsd:date"),
        ("x", "dcterms:valid", dates.day, "xsd:date"),
    ):
        if text := field.get(code):
            value = parse(text)
            statements.append((predicate, f'"{value}"^^{TERMS[datatype]}' if value else literal(text)))
            if not value:
                out.warn(
                    "invalid confidence" if code == "c" else "invalid date", f"{text!r} in 883 ${code} is kept as text"
                )
    out.defer(_statements, _Origin(provenance_links(field.data), activity, statements))


def _statements(origins: list[_Origin], out: Builder) -> None:
    main_triples: dict[str, list[tuple[str, str]]] = {}
    for data, start, end in out.linked:
        if links := provenance_links(data):
            # Rules state a field's main triple first. A field with several values has several.
            given = [(predicate, value) for subject, predicate, value in out.triples[start:end] if subject == RESOURCE]
            main = [pair for pair in given if pair[0] == given[0][0]]
            for link in links:
                main_triples.setdefault(link, []).extend(main)
    statement_type = TERMS["rdf:Statement"]
    for each in origins:
        pairs = [pair for link in each.links for pair in main_triples.get(link, ())]
        for predicate, value in pairs:
            said = [
                ("rdf:type", statement_type),
                ("rdf:subject", RESOURCE),
                ("rdf:predicate", TERMS[predicate]),
                ("rdf:object", value),
            ]
            out.add("dcterms:provenance", out.local("statement", said + each.statements), ABOUT)
        if not pairs:
            out.add("prov:wasInfluencedBy", each.activity, ABOUT)
