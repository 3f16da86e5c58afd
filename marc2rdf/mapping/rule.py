"""How a rule is declared."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from marc2rdf.errors import UsageError
from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.engine.dispatch import Fields
from marc2rdf.mapping.engine.plan import Rule
from marc2rdf.mapping.engine.provenance import Origin, confidence
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.text import join
from marc2rdf.record import INCLUDABLE, TITLE

__all__ = [
    "Fields",
    "Origin",
    "RuleFunction",
    "also_for",
    "confidence",
    "rule",
    "rule_for_all",
    "rules_in",
    "statement",
    "texts",
    "whole_text",
]

RuleFunction = Callable[[Any, Builder], object]
ForOne = TypeVar("ForOne", bound=Callable[[Field, Builder], object])
ForAll = TypeVar("ForAll", bound=Callable[[Fields, Builder], object])


def rule(
    tags: str,
    subfields: str = "",
    *,
    ignores: Mapping[str, str] | None = None,
    example: str = "",
    recurring: bool = False,
    dnb_only: bool = False,
    extend: bool = False,
    prefixes: Mapping[str, str] | None = None,
    kind: str = TITLE,
) -> Callable[[ForOne], ForOne]:
    """Make `function(field, out)` the rule for `tags`, separated by blanks, and declare the subfields that it reads.

    `extend` adds to the built-in rule, which is otherwise replaced. `prefixes` gives namespaces of one's own.
    `dnb_only` is for local fields, which mean something else in other libraries' records. `recurring` allows the engine
    to pass over a user's rule where it has that rule's result for the same field.

    A rule applies to titles, unless `kind` is "authority" or "holdings". Among authority records, `dnb_only` means
    those of the GND.
    """
    return _declaring(tags, subfields, ignores, example, dnb_only, False, extend, recurring, prefixes, kind)


def rule_for_all(
    tags: str,
    subfields: str = "",
    *,
    ignores: Mapping[str, str] | None = None,
    example: str = "",
    dnb_only: bool = False,
    extend: bool = False,
    prefixes: Mapping[str, str] | None = None,
    kind: str = TITLE,
) -> Callable[[ForAll], ForAll]:
    """Like `rule`, but `function(fields, out)` is called once for a record, with all its fields of these tags."""
    return _declaring(tags, subfields, ignores, example, dnb_only, True, extend, False, prefixes, kind)


def _declaring(
    tags: str,
    subfields: str,
    ignores: Mapping[str, str] | None,
    example: str,
    dnb_only: bool,
    for_all: bool,
    extend: bool,
    pure: bool,
    prefixes: Mapping[str, str] | None,
    kind: str,
) -> Callable[[Any], Any]:
    names = tuple(tags.split()) if isinstance(tags, str) else ()
    if not names or any(len(tag) != 3 or (tag[0].isdigit() and tag[2] in "Xx") for tag in names):
        raise UsageError(f'A rule needs each of its tags in full, as in @rule("590 591", "a"), not {tags!r}.')
    if kind not in (TITLE, *INCLUDABLE):
        raise UsageError(f"A rule is for records of the kind {TITLE}, {' or '.join(INCLUDABLE)}, not {kind!r}.")

    def declare(function: RuleFunction) -> RuleFunction:
        # The function stays what it is, so that it can be pickled for workers.
        declared = Rule(
            function,
            names,
            subfields,
            ignores or {},
            example,
            dnb_only,
            for_all,
            extend,
            pure,
            prefixes or {},
            Builder,
            kind,
        )
        vars(function).setdefault("marc2rdf_rules", []).append(declared)
        return function

    return declare


def also_for(
    kind: str, function: RuleFunction, example: str = "", ignores: Mapping[str, str] | None = None
) -> RuleFunction:
    """A table row: a rule for titles holds for another kind of record too. `ignores` adds to its own."""

    def borrowed(given: Any, out: Builder) -> object:
        return function(given, out)

    borrowed.__doc__ = function.__doc__
    vars(borrowed)["marc2rdf_rules"] = [
        replace(
            each,
            function=borrowed,
            kind=kind,
            example=example or each.example,
            ignores={**each.ignores, **(ignores or {})},
        )
        for each in rules_in([function])
    ]
    return borrowed


def rules_in(values: Iterable[object]) -> list[Rule]:
    """The rules among a module's values, and in its lists."""
    found: list[Rule] = []
    for value in values:
        for candidate in value if isinstance(value, list) else [value]:
            if callable(candidate):
                found += [
                    each for each in getattr(candidate, "__dict__", {}).get("marc2rdf_rules", ()) if each not in found
                ]
    return found


def texts(
    tags: str, predicates: Mapping[str, str], example: str, ignores: Mapping[str, str] | None = None
) -> RuleFunction:
    """A table row: each subfield is text under its own predicate."""

    def each_subfield(field: Field, out: Builder) -> None:
        for code, text in field.subfields:
            if code in predicates:
                out.text(predicates[code], text)

    each_subfield.__doc__ = ", ".join(f"`${code}` is `{name}`" for code, name in predicates.items()) + "."
    return rule(tags, "".join(predicates), ignores=ignores, example=example)(each_subfield)


def statement(
    tags: str,
    codes: str,
    predicate: str,
    example: str,
    ignores: Mapping[str, str] | None = None,
    separator: str = "; ",
    dnb_only: bool = False,
) -> RuleFunction:
    """A table row: the subfields together are one text."""

    def whole_field(field: Field, out: Builder) -> None:
        out.text(predicate, whole_text(field, codes, separator))
        for url in field.all("u") if field.get("u") else ():
            out.link("rdfs:seeAlso", url, otherwise=predicate)

    whole_field.__doc__ = f"One text under `{predicate}`. `$u` is `rdfs:seeAlso`."
    return rule(tags, codes + "u3", ignores=ignores, example=example, dnb_only=dnb_only)(whole_field)


def whole_text(field: Field, codes: str, separator: str = "; ") -> str:
    """The subfields joined, after the part of the resource that `$3` limits them to."""
    text = join(field.all(codes), separator)
    return join([field.get("3"), text], ": ") if field.get("3") else text
