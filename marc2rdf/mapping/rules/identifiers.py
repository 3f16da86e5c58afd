"""Identifiers"""

from collections.abc import Sequence

from marc2rdf.mapping import iris
from marc2rdf.mapping.builder import Builder, Link
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import numbers
from marc2rdf.mapping.meaning.identity import DNB, OCLC, check, national_iri, other_name, split_number
from marc2rdf.mapping.rule import rule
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
_CLASSES = {
    "isrc": "bf:Isrc",
    "upc": "bf:Upc",
    "ismn": "bf:Ismn",
    "ean": "bf:Ean",
    "gtin-14": "bf:Gtin14Number",
    "sici": "bf:Sici",
    "doi": "bf:Doi",
    "hdl": "bf:Hdl",
    "urn": "bf:Urn",
}
_PUBLISHER_NUMBERS = {
    "0": "bf:AudioIssueNumber",
    "1": "bf:MatrixNumber",
    "2": "bf:MusicPlate",
    "3": "bf:MusicPublisherNumber",
    "4": "bf:VideoRecordingNumber",
    "6": "bf:MusicDistributorNumber",
}
_OTHER_NUMBERS = {
    "017": "bf:CopyrightNumber",
    "025": "bf:LcOverseasAcq",
    "027": "bf:Strn",
    "032": "bf:PostalRegistration",
    "036": "bf:StudyNumber",
    "088": "bf:ReportNumber",
}
#: BIBFRAME has no class for these, so their source names the scheme.
_OTHER_SCHEMES = {"013": "patent", "018": "copyright-article-fee", "074": "gpo-item"}


def _qualified(source: str | None, number: str) -> str:
    return f"({source}){number}" if source else number


def _identifier(
    number: str | None, rdf_type: str, out: Builder, qualifier: str | None = None, links: Sequence[Link] = ()
) -> None:
    if number:
        described = [("rdf:value", number), ("bf:qualifier", qualifier)]
        out.node("bf:identifiedBy", "identifier", described, rdf_type, links=links)


def _from_source(code: str | None, out: Builder) -> list[Link]:
    return [("bf:source", out.source(code))] if code else []


def _cancelled(field: Field, rdf_type: str, out: Builder, codes: str = "z", scheme: Sequence[Link] = ()) -> None:
    """Without a valid number in the field, `$q` qualifies these."""
    qualifier = None if field.get("a") else _qualifier(field.all("q"))
    for number in field.all(codes):
        _identifier(number, rdf_type, out, qualifier, [*_CANCELLED, *scheme])


def _qualifier(texts: list[str]) -> str:
    return join((text.strip("() :") for text in texts), "; ")


def _with_qualifier(
    number: str, qualifiers: list[str], rdf_type: str, out: Builder, scheme: Sequence[Link] = ()
) -> None:
    if qualifier := _qualifier(qualifiers):
        _identifier(number, rdf_type, out, qualifier, scheme)


@rule("001", example="001 123456789X\n003 DE-101")
def control_number(field: Field, out: Builder) -> None:
    """The record's number, after the code of its agency from 003. The two also make the resource's IRI.

    Links give an OCLC number without its prefix and zeros, so the resource is `owl:sameAs` that form.
    """
    identity = field.record.identity
    if identity.number:
        out.text("dc:identifier", _qualified(identity.agency, identity.number))
    if identity.agency == OCLC:
        _answer_to(*split_number(_qualified(OCLC, identity.number)), field, out)


def _answer_to(source: str, number: str, field: Field, out: Builder) -> None:
    if source == OCLC and number.isdigit():
        out.text("bibo:oclcnum", number)
    if iri := other_name(source, number, field.record.identity, out.warn):
        out.add("owl:sameAs", out.named(iri))


@rule("010", "abz", example="010 __$a   85-11 //r86")
def lccn(field: Field, out: Builder) -> None:
    """The Library of Congress's number in its normal form, and in `$b` that of its union catalogue of manuscripts."""
    for code, text in field.subfields:
        number = numbers.normal_lccn(text) or text
        if code == "a":
            out.text("bibo:lccn", number)
        elif code == "b":
            _identifier(number, "bf:Identifier", out, links=_from_source("nucmc", out))
        elif code == "z":
            _identifier(number, "bf:Lccn", out, links=_CANCELLED)


