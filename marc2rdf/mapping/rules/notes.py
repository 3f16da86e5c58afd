"""Notes"""

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.rule import rule, statement, whole_text
from marc2rdf.mapping.text import join

_TEXT = "abcdefghijklmnopqrstvxz"
_THESIS = {"b": "rdau:P60175", "c": "rdau:P60060", "d": "rdau:P60514"}

ROWS = [
    statement(
        "500 501 504 507 513 514 516 522 524 525 526 530 533 534 535 536 544 545 "
        "547 550 552 555 556 562 563 565 567 580 581 584 585 588",
        _TEXT,
        "rdau:P60470",
        "500 __$aLiteraturverzeichnis Seite 200-212\n533 __$aOnline-Ausgabe$bUlm$cMusterbibliothek$d2013",
    ),
    statement("508 511", "a", "bf:credits", "511 0_$aErika Beispiel, Harfe"),
    statement("515", "a", "rdau:P60135", "515 __$aErscheint unregelmäßig"),
    statement("518", "adop", "rdau:P60555", "518 __$aAufgenommen 2018 in Ulm"),
    statement("520", "abc", "rdau:P60372", "520 __$aEin Jahr im Garten"),
    statement("521", "ab", "rdau:P60520", "521 8_$aab 8 Jahren"),
    statement("532", "a", "rdau:P60487", "532 8_$aMit Bildbeschreibungen"),
    statement("538", "ai", "rdau:P60528", "538 __$aPDF-Reader"),
    statement("541", "abcdefhno", "rdau:P60583", "541 1_$cGeschenk$d2019"),
    statement("546", "ab", "rdau:P60099", "546 __$aText deutsch und englisch"),
    statement("561", "a", "rdau:P60176", "561 1_$aAus einer Klosterbibliothek"),
    statement("586", "a", "rdau:P60090", "586 __$aGartenbuchpreis 2020"),
]


@rule("502", "abcdgo", example="502 __$bDissertation$cUniversität Musterstadt$d2019")
def thesis(field: Field, out: Builder) -> None:
    """The thesis note as one text, and its degree, institution and year where they are given apart."""
    out.text("rdau:P60489", join(field.all("abcdgo"), ", "))
    out.add("rdf:type", "bibo:Thesis")
    for code, text in field.subfields:
        if code in _THESIS:
            out.text(_THESIS[code], text)


@rule("510", "abcux3", example="510 4_$aROAD$cOA-J")
def citation(field: Field, out: Builder) -> None:
    """A bibliography or directory that lists the resource, and where."""
    described = [
        ("rdfs:label", whole_text(field, "ab")),
        ("bibo:locator", field.get("c")),
        ("dc:identifier", field.get("x")),
    ]
    node = out.node("dcterms:isReferencedBy", "reference", described)
    for url in field.all("u"):
        out.link("rdfs:seeAlso", url, node, otherwise="rdau:P60470")


@rule(
    "583",
    "abcdefhijklnoz35",
    ignores={"x": "Not meant for the public."},
    example="583 1_$aArchivierung/Langzeitarchivierung gewährleistet$5DE-101$2pdager",
)
def action(field: Field, out: Builder) -> None:
    """What a library does to preserve the resource."""
    out.note(whole_text(field, "abcdefhijklnoz5"), "action")
