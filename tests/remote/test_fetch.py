import io

import pymarc
import pytest

import marc2rdf

from servers import program, scripted, sru_reply
from support import RECORDS, free_port, many, needs_shared, run, tool, triples_in, triples_of, xml_element

HITS = many(230)


def catalogue(request):
    first, count = int(request.parameters["startRecord"]) - 1, int(request.parameters["maximumRecords"])
    return sru_reply([xml_element(each) for each in HITS[first : first + count]], len(HITS))


def fetched(url, query="tit=Hecke", **options):
    output = io.BytesIO()
    marc2rdf.fetch(query, output, endpoint=url, **options)
    return output.getvalue()


def test_it_pages_through_all_hits():
    with scripted(catalogue) as server:
        assert triples_of(fetched(server.url, 'tit="Gärten & Co"')) == triples_of(HITS)
    assert [each.parameters["startRecord"] for each in server.requests] == ["1", "101", "201"]
    assert {(each.parameters["query"], each.parameters["recordSchema"]) for each in server.requests} == {
        ('tit="Gärten & Co"', "MARC21-xml")
    }


def test_the_command_writes_rdf_up_to_a_limit(tmp_path):
    with scripted(catalogue) as server:
        assert (
            run(
                "fetch",
                "--isbn",
                "978-3-00-000000-3",
                "--endpoint",
                server.url,
                "--limit",
                105,
                "-o",
                tmp_path / "a.nt",
            ).returncode
            == 0
        )
    assert triples_in((tmp_path / "a.nt").read_bytes()) == triples_of(HITS[:105])
    assert server.requests[0].parameters["query"] == "num=9783000000003"


def test_more_hits_than_can_be_paged_are_said_before_starting():
    with scripted(lambda request: sru_reply([xml_element(each) for each in HITS[:100]], 250_000)) as server:
        done = run("fetch", "x", "--endpoint", server.url)
        assert (done.returncode, done.stdout, len(server.requests)) == (1, b"", 1)
        assert "250,000 hits" in done.said
        assert triples_of(fetched(server.url, limit=3)) == triples_of(HITS[:3])


@pytest.mark.parametrize("later", [[], HITS[:2]], ids=["empty", "the same again"])
def test_a_list_that_ends_early_is_an_error(later):
    def answer(request):
        return sru_reply(
            [xml_element(each) for each in (HITS[:2] if request.parameters["startRecord"] == "1" else later)], 9
        )

    with scripted(answer) as server, pytest.raises(marc2rdf.RemoteError, match="after 2 of 9"):
        fetched(server.url)


def test_no_hits_are_an_empty_collection():
    with scripted(lambda request: sru_reply([])) as server:
        assert pymarc.parse_xml_to_array(io.BytesIO(fetched(server.url))) == []


@pytest.mark.parametrize("to", ["marcxml", "turtle"])
def test_a_diagnostic_in_place_of_a_record_is_a_rejection(to):
    with scripted(
        lambda request: sru_reply([b"<diagnostic><message>Gone</message></diagnostic>", xml_element(HITS[0])])
    ) as server:
        done = run("fetch", "x", "--endpoint", server.url, "--to", to)
    assert done.returncode == 3
    assert "Gone" in done.said


def test_a_real_sru_server():
    port = free_port()
    with program([tool("yaz-ztest"), f"tcp:127.0.0.1:{port}"], port) as url:
        assert len(pymarc.parse_xml_to_array(io.BytesIO(fetched(f"{url}/Default", "computer")))) == 23
        with pytest.raises(marc2rdf.RemoteError, match="diagnostic: System error"):
            fetched(f"{url}/Default", "computer", schema="unknown")


@needs_shared
def test_recorded_pages_of_dnb():
    pages = {start: RECORDS / "protocol" / f"dnb-sru-catmandu-{start}.xml" for start in ("1", "11", "21")}
    with scripted(lambda request: pages[request.parameters["startRecord"]].read_bytes()) as server:
        assert (
            triples_of(fetched(server.url))
            == triples_in(fetched(server.url, to="ntriples"))
            == triples_of(list(pages.values()))
        )


@needs_shared
@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("sru-libris-syntax-error", "Query syntax error"),
        ("dnb-sru-catmandu-meta", "Whatever"),
        ("dnb-sruthi-response_single_sru11", "Dublin Core"),
    ],
)
def test_recorded_failures(name, said):
    with (
        scripted(lambda request: (RECORDS / "protocol" / f"{name}.xml").read_bytes()) as server,
        pytest.raises(marc2rdf.Error, match=said),
    ):
        fetched(server.url)
