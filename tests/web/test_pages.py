import csv
import json
import re
from urllib.parse import quote, unquote

import pytest
import requests
from playwright.sync_api import expect
from pyoxigraph import RdfFormat

import marc2rdf

import released_stores
from page_parts import row, title_page
from support import CATALOGUE, eventually, iri, record, run, triples_in, triples_of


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


def test_the_query_page_marks_a_syntax_error(page):
    page.set_viewport_size({"width": 320, "height": 600})
    page.goto("/query?query=" + quote("SELECT * {\n  ?r dc:title ?t ] }"))
    *_, line, caret = page.get_by_role("alert").inner_text().splitlines()
    assert "?r dc:title" in line
    assert caret.endswith("^")
    expect(page.get_by_role("alert")).to_have_css("white-space", "pre")


def test_the_first_example_gives_rows(page):
    page.goto("/query")
    page.get_by_role("button", name="Run").click()
    expect(page.locator("#results")).to_have_text("25 rows")
    page.get_by_role("navigation", name="Examples").get_by_role("link").first.click()
    expect(page.locator("#results")).to_have_text("39 rows")


def test_the_query_page_lists_prefixes_and_the_properties_of_the_store(page):
    eventually(lambda: page.goto("/query") and page.locator("#properties").count())
    expect(page.locator(".prefixes")).to_contain_text("rdau: http://rdaregistry.info/Elements/u/")
    expect(page.locator(".terms tr:has(a:text-is('rdau:P60489')) td")).to_have_text(
        ["rdau:P60489", "Dissertation or thesis information", "2"]
    )
    page.get_by_role("link", name="bibo:Thesis").click()
    expect(page.locator("#results")).to_have_text("2 rows")


def test_a_title_describes_itself_to_search_engines(page):
    def described(number):
        page.goto(title_page(number))
        return json.loads(page.locator("script[type='application/ld+json']").text_content())

    book = described(1)
    assert (book["@type"], book["@id"], book["isbn"], book["datePublished"]) == (
        "Book",
        iri(1),
        "9783000000003",
        "2021",
    )
    assert [author["name"] for author in book["author"]] == ["Beispiel, Erika, 1970-", "Müller-Muster, Max"]
    assert book["translator"] == [{"@type": "Person", "name": "Zeller, Zoe"}]
    assert [described(number)["@type"] for number in (3, 5)] == ["Thesis", "Periodical"]
    assert described(50)["name"] == "=1+1 <script>alert(1)</script>"


def facet(page, heading):
    return page.get_by_role("region", name=heading, exact=True)


def test_facets_have_counts(page):
    expected = {
        "Type": ["Book 4", "Periodical 3", "Thesis 1"],
        "Access": ["open access 2", "restricted access 1"],
        "Year": ["2023 1", "2021 1", "2020 1", "2019 1", "2010 1", "1980 1", "1950 1"],
        "Language": ["German 5", "English 1", "Hebrew 1"],
        "Carrier": ["volume 4", "online resource 3"],
    }
    page.goto("/search?q=garten")
    for heading, choices in expected.items():
        expect(facet(page, heading).get_by_role("link")).to_have_text(choices)
    for heading, name, count in ("Subject", "Geschichte 1800-1900", 1), ("Person or body", "Zeller, Zoe", 2):
        page.goto("/search?q=gärten+stadt")
        facet(page, heading).get_by_role("link", name=f"{name} {count}", exact=True).click()
        expect(page.locator(".titles li")).to_have_count(count)


def test_open_access_theses_on_a_subject_take_three_clicks(page):
    page.goto("/")
    page.get_by_role("link", name="Garten 4").click()
    facet(page, "Access").get_by_role("link", name="open access").click()
    facet(page, "Type").get_by_role("link", name="Thesis").click()
    expect(page.locator(".titles a")).to_have_text(["Compost in cold climates"])
    page.get_by_role("link", name="Type: Thesis").click()
    facet(page, "Subject").get_by_role("link", name="Obstbau 1").click()
    expect(page.locator(".filter")).to_have_text(["Subject: Garten ×", "Subject: Obstbau ×", "Access: open access ×"])
    expect(page.locator(".titles a")).to_have_text(["Die Gärten der Stadt"])


def test_sorting_holds_through_paging_and_a_new_search(page, site):
    page.goto("/search")
    page.get_by_role("navigation", name="Order").get_by_role("link", name="Title").click()
    page.get_by_role("link", name="Next").click()
    hits = marc2rdf.Store(site.store).search(sort="title")
    expect(page.locator(".titles a")).to_have_text([hit.title for hit in hits[25:]])
    page.get_by_role("link", name="Oldest").click()
    page.get_by_role("searchbox").fill("gärten stadt")
    page.keyboard.press("Enter")
    expect(page.locator(".titles .badge")).to_have_text(["Book", "Print", "Book", "Online", "Open access"])


def test_results_are_downloaded_whole_and_in_their_order(page, site):
    page.goto("/search?sort=title")
    with page.expect_download() as download:
        page.get_by_role("link", name="CSV").click()
    rows = list(csv.DictReader(download.value.path().read_text(encoding="utf-8-sig").splitlines()))
    exported = csv.DictReader(run("export", site.store, "--to", "csv").stdout.decode("utf-8-sig").splitlines())
    by_iri = {each["iri"]: each for each in exported}
    assert rows == [by_iri[hit.iri] for hit in marc2rdf.Store(site.store).search(sort="title")]
    assert rows[0]["title"].startswith("'=1+1")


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
        "/search?person_name=Böse, <b>Bert</b>&about_name=<script>alert(1)</script>",
        "/entity?iri=javascript://a/%250Aalert(1)",
        f"/query?query={EVERYTHING}",
    ],
)
def test_record_text_is_text_and_only_web_addresses_are_links(page, path):
    page.goto(path)
    expect(page.locator("main")).to_contain_text("<script>alert(1)</script>")
    expect(page.locator("script:not([type='application/ld+json']), img, main b")).to_have_count(0)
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
        ("/search?sort=x&type=http://a.example/&related=%23&year=", 200),
        ("/search?" + "&".join(f"year={year}" for year in range(600)), 200),
        ("/search.xls", 404),
        ("/entity?iri=http://a..example:99999/ä", 200),
    ],
)
def test_odd_addresses(site, path, status):
    assert requests.get(site.url + path).status_code == status
