"""The table of titles as a pandas DataFrame."""

from collections.abc import Iterable, Iterator
from typing import Any

from marc2rdf.errors import Error
from marc2rdf.mapping.mapper import Mapper
from marc2rdf.pipeline.work import Mapped
from marc2rdf.terms import Description
from marc2rdf.writers import spreadsheet


class PandasMissing(Error, ImportError):
    pass


def import_pandas(error: type[Error] = PandasMissing) -> Any:
    try:
        import pandas  # type: ignore[import-untyped,import-not-found,unused-ignore]
    except ImportError:
        raise error('to_dataframe needs pandas: pip install pandas, or install "marc2rdf[pandas]".') from None
    return pandas


def rows_of(descriptions: Iterable[Description]) -> Iterator[list[str]]:
    return filter(None, map(spreadsheet.row, descriptions))


def rows_task(records: Iterator[Mapped], mapper: Mapper) -> list[list[str]]:
    return list(rows_of(mapped.description for mapped in records))


def frame_of(rows: Iterable[list[str]]) -> Any:
    """Text is never missing, only empty, so that `frame.subjects.str.contains(...)` can select rows."""
    pandas = import_pandas()
    frame = pandas.DataFrame(list(rows), columns=list(spreadsheet.COLUMNS))
    frame["year"] = pandas.array([int(year) if year else None for year in frame["year"]], dtype="Int64")
    return frame
