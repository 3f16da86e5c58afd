import io
import itertools
import os
import subprocess
import sys

import pytest
import rdflib

import marc2rdf

from support import CATALOGUE, as_iso, converted, iri, record, run


def test_triples_are_lazy_rdflib_terms():
    endless = (record("", number) for number in itertools.count(1))
    assert next(marc2rdf.triples(endless)) == (
        rdflib.URIRef(iri(1)),
        rdflib.RDF.type,
        rdflib.URIRef("http://purl.org/ontology/bibo/Document"),
    )


def test_a_graph_has_our_prefixes():
    with CATALOGUE.open("rb") as file:
        assert "gnd:1910000019" in marc2rdf.to_graph(file).serialize()


def test_a_call_without_a_summary_warns_of_lost_records():
    with pytest.warns(marc2rdf.DataLossWarning, match="1 rejected"):
        marc2rdf.to_graph(as_iso([record(), record("", 2)])[:-10])


@pytest.mark.parametrize(
    ("source", "options"),
    [
        (5, {}),
        (io.StringIO(), {}),
        ("=001  1\n=245  00$aThe text of a file", {}),
        (CATALOGUE, {"progress": True}),
        (CATALOGUE, {"agency": 101}),
        (CATALOGUE, {"base_uri": "library"}),
        (CATALOGUE, {"base_uri": "http://a.example/#"}),
        (CATALOGUE, {"encoding": "rot13"}),
        (CATALOGUE, {"min_confidence": 50}),
        (CATALOGUE, {"jobs": -1}),
        (CATALOGUE, {"colour": True}),
        (CATALOGUE, {"to": "pdf"}),
        (CATALOGUE, {"to": "turtle", "graph": "http://a.example/"}),
    ],
)
def test_wrong_arguments_are_usage_errors(source, options, capsys):
    with pytest.raises(marc2rdf.UsageError):
        converted(source, **options)
    assert capsys.readouterr() == ("", "")


def test_the_public_names_are_settled():
    errors = {"Error", "InputError", "OutputError", "QueryError", "RemoteError", "StoreError", "UsageError"}
    functions = {
        "convert",
        "fetch",
        "push",
        "report",
        "rule",
        "sync",
        "rule_for_all",
        "to_dataframe",
        "to_graph",
        "triples",
    }
    classes = {
        "Builder",
        "DataLossWarning",
        "DefaultBaseWarning",
        "EmptyAnswerWarning",
        "Field",
        "Fields",
        "Hit",
        "LoadSummary",
        "Problem",
        "PushSummary",
        "Rows",
        "Store",
        "Summary",
    }
    assert set(marc2rdf.__all__) == errors | functions | classes | {"__version__"}
    assert all(getattr(marc2rdf, name) for name in marc2rdf.__all__)
    assert all(issubclass(getattr(marc2rdf, name), marc2rdf.Error) for name in errors)


def test_output_depends_on_neither_hash_seed_nor_locale():
    one, other = (
        {"PYTHONHASHSEED": seed, "PYTHONIOENCODING": encoding} for seed, encoding in (("1", "ascii"), ("2", "cp1252"))
    )
    for to in "turtle", "ndjsonld", "rdfxml":
        outputs = {
            run("convert", CATALOGUE, "--to", to, env=os.environ | variables).stdout for variables in (one, other)
        }
        assert outputs == {converted(CATALOGUE, to)[0]}


def test_a_small_conversion_imports_nothing_heavy():
    script = f"import sys; from marc2rdf.cli import commands; commands(['convert', '-q', {str(CATALOGUE)!r}], standalone_mode=False); print(*sys.modules, file=sys.stderr)"
    modules = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stderr.decode().split()
    assert {"rdflib", "rich", "requests", "flask", "pymarc", "multiprocessing"} & set(modules) == set()
