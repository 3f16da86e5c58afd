import base64
import os
import signal
import subprocess
import sys
import time

import pytest
import requests
from pyoxigraph import Literal, NamedNode, Triple

import marc2rdf

from entity_records import CLASH, LOCAL_PERSON, LOCAL_TITLE, deletion, person, title_by
from included import BOTH, holding
from servers import oai_record, oai_reply, program, scripted
from support import (
    CATALOGUE,
    as_iso,
    exported,
    free_port,
    idn,
    iri,
    many,
    owned,
    posix_only,
    record,
    run,
    start,
    tool,
    triples_in,
    triples_of,
    version,
)

GRAPH = "http://library.example/graph"
VIRTUOSO = """[Database]
DatabaseFile = store.db
ErrorLogFile = store.log
TransactionFile = store.trx
[Parameters]
ServerPort = 127.0.0.1:{}
DisableUnixSocket = 1
CaseMode = 2
[HTTPServer]
ServerPort = 127.0.0.1:{}
ServerRoot = .
ServerThreads = 4
Charset = UTF-8
"""


@pytest.fixture
def oxigraph():
    port = free_port()
    with program([tool("oxigraph"), "serve", "--bind", f"127.0.0.1:{port}"], port) as url:
        yield f"{url}/store", f"{url}/update", f"{url}/query", {}


@pytest.fixture
def virtuoso(tmp_path):
    port = free_port()
    (tmp_path / "virtuoso.ini").write_text(VIRTUOSO.format(free_port(), port))
    with program([tool("virtuoso-t"), "+foreground", "+configfile", "virtuoso.ini"], port, tmp_path) as url:
        yield (
            f"{url}/sparql-graph-crud-auth",
            f"{url}/sparql-auth",
            f"{url}/sparql",
            {"MARC2RDF_USER": "dba", "MARC2RDF_PASSWORD": "dba"},
        )


def read_back(endpoint, graph=GRAPH):
    def node(term):
        if term["type"] == "uri":
            return NamedNode(term["value"])
        return Literal(
            term["value"],
            language=term.get("xml:lang"),
            datatype=NamedNode(term["datatype"]) if "datatype" in term else None,
        )

    query = f"SELECT * {f'FROM <{graph}>' if graph else ''} {{ ?s ?p ?o }}"
    rows = requests.post(
        endpoint, {"query": query}, headers={"Accept": "application/sparql-results+json"}, timeout=60
    ).json()
    return {str(Triple(*(node(row[name]) for name in "spo"))) for row in rows["results"]["bindings"]}


@pytest.mark.parametrize("name", ["oxigraph", "virtuoso"])
def test_a_real_store_holds_the_graph_before_and_after_an_update(request, name):
    data, update, endpoint, secrets = request.getfixturevalue(name)
    first = [CATALOGUE, record('245 00$a"Zäune" \\u0041 😀\n856 40$uhttp://a.example/ä', 20), *many(120, 100)]
    for _ in range(2):
        marc2rdf.push(
            data,
            first,
            graph=GRAPH,
            user=secrets.get("MARC2RDF_USER"),
            password=secrets.get("MARC2RDF_PASSWORD"),
            batch_size=70,
        )
        assert read_back(endpoint) == triples_of(first)
    changes = [
        record("245 00$aGärten, überarbeitet", 1),
        record("LDR 00000dam a2200000 c 4500", 8),
        *(version(n, 2) for n in range(100, 190)),
    ]
    gone = tuple(f"<https://d-nb.info/{each['001'].data}" for each in changes)
    done = run(
        "push",
        data,
        "-",
        "--graph",
        GRAPH,
        "--update-url",
        update,
        input=as_iso([*changes, version(100, 1, "500 __$aalt")]),
        env=os.environ | secrets,
    )
    assert "91 records arrived, 1 deletions applied" in done.said
    assert "not checked" not in done.said
    assert read_back(endpoint) == {each for each in triples_of(first) if not each.startswith(gone)} | triples_of(
        changes
    )


