import csv
import json
import random
import shutil
import signal
import sqlite3
from contextlib import closing

import pytest

from marc2rdf import InputError, Store, UsageError
from marc2rdf.store.search import writer
from marc2rdf.store.search.documents import FACETS
from marc2rdf.store.search.index import ORDERS, Index
from marc2rdf.store.store import home_of
from marc2rdf.terms import expand

import released_stores
from support import CATALOGUE, exported, idn, iri, many, record, run, version

PERSON = f"https://d-nb.info/gnd/{idn(9_000_001)}"
THESIS = record(
    f"""
    008 230101s2023    gw |||||om||| 00||||ger||
    100 1_$0(DE-588){idn(9_000_001)}$aTholen, Ida$4aut
    245 10$aHecken "im" Wind
    264 _1$c2023
    502 __$bDissertation$cUniversität Kassel$d2022
    650 _4$aWindschutz
    700 1_$aOhnelink, Otto$4ctb
    """,
    60,
)
NAMES = f"""
@prefix gndo: <https://d-nb.info/standards/elementset/gnd#> . @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
<{PERSON}> gndo:variantNameForThePerson "Scho\u0308nwald, Ida" ; skos:altLabel "Dornbusch"@de ; gndo:publication "Geheim" .
""".encode()


def found(store, words, sort="relevance"):
    return [hit.iri for hit in store.search(words, sort=sort)]


def answers(index, searches):
    everything = []
    for words in "", *searches:
        with index.find(words) as titles:
            everything += [list(titles.hits(order)) for order in ORDERS] + [titles.counts(facet) for facet in FACETS]
    return everything


def assert_agrees_with_graph(store, *searches):
    snapshot = home_of(store).snapshot()
    assert snapshot.index.is_ready
    assert answers(snapshot.index, searches) == answers(Index(snapshot.graph), searches)


def files(path):
    return {each: each.stat().st_mtime_ns for each in (path, *path.rglob("*"))}


def format_of(path):
    return json.loads((path / "marc2rdf-store.json").read_text())["version"]


@pytest.fixture(scope="module")
def catalogue(tmp_path_factory):
    store = Store(tmp_path_factory.mktemp("store"))
    store.load([CATALOGUE, THESIS])
    return store


@pytest.fixture
def never_merged(monkeypatch):
    """A small store merges its layers at every commit. From when this is called, it acts as a large one does."""
    return lambda: monkeypatch.setattr(writer, "_LARGEST_RECENT", 1000)


@pytest.mark.parametrize(
    "words", ["Thole 2023", "Dissertation Kassel", "windschutz ohnelink", PERSON, "hecken wind IDA"]
)
def test_what_is_searched(catalogue, words):
    assert found(catalogue, words) == [iri(60)]


@pytest.mark.parametrize("words", ["Thole 2021", "*", '" OR NEAR(', "\udcff", "title:", "computer"])
def test_what_finds_nothing(catalogue, words):
    assert found(catalogue, words) == []


def test_the_command(tmp_path):
    Store(tmp_path / "store").load([CATALOGUE, THESIS])
    done = run("search", tmp_path / "store", "Thole", "2023")
    rows = [["iri", "title", "creators", "year"], [iri(60), 'Hecken "im" Wind', "Tholen, Ida", "2023"]]
    assert (done.returncode, list(csv.reader(done.stdout.decode().splitlines()))) == (0, rows)
    done = run("search", CATALOGUE, "gärten stadt", "--sort", "oldest", "--limit", 1, "--format", "json")
    assert [row["iri"]["value"] for row in json.loads(done.stdout)["results"]["bindings"]] == [iri(2)]
    done = run("search", tmp_path / "store", "nirgends")
    assert (done.returncode, len(done.stdout.splitlines()), "No title" in done.said) == (0, 1, True)


def test_order():
    store = Store()
    texts = "245 00$aRosenkohl\n264 _1$c2001", "245 00$aÄpfel\n650 _4$aRose", "245 00$aRose\n264 _1$c1999"
    store.load([record(text, n) for n, text in enumerate([*texts, "100 1_$aRose, R.\n264 _1$c2000"])])
    expected = {"relevance": (2, 3, 0, 1), "newest": (0, 3, 2, 1), "oldest": (2, 3, 0, 1), "title": (1, 3, 2, 0)}
    assert {sort: found(store, "rose", sort) for sort in ORDERS} == {k: [*map(iri, v)] for k, v in expected.items()}
    with pytest.raises(UsageError, match="sorted by"):
        found(store, "rose", "colour")


def test_facets_narrow_and_count(catalogue):
    snapshot = home_of(catalogue).snapshot()
    with snapshot.index.find("", [("type", expand("bibo:Thesis")), ("person_name", "Ohnelink, Otto")]) as titles:
        assert list(titles.hits()) == [(iri(60), 'Hecken "im" Wind', "Tholen, Ida", "2023")]
        assert (titles.counts("person"), titles.counts("about_name")) == ([(PERSON, 1)], [("Windschutz", 1)])
    with snapshot.index.find("gärten stadt") as titles:
        assert titles.counts("person", 1, expand("gnd:")) == [(expand("gnd:1910000019"), 2)]
    (local,) = catalogue.query('SELECT ?agent { ?agent rdfs:label "Ohnelink, Otto" }')
    for facet, total in ("by", 1), ("about", 0):
        with snapshot.index.find(filters=[(facet, str(local.agent))]) as titles:
            assert titles.total == total


