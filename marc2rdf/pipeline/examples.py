"""The examples of the built-in rules, run through the converter for the manual and for `explain`."""

import io
import re

from marc2rdf.mapping.engine.plan import Rule
from marc2rdf.pipeline.convert import convert
from marc2rdf.record import Record

_DEFAULTS = {"LDR": "00000npm a2200000 c 4500", "001": "1900000016", "003": "DE-101"}


def turtle(source: bytes) -> str:
    output = io.BytesIO()
    summary = convert(source, output)
    if summary.problems:
        raise ValueError(f"An example is faulty: {summary.problems[0]}\n{source!r}")
    return output.getvalue().decode()


def _fields(rule: Rule) -> list[tuple[str, str]]:
    """The leader first."""
    given = [(line[:3], line[4:]) for line in rule.example.splitlines()]
    fields = [field for field in _DEFAULTS.items() if field[0] not in dict(given)] + given
    return sorted(fields, key=lambda field: field[0] != "LDR")


def example_record(rule: Rule) -> bytes:
    """The example as a whole record, in MarcEdit's text."""
    return "".join(
        f"={tag}  {data if tag == 'LDR' or tag < '010' else data[:2].replace('_', ' ') + data[2:]}\n"
        for tag, data in _fields(rule)
    ).encode()


def field_name(leader: str, tag: str) -> str:
    """A field as the table of terms names it: `245` in a title, `authority:100` in another kind of record."""
    kind = Record(leader, []).kind
    return tag if kind == "bibliographic" else f"{kind}:{tag}"


def field_names(rule: Rule) -> list[str]:
    """The fields of a rule. The leader of its example tells the kind of record that it is for."""
    return [field_name(_fields(rule)[0][1], tag) for tag in rule.tags]


def example_turtle(rule: Rule) -> str:
    """What the example gives beyond what every record has. `<R>` stands for the resource."""
    text = re.sub(r"@prefix.*\n", "", turtle(example_record(rule)))
    text = re.sub(r"<https://d-nb.info/19\d{7}[\dX]([#/])", r"<R\1", text).replace(f"dnb:{_DEFAULTS['001']}", "<R>")
    common = ["rdfs:isDefinedBy <R/about>", "wdrs:describedby <R/about>"]
    common += [] if "001" in rule.tags else [f'dc:identifier "(DE-101){_DEFAULTS["001"]}"']
    if "LDR" not in rule.tags:
        common += ["a bibo:Document", "dcterms:license <http://creativecommons.org/publicdomain/zero/1.0/>"]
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
