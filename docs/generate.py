"""Writes the pages that are made from the code: python docs/generate.py. A test fails when they are stale."""

import inspect
import io
import re
from importlib import import_module
from pathlib import Path

import click

import marc2rdf
from marc2rdf.cli import commands
from marc2rdf.mapping.rulebook import built_in
from marc2rdf.mapping.rules import ignored

ROOT = Path(__file__).resolve().parent.parent
NOTICE = "<!-- Made by docs/generate.py. Change the code, not this page. -->\n\n"
DEFAULTS = {"LDR": "00000npm a2200000 c 4500", "001": "1900000016", "003": "DE-101"}


def turtle(source):
    output = io.BytesIO()
    summary = marc2rdf.convert(source, output)
    if summary.problems:
        raise ValueError(f"An example is faulty: {summary.problems[0]}\n{source!r}")
    return output.getvalue().decode()


def example_turtle(rule):
    """What the example gives beyond what every record has."""
    given = [(line[:3], line[4:]) for line in rule.example.splitlines()]
    fields = [field for field in DEFAULTS.items() if field[0] not in dict(given)] + given
    lines = [
        f"={tag}  {data if tag == 'LDR' or tag < '010' else data[:2].replace('_', ' ') + data[2:]}\n"
        for tag, data in sorted(fields, key=lambda field: field[0] != "LDR")
    ]
    text = re.sub(r"@prefix.*\n", "", turtle("".join(lines).encode()))
    text = re.sub(r"<https://d-nb.info/19\d{7}[\dX]([#/])", r"<R\1", text).replace(f"dnb:{DEFAULTS['001']}", "<R>")
    common = ["rdfs:isDefinedBy <R/about>", "wdrs:describedby <R/about>"]
    common += [] if "001" in rule.tags else [f'dc:identifier "(DE-101){DEFAULTS["001"]}"']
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


def codes(letters):
    return " ".join(f"`${code}`" for code in sorted(set(letters), key=lambda code: (code.isdigit(), code)))


def mapping():
    parts = [
        NOTICE + "# The mapping\n\nEach rule, with the subfields that it reads and an example. [The model](model.md) "
        "explains nodes, headings and text.\n\nIn the examples `_` is a blank indicator, `<R>` the resource and "
        "`<R/about>` its record. What every record and every local node has is left out. Field 880 goes through the "
        "rule that its `$6` names. `marc2rdf report` lists the fields of your files that no rule reads.\n"
    ]
    for topic, rules in built_in().items():
        parts.append(f"## {import_module(f'marc2rdf.mapping.rules.{topic}').__doc__}\n")
        for rule in sorted(rules, key=lambda rule: rule.tags[0].replace("LDR", "")):
            parts.append(f"### {', '.join(rule.tags)}\n\n{inspect.getdoc(rule.function)}\n")
            facts = [f"- Reads {codes(rule.subfields)}."] if rule.subfields else []
            facts += [f"- Ignores {codes(letters)}. {why}" for letters, why in rule.ignores.items()]
            facts += ["- Only in records whose agency is DE-101."] * rule.dnb_only
            parts += ["\n".join(facts) + "\n"] * bool(facts)
            parts.append(f"```text\n{rule.example}\n```\n\n```turtle\n{example_turtle(rule)}\n```\n")
    rows = list(ignored.FIELDS.items()) + [(f"{tag} (DNB)", why) for tag, why in ignored.DNB_FIELDS.items()]
    rows += [(f"{codes(code)}, unless a rule reads it", why) for code, why in ignored.SUBFIELDS.items()]
    private = "Marked as private. Each gives a warning, and only a rule of your own can keep it."
    rows.append((f"{', '.join(ignored.PRIVATE)} with the first indicator 0", private))
    parts.append("## Ignored\n\n`--keep-unmapped` keeps these fields too.\n\n| What | Why |\n|---|---|")
    return "\n".join(parts + [f"| {what} | {why} |" for what, why in rows]) + "\n"


def command_reference():
    def help_of(command, parent=None):
        context = click.Context(
            command, parent, command.name if parent else "marc2rdf", terminal_width=100, **command.context_settings
        )
        return context, command.get_help(context)

    root, text = help_of(commands)
    parts = [
        NOTICE
        + "# Commands\n\nData goes to standard output, in UTF-8. Progress and the summary go to standard error.\n",
        f"```text\n{text}\n```\n",
    ]
    for name in commands.list_commands(root):
        parts.append(f"## {name}\n\n```text\n{help_of(commands.get_command(root, name), root)[1]}\n```\n")
    return "\n".join(parts)


def pages():
    return {
        ROOT / "docs" / "mapping.md": mapping(),
        ROOT / "docs" / "commands.md": command_reference(),
        ROOT / "examples" / "garden.ttl": turtle(ROOT / "examples" / "garden.mrk"),
    }


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_bytes(text.encode())
