"""Which rules a field goes to."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from marc2rdf.mapping.engine.output import Output
from marc2rdf.record import TITLE


@dataclass(frozen=True, slots=True, eq=False)
class Rule:
    function: Callable[[Any, Any], Any]
    tags: tuple[str, ...]
    subfields: str
    #: The reason for each group of subfields that is left out on purpose.
    ignores: Mapping[str, str]
    example: str
    dnb_only: bool
    #: Whether it gets all its fields at once.
    for_all: bool
    #: Whether it adds to the rule that its tags have, instead of replacing that.
    extend: bool
    #: Whether it only reads and writes. A user's rule may also count, print or look something up.
    pure: bool
    prefixes: Mapping[str, str]
    #: The class of its `out`.
    output: type[Output]
    #: The kind of record that it is for.
    kind: str = TITLE


class Plan:
    """Later rules replace or extend earlier ones, tag by tag."""

    def __init__(self, rules: Iterable[Rule]) -> None:
        self.by_tag: dict[str, Rule] = {}
        extensions: list[Rule] = []
        for rule in rules:
            if rule.extend:
                extensions.append(rule)
            else:
                self.by_tag |= dict.fromkeys(rule.tags, rule)
        self.extensions = extensions
        self.tags = {*self.by_tag, *(tag for rule in extensions for tag in rule.tags)}
        self.outputs = {rule.output for rule in (*self.by_tag.values(), *extensions)}

    def rules_for(self, tag: str) -> list[Rule]:
        return [rule for rule in (self.by_tag.get(tag), *self.extensions) if rule and tag in rule.tags]
