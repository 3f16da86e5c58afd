from support import RDA, Result, cases, fixed

CASES = {
    "338 wins over 007": ("007 cr\n338 __$bnc", "rdau:P60048", [RDA + "RDACarrierType/1049"]),
    "a type that RDA lacks": ("338 __$aSonstige Tonträger$bsz", "rdau:P60048", ["http://id.loc.gov/vocabulary/carriers/sz"]),
    "a type by its URI": ("336 __$0http://id.loc.gov/vocabulary/contentTypes/sti", "rdau:P60049", [RDA + "RDAContentType/1014"]),
    "a type in DNB's wording": ("336 __$azweidimensionales bewegtes Bild", "rdau:P60049", [RDA + "RDAContentType/1023"]),
    "338 stands in for 007": (fixed() + "338 __$bcr", "dcterms:medium", [RDA + "RDACarrierType/1018"]),
    "a playing time": ("306 __$a011500", "rdau:P60557|schema:duration", ["1:15:00", "PT1H15M"]),
    "those of the parts": ("306 __$a001000$a000530", "rdau:P60557|bf:note/rdfs:label", ["0:10:00, 0:05:30"]),
    "sound is no illustration": ("300 __$bdigital, stereo", "rdau:P60486|bf:note/bf:noteType", ["other physical details"]),
    "coloured illustrations are": ("300 __$bcol. ill.", "rdau:P60486", ["col. ill."]),
    "a projection is no scale": ("255 __$a1:25 000$bMercator", "rdau:P60565", ["1:25 000"]),
    "values keep their captions": ("352 __$aRaster$d500", "bf:note/rdfs:label", ["Raster; rows: 500"]),
    "the size of a part": ("300 __$3Beilage$a20 S.$c20 cm", "isbd:P1053|rdau:P60539", ["Beilage: 20 S.", "Beilage: 20 cm"]),
    "the playing time of a part": ("306 __$3Teil 1$a003000", "schema:duration|bf:note/rdfs:label", ["Teil 1: 0:30:00"]),
    "a playing time with colons": ("306 __$a01:15:00", "schema:duration", ["PT1H15M"]),
    "a weight is no dimension": ("300 __$c350 g", "rdau:P60539", []),
    "a weight after the dimensions": ("300 __$c21 cm, 1,2 kg", "rdau:P60539|schema:weight", ["1,2 kg", "21 cm, 1,2 kg"]),
    "a stray mark after the extent": ("300 __$a160 S.;$c18 cm", "isbd:P1053", ["160 S."]),
    "a size is no extent": ("300 __$a21 x 30 cm", "isbd:P1053", []),
    "a size in the place of the extent": ("300 __$a21 x 30 cm", "rdau:P60539", ["21 x 30 cm"]),
    "a size after the extent": ("300 __$a212 S. ; 24 cm", "isbd:P1053|rdau:P60539", ["212 S. ; 24 cm", "24 cm"]),
    "a slip in the extent is no second size": ("300 __$a55 cm$c21 cm", "rdau:P60539", ["21 cm"]),
}  # fmt: skip


@cases(CASES)
def test_fields_give_these_values(fields, path, values):
    assert Result(fields).values(path) == values
