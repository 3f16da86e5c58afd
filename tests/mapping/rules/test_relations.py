from marc2rdf.glossary import terms
from marc2rdf.vocabulary import table

from support import ISBD, Result, cases, idn, iri

LINK = f"$w(DE-101){idn(2)}"
RDAU = "http://rdaregistry.info/Elements/u/"

CASES = {
    "the IDN before the ZDB number": (f"773 08$w(DE-600)1234567-2$w(DE-101){idn(2)}", "dcterms:isPartOf", [iri(2)]),
    "a link within an agency": ("001 a\n003 X-1\n773 08$w(X-1)b c", "dcterms:isPartOf", ["http://example.org/X-1/b%20c"]),
    "a link to another agency": ("776 08$tOnline$w(OCoLC)1", "dcterms:isFormatOf/(rdfs:label|dc:identifier)", ["(OCoLC)1", "Online"]),
    "a place in the host is no host": ("773 18$gpages:1-15", "bibo:pages|dcterms:isPartOf", ["1-15"]),
    "a sorting mark in a link": ("780 00$tDie @Hecke", "rdau:P60576/rdfs:label", ["Die Hecke"]),
    "a place in the host reads well": ("773 18$gvolume:85$gyear:2001", "bf:relation/dcterms:bibliographicCitation", ["volume 85, year 2001"]),
    "an original has its scan as a format": (f"776 08$iElektronische Reproduktion{LINK}", "dcterms:hasFormat", [iri(2)]),
    "and is no format of it": (f"776 08$iReproduced as (manifestation):{LINK}", "dcterms:isFormatOf", []),
    "a reprint in 775 is a version": (f"{ISBD}775 08$iReprint of (manifestation):{LINK}", "dcterms:isVersionOf", [iri(2)]),
    "another language is no other format": (f"776 08$iEngl. Ausg. u.d.T.:{LINK}", "dcterms:isFormatOf", []),
    "a designator between dates": (f"785 00$iAb Jg. 12.1989 aufgegangen in{LINK}", "bf:relation/bf:relationship", [RDAU + "P60247"]),
    "a broad wording leaves the indicator": (f"780 00$iVorg.:{LINK}", "bf:relation/bf:relationship", [RDAU + "P60576"]),
    "an exact wording replaces the indicator 0": (f"780 00$iDt. Ausg. u. hervorgeg. aus{LINK}", "rdau:P60576", []),
    "both predecessor and successor": (f"780 00$iVorg. u. Forts.{LINK}", "rdau:P60261", [iri(2)]),
    "a designator as a URI": (f"787 08$4http://rdaregistry.info/Elements/u/P60288{LINK}", "rdau:P60288", [iri(2)]),
    "a wording for one volume": (f"787 08$i39=Index von{LINK}", "bf:relation/bf:relationship", ["http://purl.org/dc/terms/relation"]),
    "a partner in a merger is no successor": ("785 07$tBeetbote\n785 07$tGartenbote", "rdau:P60278/rdfs:label", ["Gartenbote"]),
    "two 773 are one host": (f"773 18$gpages:1-9\n773 08$81\\p$tBeetbote{LINK}", "bf:relation/(bf:associatedResource|bibo:locator)", [iri(2), "pages 1-9"]),
    "a remark is no host": ("773 08$tbegutachtet (peer reviewed)", "dcterms:isPartOf/rdfs:label|dcterms:isPartOf", []),
    "a sort key is a code": (f"773 08$q12{LINK}\n830 _0$aReihe$v8$918", "bf:relation/bf:code", ["12", "18"]),
    "MARC's own $q is a locator": ("003 X\n773 0_$tBeetbote$q24:10<671", "bf:relation/bibo:locator", ["24:10<671"]),
    "a subseries stands once": (f"810 2_$aVerein$tBerichte / Obstbau$n[...]$pObstbau{LINK}", "bf:relation/dcterms:bibliographicCitation", ["Verein. Berichte / Obstbau"]),
    "an obsolete series field": ("440 _0$aGartenreihe$v8", "rdau:P60328|dcterms:isPartOf/rdfs:label", ["Gartenreihe", "Gartenreihe ; 8"]),
    "a link by OCLC number": ("001 1\n003 OCoLC\n780 00$w(OCoLC)ocm00000012", "rdau:P60261", ["http://example.org/OCoLC/12"]),
    "an OCLC number from elsewhere": ("003 X\n780 00$w(OCoLC)12", "rdau:P60261/owl:sameAs", ["http://example.org/OCoLC/12"]),
    "bound with is not issued with": (f"777 08$iBound with:{LINK}", "bf:issuedWith", []),
    "a link before the title is not the series'": ("800 1_$aMuster, Max$0(DE-588)1910000019$tWerke", "dcterms:isPartOf/wdrs:describedby", []),
    "an edition does not continue the one before": ("780 00$iVorangegangen ist$z9783000000003", "(rdau:P60261|rdau:P60576)/dc:identifier|bf:relation/bf:relationship", ["9783000000003", RDAU + "P60261"]),
    "a serial does": (f"LDR 00000nas a2200000 c 4500\n785 00$iGefolgt von{LINK}", "rdau:P60306", [iri(2)]),
    "an original edition is no version": (f"775 08$iOrig.-Ausg.:{LINK}\n775 08$iIst Übersetzung von{LINK}", "dcterms:hasVersion", []),
    "volume and issue are no sort key": ("773 08$tObstbote$q24:10", "bf:relation/bibo:locator", ["24:10"]),
    "a series by OCLC number": ("003 X\n830 _0$aReihe$w(OCoLC)ocm012", "dcterms:isPartOf/owl:sameAs", ["http://example.org/OCoLC/12"]),
    "a predecessor that came back for some issues": (f"785 08$iVorg. u. 1997,19-30{LINK}", "rdau:P60261", [iri(2)]),
    "is still a successor": (f"785 08$iVorg. u. 1997,19-30{LINK}", "rdau:P60278", [iri(2)]),
    "a predecessor that is also the continuation": (f"780 00$iVorg. u. Forts.{LINK}", "rdau:P60278", [iri(2)]),
    "both in English": (f"785 00$iPredecessor and successor{LINK}", "rdau:P60261", [iri(2)]),
    "a title for some years between is no predecessor": (f"785 08$i1958 - 1967{LINK}", "rdau:P60261", []),
    "a remark is no related resource": ("787 08$tBd. zugl. Bd. der Unterreihen", "dcterms:relation|rdau:P60470", ["Bd. zugl. Bd. der Unterreihen"]),
    "an online edition in 775 is a format": (f"775 08$iOnline-Ausg.{LINK}", "dcterms:isFormatOf", [iri(2)]),
    "and no version": (f"775 08$iOnline-Ausg.{LINK}\n775 08$iDigitale Übertragung von{LINK}", "dcterms:hasVersion|dcterms:isVersionOf", []),
    "an offprint has a source": ("773 08$iSonderdruck aus$tObstbote\n773 08$iOffprint from:$tOrchard news", "dcterms:source/rdfs:label", ["Obstbote", "Orchard news"]),
}  # fmt: skip


@cases(CASES)
def test_fields_give_these_values(fields, path, values):
    assert Result(fields).values(path) == values


def test_each_wording_gives_the_term_of_its_row():
    for row in table("relationships"):
        wordings = [row["en"], row["de"], *filter(None, row["also"].split("|"))]
        result = Result("\n".join(f"787 08$i{wording}:{LINK}" for wording in wordings))
        (named,) = result.values("bf:relation/bf:relationship")
        if row["term"]:
            assert named.endswith(row["term"].partition(":")[2]), row
            assert "node" in terms()[row["term"]].keys
