"""Holdings records"""

from collections.abc import Iterable
from functools import partial

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import dates, licences, serial_holdings
from marc2rdf.mapping.rule import Fields, also_for, rule, rule_for_all, whole_text
from marc2rdf.mapping.rules import locations, record, rights
from marc2rdf.mapping.rules.holdings import items
from marc2rdf.mapping.text import join, tidy

holdings_rule = partial(rule, kind="holdings")
holdings_rule_for_all = partial(rule_for_all, kind="holdings")

_NOTES = {
    "337": "media type", "338": "carrier type", "347": "digital file", "538": "system details",
    "561": "ownership history", "562": "copy", "563": "binding", "583": "action", "842": "physical form",
    "843": "reproduction", "844": "name of unit", "845": "terms of use",
}  # fmt: skip
_NOTE_SUBFIELDS = "abcdefhijklmnoz"
_NOTE_IGNORES = {"x": "Not meant for the public.", "01": "The URI of a term that is kept as text."}

ROWS = [
    also_for("holdings", function)
    for function in (
        record.last_change,
        record.cataloguing_source,
        rights.access,
        rights.terms_of_use,
        locations.electronic_location,
    )
]


def _add(statements: Iterable[items.Said], out: Builder) -> None:
    for predicate, node in statements:
        out.add(predicate, node)


@holdings_rule("LDR", example="LDR 00000ny  a22000003n 4500\n004 1900000059")
def item(field: Field, out: Builder) -> None:
    """A `bf:Item`. It is `bf:itemOf` the title that 004 names, else of the title that the record follows."""
    out.add("rdf:type", "bf:Item")


@holdings_rule("001", example="001 1920000011")
def control_number(field: Field, out: Builder) -> None:
    """The record's number. It is stated of the record, because a title may have the same."""
    agency, number = field.record.identity.agency, tidy(field.data)
    out.text("dc:identifier", f"({agency}){number}" if agency and number else number, out.record)


@holdings_rule("016 035", "a", ignores={"z": "Cancelled numbers."}, example="035 __$a(DE-601)587450967")
def other_numbers(field: Field, out: Builder) -> None:
    """Numbers in other systems, of the record or of its title."""
    for number in field.all("a"):
        out.text("dc:identifier", f"({field.get('2')}){number}" if field.get("2") else number, out.record)


@holdings_rule("008", example="008 030128||||||||||||||||ger|||||||")
def day_entered(field: Field, out: Builder) -> None:
    """When the record was entered. The other positions are codes for acquisition and lending."""
    out.typed("dcterms:created", dates.day_entered(field.data[:6], field.record.control("005")), "xsd:date", out.record)


@holdings_rule("245", "abnp", ignores={"c": "Belongs to a title's own record."}, example="245 00$aObstbote$n3")
def own_title(field: Field, out: Builder) -> None:
    """Some systems export a volume as a holdings record with a title. That is the item's label."""
    out.text("rdfs:label", join(field.all("abnp"), ". "))


@holdings_rule(
    "852",
    items.LOCATION_SUBFIELDS,
    ignores=items.LOCATION_IGNORES | {"=": "ZDB's code for interlibrary loan."},
    example="852 __$aDE-1\n852 _1$cSt 230$900",
)
def location(field: Field, out: Builder) -> None:
    """The library, linked if it has a German ISIL, its branch, and the shelf mark from `$h` to `$m`.

    `$c` is the shelving location, but in a German record without `$h` or `$j` it is the shelf mark.
    """
    _add(items.location(field, out), out)


@holdings_rule_for_all(
    "859",
    "abcdefijklu",
    dnb_only=True,
    example="859 00$81.1\\x$a1$i1950\n859 10$81.2\\x$a20$i1969/70\n859 01$82.1\\x$a25$i1975",
)
def coded_runs(fields: Fields, out: Builder) -> None:
    """Each run, with its first and last issue as in 363, and its years. A run that is still open has no last year."""
    _add(items.held(serial_holdings.from_859(fields), out), out)


@holdings_rule("866 867 868", "az9", ignores={"x": "Not meant for the public."}, example="866 30$a1.1950 - 20.1969")
def textual_holdings(field: Field, out: Builder) -> None:
    """What is held, in words; 867 is for supplements and 868 for indexes.

    Unless 859 gives the years of all runs, they are read from the text of 866.
    """
    record = field.record
    coded = serial_holdings.from_859(record.all("859")) if record.identity.is_dnb else []
    is_coded = bool(coded) and all(run.has_years for run in coded)
    _add(items.textual(field, out, with_runs=not is_coded), out)


@holdings_rule_for_all(
    "853 854 855 863 864 865",
    "abcdefijklz",
    ignores={
        "ghmnopqstuvwy": "Alternative numbering, the pattern of publication and codes.",
        "x": "Not meant for the public.",
    },
    example="853 20$81$av.$bno.$i(year)\n863 40$81.1$a1-20$i1950-1969",
)
def captioned_holdings(fields: Fields, out: Builder) -> None:
    """Each 863 to 865 in words, with the captions of its 853 to 855. The years of an 863 are a run."""
    captions = {(field.tag[2], serial_holdings.link_number(field)): field for field in fields if field.tag < "860"}
    for field in fields:
        if field.tag > "860":
            text, run = serial_holdings.captioned(
                field, captions.get((field.tag[2], serial_holdings.link_number(field)))
            )
            _add(items.statement(text, field.tag, out), out)
            _add(items.held([run] if run and field.tag == "863" else [], out), out)
            _add(items.notes(field.all("z"), out), out)


@holdings_rule(
    "876 877 878",
    "hlpz3",
    ignores={"abcdejrtx": "Internal numbers, cost, acquisition and status, which are for staff."},
    example="876 __$a17$p31234000012345$hLesesaal",
)
def piece(field: Field, out: Builder) -> None:
    """The barcode of a piece, and public notes on it."""
    _add((items.barcode_of(barcode, out) for barcode in field.all("p")), out)
    out.text("rdau:P60470", whole_text(field, "hlz") if field.has_any("hlz") else None)


@holdings_rule(
    " ".join(tag for tag in _NOTES if tag not in ("561", "583")),
    _NOTE_SUBFIELDS + "u3",
    ignores=_NOTE_IGNORES,
    example="562 __$aMit Widmung der Verfasserin",
)
def note(field: Field, out: Builder) -> None:
    """Notes on the copy, each saying what it is about."""
    out.note(whole_text(field, _NOTE_SUBFIELDS), _NOTES[field.tag], out.addresses("rdfs:seeAlso", field.all("u")))


@holdings_rule(
    "561 583", _NOTE_SUBFIELDS + "u3", ignores=_NOTE_IGNORES, example="561 1_$aAus dem Besitz des Gartenvereins"
)
def history(field: Field, out: Builder) -> None:
    """Former owners, and what was done to the copy, unless the first indicator makes that private."""
    note(field, out)


@holdings_rule("933", "a", dnb_only=True, example="933 __$aCC0")
def licence(field: Field, out: Builder) -> None:
    """The licence of the record."""
    for name in field.all("a"):
        if iri := licences.from_name(name):
            out.link("dcterms:license", iri, out.record)
        else:
            out.text("dc:rights", name, out.record)
