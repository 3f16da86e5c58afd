"""Locks between processes. They are SQLite's, which work alike on every system and end with their process."""

import sqlite3
from pathlib import Path


class Lock:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._connection = connection

    def release(self) -> None:
        self._connection.close()

    __del__ = release


def shared(path: Path, seconds: float = 5) -> Lock | None:
    """None if the file is gone, or someone has it exclusively."""
    return _locked(path, "ro", "BEGIN; SELECT count(*) FROM sqlite_master", seconds)


def exclusive(path: Path, seconds: float = 0) -> Lock | None:
    """None if someone else has the file. Raises sqlite3.Error if it cannot be made."""
    return _locked(path, "rwc", "PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE", seconds)


def _locked(path: Path, mode: str, statements: str, seconds: float) -> Lock | None:
    connection = None
    try:
        connection = sqlite3.connect(
            uri(path, mode), timeout=seconds, isolation_level=None, check_same_thread=False, uri=True
        )
        for statement in statements.split("; "):
            connection.execute(statement).fetchall()
    except sqlite3.OperationalError as error:
        if connection:
            connection.close()
        if mode == "ro" or error.sqlite_errorcode == sqlite3.SQLITE_BUSY:
            return None
        raise
    return Lock(connection)


def uri(path: Path, mode: str) -> str:
    # SQLite takes a Windows share only with an empty host before it.
    address = path.absolute().as_uri()
    return f"{address if address.startswith('file:///') else address.replace('file://', 'file:////', 1)}?mode={mode}"
