"""The `out` of a user's rule. Built-in rules hand over only clean text and known names; this sees to the same."""

import re
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import ClassVar

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.engine.output import in_language
from marc2rdf.mapping.iris import safe_iri
from marc2rdf.mapping.text import tidy
from marc2rdf.terms import RESOURCE, SELF, Statement, expand, shorten, split_literal
from marc2rdf.vocabulary import table

_XML_NAME_AT_END = re.compile(r"[A-Za-z_][\w.-]*\Z")


class _CheckedBuilder(Builder):
    __slots__ = ()
    prefixes: ClassVar[Mapping[str, str]]

    def text(self, predicate: str, text: str | None, about: str = RESOURCE, lang: str | None = None) -> None:
        if text:
            self.add(predicate, in_language(text, lang) if lang else self._literal(text), about)

    def add(self, predicate: str, term: str | None, about: str = RESOURCE) -> None:
        if term:
            for statement in self._sound([(predicate, term)]):
                super().add(*statement, about)

    def _describe(self, node: str, statements: list[Statement]) -> None:
        if sound := self._sound(statements):
            super()._describe(self._sound_node(node), sound)

    def _sound(self, statements: list[Statement]) -> list[Statement]:
        sound = []
        for name, value in statements:
            predicate = self._sound_node(name)
            if not _XML_NAME_AT_END.search(expand(predicate)):
                raise ValueError(f"the predicate {name!r} has to end in a name")
            if value[0] != '"':
                sound.append((predicate, self._sound_node(value)))
                continue
            text, language, datatype = split_literal(value)
            suffix = f"^^{self._sound_node(datatype)}" if datatype else language and f"@{language}"
            if text := tidy(text):
                sound.append((predicate, f'"{text}"{suffix}'))
        return sound

    def _sound_node(self, name: str) -> str:
        prefix, _, local = name.partition(":")
        iri = name[1:-1] if name[0] == "<" else self.prefixes[prefix] + local if prefix in self.prefixes else name
        testable = iri.replace(SELF, "urn:x:y", 1) if iri[:1] == SELF else iri
        if safe_iri(testable) != testable:
            raise ValueError(
                f"{name.replace(SELF, '')!r} is neither a full IRI nor a name with a known prefix; "
                "declare one with @rule(..., prefixes={...})"
            )
        node = shorten(iri)
        if doubt := _misspelling(node):
            self.warn(f"unknown term {node}", doubt)
        return node


def checked_builder(prefixes: Mapping[str, str]) -> type[Builder]:
    return type("Builder", (_CheckedBuilder,), {"__slots__": (), "prefixes": prefixes})


@lru_cache(maxsize=1024)
def _misspelling(name: str) -> str | None:
    prefix, _, local = name.partition(":")
    if (published := _published().get(prefix)) is None or local in published or re.fullmatch("rdf:_[0-9]+", name):
        return None
    from difflib import get_close_matches

    nearest = "".join(f"; did you mean {prefix}:{each}?" for each in get_close_matches(local, published, 1))
    return f"a rule writes {name}, which that vocabulary does not have{nearest}"


@cache
def _published() -> dict[str, frozenset[str]]:
    return {row["prefix"]: frozenset(row["names"].split()) for row in table("published-names")}
