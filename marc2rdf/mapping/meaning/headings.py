"""Which entity a heading names. `$0` names a record about it and `$1` the thing, but DNB puts both in `$0`."""

import re
from dataclasses import dataclass
from typing import Literal

from marc2rdf.caching import Memo
from marc2rdf.mapping.field import Field, Subfield, Warn
from marc2rdf.mapping.meaning import heading_parts, labels, numbers
from marc2rdf.mapping.meaning.authority_links import LINKS, Link, is_subject_heading
from marc2rdf.mapping.text import join
from marc2rdf.terms import PREFIXES

#: An agent is a person, family or body, where the field does not say which.
Kind = Literal["person", "family", "body", "event", "agent", "work", "topic", "place"]

GND = PREFIXES["gnd"]
_GND_LINK = r"(?i)(?:\(DE-588\)\s*|(?:\(uri\))?\s*https?://d-nb\.info/gnd/)(\S*?)(?:/about(?:/\w+)?)?[/.]?"
#: DNB's export leaves PICA's codes before some unlinked terms: ":z Geschichte", ":!4019286-6!s Garten", "!040192865!".
_PICA_CODE = r":(?:!([0-9X-]+)!)?([bfgnpstuz]) (.+)"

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
_KIND_OF_KEYWORD: dict[str, Kind] = {"1": "person", "2": "body", "3": "event", "5": "place"}
_SEPARATORS = {
    "person": labels.PERSON,
    "family": labels.PERSON,
    "body": labels.BODY,
    "event": labels.MEETING,
    "work": labels.TITLE,
}
_THESAURI = {"0": "lcsh", "1": "lcshac", "2": "mesh", "3": "nal", "5": "cash", "6": "rvm"}
#: The GND says in a name's `$c` that it is a family's: "Familie : 1148-". Older names have "<Familie>" in `$a`.
_FAMILY = re.compile(r"(?:\A\(?|[(<])(?:Familie|Dynastie|Clan|Sippe|Family) ?(?:[,:)>]|\Z)")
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
    #: Of a work: the name before its title, if that has a link of its own.
    creator: "Heading | None" = None


def kind_of(field: Field) -> Kind:
    """What the name part of a heading is."""
    tag = field.tag
    if tag == "689":
        kind = _KIND_IN_CHAIN.get(field.get("D"), "topic")
        return "family" if kind == "person" and _is_called_a_family(field) else kind
    if tag == "653":
        return _KIND_OF_KEYWORD.get(field.indicator2, "topic")
    if tag == "720":
        return "body" if field.indicator1 == "2" else "person"
    kind = _KIND_BY_TAG.get(tag[1:], "topic")
    if kind == "person" and field.indicator1 != "1" and (field.indicator1 == "3" or _is_called_a_family(field)):
        return "family"
    return kind


def _is_called_a_family(field: Field) -> bool:
    return bool(_FAMILY.search(field.get("c") or field.get("a") or ""))


def resolve(field: Field, warn: Warn, kind: Kind | None = None, label: str | None = None) -> Heading:
    """The entity of a field. A caller that has worked out the label gives it, with the kind."""
    kind = kind or kind_of(field)
    title = heading_parts.title_code(field)
    heading = Heading("work" if title else kind, "")
    if field.get("0") or field.get("1"):
        if title and kind != "work":
            name, field = heading_parts.name_and_work(field, title)
            if name.has_any("01"):
                heading.creator = resolve(name, warn, kind)
        _link(heading, field, warn)
    if label is None:
        label = labels.label(field, _SEPARATORS.get(kind) or _topic_separators(field, heading))
    heading.label = label
    return heading


def _topic_separators(field: Field, heading: Heading) -> labels.Separators:
    if field.tag in ("662", "752"):
        return labels.PLACE_HIERARCHY
    if field.tag == "654" or (field.tag == "655" and field.indicator1 == "0"):
        return labels.FACETED
    if heading.gnd_number or field.get("2") in ("gnd-content", "gnd-carrier"):
        if field.tag == "655" or (field.get("x") and _has_free_subdivision(field)):
            return labels.TOPIC
        return labels.GND_PLACE if heading.kind == "place" else labels.GND_TOPIC
    return labels.SUBDIVIDED_TOPIC