def test_virtuoso_refuses_a_wrong_password(virtuoso):
    with pytest.raises(marc2rdf.RemoteError, match="credentials were refused"):
        marc2rdf.push(virtuoso[0], CATALOGUE, graph=GRAPH, user="dba", password="wrong")


def test_a_local_store_goes_into_the_default_graph(oxigraph, tmp_path):
    data, update, endpoint, _ = oxigraph
    store = marc2rdf.Store(tmp_path / "store")
    for source in CATALOGUE, record("005 20250101000000.0\nLDR 00000dam a2200000 c 4500", 8):
        store.load(source)
        assert run("push", data, tmp_path / "store", "--update-url", update).returncode == 0
        assert read_back(endpoint, None) == exported(store)


def forwarded(request, url):
    headers = {name: request.headers[name] for name in ("Content-Type", "Accept")}
    reply = requests.request(request.method, url, data=request.body, headers=headers, timeout=60)
    return reply.status_code, reply.content


CHANGES = [version(n, 2) for n in range(1, 6)]


@pytest.mark.parametrize("changes", [CHANGES, [version(1, 2, deleted=True)]], ids=["records", "only deletions"])
def test_a_wrong_address_changes_nothing(oxigraph, changes):
    data, update, endpoint, _ = oxigraph
    marc2rdf.push(data, many(5))
    with (
        scripted(lambda request: b"OK") as swallowing,
        scripted(lambda request: (403 if b"<" in request.body else 204, b"")) as read_only,
    ):
        for url, update_url, said in (
            (data[:-1], update, "HTTP 404"),
            (endpoint, update, "HTTP 4"),
            (swallowing.url, update, "did not arrive"),
            (read_only.url, update, "HTTP 403"),
            (data, update[:-1], "HTTP 404"),
            (data, endpoint, "HTTP 4"),
        ):
            with pytest.raises(marc2rdf.RemoteError, match=f"{said}.* nothing was deleted"):
                marc2rdf.push(url, changes, update_url=update_url)
            assert read_back(endpoint, None) == triples_of(many(5))


def test_an_update_url_that_deletes_nothing_is_no_success(oxigraph):
    data, _, endpoint, _ = oxigraph

    def only_queries(request):
        return forwarded(request, endpoint + request.path[1:]) if request.method == "GET" else b"OK"

    with scripted(only_queries) as server, pytest.raises(marc2rdf.RemoteError, match=r"deleted nothing.*No record is"):
        marc2rdf.push(data, CHANGES, update_url=server.url)


def test_without_queries_the_first_batch_has_to_be_taken_before_anything_is_deleted(oxigraph):
    data, update, endpoint, _ = oxigraph
    marc2rdf.push(data, many(5))
    with (
        scripted(lambda request: forwarded(request, update)) as updates,
        scripted(lambda request: (403 if b"<" in request.body else 204, b"")) as read_only,
    ):
        with pytest.raises(marc2rdf.RemoteError, match="nothing was deleted"):
            marc2rdf.push(read_only.url, CHANGES, update_url=updates.url)
        assert read_back(endpoint, None) == triples_of(many(5))
        summary = marc2rdf.push(data, CHANGES, update_url=updates.url)
    assert [each.kind for each in summary.warnings] == ["arrival not checked"]
    assert owned(read_back(endpoint, None)) == owned(triples_of(CHANGES))


