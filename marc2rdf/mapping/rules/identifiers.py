"""Identifiers of the resource"""

from marc2rdf.mapping import iris
from marc2rdf.mapping.builder import Builder, Link
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import material, numbers
from marc2rdf.mapping.meaning.identity import check
from marc2rdf.mapping.rule import rule
from marc2rdf.mapping.rules.identifier_nodes import (
    add_cancelled,
    add_identifier,
    add_if_qualified,
    after_source,
    from_source,
    qualifier_of,
)
from marc2rdf.mapping.text import join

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
#: In leader/06.
_RECORDINGS = "gij"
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


@rule("020", "abcqz", example="020 __$a3-00-000000-3$qBroschur$cEUR 19.95")
def isbn(field: Field, out: Builder) -> None:
    """The bare ISBN. A valid ISBN-10 also gives its ISBN-13. In an article, it is the host's and goes into a note.

    A number in `$z` is not cancelled if the record also has it in `$a`: DNB puts a wrongly hyphenated ISBN there.
    """
    qualifiers = field.all("qb") if field.get("q") or field.get("b") else []
    for code, text in field.subfields:
        if code == "c":
            out.text("rdau:P60521", text.lstrip(": "))
        elif code == "a":
            if material.is_article_in_host(field.record):
                out.note(join([text, *qualifiers], "; "), "ISBN of the host")
            else:
                _add_isbn(text, qualifiers, out)
            qualifiers = []
    if field.get("z") and (rest := _without_valid_isbns(field)).get("z"):
        add_cancelled(rest, "bf:Isbn", out)
    elif qualifiers:
        out.note(join(qualifiers, "; "), "ISBN qualifier")


def _without_valid_isbns(field: Field) -> Field:
    valid = {number for each in field.record.from_each("020", _valid_isbns) for number in each}
    kept = [(code, text) for code, text in field.subfields if code != "z" or text.replace("-", "") not in valid]
    return field if len(kept) == len(field.subfields) else field.with_subfields(kept)


def _valid_isbns(field: Field) -> list[str]:
    return [found[0] for found in map(numbers.split_isbn, field.all("a")) if found]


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
        add_if_qualified(number, [qualifier, *qualifiers], "bf:Isbn", out)


#: In leader/07: component parts and monographs.
_WITHOUT_ISSN = "am"
_HOSTS_AND_SERIES = ("440", "490", "773", "800", "810", "811", "830")
_ISSN_PORTAL = {"01": "The ISSN as a URI, which follows from the number."}


@rule(
    "022",
    "almyz",
    ignores=_ISSN_PORTAL | {"bc": "Obsolete, and only used in Canada."},
    example="022 __$a1234-5679$y1234-5670",
)
def issn(field: Field, out: Builder) -> None:
    """The ISSN, and in `$l` the linking ISSN. In an article or a volume, they are the host's or the series'."""
    record = field.record
    is_borrowed = record.leader[7] in _WITHOUT_ISSN and (
        any(tag in record for tag in _HOSTS_AND_SERIES) or material.has_host(record)
    )
    for code, text in field.subfields:
        if code in "al" and is_borrowed:
            out.note(text, "ISSN of the host or series" if code == "a" else "ISSN-L of the host or series")
        elif code == "l":
            add_identifier(text, "bf:IssnL", out)
        elif code == "a" and (match := numbers.ISSN.match(text.upper())):
            out.text("bibo:issn", f"{match[1]}-{match[2]}")
            check(match[1] + match[2], "022", out.warn)
        elif code == "a":
            out.warn("invalid identifier", f"{text!r} in 022 is no ISSN, and is kept as text")
            out.text("dc:identifier", text)
    add_cancelled(field, "bf:Issn", out, "yz")
    add_cancelled(field, "bf:IssnL", out, "m")


