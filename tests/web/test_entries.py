"""What the pages of titles and entities say."""

from urllib.parse import quote

import pytest
import requests
from playwright.sync_api import expect

import marc2rdf
from marc2rdf import vocabulary

from page_parts import row, title_page
from support import idn, iri, record

SERIAL = "LDR 00000nas a2200000 c 4500"
AUTHORITY = "LDR 00000nz  a2200000n  4500\n005 20240101000000.0\n245"
HOLDING = "LDR 00000ny  a22000003n 4500\n245"
ERIKA, FORMERLY, GARDEN = idn(900), idn(901), idn(902)
LINK = f"$tAnzeiger$w(DE-101){idn(99)}"

TWICE = f"""
    020 __$a9783000000003$qBroschur
    084 __$aZC 1000$2rvk
    245 00$aHeckenbuch$bein Lesebuch
    246 11$aHedge book
    246 3_$aHeckenbuch
    490 1_$aGartenreihe$v8
    504 __$aLiteraturverzeichnis Seite 200
    520 3_$aEin Jahr in der Hecke
    650 _7$0(DE-588){GARDEN}$aGarten$2gnd
    653 __$aGarten$aAmsel
    655 _7$0(DE-588){idn(903)}$aZeitschrift$2gnd-content
    655 _7$aZeitschrift$2gnd
    700 1_$aMuster, Max$4hnr
    830 _0$aGartenreihe$v8
    856 42$uhttps://library.example/toc.pdf$3Inhaltsverzeichnis
    926 1_$aFM$xFantasyliteratur
"""
RELATIONS = f"""
    770 08$iBis 1989 Beil.{LINK}
    780 05$iDarin aufgegangen{LINK}
    787 08$iIndex 1=Index 8 von{LINK}
    776 08$iErscheint auch als$tReihe$w(DE-600)1234567-2
"""
MACHINE = f"""
    650 _7$81\\p$0(DE-588){idn(910)}$aNur Maschine$2gnd
    650 _7$82\\p$0(DE-588){idn(911)}$aAuch im Feld$2gnd
    650 _7$0(DE-588){idn(911)}$aAuch im Feld$2gnd
    650 _7$83\\p$0(DE-588){idn(912)}$aAuch übernommen$2gnd
    650 _7$85\\p$0(DE-588){idn(912)}$aAuch übernommen$2gnd
    650 _7$84\\p$0(DE-588){idn(913)}$aAuch in der Kette$2gnd
    689 00$0(DE-588){idn(913)}$Ds$aAuch in der Kette
    689 01$Az$aGeschichte
    883 0_$81\\p$82\\p$83\\p$84\\p$aemagnd$c0,2
    883 __$85\\p$adnb-cgwrk
"""
RECORDS = [
    record(TWICE, 1),
    record(RELATIONS, 2),
    record(MACHINE, 3),
    record("591 __$aUlm$b<b>7</b>\n264 _1$aUlm", 4),
    record(f"{SERIAL}\n016 7_$2DE-600$a1234567-2\n245 00$aObstreihe\n500 __$aMit Stempel$5DE-2", 10),
    record(f"830 _0$aObstreihe$vBand 10$w(DE-101){idn(10)}$9210", 11),
    record("830 _0$aObstreihe$vBd. 9$w(DE-600)1234567-2", 12),
    record(f"830 _0$aObstreihe$w(DE-101){idn(10)}", 13),
    record(f"830 _0$aObstreihe$vII$w(DE-101){idn(10)}", 14),
    record(f"245 00$aChronik$nTeil 2$pWinter\n773 08$q12$w(DE-101){idn(20)}", 21),
    record(f"245 00$aChronik$nErster Teil$pSommer\n773 08$q11$w(DE-101){idn(20)}", 22),
    record("830 _0$aGartenreihe$v3", 23),
    record(f"773 0_$tChronik$dUlm, 1999$gVol. 3$w(DE-101){idn(20)}", 24),
    record(f"{HOLDING}\n004 {idn(10)}\n852 __$aDE-1$hSt 230\n866 30$a1.1950 - 20.1969", 30),
    record(f"100 1_$0(DE-588){ERIKA}$aBeispiel, Erika$4aut\n650 _4$aHeckenschnitt", 40),
    record(f"100 1_$0(DE-588){FORMERLY}$aBeispiel, E.$4aut\n650 _4$aHeckenschnitt", 41),
    record(
        f"""{AUTHORITY}
        035 __$a(DE-588){ERIKA}$z(DE-588){FORMERLY}
        075 __$bp$2gndgen
        100 1_$aBeispiel, Erika$d1870-1950
        400 1_$aBeispiel, Rike
        400 1_$aLindner, Flora$4pseu
        500 1_$0(DE-588){idn(904)}$aBeispiel, Bert$4bezf$9v:Sohn
        548 __$a1870-1950$4datl
        551 __$0(DE-588){idn(905)}$aUlm$4ortg""",
        900,
    ),
]


