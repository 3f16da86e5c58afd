"""JSON-LD for readers without an RDF library.

Every value but `id` is an array, and a key holds one kind of item: a predicate has one key for text, one for text with
a language tag, one for each datatype and one for nodes. The keys are those of `vocab/terms.tsv`.
"""

import json
import re
from functools import cache
from typing import Any

from marc2rdf.caching import Memo
from marc2rdf.glossary import NODE, TAGGED, TEXT, terms
from marc2rdf.terms import ABOUT, PREFIXES, SELF, Blocks, Description, Statement, expand, shorten, split_literal
from marc2rdf.writers.base import Writer

#: Deeper nodes, as in a list of hundreds of authors, go under `included`: JSON parsers limit their depth.
_DEEPEST = 16
#: A node that is referred to again is written out again, unless its text is longer than this.
_LONGEST_REPEATED = 1000
_TYPE = '"type":['
_KEYWORDS = {
    "@version": 1.1,
    "id": "@id",
    "type": "@type",
    "included": "@included",
    "text": "@value",
    "lang": "@language",
}
_INTEGER = re.compile("0|[1-9][0-9]{0,14}")
_commas = ",".join
CLASS_PREFIXES = ("bf", "bibo", "dnbt", "gndo", "madsrdf", "prov", "rdf", "skos")


@cache
def _keys() -> dict[tuple[str, str], str]:
    """By predicate and shape of item."""
    return {(term.name, shape): key for term in terms().values() for shape, key in term.keys.items()}


@cache
def context() -> dict[str, Any]:
    definitions = {
        key: name if shape in (TEXT, TAGGED) else {"@id": name, "@type": "@id" if shape == NODE else shape}
        for (name, shape), key in _keys().items()
    }
    used = {*CLASS_PREFIXES, *(name.partition(":")[0] for pair in _keys() for name in pair if ":" in name)}
    return _KEYWORDS | {prefix: PREFIXES[prefix] for prefix in sorted(used)} | definitions


def context_text() -> str:
    """A definition on each line."""
    lines = (f'  "{key}": {json.dumps(definition)}' for key, definition in context().items())
    return '{"@context": {\n' + ",\n".join(lines) + "\n}}\n"


def _opening(predicate: str, kind: str) -> str:
    """The key and its bracket. A predicate that the context does not have is its own key."""
    return f'"{_keys().get((predicate, kind)) or expand(predicate)}":['


def _text_opening(predicate: str) -> str | None:
    return _opening(predicate, TEXT) if (predicate, TEXT) in _keys() else None


def _item(statement: Statement) -> tuple[str, str]:
    """The opening and item for a class, and for a literal that has a tag, a datatype or no key."""
    predicate, value = statement
    if value[0] != '"':
        name = value if value[0] == "_" else shorten(expand(value))
        return _TYPE, f'"{name if name.partition(":")[0] in (*CLASS_PREFIXES, "_") else expand(value)}"'
    text, language, datatype = split_literal(value)
    if language:
        return _opening(predicate, TAGGED), f'{{"text":"{text}","lang":"{language.partition("--")[0]}"}}'
    if (predicate, datatype) not in _keys():
        return _opening(predicate, "other"), f'{{"text":"{text}"' + (datatype and f',"type":"{expand(datatype)}"') + "}"
    return _opening(predicate, datatype), text if datatype == "xsd:integer" and _INTEGER.fullmatch(
        text
    ) else f'"{text}"'


def _reference(term: str) -> str:
    """A node's object without its closing brace."""
    return f'{{"id":"{term if term[0] == "_" else expand(term)}"'


_TEXT_OPENINGS = Memo(_text_opening)
_NODE_OPENINGS: Memo[str, str] = Memo(lambda predicate: _opening(predicate, NODE))
_ITEMS = Memo(_item)
_REFERENCES = Memo(_reference)
_RECORD_REFERENCE = _reference(ABOUT) + "}"


def document(description: Description, used: set[str] | None = None) -> bytes:
    """The record's object, with each node nested where it is referred to. Its openings are added to `used`."""
    waiting = dict(description.blocks)
    written: dict[str, str] = {}
    text = _nested(next(iter(waiting)), 0, waiting, written, used)
    if waiting:
        included = [_nested(name, 1, waiting, written, used) for name in list(waiting) if name in waiting]
        text = f'{text[:-1]},"included":[{_commas(included)}]}}'
    return text.encode().replace(SELF.encode(), description.iri.encode())


def _nested(name: str, depth: int, waiting: Blocks, written: dict[str, str], used: set[str] | None) -> str:
    items: dict[str, list[str]] = {}
    for predicate, value in waiting.pop(name):
        if value[-1] == '"' and (text_opening := _TEXT_OPENINGS[predicate]):
            opening = text_opening
        elif value[0] == '"' or predicate == "rdf:type":
            opening, value = _ITEMS[predicate, value]
        else:
            opening = _NODE_OPENINGS[predicate]
            if value == ABOUT and depth:
                value = _RECORD_REFERENCE
            elif value in waiting and depth < _DEEPEST:
                value = _nested(value, depth + 1, waiting, written, used)
            else:
                value = written.get(value) or _REFERENCES[value] + "}"
        if opening in items:
            items[opening].append(value)
        else:
            items[opening] = [value]
    if used is not None:
        used.update(items)
    members = "".join([f",{opening}{_commas(values)}]" for opening, values in items.items()])
    text = f'{{"id":"{name[1:-1]}"{members}}}' if name[0] == "<" else f"{_reference(name)}{members}}}"
    if len(text) < _LONGEST_REPEATED:
        written[name] = text
    return text


def create(graph: str | None) -> Writer:
    return Writer(document, context_text().rstrip().removesuffix("}") + ',\n"@graph": [\n', ",\n", "\n]}\n")
