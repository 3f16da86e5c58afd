"""The files of an index: a large base that generations share, and the recent changes to it, which each has to itself.

Both have the same tables, and neither changes once it is published. Rows are only added: a title that is replaced or
deleted is listed in `gone`, and an entity's recent names hide those in the base, until the two layers are merged.
"""

import os
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

from marc2rdf.store.locks import uri
from marc2rdf.store.search.documents import FACETS

#: Raise it when the tables, or what is put into them, change. An index of another version is built anew.
VERSION = 3
BASE, RECENT = "base.sqlite", "recent.sqlite"
#: A facet's column lists the numbers of the title's terms, with a comma after each.
FACET_COLUMNS = {facet: f"{facet}_terms" for facet in FACETS}

_WORDS = "USING fts5 (title, agents, rest, tokenize = 'ascii', detail = column, columnsize = 0)"
_TABLES = f"""
PRAGMA user_version = {VERSION};
CREATE TABLE titles (id INTEGER PRIMARY KEY, iri TEXT, label TEXT, sort_label TEXT, year TEXT, creators TEXT,
    local_values TEXT, {", ".join(FACET_COLUMNS.values())});
CREATE INDEX title_of_iri ON titles (iri);
CREATE TABLE gone (id INTEGER PRIMARY KEY);
CREATE TABLE terms (id INTEGER PRIMARY KEY, value TEXT, facet TEXT, UNIQUE (value, facet));
CREATE TABLE links (term INTEGER, title INTEGER, PRIMARY KEY (term, title)) WITHOUT ROWID;
CREATE VIRTUAL TABLE title_words {_WORDS};
CREATE VIRTUAL TABLE term_words {_WORDS};
CREATE TABLE deleted (iri TEXT PRIMARY KEY) WITHOUT ROWID;
CREATE TABLE imported (iri TEXT PRIMARY KEY) WITHOUT ROWID;
"""
_ADD_RECENT = """
INSERT INTO titles SELECT * FROM recent.titles;
INSERT INTO gone SELECT * FROM recent.gone;
INSERT INTO terms SELECT * FROM recent.terms;
INSERT INTO links SELECT * FROM recent.links;
INSERT INTO title_words (rowid, title, agents, rest) SELECT rowid, * FROM recent.title_words;
REPLACE INTO term_words (rowid, title, agents, rest) SELECT rowid, * FROM recent.term_words;
INSERT OR IGNORE INTO deleted SELECT * FROM recent.deleted;
INSERT OR IGNORE INTO imported SELECT * FROM recent.imported;
"""
_DROP_GONE = """
DELETE FROM titles WHERE id IN gone;
DELETE FROM title_words WHERE rowid IN gone;
DELETE FROM links WHERE title IN gone;
DELETE FROM term_words WHERE rowid IN (SELECT id FROM terms WHERE NOT EXISTS (SELECT 1 FROM links WHERE term = id));
DELETE FROM terms WHERE NOT EXISTS (SELECT 1 FROM links WHERE term = id);
DELETE FROM gone;
"""


def both(select: str) -> str:
    """The rows of a SELECT on each `{layer}`."""
    return " UNION ALL ".join(select.replace("{layer}", layer) for layer in ("base", "main"))


def is_usable(folder: Path) -> bool:
    try:
        with closing(connect(folder)) as database:
            versions = [database.execute(f"PRAGMA {layer}.user_version").fetchone()[0] for layer in ("base", "main")]
    except sqlite3.Error:
        return False
    return versions == [VERSION, VERSION]


def connect(folder: Path, to_write: bool = False) -> sqlite3.Connection:
    """The recent layer is `main`."""
    database = _draft(folder / RECENT) if to_write else _connection(_published(folder / RECENT))
    try:
        database.execute("ATTACH ? AS base", [_published(folder / BASE)])
    except sqlite3.Error:
        database.close()
        raise
    return database


def create(file: Path) -> None:
    with closing(_draft(file)) as database:
        database.executescript(f"BEGIN; {_TABLES} COMMIT;")


def merge(folder: Path) -> None:
    """Gives a draft a base of its own with everything in it, and an empty recent layer."""
    base, recent, merged = folder / BASE, folder / RECENT, folder / "merged.sqlite"
    with closing(connect(folder)) as database:
        has_rows = " OR ".join(f"EXISTS (SELECT 1 FROM base.{table})" for table in ("titles", "deleted", "imported"))
        has_base, has_gone = database.execute(f"SELECT {has_rows}, EXISTS (SELECT 1 FROM main.gone)").fetchone()
    if has_base:
        shutil.copyfile(base, merged)
    else:
        recent.rename(merged)
    with closing(_draft(merged)) as database:
        if has_base:
            database.execute("ATTACH ? AS recent", [_published(recent)])
        database.executescript(f"BEGIN; {_ADD_RECENT * has_base} {_DROP_GONE * has_gone} COMMIT;")
    merged.replace(base)
    recent.unlink(missing_ok=True)
    create(recent)


def make_durable(folder: Path) -> None:
    for file in folder / BASE, folder / RECENT:
        with file.open("r+b" if os.name == "nt" else "rb") as opened:
            os.fsync(opened.fileno())


def _published(file: Path) -> str:
    """Read without locks, so also in a read-only folder."""
    return f"{uri(file, 'ro')}&immutable=1"


def _draft(file: Path) -> sqlite3.Connection:
    """It needs no journal: a draft that fails is thrown away."""
    database = _connection(uri(file, "rwc"))
    database.executescript("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -32000;")
    return database


def _connection(address: str) -> sqlite3.Connection:
    return sqlite3.connect(address, isolation_level=None, check_same_thread=False, uri=True)
