"""Fields, a path from the resource, and all the values that it must lead to."""

import pytest

from support import Result, idn, iri

RDA = "http://rdaregistry.info/termList/"
COAR = "http://purl.org/coar/access_right/"
CC = "http://creativecommons.org/"
ISBD = "LDR 00000nam a2200000 a 4500\n"


def fixed(dates="s2019    ", form=" "):
    return f"008 190506{dates}gw |||||{form}|||| 00||||ger  \n"


CASES = {
    "a closed run has an end": (fixed("d19501979"), "schema:endDate", ["1979"]),
    "an open run has none": (fixed("c19509999"), "schema:endDate", []),
    "the imprint ends a run": ("260 __$c1950-[1979]", "schema:endDate", ["1979"]),
    "the last publisher ends it": ("264 _1$c1950-1960\n264 31$c1961-1979", "schema:endDate", ["1979"]),
    "an earlier publisher does not": ("264 _1$c1950-1960\n264 31$c1961-", "schema:endDate", []),
    "nor a date that is not final": ("260 __$c1950-<1979>", "schema:endDate", []),
    "nor the imprint of a current serial": (fixed("cuuuu9999") + "260 __$c1950-1979", "schema:endDate", []),
    "a range of guesses is no year": (fixed("q19501959"), "dcterms:issued", []),
    "008 wins over the imprint": (fixed() + "264 _1$c2020", "dcterms:issued", ["2019"]),
    "the imprint stands in": (fixed("s19uu    ") + "260 __$c[1923?]", "dcterms:issued", ["1923"]),
    "a correction wins": ("260 __$c1923 [i.e. 1932]", "dcterms:issued", ["1932"]),
    "a bound is no year": ("264 _1$c[zwischen 1920 und 1930]", "dcterms:issued", []),
    "copyright year": (fixed("t20192018"), "dcterms:dateCopyrighted", ["2018"]),
    "entered last century": ("008 991120s1999", "wdrs:describedby/dcterms:created", ["1999-11-20"]),
    "tenths of a second": ("005 20240215120704.5", "wdrs:describedby/dcterms:modified", ["2024-02-15T12:07:04.5"]),
    "languages run together": ("041 0_$aengfre$hrus", "dcterms:language", [f"http://id.loc.gov/vocabulary/iso639-2/{c}" for c in ("eng", "fre")]),
    "an obsolete language code": ("041 __$ascc", "dcterms:language", ["http://id.loc.gov/vocabulary/iso639-2/srp"]),
    "online by 008": (fixed(form="o"), "rdau:P60048", [RDA + "RDACarrierType/1018"]),
    "print is not sure to be a volume": ("007 tu\n" + fixed(), "rdau:P60048", []),
    "microfiche is not print": ("007 he\n" + fixed(form="b"), "dcterms:medium", []),
    "338 wins over 007": ("007 cr\n338 __$bnc", "rdau:P60048", [RDA + "RDACarrierType/1049"]),
    "a type that RDA lacks": ("338 __$aSonstige Tonträger$bsz", "rdau:P60048", ["http://id.loc.gov/vocabulary/carriers/sz"]),
    "a type by its URI": ("336 __$0http://id.loc.gov/vocabulary/contentTypes/sti", "rdau:P60049", [RDA + "RDAContentType/1014"]),
    "a type in DNB's wording": ("336 __$azweidimensionales bewegtes Bild", "rdau:P60049", [RDA + "RDAContentType/1023"]),
    "an ISBN with a qualifier": ("020 __$a3-00-000000-3 (pbk.)", "bibo:isbn13|bf:identifiedBy/bf:qualifier", ["9783000000003", "pbk."]),
    "a wrong ISBN-10 gives no 13": ("020 __$a3000000004", "bibo:isbn13|bibo:isbn10", ["3000000004"]),
    "ISBN-A": ("024 7_$a10.978.300/0000003$2isbn-a", "bibo:doi|umbel:isLike", ["10.978.300/0000003", "https://doi.org/10.978.300/0000003"]),
    "a DOI with brackets": ("024 7_$a10.1000/a<b>#c$2doi", "umbel:isLike", ["https://doi.org/10.1000/a%3Cb%3E%23c"]),
    "ISMN": ("024 2_$a9790000000001", "mo:ismn", ["9790000000001"]),
    "DDC with segmentation": ("082 04$a635/.9/76$222", "dcterms:subject", ["http://dewey.info/class/635.976/e22/"]),
    "subject categories of 2012": ("082 __$a630$qDE-600$2sdnb", "dc:subject|dcterms:subject", ["630"]),
    "no DDC number": ("082 00$a[Fic]$222", "bf:classification/bf:classificationPortion", ["[Fic]"]),
    "an article by indicator": ("245 04$aThe hedge", "bflc:nonSortNum", ["4"]),
    "an elided article": ("245 00$a<<L'>>arbre", "bflc:nonSortNum|dc:title", ["2", "L'arbre"]),
    "a subseries without a number": ("245 00$aHefte$n[...]$pBeeren", "rdfs:label|rdau:P60080", ["Hefte. Beeren"]),
    "a medium in brackets": (ISBD + "245 00$aHedges$h[sound recording] :$bsongs.", "dc:format|rdau:P60493", ["songs", "sound recording"]),
    "a former title with only a note": ("247 00$gReihenfolge wechselt", "rdau:P60355/rdau:P60470", ["Reihenfolge wechselt"]),
    "contents count on": ("505 80$tA\n505 80$tB", "dcterms:hasPart/schema:position", ["1", "2"]),
    "unknown place and publisher": ("260 __$a[S.l.]$b[Verlag nicht ermittelbar]", "rdau:P60163|dc:publisher|rdau:P60333", []),
    "two publishers": (ISBD + "260 __$aUlm :$bA ;$aWien :$bB,$c1999.", "rdau:P60333", ["Ulm : A ; Wien : B"]),
    "a distributor is no publisher": ("264 _2$aUlm$bVersand", "dc:publisher", []),
    "a plain thesis note": ("502 __$aUlm, Univ., Diss., 1999", "rdau:P60489", ["Ulm, Univ., Diss., 1999"]),
    "music formats of both vintages": ("348 __$aStimme$2gnd-music\n655 _7$aStimme$2gnd-music", "(rdau:P60488|bf:genreForm)/rdfs:label", ["Stimme"]),
    "each medium keeps its link": ("382 01$bflute$0http://a.example/1$n1$aharp$0http://a.example/2$s2", "rdau:P60537", ["http://a.example/1", "http://a.example/2"]),
    "a soloist": ("382 __$bFlöte$n1", "bf:musicMedium/(bf:qualifier|bf:count)", ["1", "soloist"]),
    "an alternative is no medium": ("382 __$aHarfe$pKlavier$vad libitum", "rdau:P60537/rdfs:label", ["Harfe"]),
    "a note on a medium": ("382 __$aHarfe$pKlavier$vad libitum", "bf:musicMedium/rdau:P60470", ["ad libitum"]),
    "a transposed key": ("384 1_$aB-Dur", "rdau:P60580", []),
    "several audiences": ("385 __$aKind$aLehrer", "dcterms:audience/rdfs:label", ["Kind", "Lehrer"]),
    "access by URI first": ("506 0_$uhttps://purl.org/coar/access_right/c_f1cf", "dcterms:accessRights", [COAR + "c_f1cf"]),
    "access by indicator online": ("007 cr\n506 1_$aLizenz", "dcterms:accessRights", [COAR + "c_16ec"]),
    "no access by indicator in print": ("007 tu\n506 1_$aNur im Lesesaal", "dcterms:accessRights", []),
    "a ported legal code": ("540 __$uhttps://creativecommons.org/licenses/by-nc/3.0/de/legalcode", "dcterms:license", [CC + "licenses/by-nc/3.0/de/"]),
    "a deed is no port": ("540 __$uhttps://creativecommons.org/licenses/by/4.0/deed.de", "dcterms:license", [CC + "licenses/by/4.0/"]),
    "CC0": ("540 __$uhttps://creativecommons.org/publicdomain/zero/1.0", "dcterms:license", [CC + "publicdomain/zero/1.0/"]),
    "a licence by name": ("540 __$fCC BY NC ND 4.0 International", "dcterms:license", [CC + "licenses/by-nc-nd/4.0/"]),
    "a name without a version": ("540 __$fcc_by", "dcterms:license|rdau:P60497", ["cc_by"]),
    "a statement by name": ("540 __$fInC 1.0", "dcterms:rights", ["http://rightsstatements.org/vocab/InC/1.0/"]),
    "copyright holder": ("542 1_$dMusterverlag$nVerwaist", "dcterms:rightsHolder|dc:rights", ["Musterverlag", "Verwaist"]),
    "a term of any kind": ("688 _7$aHecke$2local", "dcterms:subject/rdfs:label", ["Hecke"]),
    "a time is one node": ("648 _7$aGeschichte$2gnd\n689 00$Az$aGeschichte", "dcterms:subject/rdfs:label", ["Geschichte"]),
    "a thesaurus term is a keyword": ("653 __$a(stw)Gartenbau$a(un)sichtbar", "dc:subject", ["(un)sichtbar", "Gartenbau"]),
    "nested brackets in a scheme": ("653 __$a(Produktform (spezifisch))A4", "dc:format", ["A4"]),
    "chains in their order": ("689 01$aB\n689 00$aA\n689 0_$5DE-101\n689 10$aC", "dcterms:subject/rdfs:label", ["A", "A ; B", "B", "C"]),
    "a place by its role": ("751 __$aUlm$eVerbreitungsort", "marcRole:dbp/rdfs:label", ["Ulm"]),
    "a contained work": ("700 12$aAbt, Anna$tLieder", "(dcterms:hasPart|dcterms:contributor)/rdfs:label", ["Abt, Anna. Lieder"]),
    "the IDN before the ZDB number": (f"773 08$w(DE-600)1234567-2$w(DE-101){idn(2)}", "dcterms:isPartOf", [iri(2)]),
    "a link within an agency": ("001 a\n003 X-1\n773 08$w(X-1)b c", "dcterms:isPartOf", ["http://example.org/X-1/b%20c"]),
    "a link to another agency": ("776 08$tOnline$w(OCoLC)1", "dcterms:isFormatOf/(rdfs:label|dc:identifier)", ["(OCoLC)1", "Online"]),
    "a place in the host is no host": ("773 18$gpages:1-15", "bibo:pages|dcterms:isPartOf", ["1-15"]),
    "a sorting mark in a link": ("780 00$tDie @Hecke", "rdau:P60576/rdfs:label", ["Die Hecke"]),
    "a publisher's page": ("856 42$uhttp://a.example/", "rdfs:seeAlso", ["http://a.example/"]),
    "unsafe characters in a URL": ("856 40$uhttp://a.example/ä [1]|100%", "schema:url", ["http://a.example/ä%20%5B1%5D%7C100%25"]),
    "what is no URL stays text": ("856 40$uwww.example", "rdau:P60511|schema:url", ["www.example"]),
    "an invalid date stays text": ("506 0_$g20301399", "dcterms:available", ["20301399"]),
    "926 elsewhere is not Thema": ("003 X-1\n926 __$aWM", "dcterms:subject", []),
    "a two-letter language code": ("041 07$ade$2iso639-1", "dcterms:language", ["http://id.loc.gov/vocabulary/iso639-2/ger"]),
    "rights in a part are not the book's": ("506 1_$3Volltext$fOnline access with authorization\n506 0_$3Inhaltsverzeichnis$fUnrestricted online access\n540 __$3Cover$fCC BY 4.0", "dcterms:accessRights|dcterms:license|rdau:P60496|rdau:P60497", [COAR + "c_16ec"]),
    "rights in a part are the part's": ("540 __$3Cover$fCC BY 4.0", "dcterms:hasPart/(rdfs:label|dcterms:license)", ["Cover", CC + "licenses/by/4.0/"]),
    "when terms of use start": ("540 __$fCC BY 4.0$g20220107", "dcterms:available|bf:note/(rdfs:label|rdf:value)", ["2022-01-07", CC + "licenses/by/4.0/"]),
    "a component's link is not the string's": ("650 _0$aHedges$0http://a.example/1$zKent$0http://a.example/2", "dcterms:subject/rdfs:label", ["Hedges", "Hedges -- Kent", "Kent"]),
    "a name's link is its subdivision's": ("650 _0$aHedges$zKent$0http://id.loc.gov/authorities/names/n1", "dcterms:subject/rdfs:label", ["Hedges -- Kent", "Kent"]),
    "a last link is the string's": ("650 _0$aHedges$zKent$0http://a.example/1", "dcterms:subject", ["http://a.example/1"]),
    "merged chains": ("689 00$aA$81\\p$83\\p\n689 00$aX$82\\p\n689 01$aB$81\\p$83\\p\n689 01$aY$82\\p", "dcterms:subject/rdfs:label", ["A", "A ; B", "B", "X", "X ; Y", "Y"]),
    "a chain that starts anew": ("689 00$aA\n689 01$aB\n689 00$aX\n689 01$aY", "dcterms:subject/rdfs:label", ["A", "A ; B", "B", "X", "X ; Y", "Y"]),
    "a chain with more members than places": ("689 08$aA$81\\p\n689 09$aB$82\\p\n689 09$aC$83\\p", "dcterms:subject/rdfs:label", ["A", "A ; B ; C", "B", "C"]),
    "PICA's code before a term": ("650 _7$a :z Geschichte 1964$2gnd", "dcterms:subject/rdfs:label", ["Geschichte 1964"]),
    "a date is no scheme": ("653 __$a(09.11.1989)Mauerfall", "dc:subject", ["(09.11.1989)Mauerfall"]),
    "an abbreviated title keeps its stop": (ISBD + "210 0_$aActa hortic.", "bibo:shortTitle", ["Acta hortic."]),
    "a leader that wrongly claims ISBD": (ISBD + "245 00$aHecken$cAnna Abt\n260 __$aUlm$bMusterdr.$c2015", "dc:publisher", ["Musterdr."]),
    "Arabic and full-width punctuation": (ISBD + "245 00$a中国 ／$c李白著。\n260 __$bدار،$c1999.", "dc:title|rdau:P60327|dc:publisher", ["دار", "中国", "李白著"]),
    "338 stands in for 007": (fixed() + "338 __$bcr", "dcterms:medium", [RDA + "RDACarrierType/1018"]),
    "a year of another calendar": ("260 __$c1380 [1960]", "dcterms:issued", ["1960"]),
    "brackets over several subfields": (ISBD + "260 __$a[S.l. :$bs.n.,$c19--?]", "bf:provisionActivity/(bflc:simplePlace|bflc:simpleAgent|bflc:simpleDate)", ["[19--?]", "[S.l.]", "[s.n.]"]),
    "a place in the host reads well": ("773 18$gvolume:85$gyear:2001", "bf:relation/dcterms:bibliographicCitation", ["volume 85, year 2001"]),
    "a cancelled ISBN keeps its qualifier": ("020 __$z9783000000003$q(PDF)", "bf:identifiedBy/bf:qualifier|bf:note", ["PDF"]),
    "a parallel title says so": ("246 11$aHedges", "dcterms:alternative|rdau:P60355/bf:variantType", ["Hedges", "parallel"]),
    "a colon before other title information": ("245 00$aHecken$b: eine Geschichte", "rdau:P60493", ["eine Geschichte"]),
    "an article in single brackets": ("245 00$a<Die> Hecke", "bflc:nonSortNum|dc:title", ["4", "Die Hecke"]),
    "brackets that are no markers": ("500 __$aa << b, c >> d\n500 __$a<A> fett</A>", "rdau:P60470", ["<A> fett</A>", "a << b, c >> d"]),
    "an ORCID as a URL": ("700 1_$0http://orcid.org/0000-0002-1825-0097$aAbt", "dcterms:contributor/(owl:sameAs|wdrs:describedby)", ["https://orcid.org/0000-0002-1825-0097"]),
    "responsibility for a compilation": ("249 __$aIgel$bzwei Fabeln / Anna Abt", "rdau:P60493|rdau:P60327", ["Anna Abt", "zwei Fabeln"]),
    "a blurb is not the book": ("856 41$3Publisher description$uhttp://a.example/", "schema:url", []),
    "the source of a thematic number": ("383 __$bop. 6$cAWV 1$dAWV", "bf:note/rdfs:label", ["AWV 1, AWV"]),
    "the resource's own work": ("758 __$aHedges$1http://a.example/w$4https://id.oclc.org/worldcat/ontology/hasWork", "schema:exampleOfWork", ["http://a.example/w"]),
    "a role of another vocabulary": ("700 1_$aAbt$4http://a.example/role", "bf:contribution/bf:role", ["http://a.example/role"]),
}  # fmt: skip


