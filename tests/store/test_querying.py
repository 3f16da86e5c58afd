import io
import json
import pickle
import signal

import pandas
import pytest
import rdflib
from rdflib.query import Result

import marc2rdf
from marc2rdf.store.named_queries import named_queries
from marc2rdf.terms import shorten
from marc2rdf.web.service_guard import refuse_service

from support import CATALOGUE, ROOT, eventually, iri, posix_only, record, run, start

GARDENS, COMPOST = "Die Gärten der Stadt", "Compost in cold climates"
CC = "<http://creativecommons.org/licenses/"
NAMED = {
    "open-access": ({}, [f"{CC}by-sa/4.0/> | CC BY-SA 4.0 | dnb:1900000032 | {COMPOST}", f"{CC}by/4.0/> | CC BY 4.0 | dnb:1900000016 | {GARDENS}"]),
    "by-person": ({"person": rdflib.URIRef("https://d-nb.info/gnd/1910000019")}, [f"gnd:1910000019 | dnb:1900000024 | {GARDENS} | 2020", f"gnd:1910000019 | dnb:1900000016 | {GARDENS} | 2021"]),
    "top-subjects": ({}, ["gnd:1910000051 | Garten | 4", "gnd:1910000086 | Bodenkunde | 2", "gnd:1910000078 | Kompost | 1", "gnd:191000006X | Obstbau | 1", "gnd:1910000094 | Ulm | 1"]),
    "content-by-carrier": ({}, ["text | volume | 5", "text | online resource | 3"]),
    "doubtful-subjects": ({}, [f"dnb:1900000032 | {COMPOST} | gnd:1910000051 | Garten | 0.12", f"dnb:1900000016 | {GARDENS} | gnd:1910000086 | Bodenkunde | 0.31"]),
    "title-history": ({"serial": rdflib.URIRef(iri(5))}, ["dnb:1900000059 | later | dnb:1900000067 | Gartenbote | 1980", "dnb:1900000059 | later | dnb:1900000075 | Neuer Gartenbote | 2010"]),
    "co-authors": ({}, ["gnd:1910000019 | Beispiel, Erika, 1970- | gnd:1910000027 | Müller-Muster, Max | 2"]),
    "theses-by-university": ({}, ["Universität Musterstadt | 2"]),
    "unlinked-names": ({}, ["Zeller, Zoe | 2", "Abt, Anna | 1", "Dugma, Dan | 1", "דוגמה, דן | 1"]),
    "by-isbn": ({"isbn": "3-00-000000-3"}, [f"9783000000003 | dnb:1900000016 | {GARDENS} | Beispiel, Erika, 1970- | Müller-Muster, Max | 2021"]),
    "titles": ({}, [f"dnb:1900000032 | {COMPOST} | Müller-Muster, Max | 2023", *(f"dnb:{idn} | {GARDENS} | Beispiel, Erika, 1970- | Müller-Muster, Max | {year}" for idn, year in ((1900000016, 2021), (1900000024, 2020))), "dnb:1900000083 | Gan ha-ʿir | Dugma, Dan | 2019", "dnb:1900000067 | Gartenbote |  | 1980", "dnb:1900000075 | Neuer Gartenbote |  | 2010", "dnb:1900000059 | Obstbote |  | 1950", "dnb:1900000040 | Straßenbäume und ihre Böden | Abt, Anna | 2022"]),
    "person-details": ({"person": "1910000027"}, ["gnd:1910000027 | gnd:1910000027 | label | Müller-Muster, Max", "gnd:1910000027 | gnd:1910000027 | type | gndo:Person | Person"]),
    "holdings-in-year": ({"serial": rdflib.URIRef(iri(5)), "year": 1950}, []),
    "titles-by-year": ({}, [f"{year} | 1" for year in (1950, 1980, 2010, 2019, 2020, 2021, 2022, 2023)]),
}  # fmt: skip


@pytest.fixture(scope="module")
def store():
    with marc2rdf.Store() as opened:
        opened.load(CATALOGUE)
        yield opened


