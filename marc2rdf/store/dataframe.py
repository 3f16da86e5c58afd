"""The table of titles for Python, from MARC or from a store."""

import os
from contextlib import closing
from itertools import chain
from pathlib import Path
from typing import Any, Unpack

from marc2rdf.errors import UsageError
from marc2rdf.paths import with_home
from marc2rdf.pipeline.convert import warn_of_problems
from marc2rdf.pipeline.dataframes import frame_of, rows_of, rows_task
from marc2rdf.pipeline.options import ReadOptions, checked
from marc2rdf.pipeline.run import Run
from marc2rdf.readers.sources import Source
from marc2rdf.store.manifest import is_store
from marc2rdf.store.store import Store, home_of
from marc2rdf.store.title_reader import titles


def to_dataframe(source: "Source | Store", **options: Unpack[ReadOptions]) -> Any:
    """A pandas DataFrame with a row for each title, as `--to csv` writes it. Rejections give a DataLossWarning."""
    if isinstance(source, str | os.PathLike) and is_store(Path(with_home(source))):
        with Store(source, create=False) as store:
            return to_dataframe(store, **options)
    if isinstance(source, Store):
        if options:
            raise UsageError(f"{min(options)} has no effect on a store; it applies when records are loaded.")
        snapshot = home_of(source).snapshot()
        return frame_of(rows_of(titles(snapshot.graph)))
    run = Run(source, checked(options), rows_task)
    with closing(run.products()) as products:
        frame = frame_of(chain.from_iterable(products))
    warn_of_problems(run.summary)
    return frame