@marc2rdf.rule("591", "ab")
def local_field(field, out):
    out.text("https://library.example/terms#shelvedIn", field.get("a"))
    out.text("dcterms:rights", "Nur im Lesesaal")
    out.node("https://library.example/terms#box", "box", [("https://library.example/terms#number", field.get("b"))])
    out.text("https://library.example/terms#checked_by", "AB", about=out.record)


@pytest.fixture(scope="module")
def site(serving, tmp_path_factory):
    store = tmp_path_factory.mktemp("store")
    marc2rdf.Store(store).load(
        RECORDS, base_uri="https://library.example/", include=["authority", "holdings"], rules=[local_field]
    )
    with serving(store) as served:
        served.store = store
        yield served


def entity_page(address):
    return f"/entity?iri={quote(address, safe='')}"


def rows(page):
    return {
        heading.inner_text(): [" ".join(text.split()) for text in heading.locator("+ dd li").all_text_contents()]
        for heading in page.locator("dt").all()
    }


def test_each_fact_is_shown_once(page):
    page.goto(title_page(1))
    assert {heading: values for heading, values in rows(page).items() if values} == {
        "Also named": ["Muster, Max (honoree)"],
        "Parallel title": ["Hedge book"],
        "Content and form": ["text", "Zeitschrift", "Fantasyliteratur"],
        "Summary": ["Ein Jahr in der Hecke (abstract)"],
        "Contents": ["https://library.example/toc.pdf"],
        "Notes": ["Literaturverzeichnis Seite 200 (bibliography)"],
        "ISBN": ["9783000000003 (Broschur)"],
        "Other numbers": [f"(DE-101){idn(1)}"],
        "Subjects": ["Garten"],
        "Classes": ["ZC 1000 (rvk)"],
        "Keywords": ["Amsel"],
        "Part of": ["Gartenreihe (8)"],
    }


def test_each_relation_to_one_title_has_its_own_wording(page):
    page.goto(title_page(2))
    assert (
        rows(page).items()
        >= {
            "Supplement": ["Anzeiger (Bis 1989 Beil.)"],
            "Earlier title": ["Anzeiger (Darin aufgegangen)"],
            "Related": ["Anzeiger (Index 1=Index 8 von)"],
        }.items()
    )
    row(page, "Other form").get_by_role("link", name="Obstreihe").click()
    expect(row(page, "Resource URI")).to_have_text(iri(10))


def test_every_exact_relationship_has_a_heading():
    sections = {each["term"]: each["section"] for each in vocabulary.table("terms")}
    assert [each["term"] for each in vocabulary.table("relationships") if not sections.get(each["term"], "none")] == []


def test_only_what_no_cataloguer_gave_is_machine_made(page):
    page.goto(title_page(3))
    expect(row(page, "Subjects").locator("li")).to_have_count(5)
    expect(page.locator("li:has(.machine)")).to_have_text(["Nur Maschine machine-made, confidence 0.2"])


def test_the_properties_of_a_users_rule_show(page):
    page.goto(title_page(4))
    assert rows(page).items() >= {"Shelved in": ["Ulm"], "Box": ["number: <b>7</b>"], "Checked by": ["AB"]}.items()
    expect(row(page, "Rights")).to_have_text("Nur im Lesesaal")


