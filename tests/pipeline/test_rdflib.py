"""What users of rdflib expect."""

import gc
import io
import warnings

import pytest
import rdflib

import marc2rdf

from support import CATALOGUE, as_iso, as_xml, converted, iri, many, record


def test_rdflib_parses_marc_from_a_path_a_file_or_data(tmp_path):
    expected = set(marc2rdf.triples(many(3)))
    (tmp_path / "x.mrc").write_bytes(as_iso(many(3)))
    sources = [{"source": tmp_path / "x.mrc"}, {"source": io.BytesIO(as_iso(many(3)))}, {"data": as_iso(many(3))}]
    for source in [*sources, {"data": as_xml(many(3)).decode()}, {"source": io.StringIO(as_xml(many(3)).decode())}]:
        assert set(rdflib.Graph().parse(format="marc", **source)) == expected


def test_the_plugin_takes_options_and_fills_a_named_graph():
    dataset, data, thresholds = rdflib.Dataset(), record("003 X").as_marc(), gc.get_threshold()
    graph = dataset.graph("urn:g").parse(data=data, format="marc", base_uri="https://library.example/")
    assert next(graph.subjects(rdflib.DC.title)).startswith("https://library.example/X/")
    assert gc.isenabled()
    assert gc.get_threshold() == thresholds


def test_to_graph_equals_the_parsed_output():
    source = [CATALOGUE, record('500 __$aA "b" \\ c\\"', 99)]
    assert set(marc2rdf.to_graph(source)) == set(rdflib.Graph().parse(data=converted(source)[0], format="nt"))


@pytest.mark.parametrize("in_folder", [False, True])
def test_a_stores_graph_has_plain_terms_and_shows_each_load(tmp_path, in_folder):
    with marc2rdf.Store(tmp_path / "store" if in_folder else None) as store:
        graph, size = store.graph, len(store.graph)
        store.load(many(2))
        converted = marc2rdf.to_graph(many(2))
        assert set(converted) <= set(graph)
        assert len(graph) == size + len(converted)
        assert graph.value(rdflib.URIRef(iri(1)), rdflib.DC.title) == rdflib.Literal("Heckenbuch 1")
        rows = graph.query("SELECT ?t ?none { ?r dc:title ?t } ORDER BY ?t")
        assert [(row.t, row.none) for row in rows] == [(rdflib.Literal(f"Heckenbuch {n}"), None) for n in (1, 2)]
        assert set(graph.query("CONSTRUCT WHERE { ?r dc:title ?t }")) <= set(converted)


def test_oxigraph_compares_the_years_of_a_stores_graph():
    with marc2rdf.Store() as store:
        store.load(CATALOGUE)
        assert len(store.graph.query("SELECT ?r { ?r dcterms:issued ?y FILTER(YEAR(?y) > 2020) }")) == 3


def test_a_stores_graph_is_read_only():
    graph, triple = marc2rdf.Store().graph, (rdflib.RDF.type,) * 3
    size = len(graph)
    changes = [lambda: graph.add(triple), lambda: graph.remove((None,) * 3), lambda: graph.update("CLEAR ALL")]
    for change in [*changes, lambda: graph.__iadd__([triple]), lambda: graph.parse(CATALOGUE, format="marc")]:
        with pytest.raises(marc2rdf.StoreError, match="read-only"):
            change()
    assert len(graph) == len(rdflib.Graph() + graph) == size


@pytest.mark.parametrize("call", [marc2rdf.to_graph, marc2rdf.to_dataframe, converted, marc2rdf.Store().load])
def test_the_library_warns_of_the_default_base(call):
    with pytest.warns(marc2rdf.DefaultBaseWarning, match="example.org"):
        call(record("003 X"))
    with warnings.catch_warnings():
        warnings.simplefilter("error", marc2rdf.DefaultBaseWarning)
        call(record("003 X"), base_uri="https://library.example/")


def test_the_warning_of_the_default_base_is_true_of_dnbs_holdings():
    with pytest.warns(marc2rdf.DefaultBaseWarning, match="^Records that have no published IRI"):
        marc2rdf.to_graph(record("LDR 00000ny  a2200000 c 4500\n245"), include="holdings")
