"""How a command opens the store that it is given, or loads MARC files in its place."""

from pathlib import Path
from typing import Any

import marc2rdf
from marc2rdf.cli import options
from marc2rdf.cli.console import conclude, say
from marc2rdf.errors import StoreError, UsageError
from marc2rdf.paths import with_home


def existing_store(path: str, given: dict[str, Any] | None = None, output: str | None = None) -> "marc2rdf.Store":
    store = marc2rdf.Store(path, create=False)
    if output and Path(with_home(path)).resolve() in Path(with_home(output)).resolve().parents:
        raise UsageError(f"{output} is inside the store {path}. Write it somewhere else.")
    for name, value in (given or {}).items():
        if value and name not in ("quiet", "jobs"):
            say(f"Warning: --{name.replace('_', '-')} has no effect on a store; it applies when records are loaded.")
    if store.unfinished:
        say(f"Warning: {store.unfinished} did not finish. The store {path} is whole without it; run it again.")
    return store


def names_a_store(source: str) -> bool:
    from marc2rdf.store.manifest import is_store

    return is_store(Path(with_home(source)))


def load_for_a_look(store: "marc2rdf.Store", source: str, given: dict[str, Any]) -> int:
    """For a look at MARC files without a store of one's own."""
    with options.library_options(given) as reading:
        try:
            summary = store.load(options.sources([source]), **reading)
        except marc2rdf.InputError as error:
            if Path(source).is_dir():
                raise StoreError(f"{source} is neither a marc2rdf store nor a folder of MARC files: {error}") from None
            raise
    return conclude(summary, given["quiet"], counts=False)
