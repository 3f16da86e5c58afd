"""Where things are in a store's folder."""

from pathlib import Path
from typing import NamedTuple

import pyoxigraph

from marc2rdf.errors import StoreError
from marc2rdf.store.locks import Lockable
from marc2rdf.store.manifest import Manifest, read_manifest
from marc2rdf.store.search import layers


class Layout(NamedTuple):
    path: Path
    #: What messages call the store.
    name: str

    def manifest(self) -> Manifest:
        return read_manifest(self.path, self.name)

    @property
    def ledger(self) -> Path:
        return self.path / "ledger.sqlite"

    @property
    def writer_lock(self) -> Lockable:
        return Lockable(self.path, self.path / "writer.lock")

    def graph(self, generation: int) -> Path:
        return self.path / f"graph-{generation}"

    def search_index(self, generation: int) -> Path:
        return self.path / f"search-{generation}"

    def usable_index(self, manifest: Manifest) -> Path | None:
        """In a store of format 1, an index is what a migration left that did not finish."""
        index = self.search_index(manifest.generation)
        return index if manifest.version > 1 and layers.is_usable(index) else None

    def generation_lock(self, generation: int) -> Lockable:
        """Its file is made when the generation is whole."""
        return Lockable(self.graph(generation), self.path / f"graph-{generation}.lock")

    def generations(self) -> set[int]:
        """Those of which anything is there."""
        numbers = (each.stem.partition("-")[2] for kind in ("graph", "search") for each in self.path.glob(f"{kind}-*"))
        return {int(number) for number in numbers if number.isdecimal()}

    def open_graph(self, generation: int) -> pyoxigraph.Store:
        if not self.graph(generation).is_dir():
            raise StoreError(
                f"The store {self.name} is damaged: its graph, graph-{generation}, is missing. "
                "Restore it from a backup, or load into a new store."
            )
        return pyoxigraph.Store.read_only(str(self.graph(generation)))

    def check_ledger(self, generation: int) -> None:
        """Refuses a ledger that describes this generation, unless it is the published one or the whole next one."""
        published = self.manifest().generation
        if generation < published:
            raise StoreError(
                f"The ledger of the store {self.name} is missing or older than its graph. Load into a new store."
            )
        if generation > published and not all(each.exists() for each in self.generation_lock(generation)):
            raise StoreError(
                f"The ledger of the store {self.name} describes graph-{generation}, which is missing, as in a copy "
                "that was made during a load. Nothing was changed. Restore it from a backup, or load into a new store."
            )
