from support import RDA, Result, cases, fixed

BIBO = "http://purl.org/ontology/bibo/"
SERIAL = "LDR 00000nas a2200000 c 4500\n"

AREA = "https://d-nb.info/standards/vocab/gnd/geographic-area-code#"

CASES = {
    "a closed run has an end": (fixed("d19501979"), "schema:endDate", ["1979"]),
    "an open run has none": (fixed("c19509999"), "schema:endDate", []),
    "a range of guesses is no year": (fixed("q19501959"), "dcterms:issued", []),
    "copyright year": (fixed("t20192018"), "dcterms:dateCopyrighted", ["2018"]),
    "entered last century": ("008 991120s1999", "wdrs:describedby/dcterms:created", ["1999-11-20"]),
    "tenths of a second": ("005 20240215120704.5", "wdrs:describedby/dcterms:modified", ["2024-02-15T12:07:04.5"]),
    "languages run together": ("041 0_$aengfre$hrus", "dcterms:language", [f"http://id.loc.gov/vocabulary/iso639-2/{c}" for c in ("eng", "fre")]),
    "an obsolete language code": ("041 __$ascc", "dcterms:language", ["http://id.loc.gov/vocabulary/iso639-2/srp"]),
    "online by 008": (fixed(form="o"), "rdau:P60048", [RDA + "RDACarrierType/1018"]),
    "print is not sure to be a volume": ("007 tu\n" + fixed(), "rdau:P60048", []),
    "microfiche is not print": ("007 he\n" + fixed(form="b"), "dcterms:medium", []),
    "a two-letter language code": ("041 07$ade$2iso639-1", "dcterms:language", ["http://id.loc.gov/vocabulary/iso639-2/ger"]),
    "a book": ("007 tu", "a", [BIBO + "Book", BIBO + "Document"]),
    "a sheet is no book": ("338 __$bnb", "a", [BIBO + "Document"]),
    "a set of books": ("LDR 00000nam a2200000 ca4500", "a", [BIBO + name for name in ("Collection", "Document", "MultiVolumeBook")]),
    "a newspaper": ("LDR 00000nas a2200000 c 4500\n008 991120c19649999gw d||n|", "a", [BIBO + name for name in ("Document", "Newspaper", "Periodical")]),
    "a score": ("LDR 00000ndm a2200000 c 4500", "a", [BIBO + "Document", BIBO + "Manuscript", "http://schema.org/SheetMusic"]),
    "DNB's issue": ("LDR 00000nab a2200000 c 4500", "a", [BIBO + "Document", BIBO + "Issue"]),
    "another library's article": ("LDR 00000nab a2200000 i 4500\n003 X-1", "a", [BIBO + "Article", BIBO + "Document"]),
    "a track is no article": ("LDR 00000nja a2200000 c 4500", "a", [BIBO + name for name in ("AudioDocument", "Document", "DocumentPart")]),
    "every 007 counts": ("007 ta\n007 cr", "dcterms:medium|rdau:P60050", [RDA + "RDACarrierType/1018", RDA + "RDAMediaType/1003"]),
    "text on microfiche is not print": ("007 ta\n007 he", "dcterms:medium|rdau:P60050", [RDA + "RDAMediaType/1002"]),
    "a printed book with a link": ("007 cr\n" + fixed() + "338 __$bnc", "dcterms:medium", [RDA + "RDACarrierType/1044"]),
    "a state is in its country": ("044 __$cXA-DE-BW$cCH-ZH", "schema:countryOfOrigin", [AREA + code for code in ("XA-CH", "XA-CH-ZH", "XA-DE", "XA-DE-BW")]),
    "a book with a disc": ("007 sd\n" + fixed() + "338 __$bnc\n338 __$bsd", "dcterms:medium", [RDA + "RDACarrierType/1044"]),
    "a carrier by its wording": ("007 ta\n338 __$aOnline-Ressource", "dcterms:medium", [RDA + "RDACarrierType/1018"]),
    "signs for blanks in 008": (fixed().replace(" ", "#").replace("#", " ", 1), "dcterms:medium", [RDA + "RDACarrierType/1044"]),
    "signs for blanks in indicators": ("689 00$aA\n689 01$aB\n689 0#$5X\n689 02$aC", "dcterms:subject/rdfs:label", ["A", "A ; B", "B", "C"]),
    "the original's date says so": (fixed("r20191948"), "bf:note/(rdfs:label|bf:noteType)", ["1948", "date of the original"]),
    "punctuation that the leader denies": ("245 10$aGarten :$bein Buch /$cMuster.", "dc:title|rdau:P60327", ["Garten", "Muster"]),
    "one mark is a slip": ("245 10$aGarten :$bein Buch$cAbt\n264 _1$aUlm$bMusterdr.$c2001", "dc:publisher", ["Musterdr."]),
    "an associated language": ("377 __$ager", "dcterms:language|bf:note/bf:noteType", ["associated language"]),
    "a series of recordings": ("LDR 00000nis a2200000 c 4500\n655 _7$aMonografische Reihe", "a", [BIBO + name for name in ("AudioDocument", "Document", "Series")]),
    "a newspaper by its form": (SERIAL + fixed() + "655 _7$aNewspapers.", "a", [BIBO + name for name in ("Document", "Newspaper", "Periodical")]),
    "both a series and a periodical": (SERIAL + "655 _7$aSchriftenreihe\n655 _7$aZeitschrift", "a", [BIBO + name for name in ("Document", "Periodical", "Series")]),
    "the type in 008 wins": (SERIAL + "008 991120c19649999gw m||p|\n655 _7$aSchriftenreihe", "a", [BIBO + "Document", BIBO + "Periodical"]),
    "a repository's chapter is no book": ("338 __$bcr\n653 __$aHecke\n653 _6$a(local)bookPart", "a", [BIBO + "Article", BIBO + "Document"]),
    "nor is its article": ("338 __$bcr\n653 __$a(local)article", "a", [BIBO + "Article", BIBO + "Document"]),
    "a book about the article is one": ("338 __$bcr\n653 __$aarticle", "a", [BIBO + "Book", BIBO + "Document"]),
    "a note names the host": ("338 __$bcr\n500 __$aIn: Obstbote ; 3 (2019) 2 ; 1-9", "a", [BIBO + "Article", BIBO + "Document"]),
    "a note names the copy": ("338 __$bcr\n500 __$aIn: Exemplar: Stadtbücherei Ulm", "a", [BIBO + "Book", BIBO + "Document"]),
    "a book is not its own host": ("245 00$aHecken\n338 __$bcr\n500 __$aIn: Hecken", "a", [BIBO + "Book", BIBO + "Document"]),
    "a conversion has its date": ("884 __$aONIX$g20240105", "wdrs:describedby/bf:generationProcess/bf:generationDate", ["2024-01-05"]),
    "the date of a conversion is the record's": ("884 __$aONIX$g20240105", "wdrs:describedby/bf:generationDate", ["2024-01-05"]),
    "a book with a score's leader": ("LDR 00000ncm a2200000 c 4500\n336 __$btxt\n336 __$bsti", "a", ["http://purl.org/ontology/bibo/Book", "http://purl.org/ontology/bibo/Document"]),
    "a score with text": ("LDR 00000ncm a2200000 c 4500\n336 __$btxt\n336 __$bntm", "a", ["http://purl.org/ontology/bibo/Document", "http://purl.org/ontology/mo/PublishedScore", "http://schema.org/SheetMusic"]),
    "a year that nobody coded": ("008 170301|2017||||gw \n260 __$c2019", "dcterms:issued", ["2019"]),
    "counts if it is the only one": ("008 170301|2017||||gw \n260 __$aUlm", "dcterms:issued", ["2017"]),
}  # fmt: skip


@cases(CASES)
def test_fields_give_these_values(fields, path, values):
    assert Result(fields).values(path) == values


def test_unmapped_fields_are_kept_on_request():
    assert not Result("599 1_$aRegal 4").has("?s bflc:marcKey ?o")
    assert Result("599 1_$aRegal 4$bx", keep_unmapped=True).values("wdrs:describedby/bflc:marcKey") == [
        "5991 $aRegal 4$bx"
    ]


def test_a_repeated_subfield_gives_a_warning():
    (warning,) = Result("700 1_$aAbt$aBeck").summary.warnings
    assert "700 may have only one $a" in warning.cause


def test_of_two_005_the_first_is_read_and_a_second_245_is_a_variant():
    result = Result("005 20240101000000.0\n005 20100101000000.0\n245 00$aHecken\n245 00$aGräben")
    assert result.values("wdrs:describedby/dcterms:modified") == ["2024-01-01T00:00:00"]
    assert (result.values("rdfs:label"), result.values("dcterms:alternative")) == (["Hecken"], ["Gräben"])
    assert result.warnings == ["repeated field 005", "repeated field 245"]
