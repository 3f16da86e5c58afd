"""Writing a file so that a failure leaves the old one whole."""

import io
import os
import stat
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import IO, TYPE_CHECKING

from marc2rdf.errors import ClosedPipe, OutputError, UsageError, reason
from marc2rdf.pipeline.options import Target
from marc2rdf.pipeline.part_files import part_for
from marc2rdf.readers.sources import Input

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

Write = Callable[[bytes], None]


class Sink(io.RawIOBase):
    """What `writing` gives, for those that need a file."""

    def __init__(self, write: Write) -> None:
        self._write = write

    def write(self, data: "ReadableBuffer") -> int:
        self._write(block := bytes(data))
        return len(block)


def refuse_overwriting(item: Input, targets: Iterable[Target | None]) -> None:
    if not (source := item.status()) or not stat.S_ISREG(source.st_mode):
        return
    for target in targets:
        with suppress(OSError, AttributeError, io.UnsupportedOperation):
            if target is not None and os.path.samestat(source, _status(target)):
                raise UsageError(f"{item.name} is both an input and an output.")


def _status(target: Target) -> os.stat_result:
    return Path(target).stat() if isinstance(target, str | os.PathLike) else os.fstat(target.fileno())


@contextmanager
def writing(target: Target) -> Iterator[Write]:
    """A path is written under a temporary name, and renamed at the end. A file is left open."""
    if not isinstance(target, str | os.PathLike):
        if isinstance(target, io.TextIOBase) or not hasattr(target, "write"):
            raise UsageError("An output is a path, or a file that is open in binary mode ('wb').")
        name = str(getattr(target, "name", "the output"))
        yield _writer(target, name)
        with _reported(name):
            getattr(target, "flush", bool)()
        return
    name = os.fspath(target)
    with _reported(name), ExitStack() as opening:
        path = Path(target)
        if name.endswith(("/", os.sep)):
            raise IsADirectoryError("it is the name of a folder")
        # Renaming would get round a file's protection.
        if path.exists() and not os.access(path, os.W_OK):
            raise PermissionError("the file is read-only")
        # A device or pipe cannot be replaced, and a link should go on pointing to its file.
        special = path.exists() and not path.is_file()
        path = path if special else path.resolve()
        temporary = path if special else opening.enter_context(part_for(path))
        file = temporary.open("wb")
        clearing = opening.pop_all()
    try:
        yield _writer(file, name)
        with _reported(name):
            file.flush()
            if not special:
                os.fsync(file.fileno())
            file.close()
            if not special:
                with suppress(OSError):
                    temporary.chmod(stat.S_IMODE(path.stat().st_mode))
                _replace(temporary, path)
    finally:
        with suppress(OSError):
            file.close()
        clearing.close()


def _replace(temporary: Path, path: Path) -> None:
    # Windows refuses while a reader or a virus scanner has the old file open.
    for _ in range(20 if sys.platform == "win32" else 0):
        with suppress(PermissionError):
            temporary.replace(path)
            return
        time.sleep(0.05)
    temporary.replace(path)


def _writer(file: IO[bytes], name: str) -> Write:
    def write(data: bytes) -> None:
        with _reported(name):
            written = file.write(data)
            # An unbuffered file may take only a part.
            while isinstance(file, io.RawIOBase) and written is not None and written < len(data):
                data = data[written:]
                written = file.write(data)

    return write


@contextmanager
def _reported(name: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        # Windows says "invalid argument" for a closed pipe.
        closed = isinstance(error, BrokenPipeError) or (
            sys.platform == "win32" and error.errno == 22 and name == "<stdout>"
        )
        raise (ClosedPipe if closed else OutputError)(f"Cannot write {name}: {reason(error)}.") from None
