"""Series and links to other records"""

import re

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import headings
from marc2rdf.mapping.meaning.identity import linked_record
from marc2rdf.mapping.rule import rule
from marc2rdf.mapping.rules.agents import NAME_SUBFIELDS
from marc2rdf.mapping.text import join

_RELATIONS = {
    "760": "dcterms:isPartOf",
    "762": "dcterms:hasPart",
    "765": "rdau:P60244",
    "767": "rdau:P60280",
    "770": "rdau:P60281",
    "772": "rdau:P60259",
    "773": "dcterms:isPartOf",
    "774": "dcterms:hasPart",
    "775": "dcterms:hasVersion",
    "776": "dcterms:isFormatOf",
    "777": "bf:issuedWith",
    "780": "rdau:P60261",
    "785": "rdau:P60278",
    "786": "dcterms:source",
    "787": "dcterms:relation",
}
#: By second indicator, from 0.
_CLOSER_RELATIONS = {
    (tag, str(indicator)): f"rdau:{name}"
    for tag, names in (
        ("780", "P60576 P60276 P60480 P60479 P60505 P60574 P60575 P60277"),
        ("785", "P60306 P60199 P60104 P60103 P60247 P60248 P60503 P60504 P60306"),
    )
    for indicator, name in enumerate(names.split())
}
_CITED = "abcdghkmorstuxyz"
_CAPTIONS = {"x": "ISSN ", "y": "CODEN ", "z": "ISBN "}
#: How DNB says where in its host an article stands: `$gpages:1-15`.
_PLACE_IN_HOST = {"volume": "bibo:volume", "number": "bibo:issue", "pages": "bibo:pages"}
_CODED_PLACE = re.compile(r"\A(volume|number|pages|day|month|year): ?")
#: PICA's sorting mark, which DNB's export leaves in the titles of linked records.
_SORTING_MARK = re.compile(r"(?i)((?:^|\W)(?:d(?:er|ie|as|e[mns]?)|eine?|the|an?|l[aeo]s?|il|el|het) |\bl')@")


@rule(
    "440 490",
    "anpvx3",
    ignores={"l": "The call number of the series in one library."},
    example="490 1_$aGartenreihe$vBand 8",
)
def series_statement(field: Field, out: Builder) -> None:
    """The series as the resource names it."""
    text = ""
    for code, value in field.subfields:
        if code in "anpvx":
            value = f"ISSN {value}" if code == "x" else value
            text = join([text, value], {"v": " ; ", "x": ", "}.get(code, ". ")) if text else value
    out.text("rdau:P60328", join([field.get("3"), text], ": ") if field.get("3") else text)


@rule(
    "800 810 811 830",
    NAME_SUBFIELDS.replace("4", "").replace("j", "") + "vwx",
    ignores={"j4": "The role of the series' creator, which belongs to the record of the series."},
    example="830 _0$aGartenreihe$v8$w(DE-101)1900000024$w(DE-600)1234567-2$918$7as",
)
def series(field: Field, out: Builder) -> None:
    """The series that the resource is part of. A relation node has its title and the resource's number in it."""
    heading = headings.resolve(field, out.warn)
    heading.kind = "work"
    heading.label = label = heading.label.replace(", [...]", "")
    iri = linked_record(field, out.warn)
    targets = [out.named(iri)] if iri else []
    if (heading.iri or not iri) and (work := out.entity(heading)):
        targets.append(work)
    for target in targets:
        out.add("dcterms:isPartOf", target)
    issn = field.get("x")
    described = [("dcterms:bibliographicCitation", join([label, f"ISSN {issn}"], ". - ") if issn else label)]
    described += [("bf:seriesEnumeration", number) for number in field.all("v")]
    _relation(targets[0] if targets else None, described, out)


@rule(
    " ".join(_RELATIONS),
    _CITED + "inpqw4",
    example="776 08$iErscheint auch als$nOnline-Ausgabe$tHeckenbuch$dUlm : Musterverlag, 2019$w(DE-101)1900000024\n"
    "780 00$iFortsetzung von$tObstbote",
)
def linking_entry(field: Field, out: Builder) -> None:
    """The other resource, by `$w`, else as a node of this record. What the field says of it goes on a relation node.

    The second indicator of 780 and 785 adds the exact RDA relationship.
    """
    cited: list[tuple[str, str]] = []
    for code, text in field.subfields:
        if code in _CITED or code == "p":
            text = _SORTING_MARK.sub(r"\1", text).replace("] @", "]") if "@" in text else text
            if code == "g" and (name := text.partition(":")[0]) in _PLACE_IN_HOST and field.tag == "773":
                out.text(_PLACE_IN_HOST[name], text[len(name) + 1 :].strip())
            if code == "g":
                text = _CODED_PLACE.sub(r"\1 ", text)
                if cited and cited[-1][0] == "g":
                    text = f"{cited.pop()[1]}, {text}"
            cited.append((code, _CAPTIONS[code] + text if code in _CAPTIONS else text))
    target = _target(field, dict(cited[::-1]), out)
    if target:
        out.add(_RELATIONS[field.tag], target)
        if closer := _CLOSER_RELATIONS.get((field.tag, field.indicator2)):
            out.add(closer, target)
    described = [
        ("rdfs:label", " ".join(field.all("in") or field.all("4"))),
        ("dcterms:bibliographicCitation", join([text for _, text in cited], ". - ")),
        ("bibo:locator", field.get("q") or ""),
    ]
    _relation(target, described, out)


def _target(field: Field, cited: dict[str, str], out: Builder) -> str | None:
    if iri := linked_record(field, out.warn):
        return out.named(iri)
    label = next((cited[code] for code in "tspazxo" if code in cited), None)
    numbers = [("dc:identifier", number) for number in field.all("wxz")]
    return out.node(None, "resource", [("rdfs:label", label), *numbers]) if label or numbers else None


def _relation(target: str | None, described: list[tuple[str, str]], out: Builder) -> None:
    if any(text for _, text in described):
        out.node(
            "bf:relation",
            "relation",
            described,
            "bf:Relation",
            links=[("bf:associatedResource", target)] if target else [],
        )
