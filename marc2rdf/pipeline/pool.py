"""Maps a function over chunks in worker processes, in order and in bounded memory.

The standard library's pools share one pipe for results, and wait for ever if a worker is killed while it writes to it.
Here each worker has a pipe of its own, so its death is an end of file.
"""

import multiprocessing
import pickle
import signal
import sys
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future
from contextlib import suppress
from multiprocessing.connection import Connection, wait
from pathlib import Path
from typing import Any, TypeVar

from marc2rdf.errors import Error, UsageError, reason

Argument = TypeVar("Argument")
Value = TypeVar("Value")

#: Windows cannot wait for more than 63 pipes, and one parent could not feed more workers.
_MOST_WORKERS = 60
_DIED = "A worker process died, so the run was stopped. If a script started it, it needs `if __name__ == '__main__':`."


def _context() -> Any:
    """Forking saves each worker its start-up, but is safe only on Linux and only while there is no other thread."""
    with suppress(OSError):
        chosen = multiprocessing.get_start_method(allow_none=True)
        if sys.platform == "linux" and chosen != "spawn" and len(list(Path("/proc/self/task").iterdir())) == 1:
            return multiprocessing.get_context("fork")
    return multiprocessing.get_context("spawn")


def _serve(function: Callable[[Any], Any], pipe: Connection, inherited: list[Connection]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent stops its workers
    for other in inherited:
        other.close()
    with suppress(EOFError, OSError):
        while True:
            argument = pipe.recv()
            try:
                pipe.send((function(argument), None))
            except Error as error:
                pipe.send((None, error))


def in_processes(function: Callable[[Argument], Value], arguments: Iterator[Argument], count: int) -> Iterator[Value]:
    context = _context()
    processes: list[Any] = []
    pipes: list[Connection] = []
    try:
        for _ in range(min(count, _MOST_WORKERS)):
            ours, theirs = context.Pipe()
            pipes.append(ours)
            inherited = pipes if context.get_start_method() == "fork" else []
            process = context.Process(target=_serve, args=(function, theirs, inherited), daemon=True)
            try:
                process.start()
            except (pickle.PicklingError, AttributeError, TypeError) as error:
                raise UsageError(f"The rules cannot be sent to workers; give them as a file: {error}") from None
            except (OSError, AssertionError) as error:
                raise Error(f"Cannot start a worker process: {reason(error)}. One job needs none.") from None
            processes.append(process)
            theirs.close()
        yield from _dispatch(pipes, arguments)
    finally:
        for process in processes:
            process.kill()
        for process in processes:
            process.join()
        for pipe in pipes:
            pipe.close()


def _dispatch(pipes: list[Connection], arguments: Iterator[Any]) -> Iterator[Any]:
    """A worker has one chunk at a time: with two, it and the parent could each wait for the other to read."""
    idle = list(pipes)
    busy: dict[Any, int] = {}
    done: dict[int, tuple[Any, Error | None]] = {}
    sent = delivered = 0
    waiting = next(arguments, None)
    while waiting is not None or delivered < sent:
        if idle and waiting is not None and sent - delivered < 2 * len(pipes):
            pipe = idle.pop()
            try:
                pipe.send(waiting)
            except OSError:
                raise Error(_DIED) from None
            busy[pipe], sent = sent, sent + 1
            waiting = next(arguments, None)
        elif delivered in done:
            value, error = done.pop(delivered)
            delivered += 1
            if error:
                raise error
            yield value
        else:
            ready: Any = wait(list(busy))[0]
            try:
                done[busy.pop(ready)] = ready.recv()
            except (EOFError, OSError):
                raise Error(_DIED) from None
            idle.append(ready)


def on_executor(
    function: Callable[[Argument], Value], arguments: Iterator[Argument], executor: Executor, window: int
) -> Iterator[Value]:
    """`Executor.map` would read all the input at once."""
    futures: deque[Future[Value]] = deque()
    try:
        for argument in arguments:
            futures.append(executor.submit(function, argument))
            if len(futures) >= window:
                yield futures.popleft().result()
        while futures:
            yield futures.popleft().result()
    except Error:
        raise
    except Exception as error:
        raise Error(f"The executor failed: {reason(error)}") from error
    finally:
        for future in futures:
            future.cancel()
