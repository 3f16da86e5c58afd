"""What the pages cannot ask of the graph quickly: search, counts, and sorted lists of titles.

It is an SQLite file in a temporary folder, built anew in the background for each generation of the store.
"""

import sqlite3
import threading
from collections.abc import Iterator, Mapping
from contextlib import closing, suppress
from pathlib import Path
from typing import Any, NamedTuple

from pyoxigraph import DefaultGraph, Literal, NamedNode

from marc2rdf.errors import StoreError, reason
from marc2rdf.store.folder import Folder
from marc2rdf.store.graphs import NAMED
from marc2rdf.store.search import spellings
from marc2rdf.store.transaction import STORAGE_ERRORS, Snapshot

PAGE_SIZE = 25
#: What titles can be listed by, and the predicates that say it.
FACETS = {
    "year": "dcterms:issued",
    "content": "rdau:P60049",
    "carrier": "rdau:P60048",
    "language": "dcterms:language",
    "access": "dcterms:accessRights",
    "by": "dcterms:creator dcterms:contributor marcRole:pbl marcRole:prt marcRole:dst marcRole:mfr",
    "about": "dcterms:subject",
    "kind": "bf:genreForm dcterms:audience rdau:P60488 rdau:P60537 rdau:P60050 dcterms:license dcterms:rights",
    "place": "schema:countryOfOrigin dcterms:spatial bf:originPlace marcRole:dbp marcRole:prp marcRole:uvp",
    "related": "schema:exampleOfWork dcterms:isPartOf dcterms:hasPart dcterms:relation",
}
_SEARCHED = "dcterms:alternative rdau:P60493 rdau:P60327 rdau:P60328 dc:publisher dc:subject"
_SEARCHED += " dc:identifier bibo:isbn13 bibo:isbn10 bibo:issn bibo:doi bibo:gtin14 mo:ismn"
_SECONDS_TO_WAIT = 8

_TABLES = """
PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -64000;
CREATE TEMP TABLE said (subject TEXT, role TEXT, value TEXT, tagged INTEGER);
CREATE TABLE titles (id INTEGER PRIMARY KEY, iri TEXT UNIQUE, title TEXT, creators TEXT, year TEXT);
CREATE TABLE facets (facet TEXT, value TEXT, id INTEGER, PRIMARY KEY (facet, value, id)) WITHOUT ROWID;
CREATE VIRTUAL TABLE search USING fts5 (title, names, rest, content = '', tokenize = 'ascii');
"""
_FILL = """
CREATE INDEX temp.said_of ON said (subject, role, tagged, value);
CREATE TEMP VIEW named AS SELECT link.subject, link.role, label.value, label.tagged
    FROM said link CROSS JOIN said label ON label.subject = link.value AND label.role = 'label';
INSERT OR IGNORE INTO titles (iri, title, creators, year)
    SELECT subject,
        (SELECT value FROM said WHERE subject = it.subject AND role = 'label' ORDER BY tagged) AS title,
        (SELECT group_concat(value, '; ') FROM (
            SELECT value FROM named WHERE subject = it.subject AND role = 'creator' AND NOT tagged LIMIT 4)),
        (SELECT value FROM said WHERE subject = it.subject AND role = 'year') AS year
    FROM said it WHERE role = 'resource' ORDER BY year DESC, title COLLATE NOCASE;
INSERT OR IGNORE INTO facets SELECT role, value, id FROM titles CROSS JOIN said ON subject = iri
    WHERE role NOT IN ('resource', 'label', 'text', 'creator') ORDER BY 1, 2, 3;
INSERT INTO search (rowid, title, names, rest) SELECT id,
    indexed_words((SELECT group_concat(value, ' ') FROM said WHERE subject = iri AND role = 'label')),
    indexed_words((SELECT group_concat(value, ' ') FROM named WHERE subject = iri AND role = 'by')),
    indexed_words((SELECT group_concat(value, ' ') FROM (SELECT value FROM said WHERE subject = iri AND role = 'text'
        UNION ALL SELECT value FROM named WHERE subject = iri AND role IN ('about', 'related')
        UNION ALL SELECT substr(value, 23) FROM said
            WHERE subject = iri AND role IN ('by', 'about') AND value LIKE 'https://d-nb.info/gnd/%')))
    FROM titles;
CREATE TABLE counts AS SELECT facet, value, count(*) AS titles FROM facets WHERE value NOT LIKE '%#%-%' GROUP BY 1, 2;
CREATE INDEX most ON counts (facet, titles DESC, value);
CREATE TABLE totals AS SELECT (SELECT count(*) FROM titles) AS titles,
    (SELECT count(*) FROM counts WHERE facet = 'by') AS agents,
    (SELECT count(*) FROM counts WHERE facet = 'about') AS subjects;
"""


class Hit(NamedTuple):
    iri: str
    title: str | None
    creators: str | None
    year: str | None


