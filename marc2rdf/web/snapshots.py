"""The server holds a generation of the store only while it answers, so that a load can clear the old one away."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from flask import g

from marc2rdf.store.folder import Folder
from marc2rdf.store.transaction import Snapshot

_SECONDS_BETWEEN_LOOKS = 1


def snapshot_of_request(folder: Folder) -> Snapshot:
    """All of a page shows the same generation."""
    snapshot: Snapshot = g.get("snapshot") or g.setdefault("snapshot", folder.snapshot())
    return snapshot


def end_request(_: BaseException | None) -> None:
    # After an error, only the garbage collector would free it.
    if (snapshot := g.pop("snapshot", None)) and snapshot.lock:
        snapshot.lock.release()


@contextmanager
def closing_outdated(folder: Folder) -> Iterator[None]:
    stopped = threading.Event()

    def look() -> None:
        while not stopped.wait(_SECONDS_BETWEEN_LOOKS):
            folder.close_outdated()

    thread = threading.Thread(target=look)
    thread.start()
    try:
        yield
    finally:
        stopped.set()
        thread.join()
