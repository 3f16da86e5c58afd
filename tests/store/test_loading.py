import gzip
import io
import json

import pytest
import rdflib
from hypothesis import given, settings
from hypothesis import strategies as st
from pyoxigraph import RdfFormat

import marc2rdf
from marc2rdf import Store

from servers import oai_record, oai_reply
from support import (
    CATALOGUE,
    RECORDS,
    converted,
    exported,
    idn,
    iri,
    many,
    needs_shared,
    owned,
    record,
    run,
    triples_in,
    triples_of,
    version,
    xml_element,
)

VOCABULARY = exported(Store())
CONTENTS = [
    "",
    "100 1_$aAbt, Anna$4aut\n700 1_$aZeller, Zoe$4aut",
    "650 _7$81\\p$0(DE-588)4019286-6$aGarten\n883 0_$81\\p$c0,50",
    f'773 08$t"A" \\u0041$w(DE-101){idn(1)}',
    "880 00$6245-00/Cyrl$aСад",
]


@pytest.fixture(params=["memory", "folder"])
def store(request, tmp_path):
    with Store(tmp_path / "store" if request.param == "folder" else None) as opened:
        yield opened


def titles(store):
    return sorted(str(row.title) for row in store.query("SELECT ?title { ?resource dc:title ?title }"))


def labels(store):
    return sorted(str(row.label) for row in store.query("SELECT ?label { gnd:4019286-6 rdfs:label ?label }"))


def check_newest_versions_stand(store, loads):
    def made(number, day, deleted):
        return version(number, day, CONTENTS[(number + day) % len(CONTENTS)], deleted)

    for load in loads:
        store.load([made(*each) for each in load])
    newest = {
        number: (number, day, deleted) for number, day, deleted in sorted(each for load in loads for each in load)
    }
    assert owned(exported(store)) == owned(triples_of([made(*each) for each in newest.values()]))


LOADS = st.lists(
    st.lists(st.tuples(st.integers(1, 3), st.integers(1, 6), st.booleans()), min_size=1, max_size=5),
    min_size=1,
    max_size=5,
)


@given(LOADS)
def test_after_any_loads_each_record_is_its_newest_version(loads):
    check_newest_versions_stand(Store(), loads)


@settings(max_examples=8)
@given(loads=LOADS)
def test_so_it_is_in_a_folder(tmp_path_factory, loads):
    check_newest_versions_stand(Store(tmp_path_factory.mktemp("store")), loads)


def test_replacing_works_across_batches(store, monkeypatch):
    monkeypatch.setattr("marc2rdf.store.loader._BYTES_IN_A_BATCH", 1 << 20)
    newer = [version(number, 2, "500 __$aneu") for number in range(1, 400)]
    summary = store.load([*many(900), *newer, version(900, 2, deleted=True)])
    assert (summary.added, summary.replaced, summary.removed) == (900, 399, 1)
    assert owned(exported(store)) == owned(triples_of([*newer, *many(500, 400)]))


def test_loading_again_changes_nothing_and_shows_no_bookkeeping(store):
    store.load(CATALOGUE)
    summary = store.load(CATALOGUE)
    assert (summary.added, summary.replaced, summary.unchanged) == (0, 0, 8)
    assert exported(store) == triples_of(CATALOGUE) | VOCABULARY
    assert store.query("ASK { GRAPH ?g { ?s ?p ?o } }") is False


def test_other_options_replace_the_same_version(store):
    store.load(CATALOGUE)
    store.load(CATALOGUE, provenance=False)
    assert store.query("ASK { ?s a rdf:Statement }") is False


def test_a_label_does_not_pile_up(store):
    for number, day, label in (1, 2, "Garten"), (2, 3, "Hausgarten"), (3, 1, "Gärtlein"), (1, 2, "Garten"):
        store.load(version(number, day, f"650 _7$0(DE-588)4019286-6$a{label}"))
    assert labels(store) == ["Hausgarten"]


def test_a_deleted_header_removes_its_record(store):
    foreign = xml_element(record("001 7\n003 X-1"))
    store.load([version(1, 5), oai_reply(oai_record("oai:x:a/b", "2024-01-01", foreign))])
    # 005 is German time, so 11:30 UTC is after 12:00 there.
    headers = oai_record(f"oai:dnb.de/dnb:reiheA/{idn(1)}", "2024-01-05T11:30:00Z", deleted=True) + oai_record(
        "oai:x:a/b", "2024-01-02", deleted=True
    )
    assert store.load(oai_reply(headers)).removed == 2
    store.load(version(1, 5))
    assert titles(store) == []
    store.load([version(1, 9), oai_reply(headers)])
    assert titles(store) == ["Heckenbuch 1"]


