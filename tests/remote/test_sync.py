import re
import sqlite3
import threading
import time
from contextlib import closing

import pytest

import marc2rdf

from servers import oai_record, oai_reply, scripted
from support import RECORDS, idn, needs_shared, run, start, version, xml_element


def listing(records=b"", token="", size=None, now="2024-01-20T00:00:00Z"):
    attribute = "" if size is None else f' completeListSize="{size}"'
    end = f"<resumptionToken{attribute}>{token}</resumptionToken>"
    return oai_reply(b"<ListRecords>%b%b</ListRecords>" % (records, end.encode()), now)


class Repository:
    """Two records a page. `fault(request, page)` may answer in place of a page of records."""

    def __init__(self):
        self.changes = {number: (f"2024-01-{number:02}T12:00:00Z", False) for number in range(1, 8)}
        self.now = "2024-01-20T00:00:00Z"
        self.granularity = "YYYY-MM-DDThh:mm:ssZ"
        self.most_hits = 100
        self.fault = lambda request, page: None
        self.windows = []
        self.says_size = True

    def __call__(self, request):
        given = request.parameters
        if given["verb"] == "Identify":
            return oai_reply(
                f"<Identify><earliestDatestamp>2023-12-01</earliestDatestamp><granularity>{self.granularity}</granularity></Identify>".encode(),
                self.now,
            )
        if "resumptionToken" in given:
            assert not set(given) & {"metadataPrefix", "set", "from", "until"}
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
        body = listing(b"".join(records), token, len(hits) if self.says_size else None, self.now)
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
    assert repository.windows == [(None, None), ("2024-01-19T23:00:00Z", None), ("2024-01-24T23:00:00Z", None)]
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
    assert repository.windows[-1] == ("2024-01-19T23:00:00Z", None)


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
        (lambda body: oai_reply(b'<error code="noRecordsMatch"/>'), "after 4 of 7 records"),
        (lambda body: oai_reply(b"<ListRecords/>"), "after 4 of 7 records"),
        (lambda body: listing(size=0), "after 4 of 7 records"),
        (lambda body: listing(token="0|9|3", size=7), "after 5 of 7 records"),
        (lambda body: body.replace(b"0|9|3", b""), "after 6 of 7 records"),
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
    recorded = (RECORDS / "protocol" / "zdb-oai-listrecords.xml").read_bytes().replace(b'Size="809"', b'Size="50"')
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


def test_deleted_headers_count_towards_the_size_of_a_list(repository):
    repository.changes |= {number: (f"2024-01-0{number}T12:00:00Z", True) for number in (1, 2, 7)}
    assert repository.sync().deleted == 3


def test_a_server_may_correct_the_size_of_its_list(repository):
    repository.fault = lambda body, page: page < 3 and body.replace(b'Size="7"', b'Size="9"')
    assert repository.sync().added == 7


def test_a_list_without_a_size_may_end_with_an_empty_page_but_not_with_an_error(repository):
    repository.says_size = False
    repository.fault = once(lambda body: oai_reply(b'<error code="noRecordsMatch"/>'))
    with pytest.raises(marc2rdf.RemoteError, match="noRecordsMatch after 4 records"):
        repository.sync()
    repository.fault = once(lambda body: listing())
    assert repository.sync().complete
    assert repository.windows == [(None, None)] * 2


@pytest.mark.parametrize("granularity", ["YYYY-MM-DD", "YYYY-MM-DDThh:mm:ssZ"])
def test_a_change_that_shows_after_its_datestamp_is_not_missed(repository, granularity):
    repository.granularity = granularity
    repository.changes[2] = "2024-01-19T23:40:00Z", True
    repository.sync()
    repository.changes[8] = "2024-01-19T23:50:00Z", False
    summary = repository.sync()
    assert (summary.added, summary.unchanged, summary.warnings) == (1, 1, [])


def damaging_the_first(body, page=None):
    return body.replace(b">2024-01-01</subfield>", b">2024-01-01</sub>")


def test_a_rejected_record_is_named_and_kept_when_a_later_window_fails(repository, tmp_path):
    rejects = tmp_path / "rejects.xml"
    command = "sync", repository.store, "--endpoint", repository.url, "--rejects", rejects
    repository.most_hits = 2
    repository.fault = lambda body, page: (403, b"Go away") if b"01-07T12" in body else damaging_the_first(body)
    failed = run(*command)
    repository.fault = damaging_the_first
    kept, finished = rejects.read_text(), run(*command)
    assert (failed.returncode, finished.returncode, "Go away" in failed.said) == (1, 3, True)
    for done, text in (failed, kept), (finished, rejects.read_text()):
        assert re.search(f"Rejected: .*001 {idn(1)}", done.said)
        assert idn(1) in text
    assert run(*command).returncode == 0


