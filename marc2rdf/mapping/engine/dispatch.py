"""Sends the fields of one record to their rules."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar, overload

from marc2rdf.mapping.engine import provenance, scripts
from marc2rdf.mapping.engine.cache import HIT, LONGEST_FIELD, MISS, Cache, Shelf, Shelves
from marc2rdf.mapping.engine.draft import Draft
from marc2rdf.mapping.engine.plan import Rule
from marc2rdf.mapping.engine.scripts import Script
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.record_view import RecordView
from marc2rdf.record import SUBFIELD, RawField

Value = TypeVar("Value")
Function = Callable[[Field, Any], Any]

_SCRIPT_LINK = f"{SUBFIELD}6"
_FIELD_LINK = f"{SUBFIELD}8"


class Dispatch:
    """The rules at work on one record."""

    __slots__ = (
        "_alternates",
        "_cache",
        "_confidence",
        "_isbd",
        "_origins",
        "_outputs",
        "_warn",
        "draft",
        "failure",
        "fields",
        "record",
    )

    def __init__(
        self,
        record: RecordView,
        fields: list[RawField],
        isbd: bool,
        cache: Cache,
        draft: Draft,
        confidence: float | None,
    ) -> None:
        """Fields that 883 rates below `confidence` are left out."""
        self.record = record
        self._confidence = confidence
        self._isbd = isbd
        self._cache = cache
        self.draft = draft
        self._warn = draft.warn
        self._outputs = {output: output(draft) for output in cache.plan.outputs}
        self._alternates: scripts.Alternates | None = None
        self._origins = provenance.Origins()
        #: The fields as the rules get them, without the 880s that have a partner.
        self.fields = fields
        #: What a rule raised. No further rule is run for this record.
        self.failure: Exception | None = None

    def prepare(self) -> Shelves:
        """Settles `fields`, and gives the shelves that they go to."""
        self._cache.make_room()
        if "880" in self.record:
            self.fields, self._alternates = scripts.paired(self.fields, self._cache.plan.tags)
            self.record = scripts.ViewWithScripts(self.record, self._alternates)
        if self._confidence and "883" in self.record:
            self.fields = provenance.sure_enough(self.fields, self.record.all("883"), self._confidence)
        return self._cache.main

    def finish(self) -> None:
        """Runs the rules that extend others, and states origins. Raises what a rule raised."""
        if self.failure:
            raise self.failure
        for rule in self._cache.plan.extensions:
            own = [raw for raw in self.fields if raw[0] in rule.tags]
            if not rule.for_all:
                self.each(own, rule, rule.function)
            elif own:
                self.run_for_all(rule, own)
        self._origins.state(self.draft)
        if notices := self.draft.notices:
            notices[:] = dict.fromkeys(notices)  # a field may have been parsed more than once

    def each(self, fields: list[RawField], rule: Rule, function: Function) -> list[Any]:
        shelves, values = self._cache.shelves(rule, function), []
        for tag, data in fields:
            shelf = shelves[tag]
            if result := shelf.results.get(data):
                shelf.credit += HIT
                values.append(self.draft.repeat(result))
            else:
                values.append(self.apply(shelf, data))
        return values

    def apply(self, shelf: Shelf, data: str) -> Any:
        """Run the shelf's function for a field that the shelf does not have, and give what it returns."""
        if _FIELD_LINK in data or _SCRIPT_LINK in data or shelf.tag == "883":
            return self._linked(shelf, data)
        if shelf.credit > 0:
            return self._remembered(shelf, data, data)
        shelf.credit += MISS
        field = Field(shelf.tag, data, self._isbd, self._warn, self.record)
        return shelf.function(field, self._outputs[shelf.rule.output])

    def _remembered(self, shelf: Shelf, data: str, key: str) -> Any:
        """A result is kept if the function neither looked beyond its field nor warned."""
        draft, record, out = self.draft, self.record, self._outputs[shelf.rule.output]
        if shelf.credit <= 0:
            shelf.credit += MISS
            return shelf.function(Field(shelf.tag, data, self._isbd, self._warn, record), out)
        shelf.credit -= 1
        of_resource, of_record, nodes = len(draft.of_resource), len(draft.of_record), len(draft.nodes)
        looks, notices = record.looks, len(draft.notices)
        value = shelf.function(Field(shelf.tag, data, self._isbd, self._warn, record), out)
        if looks == record.looks and notices == len(draft.notices) and len(data) < LONGEST_FIELD:
            has_more = len(draft.nodes) > nodes or len(draft.of_record) > of_record
            rest = (draft.of_record[of_record:], draft.nodes[nodes:]) if has_more else None
            shelf.results[key] = draft.of_resource[of_resource:], rest, value
            self._cache.size += 1
        return value

    def _linked(self, shelf: Shelf, data: str) -> Any:
        """For a field that may have 880s, or that an 883 may speak of."""
        links, unlinked = provenance.split_links(data)
        # Link numbers differ from record to record, so a result is kept without them.
        key = f"{SUBFIELD}{unlinked}"
        of_resource = self.draft.of_resource
        start = len(of_resource)
        if self._alternates is not None and _SCRIPT_LINK in data:
            value = self._in_each_script(shelf, (shelf.tag, data), self._alternates.get((shelf.tag, data), []))
        elif result := shelf.results.get(key):
            shelf.credit += HIT
            value = self.draft.repeat(result)
        else:
            value = self._remembered(shelf, unlinked if shelf.rule.pure else data, key)
        self._origins.note(data, links, value, of_resource[start:])
        return value

    def _in_each_script(self, shelf: Shelf, raw: RawField, alternates: list[str]) -> Any:
        """A field and its 880s go through the same function, and share their nodes."""
        script, output = Script(raw[1]), shelf.rule.output
        value = shelf.function(self.parsed(raw), output(self.draft, script))
        for data in alternates:
            shelf.function(self.parsed((raw[0], data)), output(self.draft, Script(data).as_alternate(script)))
        return value

    def run_for_all(self, rule: Rule, fields: list[RawField]) -> None:
        group = Fields(self, rule, fields)
        rule.function(group, self._outputs[rule.output])
        if not self._alternates or group.scripts_are_done:
            return
        # A rule that read its fields without `each` is run once more, for their 880s.
        if others := [(raw[0], data) for raw in fields for data in self._alternates.get(raw, ())]:
            script = Script("".join(data for _, data in others)).as_alternate()
            rule.function(Fields(self, rule, others), rule.output(self.draft, script))

    def parsed(self, raw: RawField) -> Field:
        return Field(raw[0], raw[1], self._isbd, self._warn, self.record)


