"""Locks between processes on a store and on its generations. They end with their process.

Each is a lock on a folder, which no copy shares, and SQLite's lock on a file, which works on every system. A file that
has hard links may be a copy's too, so it is passed over wherever the folder can be locked.
"""

import sqlite3
from pathlib import Path
from typing import NamedTuple

from marc2rdf.pipeline.flock import Busy, Flock, flock
from marc2rdf.store.hard_links import is_shared


class Lockable(NamedTuple):
    folder: Path
    file: Path


class Lock:
    def __init__(self) -> None:
        self.on_folder: Flock | None = None
        self.on_file: sqlite3.Connection | None = None

    def release(self) -> None:
        if self.on_file:
            self.on_file.close()
        if self.on_folder:
            self.on_folder.release()

    __del__ = release


def shared(target: Lockable, seconds: float = 5) -> Lock | None:
    """None if someone has it exclusively. Nothing is written."""
    return _locked(target, False, seconds)


def exclusive(target: Lockable, seconds: float = 0) -> Lock | None:
    """None if someone else has it. Raises sqlite3.Error if the file cannot be made."""
    return _locked(target, True, seconds)


def _locked(target: Lockable, alone: bool, seconds: float) -> Lock | None:
    lock = Lock()
    statements = "PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE" if alone else "BEGIN; SELECT count(*) FROM sqlite_master"
    try:
        lock.on_folder = flock(target.folder, alone, seconds)
        if not (lock.on_folder and is_shared(target.file)):
            address = uri(target.file, "rwc" if alone else "ro")
            lock.on_file = sqlite3.connect(
                address, timeout=seconds, isolation_level=None, check_same_thread=False, uri=True
            )
            for statement in statements.split("; "):
                lock.on_file.execute(statement).fetchall()
    except Busy:
        return None
    except sqlite3.OperationalError as error:
        if error.sqlite_errorcode == sqlite3.SQLITE_BUSY:
            lock.release()
            return None
        if alone:  # a reader does without a file that is not there
            lock.release()
            raise
    return lock


def uri(path: Path, mode: str) -> str:
    # SQLite takes a Windows share only with an empty host before it.
    address = path.absolute().as_uri()
    return f"{address if address.startswith('file:///') else address.replace('file://', 'file:////', 1)}?mode={mode}"
