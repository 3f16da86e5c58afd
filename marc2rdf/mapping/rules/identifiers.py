"""Identifiers"""

from marc2rdf.mapping import iris
from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import numbers
from marc2rdf.mapping.meaning.identity import DNB, check, national_iri
from marc2rdf.mapping.rule import rule, texts
from marc2rdf.mapping.text import join

_CANCELLED = Builder.addresses("bf:status", ["http://id.loc.gov/vocabulary/mstatus/cancinv"])
_BY_INDICATOR = {"0": "isrc", "1": "upc", "2": "ismn", "3": "ean", "4": "sici"}
_PREDICATES = {
    "isrc": "mo:isrc",
    "upc": "bibo:upc",
    "ismn": "mo:ismn",
    "ean": "bibo:gtin14",
    "gtin-14": "bibo:gtin14",
    "sici": "bibo:sici",
}
_OTHER_NUMBERS = {"027": "bf:Strn", "032": "bf:PostalRegistration", "074": "bf:Identifier", "088": "bf:ReportNumber"}

ROWS = [
    texts("010", {"a": "bibo:lccn"}, "010 __$a2019000001", {"z": "A cancelled number of the Library of Congress."}),
    texts("030", {"a": "bibo:coden"}, "030 __$aGARTAB"),
]


def _qualified(source: str | None, number: str) -> str:
    return f"({source}){number}" if source else number


def _cancelled(field: Field, rdf_type: str, out: Builder, codes: str = "z") -> None:
    """Without a valid number in the field, `$q` qualifies these."""
    qualifier = None if field.get("a") else _qualifier(field.all("q"))
    for number in field.all(codes):
        described = [("rdf:value", number), ("bf:qualifier", qualifier)]
        out.node("bf:identifiedBy", "identifier", described, rdf_type, links=_CANCELLED)


def _qualifier(texts: list[str]) -> str:
    return join((text.strip("() :") for text in texts), "; ")


def _with_qualifier(number: str, qualifiers: list[str], rdf_type: str, out: Builder) -> None:
    if qualifier := _qualifier(qualifiers):
        out.node("bf:identifiedBy", "identifier", [("rdf:value", number), ("bf:qualifier", qualifier)], rdf_type)


@rule("001", example="001 123456789X\n003 DE-101")
def control_number(field: Field, out: Builder) -> None:
    """The record's number, after the code of its agency from 003. The two also make the resource's IRI."""
    identity = field.record.identity
    if identity.number:
        out.text("dc:identifier", _qualified(identity.agency, identity.number))


@rule("015", "az2", example="015 __$a19,A07$a19,H03$z18,N47$2dnb")
def national_bibliography_number(field: Field, out: Builder) -> None:
    """Each number in a national bibliography. Here and below, one in `$z` is marked as cancelled or invalid."""
    source = field.get("2")
    for number in field.all("a"):
        out.text("dc:identifier", _qualified(source, number))
    if field.get("z"):
        _cancelled(field, "bf:Nbn", out)


@rule("016", "az2", example="016 7_$2DE-600$a1234567-2")
def national_control_number(field: Field, out: Builder) -> None:
    """A ZDB number is also `owl:sameAs`, and so is the IDN in a record that a local system exported again."""
    source, number = field.get("2"), field.get("a")
    identity = field.record.identity
    if number and not (source == DNB and identity.is_dnb and number == identity.number):
        out.text("dc:identifier", _qualified(source, number))
        if (iri := national_iri(source, number, "016", out.warn)) and iri != identity.iri:
            out.add("owl:sameAs", out.named(iri))
    if field.get("z"):
        _cancelled(field, "bf:Local", out)


@rule("035", "az", example="035 __$a(OCoLC)1000000001")
def system_number(field: Field, out: Builder) -> None:
    """The record's number in another system."""
    out.text("dc:identifier", field.get("a"))
    if field.get("z"):
        _cancelled(field, "bf:Local", out)


@rule("020", "acqz", example="020 __$a3-00-000000-3$qBroschur$cEUR 19.95")
def isbn(field: Field, out: Builder) -> None:
    """The bare ISBN. A valid ISBN-10 also gives its ISBN-13."""
    qualifiers = field.all("q") if field.get("q") else []
    for code, text in field.subfields:
        if code == "c":
            out.text("rdau:P60521", text)
        elif code == "a":
            _add_isbn(text, qualifiers, out)
            qualifiers = []
    if field.get("z"):
        _cancelled(field, "bf:Isbn", out)
    elif qualifiers:
        out.note(join(qualifiers, "; "), "ISBN qualifier")


