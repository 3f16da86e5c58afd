import pytest

from support import Result, cases, idn, iri

BF = "http://id.loc.gov/ontologies/bibframe/"

CASES = {
    "an ISBN with a qualifier": ("020 __$a3-00-000000-3 (pbk.)", "bibo:isbn13|bf:identifiedBy/bf:qualifier", ["9783000000003", "pbk."]),
    "a wrong ISBN-10 gives no 13": ("020 __$a3000000004", "bibo:isbn13|bibo:isbn10", ["3000000004"]),
    "ISBN-A": ("024 7_$a10.978.300/0000003$2isbn-a", "bibo:doi|umbel:isLike", ["10.978.300/0000003", "https://doi.org/10.978.300/0000003"]),
    "a DOI with brackets": ("024 7_$a10.1000/a<b>#c$2doi", "umbel:isLike", ["https://doi.org/10.1000/a%3Cb%3E%23c"]),
    "ISMN": ("024 2_$a9790000000001", "mo:ismn", ["9790000000001"]),
    "a cancelled ISBN keeps its qualifier": ("020 __$z9783000000003$q(PDF)", "bf:identifiedBy/bf:qualifier|bf:note", ["PDF"]),
    "an LCCN is normalised": ("010 __$an 85-11 //r86", "bibo:lccn", ["n85000011"]),
    "a caption is no part of a number": ("028 52$aBest.-Nr.4711 (Partitur)\n028 02$aOrder no.: A 12\n028 22$aPIANO 3", "bf:identifiedBy/rdf:value", ["4711", "A 12", "PIANO 3"]),
    "a plate number": ("028 22$aM. 12", "bf:identifiedBy/rdf:type", [BF + "MusicPlate", BF + "PublisherNumber"]),
    "a number without a source has a class": ("015 __$aB99-1", "bf:identifiedBy/rdf:type", [BF + "Nbn"]),
    "an OCLC number in 001": ("001 ocm00000012\n003 OCoLC", "owl:sameAs|bibo:oclcnum", ["12", "http://example.org/OCoLC/12"]),
    "the numbers that links use": ("003 X\n035 __$a(X)b\n035 __$a(Y)c\n035 __$a(OCoLC)on012$z(OCoLC)13", "owl:sameAs", ["http://example.org/OCoLC/12", "http://example.org/X/b"]),
    "DNB's records mint no IRI": ("035 __$a(OCoLC)12", "owl:sameAs|bibo:oclcnum", ["12"]),
    "a merged record": (f"889 __$w(DE-101){idn(2)}", "owl:sameAs|bf:identifiedBy/rdf:value|wdrs:describedby/dcterms:replaces", [f"(DE-101){idn(2)}", f"{iri(2)}/about"]),
    "an ISSN-H is no ISSN-L": ("023 1_$a1234-5679", "bf:identifiedBy/(rdf:type|bf:source/bf:code)", [BF + "Identifier", "issn-h"]),
    "any words before a colon are a caption": ("028 52$aOrder code: 18", "bf:identifiedBy/rdf:value", ["18"]),
    "a record was not merged into itself": (f"889 __$w(DE-101){idn(1)}", "bf:identifiedBy", []),
    "a price without a binding": ("020 __$c: EUR 9.95", "rdau:P60521", ["EUR 9.95"]),
}  # fmt: skip


@cases(CASES)
def test_fields_give_these_values(fields, path, values):
    assert Result(fields).values(path) == values


@pytest.mark.parametrize(
    ("fields", "options", "resource"),
    [
        ("003", {"agency": "DE-101"}, iri(1)),
        (f"003\n016 7_$2DE-101$a{idn(1)}", {}, iri(1)),
        ("003", {}, f"http://example.org/{idn(1)}"),
        (f"016 7_$2DE-101$a{idn(2)}", {}, f"http://example.org/DE-101/{idn(1)}"),
        ("001 a/b#c\n003 X", {"base_uri": "https://library.example"}, "https://library.example/X/a%2Fb%23c"),
    ],
)
def test_the_resource_is_named_by_number_and_agency(fields, options, resource):
    assert Result(fields, **options).values("wdrs:describedby") == [f"{resource}/about"]


def test_a_record_without_001_is_named_by_its_content():
    one, same, other = (Result(f"001\n245 00$a{title}") for title in ("Bär", "Ba\u0308r", "Wolf"))
    assert one.data == same.data
    assert one.values("wdrs:describedby") != other.values("wdrs:describedby")
    assert "no 001" in one.warnings