@pytest.mark.parametrize("stop", ["refusal", pytest.param("Ctrl-C", marks=posix_only)])
def test_a_stopped_update_names_what_is_missing_and_is_repaired_by_running_it_again(oxigraph, stop):
    data, update, endpoint, _ = oxigraph
    marc2rdf.push(data, many(5))

    def faltering(request):
        if iri(3).encode() not in request.body:
            return forwarded(request, f"{data}?default")
        if stop == "Ctrl-C":
            process.send_signal(signal.SIGINT)
            process.wait(60)
        return 400, b"no"

    with (
        scripted(faltering) as server,
        start("push", server.url, "-", "--update-url", update, "--batch-size", 2) as process,
    ):
        said = process.communicate(as_iso(CHANGES))[1].decode()
    assert process.returncode == (1 if stop == "refusal" else 130)
    assert f"2 records had arrived.\n2 records were deleted and not yet replaced: {iri(3)}, {iri(4)}." in said
    assert owned(read_back(endpoint, None)) == owned(triples_of([*CHANGES[:2], *many(1, 5)]))
    marc2rdf.push(data, CHANGES, update_url=update)
    assert owned(read_back(endpoint, None)) == owned(triples_of(CHANGES))


@pytest.mark.parametrize(
    ("status", "said"),
    [(403, "50 records were deleted[^\n]*\nRun"), (504, "50 records were deleted.*\n10 records may have been deleted")],
)
def test_an_update_that_fails_halfway_says_what_it_may_have_deleted(status, said):
    def answer(request):
        return status if b"DELETE" in request.body and iri(60)[-10:].encode() in request.body else 204, b""

    with scripted(answer) as server, pytest.raises(marc2rdf.RemoteError, match=said):
        marc2rdf.push(server.url, many(60), update_url=server.url, retries=0)


def test_an_update_of_rdf4j_needs_a_graph():
    with scripted(lambda request: (204, b"")) as server:
        data, update = (f"{server.url}repositories/books/{path}" for path in ("rdf-graphs/service", "statements"))
        for url in data, f"{data}?default":
            done = run("push", url, CATALOGUE, "--update-url", update)
            assert (done.returncode, "--graph" in done.said, server.requests) == (2, True, [])
        assert (
            marc2rdf.push(data, record()).sent
            == marc2rdf.push(data, record(), update_url=update, graph=GRAPH).sent
            == 1
        )


def test_batches_are_posts_of_whole_records_with_a_length():
    with scripted(lambda request: (204, b"")) as server:
        done = run("push", server.url, "-", "--batch-size", 2, input=as_iso([*many(4), version(9, 1, deleted=True)]))
    assert [triples_in(each.body) for each in server.requests] == [triples_of(many(2)), triples_of(many(2, 3))]
    assert {
        (each.method, each.path, each.headers["Transfer-Encoding"], each.headers["User-Agent"])
        for each in server.requests
    } == {("POST", "/?default", None, f"marc2rdf/{marc2rdf.__version__}")}
    assert "1 deletions could not be applied" in done.said


def test_413_halves_the_batch():
    with scripted(lambda request: (413 if request.body.count(b"bibo/Document") > 3 else 204, b"")) as server:
        assert marc2rdf.push(server.url, many(10)).sent == 10
    assert [each.body.count(b"bibo/Document") for each in server.requests] == [10, 5, 2, 2, 2, 2, 2]


def test_retries_wait_as_the_server_asks_and_are_bounded(monkeypatch):
    pauses = []
    monkeypatch.setattr(time, "sleep", pauses.append)
    replies = iter([(204, b""), (503, b"", {"Retry-After": "7"}), (502, b""), (500, b"Disk is on fire")])
    with (
        scripted(lambda request: next(replies)) as server,
        pytest.raises(marc2rdf.RemoteError, match=r"HTTP 500: Disk is on fire \(3 tries\)\. 2 records had arrived"),
    ):
        marc2rdf.push(server.url, many(4), batch_size=2, retries=2)
    assert pauses == [7, 1]


@pytest.mark.parametrize(
    ("answer", "said"),
    [
        (lambda request: b"<!DOCTYPE html><title>Welcome</title>", "web page.*Welcome"),
        (lambda request: b'{"error": "no such dataset"}', "an error.*no such dataset"),
        (lambda request: (302, b"", {"Location": "/login"}), "pointed to .*/login"),
        (lambda request: (307, b"", {"Location": "/"}), "redirects too often"),
        (lambda request: time.sleep(1) or b"", "did not answer within"),
    ],
)
def test_these_are_no_success(answer, said):
    with scripted(answer) as server, pytest.raises(marc2rdf.RemoteError, match=said):
        marc2rdf.push(server.url, record(), retries=0, timeout=0.5 if "within" in said else 60)


