"""Which entity an authority record describes, and which one the number of such a record leads to."""

from collections.abc import Iterator
from urllib.parse import quote

from marc2rdf.mapping.field import Field, Warn
from marc2rdf.mapping.iris import safe_iri
from marc2rdf.mapping.meaning import headings, identity, numbers
from marc2rdf.mapping.meaning.authority_links import LINKS
from marc2rdf.mapping.meaning.headings import GND, Heading
from marc2rdf.mapping.record_view import Identity, RecordView
from marc2rdf.mapping.text import tidy
from marc2rdf.record import Record

GND_AGENCY = "DE-588"
HEADING_TAGS = "100 110 111 130 147 148 150 151 155 162 180 181 182 185"

_AGENTS = ("person", "family", "body", "event", "agent")
#: These numbers are not those of authority records that could be included.
_NO_AGENCIES = (identity.DNB, identity.ZDB, GND_AGENCY, "uri", "orcid", "isni")


def identify(
    record: Record, first: dict[str, str], base: str | None, default_agency: str | None, warn: Warn
) -> Identity:
    """A record of the GND `is_dnb`, whoever delivers it, and its `number` is the GND number."""
    agency = tidy(first.get("003", "")) or default_agency or ""
    if number := gnd_number(record, agency):
        identity.check(number, "035", warn)
        return Identity(GND + number, agency, number, True, base)
    idn, is_of_gnd = identity.in_oai_identifier("" if record.fields else record.oai_identifier)
    if is_of_gnd:
        record = Record(record.leader, [("001", idn), ("003", identity.DNB)])
        first = dict(record.fields)
    problems: list[tuple[str, str]] = []
    own = identity.identify(record, first, base, default_agency, lambda *problem: problems.append(problem))
    if own.is_dnb and not any(tag in first for tag in HEADING_TAGS.split()):
        # A deletion or a merger may bring only the IDN.
        number = _gnd_number_of_idn(own.number)
        return Identity(GND + number, own.agency, number, True, base)
    iri = _published_iri(record, own)
    for problem in () if iri else problems:
        warn(*problem)
    if not iri and own.is_dnb:
        iri = minted(base, own.agency, own.number)
    return own._replace(iri=iri or own.iri, is_dnb=False)


def gnd_number(record: Record, agency: str = "") -> str | None:
    """From 035, else 024, else 001. In DNB's records 001 is the IDN, which is another number."""
    return next(filter(numbers.GND_NUMBER.fullmatch, map(str.upper, _gnd_candidates(record, agency))), None)


def _gnd_candidates(record: Record, agency: str) -> Iterator[str]:
    prefix = f"({GND_AGENCY})"
    for field in _fields(record, "035"):
        yield from (text.removeprefix(prefix).strip() for text in field.all("a") if text.startswith(prefix))
    for field in _fields(record, "024"):
        for text in field.all("a"):
            if field.get("2") == "gnd" or "://d-nb.info/gnd/" in text:
                yield text.rpartition("/")[2]
    if agency == GND_AGENCY or record.control_number.startswith(prefix):
        yield record.control_number.removeprefix(prefix)


def _gnd_number_of_idn(idn: str) -> str:
    """Mostly the IDN itself. Older subject headings have its digits and a hyphen; older bodies cannot be told."""
    if not idn.startswith("04"):
        return idn
    digits = idn[1:-1]
    return next(filter(numbers.has_right_check_digit, (f"{digits}-{check}" for check in "0123456789X")))


def _published_iri(record: Record, own: Identity) -> str | None:
    for field in _fields(record, "024"):
        # A record's own nodes are named with a #.
        if field.get("2") == "uri" and (iri := safe_iri(field.get("a") or "")) and "#" not in iri:
            return iri
    heading = next(_fields(record, HEADING_TAGS), None)
    kind = kind_of_heading(heading) if heading else "topic"
    links = [f"(DLC){number}" for field in _fields(record, "010") for number in field.all("a")]
    return next(filter(None, (published_entity(link, kind) for link in [*links, f"({own.agency}){own.number}"])), None)


def _fields(record: Record, tags: str) -> Iterator[Field]:
    return (Field(tag, data) for tag, data in record.fields if tag in tags)


def kind_of_heading(field: Field) -> headings.Kind:
    return "work" if field.get("t") else headings.kind_of(field)


def own_kind(record: RecordView) -> headings.Kind | None:
    """What the record's heading names."""
    return next(map(kind_of_heading, record.all(HEADING_TAGS)), None)


def is_deleted(record: Record, own: Identity) -> bool:
    """Leader/05 has two more codes for that than in titles. A GND number that leads to another one lives on."""
    return record.leader[5] in "dsx" and not (own.is_dnb and any(map(is_redirect, _fields(record, "682"))))


def is_redirect(field: Field) -> bool:
    """Whether a 682 of the GND says that the entity was merged into another, and not that it was split or deleted."""
    return bool(field.get("0")) and (field.get("i") or "Umlenkung").lower().startswith("umlenk")


def published_entity(link: str, kind: headings.Kind) -> str | None:
    """For a number such as `(DLC)n 79000001`, or an address. The Library of Congress tells agents from records."""
    if not (found := LINKS["0", link]):
        return None
    return found.iri.replace("/authorities/names/", "/rwo/agents/") if kind in _AGENTS else found.iri


def minted(base: str | None, agency: str, number: str) -> str:
    """The IRI of a record that has no published one."""
    return (base or identity.DEFAULT_BASE) + "/".join(quote(part, safe="") for part in (agency, number) if part)


def linked_entity(heading: Heading, base: str | None) -> str | None:
    """What `identify` calls the entity of the record that a heading's `$0` names."""
    for address in heading.records:
        if "://id.loc.gov/authorities/" in address:
            return published_entity(address, heading.kind)
    for link in heading.identifiers:
        agency, _, number = (part.strip() for part in link[1:].partition(")"))
        if link[0] == "(" and agency and number and agency not in _NO_AGENCIES:
            return published_entity(link, heading.kind) or minted(base, agency, number)
    return None
