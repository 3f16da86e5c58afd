"""What MARC does not allow twice in a bibliographic record."""

from functools import cache

from marc2rdf.record import SUBFIELD, Notice, RawField
from marc2rdf.vocabulary import table

#: A record has one date and one set of codes. Of these fields only the first is read.
_ONLY_THE_FIRST = ("001", "003", "005", "008")


@cache
def _unrepeatable() -> tuple[frozenset[str], dict[str, str]]:
    rows = table("marc-fields")
    return frozenset(row["tag"] for row in rows if row["once"]), {row["tag"]: row["subfields once"] for row in rows}


def may_repeat(tag: str, code: str) -> bool:
    return code not in _unrepeatable()[1].get(tag, "")


def without_repeats(
    fields: list[RawField], first: dict[str, str], last: dict[str, str], notices: list[Notice]
) -> list[RawField]:
    """Warns of each repeated field. A second title statement becomes a variant title, so that there is one label."""
    if not (tags := [tag for tag in _unrepeatable()[0].intersection(first) if first[tag] is not last[tag]]):
        return fields
    repeats = [raw for raw in fields if raw[0] in tags and raw[1] != first[raw[0]]]
    for tag, _ in repeats:
        fate = "; only the first is read" if tag in _ONLY_THE_FIRST else ""
        notices.append((f"repeated field {tag}", f"{tag} may stand only once{fate}"))
    return [
        ("246", f"3 {data[2:]}") if tag == "245" and data != first[tag] and f"{SUBFIELD}6" not in data else (tag, data)
        for tag, data in fields
        if tag not in _ONLY_THE_FIRST or data == first[tag]
    ]