def test_a_server_that_is_not_there():
    done = run("push", f"http://anna:s3cret@127.0.0.1:{free_port()}/", CATALOGUE, "--retries", 0)
    assert done.returncode == 1
    assert "cannot be reached" in done.said
    assert "s3cret" not in done.said


BASIC = "Basic " + base64.b64encode(b"anna:s3cret").decode()


def demanding(header):
    return lambda request: (
        (204, b"") if request.headers["Authorization"] == header else (401, b"", {"WWW-Authenticate": "Basic realm=x"})
    )


def test_secrets_come_from_the_environment_or_netrc(tmp_path):
    with scripted(demanding("Bearer t0ken")) as server:
        assert run("push", server.url, CATALOGUE, env=os.environ | {"MARC2RDF_TOKEN": "t0ken"}).returncode == 0
    (tmp_path / "netrc").write_text("machine 127.0.0.1 login anna password s3cret")
    with scripted(demanding(BASIC)) as server:
        assert run("push", server.url, CATALOGUE).returncode == 0


@posix_only
def test_a_missing_password_is_asked_for():
    import pty

    ours, theirs = pty.openpty()
    with (
        scripted(demanding(BASIC)) as server,
        start("push", server.url, CATALOGUE, "--user", "anna", stdin=theirs, start_new_session=True) as process,
    ):
        assert process.stderr.read(16) == b"Password of anna"
        # The prompt empties the terminal's input when it turns the echo off.
        while process.poll() is None:
            os.write(ours, b"s3cret\n")
            time.sleep(0.2)
    assert process.returncode == 0


@pytest.mark.parametrize("secrets", [{"token": "s3cret"}, {"user": "anna", "password": "s3cret"}])
def test_secrets_reach_neither_another_host_nor_a_message(secrets):
    challenge = {"WWW-Authenticate": 'Digest realm="x", nonce="1", qop="auth"'}
    with scripted(lambda request: (401, b"", challenge)) as other:

        def redirecting(request):
            return (307, b"", {"Location": other.url}) if request.headers["Authorization"] else (401, b"", challenge)

        with scripted(redirecting) as server, pytest.raises(marc2rdf.RemoteError):
            marc2rdf.push(server.url, record(), **secrets)
    assert [each.headers["Authorization"] for each in other.requests] == [None]
    with (
        scripted(lambda request: (401, f"Bad: {request.headers['Authorization']}".encode())) as server,
        pytest.raises(marc2rdf.RemoteError, match=r"Bad: \w+ \*\*\*"),
    ):
        marc2rdf.push(server.url, record(), **secrets)


def pushed(source):
    with scripted(lambda request: (204, b"")) as server:
        marc2rdf.push(server.url, source)
    return triples_in(b"".join(each.body for each in server.requests))


KILLED_WRITER = """
import os, sqlite3, sys
ledger = sqlite3.connect(sys.argv[1])
ledger.executescript("PRAGMA cache_size = 1; BEGIN; UPDATE triples SET ntriples_zlib = zeroblob(100000)")
os._exit(0)
"""


@pytest.mark.parametrize("state", ["empty", "loaded", "killed in a load", "killed after a commit"])
def test_a_store_is_pushed_from_a_read_only_folder(tmp_path, state):
    folder = tmp_path / "store"
    with marc2rdf.Store(folder) as store:
        manifests = {path: path.read_bytes() for path in folder.iterdir()}
        if state != "empty":
            store.load(CATALOGUE)
        expected = exported(store)
    if state == "killed in a load":
        subprocess.run([sys.executable, "-c", KILLED_WRITER, folder / "ledger.sqlite"], check=True)
    if state == "killed after a commit":
        for path, content in manifests.items():
            path.write_bytes(content)

    def times():
        return {path: path.stat().st_mtime_ns for path in (folder, *folder.rglob("*"))}

    # Permissions do not bind root, so the times are compared as well.
    before = times()
    for path in before:
        path.chmod(0o555)
    try:
        assert pushed(folder) == expected
        assert times() == before
    finally:
        for path in before:
            path.chmod(0o755)


