"""Loading a user's rules, and keeping their faults from costing more than a record."""

import re
import sys
import traceback
from dataclasses import replace
from functools import partial
from types import ModuleType
from typing import Any, NamedTuple

from marc2rdf.errors import UsageError, reason
from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.checked_builder import checked_builder
from marc2rdf.mapping.engine.draft import Unmappable
from marc2rdf.mapping.engine.plan import Rule
from marc2rdf.mapping.iris import safe_iri
from marc2rdf.mapping.rule import RuleFunction, rules_in
from marc2rdf.terms import PREFIXES

_PREFIX = re.compile(r"[A-Za-z](?:[A-Za-z0-9_-]*[A-Za-z0-9])?")


class RuleFile(NamedTuple):
    """A user's rules as source text, which reaches workers on other machines too."""

    name: str
    source: bytes


UserRules = tuple[RuleFile | RuleFunction, ...]


def loaded(user_rules: UserRules) -> list[Rule]:
    rules = []
    for given in user_rules:
        found = rules_in(vars(_executed(given)).values() if isinstance(given, RuleFile) else [given])
        if not found:
            name = given.name if isinstance(given, RuleFile) else repr(given)
            raise UsageError(f"{name} has no rule: put @marc2rdf.rule(...) before each function.")
        rules += found
    output = checked_builder(_prefixes(rules))
    return [replace(rule, function=_contained(rule), output=output) for rule in rules]


def _executed(file: RuleFile) -> ModuleType:
    module = ModuleType("marc2rdf_user_rules")
    module.__file__ = file.name
    vars(module)["print"] = partial(print, file=sys.stderr)  # standard output may be carrying the RDF
    sys.modules[module.__name__] = module  # dataclasses look their module up there
    try:
        exec(compile(file.source, file.name, "exec"), vars(module))
    except (Exception, SystemExit) as error:
        raise UsageError(f"The rules in {file.name} cannot be loaded: {failure(error, file.name)}") from None
    return module


def _prefixes(rules: list[Rule]) -> dict[str, str]:
    """A prefix that one rule declares holds for all."""
    prefixes = dict(PREFIXES)
    for prefix, namespace in (item for rule in rules for item in rule.prefixes.items()):
        if not _PREFIX.fullmatch(str(prefix)) or safe_iri(str(namespace)) != namespace:
            example = '{"lib": "https://library.example/terms#"}'
            raise UsageError(f"A prefix is a name and an absolute IRI, as in {example}, not {prefix!r}: {namespace!r}.")
        if prefixes.setdefault(prefix, namespace) != namespace:
            raise UsageError(f"The prefix {prefix} already stands for {prefixes[prefix]}. Choose another.")
    return prefixes


def _contained(rule: Rule) -> RuleFunction:
    def contained(given: Any, out: Builder) -> None:
        try:
            rule.function(given, out)
        except Unmappable:
            raise
        except (Exception, SystemExit) as error:
            file_name = getattr(getattr(rule.function, "__code__", None), "co_filename", "")
            tag = (given[0] if rule.for_all else given).tag
            raise Unmappable(f"the rule for {tag} failed: {failure(error, file_name)}") from None

    return contained


def failure(error: BaseException, file_name: str) -> str:
    """An exception in a rule, with the line that its author has to look at."""
    lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == file_name]
    return f"{type(error).__name__}: {reason(error)}" + (f" ({file_name}, line {lines[-1]})" if lines else "")
