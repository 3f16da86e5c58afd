from support import ISBD, Result, cases

CASES = {
    "an article by indicator": ("245 04$aThe hedge", "bflc:nonSortNum", ["4"]),
    "an elided article": ("245 00$a<<L'>>arbre", "bflc:nonSortNum|dc:title", ["2", "L'arbre"]),
    "a subseries without a number": ("245 00$aHefte$n[...]$pBeeren", "rdfs:label|rdau:P60080", ["Hefte. Beeren"]),
    "a medium in brackets": (ISBD + "245 00$aHedges$h[sound recording] :$bsongs.", "dc:format|rdau:P60493", ["songs", "sound recording"]),
    "a former title with only a note": ("247 00$gReihenfolge wechselt", "rdau:P60355/rdau:P60470", ["Reihenfolge wechselt"]),
    "contents count on": ("505 80$tA\n505 80$tB", "dcterms:hasPart/schema:position", ["1", "2"]),
    "an abbreviated title keeps its stop": (ISBD + "210 0_$aActa hortic.", "bibo:shortTitle", ["Acta hortic."]),
    "a leader that wrongly claims ISBD": (ISBD + "245 00$aHecken$cAnna Abt\n260 __$aUlm$bMusterdr.$c2015", "dc:publisher", ["Musterdr."]),
    "Arabic and full-width punctuation": (ISBD + "245 00$a中国 ／$c李白著。\n260 __$bدار،$c1999.", "dc:title|rdau:P60327|dc:publisher", ["دار", "中国", "李白著"]),
    "a parallel title says so": ("246 11$aHedges", "dcterms:alternative|rdau:P60355/bf:variantType", ["Hedges", "parallel"]),
    "a colon before other title information": ("245 00$aHecken$b: eine Geschichte", "rdau:P60493", ["eine Geschichte"]),
    "an article in single brackets": ("245 00$a<Die> Hecke", "bflc:nonSortNum|dc:title", ["4", "Die Hecke"]),
    "responsibility for a compilation": ("249 __$aIgel$bzwei Fabeln / Anna Abt", "rdau:P60493|rdau:P60327", ["Anna Abt", "zwei Fabeln"]),
}  # fmt: skip


@cases(CASES)
def test_fields_give_these_values(fields, path, values):
    assert Result(fields).values(path) == values


def test_dashes_show_which_part_a_number_or_duration_belongs_to():
    result = Result(ISBD + "505 00$gI$tOne$g(5:30) --$gII$tTwo$g(3:00).")
    assert result.has(
        '?R dcterms:hasPart [ rdfs:label "One" ; rdau:P60470 "I", "(5:30)" ], [ rdfs:label "Two" ; rdau:P60470 "II", "(3:00)" ]'
    )
