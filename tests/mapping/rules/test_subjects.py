from support import Result, cases

CASES = {
    "music formats of both vintages": ("348 __$aStimme$2gnd-music\n655 _7$aStimme$2gnd-music", "(rdau:P60488|bf:genreForm)/rdfs:label", ["Stimme"]),
    "several audiences": ("385 __$aKind$aLehrer", "dcterms:audience/rdfs:label", ["Kind", "Lehrer"]),
    "a term of any kind": ("688 _7$aHecke$2local", "dcterms:subject/rdfs:label", ["Hecke"]),
    "a time is one node": ("648 _7$aGeschichte$2gnd\n689 00$Az$aGeschichte", "dcterms:subject/rdfs:label", ["Geschichte"]),
    "a thesaurus term is a keyword": ("653 __$a(stw)Gartenbau$a(un)sichtbar", "dc:subject", ["(un)sichtbar", "Gartenbau"]),
    "nested brackets in a scheme": ("653 __$a(Produktform (spezifisch))A4", "dc:format", ["A4"]),
    "chains in their order": ("689 01$aB\n689 00$aA\n689 0_$5DE-101\n689 10$aC", "dcterms:subject/rdfs:label", ["A", "A ; B", "B", "C"]),
    "a component's link is not the string's": ("650 _0$aHedges$0http://a.example/1$zKent$0http://a.example/2", "dcterms:subject/rdfs:label", ["Hedges", "Hedges -- Kent", "Kent"]),
    "a name's link is its subdivision's": ("650 _0$aHedges$zKent$0http://id.loc.gov/authorities/names/n1", "dcterms:subject/rdfs:label", ["Hedges -- Kent", "Kent"]),
    "a last link is the string's": ("650 _0$aHedges$zKent$0http://a.example/1", "dcterms:subject", ["http://a.example/1"]),
    "merged chains": ("689 00$aA$81\\p$83\\p\n689 00$aX$82\\p\n689 01$aB$81\\p$83\\p\n689 01$aY$82\\p", "dcterms:subject/rdfs:label", ["A", "A ; B", "B", "X", "X ; Y", "Y"]),
    "a chain that starts anew": ("689 00$aA\n689 01$aB\n689 00$aX\n689 01$aY", "dcterms:subject/rdfs:label", ["A", "A ; B", "B", "X", "X ; Y", "Y"]),
    "a chain with more members than places": ("689 08$aA$81\\p\n689 09$aB$82\\p\n689 09$aC$83\\p", "dcterms:subject/rdfs:label", ["A", "A ; B ; C", "B", "C"]),
    "PICA's code before a term": ("650 _7$a :z Geschichte 1964$2gnd", "dcterms:subject/rdfs:label", ["Geschichte 1964"]),
    "a date is no scheme": ("653 __$a(09.11.1989)Mauerfall", "dc:subject", ["(09.11.1989)Mauerfall"]),
}  # fmt: skip


@cases(CASES)
def test_fields_give_these_values(fields, path, values):
    assert Result(fields).values(path) == values
