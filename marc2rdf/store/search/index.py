"""Searches the index of one generation: which titles match, in what order, and what they have in each facet."""

import json
import shutil
import sqlite3
import tempfile
import threading
import weakref
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from itertools import groupby, takewhile
from operator import itemgetter
from pathlib import Path
from typing import NamedTuple

from pyoxigraph import NamedNode, Store

from marc2rdf.errors import UsageError
from marc2rdf.store import graphs, merges
from marc2rdf.store.search import layers, spellings
from marc2rdf.store.search.documents import titles_in
from marc2rdf.store.search.layers import FACET_COLUMNS, both
from marc2rdf.store.search.writer import IndexWriter
from marc2rdf.store.transaction import reported

#: As a filter: titles of the years before its value.
BEFORE = "before"
#: The IRI decides last, so that the order does not depend on how the store came about.
ORDERS = {
    "relevance": "score DESC, length(label), year DESC, sort_label, iri",
    "newest": "year DESC, sort_label, iri",
    "oldest": "year IS NULL, year, sort_label, iri",
    "title": "sort_label, year DESC, iri",
}
#: SQLite takes only so many parts in one statement.
_MOST_NAMES = 50
_FOUND = "FROM found CROSS JOIN {layer}.titles USING (id)"


class Hit(NamedTuple):
    """A title that a search has found."""

    iri: str
    title: str | None
    #: The first four, with semicolons between them.
    creators: str | None
    year: str | None


class Index:
    """Without a folder, as for a store of format 1 or in memory, a temporary one is built from the graph."""

    def __init__(self, graph: Store, folder: Path | None = None) -> None:
        self._graph = graph
        self._folder = folder
        self.is_temporary = folder is None
        self._building = threading.Lock()
        self._counts_of_all: dict[str, Counter[str]] = {}

    @property
    def is_ready(self) -> bool:
        return self._folder is not None

    def build(self, stopped: threading.Event | None = None) -> Path:
        with self._building, reported("build a temporary search index"):
            if self._folder is None:
                folder = Path(tempfile.mkdtemp(prefix="marc2rdf-"))
                weakref.finalize(self, shutil.rmtree, folder, ignore_errors=True)
                with closing(IndexWriter(folder, None)) as writer:
                    titles = takewhile(lambda _: not (stopped and stopped.is_set()), titles_in(self._graph))
                    writer.read_titles(self._graph, titles)
                    if stopped and stopped.is_set():
                        raise RuntimeError("it was stopped")
                    writer.finish(self._graph)
                self._folder = folder
            return self._folder

    @contextmanager
    def _database(self) -> Iterator[sqlite3.Connection]:
        folder = self.build()
        with reported(f"read the search index {folder}"), closing(layers.connect(folder)) as database:
            yield database

    @contextmanager
    def find(self, words: str = "", filters: Iterable[tuple[str, str]] = ()) -> Iterator["Found"]:
        """The titles with all the words and all the pairs of facet and value. Without either, every title."""
        words, filters = words.strip(), list(filters)
        with self._database() as database:
            yield Found(database, self._graph, words, filters, {} if words or filters else self._counts_of_all)

    def search(self, words: str, sort: str, limit: int | None) -> list[Hit]:
        if sort not in ORDERS:
            raise UsageError(f"Titles are sorted by one of {', '.join(ORDERS)}, not by {sort!r}.")
        if limit is not None and limit < 0:
            raise UsageError(f"The limit cannot be {limit}.")
        with self.find(words) as found:
            return list(found.hits(sort, limit=limit))

    def is_deleted(self, iri: str) -> bool:
        """Whether the latest version of a record is its deletion. A temporary index knows of none."""
        deleted = both("SELECT 1 FROM {layer}.deleted WHERE iri = ?1")
        present = both("SELECT 1 FROM {layer}.titles WHERE iri = ?1 AND id NOT IN main.gone")
        with self._database() as database:
            return bool(database.execute(f"SELECT EXISTS ({deleted}) > EXISTS ({present})", [iri]).fetchone()[0])


