"""Files that several generations, or several copies of a store, have in common."""

import os
import shutil
from contextlib import suppress
from pathlib import Path

from marc2rdf.pipeline.output import writing
from marc2rdf.pipeline.part_files import clear_parts


def share(source: Path, target: Path) -> None:
    """For a file that never changes: a hard link if the file system has them, else a copy."""
    with suppress(OSError, NotImplementedError):
        os.link(source, target)
        return
    shutil.copyfile(source, target)


def is_shared(file: Path) -> bool:
    with suppress(FileNotFoundError):
        return file.stat().st_nlink > 1
    return False


def unshare(file: Path) -> None:
    """For a file that is about to change in place."""
    clear_parts(file)
    if is_shared(file):
        with writing(file) as write, file.open("rb") as shared:
            while block := shared.read(1 << 20):
                write(block)
