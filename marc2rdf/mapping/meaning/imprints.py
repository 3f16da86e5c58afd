"""Who brought a resource out, where and when, by 260 and 264."""

import re
from functools import cache
from typing import Literal, NamedTuple

from marc2rdf.mapping.field import Field, Subfield
from marc2rdf.mapping.meaning import dates
from marc2rdf.mapping.record_view import RecordView
from marc2rdf.vocabulary import table

Function = Literal["production", "publication", "distribution", "manufacture", "copyright"]

_FUNCTIONS: dict[str, Function] = {"0": "production", "2": "distribution", "3": "manufacture", "4": "copyright"}
_UNKNOWN = re.compile(
    r"(?i)\[?(?:s\. ?[ln]\.?|o\. ?O\.?|(?-i:o\. ?V|[Nn]\. ?p)\.|sine (?:loco|nomine)|ohne (?:Ort|Verlag)"
    r"|[\w ]+ (?:nicht ermittelbar|not identified|non identifié)"
    r"|(?:(?:place|publisher|Ort|Verlag) )?(?:unknown|unbekannt))\]?(?: @)?"
)
_PAST = ("first", "past")
#: A year, in a span that is not open, as "2005-", "2005-<2010>" and "ab 2005" are.
_CLOSED_TIME = r"(?i)(?!.*\b(?:ab|seit|from|since)\b|.*- ?(?:<[^>]*>|\W*)\W*\Z).*\b(?:1[5-9]|20)[0-9]{2}\b"
_ENDS_OF_UNKNOWN = ("]", ".", "@", "ermittelbar", "identified", "loco", "nomine", ".l", ".n", " l", " n")
_COPYRIGHT_YEAR = re.compile(r"(?i)\W*(?:(?:c|p|cop|copyright|phonogram)\W*)*([0-9]{4})\W*")


class Imprint(NamedTuple):
    function: Function
    is_current: bool
    date: str
    #: The time or the part that the statement is limited to.
    limit: str | None


def read(field: Field) -> Imprint:
    function = _FUNCTIONS.get(field.indicator2, "publication") if field.tag == "264" else "publication"
    return Imprint(function, field.indicator1 == "3", field.get("c") or "", field.get("3"))


def standing(imprints: list[Imprint]) -> list[int]:
    """The positions of the current publication, else of those whose time is not over, else of every one."""
    published = [position for position, each in enumerate(imprints) if each.function == "publication"]
    return (
        [position for position in published if imprints[position].is_current]
        or [position for position in published if not _is_over(imprints[position])]
        or published
    )


def sequence(field: Field) -> Literal["earlier", "intervening", "current"]:
    """Of a statement with the first indicator 2 or 3. ZDB gives 2 to any earlier one, even to the first."""
    if field.indicator1 == "3":
        return "current"
    if _time(field.get("3") or field.get("c") or "") == "first":
        return "earlier"
    alike = [each for each in field.record.from_each(field.tag, _marks) if each[0] == field.indicator2]
    has_current = any(indicator == "3" for _, indicator, _ in alike)
    has_earliest = any(indicator == " " and (is_limited or has_current) for _, indicator, is_limited in alike)
    return "intervening" if has_earliest else "earlier"


def _marks(field: Field) -> tuple[str, str, bool]:
    return field.indicator2, field.indicator1, "3" in field


def _is_over(imprint: Imprint) -> bool:
    if imprint.limit:
        return _time(imprint.limit) in _PAST or bool(re.match(_CLOSED_TIME, imprint.limit))
    return _times().get(imprint.date) in _PAST


def _time(wording: str) -> str | None:
    return _times().get(wording.lower().rstrip(".:"))


@cache
def _times() -> dict[str, str]:
    return {wording: row["time"] for row in table("imprint-times") for wording in row["wordings"].split("|")}


def coded_years(fixed_data: str, record: RecordView) -> dates.Years:
    """What 008 says, checked against the first statement of publication or production."""
    coded = dates.CODED_YEARS[fixed_data[6:15]]
    if not coded.issued:
        return coded
    imprint = record.narrowed("264", "c") or record.narrowed("260", "c")
    if imprint and imprint.indicator2 not in " 01":
        imprint = next((each for each in record.all("260 264") if each.indicator2 in " 01"), None)
    date = (imprint and imprint.get("c")) or ""
    if fixed_data[6] == "|" and coded.issued not in date and (year := dates.year_in(date)):
        return coded._replace(issued=year)  # nobody coded the dates, and a system filled one in
    issued = dates.year_beside_imprint(coded.issued, date)
    return coded if issued == coded.issued else coded._replace(issued=issued)


def years(imprints: list[Imprint], fixed_data: str) -> dates.Years | None:
    """The first year and the end of a closed run, where 008 has no dates in our calendar."""
    code = fixed_data[6:15]
    if (coded := dates.CODED_YEARS[code]).issued and coded.issued < "2200":
        return None
    dated = [each for each in imprints if each.function in ("publication", "production")]
    dated = [each for each in dated if each.date or each.function == "publication"]
    if not dated:
        return None
    current = [each for each in dated if each.is_current and each.function == "publication"]
    # An earlier publisher's dates are closed too, and so is a range of guesses.
    is_last = current or len(dated) == 1 or code[:1] == "d"
    has_ended = is_last and not coded.ended and code[:1] not in ("c", "u", "q")
    return dates.Years(
        min(filter(None, (dates.year_in(each.date) for each in dated)), default=None),
        dates.last_year((current or dated)[-1].date) if has_ended else None,
    )


def is_only_a_copyright_year(text: str) -> bool:
    """As "© 2018" is, but not "© März 2018" or "©2017, 2018"."""
    match = _COPYRIGHT_YEAR.fullmatch(text)
    return bool(match and match[1] == dates.year_in(text))


def parts(field: Field) -> list[Subfield]:
    """Places, names and dates. One pair of square brackets may span several, and each gets a pair of its own."""
    closed, inside = [], False
    for code, text in field.subfields:
        if code in "abc3":
            if code == "c" and text in _times():  # as older ZDB records have it
                code = "3"
            if inside or "[" in text:
                text = text.removesuffix(" @")  # PICA's sorting mark, after a placeholder that has no words to sort by
                text = f"[{text}" if inside else text
                inside = text.count("[") > text.count("]")
            closed.append((code, f"{text}]" if inside else text))
    return closed


def known_places_and_names(field: Field) -> list[Subfield]:
    """Without "[s.l.]", "[s.n.]", "[various places]" and the like, and without half a pair of brackets."""
    known = []
    for code, text in field.subfields:
        if code in "ab" and not (text.endswith(_ENDS_OF_UNKNOWN) and _names_none(text)):
            if ("[" in text) != ("]" in text):
                text = text.replace("[", "").replace("]", "").strip() or text
            known.append((code, text))
    return known


def _names_none(text: str) -> bool:
    return bool(_UNKNOWN.fullmatch(text)) or text.lower().strip("[].") in _placeholders()


@cache
def _placeholders() -> frozenset[str]:
    return frozenset(row["wording"] for row in table("imprint-placeholders"))
