"""The local graph, as callers see it."""

import os
from collections.abc import Iterator, Mapping
from itertools import chain
from pathlib import Path
from typing import Any, Self, Unpack

from pyoxigraph import QueryBoolean, QuerySolutions

from marc2rdf.errors import StoreError, reason
from marc2rdf.pipeline.options import ReadOptions, Target, checked
from marc2rdf.pipeline.serialise import serialiser_for
from marc2rdf.pipeline.summary import Problem
from marc2rdf.readers.sources import Input, Source, gather
from marc2rdf.store import graphs, named, sparql
from marc2rdf.store.folder import Folder
from marc2rdf.store.loader import Loader, LoadSummary
from marc2rdf.store.memory import Memory
from marc2rdf.store.transaction import STORAGE_ERRORS, Snapshot
from marc2rdf.terms import Description

_NAMES_IN_A_NOTE = 3


class Store:
    """A graph of records that SPARQL can query: in the folder `path`, or without one in memory.

    A folder that does not exist is made, unless `create` is false. Any number of processes can read it while one loads.
    """

    def __init__(self, path: str | os.PathLike[str] | None = None, *, create: bool = True) -> None:
        self._home: Folder | Memory | None = Memory() if path is None else Folder(Path(path), create)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        if self._home:
            self._home.close()
        self._home = None

    @property
    def unfinished(self) -> str | None:
        """The load or sync that was stopped before its end, if the last one was."""
        return home_of(self).unfinished()

    def load(self, source: Source, **options: Unpack[ReadOptions]) -> LoadSummary:
        """Add, replace and delete records, and add RDF files. In a folder, all of a load takes effect or none."""
        settings, inputs = checked(options), gather(source)
        names = [item.name for item in inputs if isinstance(item, Input)] if isinstance(inputs, list) else []
        purpose = (
            "the load of "
            + (", ".join(names[:_NAMES_IN_A_NOTE]) or "records")
            + " and more" * (len(names) > _NAMES_IN_A_NOTE)
        )
        warnings = unfinished_warnings(self)
        with home_of(self).transaction(purpose) as transaction, Loader(transaction) as loader:
            loader.load(inputs, settings)
            transaction.commit()
        loader.summary.warnings[:0] = warnings
        return loader.summary

    def query(
        self, query: str | os.PathLike[str], parameters: Mapping[str, object] | None = None, /, **more: object
    ) -> Any:
        """Run SPARQL, a named query or a Path's. Parameters bind variables to rdflib terms or Python values.

        SELECT gives Rows, ASK a bool, CONSTRUCT and DESCRIBE an iterator of triples of rdflib terms.
        """
        from marc2rdf.store import results

        given = {name: results.from_python(name, value) for name, value in {**(parameters or {}), **more}.items()}
        text, bound = named.prepared(query if isinstance(query, str) else named.query_in(Path(query)), given)
        snapshot = home_of(self).snapshot()
        answer = sparql.run(snapshot.graph, text, bound)
        if isinstance(answer, QueryBoolean):
            return bool(answer)
        if not isinstance(answer, QuerySolutions):
            return map(results.to_rdflib, _held(snapshot, answer))
        unread = [answer]
        return results.Rows(
            [variable.value for variable in answer.variables],
            lambda: _held(snapshot, unread.pop() if unread else sparql.run(snapshot.graph, text, bound)),
        )

    def export(self, output: Target, *, to: str | None = None, graph: str | None = None) -> None:
        """Write the whole graph. `output`, `to` and `graph` are as in `convert`."""
        serialiser = serialiser_for(output, to, graph)
        snapshot = home_of(self).snapshot()
        triples = snapshot.graph
        descriptions: Iterator[Description]
        if serialiser.format in ("ntriples", "nquads"):
            descriptions = graphs.by_subject(graphs.all_quads(triples))
        else:
            nested = serialiser.format in ("jsonld", "ndjsonld")
            records = (graphs.record_description(triples, iri, nested) for iri in graphs.resources(triples))
            descriptions = chain(records, graphs.by_subject(graphs.unowned_quads(triples)))
        try:
            serialiser.write_descriptions(descriptions, output)
        except STORAGE_ERRORS as error:
            raise StoreError(f"Cannot export the store: {reason(error)}") from None


def _held(snapshot: Snapshot, answer: Any) -> Iterator[Any]:
    """While this generator lives, so does the snapshot, and no writer clears its files away."""
    yield from sparql.streamed(answer)


def home_of(store: Store) -> Folder | Memory:
    """For the rest of the package, which needs more of a store than callers are promised."""
    if store._home is None:
        raise StoreError("The store is closed.")
    return store._home


def unfinished_warnings(store: Store) -> list[Problem]:
    home = home_of(store)
    if isinstance(home, Folder) and (purpose := home.unfinished()):
        return [Problem("unfinished load", f"{purpose} did not finish; run it again, unless this is it", home.name)]
    return []