@rule("015", "aqz2", example="015 __$a19,A07$a19,H03$z18,N47$2dnb")
def national_bibliography_number(field: Field, out: Builder) -> None:
    """Each number in a national bibliography. Here and below, one in `$z` is marked as cancelled or invalid.

    A number whose scheme neither its property nor a code in brackets tells is also on a node of its class.
    """
    source, qualifier = field.get("2"), field.get("q") and _qualifier(field.all("q"))
    for number in field.all("a"):
        out.text("dc:identifier", _qualified(source, number))
        if qualifier or not source:
            _identifier(number, "bf:Nbn", out, qualifier, _from_source(source, out))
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
    if not source:  # a blank first indicator stands for Library and Archives Canada
        _identifier(number, "bf:Local", out, links=_from_source("CaOONL" if field.indicator1 == " " else None, out))
    if field.get("z"):
        _cancelled(field, "bf:Local", out, scheme=_from_source(source, out))


@rule("035", "az", example="035 __$a(OCoLC)ocn1000000001")
def system_number(field: Field, out: Builder) -> None:
    """The record's number in another system. An OCLC number is also `bibo:oclcnum`, without its prefix and zeros.

    So that links find it, the resource is `owl:sameAs` the IRI of a number of its own agency. Outside DNB's records
    that goes for an OCLC number, an IDN and a ZDB number too.
    """
    if text := field.get("a"):
        out.text("dc:identifier", text)
        if text[0] != "(":
            _identifier(text, "bf:Local", out)
        elif not text.startswith("(DE-599)"):  # the commonest, and no link uses it
            _answer_to(*split_number(text), field, out)
    if field.get("z"):
        _cancelled(field, "bf:Local", out)


@rule("889", "w", dnb_only=True, example="889 __$w(DE-101)1900000024")
def merged_record(field: Field, out: Builder) -> None:
    """The number of a record that was merged into this one, as far as can be told: DNB does not document the field.

    It is a cancelled number of the resource, and the record `dcterms:replaces` that of an IDN. Nothing is deleted.
    """
    for text in field.all("w"):
        source, number = split_number(text)
        if source == DNB and number == field.record.identity.number:
            continue
        _identifier(text, "bf:Local", out, links=_CANCELLED)
        if source == DNB and (iri := other_name(source, number, field.record.identity, out.warn)):
            out.link("dcterms:replaces", f"{iri}/about", out.record)


@rule("020", "abcqz", example="020 __$a3-00-000000-3$qBroschur$cEUR 19.95")
def isbn(field: Field, out: Builder) -> None:
    """The bare ISBN. A valid ISBN-10 also gives its ISBN-13."""
    qualifiers = field.all("qb") if field.get("q") or field.get("b") else []
    for code, text in field.subfields:
        if code == "c":
            out.text("rdau:P60521", text.lstrip(": "))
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


_ISSN_PORTAL = {"01": "The ISSN as a URI, which follows from the number."}


@rule(
    "022",
    "almyz",
    ignores=_ISSN_PORTAL | {"bc": "Obsolete, and only used in Canada."},
    example="022 __$a1234-5679$y1234-5670",
)
def issn(field: Field, out: Builder) -> None:
    """The ISSN, and in `$l` the linking ISSN."""
    for code, text in field.subfields:
        if code == "l":
            _identifier(text, "bf:IssnL", out)
        elif code == "a" and (match := numbers.ISSN.match(text.upper())):
            out.text("bibo:issn", f"{match[1]}-{match[2]}")
            check(match[1] + match[2], "022", out.warn)
        elif code == "a":
            out.warn("invalid identifier", f"{text!r} in 022 is no ISSN, and is kept as text")
            out.text("dc:identifier", text)
    _cancelled(field, "bf:Issn", out, "yz")
    _cancelled(field, "bf:IssnL", out, "m")


