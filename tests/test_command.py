"""What helps a newcomer at the command line."""

import os

import pytest

from marc2rdf import glossary
from marc2rdf.pipeline.explanations import explanation

from support import CATALOGUE, record, run


@pytest.mark.parametrize("subject", ["rdau:P60048", "P60048", "<http://rdaregistry.info/Elements/u/P60048>", "carrierType", "Carrier type", "carrier", "338", "338$b"])  # fmt: skip
def test_explain_finds_a_term_by_name_word_or_tag(subject):
    text = explanation(subject)
    assert [
        each for each in ("rdau:P60048", "carrier type", "338", "carrierType", "rdact:1049") if each not in text
    ] == []


@pytest.mark.parametrize(
    ("subject", "said"),
    [("rdact:1018", "online resource"), ("Übersetzer", "marcRole:trl <R#agent"), ("590", "has no rule"), ("066", "left out on purpose"), ("leader", "bibo:Document")],
)  # fmt: skip
def test_explain_knows_values_roles_and_fields_without_a_rule(subject, said):
    assert said in run("explain", subject).stdout.decode()


def test_explain_suggests_the_nearest_term():
    done = run("explain", "dcterms:title")
    assert (done.returncode, done.stdout, "dc:title" in done.said) == (1, b"", True)


def test_each_term_with_a_field_has_an_example():
    names = [name for name, term in glossary.terms().items() if term.fields and not name.startswith("marcRole:")]
    assert [name for name in names if "xample" not in explanation(name)] == []


@pytest.mark.parametrize(("short", "long"), [("ttl", "turtle"), ("nt", "ntriples"), ("nq", "nquads"), ("json-ld", "jsonld")])  # fmt: skip
def test_formats_have_short_names(short, long):
    assert run("convert", CATALOGUE, "--to", short).stdout == run("convert", CATALOGUE, "--to", long).stdout != b""


@pytest.mark.parametrize("exists", [False, True])
def test_an_output_in_the_place_of_an_input_points_to_the_option(tmp_path, exists):
    if exists:
        run("convert", CATALOGUE, "-o", tmp_path / "out.ttl")
    done = run("convert", CATALOGUE, "out.ttl", cwd=tmp_path)
    assert (done.returncode, done.stdout, "-o out.ttl" in done.said) == (2, b"", True)


def test_the_default_base_is_warned_of_once():
    assert run("convert", "-", input=record("003 X").as_marc()).said.count("example.org") == 1


@pytest.mark.parametrize(
    ("typed", "offered"),
    [("convert ex", ["file,ex"]), ("convert a -o b", ["file,b"]), ("export ", ["dir,"]), ("query s by-", ["plain,by-isbn", "plain,by-person"]), ("query s ./", ["file,./"])],
)  # fmt: skip
def test_completion_offers_files_stores_and_query_names(typed, offered):
    asked = {
        "_MARC2RDF_COMPLETE": "bash_complete",
        "COMP_WORDS": f"marc2rdf {typed}",
        "COMP_CWORD": str(len(typed.split(" "))),
    }
    assert run(env=os.environ | asked).stdout.decode().split() == offered


def test_a_tilde_is_the_home_folder(tmp_path):
    environment = os.environ | {"HOME": str(tmp_path), "USERPROFILE": str(tmp_path)}
    lines = [
        ["convert", CATALOGUE, "-o", "~/a.ttl"],
        ["load", "~/store", "~/a.ttl"],
        ["query", "~/store", "titles", "-o", "~/a.csv"],
    ]
    assert [run(*line, env=environment, cwd=tmp_path).returncode for line in lines] == [0, 0, 0]
    assert sorted(each.name for each in tmp_path.iterdir()) == ["a.csv", "a.ttl", "store"]