@rule("023", "ayz", ignores=_ISSN_PORTAL, example="023 0_$a1234-5679")
def cluster_issn(field: Field, out: Builder) -> None:
    """The linking ISSN, or with the first indicator 1 the ISSN-H, which all titles of a serial's history share."""
    linking = field.indicator1 == "0"
    rdf_type = "bf:IssnL" if linking else "bf:Identifier"
    scheme = [] if linking else from_source("issn-h" if field.indicator1 == "1" else "cluster-issn", out)
    add_identifier(field.get("a"), rdf_type, out, links=scheme)
    add_cancelled(field, rdf_type, out, "yz", scheme)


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
            out.text("dc:identifier", number if scheme in ("urn", "uri") else after_source(scheme, number))
    out.text("rdau:P60521", field.get("c"))
    if qualifiers := field.all("bdq") if field.get("a") else []:
        add_if_qualified(field["a"], qualifiers, "bf:Identifier", out, _scheme(scheme, out))
    if field.get("z"):
        add_cancelled(field, "bf:Identifier", out, scheme=_scheme(scheme, out))


def _scheme(code: str, out: Builder) -> list[Link]:
    return [("rdf:type", _CLASSES[code])] if code in _CLASSES else from_source(code, out)


@rule("026", "abcde2", example="026 __$aeren n-en$bs.e, ded3$c1650A$2fei")
def fingerprint(field: Field, out: Builder) -> None:
    """The fingerprint of an early printed book."""
    text = field.get("e") or " ".join(field.all("abc"))
    add_identifier(text, "bf:Fingerprint", out, qualifier_of(field.all("d")), from_source(field.get("2"), out))


@rule("028", "abq", example="028 02$aMV 4711$bMusterklang\n028 52$aBestellnummer: 4712")
def publisher_number(field: Field, out: Builder) -> None:
    """A publisher's or distributor's number, of the class that the first indicator gives.

    A caption before it is the node's label. The publisher, and a remark in brackets, are its qualifier.
    BIBFRAME's music publisher number is for notated music, so a recording's has only the general class.
    """
    closer = [("rdf:type", _PUBLISHER_NUMBERS[field.indicator1])] if field.indicator1 in _PUBLISHER_NUMBERS else []
    if field.indicator1 == "3" and field.record.leader[6] in _RECORDINGS:
        closer = []
    for caption, number, remark in map(numbers.split_publisher_number, field.all("a")):
        out.text("dc:identifier", number)
        qualifier = qualifier_of([*field.all("bq"), remark or ""])
        described = [("rdf:value", number), ("bf:qualifier", qualifier), ("rdfs:label", caption)]
        out.node("bf:identifiedBy", "identifier", described, "bf:PublisherNumber", links=closer)
    if not field.get("a"):
        out.note(qualifier_of(field.all("bq")), "source of a publisher's number")


@rule("030", "az", example="030 __$aGARTAB")
def coden(field: Field, out: Builder) -> None:
    """The CODEN of a serial."""
    for code in field.all("a"):
        out.text("bibo:coden", code)
    add_cancelled(field, "bf:Coden", out)


@rule(
    " ".join(sorted(_OTHER_NUMBERS | _OTHER_SCHEMES)), "abcdefiqz", example="088 __$aGB-2019-4\n013 __$a1234567$bgw$cB2"
)
def other_number(field: Field, out: Builder) -> None:
    """Patent, legal deposit, report, postal, government item and other numbers. Other subfields qualify them.

    A 032 of DNB's that names no postal service in `$b` is a local number: DNB has its key for an issue there.
    """
    rdf_type = _OTHER_NUMBERS.get(field.tag, "bf:Identifier")
    if field.tag == "032" and "b" not in field and field.record.identity.is_dnb:
        rdf_type = "bf:Local"
    scheme = from_source(_OTHER_SCHEMES.get(field.tag), out)
    for number in field.all("a"):
        add_identifier(number, rdf_type, out, qualifier_of(field.all("bcdefiq")), scheme)
    add_cancelled(field, rdf_type, out, scheme=scheme)
