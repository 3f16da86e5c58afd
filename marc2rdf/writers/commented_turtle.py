"""Turtle for people: a comment says what each code stands for."""

import re
from collections.abc import Callable

from marc2rdf import glossary
from marc2rdf.terms import SELF, Description, split_literal, unescaped
from marc2rdf.writers import turtle
from marc2rdf.writers.base import Writer

_LONGEST_LABEL = 80
_NEXT_VALUE = " " * 8
_PREFIX = re.compile(rb"[\s^]([A-Za-z]\w*):")


def remark(predicate: str, value: str, label_of: Callable[[str], str | None] = lambda value: None) -> str:
    """Such as "carrier type: online resource". It is empty where the names speak for themselves."""
    label = glossary.concept_labels().get(value) or label_of(value) or glossary.caption_if_needed(value)
    if not label:
        return glossary.caption_if_needed(predicate)
    return f"{term.caption}: {label}" if (term := glossary.terms().get(predicate)) else label


def _labels(description: Description) -> dict[str, str]:
    """Each node's first label, by the name that the Turtle has for it."""
    labels = {}
    for node, statements in description.blocks.items():
        if found := [value for predicate, value in statements if predicate == "rdfs:label" and value[0] == '"']:
            # A line break would end the comment.
            text = " ".join(unescaped(split_literal(found[0])[0]).split())
            text = text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + "…"
            labels[node.replace(SELF, description.iri)] = "".join(filter(str.isprintable, text))
    return labels


def _record(description: Description) -> bytes:
    lines, predicate, labels = [], "", _labels(description)
    for line in turtle.record(description).decode().split("\n"):
        if line.startswith(" "):
            value = line[:-1].strip()
            if not line.startswith(_NEXT_VALUE):
                predicate, _, value = value.partition(" ")
            if comment := remark(predicate, value, labels.get):
                line += f"  # {comment}"
        lines.append(line)
    return "\n".join(lines).encode()


def header_for(body: bytes) -> str:
    """Only the prefixes that this text uses."""
    return turtle.header({prefix.decode() for prefix in _PREFIX.findall(body)})


def create(graph: str | None) -> Writer:
    return Writer(_record, turtle.header())
