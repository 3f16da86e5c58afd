import csv
import json
import re
from urllib.parse import quote, unquote

import pytest
import released_stores
import requests
from playwright.sync_api import expect, sync_playwright
from pyoxigraph import RdfFormat

import marc2rdf

from support import CATALOGUE, eventually, iri, record, run, tool, triples_in, triples_of


@pytest.fixture(scope="module")
def browser():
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


def title_page(number):
    return f"/title?iri={quote(iri(number), safe='')}"


def row(page, name):
    return page.locator(f"dt:text-is('{name}') + dd")


@pytest.mark.parametrize(
    ("bar", "count"),
    [
        ("2021", 1),
        ("earlier", 1),
        ("online resource", 3),
        ("Hebrew", 1),
        ("open access", 2),
        ("Garten", 4),
        ("text", 39),
    ],
)
def test_each_bar_of_the_overview_leads_to_its_titles(page, bar, count):
    page.goto("/")
    expect(page.locator(".totals")).to_contain_text("39 titles")
    page.locator(".charts").get_by_role("link", name=f"{bar} {count}", exact=True).click()
    expect(page.locator("h1")).to_contain_text(f"{count} title")


@pytest.mark.parametrize(
    ("words", "count"),
    [("GÄRTEN stadt", 2), ("gaerten stadt", 2), ("Ga\u0308rten stadt", 2), ("mueller muster", 3), ("Muller-Muster", 3), ("strassenb", 1), ("978-3-00-000000-3", 1), ("ISBN 3-00-000000-3", 1), ("1900000059", 1), ("https://d-nb.info/gnd/1910000019", 2), ("העיר", 1), ('" OR * NEAR(', 0)],
)  # fmt: skip
def test_search_whatever_the_spelling(site, words, count):
    assert f"<h1>{count} title" in requests.get(f"{site.url}/search", {"q": words}).text


def listed(site, words):
    return [
        *map(unquote, re.findall(r'href="/title\?iri=([^"]+)', requests.get(f"{site.url}/search", {"q": words}).text))
    ]


@pytest.mark.parametrize("words", ["garten", "müller", "2021", ""])
def test_page_command_and_library_give_the_same_hits(site, words):
    printed = run("search", site.store, words, "--limit", 25, "--format", "tsv").stdout.decode()
    hits = marc2rdf.Store(site.store).search(words, limit=25)
    assert listed(site, words) == [hit.iri for hit in hits] == re.findall("^<([^>]+)", printed, re.MULTILINE) != []


def test_a_store_of_format_1_is_served_untouched_and_through_its_migration(serving, tmp_path):
    released_stores.unpack(1, tmp_path)
    before = {each: each.stat().st_mtime_ns for each in tmp_path.rglob("*")}
    with serving(tmp_path / "store") as site:
        assert eventually(lambda: listed(site, "gärten stadt")) == [iri(1), iri(2)]
        assert {each: each.stat().st_mtime_ns for each in tmp_path.rglob("*")} == before
        marc2rdf.Store(tmp_path / "store").load(record("245 00$aGärten einer Stadt am Meer", 70))
        assert listed(site, "gärten stadt") == [iri(1), iri(2), iri(70)]


def test_search_and_paging_by_keyboard(page):
    page.goto("/")
    for _ in range(5):
        page.keyboard.press("Tab")
    page.keyboard.type("heckenbuch\n")
    expect(page.locator(".titles li")).to_have_count(25)
    page.get_by_role("link", name="Next").press("Enter")
    expect(page.locator(".paging")).to_contain_text("26–30 of 30")


def test_a_title_reads_like_a_catalogue_entry(page):
    page.goto(title_page(1))
    expect(row(page, "By").locator("li")).to_have_text(
        ["Beispiel, Erika, 1970- (author)", "Müller-Muster, Max (author)", "Zeller, Zoe (translator)"]
    )
    expect(row(page, "Published")).to_have_text("Ulm : Musterverlag, 2021")
    expect(row(page, "Chains")).to_have_text("Ulm › Obstbau › Geschichte 1800-1900")
    expect(row(page, "Subjects").locator("li:has(.machine)")).to_have_text("Bodenkunde machine-made, confidence 0.31")
    expect(page.locator(".badge.open")).to_have_text("Open access")
    expect(page.get_by_role("link", name="CC BY 4.0")).to_have_attribute(
        "href", "http://creativecommons.org/licenses/by/4.0/"
    )
    row(page, "Other form").get_by_role("link").click()
    expect(row(page, "Resource URI")).to_have_text(iri(2))


