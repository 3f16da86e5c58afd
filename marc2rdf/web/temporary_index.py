"""A store without a search index, as one of format 1, gets a temporary one, which is built in the background."""

import threading
from concurrent.futures import Future, ThreadPoolExecutor, wait
from pathlib import Path

from werkzeug.exceptions import ServiceUnavailable

from marc2rdf.store.folder import Folder
from marc2rdf.store.search.index import Index
from marc2rdf.store.transaction import Snapshot

_SECONDS_TO_WAIT = 8


class IndexBuilder:
    def __init__(self, folder: Folder) -> None:
        self._folder = folder
        self._background = ThreadPoolExecutor(1)
        self._stopped = threading.Event()
        self._lock = threading.Lock()
        self._building: dict[str, Future[Path]] = {}
        if not (snapshot := folder.snapshot()).index.is_ready:
            self._build(snapshot.name)

    def index_of(self, snapshot: Snapshot) -> Index:
        """Waits a little for one that is not ready."""
        if not snapshot.index.is_ready and wait([building := self._build(snapshot.name)], _SECONDS_TO_WAIT).done:
            building.result()
        if not snapshot.index.is_ready:
            raise ServiceUnavailable(
                "The search index is being built. SPARQL and the pages of titles work already. "
                "After the next load, the store keeps its index.",
                retry_after=5,
            )
        return snapshot.index

    def _build(self, name: str) -> Future[Path]:
        def build() -> Path:
            snapshot = self._folder.snapshot()  # keeps the generation meanwhile
            return snapshot.index.build(self._stopped)

        with self._lock:
            if name not in self._building or self._building[name].done():
                self._building = {name: self._background.submit(build)}
            return self._building[name]

    def close(self) -> None:
        self._stopped.set()
        self._background.shutdown()
