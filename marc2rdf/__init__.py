"""MARC 21 bibliographic records as linked data. The names in `__all__` are the whole public interface."""

from importlib import import_module
from typing import TYPE_CHECKING

from marc2rdf.errors import (
    DataLossWarning,
    DefaultBaseWarning,
    EmptyAnswerWarning,
    Error,
    InputError,
    OutputError,
    QueryError,
    RemoteError,
    StoreError,
    UsageError,
)
from marc2rdf.release import __version__

if TYPE_CHECKING:
    from marc2rdf.mapping.builder import Builder
    from marc2rdf.mapping.field import Field
    from marc2rdf.mapping.rule import Fields, rule, rule_for_all
    from marc2rdf.pipeline.convert import convert, to_graph, triples
    from marc2rdf.pipeline.report import report
    from marc2rdf.pipeline.summary import Problem, Summary
    from marc2rdf.remote.fetch import fetch
    from marc2rdf.remote.push import PushSummary, push
    from marc2rdf.remote.sync import sync
    from marc2rdf.store.dataframe import to_dataframe
    from marc2rdf.store.loader import LoadSummary
    from marc2rdf.store.results import Rows
    from marc2rdf.store.search.index import Hit
    from marc2rdf.store.store import Store

__all__ = [
    "Builder",
    "DataLossWarning",
    "DefaultBaseWarning",
    "EmptyAnswerWarning",
    "Error",
    "Field",
    "Fields",
    "Hit",
    "InputError",
    "LoadSummary",
    "OutputError",
    "Problem",
    "PushSummary",
    "QueryError",
    "RemoteError",
    "Rows",
    "Store",
    "StoreError",
    "Summary",
    "UsageError",
    "__version__",
    "convert",
    "fetch",
    "push",
    "report",
    "rule",
    "rule_for_all",
    "sync",
    "to_dataframe",
    "to_graph",
    "triples",
]

# Imported on first use, so that a command starts with only what it needs.
_MODULES = {
    "Builder": "mapping.builder",
    "Field": "mapping.field",
    "Fields": "mapping.rule",
    "rule_for_all": "mapping.rule",
    "rule": "mapping.rule",
    "convert": "pipeline.convert",
    "to_graph": "pipeline.convert",
    "triples": "pipeline.convert",
    "report": "pipeline.report",
    "Problem": "pipeline.summary",
    "Summary": "pipeline.summary",
    "LoadSummary": "store.loader",
    "to_dataframe": "store.dataframe",
    "Rows": "store.results",
    "Hit": "store.search.index",
    "Store": "store.store",
    "fetch": "remote.fetch",
    "push": "remote.push",
    "PushSummary": "remote.push",
    "sync": "remote.sync",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)

    def __dir__() -> list[str]:
        return __all__
