"""Which IRI a record's resource has, and which IRI a link to another record means."""

import re
from collections.abc import Callable
from hashlib import blake2s
from typing import NamedTuple
from urllib.parse import quote

from marc2rdf.mapping.field import Field, marc_key
from marc2rdf.mapping.meaning import numbers
from marc2rdf.mapping.text import tidy
from marc2rdf.record import Record
from marc2rdf.terms import PREFIXES

DNB = "DE-101"
ZDB = "DE-600"
DEFAULT_BASE = "http://example.org/"

_DNB_OAI_IDENTIFIER = re.compile(r"oai:(?:dnb\.de|d-nb\.de|d-nb\.info)/(?!authorities).*/([0-9]{8,9}[0-9X])")
_QUALIFIED = re.compile(r"(?:\(([^()]*)\))?\s*(.*)")

Warn = Callable[[str, str], None]


class Identity(NamedTuple):
    iri: str
    agency: str
    number: str
    is_dnb: bool = False


def identify(
    record: Record, first: dict[str, str], base: str | None, default_agency: str | None, warn: Warn
) -> Identity:
    """`first` has the first field of each tag."""
    number, agency = first.get("001", ""), first.get("003", "")
    # Nearly every DNB record says it in just this way.
    if not (agency == DNB and first.get("016") == f"7 \x1f2{DNB}\x1fa{number}" and numbers.IDN.fullmatch(number)):
        number, agency = tidy(number), tidy(agency)
        if not number and record.oai_identifier and not record.fields:
            number, agency = _from_oai_identifier(record.oai_identifier)
        agency = agency or default_agency or ""
        idns = _idns(record)
        confirmed = number.upper() in idns if idns else agency == DNB
        if not (confirmed and agency in (DNB, "") and numbers.IDN.fullmatch(number.upper())):
            return _other_identity(record, number, agency, base, warn)
        number = number.upper()
    check(number, "001", warn)
    return Identity(PREFIXES["dnb"] + number, DNB, number, True)


def _idns(record: Record) -> list[str]:
    fields = (Field(tag, data) for tag, data in record.fields if tag == "016")
    return [idn.upper() for field in fields if field.get("2") == DNB for idn in field.all("a")]


def _from_oai_identifier(identifier: str) -> tuple[str, str]:
    if match := _DNB_OAI_IDENTIFIER.fullmatch(identifier):
        return match[1], DNB
    return tidy(re.split("[:/]", identifier)[-1]), ""


def _other_identity(record: Record, number: str, agency: str, base: str | None, warn: Warn) -> Identity:
    if base is None:
        warn("no base URI", f"IRIs start with {DEFAULT_BASE}; choose your own with --base-uri")
    name = number
    if not number:
        content = "\n".join(marc_key(*field) for field in record.fields)
        name = "record-" + blake2s(content.encode(), digest_size=12).hexdigest()
        warn("no 001", "the IRI is a digest of the record, so a changed version will not replace it")
    return Identity(_minted(base, agency, name), agency, number)


def _minted(base: str | None, agency: str, number: str) -> str:
    return (base or DEFAULT_BASE) + "/".join(quote(part, safe="") for part in (agency, number) if part)


def check(number: str, where: str, warn: Warn) -> None:
    if not numbers.has_right_check_digit(number):
        warn("wrong check digit", f"{number} in {where}")


def linked_record(field: Field, agency: str, base: str | None, warn: Warn) -> str | None:
    """The resource that a field's `$w` point to."""
    links: dict[str, str] = {}
    for link in field.all("w"):
        if (match := _QUALIFIED.match(link)) and match[2]:
            links.setdefault(match[1] or agency, match[2])
    for source, shape, prefix in (DNB, numbers.IDN, "dnb"), (ZDB, numbers.ZDB_NUMBER, "zdb"):
        if source in links and shape.fullmatch(number := links[source].upper()):
            check(number, f"{field.tag} $w", warn)
            return PREFIXES[prefix] + number
    return _minted(base, agency, links[agency]) if agency in links else None
