"""An empty answer says why."""

import subprocess
import sys
import warnings

import pytest

import marc2rdf

from support import CATALOGUE, run


@pytest.fixture(scope="module")
def store():
    with marc2rdf.Store() as opened:
        opened.load(CATALOGUE)
        yield opened


@pytest.mark.parametrize(
    ("pattern", "parameters", "said"),
    [
        ("?r dcterms:title ?t", {}, "no property dcterms:title. The nearest that it has: dc:title."),
        ("?r dcterms:creator/rdfs:lable ?t", {}, "rdfs:label"),
        ("?r schema:author ?t", {}, "marcRole:aut (author)"),
        ("?r a schema:Person", {}, "class schema:Person. The nearest that it has: gndo:Person."),
        ("?r a bibo:Map", {}, "Every title is a bibo:Document"),
        ("{ SELECT ?r { ?r dc:titel ?t } }", {}, "dc:title"),
        ("?r dc:title ?t ; dc:creator ?c", {}, "describes the record, not the title"),
        ("?r dcterms:issued ?y FILTER(?y > 2020)", {}, "YEAR(?y) > 2020"),
        ("?r dc:title ?t OPTIONAL { ?r dcterms:issued ?y } FILTER(2020 <= ?y && BOUND(?t))", {}, "YEAR(?y) >= 2020"),
        ("?r dcterms:issued ?y FILTER(?y IN (2020, 2021))", {}, "YEAR(?y) = 2021"),
        ("?r dcterms:issued ?y FILTER(xsd:integer(?y) > 2020)", {}, "YEAR(?y) > 2020"),
        ("?r dcterms:issued ?y FILTER(?y > ?since)", {"since": 2020}, "YEAR(?y) > ?since"),
        ("?r dcterms:issued ?y BIND(?y AS ?z) FILTER(?z > 2020)", {}, "YEAR(?z) > 2020"),
        ('?r rdfs:label "offener Zugang"', {}, 'but skos:prefLabel has "offener Zugang"@de'),
        ('?r skos:prefLabel "Garten"@de', {}, 'but rdfs:label has "Garten".'),
        ("?r bibo:isbn ?i", {}, "The nearest that it has: bibo:isbn13."),
        ("?r dcterms:issued 2020", {}, '"2020"^^xsd:gYear'),
        ("?r bibo:isbn13 ?i", {"i": 9783000000003}, "parameter i was read as a number, but bibo:isbn13 has text"),
        ("?r bibo:isbn13 ?n FILTER(?n = ?i)", {"i": 9783000000003}, "parameter i was read as a number"),
        ('VALUES ?i { "978-3-00-000000-3" } ?r bibo:isbn13 ?i', {}, "by-isbn"),
        ("?r dcterms:creator ?who", {"who": "1910000019"}, "has an IRI. Write gnd:1910000019."),
        ("?r dcterms:creator ?who", {"who": "Beispiel"}, "use dcterms:creator/rdfs:label"),
        ("?r dcterms:creator <http://d-nb.info/gnd/1910000019>", {}, "it has gnd:1910000019"),
        ('?r dc:title ?t FILTER(LANG(?t) = "und-Hebr")', {}, '"und-hebr"'),
        ('?r dcterms:accessRights/skos:prefLabel "open access"', {}, '"open access"@en'),
    ],
)
def test_a_warning_names_the_cause(store, pattern, parameters, said):
    with pytest.warns(marc2rdf.EmptyAnswerWarning) as caught:
        assert list(store.query(f"SELECT * {{ {pattern} }}", parameters)) == []
    assert said in str(caught[0].message)
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    "query",
    [
        'SELECT * { ?r dc:title "Rosenbuch" }',
        "SELECT * { ?r dcterms:issued ?y FILTER(YEAR(?y) > 2100) }",
        'SELECT * { ?r dc:title "Rosenbuch" OPTIONAL { ?r dcterms:title ?t } MINUS { ?r a bibo:Map } }',
        'SELECT * { ?r dc:title|dcterms:title "Rosenbuch" }',
        "SELECT * { { ?r dc:title ?t } UNION { ?r dcterms:title ?t } }",
        "SELECT * { ?r dc:title ?t LATERAL { FILTER(false) } }",
    ],
)
def test_a_sound_query_gets_no_hint(store, query):
    with warnings.catch_warnings():
        warnings.simplefilter("error", marc2rdf.EmptyAnswerWarning)
        list(store.query(query))
        store.graph.query(query)


@pytest.mark.parametrize("start", ["SELECT ?t", "SELECT (COUNT(*) AS ?n)", "ASK", "CONSTRUCT WHERE"])
def test_the_graph_of_a_store_hints_too(store, start):
    with pytest.warns(marc2rdf.EmptyAnswerWarning, match="dc:title") as caught:
        store.graph.query(start + "{ ?r dcterms:title ?t }")
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("start", "to"),
    [("SELECT ?t", "csv"), ("SELECT ?t", "json"), ("SELECT ?t", "table"), ("SELECT (COUNT(*) AS ?n)", "xml"), ("ASK", "tsv"), ("CONSTRUCT WHERE", "json-ld")],
)  # fmt: skip
def test_the_command_hints_on_standard_error_and_changes_nothing_else(start, to):
    hinted, quiet = (
        run("query", CATALOGUE, start + "{ ?r dcterms:title ?t }", "--to", to, *more) for more in ([], ["-q"])
    )
    assert (hinted.returncode, hinted.stdout, quiet.said) == (0, quiet.stdout, "")
    assert hinted.said.strip() == "Hint: The store has no property dcterms:title. The nearest that it has: dc:title."


@pytest.mark.parametrize("asked", ["store", "store.graph"])
@pytest.mark.parametrize("form", ["SELECT *", "ASK", "CONSTRUCT WHERE"])
def test_an_empty_answer_leaves_nothing_that_another_thread_cannot_collect(asked, form):
    program = f"""
import gc, sys, threading, marc2rdf
store = marc2rdf.Store()
store.load(sys.argv[1])
gc.disable()
{asked}.query("{form} {{ ?r dcterms:title ?t }}")
threading.Thread(target=gc.collect).start()
"""
    done = subprocess.run([sys.executable, "-c", program, CATALOGUE], capture_output=True, check=True)
    assert b"no property dcterms:title" in done.stderr
    assert b"RuntimeError" not in done.stderr
