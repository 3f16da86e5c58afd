"""The manual is true: its examples run, its links lead somewhere, and its generated pages are current."""

import os
import re
import runpy
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from marc2rdf.cli import commands
from marc2rdf.cli.help_examples import EXAMPLES
from marc2rdf.store.named_queries import named_queries
from marc2rdf.writers.spreadsheet import COLUMNS

from support import CATALOGUE, COMMAND, ROOT, run, tool

PAGES = [ROOT / "README.md", ROOT / "vocab" / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, languages):
    return re.findall(rf"^```({languages})\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)


def test_generated_pages_are_current():
    for path, text in runpy.run_path(str(ROOT / "docs" / "generate.py"))["pages"]().items():
        assert path.read_bytes().decode() == text, f"{path.name} is stale: run python docs/generate.py"


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "sh|python")], ids=lambda page: page.name)
def test_examples_run(page, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    for language, code in blocks(page, "sh|python"):
        lines = [shlex.split(line, comments=True) for line in code.splitlines()] if language == "sh" else []
        calls = [[COMMAND if name == "marc2rdf" else tool(name), *rest] for name, *rest in lines]
        for call in calls or [[sys.executable, "-c", code]]:
            done = subprocess.run(call, cwd=tmp_path, capture_output=True, env=os.environ | {"PYTHONUTF8": "1"})
            assert done.returncode == 0, (call, done.stderr)


def test_commands_that_need_a_server_have_valid_options():
    lines = [
        line
        for page in PAGES
        for _, code in blocks(page, "console")
        for line in code.splitlines()
        if line.startswith("marc2rdf")
    ]
    assert lines
    for _, name, *arguments in map(shlex.split, lines):
        commands.get_command(None, name).make_context(name, arguments)


def test_the_readmes_record_and_turtle_are_the_examples():
    (_, marc), (_, turtle) = blocks(ROOT / "README.md", "text|turtle")
    assert marc == (ROOT / "examples" / "garden.mrk").read_text(encoding="utf-8")
    written = run("convert", ROOT / "examples" / "garden.mrk", "--comments").stdout.decode().splitlines()
    assert [line for line in turtle.splitlines() if line not in written and not line.lstrip().startswith("#")] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / Path(name or page.name)
        assert target.exists()
        if anchor:
            assert f"#-{anchor}\n" in target.read_text(encoding="utf-8").lower().replace(" ", "-")


def test_every_named_query_is_listed():
    page = (ROOT / "docs" / "store.md").read_text(encoding="utf-8").partition("| Named query")[2].partition("\n\n")[0]
    assert set(re.findall(r"^\| `([a-z-]+)` ", page, re.MULTILINE)) == set(named_queries())


def test_every_column_is_listed():
    page = (ROOT / "docs" / "output.md").read_text(encoding="utf-8")
    assert [name for name in COLUMNS if f"`{name}`" not in page] == []


def test_every_help_has_an_example_that_works(tmp_path):
    assert set(EXAMPLES) == {"", *commands.list_commands(None)}
    shutil.copy(CATALOGUE, tmp_path / "delivery.mrc")
    for line in dict.fromkeys(line for lines in EXAMPLES.values() for line in lines):
        name, *arguments = shlex.split(line)
        if name in ("serve", "push", "fetch", "sync"):
            commands.get_command(None, name).make_context(name, arguments)
        else:
            assert run(name, *arguments, cwd=tmp_path).returncode == 0, line
    assert "  marc2rdf explain 338\n" in run("explain", "--help").stdout.decode().replace("\r", "")