@rule("023", "ayz", ignores=_ISSN_PORTAL, example="023 0_$a1234-5679")
def cluster_issn(field: Field, out: Builder) -> None:
    """The linking ISSN, or with the first indicator 1 the ISSN-H, which all titles of a serial's history share."""
    linking = field.indicator1 == "0"
    rdf_type = "bf:IssnL" if linking else "bf:Identifier"
    scheme = [] if linking else _from_source("issn-h" if field.indicator1 == "1" else "cluster-issn", out)
    _identifier(field.get("a"), rdf_type, out, links=scheme)
    _cancelled(field, rdf_type, out, "yz", scheme)


@rule(
    "024", "abcdqz2", example="024 3_$a9783000000003\n024 7_$a10.1000/182$2doi\n024 7_$aurn:nbn:de:101:1-2019050$2urn"
)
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
            out.text("bibo:handle", handle)
            out.link("umbel:isLike", iris.resolved("http://hdl.handle.net/", handle))
        elif (urn := iris.bare_identifier(number)).lower().startswith("urn:nbn:"):
            out.text("dc:identifier", urn)
            out.link("umbel:isLike", iris.resolved("https://nbn-resolving.org/", urn))
        else:
            out.text("dc:identifier", number if scheme in ("urn", "uri") else _qualified(scheme, number))
    out.text("rdau:P60521", field.get("c"))
    if qualifiers := field.all("bdq") if field.get("a") else []:
        _with_qualifier(field["a"], qualifiers, "bf:Identifier", out, _scheme(scheme, out))
    if field.get("z"):
        _cancelled(field, "bf:Identifier", out, scheme=_scheme(scheme, out))


def _scheme(code: str, out: Builder) -> list[Link]:
    return [("rdf:type", _CLASSES[code])] if code in _CLASSES else _from_source(code, out)


@rule("026", "abcde2", example="026 __$aeren n-en$bs.e, ded3$c1650A$2fei")
def fingerprint(field: Field, out: Builder) -> None:
    """The fingerprint of an early printed book."""
    text = field.get("e") or " ".join(field.all("abc"))
    _identifier(text, "bf:Fingerprint", out, _qualifier(field.all("d")), _from_source(field.get("2"), out))


@rule("028", "abq", example="028 02$aMV 4711$bMusterklang\n028 52$aBestellnummer: 4712")
def publisher_number(field: Field, out: Builder) -> None:
    """A publisher's or distributor's number, of the class that the first indicator gives.

    A caption before it is the node's label. The publisher, and a remark in brackets, are its qualifier.
    """
    closer = [("rdf:type", _PUBLISHER_NUMBERS[field.indicator1])] if field.indicator1 in _PUBLISHER_NUMBERS else []
    for caption, number, remark in map(numbers.split_publisher_number, field.all("a")):
        out.text("dc:identifier", number)
        qualifier = _qualifier([*field.all("bq"), remark or ""])
        described = [("rdf:value", number), ("bf:qualifier", qualifier), ("rdfs:label", caption)]
        out.node("bf:identifiedBy", "identifier", described, "bf:PublisherNumber", links=closer)
    if not field.get("a"):
        out.note(_qualifier(field.all("bq")), "source of a publisher's number")


@rule("030", "az", example="030 __$aGARTAB")
def coden(field: Field, out: Builder) -> None:
    """The CODEN of a serial."""
    for code in field.all("a"):
        out.text("bibo:coden", code)
    _cancelled(field, "bf:Coden", out)


@rule(
    " ".join(sorted(_OTHER_NUMBERS | _OTHER_SCHEMES)), "abcdefiqz", example="088 __$aGB-2019-4\n013 __$a1234567$bgw$cB2"
)
def other_number(field: Field, out: Builder) -> None:
    """Patent, legal deposit, report, postal, government item and other numbers. Other subfields qualify them."""
    rdf_type = _OTHER_NUMBERS.get(field.tag, "bf:Identifier")
    scheme = _from_source(_OTHER_SCHEMES.get(field.tag), out)
    for number in field.all("a"):
        _identifier(number, rdf_type, out, _qualifier(field.all("bcdefiq")), scheme)
    _cancelled(field, rdf_type, out, scheme=scheme)