def test_a_series_lists_its_volumes_in_order(page):
    page.goto(title_page(10))
    expect(page.locator(".volumes dt")).to_have_text(["II", "Bd. 9", "Band 10", ""])
    expect(page.locator(".volumes a")).to_have_text([f"Heckenbuch {number}" for number in (14, 12, 11, 13)])


def test_so_does_a_set_whose_record_is_missing_and_a_series_without_a_link(page):
    page.goto(title_page(21))
    row(page, "Part of").get_by_role("link").click()
    expect(page.locator(".volumes dt")).to_have_text(["Erster Teil", "Teil 2", "Vol. 3"])
    page.goto(title_page(1))
    row(page, "Part of").get_by_role("link").click()
    expect(page.locator(".volumes dt")).to_have_text(["3", "8"])


def test_a_title_lists_its_holdings(page):
    page.goto(title_page(10))
    expect(page.locator(".holdings > li")).to_have_text(
        ["DE-1 St 230 1.1950 - 20.1969 Record", "DE-2 Notes: Mit Stempel"]
    )
    page.get_by_role("link", name="Record").click()
    expect(page.locator("h1")).to_have_text("Holding of Obstreihe")
    expect(row(page, "Shelf mark")).to_have_text("St 230")


def test_an_entity_shows_its_authority_record_and_the_titles_of_its_former_numbers(page):
    page.goto(entity_page(f"https://d-nb.info/gnd/{FORMERLY}"))
    expect(page.locator("h1")).to_have_text("Beispiel, Erika, 1870-1950")
    assert (
        rows(page).items()
        >= {
            "Born": ["1870", "Ulm"],
            "Pseudonym": ["Lindner, Flora"],
            "Other names": ["Beispiel, Rike"],
            "Family": ["Beispiel, Bert (Sohn)"],
            "Former numbers": [FORMERLY],
        }.items()
    )
    expect(page.locator(".titles a")).to_have_text(["Heckenbuch 40", "Heckenbuch 41"])
    page.goto(title_page(41))
    expect(row(page, "By")).to_have_text("Beispiel, Erika, 1870-1950 (author)")


def test_an_entity_from_dnbs_rdf_shows_too(page, site, tmp_path):
    (dump := tmp_path / "dump.ttl").write_text(
        f"""@prefix gndo: <https://d-nb.info/standards/elementset/gnd#> .
        <https://d-nb.info/gnd/{idn(950)}> gndo:preferredNameForThePerson "Abt, Anna" ;
          gndo:professionOrOccupation [ <http://www.w3.org/1999/02/22-rdf-syntax-ns#_1> <https://d-nb.info/gnd/{GARDEN}> ] .
        """,
        encoding="utf-8",
    )
    marc2rdf.Store(site.store).load(dump)
    page.goto(entity_page(f"https://d-nb.info/gnd/{idn(950)}"))
    expect(page.locator("h1")).to_have_text("Abt, Anna")
    expect(row(page, "Occupation")).to_have_text("Garten")


def test_merged_numbers_are_one_choice_in_a_facet(page):
    page.goto(f"/search?person=https://d-nb.info/gnd/{FORMERLY}")
    expect(page.get_by_role("region", name="Person or body").get_by_role("link")).to_have_text(
        ["Beispiel, Erika, 1870-1950 2"]
    )


def test_a_download_names_the_surviving_entity(site):
    assert requests.get(f"{site.url}/search.csv?about_name=Heckenschnitt").text.count(f",{ERIKA},") == 2


def test_the_overview_counts_subjects_without_a_link(page):
    page.goto("/")
    page.get_by_role("link", name="Heckenschnitt 2").click()
    expect(page.locator(".titles li")).to_have_count(2)


@pytest.mark.parametrize("path", [title_page(1), title_page(10), entity_page(f"https://d-nb.info/gnd/{ERIKA}")])
def test_every_link_leads_somewhere_and_fits_a_narrow_screen(page, site, path):
    page.set_viewport_size({"width": 320, "height": 600})
    page.goto(path)
    assert page.evaluate("document.documentElement.scrollWidth") <= 320
    links = {link.get_attribute("href") for link in page.locator("main a[href^='/']").all()}
    assert [link for link in links if not requests.get(site.url + link).ok] == []
