"""The store's bookkeeping. It is kept beside the graph, so no query or export can show it."""

import sqlite3
import zlib
from collections.abc import Iterable, Iterator
from hashlib import blake2b
from pathlib import Path

from marc2rdf.pipeline.storable import StorableRecord
from marc2rdf.store.locks import uri
from marc2rdf.versions import Version

_SCHEMA = """
CREATE TABLE IF NOT EXISTS records (
    iri TEXT PRIMARY KEY, changed TEXT, datestamp TEXT, deleted INTEGER, digest BLOB) WITHOUT ROWID;
CREATE TABLE IF NOT EXISTS triples (iri TEXT PRIMARY KEY, ntriples_zlib BLOB);
CREATE TABLE IF NOT EXISTS oai_identifiers (identifier TEXT PRIMARY KEY, iri TEXT) WITHOUT ROWID;
CREATE TABLE IF NOT EXISTS labels (
    node TEXT, language TEXT, changed TEXT, line BLOB, PRIMARY KEY (node, language)) WITHOUT ROWID;
CREATE TABLE IF NOT EXISTS imported (digest INTEGER PRIMARY KEY);
CREATE TABLE IF NOT EXISTS marks (endpoint TEXT, oai_set TEXT, time TEXT, PRIMARY KEY (endpoint, oai_set));
CREATE TEMP TABLE blank_nodes (label TEXT UNIQUE);
"""
#: A ledger of format 1 lacks it, and readers do not need it.
_SCHEMA_FOR_WRITERS = "CREATE TABLE IF NOT EXISTS lasting (digest INTEGER PRIMARY KEY);"
#: Starts the rank of a label that no title gave.
NOT_FROM_A_TITLE = "-"


