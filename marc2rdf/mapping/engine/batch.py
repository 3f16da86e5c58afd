"""Runs the rules for several records, tag by tag. A record's triples do not depend on what it is run with.

The processor runs one rule many times in a row faster than many rules in turn: a conversion is an eighth quicker.
"""

from collections import defaultdict
from operator import attrgetter

from marc2rdf.mapping.engine.cache import HIT, Shelf
from marc2rdf.mapping.engine.dispatch import Dispatch
from marc2rdf.record import RawField

#: The contents of the fields that go to one rule, and the dispatch of each one's record. As a list of pairs it would
#: lie scattered in memory.
Column = tuple[list[str], list[Dispatch]]
#: The fields that go to one rule for all, by record.
Groups = dict[Dispatch, list[RawField]]


class Batch:
    def __init__(self) -> None:
        self._columns: defaultdict[Shelf, Column] = defaultdict(lambda: ([], []))
        self._groups: defaultdict[Shelf, Groups] = defaultdict(dict)

    def add(self, dispatch: Dispatch) -> None:
        try:
            shelves = dispatch.prepare()
        except Exception as error:
            dispatch.failure = error
            return
        for raw in dispatch.fields:
            if not (shelf := shelves.get(raw[0])):
                continue
            if shelf.rule.for_all:
                self._groups[shelf].setdefault(dispatch, []).append(raw)
            else:
                contents, dispatches = self._columns[shelf]
                contents.append(raw[1])
                dispatches.append(dispatch)

    def run(self) -> None:
        for shelf in sorted([*self._columns, *self._groups], key=attrgetter("position")):
            if shelf.rule.for_all:
                _run_groups(shelf, self._groups.pop(shelf))
            else:
                _run_column(shelf, self._columns.pop(shelf))


def _run_groups(shelf: Shelf, groups: Groups) -> None:
    for dispatch, fields in groups.items():
        try:
            if not dispatch.failure:
                dispatch.run_for_all(shelf.rule, fields)
        except Exception as error:
            dispatch.failure = error


def _run_column(shelf: Shelf, column: Column) -> None:
    known = shelf.results.get
    for data, dispatch in zip(*column, strict=True):
        if result := known(data):
            shelf.credit += HIT
            dispatch.draft.repeat(result)
        elif not dispatch.failure:
            try:
                dispatch.apply(shelf, data)
            except Exception as error:
                dispatch.failure = error