def test_a_strict_stop_keeps_the_rejects_file_and_a_failure_without_rejections_leaves_it(repository, tmp_path):
    rejects = tmp_path / "rejects.xml"
    for fault, strict in (damaging_the_first, True), (lambda body, page: (403, b""), False):
        repository.fault = fault
        with pytest.raises(marc2rdf.Error):
            repository.sync(strict=strict, rejects=rejects)
        assert idn(1) in rejects.read_text()


def test_without_a_set_everything_is_harvested_under_a_mark_of_its_own(repository):
    repository.sync()
    with scripted(repository) as server:
        for _ in range(2):
            assert run("sync", repository.store, "--endpoint", server.url).returncode == 0
    assert not any("set=" in each.path for each in server.requests)
    assert repository.windows[1:] == [(None, None), ("2024-01-19T23:00:00Z", None)]


def bytes_in(folder):
    return b"".join(path.read_bytes() for path in folder.rglob("*") if path.is_file())


def test_a_new_access_token_keeps_the_mark_but_another_repository_does_not(repository):
    address = repository.url.replace("//", "//anna:s3cret-0@")
    for query in "db=a&access_token=s3cret-1", "access_token=s3cret-2&db=a", "db=b&access_token=s3cret-2", "x=s3cret-3":
        marc2rdf.sync(repository.store, "dnb", endpoint=f"{address}?{query}")
    assert [first for first, _ in repository.windows] == [None, "2024-01-19T23:00:00Z", None, None]
    assert b"s3cret" not in bytes_in(repository.store)


def test_marks_stored_with_a_token_keep_working_and_lose_it(repository):
    repository.sync(start="2024-01-01")
    marks = [
        (f"{repository.url}?apikey=s3cret-1", "dnb", "2024-01-05T00:00:00+00:00"),
        (f"{repository.url}?apikey=s3cret-2", "dnb", "2024-01-03T00:00:00+00:00"),
        (f"{repository.url}?db=b&apikey=s3cret-2", "zdb", "2024-01-04T00:00:00+00:00"),
    ]
    with closing(sqlite3.connect(next(repository.store.rglob("ledger*.sqlite")))) as ledger, ledger:
        ledger.execute("DELETE FROM marks")
        ledger.executemany("INSERT INTO marks VALUES (?, ?, ?)", marks)
    marc2rdf.sync(repository.store, "dnb", endpoint=f"{repository.url}?apikey=new")
    assert b"s3cret" not in bytes_in(repository.store)
    marc2rdf.sync(repository.store, "zdb", endpoint=f"{repository.url}?db=b&apikey=new")
    assert repository.windows[1:] == [("2024-01-04T23:00:00Z", None), ("2024-01-03T23:00:00Z", None)]


@pytest.mark.parametrize("scheme", ["http", "htp"])
def test_an_access_token_is_in_no_message(tmp_path, scheme):
    with scripted(lambda request: (404, f"No {request.path} for {request.parameters}".encode())) as server:
        done = run("sync", tmp_path / "store", "--endpoint", f"{scheme}{server.url[4:]}?token=s3cret%2B1")
    assert done.returncode
    assert "127.0.0.1" in done.said
    assert "s3cret" not in done.said


@pytest.mark.parametrize(
    ("identifier", "in_header", "asked_for", "kind"),
    [
        ("oai:dnb.de/zdb:holdings/", "", None, "holdings"),
        ("oai:dnb.de/zdb/", "zdb:holdings", "zdb", "holdings"),
        ("oai:library.example:", "", "Holdings", "holdings"),
        ("oai:dnb.de/authorities/", "", None, "authority"),
        ("oai:holdings.example:biblioholding:", "titles_with_holdings", "titles_with_holdings", None),
    ],
)
def test_a_deleted_header_deletes_a_title_only_if_it_stands_for_one(repository, identifier, in_header, asked_for, kind):
    repository.sync()
    header = oai_record(identifier + idn(1), "2024-01-19T00:00:00Z", deleted=True)
    if in_header:
        header = header.replace(b"</header>", b"<setSpec>%b</setSpec></header>" % in_header.encode())
    with scripted(
        lambda request: repository(request) if request.parameters["verb"] == "Identify" else listing(header)
    ) as server:
        summary = marc2rdf.sync(repository.store, asked_for, endpoint=server.url, agency="DE-101")
    assert repository.days() == (ALL if kind else ALL[1:])
    # A set that is named for a kind of record brings that kind, so there the deletion is not skipped.
    assert summary.skipped_by_kind == ({kind: 1} if kind and asked_for != "Holdings" else {})


def test_a_repeated_page_does_not_complete_a_list():
    def answer(request):
        if request.parameters["verb"] == "Identify":
            return oai_reply(b"<Identify/>")
        return listing(records, "" if "resumptionToken" in request.parameters else "more", size=4)

    records = b"".join(oai_record(f"oai:x:{n}", "2024-01-01", xml_element(version(n, 1))) for n in (1, 2))
    with scripted(answer) as server, pytest.raises(marc2rdf.RemoteError, match="after 2 of 4 records"):
        marc2rdf.sync(marc2rdf.Store(), endpoint=server.url)
