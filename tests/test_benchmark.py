import subprocess
import sys

from support import ROOT, as_iso, many


def test_the_benchmark_runs_and_counts_the_same_triples_for_each_format(tmp_path):
    (tmp_path / "few.mrc").write_bytes(as_iso(many(20)))
    parts = [word for part in ("speed", "rdflib", "store", "search") for word in ("--only", part)]
    command = [sys.executable, ROOT / "benchmarks" / "run.py", tmp_path / "few.mrc", "--rounds", "1", *parts]
    lines = subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stdout.splitlines()
    triples = {line.split("|")[4] for line in lines if line.startswith("| marc2rdf,")}
    assert len(triples) == 1
    assert int(triples.pop()) > 10
    assert sum(line.startswith("## ") for line in lines) == 4
