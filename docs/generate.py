"""Writes the pages that are made from the code: python docs/generate.py. A test fails when they are stale."""

import inspect
import runpy
from pathlib import Path

import click

from marc2rdf.cli import commands
from marc2rdf.mapping.rulebook import built_in, module_of
from marc2rdf.mapping.rules import ignored
from marc2rdf.pipeline.rule_examples import example_turtle, turtle
from marc2rdf.record import AUTHORITY, INCLUDABLE
from marc2rdf.writers.jsonld import context_text

ROOT = Path(__file__).resolve().parent.parent
NOTICE = "<!-- Made by docs/generate.py. Change the code, not this page. -->\n\n"
ABBREVIATIONS = (
    "DNB is the German National Library, and an IDN its internal number for a record. ZDB is the German serials "
    "catalogue, the GND the Integrated Authority File, RDA the cataloguing standard Resource Description and Access, "
    "and COAR the Confederation of Open Access Repositories.\n"
)


def codes(letters):
    return " ".join(f"`${code}`" for code in sorted(set(letters), key=lambda code: (code.isdigit(), code)))


def mapping():
    parts = [
        NOTICE + "# The mapping\n\nEach rule, with the subfields that it reads and an example. [The model](model.md) "
        "explains nodes, headings and text.\n\nIn the examples `_` is a blank indicator, `<R>` the resource and "
        "`<R/about>` its record. What every record and every local node has is left out. Field 880 goes through the "
        "rule that its `$6` names. `marc2rdf report` lists the fields of your files that no rule reads. The "
        "rules for [authority records](authorities.md) and [holdings](holdings.md) come last, and need `--include`.\n\n"
        + ABBREVIATIONS
    ]
    for topic, rules in built_in(INCLUDABLE).items():
        parts.append(f"## {module_of(topic).__doc__}\n")
        for rule in sorted(rules, key=lambda rule: rule.tags[0].replace("LDR", "")):
            parts.append(f"### {', '.join(rule.tags)}\n\n{inspect.getdoc(rule.function)}\n")
            facts = [f"- Reads {codes(rule.subfields)}."] if rule.subfields else []
            facts += [f"- Ignores {codes(letters)}. {why}" for letters, why in rule.ignores.items()]
            facts += ["- Only in records whose agency is DE-101."] * (rule.dnb_only and rule.kind != AUTHORITY)
            parts += ["\n".join(facts) + "\n"] * bool(facts)
            parts.append(f"```text\n{rule.example}\n```\n\n```turtle\n{example_turtle(rule)}\n```\n")
    rows = list(ignored.FIELDS.items()) + [(f"{tag} (DNB)", why) for tag, why in ignored.DNB_FIELDS.items()]
    rows += [(f"{codes(code)}, unless a rule reads it", why) for code, why in ignored.SUBFIELDS.items()]
    private = "Marked as private. Each gives a warning, and only a rule of your own can keep it."
    rows.append((f"{', '.join(ignored.PRIVATE)} with the first indicator 0", private))
    for kind in INCLUDABLE:
        tables = module_of(f"{kind}.ignored")
        rows += [(f"{tag} in {kind} records", why) for tag, why in (tables.FIELDS | tables.DNB_FIELDS).items()]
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
        ABBREVIATIONS,
        f"```text\n{text}\n```\n",
    ]
    for name in commands.list_commands(root):
        parts.append(f"## {name}\n\n```text\n{help_of(commands.get_command(root, name), root)[1]}\n```\n")
    return "\n".join(parts)


def pages():
    reviewed = runpy.run_path(str(ROOT / "tests" / "mapping" / "records" / "reviewed.py"))
    return {
        ROOT / "docs" / "mapping.md": mapping(),
        ROOT / "docs" / "commands.md": command_reference(),
        ROOT / "examples" / "garden.ttl": turtle((ROOT / "examples" / "garden.mrk").read_bytes()),
        ROOT / "vocab" / "context.jsonld": context_text(),
        **reviewed["turtle_files"](),
    }


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_bytes(text.encode())