def test_triples_of_rdf_files_outlast_records(store):
    extra = f"""@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
        <{iri(1)}> rdfs:comment "mine" ; rdfs:label "Heckenbuch 1" ; rdfs:seeAlso [ rdfs:label "blank" ] .
        <https://d-nb.info/gnd/4019286-6> rdfs:label "Garten" .""".encode()
    store.load([version(1, 1, "650 _7$0(DE-588)4019286-6$aGarten"), gzip.compress(extra)])
    store.load([version(1, 2, deleted=True), version(2, 3, "650 _7$0(DE-588)4019286-6$aHausgarten")])
    assert store.load(gzip.compress(extra)).imported_triples == 5
    assert len(list(store.query(f"SELECT * {{ <{iri(1)}> ?p ?o }}"))) == 3
    assert labels(store) == ["Garten", "Hausgarten"]


@pytest.mark.parametrize(
    ("to", "graph"),
    [("turtle", None), ("ntriples", None), ("nquads", "http://a.example/"), ("rdfxml", None), ("jsonld", None), ("ndjsonld", None)],
)  # fmt: skip
def test_rdf_is_recognised_by_content(to, graph):
    store = Store()
    summary = store.load(converted(CATALOGUE, to, graph=graph)[0])
    assert [warning.kind for warning in summary.warnings] == ["titles as RDF"]
    assert exported(store) - VOCABULARY == triples_of(CATALOGUE)


@needs_shared
def test_the_gnd_joins_with_records():
    store = Store()
    store.load([record("100 1_$0(DE-588)118540238$aGoethe"), RECORDS / "gnd" / "gnd-118540238-goethe.ttl"])
    assert [str(row.born) for row in store.query("SELECT ?born { ?r dcterms:creator/gndo:dateOfBirth ?born }")] == [
        "1749-08-28"
    ]


@pytest.mark.parametrize(
    ("to", "rdf_format"), [("turtle", RdfFormat.TURTLE), ("jsonld", RdfFormat.JSON_LD), ("rdfxml", RdfFormat.RDF_XML)]
)
def test_every_export_is_the_whole_graph(store, to, rdf_format):
    store.load(
        [
            CATALOGUE,
            f'<{iri(1)}#x> <http://a.example/p> "two\\nlines"^^<http://a.example/t> .\n<{iri(1)}> <http://a.example/p> "\\"" .'.encode(),
        ]
    )
    output = io.BytesIO()
    store.export(output, to=to)
    assert triples_in(output.getvalue(), rdf_format) == exported(store)


def test_exported_json_nests_a_records_nodes(tmp_path):
    run("load", tmp_path / "store", CATALOGUE)
    first = next(
        each
        for each in map(json.loads, run("export", tmp_path / "store", "--to", "ndjsonld").stdout.splitlines())
        if each["id"] == iri(1)
    )
    assert first["creator"][0]["label"] == ["Beispiel, Erika, 1970-"]


def test_a_failed_load_leaves_a_folder_as_it_was(tmp_path):
    store = Store(tmp_path)
    store.load(version(1, 1))
    with pytest.raises(marc2rdf.InputError, match="line 2"):
        store.load([*many(2000), b"<a:a> <a:b> <a:c> .\n<a:a> oops"])
    assert (titles(store), store.unfinished) == (["Heckenbuch 1"], None)
    assert store.load(many(3)).added == 2


def test_a_closed_store_says_so():
    with Store() as store:
        assert store.query(
            'ASK { ?right skos:prefLabel "offener Zugang"@de . ?carrier skos:prefLabel ?name }',
            name=rdflib.Literal("Online-Ressource", "de"),
        )
    with pytest.raises(marc2rdf.StoreError, match="closed"):
        store.query("ASK {}")


def test_what_is_not_applied_is_said(store):
    summary = store.load([version(1, 2), version(1, 1), record("245 00$aEins", 2), record("245 00$aZwei", 2)])
    assert (summary.outdated, summary.unchanged) == (1, 0)
    assert [warning.kind for warning in summary.warnings] == ["same number twice"]


def test_a_forgotten_store_is_noticed(tmp_path):
    assert run("load", tmp_path / "first.mrc", CATALOGUE).returncode == 2
    assert not list(tmp_path.iterdir())


def test_a_store_is_no_input_and_no_place_for_an_output(tmp_path):
    Store(tmp_path).load(CATALOGUE)
    assert "is a marc2rdf store" in run("convert", tmp_path).said
    assert run("export", tmp_path, "-o", tmp_path / "marc2rdf-store.json").returncode == 2
    assert "no effect" in run("query", tmp_path, "ASK {}", "--min-confidence", 0.9).said
