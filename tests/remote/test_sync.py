import threading
import time

import pytest

import marc2rdf

from servers import oai_record, oai_reply, scripted
from support import RECORDS, idn, needs_shared, run, start, version, xml_element


class Repository:
    """Two records a page. `fault(request, page)` may answer in place of a page of records."""

    def __init__(self):
        self.changes = {number: (f"2024-01-{number:02}T12:00:00Z", False) for number in range(1, 8)}
        self.now = "2024-01-20T00:00:00Z"
        self.granularity = "YYYY-MM-DDThh:mm:ssZ"
        self.most_hits = 100
        self.fault = lambda request, page: None
        self.windows = []

    def __call__(self, request):
        given = request.parameters
        if given["verb"] == "Identify":
            return oai_reply(
                f"<Identify><earliestDatestamp>2023-12-01</earliestDatestamp><granularity>{self.granularity}</granularity></Identify>".encode(),
                self.now,
            )
        if "resumptionToken" in given:
            assert set(given) == {"verb", "resumptionToken"}
            first, last, page = given["resumptionToken"].split("|")
        else:
            first, last, page = given.get("from", "0"), given.get("until", "9"), 0
            assert all(len(given[name]) == len(self.granularity) for name in ("from", "until") if name in given)
            self.windows.append((given.get("from"), given.get("until")))
        page = int(page)
        hits = [
            (number, *change)
            for number, change in self.changes.items()
            if first <= change[0] and change[0][: len(last)] <= last
        ]
        if len(hits) > self.most_hits:
            return 413, b"<html>Too many</html>"
        if not hits:
            return oai_reply(b'<error code="noRecordsMatch"/>', self.now)
        records = (
            oai_record(
                f"oai:dnb.de/dnb/{idn(n)}",
                stamp,
                b"" if gone else xml_element(version(n, int(stamp[8:10]), f"245 00$a{stamp[:10]}")),
                gone,
            )
            for n, stamp, gone in hits[2 * page : 2 * page + 2]
        )
        token = f"{first}|{last}|{page + 1}" if 2 * page + 2 < len(hits) else ""
        body = oai_reply(
            b"<ListRecords>%b<resumptionToken>%b</resumptionToken></ListRecords>" % (b"".join(records), token.encode()),
            self.now,
        )
        return self.fault(body, page) or body


@pytest.fixture
def repository(tmp_path):
    made = Repository()
    made.store = tmp_path / "store"
    with scripted(made) as server:
        made.url = server.url
        made.sync = lambda **options: marc2rdf.sync(made.store, "dnb", endpoint=server.url, **options)
        made.days = lambda: sorted(
            int(row.t[8:]) for row in marc2rdf.Store(made.store).query("SELECT ?t { ?r dc:title ?t }")
        )
        yield made


ALL = [1, 2, 3, 4, 5, 6, 7]


def once(reply):
    replies = [reply]
    return lambda body, page: replies.pop()(body) if page == 2 and replies else None


def test_it_goes_on_from_the_servers_time(repository):
    repository.sync()
    repository.changes |= {1: ("2024-01-21T00:00:00Z", False), 2: ("2024-01-22T00:00:00Z", True)}
    repository.now = "2024-01-25T00:00:00Z"
    done = run("sync", repository.store, "--set", "dnb", "--endpoint", repository.url)
    assert "0 added, 1 replaced, 1 removed" in done.said
    assert repository.sync().read == 0
    assert repository.windows == [(None, None), ("2024-01-20T00:00:00Z", None), ("2024-01-25T00:00:00Z", None)]
    assert repository.days() == [3, 4, 5, 6, 7, 21]


def test_each_set_has_its_own_mark(repository):
    repository.sync(start="2024-01-06")
    marc2rdf.sync(repository.store, "zdb", endpoint=repository.url)
    assert repository.windows == [("2024-01-06T00:00:00Z", None), (None, None)]


