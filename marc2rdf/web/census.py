"""How many triples each property has, and how many members each class. That takes a look at every triple."""

import json
import threading
import time
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from marc2rdf.store.transaction import Snapshot
from marc2rdf.web.query_evaluation import Question
from marc2rdf.web.query_workers import Limits, QueryWorkers

_QUERY = """SELECT ?property ?class ?count WHERE {
  { SELECT ?property (COUNT(*) AS ?count) { ?s ?property ?o } GROUP BY ?property } UNION
  { SELECT ?class (COUNT(*) AS ?count) { ?s a ?class FILTER(isIRI(?class)) } GROUP BY ?class }
} ORDER BY DESC(?count) ?property ?class"""
_LIMITS = Limits(seconds=3600, megabytes=0)


class Counts(NamedTuple):
    """By IRI, the most frequent first."""

    properties: dict[str, int]
    classes: dict[str, int]


class Census:
    """Counts once for a generation, when it is first asked, in a process that can be stopped."""

    def __init__(self, store: Path, scratch: Path) -> None:
        self._store = store
        self._scratch = scratch
        self._workers: QueryWorkers | None = None
        self._background = ThreadPoolExecutor(1)
        self._lock = threading.Lock()
        self._counting: dict[str, Future[Counts]] = {}
        self._begun = 0.0

    def of(self, snapshot: Snapshot, seconds_to_wait: float) -> Counts | None:
        """None while it still counts. The wait is from the start of the count, so that a long one delays few pages."""
        with self._lock:
            if not (counting := self._counting.get(snapshot.name)) or (counting.done() and counting.exception()):
                for outdated in self._counting.values():
                    outdated.cancel()
                self._counting = {snapshot.name: (counting := self._background.submit(self._count))}
                self._begun = time.monotonic()
        wait([counting], max(0, self._begun + seconds_to_wait - time.monotonic()))
        return counting.result() if counting.done() and not (counting.cancelled() or counting.exception()) else None

    def _count(self) -> Counts:
        with closing(QueryWorkers(self._store, self._scratch, _LIMITS)) as self._workers:
            file = self._workers.answer(Question(_QUERY, "application/json", None)).file
        rows = json.loads(file.read_bytes())["results"]["bindings"]
        file.unlink()
        return Counts(
            *(
                {row[name]["value"]: int(row["count"]["value"]) for row in rows if name in row}
                for name in ("property", "class")
            )
        )

    def close(self) -> None:
        self._background.shutdown(wait=False, cancel_futures=True)
        while not all(each.done() for each in self._counting.values()):
            if self._workers:
                self._workers.close()
            wait(self._counting.values(), 0.1)
