"""All the rules of a run: the built-in ones, and the user's over them."""

from dataclasses import replace
from functools import cache
from importlib import import_module

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.engine.draft import Unmappable as RuleFailed
from marc2rdf.mapping.engine.plan import Plan, Rule
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.rule import RuleFunction, rules_in
from marc2rdf.mapping.rules import TOPICS, ignored
from marc2rdf.mapping.user_rules import RuleFile, UserRules, loaded

__all__ = ["RuleFailed", "RuleFile", "Rulebook", "UserRules", "built_in"]

#: The linkage and the field link are read before any rule is called.
_ALWAYS_READ = "68"
#: Fields without a rule of their own: read with 001, with the leader, and by the rule that `$6` names.
READ_WITH_OTHERS = ("003", "007", "880")


@cache
def built_in() -> dict[str, list[Rule]]:
    """By topic, which is the name of their module."""
    return {topic: rules_in(vars(import_module(f"marc2rdf.mapping.rules.{topic}")).values()) for topic in TOPICS}


class Rulebook:
    def __init__(self, user_rules: UserRules = ()) -> None:
        ours = [
            replace(rule, pure=True, function=_discreet(rule.function) if _may_be_private(rule) else rule.function)
            for topic in built_in().values()
            for rule in topic
        ]
        theirs = loaded(user_rules)
        self._for_dnb = Plan([*ours, *theirs])
        self._for_others = Plan(rule for rule in (*ours, *theirs) if not rule.dnb_only)
        taken = {tag for rule in theirs if not rule.extend for tag in rule.tags}
        #: The tags whose built-in rule a user's has replaced.
        self.replaced = sorted({tag for rule in ours for tag in rule.tags} & taken)
        #: The user's own prefixes.
        self.prefixes = {prefix: iri for rule in theirs for prefix, iri in rule.prefixes.items()}

    def plan(self, from_dnb: bool) -> Plan:
        return self._for_dnb if from_dnb else self._for_others

    def status(self, tag: str, code: str, from_dnb: bool) -> str:
        """Whether a subfield, or with no code a field, is mapped, ignored or unmapped."""
        rules = self.plan(from_dnb).rules_for(tag)
        if tag in READ_WITH_OTHERS:
            return "mapped"
        if not rules:
            return "ignored" if tag in ignored.FIELDS or (from_dnb and tag in ignored.DNB_FIELDS) else "unmapped"
        if code in _ALWAYS_READ or any(code in rule.subfields for rule in rules):
            return "mapped"
        left_out = [*(codes for rule in rules for codes in rule.ignores), *ignored.SUBFIELDS]
        return "ignored" if any(code in codes for codes in left_out) else "unmapped"


def _may_be_private(rule: Rule) -> bool:
    return rule.tags[0] in ignored.PRIVATE


def _discreet(function: RuleFunction) -> RuleFunction:
    def unless_private(field: Field, out: Builder) -> None:
        if field.indicator1 == "0":
            out.warn("private field", f"{field.tag} is left out, as its first indicator asks")
        else:
            function(field, out)

    return unless_private