def test_a_later_start_does_not_move_the_mark_over_a_gap(repository):
    repository.sync()
    repository.now = "2024-03-01T00:00:00Z"
    assert repository.sync(start="2024-02-01").warnings[0].kind == "gap before the start"
    repository.sync()
    assert repository.windows[-1] == ("2024-01-20T00:00:00Z", None)


@pytest.mark.parametrize("granularity", ["YYYY-MM-DD", "YYYY-MM-DDThh:mm:ssZ"])
def test_413_halves_the_window(repository, granularity):
    repository.granularity, repository.most_hits = granularity, 2
    repository.sync()
    assert repository.days() == ALL


def test_413_for_a_single_day_is_an_error(repository):
    repository.granularity, repository.most_hits = "YYYY-MM-DD", 0
    with pytest.raises(marc2rdf.RemoteError, match="413: Too many"):
        repository.sync()


@pytest.mark.parametrize(
    "reply",
    [
        lambda body: oai_reply(b'<error code="badResumptionToken"/>'),
        lambda body: (503, b"", {"Retry-After": "0"}),
        lambda body: body[:-200],
        lambda body: (200, body[:-200], {"Content-Length": len(body)}),
        lambda body: b"<html><body>Maintenance</body></html>",
        lambda body: body.replace(b"</subfield>", b"</subfield><subfield code='z'>&</subfield>"),
    ],
    ids=["expired token", "503", "cut off", "connection lost", "web page", "bare ampersand"],
)
def test_a_passing_fault_loses_nothing(repository, reply):
    repository.fault = once(reply)
    assert repository.sync().complete
    assert repository.days() == ALL


@pytest.mark.parametrize(
    ("reply", "said"),
    [
        (lambda body: body.replace(b"|3<", b"|1<"), "repeats the resumption token"),
        (lambda body: oai_reply(b'<error code="badResumptionToken"/>'), "badResumptionToken"),
        (lambda body: oai_reply(b'<error code="badArgument">No such set</error>'), "No such set"),
        (lambda body: (403, b"Go away"), "403: Go away"),
        (lambda body: body[:-200], "cut off"),
    ],
)
def test_a_lasting_fault_is_an_error_and_the_mark_stays(repository, reply, said):
    repository.fault = lambda body, page: page == 2 and reply(body)
    with pytest.raises(marc2rdf.RemoteError, match=said):
        repository.sync(retries=0)
    repository.fault = lambda body, page: None
    repository.sync()
    assert (repository.windows[-1], repository.days()) == ((None, None), ALL)


@pytest.mark.parametrize("delay", [None, 0, 0.05, 0.1, 0.2])
def test_killed_at_any_moment_the_next_run_loses_nothing(repository, delay):
    reached, released = threading.Event(), threading.Event()

    def holding(body, page):
        if page == 3:
            reached.set()
            released.wait(60 if delay is None else 0)

    repository.fault = holding
    with start("sync", repository.store, "--set", "dnb", "--endpoint", repository.url) as process:
        assert reached.wait(60)
        time.sleep(delay or 0)
        process.kill()
    released.set()
    repository.sync()
    assert repository.days() == ALL


def test_a_long_list_is_committed_in_parts(repository, monkeypatch):
    monkeypatch.setattr("marc2rdf.remote.sync._PAGES_BETWEEN_COMMITS", 2)
    seen = []
    repository.fault = lambda body, page: seen.append(len(repository.days()))
    repository.sync()
    assert (seen, repository.days()) == ([0, 0, 4, 4], ALL)


@needs_shared
def test_a_recorded_page_of_zdb(repository):
    recorded = (RECORDS / "protocol" / "zdb-oai-listrecords.xml").read_bytes()
    last = oai_reply(b"<ListRecords><resumptionToken/></ListRecords>")
    with scripted(
        lambda request: (
            repository(request)
            if request.parameters["verb"] == "Identify"
            else recorded
            if "set" in request.parameters
            else last
        )
    ) as server:
        assert marc2rdf.sync(marc2rdf.Store(), "zdb", endpoint=server.url).added == 50
