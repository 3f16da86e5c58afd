"""What the search index costs a load and an update, and how fast it answers.

    python benchmarks/search_index.py FILE.mrc... --records 200000 --baseline CHECKOUT

CHECKOUT is the source of another version, whose loads are measured beside ours. CPU time needs Linux or macOS.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import inputs
import pages

from marc2rdf.store.folder import Folder

_ROOT = Path(__file__).resolve().parent.parent
_FACETS = ("type", "year", "language", "access", "carrier", "about", "person")
_SEARCHES = (
    ("", []),
    ("", [("language", "http://id.loc.gov/vocabulary/iso639-2/ger")]),
    ("Goethe", []),
    ("Dissertation Kassel", []),
    ("und", []),
    ("101", []),
)


def load(checkout, store, file):
    """CPU seconds, those of the workers included, and seconds by the clock."""
    before, begun = os.times(), time.perf_counter()
    subprocess.run([sys.executable, "-m", "marc2rdf", "load", store, file, "--quiet"], cwd=checkout, check=True)
    after = os.times()
    return sum(after[2:4]) - sum(before[2:4]), time.perf_counter() - begun


def megabytes(files):
    return sum(file.stat().st_size for file in files) / 1e6


def loads(records, folder, baseline):
    some = records[:: max(1, len(records) // 100)]
    files = {
        f"first load of {len(records):,}": inputs.write(records, folder / "all.mrc"),
        f"update of {len(some[::2])}": inputs.write(map(inputs.revised, some[::2]), folder / "one.mrc"),
        f"next update of {len(some[1::2])}": inputs.write(map(inputs.revised, some[1::2]), folder / "two.mrc"),
    }
    for label, file in files.items():
        cpu, clock = load(_ROOT, folder / "store", file)
        print(f"{label}: {cpu:.1f} s of CPU, {clock:.1f} s by the clock", flush=True)
        if baseline:
            other_cpu, other_clock = load(baseline, folder / "baseline", file)
            print(f"  against the baseline: {cpu / other_cpu:.2f} of its CPU, {clock / other_clock:.2f} by the clock")
    base, recent = (megabytes(folder.glob(f"store/search-*/{name}.sqlite")) for name in ("base", "recent"))
    print(f"index: {base:.1f} MB shared, {recent:.1f} MB copied; store: {megabytes(folder.glob('store/**/*')):.0f} MB")


def searches(store):
    snapshot = Folder(store, create=False).snapshot()
    for words, filters in _SEARCHES:
        begun = time.process_time()
        with snapshot.index.find(words, filters) as found:
            list(found.hits(limit=25))
            listed = time.process_time()
            for facet in _FACETS:
                found.counts(facet, 10)
        print(
            f"{words!r} {[facet for facet, _ in filters]}: {found.total:,} titles, {listed - begun:.3f} s of CPU for "
            f"25 hits, {time.process_time() - listed:.3f} more for {len(_FACETS)} facets"
        )


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--records", type=int, default=20_000)
    parser.add_argument("--baseline", type=Path, metavar="CHECKOUT")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        loads(list(inputs.copies(inputs.records_of(options.files), options.records)), folder, options.baseline)
        searches(folder / "store")
        for label, seconds in pages.timings(folder / "store").items():
            print(f"serve, {label}: {seconds:.2f} s by the clock")


if __name__ == "__main__":
    main()
