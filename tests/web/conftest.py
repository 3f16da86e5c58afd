import re
from contextlib import contextmanager
from types import SimpleNamespace

import pytest

import marc2rdf

from support import CATALOGUE, many, record, start, tool

HOSTILE = record(
    """
    100 1_$aBöse, <b>Bert</b>$1javascript://a/%0Aalert(1)
    650 _7$aHecke$1http://a..example:99999/ä
    245 00$a=1+1 <script>alert(1)</script>$b"><img src=x onerror=alert(1)>
    540 __$udata://text/html,x
    856 40$ujavascript://a/%0Aalert(1)
    """,
    50,
)


@contextmanager
def _serving(source, *arguments):
    with start("serve", source, "--port", 0, *arguments) as process:
        try:
            url = re.search(r"http://127\.0\.0\.1:\d+", process.stdout.readline().decode())[0]
            yield SimpleNamespace(url=url, sparql=f"{url}/sparql", process=process)
        finally:
            process.terminate()
        assert b"Traceback" not in process.stderr.read()


@pytest.fixture(scope="session")
def serving():
    return _serving


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    store = tmp_path_factory.mktemp("store")
    marc2rdf.Store(store).load([CATALOGUE, HOSTILE, *many(30, 100)])
    with _serving(store, "--cors", "https://friend.example") as served:
        served.store = store
        yield served


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    path = tool("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=path, args=["--disable-background-networking", "--disable-quic"]
        )


@pytest.fixture
def page(browser, site):
    """Fails the test if a page asks another server for anything, or a script opens a dialogue."""
    context = browser.new_context(base_url=site.url)
    opened, faults = context.new_page(), []
    opened.on("request", lambda request: request.url.startswith(site.url) or faults.append(request.url))
    opened.on("dialog", faults.append)
    yield opened
    context.close()
    assert faults == []