@pytest.mark.parametrize("name", named_queries())
def test_named_queries_give_these_rows(store, name):
    parameters, expected = NAMED[name]
    rows = [
        " | ".join(shorten(each) if isinstance(each, rdflib.URIRef) else each for each in row if each is not None)
        for row in store.query(name, parameters)
    ]
    # SPARQL leaves the order of the creators open.
    assert [sorted(row.split(" | ")) for row in rows] == [sorted(row.split(" | ")) for row in expected]
    assert store.query(named_queries()[name].with_values()).variables


def test_the_rdflib_graph_takes_bindings_and_namespaces(store):
    given = {"?t": rdflib.Literal("Obstbote"), "unused": rdflib.Literal(1)}
    rows = store.graph.query("SELECT ?r { ?r q:title ?t }", initNs={"q": rdflib.DC}, initBindings=given)
    assert [str(row.r) for row in rows] == [iri(5)]
    with pytest.raises(marc2rdf.QueryError, match="line 1"):
        store.graph.query("SELEC")


def test_rows_are_terms_by_name(store):
    (row,) = store.query("SELECT ?r ?count ?none { ?r dcterms:issued ?count }", r=rdflib.URIRef(iri(1)))
    assert row.count == row["count"] == row[1] == rdflib.Literal("2021", datatype=rdflib.XSD.gYear, normalize=False)
    assert row.none is None


@pytest.mark.parametrize(
    "query",
    [
        "SELECT ?r ?title { ?r dc:title ?title }",
        "SELECT ?r { ?r dc:title ?title }",
        'SELECT (SAMPLE(?s) AS ?r) ("{" AS ?x) { ?s dc:title ?t FILTER(?t = ?title) } HAVING(COUNT(*) > 0)',
    ],
)
def test_parameters_are_values_never_syntax(store, query):
    assert [str(row.r) for row in store.query(query, title="Obstbote")] == [iri(5)]
    assert list(store.query(query, title='Obstbote" } UNION { ?r ?p ?o } #')) == []


def test_a_parameter_that_the_query_lacks_is_an_error(store):
    with pytest.raises(marc2rdf.QueryError, match=r"\?titel"):
        store.query("SELECT * { ?r dc:title ?title }", titel="x")
    with pytest.raises(marc2rdf.UsageError, match="needs a parameter"):
        store.query("by-person")


def test_rows_go_into_a_dataframe(store):
    rows = store.query("doubtful-subjects", below=0.2)
    assert rows.to_dataframe()[["label", "confidence"]].to_numpy().tolist() == [["Garten", 0.12]]
    assert list(pandas.DataFrame(rows).columns) == rows.variables


def test_construct_gives_triples(store):
    assert list(store.query(f"CONSTRUCT WHERE {{ <{iri(5)}> dc:title ?t }}")) == [
        (rdflib.URIRef(iri(5)), rdflib.DC.title, rdflib.Literal("Obstbote"))
    ]


@pytest.mark.parametrize("result_format", ["csv", "tsv", "json", "xml"])
def test_the_command_writes_the_w3c_formats_straight_from_marc(result_format):
    output = run("query", CATALOGUE, ROOT / "examples" / "open-access.rq", "--format", result_format).stdout
    assert [str(row.title) for row in Result.parse(io.BytesIO(output), format=result_format)] == [COMPOST, GARDENS]


def test_a_table_has_short_uris():
    text = run("query", CATALOGUE, "by-person", "--param", "person=gnd:1910000027", "--format", "table").stdout.decode()
    assert text.splitlines()[-1].split() == ["gnd:1910000027", "dnb:1900000032", *COMPOST.split(), "2023"]


def test_ask_describe_and_the_list():
    assert json.loads(run("query", CATALOGUE, "ASK { ?r a bibo:Thesis }", "--format", "json").stdout)["boolean"] is True
    assert len(rdflib.Graph().parse(data=run("query", CATALOGUE, "DESCRIBE gnd:1910000019").stdout)) == 3
    assert [line.split()[0] for line in run("query", "--list").stdout.decode().splitlines()] == sorted(NAMED)


@pytest.mark.parametrize(
    ("query", "said"),
    [
        ("SELECT *\nWHERE { ?s ?p }", "line 2, column"),
        ("SELECT * { ?s garden:bed ?o }", "the prefix garden: is not known"),
        ("DELETE WHERE { ?s ?p ?o }", "updates are not taken"),
        ("ASK " + "{" * 9000, "nested"),
    ],
)
def test_a_wrong_query_is_explained(query, said):
    done = run("query", CATALOGUE, query)
    assert done.returncode == 1
    assert said in done.said


