"""Where an 852 says that a copy stands. German systems have the shelf mark in `$c`, which MARC has for the shelf."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning.identity import DNB, ZDB
from marc2rdf.mapping.meaning.serial_holdings import link_number
from marc2rdf.mapping.text import join

_ISIL = re.compile(r"[A-Z]{1,4}-[0-9A-Za-z:/-]{1,11}")


class Location(NamedTuple):
    notes: list[str]
    library: str | None = None
    sublocation: str | None = None
    shelving: str | None = None
    shelf_mark: str | None = None


def is_isil(code: str | None) -> bool:
    return bool(_ISIL.fullmatch(code or ""))


def of(field: Field) -> Location:
    agency, library = field.record.identity.agency, field.get("a")
    from_dnb = agency in (DNB, ZDB)
    if from_dnb and library and not is_isil(library) and (field.get("z") or "").endswith(":"):
        # ZDB names in this way where the original or the master of a microform is.
        return Location([join([field.get("z"), join(field.all("3abc"), ", ")], " ")])
    notes = field.all("3z") + [f"copy {number}" for number in field.all("t")]
    shelving = join(field.all("c"), ", ")
    # ZDB has a loan code in `$m`.
    shelf_mark = join(field.all("khijlm"), " ") if field.all("hijl") else ""
    if not shelf_mark and (agency.startswith("DE-") or (library or "").startswith("DE-")):
        shelving, shelf_mark = "", shelving
    return Location(notes, library, join(field.all("be"), ", "), shelving, shelf_mark)


def copies(fields: Iterable[Field]) -> list[list[Field]]:
    """The 852s of a title, each with the 866s to 868s that belong to it, and then those that belong to none."""
    fields = list(fields)
    groups: list[list[Field]] = []
    places = [field for field in fields if field.tag == "852"]
    # Where fields are sorted by tag, following an 852 says nothing.
    is_sorted = len(places) > 1 and fields[: len(places)] == places
    for field in places:
        if groups and _continues(field, groups[-1]):
            groups[-1].append(field)
        else:
            groups.append([field])
    group_of = {field: group for group in groups for field in group}
    by_key = {key: group for group in reversed(groups) for field in group for key in _keys(field)}
    loose: list[Field] = []
    latest = groups[0] if len(groups) == 1 else loose
    for field in fields:
        if field.tag != "852":
            next((by_key[key] for key in _keys(field) if key in by_key), latest).append(field)
        elif not is_sorted:
            latest = group_of[field]
    return [*groups, loose]


def _continues(field: Field, group: list[Field]) -> bool:
    """ZDB spreads one copy over several fields: `$8`, the shelf marks, and the library by itself."""
    parts = [*group, field]
    is_spread = all(each.indicator2 in "012" or not each.all("bchj") for each in parts)
    repeats = any(sum(bool(each.get(code)) for each in parts) > 1 for code in "a8")
    main_marks = sum(each.indicator2 == "1" for each in parts)
    return field.record.identity.agency in (DNB, ZDB) and is_spread and not repeats and main_marks < 2


def _keys(field: Field) -> list[tuple[str, ...]]:
    keys = [("8", link_number(field)), tuple(field.all("bchi"))]
    return [key for key in keys if key and key[-1]]
