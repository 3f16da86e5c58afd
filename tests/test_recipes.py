"""The recipes give what they promise. test_manual.py runs their Python, and parses the commands for DNB."""

import re
import shlex
import shutil

import pytest
import requests

from servers import program, scripted, sru_reply
from support import ROOT, free_port, iri, many, run, tool, xml_element

PAGE = (ROOT / "docs" / "recipes.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["open-theses", "women-before-1900", "pseudonym"])
def test_the_query_on_the_page_is_the_example(name):
    assert f"```sparql\n{(ROOT / 'examples' / f'{name}.rq').read_text(encoding='utf-8')}```" in PAGE


def test_from_a_delivery_to_a_triple_store(tmp_path):
    def titles_in(name):
        return [line.partition(",")[0] for line in (tmp_path / name).read_text(encoding="utf-8").splitlines()[1:]]

    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    port, answers = free_port(), {}
    with program([tool("oxigraph"), "serve", "--bind", f"127.0.0.1:{port}"], port) as url:
        for line in re.findall(r"(?m)^marc2rdf ((?!fetch|sync).*)", PAGE):
            done = run(*shlex.split(line.replace("http://127.0.0.1:7878", url)), cwd=tmp_path)
            assert done.returncode == 0, done.said
            answers[line] = done.stdout.decode()
        query = "SELECT ?r { ?r a <http://purl.org/ontology/bibo/Document> }"
        pushed = requests.get(f"{url}/query", {"query": query}, headers={"Accept": "text/csv"}).text.split()[1:]
    assert titles_in("titles.csv") == [iri(number) for number in range(1, 9)]
    assert [iri(1) in answer for line, answer in answers.items() if "by-isbn" in line] == [True, True]
    assert titles_in("theses.csv") == [iri(3)]
    assert sorted(titles_in("current.csv")) == sorted(pushed) == [iri(number) for number in range(1, 8)]
    assert "eine Untersuchung in Ulm" in (tmp_path / "current.csv").read_text(encoding="utf-8")
    women, titles, person, details, libraries = (
        text for line, text in answers.items() if line.startswith(("query library", "search library"))
    )
    assert re.findall(r"19000\w+", women) == ["1900000113"]
    assert re.findall(r"19000\w+", titles) == ["1900000016", "1900000024"]
    assert "Beispiel, Erika, 1970-" in person
    assert "Gärtnerin" in details
    assert re.findall(r"DE-900\d", libraries) == ["DE-9001"]


def test_fetch_writes_a_table_or_commented_turtle(tmp_path):
    with scripted(lambda request: sru_reply([*map(xml_element, many(2))])) as server:
        table = run("fetch", "tit=Hecke", "--endpoint", server.url, "--to", "csv").stdout
        run("fetch", "tit=Hecke", "--endpoint", server.url, "-o", tmp_path / "hits.csv")
        turtle = run("fetch", "tit=Hecke", "--endpoint", server.url, "--to", "ttl", "--comments").stdout
    assert table == (tmp_path / "hits.csv").read_bytes()
    assert [line.split(b",")[1] for line in table.splitlines()] == [b"title", b"Heckenbuch 1", b"Heckenbuch 2"]
    assert "# author: Müller, Nummer 1".encode() in turtle
