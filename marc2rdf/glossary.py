"""What each property and class is called: its label, its JSON-LD keys and its heading on the pages.

All of it is read from `vocab/terms.tsv`, whose columns `vocab/README.md` explains.
"""

import re
from collections.abc import Iterator
from functools import cache
from itertools import chain
from typing import NamedTuple

from marc2rdf import vocabulary
from marc2rdf.terms import Description, expand, literal

#: The shapes of a JSON-LD key's items. Any other shape is the datatype of a typed literal.
TEXT, TAGGED, NODE = "text", "tagged", "node"
_TYPES = {"property": "rdf:Property", "class": "rdfs:Class", "datatype": "rdfs:Datatype"}


class Term(NamedTuple):
    name: str
    kind: str
    label: str
    #: The JSON-LD key for each shape.
    keys: dict[str, str]
    section: str
    heading: str
    #: The tags that it comes from. Those of other records than titles have their kind first, as in `authority:100`.
    fields: list[str]

    @property
    def caption(self) -> str:
        """The label as it reads before a value: "has carrier type" is "carrier type"."""
        words = re.sub("(?<=[a-z])(?=[A-Z])", " ", self.label).split()
        return " ".join(word.lower() if word.istitle() else word for word in words).removeprefix("has ")


@cache
def terms() -> dict[str, Term]:
    """By prefixed name, in the order of the table."""
    return {
        row["term"]: Term(
            row["term"],
            row["kind"],
            row["label"],
            dict(_keys(row["keys"])),
            row["section"],
            row["heading"],
            row["fields"].split(),
        )
        for row in vocabulary.table("terms")
    }


def _keys(cell: str) -> Iterator[tuple[str, str]]:
    for key, _, shape in (each.partition("=") for each in cell.split()):
        # Text that is transcribed can come in another script too; a code cannot.
        yield TEXT if shape == "code" else shape, key
        if shape == TEXT:
            yield TAGGED, f"{key}Tagged"


@cache
def headings(section: str) -> dict[str, list[str]]:
    """The terms under each heading of a section of the pages, both in the order of the table."""
    found: dict[str, list[str]] = {}
    for term in terms().values():
        if term.section == section:
            found.setdefault(term.heading, []).append(term.name)
    return found


def labels() -> Iterator[Description]:
    """What `marc2rdf vocab` writes and every store holds: the labels of concepts, properties and classes."""
    said = {name: list(statements) for each in vocabulary.skos() for name, statements in each.blocks.items()}
    for term in terms().values():
        label = f"{literal(term.label)}@en"
        about = [("rdf:type", _TYPES[term.kind]), ("rdfs:label", label), ("skos:prefLabel", label)]
        # A role is a concept and a property.
        said[term.name] = list(dict.fromkeys(chain(said.get(term.name, ()), about)))
    return (Description(expand(name), {name: statements}) for name, statements in said.items())