@pytest.mark.parametrize(("fields", "path", "values"), CASES.values(), ids=CASES)
def test_fields_give_these_values(fields, path, values):
    assert Result(fields).values(path) == values


@pytest.mark.parametrize(
    ("fields", "options", "resource"),
    [
        ("003", {"agency": "DE-101"}, iri(1)),
        (f"003\n016 7_$2DE-101$a{idn(1)}", {}, iri(1)),
        ("003", {}, f"http://example.org/{idn(1)}"),
        (f"016 7_$2DE-101$a{idn(2)}", {}, f"http://example.org/DE-101/{idn(1)}"),
        ("001 a/b#c\n003 X", {"base_uri": "https://library.example"}, "https://library.example/X/a%2Fb%23c"),
    ],
)
def test_the_resource_is_named_by_number_and_agency(fields, options, resource):
    assert Result(fields, **options).values("wdrs:describedby") == [f"{resource}/about"]


def test_a_record_without_001_is_named_by_its_content():
    one, same, other = (Result(f"001\n245 00$a{title}") for title in ("Bär", "Ba\u0308r", "Wolf"))
    assert one.data == same.data
    assert one.values("wdrs:describedby") != other.values("wdrs:describedby")
    assert "no 001" in one.warnings


def test_unmapped_fields_are_kept_on_request():
    assert not Result("599 1_$aRegal 4").has("?s bflc:marcKey ?o")
    assert Result("599 1_$aRegal 4$bx", keep_unmapped=True).values("wdrs:describedby/bflc:marcKey") == [
        "5991 $aRegal 4$bx"
    ]


def test_dashes_show_which_part_a_number_or_duration_belongs_to():
    result = Result(ISBD + "505 00$gI$tOne$g(5:30) --$gII$tTwo$g(3:00).")
    assert result.has(
        '?R dcterms:hasPart [ rdfs:label "One" ; rdau:P60470 "I", "(5:30)" ], [ rdfs:label "Two" ; rdau:P60470 "II", "(3:00)" ]'
    )


@pytest.mark.parametrize("tag", ["541", "542", "561", "583"])
def test_a_private_field_is_left_out_with_a_warning(tag):
    private, public = (Result(f"{tag} {indicator}_$aStifter$dStifter") for indicator in "01")
    assert b"Stifter" in public.data
    assert b"Stifter" not in private.data
    assert private.warnings == ["private field"]
