"""Authority and holdings records in a store."""

import csv
import io

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from pyoxigraph import RdfFormat

from marc2rdf import Store

from entity_records import (
    CLASH,
    LOCAL_PERSON,
    LOCAL_TITLE,
    deletion,
    gnd,
    labels_in,
    number,
    person,
    redirect,
    title_by,
)
from included import BOTH, holding
from servers import oai_record, oai_reply
from support import CATALOGUE, ROOT, converted, exported, idn, iri, record, triples_in, triples_of, version, xml_element

pytestmark = pytest.mark.filterwarnings("ignore::marc2rdf.EmptyAnswerWarning")
VOCABULARY = exported(Store())
EXAMPLES = [CATALOGUE, ROOT / "examples" / "authorities.mrk", ROOT / "examples" / "holdings.mrk"]


@pytest.fixture(params=["memory", "folder"])
def store(request, tmp_path):
    with Store(tmp_path / "store" if request.param == "folder" else None) as opened:
        yield opened


def table(store):
    store.export(output := io.BytesIO(), to="csv")
    return sorted(csv.DictReader(io.StringIO(output.getvalue().decode("utf-8-sig"))), key=lambda row: row["iri"])


def found(store, words):
    return sorted(hit.iri for hit in store.search(words))


#: All versions of a record name the same other entities, since what is said of those stays.
TITLES = [title_by(1, 1, "Eins"), title_by(2, 1, "Zwei"), title_by(3, 2, "Drei", 9), title_by(4, 3, "Vier")]


def authority_version(entity, day):
    friend = f"500 1_$0(DE-588){number(entity % 3 + 1)}$aFreund {entity}$4beza"
    return [
        person(entity, day, f"Name {entity}", f"{friend}\n400 1_$aAlias{entity}"),
        person(entity, day, "Eins", friend, formerly=[entity % 3 + 1]),
        deletion(entity, day),
        redirect(entity, entity % 3 + 1, day),
        person(entity, day, f"Anders {entity}", friend),
    ][day - 1]


def check_update_equals_rebuild(store, versions, random):
    records = [*TITLES, *(authority_version(*each) for each in versions)]
    random.shuffle(records)
    while records:
        size = random.randint(1, 4)
        store.load(records[:size], **BOTH)
        del records[:size]
    rebuilt = Store()
    rebuilt.load([*(authority_version(*each) for each in dict(sorted(versions)).items()), *TITLES], **BOTH)
    assert exported(store) == exported(rebuilt)
    for words in "", "Eins", "Drei", "Vier", "Alias1", "Anders", number(2):
        assert store.search(words) == rebuilt.search(words)


VERSIONS = st.lists(st.tuples(st.integers(1, 3), st.integers(1, 5)), min_size=1, max_size=6)


@settings(max_examples=20)
@given(VERSIONS, st.randoms())
def test_an_update_equals_a_rebuild_in_any_order(versions, random):
    check_update_equals_rebuild(Store(), versions, random)


@settings(max_examples=8, phases=[Phase.generate])  # shrinking would take minutes
@given(versions=VERSIONS, random=st.randoms())
def test_so_it_does_in_a_folder(tmp_path_factory, versions, random):
    check_update_equals_rebuild(Store(tmp_path_factory.mktemp("store")), versions, random)


def test_the_authoritys_label_wins_until_it_is_deleted(store):
    store.load([person(1, more="400 1_$aPomona"), title_by(1, 1, day=9)], **BOTH)
    assert (labels_in(exported(store), 1), found(store, "Pomona")) == (["Beispiel, Erika"], [iri(1)])
    assert store.load(deletion(1, 2), **BOTH).removed == 1
    assert (exported(store) - VOCABULARY, found(store, "Pomona")) == (triples_of(title_by(1, 1, day=9)), [])


@pytest.mark.parametrize("step", [1, -1])
def test_triples_of_an_rdf_file_outlast_an_authority_record(store, step):
    dump = f'<{gnd(1)}> <https://d-nb.info/standards/elementset/gnd#gndIdentifier> "{number(1)}" .'.encode()
    store.load([dump, person(1)][::step], **BOTH)
    store.load(deletion(1, 2), **BOTH)
    assert exported(store) - VOCABULARY == triples_in(dump)


