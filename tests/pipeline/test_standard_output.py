"""What a user's rules add to the output, and what they cannot."""

import os
import subprocess
import sys

import pytest
from pyoxigraph import RdfFormat

import marc2rdf

from support import CATALOGUE, as_iso, converted, many, run, triples_in, triples_of

NOISY = """
import atexit, os, subprocess, sys
from marc2rdf import rule

def noise():
    sys.stdout.write("noise 1")
    sys.__stdout__.write("noise 2")
    os.write(1, b"noise 3")

noise()
subprocess.run([sys.executable, "-c", "print('noise 4')"])
if "convert" in sys.argv:
    atexit.register(noise)

@rule("001", extend=True)
def noisy(field, out):
    noise()
"""


@pytest.fixture
def rules(tmp_path):
    (tmp_path / "rules.py").write_text(NOISY, encoding="utf-8")
    return tmp_path / "rules.py"


@pytest.mark.parametrize("command", [["convert"], ["report", "--json"], ["query", "titles"], ["search", "heckenbuch"]])
def test_nothing_that_rules_print_reaches_the_data(tmp_path, rules, command):
    (tmp_path / "a.mrc").write_bytes(as_iso(many(1500 if command == ["convert"] else 3)))
    done = run(command[0], tmp_path / "a.mrc", *command[1:], "-j", "2", "--rules", rules)
    assert (done.returncode, b"noise" in done.stdout, len(done.stdout) > 100) == (0, False, True)
    assert [number for number in "1234" if f"noise {number}" not in done.said] == []


def test_the_library_gives_standard_output_back(rules):
    code = "import marc2rdf, sys; print('a'); marc2rdf.convert(sys.argv[1], sys.stdout.buffer, rules=sys.argv[2]); print('z')"
    done = subprocess.run([sys.executable, "-c", code, CATALOGUE, rules], capture_output=True, check=True)
    end = os.linesep.encode()
    assert done.stdout == b"a" + end + converted(CATALOGUE, "turtle")[0] + b"z" + end


@pytest.mark.parametrize("comments", [False, True])
def test_turtle_uses_the_prefixes_of_rules(comments):
    @marc2rdf.rule("245", "a", extend=True, prefixes={"lib": "https://library.example/terms/"})
    def shelf(field, out):
        out.typed("lib:shelf", "A<1", "lib:Mark")
        out.link("lib:see", "https://library.example/terms/a.b/c")

    text = converted(many(700), "turtle", rules=shelf, comments=comments)[0]
    assert b'lib:shelf "A<1"^^lib:Mark' in text
    assert triples_in(text, RdfFormat.TURTLE) == triples_of(many(700), rules=shelf)
