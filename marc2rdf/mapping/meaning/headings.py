"""Which entity a heading names. `$0` names a record about it and `$1` the thing, but DNB puts both in `$0`."""

import re
from dataclasses import dataclass
from typing import Literal

from marc2rdf.caching import Memo
from marc2rdf.mapping.field import Field, Subfield, Warn
from marc2rdf.mapping.iris import safe_iri
from marc2rdf.mapping.meaning import labels, numbers
from marc2rdf.mapping.text import join
from marc2rdf.terms import PREFIXES

Kind = Literal["person", "family", "body", "event", "work", "topic", "place"]

GND = PREFIXES["gnd"]
_GND_LINK = re.compile(
    r"(?:\(DE-588\)\s*|(?:\(uri\))?\s*https?://d-nb\.info/gnd/)(\S*?)(?:/about(?:/\w+)?)?[/.]?", re.IGNORECASE
)
_PERSON_ID = re.compile(
    r"(?:\((orcid|isni)\)\s*(?:https?://\S*/)?|https?://(?:www\.)?(orcid|isni)\.org/(?:isni/)?)"
    r"((?:[0-9]{4}[- ]?){3}[0-9]{3}[0-9X])",
    re.IGNORECASE,
)

_LINK_BEFORE_SUBDIVISION = re.compile("[^01a]*a[^vxyz01]*[01].*[vxyz][01]")

_KIND_BY_TAG: dict[str, Kind] = {
    "00": "person",
    "10": "body",
    "11": "event",
    "30": "work",
    "40": "work",
    "43": "work",
    "51": "place",
    "52": "place",
    "62": "place",
}
_KIND_IN_CHAIN: dict[str | None, Kind] = {
    "p": "person",
    "n": "person",
    "b": "body",
    "f": "event",
    "u": "work",
    "g": "place",
}
_SEPARATORS = {
    "person": labels.PERSON,
    "family": labels.PERSON,
    "body": labels.BODY,
    "event": labels.MEETING,
    "work": labels.TITLE,
}
_FAMILIES = ("Familie", "Dynastie", "Clan", "Sippe", "Family")
CONCEPTS = ("topic", "place")


@dataclass(slots=True)
class Heading:
    kind: Kind
    label: str
    #: None if only this record knows the entity.
    iri: str | None = None
    gnd_number: str | None = None
    same_as: tuple[str, ...] = ()
    #: Authority records about the entity, besides the GND's, as URIs and as other numbers.
    records: tuple[str, ...] = ()
    identifiers: tuple[str, ...] = ()


def kind_of(field: Field) -> Kind:
    """What the name part of a heading is."""
    tag = field.tag
    if tag == "689":
        kind = _KIND_IN_CHAIN.get(field.get("D"), "topic")
        return "family" if kind == "person" and (field.get("c") or "").startswith(_FAMILIES) else kind
    if tag == "720":
        return "body" if field.indicator1 == "2" else "person"
    kind = _KIND_BY_TAG.get(tag[1:], "topic")
    return "family" if kind == "person" and field.indicator1 == "3" else kind


def resolve(field: Field, warn: Warn, kind: Kind | None = None, label: str | None = None) -> Heading:
    """The entity of a field. A caller that has worked out the label gives it, with the kind."""
    kind = kind or kind_of(field)
    heading = Heading("work" if field.get("t") else kind, "")
    if field.get("0") or field.get("1"):
        _link(heading, field, warn)
    if label is None:
        label = labels.label(field, _SEPARATORS.get(kind) or _topic_separators(field, heading))
    heading.label = label
    return heading


def _topic_separators(field: Field, heading: Heading) -> labels.Separators:
    if field.tag in ("662", "752"):
        return labels.PLACE_HIERARCHY
    if heading.gnd_number or field.get("2") in ("gnd-content", "gnd-carrier"):
        return labels.TOPIC if field.tag == "655" else labels.GND_TOPIC
    return labels.SUBDIVIDED_TOPIC


