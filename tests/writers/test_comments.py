"""Turtle that explains itself."""

import os
import re
from contextlib import suppress

import pytest
from pyoxigraph import RdfFormat

import marc2rdf

from support import CATALOGUE, ROOT, converted, many, posix_only, record, run, start, triples_in, triples_of

CARRIER = b"    rdau:P60048 rdact:1018 ;  # carrier type: online resource"


@pytest.mark.parametrize("source", [CATALOGUE, many(400), record('100 1_$a"A" \\\\ # B ;'), b"<collection/>"], ids=range(4))  # fmt: skip
def test_comments_change_no_triple(source):
    assert triples_in(converted(source, "ttl", comments=True)[0], RdfFormat.TURTLE) == triples_of(source)


def test_a_pipe_gets_comments_only_when_asked(tmp_path):
    assert b"  # " not in run("convert", CATALOGUE).stdout
    assert CARRIER in run("convert", CATALOGUE, "--comments").stdout
    run("load", tmp_path / "store", CATALOGUE)
    exported = run("export", tmp_path / "store", "--comments").stdout
    assert b"# carrier type: online resource" in exported
    assert triples_in(exported, RdfFormat.TURTLE) == triples_in(run("export", tmp_path / "store", "--to", "nt").stdout)


@posix_only
@pytest.mark.parametrize(("flags", "commented"), [([], True), (["--no-comments"], False), (["--to", "nt"], False)])
def test_a_terminal_gets_comments_and_only_the_prefixes_in_use(flags, commented):
    ours, theirs = os.openpty()
    shown = b""
    with start("convert", ROOT / "examples" / "garden.mrk", *flags, stdout=theirs) as process:
        os.close(theirs)
        with suppress(OSError):
            while data := os.read(ours, 65536):
                shown += data
    os.close(ours)
    assert (process.returncode, CARRIER in shown) == (0, commented)
    if commented:
        assert set(re.findall(rb"@prefix (\w+):", shown)) == set(re.findall(rb"(?:\n| )(\w+):\w", shown))


def test_only_turtle_has_comments():
    with pytest.raises(marc2rdf.UsageError, match="turtle"):
        converted(CATALOGUE, "jsonld", comments=True)