@pytest.mark.parametrize(
    "person", ["gnd:1910000019", "https://d-nb.info/gnd/1910000019", "(DE-588)1910000019", 1910000019]
)
def test_a_named_query_takes_a_gnd_number_in_any_form(store, person):
    assert len(list(store.query("by-person", person=person))) == 2


def test_a_parameter_of_the_wrong_kind_is_refused(store):
    assert len(list(store.query("doubtful-subjects", below="0,2"))) == 1
    with pytest.raises(marc2rdf.UsageError, match="Try person=gnd:"):
        store.query("by-person", person="Beispiel, Erika")


def test_a_year_as_a_parameter_of_a_query_on_standard_input():
    done = run(
        "query", CATALOGUE, "-", "-p", 'y="2019"^^xsd:gYear', input=b"SELECT (COUNT(*) AS ?n) { ?r dcterms:issued ?y }"
    )
    assert done.stdout.split() == [b"n", b"1"]


def test_rows_of_a_query_file_can_be_pickled(store):
    rows = pickle.loads(pickle.dumps(list(store.query(ROOT / "examples" / "open-access.rq"))))
    assert [str(row.title) for row in rows] == [COMPOST, GARDENS]


@pytest.mark.parametrize(
    ("query", "name", "status"),
    [("ASK {}", "a.xlsx", 2), ("CONSTRUCT { ?r <http://a.example/1> ?t } { ?r dc:title ?t }", "a.rdf", 1)],
)
def test_an_answer_is_not_written_under_the_wrong_name(tmp_path, query, name, status):
    assert run("query", CATALOGUE, query, "-o", tmp_path / name).returncode == status
    assert not list(tmp_path.iterdir())


@posix_only
def test_ctrl_c_stops_a_runaway_query(tmp_path):
    query = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }"
    with start("query", CATALOGUE, query, "-o", tmp_path / "n.csv") as process:
        try:
            eventually(lambda: list(tmp_path.iterdir()))
            process.send_signal(signal.SIGINT)
            assert process.wait(60) == 130
        finally:
            process.kill()
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "isbn",
    ["9783000000003", "978-3-00-000000-3", "ISBN 978 3 00 000000 3", "ISBN-10: 3\u201100\u2011000000\u20113", "urn:isbn:3000000003", 9783000000003, 3000000003],
)  # fmt: skip
def test_an_isbn_is_found_in_any_spelling(store, isbn):
    assert [str(row.resource) for row in store.query("by-isbn", isbn=isbn)] == [iri(1)]


@pytest.mark.parametrize(("stored", "typed"), [("080442957X", "0-8044-2957-x"), ("0306406152", "0306406152"), ("3000000004", "3-00-000000-4")])  # fmt: skip
def test_an_isbn_with_an_x_a_leading_zero_or_a_wrong_check_digit_is_found(stored, typed):
    done = run("query", "-", "by-isbn", "-p", f"isbn={typed}", input=record(f"020 __$a{stored}").as_marc())
    assert iri(1).encode() in done.stdout


def test_titles_lists_a_record_that_has_nothing_but_its_number():
    with marc2rdf.Store() as store:
        store.load([record("245"), record(number=2)])
        assert [str(row.resource) for row in store.query("titles")] == [iri(1), iri(2)]


MACHINE = "650 _7$81\\p$0(DE-588)1910000051$aGarten$2gnd\n883 0_$81\\p$aemagnd$c0,1\n"


@pytest.mark.parametrize(
    ("more", "doubtful"),
    [
        ("", 1),
        ("689 00$0(DE-588)1910000051$Ds$aGarten\n689 01$0(DE-588)1910000094$Dg$aUlm", 0),
        ("689 00$0(DE-588)1910000078$Ds$aKompost\n689 01$0(DE-588)1910000094$Dg$aUlm", 1),
        ("689 00$81\\p$0(DE-588)1910000051$Ds$aGarten\n689 01$81\\p$0(DE-588)1910000094$Dg$aUlm", 2),
        ("650 _7$82\\p$0(DE-588)1910000051$aGarten$2gnd\n883 2_$82\\p$adnb-pa", 0),
        ("650 _7$0(DE-588)1910000051$aGarten$2gnd", 0),
    ],
)  # fmt: skip
def test_a_subject_that_a_cataloguer_also_gave_is_not_doubtful(more, doubtful):
    with marc2rdf.Store() as store:
        store.load(record(MACHINE + more))
        assert len(store.query("doubtful-subjects")) == doubtful


