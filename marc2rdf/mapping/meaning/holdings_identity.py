"""Which IRI a holdings record's item has, and which title it belongs to."""

from urllib.parse import quote

from marc2rdf.mapping.field import Field, Warn
from marc2rdf.mapping.meaning import identity
from marc2rdf.mapping.meaning.identity import DEFAULT_BASE, DNB, ZDB
from marc2rdf.mapping.record_view import Identity
from marc2rdf.mapping.text import tidy
from marc2rdf.record import Record


def identify(
    record: Record, first: dict[str, str], base: str | None, default_agency: str | None, warn: Warn
) -> Identity:
    """As for a title, but under `holdings/`: a title may have the same number."""
    own = identity.identify(record, first, base, default_agency, warn)
    if own.is_dnb and base is None:
        warn("no base URI", f"IRIs of holdings start with {DEFAULT_BASE}; choose your own with --base-uri")
    name = quote(own.number, safe="") or own.iri.rpartition("/")[2]
    iri = (base or DEFAULT_BASE) + "/".join(filter(None, [quote(own.agency, safe=""), "holdings", name]))
    return own._replace(iri=iri, is_dnb=own.agency in (DNB, ZDB))


def title_of(
    record: Record, own: Identity, preceding: Record | None, default_agency: str | None, warn: Warn
) -> str | None:
    """The title that 004 names, else the one that the record follows, else that of its ZDB number."""
    first = dict(record.fields[::-1])
    before = preceding and _title(preceding, own.base, default_agency)
    if before and own.agency and before.agency and before.agency != own.agency and not (own.is_dnb and before.is_dnb):
        before = None
    if number := tidy(first.get("004", "")):
        # The title's own record says best what it is called: a holding may lack its 003.
        return before.iri if before and before.number == number else _named_title(number, own, warn)
    # What has a title of its own describes something itself, and is no copy of its neighbour.
    if before and "245" not in first:
        return before.iri
    for field in (Field(tag, data) for tag, data in record.fields if tag == "016"):
        if field.get("2") == ZDB and (iri := identity.national_iri(ZDB, field.get("a") or "", "016", warn)):
            return iri
    warn("holding without a title", "it has no 004 and follows no title, so it is kept without bf:itemOf")
    return None


def _named_title(number: str, own: Identity, warn: Warn) -> str:
    agency = own.agency
    if number[0] == "(" and ")" in number[:-1]:
        agency, _, number = (part.strip() for part in number[1:].partition(")"))
    if iri := identity.national_iri(agency, number, "004", warn):
        return iri
    return _title(Record("", [("001", number), ("003", agency)]), own.base, None).iri


def _title(record: Record, base: str | None, default_agency: str | None) -> Identity:
    return identity.identify(record, dict(record.fields[::-1]), base, default_agency, lambda *_: None)
