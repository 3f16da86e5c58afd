from support import CC, COAR, Result, cases

CASES = {
    "a publisher's page": ("856 42$uhttp://a.example/", "rdfs:seeAlso", ["http://a.example/"]),
    "unsafe characters in a URL": ("856 40$uhttp://a.example/ä [1]|100%", "schema:url", ["http://a.example/ä%20%5B1%5D%7C100%25"]),
    "what is no URL stays text": ("856 40$uwww.example", "rdau:P60511|schema:url", ["www.example"]),
    "a blurb is not the book": ("856 41$3Publisher description$uhttp://a.example/", "schema:url", []),
    "a home page is not the book": ("856 4_$qepub$uhttps://a.example/de/$xVerlag", "schema:url|dc:format", ["epub"]),
    "but may be the journal": ("LDR 00000nas a2200000 c 4500\n856 4_$uhttps://a.example/$xVerlag", "schema:url", ["https://a.example/"]),
    "contents by link text": ("856 41$uhttp://a.example/t$yView table of contents (PDF)", "dcterms:tableOfContents", ["http://a.example/t"]),
    "contents by note": ("856 40$uhttp://a.example/t$zInhaltsverzeichnis", "schema:url", []),
    "a title as link text": ("856 40$uhttp://a.example/t$yReview of gardening", "schema:url", ["http://a.example/t"]),
    "contents and full text": ("856 40$uhttp://a.example/t$zContents and full text", "schema:url", ["http://a.example/t"]),
    "a part is not the whole": ("856 43$uhttp://a.example/t", "schema:url", []),
    "open anywhere is open": ("856 40$uhttp://a.example/t$71\n856 40$uhttp://b.example/t$70", "dcterms:accessRights", [COAR + "c_abf2"]),
    "a licence by name": ("856 40$uhttp://a.example/t$r(cc)CC BY 4.0", "dcterms:license", [CC + "licenses/by/4.0/"]),
    "a version's terms are not the book's": ("856 41$uhttp://a.example/t$qpdf$70", "dc:format|dcterms:accessRights", []),
    "they are the link's": ("856 41$uhttp://a.example/t$qpdf$70", "bf:electronicLocator/(dc:format|dcterms:accessRights)", [COAR + "c_abf2", "pdf"]),
    "access by term": ("856 40$uhttp://a.example/t$l(star)Unrestricted online access", "dcterms:accessRights", [COAR + "c_abf2"]),
    "a cover by its address": ("856 4_$uhttps://verlag.example/cover/1$xVerlag", "bf:coverArt", ["https://verlag.example/cover/1"]),
    "a publisher's own pages": ("856 4_$uhttps://verlag.example/impressum$xVerlag\n856 40$uhttps://verlag.example/a$zHomepage des Verlags", "schema:url", []),
    "terms of use are not the book": ("856 4_$uhttp://a.example/t$yTerms of use\n856 4_$uhttp://a.example/n$yNutzungsbedingungen", "schema:url", []),
    "contents by their address": ("856 41$uhttp://www.loc.gov/catdir/toc/x/1.html\n856 4_$uhttps://d-nb.info/1900000016/04", "dcterms:tableOfContents", ["http://www.loc.gov/catdir/toc/x/1.html", "https://d-nb.info/1900000016/04"]),
    "a blurb by its address": ("856 41$uhttp://www.loc.gov/catdir/enhancements/x/1-d.html", "rdau:P60372", ["http://www.loc.gov/catdir/enhancements/x/1-d.html"]),
    "a sample by its address is not the book": ("856 41$uhttp://www.loc.gov/catdir/samples/x/1.html", "schema:url", []),
}  # fmt: skip


@cases(CASES)
def test_fields_give_these_values(fields, path, values):
    assert Result(fields).values(path) == values