class Found:
    def __init__(
        self,
        database: sqlite3.Connection,
        graph: Store,
        words: str,
        filters: list[tuple[str, str]],
        counts: dict[str, Counter[str]],
    ) -> None:
        self._database = database
        self._graph = graph
        self._counts = counts
        self._expressions = spellings.match_expressions(words)
        values: list[str] = []
        conditions = [_with_words(_bound(values, expression)) for expression in self._expressions]
        conditions += [self._with_any_name(facet, value, values) for facet, value in filters]
        if words and not self._expressions:
            conditions.append("SELECT 0 AS id LIMIT 0")
        conditions = conditions or [both("SELECT id FROM {layer}.titles")]
        matching = " INTERSECT ".join(f"SELECT id FROM ({each})" for each in conditions)
        database.executescript("PRAGMA temp_store = MEMORY; CREATE TEMP TABLE found (id INTEGER PRIMARY KEY);")
        self.total = database.execute(
            f"INSERT OR IGNORE INTO found SELECT id FROM ({matching}) WHERE +id NOT IN main.gone", values
        ).rowcount

    def _with_any_name(self, facet: str, value: str, values: list[str]) -> str:
        """The index has a merged number's survivor, and a linked title under whichever IRI the link gives it."""
        names = [merges.survivor(self._graph, value)]
        if facet == "related" and graphs.is_resource(self._graph, value):
            same = self._graph.quads_for_pattern(NamedNode(value), graphs.NAMED["owl:sameAs"], None)
            names += [other.value for quad in same if isinstance(other := quad.object, NamedNode)][:_MOST_NAMES]
        return " UNION ALL ".join(_with_value(facet, name, values) for name in names)

    def hits(self, order: str = "relevance", offset: int = 0, limit: int | None = None) -> Iterator[Hit]:
        """Without words, the most relevant are the newest."""
        values: list[str] = []
        score = "0"
        if order == "relevance" and self._expressions:
            score = " + ".join(_score(expression, values) for expression in self._expressions)
        elif order == "relevance":
            order = "newest"
        # The score is worked out in a query of its own, so that each of its searches runs once for both layers.
        rows = self._database.execute(
            f"SELECT iri, label, creators, year, {score} AS score "
            f"FROM ({both(f'SELECT id, iri, label, sort_label, creators, year {_FOUND}')} LIMIT -1 OFFSET 0) "
            f"ORDER BY {ORDERS[order]} LIMIT {-1 if limit is None else min(limit, self.total):d} OFFSET {offset:d}",
            values,
        )
        return (Hit(iri, label, self._names(creators), year) for iri, label, creators, year, _ in rows)

    def _names(self, creators: str) -> str | None:
        names = (self._label(each[0]) if isinstance(each, list) else each for each in json.loads(creators))
        return "; ".join(filter(None, names)) or None

    def _label(self, iri: str) -> str | None:
        labels = merges.labels(self._graph, iri)
        return min(((bool(label.language), label.value) for label in labels), default=(False, None))[1]

    def distinct(self, facet: str) -> int:
        """How many values these titles have in a facet."""
        return len(self._titles_of_terms(facet))

    def counts(
        self, facet: str, limit: int | None = None, prefix: str = "", without: tuple[str, ...] = ()
    ) -> list[tuple[str, int]]:
        """A facet's most frequent values with their numbers of titles. They start with `prefix`, not as `without`."""
        values = both("SELECT terms.value FROM json_each(?1) each CROSS JOIN {layer}.terms ON terms.id = each.value")
        counts: list[tuple[str, int]] = []
        for titles, terms in groupby(self._titles_of_terms(facet).most_common(), itemgetter(1)):
            if limit is not None and len(counts) >= limit:
                break
            rows = self._database.execute(values, [f"[{','.join(term for term, _ in terms)}]"])
            counts += sorted(
                (value, titles) for (value,) in rows if value.startswith(prefix) and not value.startswith(without)
            )
        return counts[:limit]

    def count_at_once(self, facets: Iterable[str]) -> None:
        """Prepares `counts` in one pass over the titles, where each facet would take its own."""
        if uncounted := [facet for facet in facets if facet not in self._counts]:
            columns = ", ".join(f"group_concat({FACET_COLUMNS[facet]}, '')" for facet in uncounted)
            layers_of_lists = self._database.execute(both(f"SELECT {columns} {_FOUND}")).fetchall()
            for facet, *lists in zip(uncounted, *layers_of_lists, strict=True):
                self._counts[facet] = Counter("".join(filter(None, lists)).split(",")[:-1])

    def _titles_of_terms(self, facet: str) -> Counter[str]:
        self.count_at_once([facet])
        return self._counts[facet]


def _bound(values: list[str], value: str) -> str:
    """Adds a value to those of a statement, and gives its placeholder."""
    values.append(value.encode(errors="replace").decode())
    return f"?{len(values)}"


def _with_terms(terms: str) -> str:
    return both(f"SELECT title AS id FROM {{layer}}.links WHERE term IN ({terms})")


def _with_words(expression: str) -> str:
    """Titles that have them themselves, or in the names of an entity that they link to."""
    terms = (
        f"SELECT rowid FROM main.term_words({expression}) UNION ALL "
        f"SELECT rowid FROM base.term_words({expression}) WHERE +rowid NOT IN (SELECT rowid FROM main.term_words)"
    )
    return f"{_with_own_words(expression)} UNION ALL {_with_terms(terms)}"


def _with_own_words(expression: str) -> str:
    return both(f"SELECT rowid AS id FROM {{layer}}.title_words({expression})")


def _with_value(facet: str, value: str, values: list[str]) -> str:
    comparison, facet = ("<", "year") if facet == BEFORE else ("=", facet)
    condition = f"value {comparison} {_bound(values, value)} AND facet = {_bound(values, facet)}"
    titles = _with_terms(both(f"SELECT id FROM {{layer}}.terms WHERE {condition}"))
    owner, is_local, name = value.partition("#")
    if not is_local:
        return titles
    condition = f"iri = {_bound(values, owner)} AND instr(local_values, {_bound(values, f' {facet}#{name} ')})"
    return f"{titles} UNION ALL {both(f'SELECT id FROM {{layer}}.titles WHERE {condition}')}"


def _score(expression: str, values: list[str]) -> str:
    """A word counts most in the title, then in an agent's name, then as the start of a word in the title."""
    whole, start = (_bound(values, f"title: ({each})") for each in (expression.replace("*", ""), expression))
    return (
        f"CASE WHEN id IN ({_with_own_words(whole)}) THEN 5 "
        f"WHEN id IN ({_with_words(_bound(values, f'agents: ({expression})'))}) THEN 4 "
        f"WHEN id IN ({_with_own_words(start)}) THEN 3 ELSE 1 END"
    )