class Index:
    def __init__(self, file: Path, snapshot_name: str) -> None:
        self.file = file
        self.snapshot_name = snapshot_name

    def _rows(self, statement: str, *values: object) -> list[Any]:
        with closing(sqlite3.connect(self.file)) as database:
            return database.execute(statement, values).fetchall()

    def totals(self) -> tuple[int, int, int]:
        """Titles, and the linked agents and subjects that they name."""
        titles, agents, subjects = self._rows("SELECT * FROM totals")[0]
        return titles, agents, subjects

    def most_frequent(self, facet: str, limit: int, prefix: str = "") -> list[tuple[str, int]]:
        matching = "SELECT value, titles FROM counts WHERE facet = ? AND substr(value, 1, ?) = ?"
        return self._rows(f"{matching} ORDER BY titles DESC, value LIMIT ?", facet, len(prefix), prefix, limit)

    def titles(self, query: str, facets: Mapping[str, str], page: int) -> tuple[int, list[Hit]]:
        """How many match, and one page of them: by relevance for a search, else the newest first."""
        conditions, values = ["1"], []
        for facet, value in facets.items():
            comparison = "facet = 'year' AND value < ?" if facet == "before" else f"facet = '{facet}' AND value = ?"
            # The plus keeps SQLite from running the search anew for each title of a facet.
            conditions.append(f"{'+' * bool(query)}found.rowid IN (SELECT id FROM facets WHERE {comparison})")
            values.append(value)
        source, order = "titles found", "found.rowid"
        if query:
            if not (expression := spellings.match_expression(query)):
                return 0, []
            source, order = "search found", "bm25(search, 5, 3, 1), found.rowid"
            conditions.append("search MATCH ?")
            values.append(expression)
        matching = f"FROM {source} WHERE {' AND '.join(conditions)}"
        count = self._rows(f"SELECT count(*) {matching}", *values)[0][0]
        numbers = self._rows(
            f"SELECT found.rowid {matching} ORDER BY {order} LIMIT ? OFFSET ?",
            *values,
            PAGE_SIZE,
            (page - 1) * PAGE_SIZE,
        )
        found = self._rows(
            f"SELECT * FROM titles WHERE id IN ({','.join('?' * len(numbers))})", *(number for (number,) in numbers)
        )
        hits = {row[0]: Hit(*row[1:]) for row in found}
        return count, [hits[number] for (number,) in numbers]


class Indexer:
    """Keeps an index of the latest generation."""

    def __init__(self, folder: Folder, scratch: Path) -> None:
        self._folder = folder
        self._scratch = scratch
        self._lock = threading.Lock()
        self._indexes: list[Index] = []
        self._building: threading.Thread | None = None
        self._closed = False
        self._failure: str | None = None
        self._catch_up()

    def current(self) -> Index | None:
        """After a load, this waits a little for the new index, then makes do with the old. None before the first."""
        if building := self._catch_up():
            building.join(_SECONDS_TO_WAIT)
        if self._failure and not self._indexes:
            raise StoreError(f"The search index cannot be built: {self._failure}")
        return self.ready()

    def ready(self) -> Index | None:
        return self._indexes[-1] if self._indexes else None

    def _catch_up(self) -> threading.Thread | None:
        with self._lock:
            if not (self._building and self._building.is_alive()):
                snapshot = self._folder.snapshot()
                if self._indexes and self._indexes[-1].snapshot_name == snapshot.name:
                    return None
                self._building = threading.Thread(target=self._build, args=(snapshot,))
                self._building.start()
            return self._building

    def _build(self, snapshot: Snapshot) -> None:
        file = self._scratch / f"index-{snapshot.name}.sqlite"
        try:
            file.unlink(missing_ok=True)
            with closing(sqlite3.connect(file)) as database:
                database.set_progress_handler(lambda: self._closed, 100_000)
                database.create_function("indexed_words", 1, spellings.indexed)
                database.executescript(_TABLES)
                database.executemany("INSERT INTO said VALUES (?, ?, ?, ?)", self._statements(snapshot))
                database.executescript(_FILL)
        except STORAGE_ERRORS as error:
            self._failure = reason(error)
            return
        self._indexes.append(Index(file, snapshot.name))
        # The one before may still be in use by a request.
        while len(self._indexes) > 2:
            with suppress(OSError):
                self._indexes.pop(0).file.unlink()

    def _statements(self, snapshot: Snapshot) -> Iterator[tuple[str, str, str, bool]]:
        roles = FACETS | {
            "resource": "rdf:type",
            "label": "rdfs:label",
            "creator": "dcterms:creator",
            "text": _SEARCHED,
        }
        for role, predicate in ((role, name) for role, names in roles.items() for name in names.split()):
            wanted = NAMED["bibo:Document"] if role == "resource" else None
            for quad in snapshot.graph.quads_for_pattern(None, NAMED[predicate], wanted, DefaultGraph()):
                if self._closed:
                    raise RuntimeError("the server has stopped")
                if isinstance(subject := quad.subject, NamedNode) and isinstance(
                    value := quad.object, NamedNode | Literal
                ):
                    yield subject.value, role, value.value, isinstance(value, Literal) and bool(value.language)

    def close(self) -> None:
        self._closed = True
        if self._building:
            self._building.join()
