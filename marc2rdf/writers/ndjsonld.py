"""A JSON-LD document on each line, whose context has just the keys that it uses."""

import json

from marc2rdf.caching import Memo
from marc2rdf.terms import PREFIXES, Description, expand
from marc2rdf.writers.base import Writer
from marc2rdf.writers.jsonld import CLASS_PREFIXES, context, document


def _definition(opening: str) -> str:
    key = opening[1:-3]
    definition = context().get(key, "@")
    if isinstance(definition, dict):
        definition = {name: value if value == "@id" else expand(value) for name, value in definition.items()}
    elif definition[0] == "@":
        return ""
    else:
        definition = expand(definition)
    return f',"{key}":{json.dumps(definition, separators=(",", ":"))}'


_DEFINITIONS = Memo(_definition)


def create(graph: str | None) -> Writer:
    always = {key: value for key, value in context().items() if key == "@version" or str(value)[0] == "@"}
    start = json.dumps(always | {prefix: PREFIXES[prefix] for prefix in CLASS_PREFIXES}, separators=(",", ":"))[:-1]

    def line(description: Description) -> bytes:
        used: set[str] = set()
        members = document(description, used)[1:]
        needed = start + "".join(map(_DEFINITIONS.__getitem__, sorted(used)))
        return b'{"@context":%b},%b\n' % (needed.encode(), members)

    return Writer(line)
