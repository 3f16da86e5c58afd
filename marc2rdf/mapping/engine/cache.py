"""What a function made of a field, kept for the next record that has the same field."""

from collections.abc import Callable
from math import inf
from typing import Any

from marc2rdf.mapping.engine.draft import Result
from marc2rdf.mapping.engine.plan import Plan, Rule

#: So that memory stays flat, a full cache starts afresh.
SIZE = 10_000
LONGEST_FIELD = 400
#: A shelf counts in results that it may still store. A hit earns part of one, and a miss a little, so that a shelf
#: whose fields begin to recur finds that out.
FIRST_CREDIT, HIT, MISS = 100.0, 0.4, 0.01


class Shelf:
    """The results of one function for one tag, by the field's content.

    Titles and numbers hardly recur, so their shelves soon run out of credit and cost no more time or room.
    """

    __slots__ = ("credit", "function", "position", "results", "rule", "tag")

    def __init__(self, rule: Rule, function: Callable[..., Any], tag: str) -> None:
        self.tag = tag
        #: Rules run in the order of their tags.
        self.position = "" if tag == "LDR" else tag
        self.rule = rule
        self.function = function
        self.results: dict[str, Result] = {}
        self.credit = FIRST_CREDIT if rule.pure else -inf


#: By tag.
Shelves = dict[str, Shelf]


class Cache:
    """Results for the records of one plan that have ISBD punctuation, or for those that have none."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        # The fields of a rule for all are gathered at one shelf, which keeps nothing.
        gathering = {rule: Shelf(rule, rule.function, rule.tags[0]) for rule in plan.by_tag.values() if rule.for_all}
        self.main = {tag: gathering.get(rule) or Shelf(rule, rule.function, tag) for tag, rule in plan.by_tag.items()}
        self._others: dict[tuple[Rule, Callable[..., Any]], Shelves] = {}
        self.size = 0

    def shelves(self, rule: Rule, function: Callable[..., Any]) -> Shelves:
        """For a function that is not the main rule of its tags."""
        if (shelves := self._others.get((rule, function))) is None:
            shelves = {tag: Shelf(rule, function, tag) for tag in rule.tags}
            if rule.pure:  # a user's rule may make a new function for each record
                self._others[rule, function] = shelves
        return shelves

    def make_room(self) -> None:
        if self.size >= SIZE:
            self.size = 0
            for shelves in self.main, *self._others.values():
                for shelf in shelves.values():
                    shelf.results = {}
