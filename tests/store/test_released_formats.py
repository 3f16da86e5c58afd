"""Each archive has a store as a release wrote it, and its export of that day.

The store holds examples/catalogue.mrk, record 501 with a subject, the deletion of record 502, and a triple from an RDF
file. The 005 of both records is 10 January 2024.

From format 2 on it has more, all of that day: titles 503 by entity 50 and 504 by entity 51; the GND record of entity 50,
which has the variant name Pomona; a redirect from entity 51 to it; the deletion of entity 52; and a holding of title 5.
"""

import pytest

from marc2rdf import Store

import released_stores
from entity_records import deletion, gnd, labels_in, number, person
from included import BOTH, holding
from support import CATALOGUE, exported, idn, iri, triples_in, triples_of, version


@pytest.fixture(params=released_stores.FORMATS)
def unpacked(request, tmp_path):
    released_stores.unpack(request.param, tmp_path)
    return tmp_path


def test_it_opens_whole(unpacked):
    with Store(unpacked / "store", create=False) as store:
        assert exported(store) == triples_in((unpacked / "export.nt").read_bytes())


def test_its_next_load_brings_the_labels_that_it_lacks(unpacked):
    with Store(unpacked / "store", create=False) as store:
        store.load([])
        assert exported(store) == triples_in((unpacked / "export.nt").read_bytes()) | exported(Store())


def test_it_remembers_versions_and_deletions(unpacked):
    with Store(unpacked / "store", create=False) as store:
        assert store.load([version(501, 9), version(502, 9)]).outdated == 2


def test_a_newer_record_replaces_what_the_old_one_owned_and_no_more(unpacked):
    imported = f'<{iri(501)}> <https://example.org/shelf> "B 12"'
    with Store(unpacked / "store", create=False) as store:
        store.load(newer := version(501, 11))
        assert {each for each in exported(store) if each.startswith(f"<{iri(501)}")} == triples_of(newer) | {imported}


def test_it_answers_the_named_queries_as_it_is(unpacked):
    with Store(unpacked / "store", create=False) as store:
        assert [str(row.resource) for row in store.query("by-person", person="1910000019")] == [iri(2), iri(1)]
        assert [str(row.title) for row in store.query("title-history", serial=iri(5))] == [
            "Gartenbote",
            "Neuer Gartenbote",
        ]
        assert [str(row.label) for row in store.query("top-subjects")][:2] == ["Garten", "Bodenkunde"]
        assert [int(row.titles) for row in store.query("co-authors")] == [2]
        assert "Zeller, Zoe" in [str(row.name) for row in store.query("unlinked-names")]


def test_loading_the_same_records_again_applies_the_mapping_of_today(unpacked):
    def of_catalogue(triples):
        return {each for each in triples if each.startswith(tuple(f"<{iri(number)}" for number in range(1, 9)))}

    with Store(unpacked / "store", create=False) as store:
        store.load(CATALOGUE)
        assert of_catalogue(exported(store)) == of_catalogue(triples_of(CATALOGUE))


def test_what_its_titles_said_outlasts_an_authority_record(unpacked):
    assert gnd(5) == "https://d-nb.info/gnd/1910000051"  # a subject of the catalogue
    with Store(unpacked / "store", create=False) as store:
        store.load([])
        before = exported(store)
        store.load(person(5, name="Hortus"), include="authority")
        assert (labels_in(exported(store), 5), len(store.search("Hortus"))) == (["Hortus"], 4)
        store.load(deletion(5, 2), include="authority")
        assert exported(store) == before


@pytest.fixture(params=[each for each in released_stores.FORMATS if each >= 2])
def with_entities(request, tmp_path):
    with Store(released_stores.unpack(request.param, tmp_path), create=False) as store:
        yield store


def test_it_finds_titles_by_variant_names_and_merged_numbers(with_entities):
    by_person = [str(row.resource) for row in with_entities.query("by-person", person=number(50))]
    assert by_person == sorted(hit.iri for hit in with_entities.search("Pomona")) == [iri(503), iri(504)]
    assert len(with_entities.query("holdings-in-year", serial=iri(5), year=1950)) == 1


def test_it_remembers_the_versions_of_authority_and_holdings_records(with_entities):
    older = [person(50, 9), person(52, 9), holding("005 20240109120000.0", idn(505))]
    assert with_entities.load(older, **BOTH).outdated == 3


def test_deleting_them_leaves_what_the_titles_said(with_entities):
    assert labels_in(exported(with_entities), 50) == ["Musterberg, Hedwig"]
    gone = [deletion(50, 11), holding("LDR 00000dy  a22000003n 4500\n005 20240111120000.0", idn(505))]
    assert with_entities.load(gone, **BOTH).removed == 2
    triples = exported(with_entities)
    assert labels_in(triples, 50) == ["Musterberg, H."]
    assert len([each for each in triples if each.startswith(f"<{gnd(50)}")]) == 3  # with its type and record
    assert [each for each in triples if "/holdings/" in each] == []
    assert with_entities.search("Pomona") == []
