"""The runs in which a serial appeared, by 363."""

import re
from typing import NamedTuple

from marc2rdf.mapping.field import Field
from marc2rdf.mapping.record_view import RecordView

#: In 362, as in "Nachgewiesen 4.1962 -" and "Nr. 12 [?]-".
_UNSURE_START = re.compile(r"(?i)\[?nachgewiesen|[^;?]*\[\?\] ?-")
_UNSURE_END = "[?]"


class Issue(NamedTuple):
    """The first or last issue of a run."""

    is_last: bool
    #: The link number that the two ends of a run share.
    run: str
    number: str
    date: str
    other_number: str
    other_date: str
    #: Whether the run that it starts has not ended.
    goes_on: bool

    def __str__(self) -> str:
        return f"{self.number} ({self.date})" if self.number and self.date else self.number or self.date


class Run(NamedTuple):
    first: Issue | None
    last: Issue | None

    def __str__(self) -> str:
        if self.first and self.first.goes_on and not self.last:
            return f"{self.first} -"
        return " - ".join(map(str, filter(None, self)))


def issue(field: Field) -> Issue:
    parts = (text.zfill(2) if (text := field.get(code)) and text.isdigit() else text for code in "ijklv")
    return Issue(
        field.indicator1 == "1",
        (field.get("8") or "").partition(".")[0],
        ", ".join(field.all("uabcdef")),
        "-".join(filter(None, parts)),
        ", ".join(field.all("gh")),
        field.get("m") or "",
        field.indicator1 == "0" and field.indicator2 == "1",
    )


def of(issues: list[Issue]) -> list[Run]:
    runs: list[Run] = []
    unended: dict[str, int] = {}
    for each in issues:
        if not each.is_last:
            unended[each.run] = len(runs)
            runs.append(Run(each, None))
        elif (position := unended.pop(each.run, None)) is not None:
            runs[position] = Run(runs[position].first, each)
        else:
            runs.append(Run(None, each))
    return runs


def only_known_ends(record: RecordView) -> tuple[bool, bool]:
    """Whether the first issue, and the last, are only the earliest and latest that the cataloguer knew of."""
    statement = next((each for each in record.all("362") if each.indicator1 == "0"), None)
    text = (statement and statement.get("a")) or ""
    return bool(_UNSURE_START.match(text)), text.endswith(_UNSURE_END)