def _has_free_subdivision(field: Field) -> bool:
    """`$x` may be part of a GND name, but not if it is a time, or the heading is from another thesaurus."""
    return field.tag[0] == "6" and bool(vocabulary(field) or field["x"].startswith(("Geschichte", "History")))


def vocabulary(field: Field) -> str | None:
    """The source of a term, unless it is the GND: an unlinked GND term is one node, whether it is in 6XX or 689."""
    source = field.get("2") or (_THESAURI.get(field.indicator2) if field.tag[0] == "6" else None)
    return None if not source or source.startswith("gnd") else source


def subdivided(field: Field, heading: Heading) -> str | None:
    """The whole string, if the field has subdivisions that are no part of the entity's label."""
    if heading.kind in CONCEPTS:
        separators = _topic_separators(field, heading)
        rest = [text for code, text in field.subfields if code in "vxyz" and code not in separators]
    else:
        rest = field.all("vxyz")
    return join([heading.label, *rest], " -- ") if rest else None


def of_whole_string(heading: Heading, whole: str) -> Heading | None:
    """A subject heading's link names all of "Muster, Max -- Homes", so it is taken from the name for a topic."""
    if heading.kind in CONCEPTS or not (links := [iri for iri in heading.records if is_subject_heading(iri)]):
        return None
    heading.records = tuple(iri for iri in heading.records if iri not in links)
    return Heading("topic", whole, links[0])


def unlinked_terms(heading: Heading) -> list[tuple[Heading, bool]]:
    """The GND terms that " ; " joins in one heading, each with whether it is a form."""
    terms = []
    texts = heading.label.split(" ; ")
    for text in texts:
        match = re.fullmatch(_PICA_CODE, text) if text[:1] == ":" else None
        number, code, label = match.groups() if match else (None, None, text)
        if number and numbers.GND_NUMBER.fullmatch(number):
            # The label is an old form of the entity's, so it stays on a node of this record.
            terms.append((Heading(_KIND_IN_CHAIN.get(code, "topic"), label, same_as=(GND + number,)), False))
        elif text[:1] == "!" == text[-1] and numbers.IDN.fullmatch(text[1:-1]):
            terms.append((Heading("topic", "", PREFIXES["dnb"] + text[1:-1]), False))
        else:
            terms.append((Heading("topic", label, identifiers=heading.identifiers * (len(texts) == 1)), code == "f"))
    return terms


def _gnd_number(link: str) -> tuple[str, bool] | None:
    """The number, empty if it is malformed, and whether its check digit is right."""
    if not (link.startswith("(DE-588)") and numbers.GND_NUMBER.fullmatch(number := link[8:])):
        if not (match := re.fullmatch(_GND_LINK, link)):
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


def _link_elsewhere(heading: Heading, field: Field, subfields: list[Subfield], warn: Warn) -> None:
    ranked: list[tuple[tuple[bool, bool], Link]] = []
    for code, text in subfields:
        link = LINKS[code, text]
        if link:
            ranked.append(((code == "0", link.is_number), link))
        elif code == "1" or text.removeprefix("(uri)").lstrip()[:4].lower() == "http":
            warn("invalid URL", f"{text!r} in {field.tag} ${code}")
        if not link or (link.is_number and link.sort == "record"):
            heading.identifiers += (text,)
    # `$1` goes before `$0`, and an address before a number.
    links = [link for _, link in sorted(ranked, key=lambda each: each[0])]
    is_concept = heading.kind in CONCEPTS
    if not heading.iri:
        sorts = ("entity", "record") if is_concept else ("entity",)
        heading.iri = next((link.iri for link in links if link.sort in sorts), None)
    if not heading.iri and is_concept and len(subfields) == 1 and subfields[0][1].startswith("(DE-101)"):
        idn = subfields[0][1][8:].upper()
        heading.iri = PREFIXES["dnb"] + idn if numbers.IDN.fullmatch(idn) else None
    others = {link.iri: link.sort for link in reversed(links) if link.iri != heading.iri}
    heading.same_as = tuple(iri for iri in reversed(others) if others[iri] != "record")
    heading.records = tuple(iri for iri in reversed(others) if others[iri] == "record")
