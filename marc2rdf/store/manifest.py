"""The file that makes a folder a store, and names its current generation."""

import json
import os
from pathlib import Path
from typing import NamedTuple

from marc2rdf.errors import StoreError
from marc2rdf.pipeline.output import writing
from marc2rdf.readers.sources import STORE_MANIFEST

#: Format 2 adds the search index. A store of format 1 becomes one of format 2 with its next commit.
FORMAT_VERSION = 2


class Manifest(NamedTuple):
    #: Random, and new with each generation: a copy or a store that was made anew can have the same number.
    id: str
    generation: int = 0
    unfinished: str | None = None
    version: int = FORMAT_VERSION

    @property
    def snapshot_name(self) -> str:
        return f"{self.id}-{self.generation}"


def is_store(path: Path) -> bool:
    return os.path.isfile(path / STORE_MANIFEST)  # noqa: PTH113 - Path's own test raises for a name that is too long


def read_manifest(folder: Path, name: str) -> Manifest:
    """`name` is what messages call the store."""
    try:
        manifest = dict(json.loads((folder / STORE_MANIFEST).read_bytes()))
        if manifest["version"] > FORMAT_VERSION:
            raise StoreError(
                f"The store {name} has format version {manifest['version']}, and this marc2rdf knows "
                f"only up to {FORMAT_VERSION}. Use a newer marc2rdf."
            )
        return Manifest(
            f"{int(manifest['id'], 16):016x}", int(manifest["generation"]), manifest["unfinished"], manifest["version"]
        )
    except (ValueError, KeyError, TypeError):
        raise StoreError(f"{name} is not a marc2rdf store: its {STORE_MANIFEST} is damaged.") from None


def write_manifest(folder: Path, manifest: Manifest) -> None:
    with writing(folder / STORE_MANIFEST) as write:
        write(json.dumps({"version": manifest.version} | manifest._asdict()).encode())


def new_id() -> str:
    return os.urandom(8).hex()
