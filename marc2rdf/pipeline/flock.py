"""Locks on a file or folder itself, which end with their process. Windows and some file systems have none."""

import os
import sys
import time
from pathlib import Path


class Busy(Exception):
    """Someone else has the lock."""


class Flock:
    def __init__(self, descriptor: int) -> None:
        self._descriptor: int | None = descriptor
        self._process = os.getpid()

    def release(self) -> None:
        descriptor, self._descriptor = self._descriptor, None
        if descriptor is not None and sys.platform != "win32":
            # Closing is not enough while a forked process has the descriptor too.
            if self._process == os.getpid():
                fcntl.flock(descriptor, fcntl.LOCK_UN)
            os.close(descriptor)


if sys.platform == "win32":

    def flock(path: Path, exclusive: bool, seconds: float = 0) -> Flock | None:
        return None

else:
    import fcntl

    def flock(path: Path, exclusive: bool, seconds: float = 0) -> Flock | None:
        """None if the path is gone or cannot be locked at all. Raises Busy after waiting for `seconds`."""
        try:
            descriptor = os.open(path, os.O_RDONLY | os.O_NONBLOCK)
        except OSError:
            return None
        deadline = time.monotonic() + seconds
        while True:
            try:
                fcntl.flock(descriptor, (fcntl.LOCK_EX if exclusive else fcntl.LOCK_SH) | fcntl.LOCK_NB)
                return Flock(descriptor)
            except BlockingIOError:
                if time.monotonic() >= deadline:
                    os.close(descriptor)
                    raise Busy from None
                time.sleep(0.02)
            except OSError:
                os.close(descriptor)
                return None
