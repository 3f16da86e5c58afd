"""Which IRI a record's resource has, and which IRI a link to another record means."""

import re
from hashlib import blake2s
from urllib.parse import quote

from marc2rdf.mapping.field import Field, Warn, marc_key
from marc2rdf.mapping.meaning import numbers
from marc2rdf.mapping.record_view import Identity
from marc2rdf.mapping.text import tidy
from marc2rdf.record import SUBFIELD, RawField, Record
from marc2rdf.terms import PREFIXES

DNB = "DE-101"
ZDB = "DE-600"
OCLC = "OCoLC"
DEFAULT_BASE = "http://example.org/"

_DNB_OAI_IDENTIFIER = r"oai:(?:dnb\.de|d-nb\.de|d-nb\.info)/(authorities)?.*/([0-9]{8,9}[0-9X])"


def identify(
    record: Record, first: dict[str, str], base: str | None, default_agency: str | None, warn: Warn
) -> Identity:
    """`first` has the first field of each tag."""
    number = first.get("001", "")
    # Nearly every DNB record says it in just this way, and not parsing it saves 3% of a conversion.
    if first.get("003") == DNB and confirming_field(number) in record.fields and numbers.IDN.fullmatch(number):
        return _dnb_identity(number, base, warn)
    number, agency = tidy(number), tidy(first.get("003", ""))
    if not number and record.oai_identifier and not record.fields:
        number, agency = _from_oai_identifier(record.oai_identifier)
    agency = agency or default_agency or ""
    idn, idns = number.upper(), _idns(record)
    confirmed = idn in idns if idns else agency == DNB
    if not (confirmed and agency in (DNB, "") and numbers.IDN.fullmatch(idn)):
        return _other_identity(record, number, agency, base, warn)
    return _dnb_identity(idn, base, warn)


def confirming_field(idn: str) -> RawField:
    """The 016 in which a DNB record repeats its 001."""
    return "016", f"7 {SUBFIELD}2{DNB}{SUBFIELD}a{idn}"


def _dnb_identity(idn: str, base: str | None, warn: Warn) -> Identity:
    check(idn, "001", warn)
    return Identity(PREFIXES["dnb"] + idn, DNB, idn, True, base)


def _idns(record: Record) -> list[str]:
    fields = (Field(tag, data) for tag, data in record.fields if tag == "016")
    return [idn.upper() for field in fields if field.get("2") == DNB for idn in field.all("a")]


def in_oai_identifier(identifier: str) -> tuple[str, bool]:
    """The IDN, which is empty unless the identifier is DNB's, and whether it is that of a GND record."""
    match = re.fullmatch(_DNB_OAI_IDENTIFIER, identifier)
    return (match[2], bool(match[1])) if match else ("", False)


def _from_oai_identifier(identifier: str) -> tuple[str, str]:
    idn, is_of_gnd = in_oai_identifier(identifier)
    if idn and not is_of_gnd:
        return idn, DNB
    return tidy(re.split("[:/]", identifier)[-1]), ""


def _other_identity(record: Record, number: str, agency: str, base: str | None, warn: Warn) -> Identity:
    if base is None:
        warn("no base URI", f"IRIs start with {DEFAULT_BASE}; choose your own with --base-uri")
    name = number
    if not number:
        content = "\n".join(marc_key(*field) for field in record.fields)
        name = "record-" + blake2s(content.encode(), digest_size=12).hexdigest()
        warn("no 001", "the IRI is a digest of the record, so a changed version will not replace it")
    return Identity(_minted(base, agency, name), agency, number, False, base)


def _minted(base: str | None, agency: str, number: str) -> str:
    return (base or DEFAULT_BASE) + "/".join(quote(part, safe="") for part in (agency, number) if part)


def check(number: str, where: str, warn: Warn) -> None:
    if not numbers.has_right_check_digit(number):
        warn("wrong check digit", f"{number} in {where}")


def national_iri(source: str | None, number: str, where: str, warn: Warn) -> str | None:
    """The resource that an IDN or a ZDB number names."""
    shape, prefix = (numbers.ZDB_NUMBER, "zdb") if source == ZDB else (numbers.IDN, "dnb")
    if source not in (DNB, ZDB) or not shape.fullmatch(number := number.upper()):
        return None
    check(number, where, warn)
    return PREFIXES[prefix] + number


def split_number(text: str) -> tuple[str, str]:
    """The agency in brackets, which may be missing, and the number. An OCLC number is normalised."""
    source, closed, number = text[1:].partition(")")
    if text[:1] != "(" or not closed:
        return "", text
    number = number.lstrip()
    if source.lower() == "ocolc":
        return OCLC, numbers.oclc_number(number) or number
    return source, number


def other_name(source: str, number: str, identity: Identity, warn: Warn) -> str | None:
    """The IRI that links give to a record with this number, if it is not the record's own."""
    if identity.is_dnb:
        iri = national_iri(source, number, "035", warn) if source == DNB else None
    elif not (iri := national_iri(source, number, "035", warn)) and number and source:
        iri = _linked_iri(identity.base, source, number) if source in (identity.agency, OCLC) else None
    return iri if iri != identity.iri else None


def _linked_iri(base: str | None, agency: str, number: str) -> str:
    return _minted(base, agency, (agency == OCLC and numbers.oclc_number(number)) or number)


def linked_record(field: Field, warn: Warn) -> str | None:
    """The resource that a field's `$w` point to."""
    if not field.get("w"):
        return None
    _, agency, _, _, base = field.record.identity
    links: dict[str, str] = {}
    for source, number in map(split_number, field.all("w")):
        if number:
            links.setdefault(source or agency, number)
    for source in DNB, ZDB:
        if source in links and (iri := national_iri(source, links[source], f"{field.tag} $w", warn)):
            return iri
    return _linked_iri(base, agency, links[agency]) if agency in links else None


def linked_oclc_records(field: Field) -> list[str]:
    """The IRIs that records with the OCLC numbers in `$w` answer to. DNB's records have no base for them."""
    found = [number for source, number in map(split_number, field.all("w")) if source == OCLC and number]
    if not found or field.record.identity.is_dnb:
        return []
    return [_minted(field.record.identity.base, OCLC, number) for number in found]
