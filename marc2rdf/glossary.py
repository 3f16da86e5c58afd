"""What each property and class is called: its label, its JSON-LD keys and its heading on the pages.

All of it is read from `vocab/terms.tsv`, whose columns `vocab/README.md` explains.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import chain
from typing import NamedTuple

from marc2rdf import vocabulary
from marc2rdf.terms import Description, expand, literal

#: The shapes of a JSON-LD key's items. Any other shape is the datatype of a typed literal.
TEXT, TAGGED, NODE = "text", "tagged", "node"
_MOST_SUGGESTIONS, _LEAST_LIKENESS = 3, 0.7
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


@cache
def concept_labels() -> dict[str, str]:
    """The English label of each concept of the code lists, by its term."""
    return {concept.term: concept.english for concept in vocabulary.concepts() if concept.english}


def caption_if_needed(name: str) -> str:
    """The caption of a property or class, unless its name says as much."""
    caption = terms()[name].caption if name in terms() else ""
    return "" if _letters(caption) in _letters(name.partition(":")[2]) else caption


def with_caption(name: str) -> str:
    return f"{name} ({caption})" if (caption := caption_if_needed(name)) else name


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text.casefold())


def nearest(wanted: str, names: Iterable[str]) -> list[str]:
    """The few of `names` that someone who wrote `wanted` may have meant, by their names, labels and JSON-LD keys."""
    from difflib import SequenceMatcher

    def local(name: str) -> str:
        return _letters(re.split("[:/#]", name)[-1])

    # The code of a term that we know, such as P60048, says nothing about its neighbours.
    word = _letters(caption_if_needed(wanted)) if re.search(r"\d{4}|^marcRole", wanted) else ""
    word = word or local(wanted)

    def likeness(name: str) -> float:
        if local(name) == word:
            return 2
        term = terms().get(name)
        spellings = list(map(_letters, (term.caption, *term.keys.values()) if term else ()))
        # The three letters of a role are like many short words by chance, as isb is like isbn.
        if not (term and name.startswith("marcRole:")) or wanted.startswith("marcRole:"):
            spellings.append(local(name))
        ratio = max(SequenceMatcher(None, word, each).ratio() for each in spellings)
        return max(ratio, 0.75 + ratio / 5 if len(word) > 3 and any(word in each for each in spellings) else 0)

    ranked = sorted(((likeness(name), name) for name in names), key=lambda each: (-each[0], each[1]))
    least = max(_LEAST_LIKENESS, ranked[0][0] - 0.1) if ranked else 0
    return [name for score, name in ranked[:_MOST_SUGGESTIONS] if score >= least]


def labels() -> Iterator[Description]:
    """What `marc2rdf vocab` writes and every store holds: the labels of concepts, properties and classes."""
    said = {name: list(statements) for each in vocabulary.skos() for name, statements in each.blocks.items()}
    for term in terms().values():
        label = f"{literal(term.label)}@en"
        about = [("rdf:type", _TYPES[term.kind]), ("rdfs:label", label), ("skos:prefLabel", label)]
        # A role is a concept and a property.
        said[term.name] = list(dict.fromkeys(chain(said.get(term.name, ()), about)))
    return (Description(expand(name), {name: statements}) for name, statements in said.items())