def test_merged_numbers_keep_a_persons_titles_together(store):
    subject = f"600 17$0(DE-588){number(1)}$aAlt$2gnd\n600 17$0(DE-588){number(3)}$aNeu$2gnd"
    viaf = "024 7_$a123$2viaf"
    store.load([title_by(1, 1, "Alt", more=subject), title_by(3, 3, "Neu"), title_by(4, 4, "Fremd")])
    store.load([redirect(1, 2), person(3, more=f"{viaf}\n400 1_$aPomona", formerly=[2]), person(4, 1, "Fremd", viaf)], **BOTH)  # fmt: skip
    store.load(title_by(2, 2, "Mittel"))
    together = [iri(1), iri(2), iri(3)]
    for entity in 1, 2, 3:
        assert [str(row.resource) for row in store.query("by-person", person=number(entity))] == together
        assert {str(row.entity) for row in store.query("person-details", person=number(entity))} == {gnd(3)}
    assert [tuple(map(str, row)) for row in store.query("top-subjects")] == [(gnd(3), "Beispiel, Erika", "1")]
    assert [str(row.creators) for row in store.query("titles")] == [*["Beispiel, Erika"] * 3, "Fremd"]
    assert [(row["creators"], row["creators_gnd"]) for row in table(store)[:3]] == [("Beispiel, Erika", number(3))] * 3
    assert found(store, "Pomona") == found(store, number(1)) == together
    store.load(deletion(1, 2), **BOTH)
    assert [hit.creators for hit in store.search("Pomona", sort="title")] == ["Alt", *["Beispiel, Erika"] * 2]


def test_a_changed_title_keeps_its_holdings_and_a_holdings_deletion_spares_it(store):
    store.load([version(1, 1), holding(f"004 {idn(1)}\n852 __$aDE-1", idn(1))], **BOTH)
    store.load(version(1, 2, "500 __$aneu"))
    assert store.query(f"ASK {{ ?item bf:itemOf <{iri(1)}> }}")
    header = oai_record(f"oai:dnb.de/zdb:holdings/{idn(1)}", "2024-02-01", deleted=True)
    assert store.load(oai_reply(header), **BOTH).removed == 1
    assert exported(store) - VOCABULARY == triples_of(version(1, 2, "500 __$aneu"))


@pytest.mark.parametrize("step", [1, -1])
def test_a_deleted_header_finds_a_gnd_record_by_its_idn(store, step):
    body = record(f"LDR 00000nz  a2200000nc 4500\n001 {idn(7)}\n005 20240101120000.0\n245\n035 __$a(DE-588)1234567-2\n110 2_$aVerein")  # fmt: skip
    header = oai_reply(oai_record(f"oai:dnb.de/authorities/{idn(7)}", "2024-02-01", deleted=True))
    store.load([version(7, 1), *[body, header][::step]], **BOTH)
    assert exported(store) - VOCABULARY == triples_of(version(7, 1))


def test_a_deleted_header_that_tells_no_kind_finds_what_came_with_its_identifier(store):
    store.load(oai_reply(oai_record("oai:x:17", "2024-01-01", xml_element(person(1)))), **BOTH)
    assert store.load(oai_reply(oai_record("oai:x:17", "2024-01-02", deleted=True)), **BOTH).removed == 1
    assert exported(store) == VOCABULARY


def test_exports_are_whole_and_the_table_has_titles_only(store):
    store.load(EXAMPLES, **BOTH)
    for to, rdf_format in ("turtle", RdfFormat.TURTLE), ("jsonld", RdfFormat.JSON_LD):
        store.export(output := io.BytesIO(), to=to)
        assert triples_in(output.getvalue(), rdf_format) == exported(store)
    assert len(table(store)) == len(store.search()) == 9


@pytest.mark.parametrize(
    ("serial", "year", "libraries"),
    [(5, 1949, []), (5, 1950, ["9001"]), (5, 1960, ["9001", "9002"]), (5, 1961, ["9001"]), (7, 2030, ["9001"])],
)
def test_holdings_in_a_year(serial, year, libraries):
    store = Store()
    store.load(EXAMPLES, **BOTH)
    assert [row.library[-4:] for row in store.query("holdings-in-year", serial=iri(serial), year=year)] == libraries


