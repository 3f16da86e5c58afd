import io

import pymarc
import pytest

import marc2rdf

from servers import program, scripted, sru_reply
from support import RECORDS, free_port, many, needs_shared, run, tool, triples_in, triples_of, xml_element

HITS = many(230)


def catalogue(request, hits=HITS):
    first, count = int(request.parameters["startRecord"]) - 1, int(request.parameters["maximumRecords"])
    return sru_reply([xml_element(each) for each in hits[first : first + count]], len(hits))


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
        ("dnb-sruthi-response_single_sru11", "Dublin Core"),
    ],
)
def test_recorded_failures(name, said):
    with (
        scripted(lambda request: (RECORDS / "protocol" / f"{name}.xml").read_bytes()) as server,
        pytest.raises(marc2rdf.Error, match=said),
    ):
        fetched(server.url)


@pytest.mark.parametrize(
    ("later", "said"),
    [
        ([*many(1, 900), *HITS], "230 hits, then 231"),
        (HITS[1:], "230 hits, then 229"),
        ([HITS[-1], *HITS[:-1]], f"record {HITS[99]['001'].data} came twice"),
    ],
    ids=["grown", "shrunk", "reordered"],
)
@pytest.mark.parametrize("name", ["hits.xml", "hits.nt"])
def test_a_result_set_that_shifts_is_an_error(tmp_path, later, said, name):
    with (
        scripted(
            lambda request: catalogue(request, HITS if request.parameters["startRecord"] == "1" else later)
        ) as server,
        pytest.raises(marc2rdf.RemoteError, match=said),
    ):
        marc2rdf.fetch("x", tmp_path / name, endpoint=server.url)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("to", ["marcxml", "ntriples"])
@pytest.mark.parametrize("limit", [2, 3])
def test_a_diagnostic_beside_records_is_a_warning(to, limit):
    said = b"<diagnostics><diagnostic><message>No sorting for s3cret</message></diagnostic></diagnostics>"
    with scripted(lambda request: sru_reply([xml_element(each) for each in HITS[:3]], more=said)) as server:
        summary = marc2rdf.fetch("x", io.BytesIO(), endpoint=f"{server.url}?token=s3cret", to=to, limit=limit)
    assert (summary.converted, summary.complete) == (limit, True)
    assert [each.cause for each in summary.warnings] == ["SRU diagnostic: No sorting for ***"]


@pytest.mark.parametrize("to", ["marcxml", "ntriples"])
def test_a_last_page_of_one_diagnostic_costs_one_record(to):
    pages = {"1": xml_element(HITS[0]), "2": b"<diagnostic><message>Gone</message></diagnostic>"}
    with scripted(lambda request: sru_reply([pages[request.parameters["startRecord"]]], 2)) as server:
        summary = marc2rdf.fetch("x", io.BytesIO(), endpoint=server.url, to=to)
    assert (summary.converted, summary.rejected) == (1, 1)


@pytest.mark.parametrize(
    ("query", "sent"),
    [
        ("tit=a or tit=b sortBy jhr/sort.descending", "(tit=a or tit=b) and num=123 sortBy jhr/sort.descending"),
        ('(tit="a sortby b")sortby jhr', '((tit="a sortby b")) and num=123 sortby jhr'),
        ("tit = sortby and jhr=2024", "(tit = sortby and jhr=2024) and num=123"),
        ("sortby jhr", "num=123 sortby jhr"),
    ],
)
def test_sorting_stays_at_the_end_of_the_query(query, sent):
    with scripted(lambda request: sru_reply([])) as server:
        fetched(server.url, query, isbn="1-23")
    assert server.requests[0].parameters["query"] == sent


def test_a_catalogue_whose_numbers_are_not_unique_has_not_shifted():
    with scripted(lambda request: catalogue(request, HITS[:60] * 2)) as server:
        assert marc2rdf.fetch("x", io.BytesIO(), endpoint=server.url).converted == 120


@needs_shared
def test_a_recorded_diagnostic_beside_records():
    with scripted(lambda request: (RECORDS / "protocol" / "dnb-sru-catmandu-meta.xml").read_bytes()) as server:
        done = run("fetch", "x", "--endpoint", server.url, "--limit", 10)
    assert (done.returncode, len(pymarc.parse_xml_to_array(io.BytesIO(done.stdout)))) == (0, 10)
    assert "Whatever" in done.said


def test_a_list_that_ends_early_quotes_the_diagnostic_that_came_before(tmp_path):
    said = b"<diagnostics><diagnostic><message>Too many records</message></diagnostic></diagnostics>"
    pages = iter([sru_reply([*map(xml_element, many(2))], 5, said), sru_reply([], 5)])
    with (
        scripted(lambda request: next(pages)) as server,
        pytest.raises(marc2rdf.RemoteError, match=r"2 of 5.*Too many"),
    ):
        marc2rdf.fetch("tit=Hecke", tmp_path / "hits.xml", endpoint=server.url)