def _add_isbn(text: str, qualifiers: list[str], out: Builder) -> None:
    if not (found := numbers.split_isbn(text)):
        out.warn("invalid identifier", f"{text!r} in 020 is no ISBN, and is kept as text")
        out.text("dc:identifier", text)
        return
    number, qualifier = found
    if len(number) == 13:
        out.text("bibo:isbn13", number)
        right = numbers.with_ean_check_digit(number[:12]) == number
    else:
        out.text("bibo:isbn10", number)
        if right := numbers.has_right_check_digit(number):
            out.text("bibo:isbn13", numbers.with_ean_check_digit(f"978{number[:9]}"))
    if not right:
        out.warn("wrong check digit", f"ISBN {number} in 020")
    if qualifier or qualifiers:
        _with_qualifier(number, [qualifier, *qualifiers], "bf:Isbn", out)


@rule("022", "almyz", example="022 __$a1234-5679$y1234-5670")
def issn(field: Field, out: Builder) -> None:
    """The ISSN, and in `$l` the linking ISSN."""
    for code, text in field.subfields:
        if code == "l":
            out.node("bf:identifiedBy", "identifier", [("rdf:value", text)], "bf:IssnL")
        elif code == "a" and (match := numbers.ISSN.match(text.upper())):
            out.text("bibo:issn", f"{match[1]}-{match[2]}")
            check(match[1] + match[2], "022", out.warn)
        elif code == "a":
            out.warn("invalid identifier", f"{text!r} in 022 is no ISSN, and is kept as text")
            out.text("dc:identifier", text)
    _cancelled(field, "bf:Issn", out, "myz")


@rule("024", "acdqz2", example="024 3_$a9783000000003\n024 7_$a10.1000/182$2doi\n024 7_$aurn:nbn:de:101:1-2019050$2urn")
def standard_number(field: Field, out: Builder) -> None:
    """EAN, ISMN, DOI (ISBN-A too), URN, handle and others. The last three also link to their resolver."""
    scheme = _BY_INDICATOR.get(field.indicator1) or (field.get("2") or "").lower()
    for number in field.all("a"):
        if scheme in _PREDICATES:
            out.text(_PREDICATES[scheme], number.replace("-", "").replace(" ", "") if scheme == "ean" else number)
        elif scheme in ("doi", "isbn-a") and (doi := iris.bare_identifier(number)).startswith("10."):
            out.text("bibo:doi", doi)
            out.link("umbel:isLike", iris.resolved("https://doi.org/", doi))
        elif scheme in ("hdl", "handle") and (handle := iris.bare_identifier(number)):
            out.text("dc:identifier", handle)
            out.link("umbel:isLike", iris.resolved("http://hdl.handle.net/", handle))
        elif (urn := iris.bare_identifier(number)).lower().startswith("urn:nbn:"):
            out.text("dc:identifier", urn)
            out.link("umbel:isLike", iris.resolved("https://nbn-resolving.org/", urn))
        else:
            out.text("dc:identifier", number if scheme in ("urn", "uri") else _qualified(scheme, number))
    if (first := field.get("a")) and (field.get("d") or field.get("q")):
        _with_qualifier(first, field.all("dq"), "bf:Identifier", out)
    out.text("rdau:P60521", field.get("c"))
    if field.get("z"):
        _cancelled(field, "bf:Identifier", out)


@rule("028", "abq", example="028 02$aMV 4711$bMusterklang")
def publisher_number(field: Field, out: Builder) -> None:
    """A publisher's or distributor's number, with the label as its qualifier."""
    for number in field.all("a"):
        out.text("dc:identifier", number)
    _with_qualifier(field.get("a") or "", field.all("bq"), "bf:PublisherNumber", out)


@rule(" ".join(_OTHER_NUMBERS), "abz", example="088 __$aGB-2019-4")
def other_number(field: Field, out: Builder) -> None:
    """Report, postal and government item numbers."""
    for number in field.all("a"):
        described = [("rdf:value", number), ("bf:qualifier", field.get("b"))]
        out.node("bf:identifiedBy", "identifier", described, _OTHER_NUMBERS[field.tag])
    _cancelled(field, _OTHER_NUMBERS[field.tag], out)
