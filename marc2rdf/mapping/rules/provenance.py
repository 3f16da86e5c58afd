"""Provenance"""

from marc2rdf.mapping import iris
from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import dates
from marc2rdf.mapping.rule import Origin, confidence, rule

_ACTIVITY_TYPES = {
    "0": ["dnbt:AutomatedActivity"],
    "1": ["dnbt:AutomatedActivity", "dnbt:IntellectualActivity"],
    "2": ["dnbt:IntellectualActivity"],
}
_DETAILS = (
    ("c", "agrelon:metadataConfidence", confidence, "xsd:decimal", "invalid confidence"),
    ("d", "dcterms:created", dates.day, "xsd:date", "invalid date"),
    ("x", "dcterms:valid", dates.day, "xsd:date", "invalid date"),
)


@rule(
    "883",
    "acdgquwx01",
    example="650 _7$81\\p$0(DE-588)4019286-6$aGarten$2gnd\n"
    "883 0_$81\\p$aemagnd$c0,42$d20240105$qDE-101$uhttps://d-nb.info/provenance/plan#emagnd",
)
def origin(field: Field, out: Builder) -> Origin:
    """A statement about the main triple of each field with the same `$8`: what made it, when, and how surely.

    If a field without an 883 gives the same triple as a machine, a second statement, without an activity, shows that.
    """
    activity = _activity(field, out)
    details = [("prov:wasGeneratedBy", activity)]
    for code, predicate, parse, datatype, problem in _DETAILS:
        if text := field.get(code):
            value = parse(text)
            details.append((predicate, out.value(value, datatype) if value else out.value(text)))
            if not value:
                out.warn(problem, f"{text!r} in 883 ${code} is kept as text")
    return Origin(activity, tuple(details), field.indicator1 in "01")


def _activity(field: Field, out: Builder) -> str:
    links = [("rdf:type", name) for name in _ACTIVITY_TYPES.get(field.indicator1, ())]
    addresses = field.all("u01")
    links += (used := out.addresses("prov:used", addresses))
    if agency := field.get("q") or field.get("g"):
        links.append(("prov:wasAssociatedWith", out.institution(agency)))
    described = [("rdfs:label", field.get("a"))]
    if field.has_any("w01"):
        described += [("dc:source", number) for number in field.all("w01") if not iris.safe_iri(number)]
    for url in field.all("u") if len(used) < len(addresses) else ():
        if not iris.safe_iri(url):
            out.warn("invalid URL", f"{url!r} in 883 is kept as text")
            described.append(("rdau:P60470", url))
    return out.node(None, "activity", described, "prov:Activity", links=links)
