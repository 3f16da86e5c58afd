"""How a rule is declared."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

from marc2rdf.errors import UsageError
from marc2rdf.mapping.engine.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.text import join

RuleFunction = Callable[[Field, Builder], None]


@dataclass(frozen=True, slots=True)
class Rule:
    function: RuleFunction
    tags: tuple[str, ...]
    subfields: str
    #: The reason for each group of subfields that is left out on purpose.
    ignores: Mapping[str, str]
    example: str
    recurring: bool
    dnb_only: bool


def rule(
    tags: str,
    subfields: str = "",
    *,
    ignores: Mapping[str, str] | None = None,
    example: str = "",
    recurring: bool = False,
    dnb_only: bool = False,
) -> Callable[[RuleFunction], RuleFunction]:
    """Make a function the rule for `tags`, separated by blanks, and declare the subfield codes that it reads.

    `recurring` promises that the result depends on the field alone, so that it can be reused when another record has
    the same field. `dnb_only` is for local fields, which mean something else in other libraries' records.
    """
    names = tuple(tags.split()) if isinstance(tags, str) else ()
    if not names or any(len(tag) != 3 or (tag[0].isdigit() and tag[2] in "Xx") for tag in names):
        raise UsageError(f'A rule needs each of its tags in full, as in @rule("590 591", "a"), not {tags!r}.')

    def declare(function: RuleFunction) -> RuleFunction:
        # The function stays what it is, so that it can be pickled for workers.
        declared = Rule(function, names, subfields, ignores or {}, example, recurring, dnb_only)
        vars(function).setdefault("marc2rdf_rules", []).append(declared)
        return function

    return declare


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
