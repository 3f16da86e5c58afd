import json
import re
from urllib.parse import quote, urljoin

import pytest
import rdflib
import requests
from pyoxigraph import RdfFormat
from rdflib.namespace import VOID

import marc2rdf

import released_stores
from support import CATALOGUE, iri, record, triples_in, triples_of

PUBLIC = "https://library.example/daten/katalog/"
SD = rdflib.Namespace("http://www.w3.org/ns/sparql-service-description#")
FORMATS = {
    "text/turtle": RdfFormat.TURTLE,
    "application/ld+json": RdfFormat.JSON_LD,
    "application/n-triples": RdfFormat.N_TRIPLES,
    "application/rdf+xml": RdfFormat.RDF_XML,
}
ODD_NUMBERS = ["a/b c", "(x)ä?#%", "about", "x\u2603"]


def own(number, text=""):
    return record(f"001 {number}\n003 DE-1\n{text}")


BOOK = own("b1", "035 __$a(DE-1)old1\n100 1_$aAbt, Anna\n245 10$aÜber Hecken")
RECORDS = [
    BOOK,
    *map(own, ODD_NUMBERS),
    own("gone", "005 20240101000000.0"),
    own("h1", "LDR 00000ny  a22000003n 4500\n004 b1\n245\n852 __$aDE-1$hSt 230"),
    own("h2", "LDR 00000dy  a22000003n 4500\n245"),
    own("p1", "LDR 00000nz  a2200000n  4500\n100 1_$aAbt, Anton\n245"),
]
DELETION = own("gone", "LDR 00000dam a2200000 c 4500\n005 20240202000000.0")


def filled(folder, base):
    with marc2rdf.Store(folder) as store:
        store.load(RECORDS, base_uri=base, include=["authority", "holdings"])
        store.load(DELETION, base_uri=base)
    return folder


@pytest.fixture(scope="module")
def direct(serving, tmp_path_factory):
    """The IRIs start with the server's own address."""
    folder = tmp_path_factory.mktemp("direct")
    marc2rdf.Store(folder).close()
    with serving(folder) as site:
        site.base = f"{site.url}/id/"
        filled(folder, site.base)
        yield site


@pytest.fixture(scope="module")
def proxied(serving, tmp_path_factory):
    with serving(filled(tmp_path_factory.mktemp("proxied"), PUBLIC), "--base-uri", PUBLIC, "--cors", "*") as site:
        yield site


def get(url, accept="*/*", **headers):
    return requests.get(url, headers={"Accept": accept, **headers}, allow_redirects=False)


def media_type(response):
    return response.headers["Content-Type"].partition(";")[0]


@pytest.mark.parametrize("path", ["b1", "holdings/h1", "p1", *(quote(number, safe="") for number in ODD_NUMBERS)])
def test_an_iri_leads_to_its_record_and_rdflib_reads_it(direct, path):
    resource = f"{direct.base}DE-1/{path}"
    response = get(resource)
    assert (response.status_code, urljoin(resource, response.headers["Location"])) == (303, f"{resource}/about")
    assert response.links["describedby"]["url"] == response.headers["Location"]
    assert (rdflib.URIRef(resource), rdflib.RDF.type, None) in rdflib.Graph().parse(resource)
    assert media_type(requests.get(resource)) == "text/html"


@pytest.mark.parametrize("accept", FORMATS)
def test_a_record_answers_in_the_format_asked_for(direct, accept):
    resource = f"{direct.base}DE-1/b1"
    for url in f"{resource}/about", f"{direct.url}/title?iri={quote(resource, safe='')}":
        response = get(url, f"text/html;q=0.5, {accept}")
        assert (media_type(response), response.headers["Vary"]) == (accept, "Accept, Origin")
        assert triples_in(response.content.decode(), FORMATS[accept]) == triples_of(BOOK, base_uri=direct.base)
    links = requests.utils.parse_header_links(response.headers["Link"])
    assert {"url": resource, "rel": "describes"} in links
    (alternate,) = (link["url"] for link in links if link.get("type") == accept)
    assert get(direct.url + alternate).content == response.content


@pytest.mark.parametrize("name", ["turtle", "json-ld", "nt", "xml"])
def test_rdflib_gets_the_format_that_it_names(direct, name):
    assert len(rdflib.Graph().parse(f"{direct.base}DE-1/b1", format=name)) == len(triples_of(BOOK, base_uri=PUBLIC))


def test_another_number_of_a_record_leads_to_it(direct):
    assert get(f"{direct.base}DE-1/old1").headers["Location"] == "/id/DE-1/b1/about"


@pytest.mark.parametrize(
    ("path", "status"),
    [
        ("gone", 410),
        ("gone/about", 410),
        ("holdings/h2", 410),
        ("never", 404),
        ("b1/about/about", 404),
        ("b1/", 404),
        ("%ff%00%0d%0a", 404),
    ],
)
def test_deleted_and_unknown_records(direct, path, status):
    assert get(f"{direct.base}DE-1/{path}").status_code == status


def test_a_record_that_comes_back_is_no_longer_gone(serving, tmp_path):
    with serving(filled(tmp_path, PUBLIC), "--base-uri", PUBLIC) as site:
        assert get(f"{site.url}/title?iri={PUBLIC}DE-1/gone").status_code == 410
        marc2rdf.Store(tmp_path).load(own("gone", "005 20240303000000.0"), base_uri=PUBLIC)
        assert get(f"{site.url}/DE-1/gone").status_code == 303


