import pytest

from support import Result, cases

CASES = {
    "a plain thesis note": ("502 __$aUlm, Univ., Diss., 1999", "rdau:P60489", ["Ulm, Univ., Diss., 1999"]),
    "brackets that are no markers": ("500 __$aa << b, c >> d\n500 __$a<A> fett</A>", "rdau:P60470", ["<A> fett</A>", "a << b, c >> d"]),
    "a note says its kind": ("534 __$cUlm, 1848", "rdau:P60470|bf:note/bf:noteType", ["Ulm, 1848", "original version"]),
    "a review is no summary": ("520 1_$aKlug", "rdau:P60372|bf:note/bf:noteType", ["review"]),
    "an age says that it is one": ("521 1_$a008-012", "bf:note/bf:noteType", ["interest age level"]),
    "a note on a copy is not the book's": ("500 __$aMit Widmung$5DE-1", "rdau:P60470", []),
    "notes on one copy meet": ("500 __$aMit Widmung$5X\n561 1_$aAus Ulm$5X", "bf:hasItem/(rdau:P60470|rdau:P60176|bf:heldBy/bf:code)", ["Aus Ulm", "Mit Widmung", "X"]),
    "an action's codes stand apart": ("583 1_$aDigitalisiert$c20190506$fVD18$5DE-1", "bf:note/(rdfs:label|bf:code)", ["Digitalisiert; 2019-05-06", "VD18"]),
    "a note for staff": ("526 0_$aLesegarten$xintern", "rdau:P60470", ["Lesegarten"]),
    "a sorting mark": ("500 __$aAus: Die @Hecke, post@a.example", "rdau:P60470", ["Aus: Die Hecke, post@a.example"]),
    "what it is issued with": ("501 __$aDarin: Obstbote", "bf:note/bf:noteType", ["issued with"]),
    "subseries are not issued with it": ("501 __$aDas Gesamtwerk gliedert sich in ungez. UR", "bf:note/bf:noteType", ["subseries"]),
    "nor in English": ("501 __$aHas unnumbered subseries", "rdau:P60470|bf:note/bf:noteType", ["Has unnumbered subseries", "subseries"]),
    "an abstract is no thesis": ("502 __$aAbstract of thesis (Ph. D.)--Ulm, 1990", "a", ["http://purl.org/ontology/bibo/Book", "http://purl.org/ontology/bibo/Document"]),
    "a short version is no thesis": ("502 __$gKurzfassung von$bDissertation", "a", ["http://purl.org/ontology/bibo/Book", "http://purl.org/ontology/bibo/Document"]),
}  # fmt: skip


@cases(CASES)
def test_fields_give_these_values(fields, path, values):
    assert Result(fields).values(path) == values


@pytest.mark.parametrize("tag", ["541", "542", "561", "583"])
def test_a_private_field_is_left_out_with_a_warning(tag):
    private, public = (Result(f"{tag} {indicator}_$aStifter$dStifter") for indicator in "01")
    assert b"Stifter" in public.data
    assert b"Stifter" not in private.data
    assert private.warnings == ["private field"]