class Fields(Sequence[Field]):
    """What a `rule_for_all` gets: its fields, in record order."""

    __slots__ = ("_dispatch", "_fields", "_rule", "scripts_are_done")

    def __init__(self, dispatch: Dispatch, rule: Rule, fields: list[RawField]) -> None:
        self._dispatch = dispatch
        self._rule = rule
        self._fields = fields
        self.scripts_are_done = False

    @property
    def record(self) -> RecordView:
        """The whole record, to read."""
        return self._dispatch.record

    def each(self, function: Callable[[Field, Any], Value]) -> list[Value]:
        """Call `function(field, out)` for each field, as if it were that field's rule, and give what it returns."""
        self.scripts_are_done = True
        return self._dispatch.each(self._fields, self._rule, function)

    def at(self, positions: Sequence[int]) -> "Fields":
        """Some of the fields."""
        return Fields(self._dispatch, self._rule, [self._fields[position] for position in positions])

    def __len__(self) -> int:
        return len(self._fields)

    def __iter__(self) -> Iterator[Field]:
        return map(self._dispatch.parsed, self._fields)

    @overload
    def __getitem__(self, index: int) -> Field: ...
    @overload
    def __getitem__(self, index: slice) -> list[Field]: ...
    def __getitem__(self, index: int | slice) -> Field | list[Field]:
        return list(self)[index] if isinstance(index, slice) else self._dispatch.parsed(self._fields[index])