def test_a_store_that_is_being_pushed_can_be_pushed_but_not_loaded_into(tmp_path):
    store, meanwhile = marc2rdf.Store(tmp_path / "store"), []
    store.load(CATALOGUE)

    def answer(request):
        if not meanwhile:
            meanwhile.extend([pushed(tmp_path / "store"), run("load", tmp_path / "store", CATALOGUE).returncode])
        return 204, b""

    with scripted(answer) as server:
        marc2rdf.push(server.url, store, batch_size=1)
    assert meanwhile == [exported(store), 1]


@pytest.mark.parametrize("name", ["oxigraph", "virtuoso"])
def test_an_authority_record_wins_and_what_titles_said_outlasts_it(request, name):
    data, update, endpoint, secrets = request.getfixturevalue(name)
    login = {"user": secrets.get("MARC2RDF_USER"), "password": secrets.get("MARC2RDF_PASSWORD")}
    store = marc2rdf.Store()
    body = record(f"LDR 00000nz  a2200000nc 4500\n001 {idn(7)}\n245\n035 __$a(DE-588)1234567-2\n110 2_$aVerein")
    for records in (
        [title_by(1, 1), holding(f"004 {idn(1)}\n852 __$aDE-1"), body],
        [person(1, more="400 1_$aPomona"), person(2, name="Zwei"), title_by(2, 2, "Zwo")],
        [title_by(1, 1, day=2), person(2, 2, "Zweite")],
        [deletion(1, 3), deletion(2, 3), oai_reply(oai_record(f"oai:dnb.de/authorities/{idn(7)}", "2024", deleted=True))],
    ):  # fmt: skip
        marc2rdf.push(data, records, graph=GRAPH, update_url=update, **login, **BOTH)
        store.load(records, **BOTH)
        assert read_back(endpoint) == exported(store) - exported(marc2rdf.Store())


def test_a_local_store_replaces_its_authority_records(oxigraph):
    data, update, endpoint, _ = oxigraph
    store = marc2rdf.Store()
    for records in [title_by(1, 1), title_by(2, 2)], [person(1), person(2)], [deletion(1, 2), person(2, 2, "Neu")]:
        store.load(records, **BOTH)
        marc2rdf.push(data, store, update_url=update)
        assert read_back(endpoint, None) == exported(store)


@pytest.mark.parametrize("name", ["oxigraph", "virtuoso"])
def test_an_update_warns_of_a_title_and_an_authority_record_with_one_iri(request, name):
    data, update, _, secrets = request.getfixturevalue(name)
    login = {"user": secrets.get("MARC2RDF_USER"), "password": secrets.get("MARC2RDF_PASSWORD")}

    def warns(records, graph=GRAPH):
        summary = marc2rdf.push(data, records, graph=graph, update_url=update, **login, **BOTH)
        return CLASH in [each.kind for each in summary.warnings]

    pushes = [LOCAL_TITLE, LOCAL_TITLE, LOCAL_PERSON, LOCAL_PERSON, LOCAL_TITLE, LOCAL_TITLE]
    assert list(map(warns, pushes)) == [False, False, True, False, True, False]
    assert warns([LOCAL_TITLE, LOCAL_PERSON], GRAPH + "2")


@pytest.mark.parametrize("batch_size", [1, 500])
def test_a_local_store_sends_both_records_that_have_one_iri(oxigraph, batch_size):
    data, update, endpoint, _ = oxigraph
    store = marc2rdf.Store()
    store.load([LOCAL_TITLE, LOCAL_PERSON], **BOTH)
    marc2rdf.push(data, store, update_url=update, batch_size=batch_size)
    assert read_back(endpoint, None) == exported(store)
