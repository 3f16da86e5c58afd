import pytest

from support import Result, cases, idn, iri

BF = "http://id.loc.gov/ontologies/bibframe/"

CASES = {
    "an LCCN is normalised": ("010 __$an 85-11 //r86", "bibo:lccn", ["n85000011"]),
    "a number without a source has a class": ("015 __$aB99-1", "bf:identifiedBy/rdf:type", [BF + "Nbn"]),
    "an OCLC number in 001": ("001 ocm00000012\n003 OCoLC", "owl:sameAs|bibo:oclcnum", ["12", "http://example.org/OCoLC/12"]),
    "the numbers that links use": ("003 X\n035 __$a(X)b\n035 __$a(Y)c\n035 __$a(OCoLC)on012$z(OCoLC)13", "owl:sameAs", ["http://example.org/OCoLC/12", "http://example.org/X/b"]),
    "DNB's records mint no IRI": ("035 __$a(OCoLC)12", "owl:sameAs|bibo:oclcnum", ["12"]),
    "a merged record": (f"889 __$w(DE-101){idn(2)}", "owl:sameAs|bf:identifiedBy/rdf:value|wdrs:describedby/dcterms:replaces", [f"(DE-101){idn(2)}", f"{iri(2)}/about"]),
    "a record was not merged into itself": (f"889 __$w(DE-101){idn(1)}", "bf:identifiedBy", []),
    "a local number under DNB's code": ("001 4711\n003 DE-101\n016 7_$2DE-101$a1900000024", "dc:identifier", ["(DE-101)1900000024", "4711"]),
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
