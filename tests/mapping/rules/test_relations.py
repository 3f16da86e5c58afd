from support import Result, cases, idn, iri

CASES = {
    "the IDN before the ZDB number": (f"773 08$w(DE-600)1234567-2$w(DE-101){idn(2)}", "dcterms:isPartOf", [iri(2)]),
    "a link within an agency": ("001 a\n003 X-1\n773 08$w(X-1)b c", "dcterms:isPartOf", ["http://example.org/X-1/b%20c"]),
    "a link to another agency": ("776 08$tOnline$w(OCoLC)1", "dcterms:isFormatOf/(rdfs:label|dc:identifier)", ["(OCoLC)1", "Online"]),
    "a place in the host is no host": ("773 18$gpages:1-15", "bibo:pages|dcterms:isPartOf", ["1-15"]),
    "a sorting mark in a link": ("780 00$tDie @Hecke", "rdau:P60576/rdfs:label", ["Die Hecke"]),
    "a place in the host reads well": ("773 18$gvolume:85$gyear:2001", "bf:relation/dcterms:bibliographicCitation", ["volume 85, year 2001"]),
}  # fmt: skip


@cases(CASES)
def test_fields_give_these_values(fields, path, values):
    assert Result(fields).values(path) == values
