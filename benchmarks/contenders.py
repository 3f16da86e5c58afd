"""One measurement in a process of its own, so that no cache is warm: contenders.py NAME FILE...

Prints JSON: seconds of CPU (workers included) and of the clock, both from before the contender's imports; triples; and
the peak memory of the largest process in MB, where the system tells it.
"""

import json
import os
import sys
import tempfile
import time
from pathlib import Path


def read_with_pymarc(files):
    import pymarc

    for name in files:
        with Path(name).open("rb") as file:
            if name.endswith(".xml"):
                pymarc.map_xml(lambda record: None, file)
            else:
                for _ in pymarc.MARCReader(file):
                    pass


def marc2rdf(files, to, jobs="1"):
    from marc2rdf import convert

    with tempfile.TemporaryFile() as output:
        return convert(files, output, to=to, jobs=int(jobs)).triples


def triples(files):
    import marc2rdf

    return sum(1 for _ in marc2rdf.triples(files))


def to_graph(files):
    import marc2rdf

    return len(marc2rdf.to_graph(files))


def store_graph(files):
    from marc2rdf import Store

    store = Store()
    store.load(files)
    return len(store.graph)


def parse_with_rdflib(files):
    import rdflib

    return len(rdflib.Graph().parse(files[0]))


def mrrc(files):
    import mrrc

    triples, config = 0, mrrc.BibframeConfig()
    with tempfile.TemporaryFile() as output:
        for name in files:
            with Path(name).open("rb") as file:
                for record in mrrc.MARCReader(file):
                    graph = mrrc.marc_to_bibframe(record, config)
                    output.write(graph.serialize("ntriples").encode())
                    triples += len(graph)
    return triples


def marc2bibframe2(files):
    from lxml import etree

    stylesheet, records, output = files
    etree.XSLT(etree.parse(stylesheet))(etree.parse(records)).write_output(output)


def bulk_load(files):
    from pyoxigraph import Store

    store = Store(files[0])
    store.bulk_load(path=files[1])
    store.flush()


def load(files, jobs):
    from marc2rdf import Store

    return Store(files[0]).load(files[1:], jobs=int(jobs)).triples


def load_linked(files, jobs):
    from marc2rdf import Store

    return Store(files[0]).load(files[1:], jobs=int(jobs), linked_only=True).triples


def cpu_seconds():
    times = os.times()
    return time.process_time() + times.children_user + times.children_system


def peak_megabytes():
    try:
        import resource
    except ImportError:
        return None
    peak = max(resource.getrusage(who).ru_maxrss for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    if sys.platform == "linux":
        # ru_maxrss starts at the size of the process that started this one.
        own = int(Path("/proc/self/status").read_text(encoding="utf-8").partition("VmHWM:")[2].split()[0])
        peak = max(own, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
    return peak / (1e6 if sys.platform == "darwin" else 1e3)


if __name__ == "__main__":
    name, *arguments = sys.argv[1].split(":")
    cpu, clock = cpu_seconds(), time.perf_counter()
    triples = globals()[name](sys.argv[2:], *arguments)
    cpu, clock = cpu_seconds() - cpu, time.perf_counter() - clock
    print(json.dumps({"cpu": cpu, "clock": clock, "triples": triples, "peak": peak_megabytes()}))
