"""The `.part` name that a file or folder has until it is whole, and the clearing of those that a killed writer left."""

import os
import re
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from marc2rdf.pipeline.flock import Busy, flock

#: Where there are no locks, a part counts as left behind when nothing has been written to it for so long.
_SECONDS_UNTIL_ABANDONED = 24 * 3600


@contextmanager
def part_for(path: Path, folder: bool = False) -> Iterator[Path]:
    """A new, empty file or folder beside `path`. It is removed at the end, unless it has been renamed."""
    clear_parts(path)
    while True:
        part = path.with_name(f"{_prefix(path)}{os.urandom(4).hex()}.part")
        lock = None
        try:
            if folder:
                part.mkdir(parents=True)
            else:
                part.touch(exist_ok=False)
            with suppress(Busy):
                lock = flock(part, exclusive=False, seconds=5)
            # Until it was locked, another writer could take it for left behind.
            if part.exists():
                yield part
                return
        finally:
            _remove(part)
            if lock:
                lock.release()


def clear_parts(path: Path) -> None:
    """Removes the parts of `path` that nobody is writing."""
    is_part = re.compile(rf"{re.escape(_prefix(path))}[0-9a-f]{{8}}\.part").fullmatch
    with suppress(OSError), os.scandir(path.parent) as entries:
        for part in [Path(entry) for entry in entries if is_part(entry.name) and not entry.is_symlink()]:
            with suppress(Busy, OSError):
                if lock := flock(part, exclusive=True):
                    _remove(part)
                    lock.release()
                elif time.time() - part.stat().st_mtime > _SECONDS_UNTIL_ABANDONED:
                    _remove(part)


def _prefix(path: Path) -> str:
    return f".{path.name[:100]}."


def _remove(part: Path) -> None:
    with suppress(OSError):
        if part.is_dir():
            import shutil

            shutil.rmtree(part)
        else:
            part.unlink()
