"""The rows of an answer, for Python."""

import html
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import chain, islice
from operator import itemgetter
from typing import Any, ClassVar

import rdflib

from marc2rdf.errors import QueryError
from marc2rdf.pipeline.dataframes import import_pandas
from marc2rdf.store.rdflib_terms import to_rdflib
from marc2rdf.terms import shorten

_ROWS_SHOWN = 20
_WIDEST_CELL = 60


class _Row(tuple[Any, ...]):
    __slots__ = ()
    _fields: ClassVar[tuple[str, ...]]

    def __getitem__(self, key: Any) -> Any:
        if isinstance(key, str) and key not in self._fields:
            raise KeyError(key)
        return super().__getitem__(self._fields.index(key) if isinstance(key, str) else key)

    def _asdict(self) -> dict[str, Any]:
        return dict(zip(self._fields, self, strict=True))

    def __reduce__(self) -> tuple[Any, ...]:
        return _row, (self._fields, tuple(self))


@lru_cache(maxsize=64)
def _row_type(variables: tuple[str, ...]) -> type:
    getters = {name: property(itemgetter(index)) for index, name in enumerate(variables) if name[0] != "_"}
    return type("Row", (_Row,), {"__slots__": (), "_fields": variables, **getters})


def _row(variables: tuple[str, ...], values: tuple[Any, ...]) -> Any:
    return _row_type(variables)(values)


class Rows:
    """The answer to a SELECT query. Each iteration streams it anew.

    A row is a tuple of rdflib terms, with None for what is unbound; `row.title` and `row["title"]` work too.
    """

    def __init__(self, variables: list[str], evaluate: Callable[[], Iterator[Any]]) -> None:
        self.variables = variables
        self._evaluate = evaluate
        #: `list()` asks for the length and then iterates. What was read ahead serves the next iteration.
        self._ahead: list[Any] = []
        self._rest: Iterator[Any] | None = None

    def _first(self, count: int | None) -> list[Any]:
        if self._rest is None:
            row = _row_type(tuple(self.variables))
            self._rest = (row(map(to_rdflib, solution)) for solution in self._evaluate())
        try:
            self._ahead += islice(self._rest, None if count is None else max(0, count - len(self._ahead)))
        except BaseException:
            self._ahead, self._rest = [], None
            raise
        return self._ahead[:count]

    def __iter__(self) -> Iterator[Any]:
        self._first(0)
        rows = chain(self._ahead, self._rest or ())
        self._ahead, self._rest = [], None
        yield from rows

    def __len__(self) -> int:
        return len(self._first(None))

    def __bool__(self) -> bool:
        return bool(self._first(1))

    def _preview(self) -> tuple[list[list[str]], str]:
        rows = self._first(_ROWS_SHOWN + 1)
        count = f"{len(rows)} row{'s' * (len(rows) != 1)}"
        if len(rows) > _ROWS_SHOWN:
            count = f"The first {_ROWS_SHOWN} rows; len() counts them all"
        return [list(map(_cell, row)) for row in rows[:_ROWS_SHOWN]], count

    def __repr__(self) -> str:
        rows, count = self._preview()
        lines = [self.variables, *([_on_one_line(cell) for cell in row] for row in rows)]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        return "".join("  ".join(map(str.ljust, line, widths)).rstrip() + "\n" for line in lines) + f"[{count}]"

    def _repr_html_(self) -> str:
        def line(tag: str, cells: list[str]) -> str:
            return "<tr>" + "".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in cells) + "</tr>"

        rows, count = self._preview()
        body = "".join(line("td", row) for row in rows)
        # The class keeps MathJax from reading a title's $ signs as a formula.
        return (
            f'<table class="tex2jax_ignore mathjax_ignore"><thead>{line("th", self.variables)}</thead>'
            f"<tbody>{body}</tbody></table><p>{count}</p>"
        )

    def to_dataframe(self) -> Any:
        """As a pandas DataFrame of Python values: numbers, dates and strings."""
        pandas = import_pandas(QueryError)
        rows = [tuple(map(_python_value, row)) for row in self]
        frame = pandas.DataFrame(rows, columns=self.variables)
        # A missing value would turn a column of years into floats.
        columns = zip(self.variables, zip(*rows, strict=True), strict=False)
        return frame.astype({name: "Int64" for name, column in columns if set(map(type, column)) == {int, type(None)}})


def _cell(term: Any) -> str:
    return shorten(str(term)).strip("<>") if isinstance(term, rdflib.URIRef) else "" if term is None else str(term)


def _on_one_line(cell: str) -> str:
    text = "".join(each if each.isprintable() else " " for each in cell)
    return text if len(text) <= _WIDEST_CELL else text[: _WIDEST_CELL - 1] + "…"


def _python_value(term: Any) -> Any:
    if isinstance(term, rdflib.Literal):
        if term.datatype == rdflib.XSD.gYear and term.isdigit():
            return int(str(term))
        value = term.toPython()
        if term.datatype == rdflib.XSD.decimal and not term.ill_typed:
            return float(value)
        return str(value) if isinstance(value, str) else value
    return None if term is None else str(term)
