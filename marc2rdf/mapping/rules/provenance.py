"""Provenance"""

from typing import NamedTuple

from marc2rdf.caching import Memo
from marc2rdf.mapping import iris
from marc2rdf.mapping.engine.builder import Builder
from marc2rdf.mapping.engine.provenance import confidence, provenance_links
from marc2rdf.mapping.engine.rule import rule
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import dates
from marc2rdf.terms import ABOUT, RESOURCE, literal, shorten

_ACTIVITY_TYPES = {
    "0": ["dnbt:AutomatedActivity"],
    "1": ["dnbt:AutomatedActivity", "dnbt:IntellectualActivity"],
    "2": ["dnbt:IntellectualActivity"],
}


_IRIS = Memo(iris.safe_iri)


class _Origin(NamedTuple):
    links: tuple[str, ...]
    activity: str
    #: What each statement of this origin says besides its triple.
    statements: tuple[tuple[str, str], ...]


@rule(
    "883",
    "acdgqux",
    recurring=True,
    example="650 _7$81\\p$0(DE-588)4019286-6$aGarten$2gnd\n"
    "883 0_$81\\p$aemagnd$c0,42$d20240105$qDE-101$uhttps://d-nb.info/provenance/plan#emagnd",
)
def origin(field: Field, out: Builder) -> None:
    """A statement about the main triple of each field with the same `$8`: what made it, when, and how surely."""
    urls = field.all("u")
    for url in urls:
        if not _IRIS[url]:
            out.warn("invalid URL", f"{url!r} in 883 is kept as text")
    activity = out.reused(_activity, field.indicator1, field.get("a"), field.get("q") or field.get("g"), *urls)
    statements = [("prov:wasGeneratedBy", activity)]
    for code, predicate, parse, datatype in (
        ("c", "agrelon:metadataConfidence", confidence, "xsd:decimal"),
        ("d", "dcterms:created", dates.day, "xsd:date"),
        ("x", "dcterms:valid", dates.day, "xsd:date"),
    ):
        if text := field.get(code):
            value = parse(text)
            statements.append((predicate, f'"{value}"^^{datatype}' if value else literal(text)))
            if not value:
                out.warn(
                    "invalid confidence" if code == "c" else "invalid date", f"{text!r} in 883 ${code} is kept as text"
                )
    out.defer(_statements, _Origin((*provenance_links(field.data),), activity, (*statements,)))


def _activity(out: Builder, method: str, process: str | None, agency: str | None, *urls: str) -> str:
    links = [("rdf:type", name) for name in _ACTIVITY_TYPES.get(method, ())]
    links += [("prov:used", f"<{_IRIS[url]}>") for url in urls if _IRIS[url]]
    if agency:
        iri = iris.organisation(agency)
        links.append(
            (
                "prov:wasAssociatedWith",
                shorten(iri) if iri else out.node(None, "agent", [("bf:code", agency)], "bf:Agent"),
            )
        )
    described = [("rdfs:label", process), *(("rdau:P60470", url) for url in urls if not _IRIS[url])]
    return out.node(None, "activity", described, "prov:Activity", links=links)


def _statements(origins: list[_Origin], out: Builder) -> None:
    main_triples: dict[str, list[tuple[str, str]]] = {}
    for data, given in out.linked:
        if links := provenance_links(data):
            # Rules state a field's main triple first. A field with several values has several.
            main = [pair for pair in given if pair[0] == given[0][0]]
            for link in links:
                main_triples.setdefault(link, []).extend(main)
    for each in dict.fromkeys(origins):
        pairs = [pair for link in each.links for pair in main_triples.get(link, ())]
        for predicate, value in pairs:
            said = [
                ("rdf:type", "rdf:Statement"),
                ("rdf:subject", RESOURCE),
                ("rdf:predicate", predicate),
                ("rdf:object", value),
            ]
            out.add("dcterms:provenance", out.local("statement", [*said, *each.statements]), ABOUT)
        if not pairs:
            out.add("prov:wasInfluencedBy", each.activity, ABOUT)
