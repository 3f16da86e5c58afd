import gzip
import os
import signal
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import suppress
from multiprocessing import get_context

import pytest

import marc2rdf

from support import (
    FORMS,
    ROOT,
    as_iso,
    children,
    converted,
    eventually,
    is_running,
    linux_only,
    many,
    posix_only,
    record,
    run,
    start,
)

RECORDS = [*many(1500), record("020 __$a9783000000004", 7001), *many(700, 2000)]
DATA = as_iso(RECORDS)


@pytest.mark.parametrize("form", FORMS)
def test_any_number_of_jobs_gives_the_same_bytes_and_messages(tmp_path, form):
    (tmp_path / "in").write_bytes(gzip.compress(FORMS[form](RECORDS).replace(b"Verlag 2500", b"Verlag \xff500")))
    results = []
    for jobs in 1, 3:
        done = run(
            "convert",
            tmp_path / "in",
            "-o",
            tmp_path / "out.jsonld.gz",
            "--jobs",
            jobs,
            "--rejects",
            tmp_path / "rejects",
        )
        results.append(
            (done.returncode, done.said, (tmp_path / "out.jsonld.gz").read_bytes(), (tmp_path / "rejects").read_bytes())
        )
    assert results[0] == results[1]
    assert "record 1501" in done.said
    assert "record 2002" in done.said


def test_spawned_workers_give_the_same():
    with ThreadPoolExecutor(1) as thread:  # beside a thread, workers are not forked
        assert thread.submit(converted, DATA, jobs=2).result() == converted(DATA)


@pytest.mark.parametrize("make", [ThreadPoolExecutor, lambda count: ProcessPoolExecutor(count, get_context("spawn"))])
def test_any_executor_will_do(make):
    with make(2) as executor:
        assert converted(DATA, executor=executor) == converted(DATA)


def test_the_example_spreads_parts_over_a_dask_cluster(tmp_path):
    pytest.importorskip("distributed", reason="Dask is not installed")
    parts = {tmp_path / "1.mrc.gz": RECORDS[:900], tmp_path / "2.mrc.gz": RECORDS[900:]}
    for path, records in parts.items():
        path.write_bytes(gzip.compress(as_iso(records)))
    subprocess.run(
        [sys.executable, ROOT / "examples" / "dask_parts.py", tmp_path / "out", *parts], check=True, timeout=200
    )
    assert (
        b"".join(gzip.decompress(path.read_bytes()) for path in sorted((tmp_path / "out").iterdir()))
        == converted(DATA)[0]
    )


@pytest.mark.parametrize(("source", "options"), [(DATA, {}), (DATA[:50_000], {"jobs": 4})], ids=["not asked", "small"])
def test_the_work_stays_in_this_process(source, options):
    seen = set()
    converted(source, rules=marc2rdf.rule("245")(lambda field, out: seen.add(os.getpid())), **options)
    assert seen == {os.getpid()}


def test_a_worker_that_dies_is_an_error(tmp_path):
    (tmp_path / "rules.py").write_text(
        "import os, marc2rdf\ndie = marc2rdf.rule('020')(lambda field, out: os._exit(9))"
    )
    done = run("convert", "-", "--jobs", 2, "--rules", tmp_path / "rules.py", "-o", tmp_path / "out.nt", input=DATA)
    assert (done.returncode, (tmp_path / "out.nt").exists()) == (1, False)
    assert "worker process died" in done.said


@linux_only
@pytest.mark.parametrize("how", ["SIGINT", "SIGKILL"])
def test_workers_end_with_their_parent(tmp_path, how):
    with start("convert", "-", "--jobs", 2, "-o", tmp_path / "out.nt") as process:
        process.stdin.write(DATA)
        workers = eventually(lambda: len(found := children(process.pid)) >= 2 and found)
        process.send_signal(getattr(signal, how))
        assert process.wait(60) != 0
        eventually(lambda: not any(map(is_running, workers)))
        assert b"Traceback" not in process.stderr.read()


@posix_only
def test_progress_shows_on_a_terminal_only(tmp_path):
    import pty

    (tmp_path / "in").write_bytes(DATA)
    (tmp_path / "slow.py").write_text(
        "import time, marc2rdf\nwait = marc2rdf.rule('020')(lambda field, out: time.sleep(0.5))"
    )
    arguments = ("convert", tmp_path / "in", "-o", tmp_path / "out.nt", "--rules", tmp_path / "slow.py")
    ours, theirs = pty.openpty()
    shown = b""
    with start(*arguments, stderr=theirs, env=os.environ | {"TERM": "xterm"}), suppress(OSError):
        os.close(theirs)
        while block := os.read(ours, 4096):
            shown += block
    os.close(ours)
    assert b"a second" in shown
    assert "a second" not in run(*arguments).said
