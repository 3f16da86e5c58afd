"""Queries run in processes of their own, because nothing else can stop Oxigraph in the middle of one."""

import faulthandler
import multiprocessing
import os
import signal
import threading
import time
from contextlib import suppress
from multiprocessing.connection import Connection
from pathlib import Path
from typing import NamedTuple

from werkzeug.exceptions import ServiceUnavailable, abort

from marc2rdf.errors import StoreError
from marc2rdf.store.folder import Folder
from marc2rdf.web import memory_limit
from marc2rdf.web.query_evaluation import Question, evaluate
from marc2rdf.web.snapshots import closing_outdated

_MOST_AT_ONCE = 8
_LARGEST_ANSWER = 1 << 30
_SECONDS_TO_START = 60


class Limits(NamedTuple):
    """Of one query."""

    seconds: float
    #: 0 for no limit.
    megabytes: int


class Answered(NamedTuple):
    #: The caller deletes it.
    file: Path
    media_type: str


def _work(store: Path, limits: Limits, pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the server stops its workers
    folder = Folder(store, create=False)
    with suppress(EOFError, OSError), Path(os.devnull).open("w", encoding="utf-8") as nowhere, closing_outdated(folder):
        with suppress(StoreError):  # the first query reports it
            folder.snapshot()
        memory_limit.impose(limits.megabytes)
        pipe.send(None)
        while True:
            question, file = pipe.recv()
            # If the server is killed, nobody is left to stop a runaway query.
            faulthandler.dump_traceback_later(limits.seconds + 5, exit=True, file=nowhere)
            try:
                pipe.send(evaluate(folder, question, file))
            except MemoryError:
                os.abort()  # as Oxigraph does
            faulthandler.cancel_dump_traceback_later()


class _Worker:
    def __init__(self, store: Path, limits: Limits) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, theirs = context.Pipe()
        self.process = context.Process(target=_work, args=(store, limits, theirs), daemon=True)
        self.process.start()
        theirs.close()
        self.started = False

    def ask(self, question: Question, file: Path, timeout: float) -> tuple[int, str]:
        if not self.started:
            if not self.pipe.poll(_SECONDS_TO_START):
                raise EOFError
            self.pipe.recv()
            self.started = True
        self.pipe.send((question, file))
        deadline = time.monotonic() + timeout
        while not self.pipe.poll(0.1):
            if time.monotonic() > deadline:
                abort(503, f"The query was stopped at the time limit of {timeout:g} seconds.")
            if file.exists() and file.stat().st_size > _LARGEST_ANSWER:
                abort(503, f"The query was stopped because its answer has more than {_LARGEST_ANSWER >> 30} GiB.")
        outcome: tuple[int, str] = self.pipe.recv()
        return outcome

    def stop(self) -> None:
        self.process.kill()
        self.process.join()


class QueryWorkers:
    """Started when needed, and kept for the next query."""

    def __init__(self, store: Path, scratch: Path, limits: Limits) -> None:
        self._store = store.absolute()
        self._scratch = scratch
        self._limits = limits
        self._places = threading.Semaphore(_MOST_AT_ONCE)
        self._lock = threading.Lock()
        self._idle: list[_Worker] = []
        self._all: set[_Worker] = set()

    def answer(self, question: Question) -> Answered:
        """Raises the HTTP error that a failure deserves."""
        if not self._places.acquire(timeout=self._limits.seconds + _SECONDS_TO_START):
            raise ServiceUnavailable("Too many queries are running.", retry_after=5)
        file = self._scratch / f"answer-{os.urandom(8).hex()}"
        try:
            status, text = self._ask(self._take(), question, file)
            if status != 200:
                abort(status, text)
            return Answered(file, text)
        except BaseException:
            file.unlink(missing_ok=True)
            raise
        finally:
            self._places.release()

    def _take(self) -> _Worker:
        with self._lock:
            while self._idle:
                if (worker := self._idle.pop()).process.is_alive():
                    return worker
                self._all.discard(worker)
            self._all.add(worker := _Worker(self._store, self._limits))
            return worker

    def _ask(self, worker: _Worker, question: Question, file: Path) -> tuple[int, str]:
        try:
            outcome = worker.ask(question, file, self._limits.seconds)
        except BaseException as error:
            worker.stop()
            self._all.discard(worker)
            if not isinstance(error, EOFError | OSError):
                raise
            if self._limits.megabytes and memory_limit.was_reached(worker.process.exitcode):
                abort(
                    503,
                    f"The query was stopped at the memory limit of {self._limits.megabytes} MB. Sort, group or join "
                    "fewer rows, or start the server with a higher --memory-limit.",
                )
            abort(500, "The process that ran the query has died, perhaps for want of memory.")
        self._idle.append(worker)
        return outcome

    def close(self) -> None:
        for worker in list(self._all):
            worker.stop()
