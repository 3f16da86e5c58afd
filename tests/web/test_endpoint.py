import shutil
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import pytest
import rdflib
import requests
import SPARQLWrapper
from rdflib.plugins.stores.sparqlstore import SPARQLStore

import marc2rdf

from servers import scripted
from support import CATALOGUE, as_iso, children, eventually, iri, is_running, linux_only, many, run

TITLE = f"SELECT ?title {{ <{iri(1)}> dc:title ?title }}"
RUNAWAY = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }"


def ask(site, query, **headers):
    return requests.get(site.sparql, {"query": query}, headers=headers, timeout=120)


def value(response):
    return next(iter(response.json()["results"]["bindings"][0].values()))["value"]


def test_get_and_both_kinds_of_post(site):
    direct = requests.post(site.sparql, TITLE.encode(), headers={"Content-Type": "application/sparql-query"})
    assert (
        value(ask(site, TITLE))
        == value(requests.post(site.sparql, {"query": TITLE}))
        == value(direct)
        == "Die Gärten der Stadt"
    )


@pytest.mark.parametrize(
    ("query", "accept", "media_type"),
    [
        (TITLE, "text/csv;q=0.5, application/sparql-results+xml", "application/sparql-results+xml"),
        (TITLE, "text/tab-separated-values; charset=utf-8", "text/tab-separated-values"),
        (f"DESCRIBE <{iri(1)}>", "*/*", "text/turtle"),
        (f"DESCRIBE <{iri(1)}>", "application/ld+json", "application/ld+json"),
        (f"DESCRIBE <{iri(1)}>", "application/sparql-results+json, application/rdf+xml", "application/rdf+xml"),
    ],
)
def test_content_negotiation(site, query, accept, media_type):
    response = ask(site, query, Accept=accept)
    assert response.headers["Content-Type"].partition(";")[0] == media_type
    assert "Die Gärten der Stadt" in response.content.decode()


def test_wrong_requests(site):
    wrong = ask(site, "SELECT {")
    assert (wrong.status_code, ask(site, TITLE, Accept="image/png").status_code) == (400, 406)
    assert "line 1, column" in wrong.text
    assert (
        requests.post(site.sparql, {"q": ""}).status_code
        == requests.get(site.sparql, [("query", TITLE)] * 2).status_code
        == 400
    )
    assert requests.post(site.sparql, json={}).status_code == 415
    assert requests.put(site.sparql).status_code == 405


def test_the_dataset_of_the_request_counts(site):
    assert (
        requests.get(site.sparql, {"query": "ASK { ?s ?p ?o }", "default-graph-uri": "http://a.example/"}).json()[
            "boolean"
        ]
        is False
    )


def test_rdflib_and_sparqlwrapper(site):
    graph = rdflib.Graph(SPARQLStore(site.sparql))
    assert str(graph.value(rdflib.URIRef(iri(5)), rdflib.DC.title)) == "Obstbote"
    client = SPARQLWrapper.SPARQLWrapper(site.sparql, returnFormat=SPARQLWrapper.JSON)
    client.setQuery("ASK { ?s a bibo:Thesis }")
    assert client.queryAndConvert()["boolean"] is True


def test_updates_are_refused(site):
    assert requests.post(site.sparql, {"update": "CLEAR ALL"}).status_code == 403
    assert (
        requests.post(site.sparql, b"CLEAR ALL", headers={"Content-Type": "application/sparql-update"}).status_code
        == 403
    )
    assert ask(site, "CLEAR ALL").status_code == 400
    assert value(ask(site, TITLE))


@pytest.mark.parametrize(
    "pattern",
    [
        "SERVICE <{}> {{ ?s ?p ?o }}",
        "sErViCe#\nSILENT<{}>{{}}",
        "\\u0053ERVICE <{}> {{}}",
        "FILTER(1<2)SERVICE<{}>{{}}",
        "?s ?p 1SERVICE<{}>{{}}",
    ],
)
def test_service_is_refused(site, pattern):
    with scripted(lambda request: b"") as other:
        query = f"SELECT * {{ {pattern.format(other.url)} }}"
        assert ask(site, query).status_code == requests.post(f"{site.url}/query", {"query": query}).status_code == 400
    assert other.requests == []


def test_the_word_service_is_no_crime(site):
    assert value(ask(site, 'SELECT ?service { BIND("SERVICE <a:b> {}" AS ?service) } # service')) == "SERVICE <a:b> {}"
    assert "line 1" in ask(site, 'SELECT "service"').text


