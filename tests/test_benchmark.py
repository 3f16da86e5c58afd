import subprocess
import sys

from included import gnd_record
from support import ROOT, as_iso, many


def test_the_benchmark_runs_and_counts_the_same_triples_for_each_format(tmp_path):
    (tmp_path / "few.mrc").write_bytes(as_iso(many(20)))
    parts = [word for part in ("speed", "rdflib", "store", "linked", "search") for word in ("--only", part)]
    (tmp_path / "gnd.mrc").write_bytes(gnd_record("100 1_$aBeispiel, Erika").as_marc())
    parts += ["--gnd", tmp_path / "gnd.mrc", "--entities", "20"]
    command = [sys.executable, ROOT / "benchmarks" / "run.py", tmp_path / "few.mrc", "--rounds", "1", *parts]
    lines = subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stdout.splitlines()
    triples = {line.split("|")[4] for line in lines if line.startswith("| marc2rdf,")}
    assert len(triples) == 1
    assert int(triples.pop()) > 10
    assert sum(line.startswith("## ") for line in lines) == 5
