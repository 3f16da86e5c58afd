"""Invented records of every kind, each beside its Turtle. `python docs/generate.py` rewrites the Turtle."""

import io
import re
from pathlib import Path

import marc2rdf

RECORDS = sorted(Path(__file__).resolve().parent.glob("*.mrk"))
OPTIONS = {"base_uri": "https://library.example/", "include": ["authority", "holdings"]}


def turtle_of(record):
    """With comments, and without the prefixes that it does not use."""
    output = io.BytesIO()
    marc2rdf.convert(record, output, to="turtle", comments=True, **OPTIONS)
    prefixes, _, body = output.getvalue().decode().partition("\n\n")
    used = set(re.findall(r"(\w+):", re.sub(r'"(?:[^"\\]|\\.)*"|<[^>]*>|#.*', "", body)))
    kept = [line for line in prefixes.splitlines() if line.split()[1].removesuffix(":") in used]
    return "\n".join([*kept, "", body.rstrip(), ""])


def turtle_files():
    return {record.with_suffix(".ttl"): turtle_of(record) for record in RECORDS}
