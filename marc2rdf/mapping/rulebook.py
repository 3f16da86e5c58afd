"""All the rules of a run: the built-in ones, and the user's over them."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from importlib import import_module
from types import ModuleType

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.engine.plan import Plan, Rule
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.rule import RuleFunction, rules_in
from marc2rdf.mapping.rules import TOPICS, ignored
from marc2rdf.mapping.user_rules import UserRules, loaded
from marc2rdf.record import AUTHORITY, HOLDINGS, TITLE

#: The linkage and the field link are read before any rule is called.
_ALWAYS_READ = "68"
#: Fields without a rule of their own: read with 001, with the leader, and by the rule that `$6` names.
READ_WITH_OTHERS = ("003", "007", "880")


@cache
def built_in(include: tuple[str, ...] = ()) -> dict[str, list[Rule]]:
    """By topic, which is the name of their module. Those for other kinds of record are imported only if included."""
    topics = [*TOPICS, *(f"{kind}.{topic}" for kind in include for topic in module_of(kind).TOPICS)]
    return {topic: rules_in(vars(module_of(topic)).values()) for topic in topics}


def module_of(topic: str) -> ModuleType:
    return import_module(f"marc2rdf.mapping.rules.{topic}")


def ignored_fields(kind: str, from_dnb: bool) -> Mapping[str, str]:
    """The reason for each field that is left out on purpose."""
    tables = ignored if kind == TITLE else module_of(f"{kind}.ignored")
    return {**tables.FIELDS, **(tables.DNB_FIELDS if from_dnb else {})}


class Rulebook:
    def __init__(self, user_rules: UserRules = (), include: tuple[str, ...] = (), base: str | None = None) -> None:
        ours = [
            replace(rule, pure=True, function=_discreet(rule.function) if _may_be_private(rule) else rule.function)
            for topic in built_in(include).values()
            for rule in topic
        ]
        theirs = loaded(user_rules)
        rules = [*ours, *theirs]
        if AUTHORITY in include:
            from marc2rdf.mapping.linking_builder import linking

            outputs = {output: linking(output, base) for output in {rule.output for rule in rules}}
            rules = [replace(rule, output=outputs[rule.output]) for rule in rules]
        self._plans = {
            (kind, from_dnb): Plan(rule for rule in rules if rule.kind == kind and (from_dnb or not rule.dnb_only))
            for kind in (TITLE, *include)
            for from_dnb in (False, True)
        }
        taken = {(rule.kind, tag) for rule in theirs if not rule.extend for tag in rule.tags}
        #: The tags whose built-in rule a user's has replaced.
        self.replaced = sorted(
            {field_name(rule.kind, tag) for rule in ours for tag in rule.tags if (rule.kind, tag) in taken}
        )
        #: The user's own prefixes.
        self.prefixes = {prefix: iri for rule in theirs for prefix, iri in rule.prefixes.items()}

    def plan(self, from_dnb: bool, kind: str = TITLE) -> Plan:
        return self._plans[kind, from_dnb]

    def status(self, tag: str, code: str, from_dnb: bool, kind: str = TITLE) -> str:
        """Whether a subfield, or with no code a field, is mapped, ignored or unmapped."""
        rules = self.plan(from_dnb, kind).rules_for(tag)
        if is_read_with_others(tag, kind):
            return "mapped"
        if not rules:
            return "ignored" if tag in ignored_fields(kind, from_dnb) else "unmapped"
        if code in _ALWAYS_READ or any(code in rule.subfields for rule in rules):
            return "mapped"
        left_out = [*(codes for rule in rules for codes in rule.ignores), *ignored.SUBFIELDS]
        return "ignored" if any(code in codes for codes in left_out) else "unmapped"


def is_read_with_others(tag: str, kind: str) -> bool:
    return tag in READ_WITH_OTHERS or (tag == "004" and kind == HOLDINGS)


def field_name(kind: str, tag: str) -> str:
    """`245` in a title, and `authority:100` in another kind of record."""
    return tag if kind == TITLE else f"{kind}:{tag}"


def _may_be_private(rule: Rule) -> bool:
    return rule.tags[0] in ignored.PRIVATE


def _discreet(function: RuleFunction) -> RuleFunction:
    def unless_private(field: Field, out: Builder) -> None:
        if field.indicator1 == "0":
            out.warn("private field", f"{field.tag} is left out, as its first indicator asks")
        else:
            function(field, out)

    return unless_private