def test_a_title_history_follows_other_numbers():
    store = Store()
    links = {"a": "035 __$a(X)A\n785 00$w(X)B", "b": "035 __$a(X)B\n780 00$w(X)A\n785 00$w(OCoLC)3", "c": "035 __$a(OCoLC)03"}  # fmt: skip
    store.load([record(f"001 {name}\n003 X\n{fields}") for name, fields in links.items()], **BOTH)
    rows = store.query("title-history", serial=f"{BOTH['base_uri']}X/a")
    assert sorted((str(row.when), row.resource[-1]) for row in rows) == [("later", "b"), ("later", "c")]


def test_a_person_is_found_in_any_role():
    store = Store()
    store.load(version(1, 1, f"700 1_$0(DE-588){number(1)}$aAlt, Anton$4hnr"))
    assert (
        [str(row.resource) for row in store.query("by-person", person=number(1))] == found(store, "Anton") == [iri(1)]
    )


GND = [
    person(5, name="Ulm"),
    person(3, name="Neu", more=f"500 1_$0(DE-588){number(5)}$aUlm$4beza"),
    redirect(2, 3),
    person(1, name="Eins"),
    person(6, name="Nachfolger", formerly=[4]),
    person(7, name="Unverlinkt"),
]


@pytest.mark.parametrize("to", [None, "turtle", "rdfxml"])
def test_linked_only_takes_what_titles_link_to(store, to):
    store.load([title_by(entity, entity) for entity in (1, 2, 4, 9)])
    summary = store.load(converted(GND, to, **BOTH)[0] if to else GND, linked_only=True)
    assert str(summary).endswith("3 of 4 GND links found their entity")
    described = {str(row.e) for row in store.query("SELECT ?e { ?e gndo:gndIdentifier ?number }")}
    assert described == {gnd(entity) for entity in (1, 2, 3, 6)}
    assert [labels_in(exported(store), entity) for entity in (3, 5, 7)] == [["Neu"], ["Ulm"], []]
    assert to or (summary.converted, summary.skipped_by_kind) == (4, {"not linked": 2})


def test_linked_only_takes_blank_nodes_and_names_from_dnbs_rdf(store):
    dump = f"""@prefix gndo: <https://d-nb.info/standards/elementset/gnd#> .
        @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
        <{gnd(5)}> gndo:gndIdentifier "5" ; gndo:preferredNameForTheSubjectHeading "Gärtnerin" .
        <{gnd(1)}/about> gndo:descriptionLevel "1" .
        <{gnd(1)}> gndo:professionOrOccupation [ rdf:_1 <{gnd(5)}> ] ; gndo:gndIdentifier "1" .
        <{gnd(2)}> gndo:preferredNameEntityForThePerson [ gndo:surname "Zwei" ] ; gndo:gndIdentifier "2" .""".encode()
    assert store.load([dump, title_by(1, 1)], linked_only=True).links_found == 1
    assert len(exported(store) - VOCABULARY - triples_of(title_by(1, 1))) == 6
    store.load([title_by(2, 2), dump], linked_only=True)
    assert len(store.query("SELECT * { ?node ?p ?o FILTER isBlank(?node) }")) == 2
    assert "Gärtnerin" in [str(row.label) for row in store.query("person-details", person=number(1))]


def test_linked_only_says_when_it_cannot_read_again(store):
    summary = store.load(iter([person(1), title_by(1, 1)]), linked_only=True)
    assert ([warning.kind for warning in summary.warnings], summary.links_found) == (["links not followed"], 0)


@pytest.mark.parametrize(
    "loads", [[[LOCAL_TITLE, LOCAL_PERSON]], [LOCAL_TITLE, LOCAL_PERSON], [LOCAL_PERSON, LOCAL_TITLE]]
)
def test_a_title_and_an_authority_record_with_one_iri_give_a_warning(store, loads):
    warned = [CLASH in [each.kind for each in store.load(records, **BOTH).warnings] for records in loads]
    assert warned == [*[False] * (len(loads) - 1), True]