def test_foreign_hosts_and_origins_are_refused(site):
    assert (
        ask(site, TITLE, Host="evil.example").status_code
        == requests.get(site.url, headers={"Host": "localhost.evil.example"}).status_code
        == 403
    )
    stranger = ask(site, TITLE, Origin="https://evil.example")
    assert (stranger.status_code, stranger.headers.get("Access-Control-Allow-Origin")) == (403, None)
    for response in (
        ask(site, TITLE, Origin="https://friend.example"),
        requests.options(site.sparql, headers={"Origin": "https://friend.example"}),
    ):
        assert (response.status_code, response.headers["Access-Control-Allow-Origin"]) == (
            200,
            "https://friend.example",
        )


def test_twenty_clients_at_once_get_their_own_answers(site):
    with ThreadPoolExecutor(20) as clients:
        answers = clients.map(lambda n: value(ask(site, f"SELECT ?t {{ <{iri(n)}> dc:title ?t }}")), range(100, 130))
        assert list(answers) == [f"Heckenbuch {n}" for n in range(100, 130)]


@linux_only
def test_a_runaway_query_is_stopped_while_others_go_on(serving):
    with serving(CATALOGUE, "--timeout", 6) as site, ThreadPoolExecutor(1) as client:
        ask(site, TITLE)
        worker = max(children(site.process.pid))
        runaway = client.submit(ask, site, RUNAWAY)
        eventually(lambda: value(ask(site, TITLE)) and len(children(site.process.pid)) > 2)
        workers = children(site.process.pid)
        assert worker in workers
        assert runaway.result().status_code == 503
        assert "time limit" in runaway.result().text
        assert sum(map(is_running, workers)) == len(workers) - 1
    eventually(lambda: not any(map(is_running, workers)))


def test_a_load_while_it_serves(serving, tmp_path):
    marc2rdf.Store(tmp_path).load(CATALOGUE)
    count = "SELECT (COUNT(*) AS ?n) { ?r a bibo:Document }"
    with serving(tmp_path) as site, ThreadPoolExecutor(1) as writer:
        load = writer.submit(run, "load", tmp_path, "-", input=as_iso(many(600, 100)))
        seen = {value(ask(site, count))}
        while not load.done():
            seen.add(value(ask(site, count)))
        assert (load.result().returncode, seen - {"8", "608"}, value(ask(site, count))) == (0, set(), "608")
        eventually(lambda: "600 titles" in requests.get(f"{site.url}/search?q=heckenbuch").text)


def test_a_port_in_use_is_explained(site):
    done = run("serve", CATALOGUE, "--port", site.url.rpartition(":")[2])
    assert done.returncode == 1
    assert "another --port" in done.said


@linux_only
def test_a_store_that_is_made_anew_while_it_serves(serving, tmp_path):
    marc2rdf.Store(tmp_path / "store").load(CATALOGUE)
    count = "SELECT (COUNT(*) AS ?n) { ?r a bibo:Document }"
    with serving(tmp_path / "store") as site:
        assert value(ask(site, count)) == "8"
        shutil.rmtree(tmp_path / "store")
        marc2rdf.Store(tmp_path / "store").load(many(3))
        assert value(ask(site, count)) == "3"
        eventually(lambda: "3 titles" in requests.get(f"{site.url}/search?q=heckenbuch").text)


@linux_only
def test_an_idle_server_lets_old_generations_go(serving, tmp_path):
    marc2rdf.Store(tmp_path).load(CATALOGUE)

    def open_files(site):
        for pid in site.process.pid, *children(site.process.pid):
            for descriptor in Path(f"/proc/{pid}/fd").iterdir():
                with suppress(OSError):
                    yield str(descriptor.readlink())

    with serving(tmp_path) as site:
        assert ask(site, TITLE).ok
        assert requests.get(f"{site.url}/search?q=garten").ok
        assert requests.get(f"{site.url}/title", {"iri": iri(999)}).status_code == 404
        assert run("load", tmp_path, "-", input=as_iso(many(3, 100))).returncode == 0
        assert not list(tmp_path.glob("*-1*"))
        eventually(lambda: not any(name.startswith(str(tmp_path)) for name in open_files(site)), 15)


@linux_only
def test_a_query_is_stopped_at_the_memory_limit(serving):
    with serving(CATALOGUE, "--memory-limit", 100) as site:
        greedy = ask(site, "SELECT * { ?a ?b ?c . ?d ?e ?f } ORDER BY ?c ?f")
        assert greedy.status_code == 503
        assert "memory limit of 100 MB" in greedy.text
        assert value(ask(site, TITLE)) == "Die Gärten der Stadt"