def test_a_store_of_format_1_knows_its_deletions(serving, tmp_path):
    released_stores.unpack(1, tmp_path)
    with serving(tmp_path / "store", "--base-uri", "https://d-nb.info/") as site:
        assert [get(site.url + iri(n)[17:]).status_code for n in (1, 502, 999)] == [303, 410, 404]


def test_a_format_that_there_is_not(direct):
    assert get(f"{direct.base}DE-1/b1/about", "image/png").status_code == 406
    assert media_type(get(f"{direct.url}/title?iri={direct.base}DE-1/b1", "image/png")) == "text/html"


@pytest.mark.parametrize("path", ["/daten/katalog/DE-1/b1", "/DE-1/b1"])
@pytest.mark.parametrize("headers", [{"Host": "library.example"}, {"X-Forwarded-For": "127.0.0.1"}])
def test_a_proxy_may_keep_the_path_or_take_it_off(proxied, path, headers):
    assert get(proxied.url + path, **headers).headers["Location"] == f"{PUBLIC}DE-1/b1/about"
    assert f"<{PUBLIC}DE-1/b1> " in get(f"{proxied.url}{path}/about", "application/n-triples", **headers).text


def test_behind_a_proxy_every_link_stays_under_the_public_path(proxied):
    assert get(f"{proxied.url}/DE-1/b1").headers["Location"] == "/daten/katalog/DE-1/b1/about"
    for path in "/", "/search?q=hecken", "/query", "/DE-1/b1/about", "/DE-1/p1/about", "/nothing":
        links = set(re.findall('(?:href|action)="(/[^"]*)', get(proxied.url + path).text))
        assert all(link.startswith("/daten/katalog/") for link in links)
        assert {get(proxied.url + link.replace("&amp;", "&")).status_code for link in links} == {200}
    posted = requests.post(f"{proxied.url}/query", {"query": "ASK {}"}, headers={"Origin": "https://library.example"})
    assert posted.ok


def test_invited_origins_may_read_records(proxied, site):
    response = get(f"{proxied.url}/DE-1/b1/about", "text/turtle", Origin="https://friend.example")
    assert (response.status_code, response.headers["Access-Control-Allow-Origin"]) == (200, "*")
    assert get(f"{site.url}/title?iri={iri(1)}", Origin="https://stranger.example").status_code == 403


@pytest.mark.parametrize(
    "base", ["https://library.example/bücher/", "https://library.example/r?id=", "https://library.example/id-"]
)
def test_bases_of_other_shapes(serving, tmp_path, base):
    with serving(filled(tmp_path, base), "--base-uri", base) as site:
        response = requests.get(site.url + base[23:] + "DE-1/a%2Fb%20c", headers={"Accept": "application/ld+json"})
        assert response.json()["id"] == f"{base}DE-1/a%2Fb%20c"
        assert "/static/style.css" in requests.get(site.url).text


@pytest.mark.parametrize("accept", FORMATS)
def test_void_describes_the_data_set(proxied, accept):
    response = get(f"{proxied.url}/.well-known/void", accept)
    assert get(proxied.url, accept).content == response.content
    graph = rdflib.Graph().parse(data=response.content, format=media_type(response))
    data_set = graph.value(None, rdflib.RDF.type, VOID.Dataset)
    count = requests.get(proxied.sparql, {"query": "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }"}).json()
    assert str(graph.value(data_set, VOID.triples)) == count["results"]["bindings"][0]["n"]["value"]
    assert graph.value(data_set, VOID.entities).value == 1 + len(ODD_NUMBERS)
    assert str(graph.value(data_set, VOID.sparqlEndpoint)) == f"{PUBLIC}sparql"
    assert str(graph.value(data_set, VOID.uriSpace)) == PUBLIC
    assert graph.value(graph.value(None, VOID.property, rdflib.DCTERMS.creator), VOID.triples).value == 1


def test_the_endpoint_describes_itself(site):
    graph = rdflib.Graph().parse(site.sparql)
    service = graph.value(None, rdflib.RDF.type, SD.Service)
    assert graph.value(service, SD.endpoint) == rdflib.URIRef(site.sparql)
    assert (service, SD.resultFormat, rdflib.URIRef("http://www.w3.org/ns/formats/SPARQL_Results_JSON")) in graph
    assert get(site.sparql, "text/html").headers["Location"] == "/query"


def test_an_entity_and_a_search_are_data_too(site):
    entity = get(f"{site.url}/entity?iri=https://d-nb.info/gnd/1910000051", "application/ld+json")
    assert json.loads(entity.content)["label"] == ["Garten"]
    for accept, syntax in FORMATS.items():
        found = get(f"{site.url}/search?q=gärten+stadt", accept)
        assert triples_in(found.content.decode(), syntax) == triples_of(
            b"\n\n".join(CATALOGUE.read_bytes().split(b"\n\n")[:2])
        )
        assert triples_in(get(f"{site.url}/search?q=nirgends", accept).content.decode(), syntax) == triples_of([])


def test_a_store_in_the_home_folder_is_served(serving, site, monkeypatch):
    for name in "HOME", "USERPROFILE":
        monkeypatch.setenv(name, str(site.store.parent))
    with serving(f"~/{site.store.name}") as served:
        assert "Die Gärten der Stadt" in requests.get(f"{served.url}/search?q=stadt", timeout=30).text