class Ledger:
    """Always inside a transaction. Without a path it is temporary.

    The column `iri` holds a record's key, which for titles and holdings is their IRI.
    """

    def __init__(self, path: Path | None = None, read_only: bool = False) -> None:
        address = uri(path, "ro" if read_only else "rwc") if path else ""
        self._database = sqlite3.connect(address, isolation_level=None, check_same_thread=False, uri=True)
        schema = _SCHEMA if read_only else _SCHEMA + _SCHEMA_FOR_WRITERS
        try:
            self._database.executescript(f"PRAGMA cache_size = -32000; BEGIN; {schema} COMMIT; BEGIN;")
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        """What was not committed is undone."""
        self._database.close()

    @property
    def generation(self) -> int:
        """The generation of the graph that the ledger describes."""
        return int(self._database.execute("PRAGMA user_version").fetchone()[0])

    def commit(self, generation: int) -> None:
        for statement in f"PRAGMA user_version = {generation:d}", "COMMIT", "BEGIN":
            self._database.execute(statement)

    def rollback(self) -> None:
        self._database.rollback()

    def version(self, iri: str) -> Version | None:
        row = self._database.execute(
            "SELECT changed, datestamp, deleted, digest FROM records WHERE iri = ?", (iri,)
        ).fetchone()
        return Version(row[0], row[1], bool(row[2]), row[3]) if row else None

    def has_record(self, key: str) -> bool:
        return (version := self.version(key)) is not None and not version.deleted

    def has_records(self, prefix: str) -> bool:
        """Whether any key starts so."""
        first = self._database.execute("SELECT min(iri) FROM records WHERE iri >= ?", (prefix,)).fetchone()[0]
        return bool(first and first.startswith(prefix))

    def set_versions(self, versions: Iterable[tuple[str, Version]]) -> None:
        self._database.executemany(
            "REPLACE INTO records VALUES (?, ?, ?, ?, ?)", ((iri, *each) for iri, each in versions)
        )

    def triples(self, iri: str) -> bytes:
        row = self._database.execute("SELECT ntriples_zlib FROM triples WHERE iri = ?", (iri,)).fetchone()
        return row[0] if row else b""

    def unpacked_triples(self, key: str) -> bytes:
        return zlib.decompress(packed) if (packed := self.triples(key)) else b""

    def set_triples(self, triples: Iterable[tuple[str, bytes]]) -> None:
        self._database.executemany("REPLACE INTO triples VALUES (?, ?)", triples)

    def all_triples(self) -> Iterator[tuple[str, bytes]]:
        """Of every record. One that was deleted has none."""
        return self._database.execute(
            "SELECT iri, ifnull(ntriples_zlib, x'') FROM records LEFT JOIN triples USING (iri)"
        )

    def deleted(self) -> Iterator[str]:
        return (key for (key,) in self._database.execute("SELECT iri FROM records WHERE deleted"))

    def key_for(self, record: StorableRecord) -> str:
        """A guess gives way to the key that came with one of its aliases before."""
        for alias in record.aliases:
            if not record.guessed:
                self._database.execute("REPLACE INTO oai_identifiers VALUES (?, ?)", (alias, record.key))
            elif row := self._database.execute(
                "SELECT iri FROM oai_identifiers WHERE identifier = ?", (alias,)
            ).fetchone():
                return str(row[0])
        return record.key

    def labels(self, node: str) -> dict[str, tuple[str, bytes]]:
        """By language tag, the rank of the best label that other records than its own gave a node, and that triple."""
        rows = self._database.execute("SELECT language, changed, line FROM labels WHERE node = ?", (node,))
        return {language: (rank, line) for language, rank, line in rows}

    def nodes_named_by_titles(self) -> Iterator[str]:
        rows = self._database.execute("SELECT node FROM labels WHERE changed NOT LIKE ?", (f"{NOT_FROM_A_TITLE}%",))
        return (node for (node,) in rows)

    def set_label(self, node: str, language: str, rank: str, line: bytes) -> None:
        self._database.execute("REPLACE INTO labels VALUES (?, ?, ?, ?)", (node, language, rank, line))

    def lasts(self, triple: str) -> bool:
        """Whether something else than its authority record says this of a node."""
        return bool(
            self._database.execute("SELECT 1 FROM lasting WHERE digest = ?", (short_digest(triple),)).fetchone()
        )

    def set_lasting(self, triples: Iterable[str]) -> None:
        self._database.executemany(
            "INSERT OR IGNORE INTO lasting VALUES (?)", [(short_digest(each),) for each in triples]
        )

    def has_imports(self) -> bool:
        return bool(self._database.execute("SELECT 1 FROM imported LIMIT 1").fetchone())

    def is_imported(self, triple: str) -> bool:
        """Whether a triple came from an RDF file."""
        return bool(
            self._database.execute("SELECT 1 FROM imported WHERE digest = ?", (short_digest(triple),)).fetchone()
        )

    def set_imported(self, triples: Iterable[str]) -> None:
        self._database.executemany(
            "INSERT OR IGNORE INTO imported VALUES (?)", ((short_digest(each),) for each in triples)
        )

    def blank_node_number(self, label: str) -> int:
        """Numbers labels in the order in which they are first asked for."""
        self._database.execute("INSERT OR IGNORE INTO blank_nodes VALUES (?)", (label,))
        return int(self._database.execute("SELECT rowid FROM blank_nodes WHERE label = ?", (label,)).fetchone()[0])

    def forget_blank_nodes(self) -> None:
        self._database.execute("DELETE FROM blank_nodes")

    def marks(self) -> dict[tuple[str, str], str]:
        """By endpoint and set, the server's time up to which the store has everything."""
        rows = self._database.execute("SELECT endpoint, oai_set, time FROM marks")
        return {(endpoint, oai_set): time for endpoint, oai_set, time in rows}

    def replace_marks(self, marks: dict[tuple[str, str], str]) -> None:
        """The old ones are overwritten in the file, as an endpoint among them may hold an access token."""
        (usual,) = self._database.execute("PRAGMA secure_delete").fetchone()
        for statement in "PRAGMA secure_delete = 1", "DELETE FROM marks", f"PRAGMA secure_delete = {usual:d}":
            self._database.execute(statement)
        self._database.executemany("INSERT INTO marks VALUES (?, ?, ?)", ((*key, time) for key, time in marks.items()))


def short_digest(text: str) -> int:
    """Fits an integer of SQLite."""
    return int.from_bytes(blake2b(text.encode(), digest_size=8).digest(), signed=True)
