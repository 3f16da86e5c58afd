"""The local graph, as callers see it."""

import os
from collections.abc import Iterator, Mapping
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self, Unpack, cast

from pyoxigraph import QueryBoolean, QuerySolutions

from marc2rdf.errors import StoreError, reason, warn
from marc2rdf.paths import with_home
from marc2rdf.pipeline.convert import warn_of_default_base
from marc2rdf.pipeline.options import ReadOptions, Target, checked
from marc2rdf.pipeline.serialise import serialiser_for
from marc2rdf.pipeline.summary import Problem
from marc2rdf.readers.sources import Input, Source, gather
from marc2rdf.record import AUTHORITY
from marc2rdf.store import graphs, query_input, sparql
from marc2rdf.store.folder import Folder
from marc2rdf.store.linked_load import LinkedLoad
from marc2rdf.store.loader import Loader, LoadSummary
from marc2rdf.store.memory import Memory
from marc2rdf.store.named_queries import named_queries, prepared
from marc2rdf.store.search.index import Hit
from marc2rdf.store.title_reader import titles
from marc2rdf.store.transaction import STORAGE_ERRORS, Snapshot
from marc2rdf.terms import Description
from marc2rdf.writers import TABLE

if TYPE_CHECKING:
    import rdflib

_NAMES_IN_A_NOTE = 3


class Store:
    """A graph of records that SPARQL can query: in the folder `path`, or without one in memory.

    A folder that does not exist is made, unless `create` is false. Any number of processes can read it while one loads.
    """

    def __init__(self, path: str | os.PathLike[str] | None = None, *, create: bool = True) -> None:
        self._home: Folder | Memory | None = Memory() if path is None else Folder(Path(with_home(path)), create)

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

    @property
    def graph(self) -> "rdflib.Graph":
        """A read-only rdflib graph over the store, which copies nothing. Oxigraph answers its queries."""
        from marc2rdf.store.rdflib_view import graph_over

        return graph_over(lambda: home_of(self).snapshot())

    def load(self, source: Source, *, linked_only: bool = False, **options: Unpack[ReadOptions]) -> LoadSummary:
        """Add, replace and delete records, and add RDF files. In a folder, all of a load takes effect or none.

        `linked_only` takes, of the authority records and RDF files, only the entities that the store's titles link to.
        """
        settings, inputs = checked(options), gather(source)
        names = [item.name for item in inputs if isinstance(item, Input)] if isinstance(inputs, list) else []
        purpose = (
            "the load of "
            + (", ".join(names[:_NAMES_IN_A_NOTE]) or "records")
            + " and more" * (len(names) > _NAMES_IN_A_NOTE)
        )
        warnings = unfinished_warnings(self)
        with home_of(self).transaction(purpose) as transaction, Loader(transaction) as loader:
            if linked_only:
                LinkedLoad(transaction, loader).run(inputs, settings.including(AUTHORITY))
            else:
                loader.load(inputs, settings)
            transaction.commit()
        loader.summary.warnings[:0] = warnings
        warn_of_default_base(loader.summary)
        return loader.summary

    def query(
        self, query: str | os.PathLike[str], parameters: Mapping[str, object] | None = None, /, **more: object
    ) -> Any:
        """Run SPARQL, a named query or a file's. Parameters bind variables to rdflib terms or Python values.

        SELECT gives Rows, ASK a bool, CONSTRUCT and DESCRIBE an iterator of triples of rdflib terms. If nothing is
        found because the query does not fit the data, an EmptyAnswerWarning says why.
        """
        from marc2rdf.store import hints, rdflib_terms, results

        values = {**(parameters or {}), **more}
        given = {name: rdflib_terms.from_python(name, value) for name, value in values.items()}
        is_named = isinstance(query, str) and query in named_queries()
        text = str(query) if is_named else query_input.query_text(query, lambda doubt: warn(doubt, UnicodeWarning))
        text, bound = prepared(text, given)
        snapshot = home_of(self).snapshot()
        answer = sparql.run(snapshot.graph, text, bound)
        if isinstance(answer, QueryBoolean):
            is_empty, result = not answer, cast(Any, bool(answer))
        else:
            is_empty, found = hints.peek(_held(snapshot, answer))
            if isinstance(answer, QuerySolutions):
                unread = [found]
                result = results.Rows(
                    [variable.value for variable in answer.variables],
                    lambda: unread.pop() if unread else _held(snapshot, sparql.run(snapshot.graph, text, bound)),
                )
            else:
                result = map(rdflib_terms.to_rdflib, found)
        if is_empty:
            del answer  # rdflib's parser leaves this frame to the collector, and no other thread may drop an answer
            hints.warn_why_empty(snapshot.graph, text, bound)
        return result

    def search(self, words: str = "", *, sort: str = "relevance", limit: int | None = None) -> list[Hit]:
        """The titles that have all the words, as on the search page. Without words, every title.

        `sort` is relevance, newest, oldest or title.
        """
        snapshot = home_of(self).snapshot()
        return snapshot.index.search(words, sort, limit)

    def export(
        self, output: Target, *, to: str | None = None, graph: str | None = None, comments: bool = False
    ) -> None:
        """Write the whole graph, or as CSV a row for each title. The arguments are as in `convert`."""
        output = with_home(output)
        serialiser = serialiser_for(output, to, graph, comments, of_records=True)
        snapshot = home_of(self).snapshot()
        triples = snapshot.graph
        descriptions: Iterator[Description]
        if serialiser.format in ("ntriples", "nquads"):
            descriptions = graphs.by_subject(graphs.all_quads(triples))
        elif serialiser.format == TABLE:
            descriptions = titles(triples)
        else:
            nested = serialiser.format in ("jsonld", "ndjsonld")
            iris = chain(graphs.resources(triples), graphs.other_records(triples))
            records = (graphs.record_description(triples, iri, nested) for iri in iris)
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
