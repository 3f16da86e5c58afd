"""The examples of the built-in rules, run through the converter for the manual and for `explain`."""

import io
import re
from typing import NamedTuple, Unpack

from marc2rdf.mapping.engine.plan import Rule
from marc2rdf.mapping.rulebook import field_name
from marc2rdf.pipeline.convert import convert
from marc2rdf.pipeline.options import ReadOptions
from marc2rdf.record import AUTHORITY, HOLDINGS, TITLE
from marc2rdf.terms import shorten

_BASE = "https://library.example/"
_AUTHORITY_LEADER = "00000nz  a2200000n  4500"


class _Frame(NamedTuple):
    """The record around an example."""

    fields: dict[str, str]
    iri: str
    #: What all records of this kind say, by the field that it comes from.
    common: dict[str, list[str]]


_CC0 = "dcterms:license <http://creativecommons.org/publicdomain/zero/1.0/>"
_TITLE = _Frame(
    {"LDR": "00000npm a2200000 c 4500", "001": "1900000016", "003": "DE-101"},
    "https://d-nb.info/1900000016",
    {"LDR": ["a bibo:Document", _CC0], "001": ['dc:identifier "(DE-101)1900000016"']},
)
_GND = _Frame(
    {"LDR": _AUTHORITY_LEADER, "001": "1910000019", "003": "DE-588"},
    "https://d-nb.info/gnd/1910000019",
    {"LDR": ['gndo:gndIdentifier "1910000019"', _CC0], "001": ['dc:identifier "(DE-588)1910000019"']},
)
_AUTHORITY = _Frame(
    {"LDR": _AUTHORITY_LEADER, "001": "a1", "003": "XX-1"}, f"{_BASE}XX-1/a1", {"001": ['dc:identifier "(XX-1)a1"']}
)
_HOLDINGS = _Frame(
    {"LDR": "00000ny  a22000003n 4500", "001": "1920000011", "003": "DE-101", "004": "1900000059"},
    f"{_BASE}DE-101/holdings/1920000011",
    {"LDR": ["a bf:Item", "bf:itemOf dnb:1900000059"], "001": ['dc:identifier "(DE-101)1920000011"']},
)


def _frame(rule: Rule) -> _Frame:
    return {TITLE: _TITLE, HOLDINGS: _HOLDINGS}.get(rule.kind) or (_GND if rule.dnb_only else _AUTHORITY)


def options_for(rule: Rule) -> ReadOptions:
    """Those with which its example is converted."""
    return {"include": AUTHORITY if rule.kind == AUTHORITY else HOLDINGS, "base_uri": _BASE}


def turtle(source: bytes, **options: Unpack[ReadOptions]) -> str:
    output = io.BytesIO()
    summary = convert(source, output, **options)
    if summary.problems:
        raise ValueError(f"An example is faulty: {summary.problems[0]}\n{source!r}")
    return output.getvalue().decode()


def _fields(rule: Rule) -> list[tuple[str, str]]:
    """The leader first."""
    given = [(line[:3], line[4:]) for line in rule.example.splitlines()]
    fields = [field for field in _frame(rule).fields.items() if field[0] not in dict(given)] + given
    return sorted(fields, key=lambda field: field[0] != "LDR")


def example_record(rule: Rule) -> bytes:
    """The example as a whole record, in MarcEdit's text."""
    return "".join(
        f"={tag}  {data if tag == 'LDR' or tag < '010' else data[:2].replace('_', ' ') + data[2:]}\n"
        for tag, data in _fields(rule)
    ).encode()


def field_names(rule: Rule) -> list[str]:
    """The fields of a rule, as the table of terms names them."""
    return [field_name(rule.kind, tag) for tag in rule.tags]


def example_turtle(rule: Rule) -> str:
    """What the example gives beyond what every record has. `<R>` stands for the resource."""
    frame = _frame(rule)
    text = re.sub(r"@prefix.*\n", "", turtle(example_record(rule), **options_for(rule)))
    text = re.sub(rf"<{re.escape(frame.iri)}([#/])", r"<R\1", text).replace(shorten(frame.iri), "<R>")
    common = ["rdfs:isDefinedBy <R/about>", "wdrs:describedby <R/about>"]
    common += [said for tag, statements in frame.common.items() if tag not in rule.tags for said in statements]
    blocks = []
    for block in text.strip().split("\n\n"):
        subject, _, body = block.partition("\n    ")
        said = []
        for statement in body.removesuffix(" .").split(" ;\n    "):
            predicate, _, values = statement.partition(" ")
            if kept := [value for value in values.split(",\n        ") if f"{predicate} {value}" not in common]:
                said.append(f"{predicate} {', '.join(kept)}")
        if said:
            blocks.append(f"{subject} " + " ;\n    ".join(said) + " .")
    if not blocks:
        raise ValueError(f"The example for {rule.tags} gives nothing.")
    return "\n".join(blocks)
