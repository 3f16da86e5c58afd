from support import RDA, Result, cases, fixed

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
}  # fmt: skip


@cases(CASES)
def test_fields_give_these_values(fields, path, values):
    assert Result(fields).values(path) == values


def test_unmapped_fields_are_kept_on_request():
    assert not Result("599 1_$aRegal 4").has("?s bflc:marcKey ?o")
    assert Result("599 1_$aRegal 4$bx", keep_unmapped=True).values("wdrs:describedby/bflc:marcKey") == [
        "5991 $aRegal 4$bx"
    ]
