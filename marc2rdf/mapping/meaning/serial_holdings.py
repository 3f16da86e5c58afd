"""Which volumes and years of a serial a library has."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from marc2rdf.mapping.field import Field
from marc2rdf.mapping.text import join

_YEARS = re.compile(r"(?<![0-9])(1[5-9][0-9]{2}|20[0-9]{2})(?:/([0-9]{4}|[0-9]{2}))?(?![0-9])")
#: Not the years that are held: lists of gaps in ZDB, issues as in `12.1908,1-5`, volumes as in `no.1500` and
#: `1500.1950`, and the year of printing in `1920(1922)`.
_GAPS = re.compile(r"\[[NL]=[^\]]*\]?")
_ISSUES = re.compile(r",(?![^ ]*\.[0-9]{4})[^ ]+")
_VOLUMES = re.compile(
    r"(?i)\b(?:nos?|nr|vols?|v|bd|heft)\.? ?[0-9]+(?![0-9./])(?:-[0-9]+(?![0-9.]))?|[0-9]{4}\.(?=[0-9]{4})"
)
_PRINTED = re.compile(rf"({_YEARS.pattern}) ?[(\[][^)\]]*[)\]]")
_GERMAN_STYLE = re.compile(r"[0-9]\.[0-9]{4}| -(?: |\Z)|;")
_BETWEEN_RUNS = {
    True: re.compile(r";|, | u\. |(?<=[0-9/]{3}[0-9])\. (?=[0-9]{4})"),
    False: re.compile(r",(?![^()]*\))"),
}


class Issue(NamedTuple):
    number: str = ""
    #: The year as it is written, such as `1855/57`, then the month and day.
    date: str = ""


class Run(NamedTuple):
    """Consecutive issues. A run without a last issue is a single volume, unless it is still open."""

    first: Issue
    last: Issue | None = None
    is_open: bool = False

    @property
    def first_year(self) -> str | None:
        return min(_years(self.first.date), default=None)

    @property
    def last_year(self) -> str | None:
        return None if self.is_open else max(_years((self.last or self.first).date), default=None)

    @property
    def has_years(self) -> bool:
        """Whether both ends can be told. Otherwise a missing last year would read as "still received"."""
        return bool(self.first_year and (self.is_open or self.last_year))


def _years(text: str) -> list[str]:
    years = []
    for year, until in _YEARS.findall(text):
        years.append(year)
        if until and (later := year[: 4 - len(until)] + until) > year:
            years.append(later)
        elif len(until) == 2 and year[2] == "9":  # 1999/00 ends in the next century, but 1950/03 is a month
            years.append(f"{int(year[:2]) + 1}{until}")
    return years


def _issue(numbers: Iterable[str | None], date: Iterable[str | None]) -> Issue:
    parts = (text.zfill(2) if text and text.isdigit() else text for text in date)
    return Issue(join(numbers, ", "), "-".join(filter(None, parts)))


def link_number(field: Field) -> str:
    return re.split(r"[.\\]", field.get("8") or "")[0]


def from_859(fields: Iterable[Field]) -> list[Run]:
    """A field with the first indicator 1 ends the run that has the same number in `$8`."""
    runs: list[Run] = []
    started: dict[str, int] = {}
    for field in fields:
        issue = _issue(field.all("uabcdef"), map(field.get, "ijkl"))
        if field.indicator1 == "1" and (at := started.pop(link_number(field), None)) is not None:
            runs[at] = Run(runs[at].first, issue)
        elif field.indicator1 == "1":
            runs.append(Run(Issue(), issue))
        else:
            started[link_number(field)] = len(runs)
            runs.append(Run(issue, is_open=field.indicator2 == "1"))
    return [run for run in runs if any(run.first) or any(run.last or ())]


def from_924(field: Field) -> list[Run]:
    """`$m` to `$q` start a run, `$r` to `$v` end it, `$x` leaves it open, and `$w` stands between two.

    Without years there, they are taken from the words in `$z`.
    """
    groups: list[dict[str, str]] = [{}]
    for code, text in field.subfields:
        # `$w` is often missing, so a start after an end begins a run too.
        if code == "w" or (code in "mnopq" and not groups[-1].keys().isdisjoint(code + "rstuvx")):
            groups.append({})
        if code in "mnopqrstuvx":
            groups[-1][code] = text
    runs = []
    for group in filter(None, groups):
        first, last = (_issue(map(group.get, codes[:2]), map(group.get, codes[2:])) for codes in ("mnqpo", "rsvut"))
        runs.append(Run(first, last if any(last) else None, "x" in group and not any(last)))
    return runs if any(run.has_years for run in runs) else [*runs, *from_text(join(field.all("z"), "; "))]


def from_text(statement: str) -> Iterator[Run]:
    """The runs with years in a statement such as `1.1970 - 20.1990; 25.1995 -` or `v.1-6 (1979-1984)`."""
    if statement.startswith("*") or statement.count("(") != statement.count(")"):
        return  # a note, or a line of one
    german = bool(_GERMAN_STYLE.search(statement))
    for part in _BETWEEN_RUNS[german].split(_GAPS.sub("", statement)):
        is_open = part.rstrip(" )]>.").endswith("-")
        dated = _PRINTED.sub(r"\1", _VOLUMES.sub("", _ISSUES.sub("", part) if german else part))
        if (years := _years(dated)) and not part.lstrip().startswith("-"):
            yield Run(Issue(date=min(years)), None if is_open else Issue(date=max(years)), is_open)


def captioned(field: Field, captions: Field | None) -> tuple[str, Run | None]:
    """An 863 as text, such as `v.29:no.2 (2005)`, with the captions of its 853; and its run."""
    numbers, date = [], []
    for code, text in field.subfields:
        caption = (captions and captions.get(code)) or ""
        if code in "ijkl" or (code in "abcdef" and caption.startswith(("(year", "(month", "(season", "(day"))):
            date.append(text)
        elif code in "abcdef":
            numbers.append(text if caption[:1] == "(" else caption + text)
    dated = join(date, ":")
    label = f"{join(numbers, ':')} ({dated})" if numbers and date else join(numbers, ":") or dated
    return label, next(from_text(date[0]), None) if date else None
