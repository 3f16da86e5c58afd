import json
import time

import pytest

from marc2rdf import Store, StoreError

from support import CATALOGUE, as_iso, eventually, exported, many, posix_only, run, start, version

COUNT = "SELECT (COUNT(*) AS ?n) { ?resource a bibo:Document }"
UPDATE = as_iso(
    [version(1, 1, deleted=True), *(version(n, 2, "500 __$aneu") for n in range(2, 200)), *many(1200, 1000)]
)


def count(path):
    done = run("query", path, COUNT)
    assert done.returncode == 0, done.said
    return int(done.stdout.split()[1]), done.said


@pytest.fixture
def path(tmp_path):
    Store(tmp_path / "store").load(many(300))
    (tmp_path / "update.mrc").write_bytes(UPDATE)
    return tmp_path / "store"


def updated():
    store = Store()
    store.load([*many(300), UPDATE])
    return exported(store)


def manifest(path):
    return json.loads((path / "marc2rdf-store.json").read_text())


def test_killed_at_any_moment_a_load_is_all_or_nothing(path):
    before, after = exported(Store(path)), updated()
    delay = 0.0
    while True:
        with start("load", path, path.parent / "update.mrc", "--jobs", 1) as process:
            eventually(lambda: manifest(path)["unfinished"] or process.poll() is not None)
            time.sleep(delay)
            process.kill()
        assert len(Store(path).search("heckenbuch")) == count(path)[0]
        if (state := exported(Store(path))) != before:
            break
        assert "did not finish" in count(path)[1]
        delay = delay * 1.3 + 0.15
    assert state == after
    assert run("load", path, path.parent / "update.mrc").returncode == 0
    assert (exported(Store(path)), count(path)[1]) == (after, "")
    assert len(list(path.glob("graph-*/"))) == 1


def test_killed_between_commit_and_publishing_the_next_writer_finishes(path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr("marc2rdf.store.next_generation.Draft.publish", lambda draft: None)
        Store(path).load(UPDATE)
    assert count(path)[0] == 300
    Store(path).load(UPDATE)
    assert exported(Store(path)) == updated()


@posix_only
@pytest.mark.parametrize("limit", [10, 20_000, 600_000])
def test_a_full_disk_leaves_earlier_loads_whole(path, limit):
    import resource

    done = run(
        "load",
        path,
        path.parent / "update.mrc",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)),
    )
    assert (done.returncode, count(path)[0]) == (1, 300)
    assert "Cannot write" in done.said
    run("load", path, path.parent / "update.mrc")
    assert exported(Store(path)) == updated()


def test_beside_a_writer_others_read_the_old_state_and_cannot_write(path):
    with start("load", path, "-", "--jobs", 1) as writer:
        writer.stdin.write(UPDATE)
        second = run("load", path, CATALOGUE)
        assert (second.returncode, count(path)) == (1, (300, ""))
        assert "Another process is writing" in second.said
        writer.stdin.close()
        assert writer.wait(120) == 0
    assert count(path) == (1499, "")


def test_an_answer_outlasts_later_loads(path):
    reader = Store(path)
    rows = iter(reader.query("SELECT ?resource { ?resource a bibo:Document }"))
    next(rows)
    for number in 1, 2:
        run("load", path, "-", input=as_iso([version(number, 1, deleted=True)]))
    assert int(next(iter(reader.query(COUNT))).n) == 298
    assert len(list(rows)) == 299


def test_a_newer_format_is_refused_and_left_untouched(path):
    (path / "marc2rdf-store.json").write_text('{"version": 3}')
    before = {each: each.stat().st_mtime_ns for each in path.rglob("*")}
    for arguments in ("load", path, CATALOGUE), ("query", path, COUNT), ("export", path):
        done = run(*arguments)
        assert done.returncode == 1
        assert "format version 3" in done.said
    assert {each: each.stat().st_mtime_ns for each in path.rglob("*")} == before


def test_what_is_no_store_is_refused_and_nothing_is_made(tmp_path):
    (tmp_path / "letter.txt").write_text("Dear colleague")
    with pytest.raises(StoreError, match="not a marc2rdf store"):
        Store(tmp_path)
    for arguments in (
        ("query", tmp_path, COUNT),
        ("query", tmp_path / "typo", COUNT),
        ("export", tmp_path / "typo"),
        ("load", tmp_path / "new", "typo.mrc"),
    ):
        assert run(*arguments).returncode == 1
    assert [each.name for each in tmp_path.iterdir()] == ["letter.txt"]