def test_its_turtle_and_json_are_a_click_away(page, site):
    expected = triples_of(CATALOGUE.read_bytes().split(b"\n\n")[0])
    page.goto(title_page(1))
    document = requests.get(site.url + page.get_by_role("link", name="JSON-LD").get_attribute("href")).text
    assert triples_in(document, RdfFormat.JSON_LD) == expected
    assert json.loads(document)["title"] == ["Die Gärten der Stadt"]
    page.get_by_role("link", name="Turtle").click()
    assert triples_in(page.locator("pre").inner_text(), RdfFormat.TURTLE) == expected


def test_original_script_runs_in_its_direction(page):
    page.goto(title_page(8))
    expect(page.get_by_text("גן העיר")).to_have_css("direction", "rtl")
    expect(page.locator("h1")).to_have_css("direction", "ltr")


def test_an_entity_has_its_titles_and_two_uris(page):
    page.goto(title_page(1))
    page.get_by_role("link", name="Müller-Muster").click()
    expect(row(page, "Entity URI").get_by_role("link")).to_have_text("https://d-nb.info/gnd/1910000027")
    expect(row(page, "Record URI").get_by_role("link")).to_have_text("https://d-nb.info/gnd/1910000027/about")
    expect(page.locator(".titles a")).to_have_text(
        ["Compost in cold climates", "Die Gärten der Stadt", "Die Gärten der Stadt"]
    )


def test_the_query_page_runs_examples_and_links_results(page):
    page.goto("/query")
    page.get_by_role("link", name="Open-access titles").click()
    page.get_by_role("link", name="dnb:1900000032").click()
    expect(page.locator("h1")).to_have_text("Compost in cold climates")
    page.goto("/query")
    page.locator("textarea").fill("SELECT </textarea>")
    page.get_by_role("button", name="Run").click()
    expect(page.get_by_role("alert")).to_contain_text("line 1")
    expect(page.locator("textarea")).to_have_value("SELECT </textarea>")


def test_the_query_page_says_why_an_answer_is_empty(page):
    page.goto(f"/query?query={quote('SELECT * { ?r dc:titel ?t }')}")
    expect(page.get_by_role("note")).to_contain_text("dc:title")


def test_no_cell_of_a_download_is_a_formula(page):
    page.goto("/query")
    page.locator("textarea").fill(
        f'SELECT ?t {{ {{ <{iri(50)}> dc:title ?t }} UNION {{ VALUES ?t {{ "@a" " +1" "a;-1" "ä-1" }} }} }} ORDER BY ?t'
    )
    with page.expect_download() as download:
        page.get_by_role("button", name="Download CSV").click()
    rows = list(csv.reader(download.value.path().read_text(encoding="utf-8-sig").splitlines()))
    assert rows == [["t"], ["' +1"], ["'=1+1 <script>alert(1)</script>"], ["'@a"], ["a;'-1"], ["ä-1"]]


EVERYTHING = quote(f"SELECT ?o {{ <{iri(50)}> ?p ?o }}")


@pytest.mark.parametrize(
    "path",
    [
        title_page(50),
        "/search?q=<script>alert(1)",
        "/entity?iri=javascript://a/%250Aalert(1)",
        f"/query?query={EVERYTHING}",
    ],
)
def test_record_text_is_text_and_only_web_addresses_are_links(page, path):
    page.goto(path)
    expect(page.locator("main")).to_contain_text("<script>alert(1)</script>")
    expect(page.locator("script, img, main b")).to_have_count(0)
    assert all(
        link.get_attribute("href").startswith(("/", "#", "http://", "https://")) for link in page.locator("a").all()
    )


@pytest.mark.parametrize(
    "path",
    [
        "/",
        title_page(1),
        "/search?q=garten",
        "/entity?iri=https://d-nb.info/gnd/1910000051",
        "/query?example=open-access",
    ],
)
def test_a_narrow_screen_does_not_scroll_sideways(page, path):
    page.set_viewport_size({"width": 320, "height": 600})
    assert page.goto(path).ok
    assert page.evaluate("document.documentElement.scrollWidth") <= 320


@pytest.mark.parametrize(
    ("path", "status"),
    [
        ("/title?iri=x", 404),
        (title_page(999), 404),
        ("/entity?iri=http://a.example/", 404),
        ("/title.ttl?iri=http://a.example/%23x", 404),
        ("/search?page=99999999999999999999&about=%00", 200),
    ],
)
def test_odd_addresses(site, path, status):
    assert requests.get(site.url + path).status_code == status
