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
    "parallel titles": ("245 00$aDer Garten$b= The garden : a guide = Le jardin", "rdau:P60589", ["Le jardin", "The garden"]),
    "their other title information": ("245 00$aDer Garten$bein Buch = The garden : a book", "rdau:P60493|rdau:P60507", ["a book", "ein Buch"]),
    "parallel after ISBD's mark": (ISBD + "245 00$aDer Garten =$bThe garden /$cAbt.", "rdau:P60589|rdau:P60493", ["The garden"]),
    "only the subtitle is parallel": ("245 00$aMonet$bder Garten = the garden", "rdau:P60507|rdau:P60589/rdfs:label", ["the garden"]),
    "a formula is no parallel title": ("245 00$aEnergie$bwarum E = mc² gilt", "rdau:P60493|rdau:P60589", ["warum E = mc² gilt"]),
    "a further work": (ISBD + "245 00$aHedges ;$bDitches /$cAbt.", "dcterms:hasPart/rdfs:label|rdau:P60493", ["Ditches"]),
    "an alternative title is none": (ISBD + "245 00$aHedges ;$bor, Life.", "rdau:P60493", ["or, Life"]),
    "a part's number and name": ("245 00$aRomane$nBand 2$pDer Igel", "bf:title/(bf:partNumber|bf:partName)", ["Band 2", "Der Igel"]),
    "a whole has no title node": ("245 00$aRomane$bfür Kinder", "bf:title", []),
    "a second $a is not merged": ("245 00$aHecken$aGräben", "dc:title|rdfs:label|rdau:P60493", ["Hecken"]),
    "a parallel title in 246": ("246 31$aHedges", "rdau:P60589", ["Hedges"]),
    "a portion": ("246 30$aHedges", "rdau:P60355/bf:variantType", ["portion"]),
    "a former title": ("247 10$aBote$fHauptsacht. bis 3.1952", "rdau:P60355/(bf:variantType|bf:date)", ["Hauptsacht.", "bis 3.1952", "former"]),
    "a former subtitle": ("247 10$aein Blatt$fZusatz teils", "dcterms:alternative|rdau:P60355/(bf:variantType|bf:date)", ["Zusatz teils", "former subtitle"]),
    "a subtitle in 246": ("246 1_$iSubtitle on container:$aa guide", "dcterms:alternative", []),
    "a title and its subtitle": ("247 10$aBote$fHauptsacht. u. Zusatz teils", "dcterms:alternative", ["Bote"]),
    "responsibility without a slash": ("249 __$aIgel$bherausgegeben von Anna Abt", "rdau:P60327|rdau:P60493/rdfs:label", ["herausgegeben von Anna Abt"]),
    "responsibility by a known name": ("249 __$aIgel$bVerein der Freunde, Ulm\n710 2_$aVerein der Freunde", "rdau:P60327", ["Verein der Freunde, Ulm"]),
    "a compilation's subtitle": ("249 __$aIgel$bGeschichten von der Hecke", "rdau:P60493", ["Geschichten von der Hecke"]),
    "a subseries that 245 lacks": ("930 __$lReihe 3$aObstbau", "rdau:P60316|bf:title/bf:partName", ["Obstbau"]),
    "MAB's markers": ("245 00$a¬Die¬ Hecke$cAnna ¬von¬ Abt", "bflc:nonSortNum|dc:title|rdau:P60327", ["4", "Anna von Abt", "Die Hecke"]),
    "one marker after an article": ("245 00$aDie ¬Hecke", "bflc:nonSortNum|dc:title", ["4", "Die Hecke"]),
    "a sign for not": ("245 00$aWenn ¬p oder ¬q", "dc:title", ["Wenn ¬p oder ¬q"]),
    "direction marks": ("245 00$aA \u200fגן\u200e \u2067B\u2069", "dc:title", ["A גן B"]),
    "880s in pieces": ("245 00$6880-01$aNiwa$n1\n880 00$6245-01/Jpan$a庭の本\n880 00$6245-01/Jpan$n1", "rdfs:label", ["Niwa. 1", "庭の本. 1"]),
    "two names give one author of the work": ("100 1_$aAbt$aBeck\n240 10$aLieder", "schema:exampleOfWork/rdfs:label", ["Abt. Lieder"]),
    "no blank after the equals sign": ("245 00$aGarten$b=Garden", "rdau:P60589|rdau:P60493", ["Garden"]),
    "the parts of a parallel title": ("245 00$aGarden$nPart 1$b= Jardin$n1re partie", "rdfs:label|rdau:P60507", ["1re partie", "Garden. Part 1"]),
    "one East Asian character is no initial": ("LDR 00000nam a2200000 i 4500\n245 00$a春.", "dc:title", ["春"]),
    "responsibility in $b": ("245 00$aIgel$b/ von Anna Abt", "rdau:P60327|rdau:P60493", ["von Anna Abt"]),
    "several further works": ("245 00$aIgel$b; Amsel ; Dachs", "dcterms:hasPart/rdfs:label", ["Amsel", "Dachs"]),
    "a serial has no further works": ("LDR 00000nas a2200000 c 4500\n245 00$aBeet$b; Natur im Garten", "rdau:P60493", ["Natur im Garten"]),
    "a former title in 246": ("246 1_$iFormer title:$aBeet", "rdau:P60355/bf:variantType", ["Former title:", "former"]),
    "a marker on one side of the article": ("245 00$aLo ¬straniero\n246 3_$a¬Der Fremde", "dc:title|dcterms:alternative", ["Der Fremde", "Lo straniero"]),
    **{
        f"{text} is responsibility": (f"249 __$aIgel$b{text}", "rdau:P60327", [text])
        for text in ("Anna Abt", "Anna Abt (Hrsg.)", "mit Bildern von Anna Abt", "Von Anna Abt", "erzählt von Abt", "Anna Abt und Max Muster")
    },
    **{
        f"{text} is a subtitle": (f"249 __$aIgel$b{text}", "rdau:P60493", [text])
        for text in ("Zwei Neue Romane", "Von Gärten und Menschen", "Parabeln und Fabeln", "Erzählungen von Liebe und Tod", "Autorinnen im Gespräch")
    },
    "further titles follow the first": ("249 __$aIgel$aAmsel", "dcterms:hasPart/schema:position", ["2", "3"]),
    "a last part without a title": ("505 00$tLied$g(2:10) --$gFinale$g(4:05)", "dcterms:hasPart/rdau:P60470|dcterms:tableOfContents", ["(2:10)", "Finale; (4:05)"]),
    "and a first one": ("505 00$gOuvertüre$g(4:05) --$tLied$g(2:10)", "dcterms:hasPart/rdau:P60470|dcterms:tableOfContents", ["(2:10)", "Ouvertüre; (4:05)"]),
    "a former subtitle in 246": ("246 1_$iTitelzusatz früher$aein Blatt", "rdau:P60355/bf:variantType", ["Titelzusatz früher", "former subtitle", "subtitle"]),
    "a title proper until a year": ("246 1_$iHaupttitel bis 2015$aBeet", "rdau:P60355/bf:variantType", ["Haupttitel bis 2015", "former"]),
    "a range need not be past": ("246 1_$iTitelzusatz Band 3 bis 5$aein Blatt", "rdau:P60355/bf:variantType", ["Titelzusatz Band 3 bis 5", "subtitle"]),
    "a past parallel title is not the present one": ("246 1_$iParalleltitel früher$aHedges\n246 31$aHaies$fbis 1990\n246 1_$iParalleltitel ab 2010$aSiepi", "rdau:P60589", ["Siepi"]),
    "an earlier parallel title in English": (ISBD + "246 1_$iEarlier issues have parallel title:$aHaies", "rdau:P60589|dcterms:alternative", ["Haies"]),
    "an earlier variant": (ISBD + "246 1_$iEarlier issues called:$aBeet", "rdau:P60355/bf:variantType", ["Earlier issues called", "former variant"]),
}  # fmt: skip


@cases(CASES)
def test_fields_give_these_values(fields, path, values):
    assert Result(fields).values(path) == values


def test_dashes_show_which_part_a_number_or_duration_belongs_to():
    result = Result(ISBD + "505 00$gI$tOne$g(5:30) --$gII$tTwo$g(3:00).")
    assert result.has(
        '?R dcterms:hasPart [ rdfs:label "One" ; rdau:P60470 "I", "(5:30)" ], [ rdfs:label "Two" ; rdau:P60470 "II", "(3:00)" ]'
    )


def test_parts_with_the_same_title_stay_apart():
    result = Result("505 80$tAllegro\n505 80$tAdagio$tAllegro")
    assert len(result.values("dcterms:hasPart")) == 3
    assert result.has(
        '?R dcterms:hasPart ?a, ?b . ?a rdfs:label "Allegro" ; schema:position 1 . '
        '?b rdfs:label "Allegro" ; schema:position 3 . FILTER (?a != ?b)'
    )
