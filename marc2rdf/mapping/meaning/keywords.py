"""What the text of a 653 is. DNB passes on the book trade's data there, each kind behind a prefix in brackets."""

import re
from fnmatch import fnmatchcase
from typing import NamedTuple

from marc2rdf.caching import Memo
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import classes
from marc2rdf.vocabulary import table

_PREFIXED = re.compile(r"\(((?:[^()]|\([^()]*\))+)\)(.+)")
#: Culturegraph puts the prefix last: "Book ; Produktform".
_PREFIX_AT_END = r"(.+) ; ((?:Produktform|VLB-|BISAC |BIC )[^;]*)"
_DDC_OF_REPOSITORIES = "info:eu-repo/classification/ddc/"
#: "10: Verstehen" has lost its prefix, but "1968: Revolte" is a keyword.
_CAPTIONED_NUMBER = re.compile(r"(?!(?:1[0-9]|20)[0-9]{2}:)[0-9]{2,6}: \D*\w")
_OUTSIDE_BRACKETS = r"(?![^(<]*[)>])"
_BETWEEN_KEYWORDS = re.compile(rf"(?:;(?<!&amp;)(?<!&quot;)(?<!&lt;)(?<!&gt;)|\|| [·•] ){_OUTSIDE_BRACKETS}")
_COMMA = rf",(?![0-9]){_OUTSIDE_BRACKETS}"
#: Signs that commas are those of a sentence or of a name with dates.
_NO_LIST = (
    r"[.!?]$|--|, *(?:[0-9]{3,4}\??-|(?:was|wer|wie|wo|dass|der|die|das|und|oder|aber|and|or|but|the|which|that|who) )"
    r"| (?:von|van|de|zu),"
)


class Keyword(NamedTuple):
    #: As in `vocab/keyword-prefixes.tsv`.
    kind: str
    prefix: str | None
    text: str


def in_record(text: str, field: Field) -> Keyword:
    """Of several subject categories, repositories give only the first one its prefix."""
    if len(text) < 4 and text.isdigit():
        others = (read(each) for other in field.record.all("653") for each in other.all("a"))
        if first := next((each for each in others if "sachgruppen" in (each.prefix or "").lower()), None):
            return first._replace(text=text)
    return read(text)


def read(text: str) -> Keyword:
    if " ; " in text and (match := re.fullmatch(_PREFIX_AT_END, text)):
        text = f"({match[2]}){match[1]}"
    elif text.startswith(_DDC_OF_REPOSITORIES):
        return Keyword("ddc", "ddc", text.removeprefix(_DDC_OF_REPOSITORIES))
    if text[0] != "(" or not (match := _PREFIXED.fullmatch(text)):
        return _without_prefix(text)
    prefix, rest = match[1].strip(), match[2]
    kind = _KINDS[prefix]
    if not kind and _is_part_of_phrase(prefix, rest):
        return Keyword("keyword", None, text)
    rest = rest.lstrip()
    return Keyword(kind or ("class" if classes.captioned(rest)[0] else "note"), prefix, rest)


def _without_prefix(text: str) -> Keyword:
    if text[0].isdigit() and _CAPTIONED_NUMBER.match(text):
        return Keyword("class", None, text)
    # "MED Medizin" and "VER Technik der Verkehrsmittel", but not "DDR Geschichte" or "DDR DDR-Zeit"
    if text[3:4] == " " and (code := text[:3]).isupper() and code.isalpha() and f" {code.title()}" in text:
        return Keyword("class", None, f"{code}:{text[3:]}")
    return Keyword("keyword", None, text)


def _is_part_of_phrase(prefix: str, rest: str) -> bool:
    """As in "(IOT)-Messwerkzeuge", "(1989)Wende", "(Post-)Moderne", "(un)sichtbar" and "(Digitale) Bildung"."""
    if rest[0] == "-" or prefix.endswith("-") or not any(map(str.isalpha, prefix)):
        return True
    return not classes.captioned(rest.lstrip())[0] and (rest[0] == " " or (len(prefix) < 6 and prefix.isalpha()))


def _kind(prefix: str) -> str | None:
    """By the first row that matches."""
    rows = table("keyword-prefixes")
    return next((row["kind"] for row in rows if _matches(prefix.lower(), row["prefix"].lower())), None)


def _matches(prefix: str, pattern: str) -> bool:
    # Most patterns are ruled out before they would have to be compiled.
    return pattern.strip("*?").partition("*")[0].partition("?")[0] in prefix and fnmatchcase(prefix, pattern)


_KINDS = Memo(_kind)


def listed(text: str, may_have_commas: bool) -> list[str]:
    """Each keyword of a list. Three words with commas may also be one phrase, so there the whole is kept too."""
    if text.isalnum():  # as most are
        return [text]
    if len(parts := _BETWEEN_KEYWORDS.split(text)) > 1:
        return [part for part in map(str.strip, parts) if part]
    if may_have_commas or text.count(",") < 2:
        return [text]
    parts = [part for part in map(str.strip, re.split(_COMMA, text)) if part]
    if len(parts) < 3 or re.search(_NO_LIST, text) or any(part.count(" ") > 4 for part in parts):
        return [text]
    return parts if len(parts) > 3 else [text, *parts]
