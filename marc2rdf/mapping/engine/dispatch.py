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
    __slots__ = ("_alternates", "_cache", "_draft", "_isbd", "_origins", "_outputs", "record")

    def __init__(self, record: RecordView, isbd: bool, cache: Cache, draft: Draft) -> None:
        self.record = record
        self._isbd = isbd
        self._cache = cache
        self._draft = draft
        self._outputs = {output: output(draft) for output in cache.plan.outputs}
        self._alternates: scripts.Alternates | None = None
        self._origins = provenance.Origins()

    def run(self, fields: list[RawField], minimum_confidence: float | None) -> list[RawField]:
        """Returns the fields as the rules had them, without the 880s that have a partner."""
        plan, notices = self._cache.plan, self._draft.notices
        self._cache.make_room()
        if "880" in self.record:
            fields, self._alternates = scripts.paired(fields, plan.tags)
            self.record = scripts.ViewWithScripts(self.record, self._alternates)
        if minimum_confidence and "883" in self.record:
            fields = provenance.sure_enough(fields, self.record.all("883"), minimum_confidence)
        self._apply(fields, self._cache.main, [])
        for rule in plan.extensions:
            own = [raw for raw in fields if raw[0] in rule.tags]
            if not rule.for_all:
                self.each(own, rule, rule.function)
            elif own:
                self._run_for_all(rule, own)
        self._origins.state(self._draft)
        if notices:
            notices[:] = dict.fromkeys(notices)  # a field may have been parsed more than once
        return fields

    def each(self, fields: list[RawField], rule: Rule, function: Function) -> list[Any]:
        return self._apply(fields, self._cache.shelves(rule, function), None)

    def _apply(self, fields: list[RawField], shelves: Shelves, started: list[Rule] | None) -> list[Any]:
        """What each field's function returns. Unless `started` is None, a rule for all runs at its first field."""
        draft, isbd, record = self._draft, self._isbd, self.record
        values, warn = [], draft.warn
        for tag, data in fields:
            if tag not in shelves:
                continue
            shelf = shelves[tag]
            if data in shelf.results:
                value = self._reused(shelf, data)
            elif shelf.rule.for_all and started is not None:
                if shelf.rule not in started:
                    started.append(shelf.rule)
                    self._run_for_all(shelf.rule, self._cache.plan.fields_of(shelf.rule, fields))
                continue
            elif _FIELD_LINK in data or _SCRIPT_LINK in data or tag == "883":
                value = self._linked(shelf, tag, data)
            elif shelf.credit > 0:
                value = self._remembered(shelf, tag, data, data)
            else:
                shelf.credit += MISS
                value = shelf.function(Field(tag, data, isbd, warn, record), self._outputs[shelf.rule.output])
            values.append(value)
        return values

    def _reused(self, shelf: Shelf, key: str) -> Any:
        of_resource, rest, value = shelf.results[key]
        shelf.credit += HIT
        draft = self._draft
        draft.of_resource += of_resource
        if rest:
            draft.of_record += rest[0]
            draft.nodes += rest[1]
        return value

    def _remembered(self, shelf: Shelf, tag: str, data: str, key: str) -> Any:
        """A result is kept if the function neither looked beyond its field nor warned."""
        draft, record = self._draft, self.record
        of_resource, of_record, nodes = len(draft.of_resource), len(draft.of_record), len(draft.nodes)
        looks, notices = record.looks, len(draft.notices)
        value = shelf.function(Field(tag, data, self._isbd, draft.warn, record), self._outputs[shelf.rule.output])
        if shelf.credit <= 0:
            shelf.credit += MISS
            return value
        shelf.credit -= 1
        if looks == record.looks and notices == len(draft.notices) and len(data) < LONGEST_FIELD:
            rest = draft.of_record[of_record:], draft.nodes[nodes:]
            shelf.results[key] = draft.of_resource[of_resource:], rest if any(rest) else None, value
            self._cache.size += 1
        return value

    def _linked(self, shelf: Shelf, tag: str, data: str) -> Any:
        """For a field that may have 880s, or that an 883 may speak of."""
        links, unlinked = provenance.split_links(data)
        # Link numbers differ from record to record, so a result is kept without them.
        key = f"{SUBFIELD}{unlinked}"
        of_resource = self._draft.of_resource
        start = len(of_resource)
        if self._alternates is not None and _SCRIPT_LINK in data:
            value = self._in_each_script(shelf, (tag, data), self._alternates.get((tag, data), []))
        elif key in shelf.results:
            value = self._reused(shelf, key)
        else:
            value = self._remembered(shelf, tag, unlinked if shelf.rule.pure else data, key)
        self._origins.note(data, links, value, of_resource[start:])
        return value

    def _in_each_script(self, shelf: Shelf, raw: RawField, alternates: list[str]) -> Any:
        """A field and its 880s go through the same function, and share their nodes."""
        script, output = Script(raw[1]), shelf.rule.output
        value = shelf.function(self.parsed(raw), output(self._draft, script))
        for data in alternates:
            shelf.function(self.parsed((raw[0], data)), output(self._draft, Script(data).as_alternate(script)))
        return value

    def _run_for_all(self, rule: Rule, fields: list[RawField]) -> None:
        group = Fields(self, rule, fields)
        rule.function(group, self._outputs[rule.output])
        if not self._alternates or group.scripts_are_done:
            return
        # A rule that read its fields without `each` is run once more, for their 880s.
        if others := [(raw[0], data) for raw in fields for data in self._alternates.get(raw, ())]:
            script = Script("".join(data for _, data in others)).as_alternate()
            rule.function(Fields(self, rule, others), rule.output(self._draft, script))

    def parsed(self, raw: RawField) -> Field:
        return Field(raw[0], raw[1], self._isbd, self._draft.warn, self.record)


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
