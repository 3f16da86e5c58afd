"""Numbers of the record"""

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import numbers
from marc2rdf.mapping.meaning.identity import DNB, OCLC, national_iri, other_name, split_number
from marc2rdf.mapping.rule import rule
from marc2rdf.mapping.rules.identifier_nodes import (
    CANCELLED,
    add_cancelled,
    add_identifier,
    after_source,
    from_source,
    qualifier_of,
)


@rule("001", example="001 123456789X\n003 DE-101")
def control_number(field: Field, out: Builder) -> None:
    """The record's number, after the code of its agency from 003. The two also make the resource's IRI.

    Links give an OCLC number without its prefix and zeros, so the resource is `owl:sameAs` that form. A local system
    may keep DNB's code in 003 beside a number of its own, which then stands without it.
    """
    identity = field.record.identity
    is_local = identity.agency == DNB and not identity.is_dnb
    if identity.number:
        out.text("dc:identifier", after_source(None if is_local else identity.agency, identity.number))
    if identity.agency == OCLC:
        _answer_to(*split_number(after_source(OCLC, identity.number)), field, out)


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
            add_identifier(number, "bf:Identifier", out, links=from_source("nucmc", out))
        elif code == "z":
            add_identifier(number, "bf:Lccn", out, links=CANCELLED)


@rule("015", "aqz2", example="015 __$a19,A07$a19,H03$z18,N47$2dnb")
def national_bibliography_number(field: Field, out: Builder) -> None:
    """Each number in a national bibliography. Here and below, one in `$z` is marked as cancelled or invalid.

    A number whose scheme neither its property nor a code in brackets tells is also on a node of its class.
    """
    source, qualifier = field.get("2"), field.get("q") and qualifier_of(field.all("q"))
    for number in field.all("a"):
        out.text("dc:identifier", after_source(source, number))
        if qualifier or not source:
            add_identifier(number, "bf:Nbn", out, qualifier, from_source(source, out))
    if field.get("z"):
        add_cancelled(field, "bf:Nbn", out)


@rule("016", "az2", example="016 7_$2DE-600$a1234567-2")
def national_control_number(field: Field, out: Builder) -> None:
    """A ZDB number is also `owl:sameAs`, and so is the IDN in a record that a local system exported again."""
    source, number = field.get("2"), field.get("a")
    identity = field.record.identity
    if number and not (source == DNB and identity.is_dnb and number == identity.number):
        out.text("dc:identifier", after_source(source, number))
        if (iri := national_iri(source, number, "016", out.warn)) and iri != identity.iri:
            out.add("owl:sameAs", out.named(iri))
    if not source:  # a blank first indicator stands for Library and Archives Canada
        add_identifier(number, "bf:Local", out, links=from_source("CaOONL" if field.indicator1 == " " else None, out))
    if field.get("z"):
        add_cancelled(field, "bf:Local", out, scheme=from_source(source, out))


@rule("035", "az", example="035 __$a(OCoLC)ocn1000000001")
def system_number(field: Field, out: Builder) -> None:
    """The record's number in another system. An OCLC number is also `bibo:oclcnum`, without its prefix and zeros.

    So that links find it, the resource is `owl:sameAs` the IRI of a number of its own agency. Outside DNB's records
    that goes for an OCLC number, an IDN and a ZDB number too.
    """
    if text := field.get("a"):
        out.text("dc:identifier", text)
        if text[0] != "(":
            add_identifier(text, "bf:Local", out)
        elif not text.startswith("(DE-599)"):  # the commonest, and no link uses it
            _answer_to(*split_number(text), field, out)
    if field.get("z"):
        add_cancelled(field, "bf:Local", out)


@rule("889", "w", dnb_only=True, example="889 __$w(DE-101)1900000024")
def merged_record(field: Field, out: Builder) -> None:
    """The number of a record that was merged into this one, as far as can be told: DNB does not document the field.

    It is a cancelled number of the resource, and the record `dcterms:replaces` that of an IDN. Nothing is deleted.
    """
    for text in field.all("w"):
        source, number = split_number(text)
        if source == DNB and number == field.record.identity.number:
            continue
        add_identifier(text, "bf:Local", out, links=CANCELLED)
        if source == DNB and (iri := other_name(source, number, field.record.identity, out.warn)):
            out.link("dcterms:replaces", f"{iri}/about", out.record)