@pytest.mark.parametrize(
    ("query", "marked"),
    [
        ("SELECT ?t {\n  ?r dc:title ?t\n  ?s dcterms:issued ?y\n}", "?s dcterms:issued ?y"),
        ("SELCT ?t WHERE { ?r dc:title ?t }", "SELCT ?t WHERE { ?r dc:title ?t }"),
        ("SELECT * { ?r dc:title ?t FILTER(?t = 1 AND ?t = 2) }", "AND ?t = 2) }"),
        ("SELECT * {\n\t?r garden:bed ?t }", "garden:bed ?t }"),
        ("SELECT * { ?r dc:title ?t\n\n", ""),
    ],
)
def test_the_caret_stands_under_the_fault(store, query, marked):
    with pytest.raises(marc2rdf.QueryError) as raised:
        store.query(query)
    _, line, caret = str(raised.value).split("\n")
    assert line.strip()
    assert line[caret.index("^") :] == marked


@pytest.mark.parametrize(
    "pattern", ["?r bf:electronicService", "?r dc:title ?t ?s bf:Service ?o", "?service a", "?r service ?o", "GRAPH bf:service ?g {}"]
)  # fmt: skip
def test_a_syntax_error_near_the_word_service_is_a_syntax_error(pattern):
    with pytest.raises(marc2rdf.QueryError, match="Syntax error") as raised:
        refuse_service(f"SELECT * {{ {pattern} }}")
    assert pattern in str(raised.value)


@pytest.mark.parametrize("clause", ["SERVICE <a:b> {}", "?r bf:electronicService ?o . service silent ?o {}", "SERVICE bf:x{}", "?s ?p 1SERVICE<a:b>{}"])  # fmt: skip
def test_a_service_clause_is_refused(clause):
    with pytest.raises(marc2rdf.QueryError, match="SERVICE is refused"):
        refuse_service(f"SELECT * {{ {clause} }}")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_a_query_file_is_read_as_windows_editors_save_it(tmp_path, encoding):
    (tmp_path / "q.rq").write_bytes(f'ASK {{\r\n?r dc:title "{GARDENS}" }}'.encode(encoding))
    done = run("query", CATALOGUE, tmp_path / "q.rq")
    assert done.stdout.strip() == b"true"
    assert ("was read as cp1252" in done.said) == (encoding == "cp1252")


def test_an_empty_query_file_is_named(tmp_path):
    (tmp_path / "q.rq").touch()
    done = run("query", CATALOGUE, tmp_path / "q.rq")
    assert (done.returncode, "q.rq is empty" in done.said) == (2, True)


def test_a_query_file_can_be_a_string_and_in_the_home_folder(store, monkeypatch):
    for name in "HOME", "USERPROFILE":
        monkeypatch.setenv(name, str(ROOT))
    assert len(store.query("~/examples/open-access.rq")) == 2
    with pytest.raises(marc2rdf.UsageError, match="nor a file"):
        store.query("~/my queries/missing.rq")


def test_rows_have_a_length_and_show_themselves(store):
    rows = store.query('SELECT ?r ?title { ?r a bibo:Thesis BIND("<b>&" AS ?title) } ORDER BY ?r')
    assert repr(rows).splitlines() == [
        "r               title",
        "dnb:1900000032  <b>&",
        "dnb:1900000040  <b>&",
        "[2 rows]",
    ]
    assert "<td>&lt;b&gt;&amp;</td>" in rows._repr_html_()
    assert len(rows) == len(list(rows)) == len(list(rows)) == 2
    assert not store.query("SELECT * { FILTER(false) }")


def test_showing_an_endless_answer_reads_only_its_start(store):
    rows = store.query("SELECT * { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }")
    assert rows
    assert "The first 20 rows" in repr(rows)
