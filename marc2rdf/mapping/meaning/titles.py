"""What each part of a title field is: a title proper, a parallel title, other title information or responsibility."""

import re
from functools import cache
from typing import Literal, NamedTuple

from marc2rdf.mapping.field import Field
from marc2rdf.vocabulary import table

Role = Literal["other", "parallel", "parallel other", "further", "responsibility"]

#: DNB's stand-in for the number of a subseries that has none.
NO_NUMBER = "[...]"
#: An equals sign after a lone letter, or before no word, is part of a formula.
_EQUALS = r"(?<! \w)(?<!^\w) = (?=\W*\w[^=]*?[^\W\d]{3}|\W*[^\x00-\u024f])"
_NAME = r"(?:[A-ZÄÖÜ][\w.'-]* ){1,3}[A-ZÄÖÜ][\w'-]+"
_RESPONSIBILITY = (
    r"(?i)\A\[?(?:(?-i:von|by|par)|hrsg|hg|herausgeg\w*|herausgeber\w*|bearb\w*|autor(?:in|en)?|verfasser\w*|verf"
    r"|edited|editors?|redaktion)\b"
    r"|\((?:hrsg|hg|eds?)\.\)"
    r"|\A[^.:;]{0,60}\b(?:(?-i:[a-zäöü])\w+(?:en|t) von|\w+(?:ed|en) by) (?-i:[A-ZÄÖÜ])"
    rf"|\A(?:[^.:;]{{0,60}}\b(?:illustration|bild|fotos|text|vorwort|nachwort|musik)\w* )?(?:von|by) (?-i:{_NAME})"
    r"|\A[^.:;]{0,40}\b(?:text|konzept|musik|illustration|sprecher|regie|erzähler|übersetz|autor)[\w*]*: "
)
#: German capitalises its nouns, so that a subtitle can look like a name.
_KIND_OF_TEXT = (
    r"(?i)(?:romane?|krimis?|thriller|ungen|geschichten|gedichte|novellen|märchen|studien|texte|werke|stücke|dramen"
    r"|lieder|briefe|schriften|ausgabe|bände|stories|novels|poems|plays|essays|works)\b"
)
_BY_INDICATOR = {
    "0": "portion",
    "1": "parallel",
    "2": "distinctive",
    "4": "cover",
    "5": "added title page",
    "6": "caption",
    "7": "running",
    "8": "spine",
}
_START_OF_DATES = r"(?:\b(?:bis|ab|von|seit|Bd|Band|Nr|H|Heft|Jg|N\. ?F|[Vv]ol(?:ume)?|Ausgabe|Teil)\b\.? ?)*[\[<]?\d"
#: "Bis" after a number is part of a range, which may be the last one.
_IN_THE_PAST = (
    r"(?i)\b(?:früher|anfangs|ehemals|former|earlier|previous)"
    r"|\A\D*\b(?:bis|until)\b"
)


def remainder(text: str, mark: str = "") -> list[tuple[Role, str]]:
    """The parts of 245 `$b`. `mark` is the ISBD punctuation before it, which DNB puts at its start instead."""
    if text.startswith("/ "):
        return [("responsibility", text[2:])]
    if (text[0] in ":;=" and text[1:2] == " ") or (text[0] == "=" and text[1:2].isalpha()):
        mark, text = text[0], text[1:].lstrip()
    first, *others = re.split(_EQUALS, text) if " = " in text else [text]
    if mark == "=":
        return [part for each in (first, *others) for part in _parallel(each)]
    parts: list[tuple[Role, str]] = [("other", first)]
    if mark == ";" and first[:1].isupper():
        parts = [("further", each) for each in first.split(" ; ")]
    for each in others:
        # A title starts with a capital.
        parts += [("parallel other", each)] if each[0].islower() and " : " not in each else _parallel(each)
    return parts


def _parallel(text: str) -> list[tuple[Role, str]]:
    title, _, other = text.partition(" : ")
    return [("parallel", title), ("parallel other", other)]


def remainder_of(field: Field, text: str) -> list[tuple[Role, str]]:
    """The parts of this `$b` of a 245. A serial's title names no further works, whatever its punctuation."""
    parts = remainder(text, _mark_before_remainder(field))
    if parts[0][0] == "further" and field.record.leader[7] == "s":
        return remainder(text.removeprefix("; "))
    return parts


def _mark_before_remainder(field: Field) -> str:
    """The last character before `$b`, as it is written."""
    before = ""
    for code, text in field.as_written().subfields:
        if code == "b":
            break
        before = text
    return before[-1:]


def of_compilation(text: str, field: Field) -> list[tuple[Role, str]]:
    """249 `$b`. DNB puts responsibility there too, and no slash before it if there is nothing else."""
    other, slash, responsibility = text.partition(" / ")
    if slash:
        return [*remainder(other), ("responsibility", responsibility)]
    if re.search(_RESPONSIBILITY, text) or _names_who_made_it(text, field):
        return [("responsibility", text.removeprefix("/ "))]
    return remainder(text)


def _names_who_made_it(text: str, field: Field) -> bool:
    title = field.record.get("245")
    if title and "c" in title:
        return False
    names = (each.get("b" if "b" in each else "a") or "" for each in field.record.all("100 110 700 710"))
    return any(len(name) > 2 and name.partition(",")[0] in text for name in names) or bool(
        re.match(rf"{_NAME}(?: ?;|,| [ua]nd {_NAME}|\Z)", text) and not re.search(_KIND_OF_TEXT, text)
    )


class Variant(NamedTuple):
    #: What kind of title it is, in our words and in the cataloguer's.
    kinds: list[str]
    dates: str
    #: Whether the text is other title information, and so no title.
    is_subtitle: bool
    #: Whether the resource has it as a parallel title now.
    is_parallel: bool


def variant(field: Field) -> Variant:
    """Of a 242, 246 or 247. ZDB says in 247 `$f` what it is, before the issues that have it."""
    wordings, dates = field.all("i"), "; ".join(field.all("f"))
    if dates and (_kind_in(dates) or not any(map(str.isdigit, dates))):
        start = re.search(_START_OF_DATES, dates)
        wording, dates = (dates[: start.start()].strip(), dates[start.start() :]) if start else (dates, "")
        wordings.append(wording)
    kind = next(filter(None, map(_kind_in, wordings)), None)
    if field.tag == "242":
        ours = "translated"
    elif field.tag == "247":
        ours = "former" if kind in (None, "proper", "former") else "variant" if kind == "variant" else f"former {kind}"
    else:
        ours = (kind if kind not in ("proper", "variant") else None) or _BY_INDICATOR.get(field.indicator2, "")
    former = ""
    if field.tag == "246" and ours != "former" and any(re.search(_IN_THE_PAST, each) for each in field.all("if")):
        former = "former" if kind == "proper" else f"former {ours or 'variant'}"
    kinds = [each for each in (ours, former, *wordings) if each]
    return Variant(kinds, dates, kind == "subtitle", "parallel" in kinds and not former)


def _kind_in(wording: str) -> str | None:
    lower = wording.lower()
    return next((kind for kind, words in _kinds() if any(word in lower for word in words)), None)


@cache
def _kinds() -> list[tuple[str, list[str]]]:
    return [(row["kind"], row["words"].split("|")) for row in table("title-kinds")]