def subdivided(field: Field, heading: Heading) -> str | None:
    """The whole string, if the field has subdivisions that are no part of the entity's label."""
    if heading.kind in CONCEPTS:
        separators = _topic_separators(field, heading)
        rest = [text for code, text in field.subfields if code in "vxyz" and code not in separators]
    else:
        rest = field.all("vxyz")
    return join([heading.label, *rest], " -- ") if rest else None


def linked_components(field: Field) -> list[Field]:
    """A field for each component of a subdivided heading, if the links belong to components and not to the whole."""
    codes = "".join(code for code, _ in field.subfields)
    names_a_place = "/authorities/names/" in (field.get("0") or "") and field.tag == "650" and "z" in codes
    if not (names_a_place or _LINK_BEFORE_SUBDIVISION.match(codes)):
        return []
    parts: list[tuple[str | None, list[Subfield]]] = [(None, [])]
    for code, text in field.subfields:
        if code in "vxyz":
            parts.append(("651" if code == "z" else "650", [("a", text)]))
        else:
            parts[-1][1].append((code, text))
    return [field.with_subfields(subfields, tag) for tag, subfields in parts]


def _gnd_number(link: str) -> tuple[str, bool] | None:
    """The number, empty if it is malformed, and whether its check digit is right."""
    if not (link.startswith("(DE-588)") and numbers.GND_NUMBER.fullmatch(number := link[8:])):
        if not (match := _GND_LINK.fullmatch(link)):
            return None
        if not numbers.GND_NUMBER.fullmatch(number := match[1].upper()):
            return "", False
    return number, numbers.has_right_check_digit(number)


_GND_NUMBERS = Memo(_gnd_number)


def _link(heading: Heading, field: Field, warn: Warn) -> None:
    gnd = None
    others = []
    for code, link in field.subfields:
        if code != "0" and code != "1":
            continue
        if gnd and (link == heading.iri or link.startswith("(DE-101)")):
            continue
        found = _GND_NUMBERS[link]
        if found and found[0] and not gnd:
            gnd, right = found
            heading.iri, heading.gnd_number = GND + gnd, gnd
            if not right:
                warn("wrong check digit", f"GND number {gnd} in {field.tag}")
        elif not found:
            others.append((code, link))
        elif not found[0]:
            warn("invalid GND number", f"{link!r} in {field.tag}")
            heading.identifiers += (link,)
        elif found[0] != gnd:
            others.append((code, GND + found[0] + ("/about" if code == "0" else "")))
    if others:
        _link_elsewhere(heading, field, others, warn)


def _link_elsewhere(heading: Heading, field: Field, links: list[tuple[str, str]], warn: Warn) -> None:
    entities: list[str] = []
    records: list[str] = []
    person_ids = []
    for code, link in links:
        address = link.removeprefix("(uri)").lstrip()
        # Even in `$0`, an ORCID or ISNI names the person and no record.
        if (match := _PERSON_ID.fullmatch(address)) and (match[1] or code == "0"):
            digits = re.sub("[- ]", "", match[3]).upper()
            orcid = "https://orcid.org/" + "-".join(digits[at : at + 4] for at in range(0, 16, 4))
            person_ids.append(orcid if (match[1] or match[2]).lower() == "orcid" else f"https://isni.org/isni/{digits}")
        elif (code == "1" or address[:4].lower() == "http") and (iri := safe_iri(address)):
            (entities if code == "1" else records).append(iri)
        else:
            heading.identifiers += (link,)
            if code == "1" or address[:4].lower() == "http":
                warn("invalid URL", f"{link!r} in {field.tag} ${code}")
    if not heading.iri:
        if entities:
            heading.iri = entities[0]
        elif heading.kind in CONCEPTS and records:
            heading.iri = records[0]
        elif heading.kind in CONCEPTS and len(links) == 1 and numbers.IDN.fullmatch(idn := links[0][1][8:].upper()):
            heading.iri = PREFIXES["dnb"] + idn if links[0][1].startswith("(DE-101)") else None
    heading.same_as = tuple(iri for iri in dict.fromkeys(entities + person_ids) if iri != heading.iri)
    heading.records = tuple(iri for iri in dict.fromkeys(records) if iri != heading.iri and iri not in entities)
