from support import RDA, Result, cases, fixed

CASES = {
    "338 wins over 007": ("007 cr\n338 __$bnc", "rdau:P60048", [RDA + "RDACarrierType/1049"]),
    "a type that RDA lacks": ("338 __$aSonstige Tonträger$bsz", "rdau:P60048", ["http://id.loc.gov/vocabulary/carriers/sz"]),
    "a type by its URI": ("336 __$0http://id.loc.gov/vocabulary/contentTypes/sti", "rdau:P60049", [RDA + "RDAContentType/1014"]),
    "a type in DNB's wording": ("336 __$azweidimensionales bewegtes Bild", "rdau:P60049", [RDA + "RDAContentType/1023"]),
    "338 stands in for 007": (fixed() + "338 __$bcr", "dcterms:medium", [RDA + "RDACarrierType/1018"]),
}  # fmt: skip


@cases(CASES)
def test_fields_give_these_values(fields, path, values):
    assert Result(fields).values(path) == values
