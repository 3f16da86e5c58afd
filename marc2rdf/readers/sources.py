"""What callers give as input, as a flat series of files, streams and pymarc records."""

import glob
import io
import os
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import IO, TYPE_CHECKING, TypeAlias, cast

from marc2rdf.errors import InputError, UsageError, reason
from marc2rdf.paths import with_home

if TYPE_CHECKING:
    import pymarc

Source: TypeAlias = "str | os.PathLike[str] | bytes | IO[bytes] | pymarc.Record | Iterable[Source] | Inputs"

#: The file that makes a folder a store.
STORE_MANIFEST = "marc2rdf-store.json"
_MARC_EXTENSION = re.compile(r"(?i)\.(?:mrc|marc|marc21|mrk8?|marcxml|mrcx)(?:\.(?:gz|bz2|xz))?\Z")
_LONGEST_PATH = 1500


@dataclass(slots=True)
class Input:
    name: str
    content: Path | IO[bytes]
    #: Found in a folder, where not every file has to be MARC.
    incidental: bool = False

    def open(self) -> AbstractContextManager[IO[bytes]]:
        if not isinstance(self.content, Path):
            return nullcontext(self.content)
        try:
            return self.content.open("rb")
        except OSError as error:
            raise InputError(f"Cannot read {self.name}: {reason(error)}.") from None

    def status(self) -> os.stat_result | None:
        try:
            return self.content.stat() if isinstance(self.content, Path) else os.fstat(self.content.fileno())
        except (OSError, AttributeError, ValueError):
            return None

    def size(self) -> int:
        """In bytes, or 0 if that is not known."""
        if isinstance(self.content, io.BytesIO):
            return self.content.getbuffer().nbytes
        return status.st_size if (status := self.status()) else 0


@dataclass(slots=True)
class HeldRecord:
    """A pymarc record, or the None that pymarc's reader gives for one that it could not read."""

    record: object


Inputs = Iterable[Input | HeldRecord]


def gather(source: Source) -> Inputs:
    """A list if the inputs are known in advance, so that a mistyped name fails at once; else a lazy iterator."""
    items = _flatten(source)
    known = isinstance(source, str | os.PathLike | bytes | list | tuple | set) or hasattr(source, "read")
    lazy_inside = isinstance(source, list | tuple) and any(
        isinstance(item, Iterator) and not hasattr(item, "read") and not _is_record(item) for item in source
    )
    return list(items) if known and not lazy_inside else items


def _is_record(source: object) -> bool:
    # Without pymarc imported there can be no record of it, and importing it would slow every start.
    return "pymarc" in sys.modules and isinstance(source, sys.modules["pymarc"].Record)


def _flatten(source: object, nested: bool = False) -> Iterator[Input | HeldRecord]:
    if isinstance(source, Input | HeldRecord):
        yield source
    elif isinstance(source, str | os.PathLike):
        yield from _files(os.fsdecode(with_home(source)))
    elif isinstance(source, bytes | bytearray | memoryview):
        yield Input("<bytes>", io.BytesIO(source))
    elif isinstance(source, io.TextIOBase):
        raise UsageError("Open the input in binary mode ('rb'): its encoding is told from its bytes.")
    elif hasattr(source, "read"):
        name = getattr(source, "name", None)
        yield Input(name if isinstance(name, str) else "<stream>", cast(IO[bytes], source))
    elif _is_record(source) or (nested and source is None):
        yield HeldRecord(source)
    elif isinstance(source, Iterable):
        for item in source:
            yield from _flatten(item, nested=True)
    else:
        raise UsageError(
            f"A source is a path, bytes, a binary file, a pymarc.Record or several such, not {type(source).__name__}."
        )


def _files(name: str) -> Iterator[Input]:
    if ("\n" in name or "\x1e" in name or len(name) > _LONGEST_PATH) and not os.path.lexists(name):
        raise UsageError("A string is taken as a path. Give the records themselves as bytes: text.encode().")
    # os.path's tests answer False for a name that is too long or holds a NUL, where Path's would raise.
    names = [name] if os.path.lexists(name) else sorted(glob.glob(name, recursive=True))  # noqa: PTH207
    if not names:
        raise InputError(f"Cannot read {name[:300]}: no such file or folder.")
    seen: set[Path] = set()
    for match in map(Path, names):
        if not match.is_dir():
            found = [Input(str(match), match)]
        else:
            if (match / STORE_MANIFEST).exists():
                raise InputError(f"{match} is a marc2rdf store, not MARC. Its graph is written by export.")
            found = [Input(str(path), path, incidental=True) for path in _walk(match, set())]
            if not found and len(names) == 1:
                raise InputError(f"The folder {name} holds no files.")
        for item in found:
            if (path := Path(item.name)) not in seen:
                seen.add(path)
                yield item


def _walk(folder: Path, visited: set[Path]) -> Iterator[Path]:
    """Follows links. Hidden files, stores, and things such as sockets are passed over, but nothing unreadable."""
    try:
        visited.add(folder.resolve())
        for path in sorted(folder.iterdir()):
            if is_hidden([path.name]):
                continue
            if path.is_dir():
                if path.resolve() not in visited and not (path / STORE_MANIFEST).exists():
                    yield from _walk(path, visited)
            elif path.is_file() or not path.exists():
                yield path
    except OSError as error:
        raise InputError(
            f"Cannot read {str(error.filename or folder).removesuffix(STORE_MANIFEST)}: {reason(error)}."
        ) from None


def is_named_as_marc(name: str) -> bool:
    return bool(_MARC_EXTENSION.search(name))


def is_hidden(parts: Iterable[str]) -> bool:
    """What operating systems leave in folders and archives."""
    return any(part not in (".", "..") and part.startswith((".", "__MACOSX")) for part in parts)
