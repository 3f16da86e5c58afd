"""Copies made of hard links, as `cp -al` and backup tools make them, and stores that have lost a part."""

import json
import os
import shutil

import pytest

from marc2rdf import Store, StoreError

from support import CATALOGUE, as_iso, eventually, exported, many, posix_only, run, start, version


def linked_copy(path, name="trial"):
    return shutil.copytree(path, path.with_name(name), copy_function=os.link)


def contents(path):
    return {each: each.read_bytes() for each in path.rglob("*") if each.is_file()}


def rebuilt(*records):
    store = Store()
    store.load([*many(5), *records])
    return exported(store)


def is_writing(path):
    return json.loads((path / "marc2rdf-store.json").read_text())["unfinished"]


@pytest.fixture
def live(tmp_path):
    Store(tmp_path / "live").load(many(5))
    return tmp_path / "live"


def test_a_load_into_one_copy_changes_no_byte_of_the_other(live):
    trial, before = linked_copy(live), contents(live)
    Store(trial).load(tried := [version(1, 9, deleted=True), version(7, 9)])
    assert contents(live) == before
    assert Store(live).load(applied := [version(1, 2, "500 __$aneu"), version(7, 2)]).outdated == 0
    assert (exported(Store(live)), exported(Store(trial))) == (rebuilt(*applied), rebuilt(*tried))


@posix_only
def test_copies_do_not_share_their_locks(live):
    trial = linked_copy(live)
    rows = iter(Store(trial).query("SELECT ?r { ?r a bibo:Document }"))
    next(rows)
    with start("load", trial, "-") as writer:
        eventually(lambda: is_writing(trial))
        Store(live).load(version(7, 1))
        with pytest.raises(StoreError, match="Another process is writing"):
            Store(trial).load(version(7, 1))
        writer.communicate(as_iso([version(8, 1)]))
    assert [each.name for each in live.glob("graph-*/")] == ["graph-2"]
    assert (sorted(each.name for each in trial.glob("graph-*/")), len(list(rows))) == (["graph-1", "graph-2"], 4)


def test_a_copy_that_takes_the_place_of_an_open_store_is_read(live):
    trial, reader = linked_copy(live), Store(live)
    Store(trial).load(version(7, 1))
    reader.load(version(8, 1))
    assert exported(reader) == rebuilt(version(8, 1))
    shutil.copytree(trial, live.with_name("new"))
    shutil.rmtree(live)
    live.with_name("new").rename(live)
    assert exported(reader) == rebuilt(version(7, 1))


def test_a_ledger_that_is_ahead_of_the_graph_costs_no_data(live):
    Store(trial := linked_copy(live)).load(version(7, 1))
    shutil.copyfile(trial / "ledger.sqlite", live / "ledger.sqlite")
    before = contents(live)
    done = run("load", live, CATALOGUE)
    assert (done.returncode, contents(live)) == (1, before)
    assert "graph-2, which is missing" in done.said
    assert exported(Store(live)) == rebuilt()


@pytest.mark.parametrize("lost", ["graph-1", "graph-1/CURRENT", "graph-1/*.sst"])
def test_a_store_without_its_graph_is_not_called_whole(live, lost):
    manifest = live / "marc2rdf-store.json"
    manifest.write_text(json.dumps(json.loads(manifest.read_text()) | {"unfinished": "the load of a file"}))
    for each in live.glob(lost):
        each.rename(live.parent / each.name)
    before = contents(live)
    for arguments in ("query", live, "ASK {}"), ("export", live), ("load", live, CATALOGUE):
        done = run(*arguments)
        assert (done.returncode, "whole" in done.said, str(live) in done.said) == (1, False, True)
    assert contents(live) == before


@posix_only
def test_a_load_clears_the_parts_that_killed_writers_left(live):
    (live / ".marc2rdf-store.json.0123abcd.part").write_text("{")
    (live / ".ledger.sqlite.0123abcd.part").write_text("half")
    live.with_name(".live.0123abcd.part").mkdir()
    Store(live).load(version(7, 1))
    assert not list(live.parent.rglob("*.part"))
