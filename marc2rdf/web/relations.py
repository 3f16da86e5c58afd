"""The titles that a title names, each under the heading of its relation and with the wording of that relation."""

from marc2rdf import glossary
from marc2rdf.terms import shorten
from marc2rdf.web.facts import Rows
from marc2rdf.web.graph_reader import Reader, Value, natural_order

_ANY_RELATION = "dcterms:relation"


def predicates() -> list[str]:
    return [term for terms in glossary.headings("related").values() for term in terms]


def related(reader: Reader, iri: str) -> Rows:
    stated: dict[str, list[str]] = {}
    for predicate in predicates():
        for target in reader.iris(iri, predicate):
            stated.setdefault(target, []).append(predicate)
    links: dict[str, list[str]] = {}
    for link in reader.iris(iri, "bf:relation"):
        for target in reader.iris(link, "bf:associatedResource") or [""]:
            links.setdefault(target, []).append(link)
    rows: dict[str, list[tuple[list[str], Value]]] = {heading: [] for heading in glossary.headings("related")}
    for target in dict.fromkeys([*stated, *links]):
        position = reader.texts(target, "schema:position") if target else []
        for term, node in _relations(reader, stated.get(target, []), links.get(target, [])):
            if value := _value(reader, target, term, node, links.get(target, [])):
                rows[_heading(term)].append((position, value))
    for values in rows.values():
        values.sort(key=lambda each: natural_order(" ".join([*each[0], each[1].text, each[1].remark])))
    return {heading: [value for _, value in values] for heading, values in rows.items() if values}


def _heading(term: str) -> str:
    known = glossary.terms()
    return known[term if term in known and known[term].section == "related" else _ANY_RELATION].heading


def _relations(reader: Reader, stated: list[str], links: list[str]) -> list[tuple[str, str | None]]:
    """To one target: the most exact term of each relation, and its node if it has one."""
    if named := [(shorten(term), link) for link in links for term in reader.iris(link, "bf:relationship")[:1]]:
        in_description = {term for terms in glossary.headings("description").values() for term in terms}
        return [(term, link) for term, link in named if term not in in_description]
    exact = list({_heading(term): term for term in stated}.values())
    if len(exact) > 1 and _ANY_RELATION in exact:
        exact.remove(_ANY_RELATION)
    if len(exact) == 1 and links:
        return [(exact[0], link) for link in links]
    # Nodes from an earlier release do not say which of several relations is theirs.
    return [*((term, None) for term in exact), *((_ANY_RELATION, link) for link in links)]


def _value(reader: Reader, target: str, term: str, link: str | None, all_links: list[str]) -> Value | None:
    citations = [
        text for each in ([link] if link else all_links) for text in reader.texts(each, "dcterms:bibliographicCitation")
    ]
    if target and reader.is_local(target) and not citations and not reader.all(target, "rdfs:label dc:identifier"):
        return None  # a part that is only a group of RDA types
    value = reader.entity(target) if target else Value("")
    if citations and not (target and reader.is_title(reader.known_as(target))):
        value.text = citations[0]
    wording = reader.texts(link, "rdfs:label") if link else []
    if not wording and term != glossary.headings("related")[_heading(term)][0] and term.startswith("rdau:"):
        wording = [reader.caption(term).lower()]
    if link:
        wording += reader.texts(link, "bf:part bf:seriesEnumeration bibo:locator")
    elif reader.is_local(target):
        wording += reader.texts(target, "rdau:P60327 rdau:P60470")
    value.remark = ", ".join(wording)
    if not value.text:
        value.text, value.remark = value.remark, ""
    return value if value.text else None
