from support import ISBD, Result, cases, fixed

CASES = {
    "the imprint ends a run": ("260 __$c1950-[1979]", "schema:endDate", ["1979"]),
    "the last publisher ends it": ("264 _1$c1950-1960\n264 31$c1961-1979", "schema:endDate", ["1979"]),
    "an earlier publisher does not": ("264 _1$c1950-1960\n264 31$c1961-", "schema:endDate", []),
    "nor a date that is not final": ("260 __$c1950-<1979>", "schema:endDate", []),
    "nor the imprint of a current serial": (fixed("cuuuu9999") + "260 __$c1950-1979", "schema:endDate", []),
    "008 wins over the imprint": (fixed() + "264 _1$c2020", "dcterms:issued", ["2019"]),
    "the imprint stands in": (fixed("s19uu    ") + "260 __$c[1923?]", "dcterms:issued", ["1923"]),
    "a correction wins": ("260 __$c1923 [i.e. 1932]", "dcterms:issued", ["1932"]),
    "a bound is no year": ("264 _1$c[zwischen 1920 und 1930]", "dcterms:issued", []),
    "unknown place and publisher": ("260 __$a[S.l.]$b[Verlag nicht ermittelbar]", "rdau:P60163|dc:publisher|rdau:P60333", []),
    "two publishers": (ISBD + "260 __$aUlm :$bA ;$aWien :$bB,$c1999.", "rdau:P60333", ["Ulm : A ; Wien : B"]),
    "a distributor is no publisher": ("264 _2$aUlm$bVersand", "dc:publisher", []),
    "a place by its role": ("751 __$aUlm$eVerbreitungsort", "marcRole:dbp/rdfs:label", ["Ulm"]),
    "a year of another calendar": ("260 __$c1380 [1960]", "dcterms:issued", ["1960"]),
    "brackets over several subfields": (ISBD + "260 __$a[S.l. :$bs.n.,$c19--?]", "bf:provisionActivity/(bflc:simplePlace|bflc:simpleAgent|bflc:simpleDate)", ["[19--?]", "[S.l.]", "[s.n.]"]),
}  # fmt: skip


@cases(CASES)
def test_fields_give_these_values(fields, path, values):
    assert Result(fields).values(path) == values
