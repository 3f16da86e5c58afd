"""JSON-LD for readers without an RDF library.

Every value but `id` is an array, and a key holds one kind of item: a predicate has one key for text, one for text with
a language tag, one for each datatype and one for nodes. The keys are those of `vocab/context.jsonld`.
"""

import json
import re
from functools import cache

from marc2rdf.caching import Memo
from marc2rdf.terms import ABOUT, PREFIXES, SELF, Blocks, Description, Statement, expand, shorten, split_literal
from marc2rdf.vocabulary import FOLDER
from marc2rdf.writers.base import Writer

#: Deeper nodes, as in a list of hundreds of authors, go under `included`: JSON parsers limit their depth.
_DEEPEST = 16
#: A node that is referred to again is written out again, unless its text is longer than this.
_LONGEST_REPEATED = 1000
_TYPE = '"type":['
_TEXT, _TAGGED, _NODE = "text", "tagged", "node"
_INTEGER = re.compile("0|[1-9][0-9]{0,14}")
_commas = ",".join
CLASS_PREFIXES = ("bf", "bibo", "dnbt", "gndo", "madsrdf", "prov", "rdf", "skos")


@cache
def context_text() -> str:
    return (FOLDER / "context.jsonld").read_text(encoding="utf-8")


@cache
def _keys() -> dict[tuple[str, str], str]:
    """By predicate and kind of item. The kind of a typed literal is its datatype."""
    keys = {}
    for key, definition in json.loads(context_text())["@context"].items():
        if isinstance(definition, dict):
            keys[definition["@id"], _NODE if definition["@type"] == "@id" else definition["@type"]] = key
        elif key[0] != "@" and definition[0] != "@" and key not in PREFIXES:
            keys[definition, _TAGGED if key.endswith("Tagged") else _TEXT] = key
    return keys


def _opening(predicate: str, kind: str) -> str:
    """The key and its bracket. A predicate that the context does not have is its own key."""
    return f'"{_keys().get((predicate, kind)) or expand(predicate)}":['


def _text_opening(predicate: str) -> str | None:
    return _opening(predicate, _TEXT) if (predicate, _TEXT) in _keys() else None


def _item(statement: Statement) -> tuple[str, str]:
    """The opening and item for a class, and for a literal that has a tag, a datatype or no key."""
    predicate, value = statement
    if value[0] != '"':
        name = value if value[0] == "_" else shorten(expand(value))
        return _TYPE, f'"{name if name.partition(":")[0] in (*CLASS_PREFIXES, "_") else expand(value)}"'
    text, language, datatype = split_literal(value)
    if language:
        return _opening(predicate, _TAGGED), f'{{"text":"{text}","lang":"{language.partition("--")[0]}"}}'
    if (predicate, datatype) not in _keys():
        return _opening(predicate, "other"), f'{{"text":"{text}"' + (datatype and f',"type":"{expand(datatype)}"') + "}"
    return _opening(predicate, datatype), text if datatype == "xsd:integer" and _INTEGER.fullmatch(
        text
    ) else f'"{text}"'


def _reference(term: str) -> str:
    """A node's object without its closing brace."""
    return f'{{"id":"{term if term[0] == "_" else expand(term)}"'


_TEXT_OPENINGS = Memo(_text_opening)
_NODE_OPENINGS: Memo[str, str] = Memo(lambda predicate: _opening(predicate, _NODE))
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
