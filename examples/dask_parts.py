"""Convert the parts of a dump on a Dask cluster: python examples/dask_parts.py OUTPUT_FOLDER PART...

The cluster here is on this machine. For several machines, give `Client` the address of their scheduler; each of them
needs marc2rdf, but no access to the files.
"""

import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from dask.distributed import Client, LocalCluster

import marc2rdf


def main(folder: Path, parts: list[Path]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    cluster = LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)
    with cluster, Client(cluster) as client:
        threads = sum(client.nthreads().values())

        def convert(part: Path) -> marc2rdf.Summary:
            output = folder / f"{part.name.removesuffix('.gz')}.nt.gz"
            return marc2rdf.convert(part, output, executor=client.get_executor(pure=False), jobs=threads)

        # A thread for each part cuts it into chunks and writes what comes back.
        with ThreadPoolExecutor(len(parts)) as readers:
            for part, summary in zip(parts, readers.map(convert, parts), strict=True):
                print(f"{part.name}: {summary}")


if __name__ == "__main__":
    main(Path(sys.argv[1]), [Path(name) for name in sys.argv[2:]])
