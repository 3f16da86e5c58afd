"""Holdings inside a title"""

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import locations, serial_holdings
from marc2rdf.mapping.rule import Fields, rule, rule_for_all
from marc2rdf.mapping.rules.holdings import items
from marc2rdf.mapping.text import join


def _item(said: list[items.Said], out: Builder) -> None:
    if said:
        out.node("bf:hasItem", "item", [], "bf:Item", links=[("bf:itemOf", out.resource), *said])


@rule_for_all(
    "852 866 867 868",
    items.LOCATION_SUBFIELDS + "9",
    ignores=items.LOCATION_IGNORES,
    example="852 __$aDE-1$hSt 230\n866 30$a1.1950 - 20.1969",
)
def copies(fields: Fields, out: Builder) -> None:
    """With `--include holdings`, each 852 is an item, read as in a holdings record.

    An 866 to 868 belongs to the 852 with the same `$8` or location, else to the one that it follows. Where that cannot
    be told, it is an item without a library.
    """
    said = dict(zip(fields, fields.each(_statements), strict=True))
    for copy in locations.copies(said):
        _item([statement for field in copy for statement in said[field]], out)


def _statements(field: Field, out: Builder) -> list[items.Said]:
    return list(items.location(field, out) if field.tag == "852" else items.textual(field, out))


@rule(
    "924",
    "abghiklmnopqrstuvwxz",
    ignores={
        "cdej": "The region and the codes for interlibrary loan.",
        "y": "A moving wall, which `$z` puts in words.",
    },
    example="924 0_$a1920000011$bDE-1$gSt 230$m1$q1950$r20$v1969$z1.1950 - 20.1969",
)
def library_holding(field: Field, out: Builder) -> None:
    """With `--include holdings`, an item as German union catalogues give it, with shelf marks, addresses and runs.

    Elsewhere 924 is a local field, so one without an ISIL in `$b` is left out, with a warning.
    """
    if not locations.is_isil(field.get("b")):
        out.warn("924 without an ISIL", "it is not read as a holding")
        return
    said = [("bf:heldBy", out.institution(field["b"]))]
    said += [("dc:identifier", out.value(number)) for number in field.all("a")]
    for shelf_mark in field.all("gi") or [""]:
        said += items.shelved(join(field.all("h"), ", "), shelf_mark, out)
    said += out.addresses("schema:url", field.all("k"))
    said += items.notes(field.all("l"), out)
    said += items.statement(join(field.all("z"), "; "), field.tag, out)
    said += items.held(serial_holdings.from_924(field), out)
    _item(said, out)
