"""JSON-LD for readers without an RDF library.

Every value but `id` is an array, and a key holds one kind of item: a predicate has one key for text, one for text with
a language tag, one for each datatype and one for nodes. The keys are those of `vocab/context.jsonld`.
"""

import json
import re
from functools import cache

from marc2rdf.caching import Memo
from marc2rdf.terms import ABOUT, PREFIXES, RESOURCE, SELF, Description, expand, shorten, term
from marc2rdf.vocabulary import FOLDER
from marc2rdf.writers.base import Writer

#: Deeper nodes, as in a list of hundreds of authors, go under `included`: JSON parsers limit their depth.
_DEEPEST = 16
#: A node that is referred to again is written out again, unless its text is longer than this.
_LONGEST_REPEATED = 1000
_TYPE, _DEFINED_BY = '"type":[', '"definedBy":['
_TEXT, _TAGGED, _NODE = "text", "tagged", "node"
_INTEGER = re.compile(r'"(0|[1-9][0-9]{0,14})"')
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
            keys[definition["@id"], _NODE if definition["@type"] == "@id" else term(definition["@type"])] = key
        elif key[0] != "@" and definition[0] != "@" and key not in PREFIXES:
            keys[definition, _TAGGED if key.endswith("Tagged") else _TEXT] = key
    return keys


def _opening(predicate: str, kind: str) -> str:
    """The key and its bracket. A predicate that the context does not have is its own key."""
    return f'"{_keys().get((predicate, kind)) or expand(predicate)}":['


def _text_opening(predicate: str) -> str | None:
    return _opening(predicate, _TEXT) if (predicate, _TEXT) in _keys() else None


def _other_item(statement: tuple[str, str]) -> tuple[str, str]:
    """The opening and item for a class, and for a literal that has a tag, a datatype or no key."""
    predicate, value = statement
    if value[0] != '"':
        name = shorten(value[1:-1])
        return _TYPE, f'"{name if name.partition(":")[0] in CLASS_PREFIXES else value.strip("<>")}"'
    end = value.rindex('"') + 1
    text, suffix = value[:end], value[end:]
    if suffix.startswith("@"):
        return _opening(predicate, _TAGGED), f'{{"text":{text},"lang":"{suffix[1:].partition("--")[0]}"}}'
    if (predicate, suffix[2:]) not in _keys():
        datatype = f',"type":"{suffix[3:-1]}"' if suffix else ""
        return _opening(predicate, "other"), f'{{"text":{text}{datatype}}}'
    number = _INTEGER.fullmatch(text) if suffix.endswith("#integer>") else None
    return _opening(predicate, suffix[2:]), number[1] if number else text


_TEXT_OPENINGS = Memo(_text_opening)
_NODE_OPENINGS: Memo[str, str] = Memo(lambda predicate: _opening(predicate, _NODE))
_OTHER_ITEMS = Memo(_other_item)
_RECORD_REFERENCE = f'{{"id":"{ABOUT[1:-1]}"}}'

Nodes = dict[str, dict[str, list[str]]]


def grouped(description: Description) -> Nodes:
    """For each subject, the items under each opening. A node among them is still a term."""
    nodes: Nodes = {}
    for subject, predicate, value in description.triples:
        if value[-1] == '"' and (text_opening := _TEXT_OPENINGS[predicate]):
            opening = text_opening
        elif value[0] == '"' or predicate == "rdf:type":
            opening, value = _OTHER_ITEMS[predicate, value]
        elif value is ABOUT and predicate == "rdfs:isDefinedBy":
            opening, value = _DEFINED_BY, _RECORD_REFERENCE
        else:
            opening = _NODE_OPENINGS[predicate]
        if (node := nodes.get(subject)) is None:
            nodes[subject] = {opening: [value]}
        elif opening in node:
            node[opening].append(value)
        else:
            node[opening] = [value]
    return nodes


def members(nodes: Nodes, iri: str) -> str:
    """The record's object without its first brace, with each node nested where it is referred to. Uses `nodes` up."""
    written: dict[str, str] = {}

    def nested(name: str, depth: int) -> str:
        identifier = name[1:-1] if name[0] == "<" else name
        if name not in nodes or depth > _DEEPEST:
            return written.get(name) or f'{{"id":"{identifier}"}}'
        text = f'{{"id":"{identifier}"'
        for opening, items in nodes.pop(name).items():
            if len(items) > 1:
                item = ",".join([nested(item, depth + 1) if item[0] in "<_" else item for item in items])
            elif (item := items[0])[0] in "<_":
                item = nested(item, depth + 1)
            text += f",{opening}{item}]"
        text += "}"
        if len(text) < _LONGEST_REPEATED:
            written[name] = text
        return text

    text = nested(RESOURCE if RESOURCE in nodes or not nodes else next(iter(nodes)), 0)
    if nodes:
        included = [nested(name, 1) for name in list(nodes) if name in nodes]
        text = f'{text[:-1]},"included":[{",".join(included)}]}}'
    return text[1:].replace(SELF, iri)


def create(graph: str | None) -> Writer:
    header = context_text().rstrip().removesuffix("}") + ',\n"@graph": [\n'
    return Writer(lambda description: "{" + members(grouped(description), description.iri), header, ",\n", "\n]}\n")
