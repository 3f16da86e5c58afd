"""Rules files work however an editor saved them, or the message names the cause."""

import pytest

import marc2rdf

from support import converted, record, run

RULES = """# Regeln für lokale Felder
from marc2rdf import rule

@rule("590", "a")
def local_note(field, out):
    out.text("rdau:P60470", "Für Bücher – " + field.get("a"))
"""
WINDOWS = RULES.replace("\n", "\r\n")
SAVED = {
    **{name: WINDOWS.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")},
    "utf-16 that declares cp1252": f"# coding: cp1252\r\n{WINDOWS}".encode("utf-16"),
    "cp1252 that declares utf-8": f"# -*- coding: utf-8 -*-\r\n{WINDOWS}".encode("cp1252"),
    "a declared code page": f"#!/bin/python\n# coding=mac-roman\n{RULES}".encode("mac-roman"),
    "old line ends and Ctrl-Z": RULES.replace("\n", "\r").encode() + b"\x1a",
}


@pytest.mark.parametrize("how", SAVED)
def test_rules_are_read_and_a_guess_is_said(tmp_path, how):
    (path := tmp_path / "rules.py").write_bytes(SAVED[how])
    data, summary = converted(record("590 __$aleihbar"), rules=path)
    assert '"Für Bücher – leihbar"'.encode() in data
    assert [each.kind for each in summary.warnings] == ["doubtful encoding"] * how.startswith("cp1252")


@pytest.mark.parametrize("encoding", ["utf-16", "cp1252"])
@pytest.mark.parametrize("fault", ["1 / 0", "def"])
def test_an_error_names_the_line_that_the_editor_shows(tmp_path, encoding, fault):
    (path := tmp_path / "rules.py").write_bytes(f"# coding: utf-8\r\n{WINDOWS}{fault}\r\n".encode(encoding))
    with pytest.raises(marc2rdf.UsageError, match="line 8"):
        converted(record(), rules=path)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        ("\r\n".encode("utf-16"), "is empty"),
        (RULES.encode() + b"# \xe4", "line 7: byte 0xE4 is not valid UTF-8"),
        (b"# coding: klingon\n", "'klingon', which is not known"),
        (b"PK\x03\x04\x14\0\0\0x", "not plain text"),
    ],
)
def test_what_cannot_be_read_is_named(tmp_path, content, cause):
    (path := tmp_path / "rules.py").write_bytes(content)
    done = run("convert", "-", "--rules", path, input=record().as_marc())
    assert done.returncode == 2
    assert str(path) in done.said
    assert cause in done.said
