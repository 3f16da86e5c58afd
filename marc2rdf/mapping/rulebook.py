"""All the rules of a run: the built-in ones, and the user's over them."""

import re
import sys
import traceback
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache, partial
from importlib import import_module
from types import ModuleType
from typing import NamedTuple

from marc2rdf.errors import UsageError, reason
from marc2rdf.mapping.engine.builder import Builder
from marc2rdf.mapping.engine.rule import Rule, RuleFunction, rules_in
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.iris import safe_iri
from marc2rdf.mapping.rules import TOPICS, ignored
from marc2rdf.mapping.text import tidy
from marc2rdf.terms import PREFIXES, SELF, Statement, expand, shorten, split_literal

#: The linkage and the field link are read before any rule is called.
_ALWAYS_READ = "68"
#: Fields without a rule of their own: read with 001, with the leader, and by the rule that `$6` names.
READ_WITH_OTHERS = ("003", "007", "880")
_XML_NAME_AT_END = re.compile(r"[A-Za-z_][\w.-]*\Z")


class RuleFile(NamedTuple):
    """A user's rules as source text, which reaches workers on other machines too."""

    name: str
    source: bytes


UserRules = tuple[RuleFile | RuleFunction, ...]


@cache
def built_in() -> dict[str, list[Rule]]:
    """By topic, which is the name of their module."""
    return {topic: rules_in(vars(import_module(f"marc2rdf.mapping.rules.{topic}")).values()) for topic in TOPICS}


class Rulebook:
    def __init__(self, user_rules: UserRules = ()) -> None:
        rules = [rule for topic in built_in().values() for rule in topic]
        rules = [
            replace(rule, function=_discreet(rule.function)) if rule.tags[0] in ignored.PRIVATE else rule
            for rule in rules
        ]
        rules += [replace(rule, function=_checked(rule.function)) for rule in _loaded(user_rules)]
        self._for_dnb = {tag: rule for rule in rules for tag in rule.tags}
        self._for_others = {tag: rule for rule in rules if not rule.dnb_only for tag in rule.tags}

    def by_tag(self, from_dnb: bool) -> dict[str, Rule]:
        return self._for_dnb if from_dnb else self._for_others

    def status(self, tag: str, code: str, from_dnb: bool) -> str:
        """Whether a subfield, or with no code a field, is mapped, ignored or unmapped."""
        rule = self.by_tag(from_dnb).get(tag)
        if tag in READ_WITH_OTHERS:
            return "mapped"
        if not rule:
            return "ignored" if tag in ignored.FIELDS or (from_dnb and tag in ignored.DNB_FIELDS) else "unmapped"
        if code in rule.subfields or code in _ALWAYS_READ:
            return "mapped"
        return "ignored" if any(code in codes for codes in (*rule.ignores, *ignored.SUBFIELDS)) else "unmapped"


def _discreet(function: RuleFunction) -> RuleFunction:
    def unless_private(field: Field, out: Builder) -> None:
        if field.indicator1 == "0":
            out.warn("private field", f"{field.tag} is left out, as its first indicator asks")
        else:
            function(field, out)

    return unless_private


def _loaded(user_rules: Iterable[RuleFile | RuleFunction]) -> list[Rule]:
    rules = []
    for given in user_rules:
        found = rules_in(vars(_executed(given)).values() if isinstance(given, RuleFile) else [given])
        if not found:
            name = given.name if isinstance(given, RuleFile) else repr(given)
            raise UsageError(f"{name} has no rule: put @marc2rdf.rule(...) before each function.")
        rules += found
    return rules


def _executed(file: RuleFile) -> ModuleType:
    module = ModuleType("marc2rdf_user_rules")
    module.__file__ = file.name
    vars(module)["print"] = partial(print, file=sys.stderr)  # standard output may be carrying the RDF
    sys.modules[module.__name__] = module  # dataclasses look their module up there
    try:
        exec(compile(file.source, file.name, "exec"), vars(module))
    except Exception as error:
        raise UsageError(f"The rules in {file.name} cannot be loaded: {failure(error, file.name)}") from None
    return module


def failure(error: Exception, file_name: str) -> str:
    """An exception in a rule, with the line that its author has to look at."""
    lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == file_name]
    return f"{type(error).__name__}: {reason(error)}" + (f" ({file_name}, line {lines[-1]})" if lines else "")


class RuleFailed(Exception):
    """A rule raised an exception; that costs its record alone."""


def _checked(function: RuleFunction) -> Callable[[Field, Builder], None]:
    """Built-in rules hand over only clean text and known names. A user's rule is held to the same."""

    def checked(field: Field, out: Builder) -> None:
        of_resource, of_record, nodes = len(out.of_resource), len(out.of_record), len(out.nodes)
        try:
            function(field, out)
            out.of_resource[of_resource:] = _sound(out.of_resource[of_resource:])
            out.of_record[of_record:] = _sound(out.of_record[of_record:])
            sound = ((_sound_node(node), _sound(statements)) for node, statements in out.nodes[nodes:])
            out.nodes[nodes:] = [(node, statements) for node, statements in sound if statements]
        except Exception as error:
            file_name = getattr(getattr(function, "__code__", None), "co_filename", "")
            raise RuleFailed(f"the rule for {field.tag} failed: {failure(error, file_name)}") from None

    return checked


def _sound(statements: Iterable[Statement]) -> list[Statement]:
    sound = []
    for name, value in statements:
        predicate = _sound_node(name)
        if not _XML_NAME_AT_END.search(expand(predicate)):
            raise ValueError(f"the predicate {name!r} has to end in a name")
        if value[0] != '"':
            sound.append((predicate, _sound_node(value)))
            continue
        text, language, datatype = split_literal(value)
        if text := tidy(text):
            sound.append(
                (predicate, f'"{text}"' + (language and f"@{language}") + (datatype and f"^^{_sound_node(datatype)}"))
            )
    return sound


def _sound_node(name: str) -> str:
    iri = expand(name) if name[0] == "<" or name.partition(":")[0] in PREFIXES else name
    testable = iri.replace(SELF, "urn:x:y", 1) if iri[:1] == SELF else iri
    if safe_iri(testable) != testable:
        raise ValueError(f"{name.replace(SELF, '')!r} is neither a name with a known prefix nor a full IRI")
    return shorten(iri)
