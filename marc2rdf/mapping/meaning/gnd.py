"""What the fields of a GND record say, in any of the dialects in which DNB, hbz and K10plus deliver them."""

import re
from functools import cache
from typing import NamedTuple

from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import labels
from marc2rdf.mapping.record_view import RecordView
from marc2rdf.mapping.text import join, tidy
from marc2rdf.record import SUBFIELD
from marc2rdf.vocabulary import table

#: Subfields that MARC lacked are delivered in `$9`, as in `$94:ortg` and `$9g:Soest`.
_IN_LOCAL_SUBFIELD = re.compile(f"{SUBFIELD}9([4gn]):")
_PREFIX = re.compile("[\x98\x88]([^\x9c\x89]*)[\x9c\x89]|<<([^<>]*)>>")
_NAME_SEPARATORS: dict[str, labels.Separators] = {
    "00": {"a": ", ", "b": " ", "c": ", ", "g": "(", "x": ", "},
    "10": labels.BODY | {"x": ", "},
    "11": labels.MEETING | {"x": ", "},
    "30": labels.TITLE | {"x": ", "},
    "51": labels.GND_PLACE,
}


def standard(field: Field) -> Field:
    """The field with its subfields where MARC has them today."""
    if not _IN_LOCAL_SUBFIELD.search(field.data):
        return field
    return Field(field.tag, _IN_LOCAL_SUBFIELD.sub(rf"{SUBFIELD}\1", field.data))


def local(field: Field, letter: str) -> list[str]:
    """The texts of `$9` that start with this letter and a colon."""
    return [text for each in field.all("9") if each[:2] == f"{letter}:" and (text := each[2:].strip())]


def relation_codes(field: Field) -> tuple[list[str], list[str]]:
    """The codes in `$4`, and the last parts of the URIs there."""
    given = field.all("4")
    return [text for text in given if "#" not in text], [text.rpartition("#")[2] for text in given if "#" in text]


def entity_codes(record: RecordView) -> list[str]:
    """The specific codes of the entity's type, else the general one."""
    codes: dict[str | None, list[str]] = {"gndspec": [], "gndgen": []}
    for field in record.all("075 079"):
        if field.tag == "079":
            codes["gndspec"] += field.all("v")
            codes["gndgen"] += field.all("b")
        elif field.get("2") in codes:
            codes[field.get("2")] += field.all("b")
    return [code for code in codes["gndspec"] if code in classes()] or codes["gndgen"]


@cache
def classes() -> dict[str, str]:
    return {row["code"]: row["class"] for row in table("gnd-types")}


def name(field: Field) -> str:
    """A name as DNB's RDF has it: a person's without dates, a work's without its author."""
    if field.get("t"):
        start = [code for code, _ in field.subfields].index("t")
        return labels.label(field.with_subfields(field.subfields[start:]), labels.TITLE)
    if separators := _NAME_SEPARATORS.get(field.tag[1:]):
        return labels.label(field, separators)
    text = ""
    for code, part in field.subfields:
        if code in "agvxyz":
            text = f"{text} <{part}>".lstrip() if code == "g" else join([text, part], " / ")
    return text


class PersonalName(NamedTuple):
    surname: str | None = None
    forename: str | None = None
    prefix: str | None = None
    #: A name that has no surname.
    whole: str | None = None


def personal_name(field: Field) -> PersonalName:
    """The prefix, such as "von", is what is marked as passed over in sorting."""
    if field.indicator1 != "1":
        return PersonalName(whole=field.get("a"))
    surname, _, rest = field.data.partition(f"{SUBFIELD}a")[2].partition(SUBFIELD)[0].partition(",")
    prefix = " ".join("".join(parts) for parts in _PREFIX.findall(rest))
    return PersonalName(tidy(surname), tidy(_PREFIX.sub("", rest)), tidy(prefix))


class Relation(NamedTuple):
    """A row of `gnd-relations.tsv`. The names are those of the GND ontology."""

    codes: list[str]
    name: str
    #: The kinds of entity that can have it, and that it can lead to.
    of: list[str]
    to: list[str]
    #: The property for a target that is only named.
    as_text: str


@cache
def _relations() -> list[Relation]:
    return [
        Relation(row["codes"].split(), row["property"], row["of"].split(), row["to"].split(), row["text"])
        for row in table("gnd-relations")
    ]


def relation(codes: list[str], names: list[str], own: str, target: str) -> Relation | None:
    """The property for one of these codes that fits both entities, else one of these names that fits the first."""
    possible = [each for each in _relations() if own in each.of]
    coded = [each for each in possible if any(code in each.codes for code in codes)]
    found = [each for each in coded if target in each.to] or [each for each in possible if each.name in names]
    # A town or a state also acts as a body.
    found = found or [each for each in coded if target == "place" and "body" in each.to]
    return found[0] if found else None