@pytest.mark.parametrize("loads", [(NAMES, THESIS), (THESIS, NAMES), ([THESIS, NAMES],)])
def test_variant_names_in_any_order(tmp_path, loads):
    store = Store(tmp_path)
    for each in loads:
        store.load(each)
    assert found(store, "schoenwald 2023") == found(store, "dornbusch") == [iri(60)]
    assert found(store, "geheim") == []


def test_what_rdf_files_say_of_titles_is_searched_and_outlasts_their_records(tmp_path):
    store, subject = Store(tmp_path), f"<{expand('dc:subject')}>"
    store.load(f'<{iri(1)}> {subject} "Eibe" . <urn:x:1> a <{expand("bibo:Document")}> ; {subject} "Eibe" .'.encode())
    for day in 1, 2:
        store.load(version(1, day, f"500 __$a{day}"))
        assert set(found(store, "eibe")) == {iri(1), "urn:x:1"}
    store.load(version(1, 3, deleted=True))
    assert found(store, "eibe") == ["urn:x:1"]


@pytest.mark.parametrize("merged", [True, False])
def test_after_any_updates_the_index_is_what_the_graph_gives(tmp_path, never_merged, merged):
    chance, store, words = random.Random(7), Store(tmp_path), ["Ahorn", "Buche", "Eiche", "Linde"]

    def changed(number, day):
        title, name, subject = chance.choices(words, k=3)
        text = f"""100 1_$0(DE-588){idn(9_000_000 + chance.randrange(4))}$a{name}, A.\n245 10$a{title}
            264 _1$c200{chance.randrange(3)}\n650 _4$a{subject}\n773 08$w(DE-101){idn(chance.randrange(12))}"""
        return version(number, day, text, deleted=chance.random() < 0.3)

    store.load([CATALOGUE, *(changed(number, 1) for number in range(10, 16))])
    if not merged:
        never_merged()
    for day in range(2, 7):
        store.load([changed(number, day) for number in chance.sample(range(8, 18), 5)])
        assert_agrees_with_graph(store, *words, "ahorn buche", "garten")


def test_a_small_update_shares_the_index_and_knows_deletions(tmp_path, never_merged):
    store = Store(tmp_path)
    store.load(many(5))
    base = (tmp_path / "search-1" / "base.sqlite").stat()
    never_merged()
    store.load([version(1, 1, deleted=True), version(2, 1, deleted=True), version(9, 1, deleted=True)])
    store.load(version(2, 2, "245 00$aWieder da"))
    now = (tmp_path / "search-3" / "base.sqlite").stat()
    assert (now.st_ino, now.st_mtime_ns) == (base.st_ino, base.st_mtime_ns)
    assert (found(store, "heckenbuch"), found(store, "wieder")) == ([iri(3), iri(4), iri(5)], [iri(2)])
    snapshot = home_of(store).snapshot()
    assert [number for number in range(12) if snapshot.index.is_deleted(iri(number))] == [1, 9]


def test_a_store_in_memory_is_searched_after_each_load():
    store = Store()
    for number in 1, 2:
        store.load(version(number, 1))
        assert len(found(store, "heckenbuch")) == number


@pytest.mark.parametrize("fault", ["lost", "of another version"])
def test_an_unusable_index_is_made_anew(tmp_path, fault):
    Store(tmp_path).load(THESIS)
    if fault == "lost":
        shutil.rmtree(tmp_path / "search-1")
    else:
        with closing(sqlite3.connect(tmp_path / "search-1" / "base.sqlite")) as database:
            database.executescript("PRAGMA user_version = 0; DELETE FROM titles")
    assert found(Store(tmp_path), "tholen") == [iri(60)]
    Store(tmp_path).load([])
    assert_agrees_with_graph(Store(tmp_path), "tholen")


@pytest.fixture
def format_1(tmp_path):
    return released_stores.unpack(1, tmp_path)


def test_format_1_is_searched_without_a_write(format_1):
    before = files(format_1)
    assert found(Store(format_1), "gärten stadt") == [iri(1), iri(2)]
    assert files(format_1) == before


def test_format_1_migrates_with_its_next_load(format_1):
    store = Store(format_1)
    store.load(THESIS)
    assert (format_of(format_1), found(store, "tholen"), found(store, "heckenbuch 501")) == (2, [iri(60)], [iri(501)])
    assert_agrees_with_graph(store, "garten", "heckenbuch")
    snapshot = home_of(store).snapshot()
    assert snapshot.index.is_deleted(iri(502))


def test_a_migration_is_all_or_nothing(format_1, monkeypatch):
    before = exported(Store(format_1))
    with pytest.raises(InputError):
        Store(format_1).load([THESIS, b"<html>"])
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr("marc2rdf.store.ledger.Ledger.commit", lambda *_: signal.raise_signal(signal.SIGINT))
        Store(format_1).load(THESIS)
    assert (format_of(format_1), exported(Store(format_1)), list(format_1.glob("search-*"))) == (1, before, [])
    with monkeypatch.context() as patch:
        patch.setattr("marc2rdf.store.next_generation.Draft.publish", lambda draft: None)
        Store(format_1).load(THESIS)
    assert (format_of(format_1), found(Store(format_1), "tholen")) == (1, [])
    Store(format_1).load([])
    assert (format_of(format_1), found(Store(format_1), "tholen")) == (2, [iri(60)])
