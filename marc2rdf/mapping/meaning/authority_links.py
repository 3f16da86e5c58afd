"""What a `$0` or `$1` points to, as the URI that its owner publishes. The GND's links are read in `headings`."""

import re
from functools import cache
from typing import Literal, NamedTuple

from marc2rdf.caching import Memo
from marc2rdf.mapping.iris import safe_iri

_LC = "http://id.loc.gov/authorities/"
#: By the letters that an LC number starts with. The others, such as n and no, are names.
_LC_FILES = {
    "sh": "subjects",
    "sj": "childrensSubjects",
    "gf": "genreForms",
    "dg": "demographicTerms",
    "mp": "performanceMediums",
}
_LC_NUMBER = r"(s[hj]|gf|dg|mp|n[bors]?) *([0-9]{2}|[0-9]{4}) ?(?:-([0-9]{1,6})|([0-9]{6}))"
_WEB = r"https?://(?:www\.)?"
_PAGE = r"(?:\.html?|\.rdf|\.json|/)?(?:#.*)?"
_PERSON_ID = (
    rf"(?i)(?:\((orcid|isni)\)\s*(?:https?://\S*/)?|{_WEB}(orcid|isni)\.org/(?:isni/)?)"
    r"((?:[0-9]{4}[- ]?){3}[0-9]{3}[0-9X])"
)

#: An entity is the thing itself, and a record is about it. An ORCID or ISNI is the person, but never its node.
Sort = Literal["entity", "record", "person id"]

_KNOWN: tuple[tuple[str, str, Sort], ...] = (
    (r"(?:\(OCoLC\) ?fst|\(fast\) ?(?:fst)?|fst)0*([0-9]+)", "http://id.worldcat.org/fast/{}", "record"),
    (
        rf"{_WEB}(?:(?:id|experimental)\.worldcat|fast\.oclc)\.org/fast/(?:fst)?0*([0-9]+){_PAGE}",
        "http://id.worldcat.org/fast/{}",
        "record",
    ),
    (r"\(DNLM\) ?([DQ][0-9]{6,9}(?:Q[0-9]{6})?)", "http://id.nlm.nih.gov/mesh/{}", "record"),
    (r"\(CStmoGRI\) ?aat(?:gf)?([0-9]{9})", "http://vocab.getty.edu/aat/{}", "record"),
    (rf"{_WEB}id\.loc\.gov/rwo/agents/([a-z]+[0-9]+){_PAGE}", "http://id.loc.gov/rwo/agents/{}", "entity"),
    (
        rf"(?:\((?:wikidata|WKP)\) ?|{_WEB}wikidata\.org/(?:entity|wiki)/)(Q[0-9]+){_PAGE}",
        "http://www.wikidata.org/entity/{}",
        "entity",
    ),
    (rf"(?:\(viaf\) ?|{_WEB}viaf\.org/(?:[a-z]{{2}}/)?viaf/)([0-9]+){_PAGE}", "http://viaf.org/viaf/{}", "entity"),
    (
        rf"({_WEB}(?:id\.oclc\.org/worldcat/entity|sws\.geonames\.org|dbpedia\.org/resource)/[^/\s<>]+/?"
        rf"|{_WEB}vocab\.getty\.edu/(?:ulan/[0-9]+-agent|tgn/[0-9]+-place))",
        "{}",
        "entity",
    ),
)


class Link(NamedTuple):
    iri: str
    sort: Sort
    #: Whether the field has a number, and not an address.
    is_number: bool

    @property
    def names_an_agent(self) -> bool:
        return self.sort == "person id" or "/rwo/agents/" in self.iri or "/ulan/" in self.iri

    @property
    def is_a_name(self) -> bool:
        """Files of names have agents and places, but no heading with a subdivision."""
        return self.names_an_agent or any(each in self.iri for each in ("/authorities/names/", "geonames.org", "/tgn/"))


def is_subject_heading(iri: str) -> bool:
    return iri.startswith((f"{_LC}subjects/", f"{_LC}childrensSubjects/"))


def _link(subfield: tuple[str, str]) -> Link | None:
    """None for a number that has no URI, and for an address that is unsound."""
    code, text = subfield
    text = text.removeprefix("(uri)").lstrip()
    if text.startswith("(DE-"):  # of the German agencies, only the GND has URIs
        return None
    is_number = text[:4].lower() != "http"
    if (match := re.fullmatch(_PERSON_ID, text)) and (match[1] or code == "0"):
        digits = re.sub("[- ]", "", match[3]).upper()
        orcid = "https://orcid.org/" + "-".join(digits[at : at + 4] for at in range(0, 16, 4))
        is_orcid = (match[1] or match[2]).lower() == "orcid"
        return Link(orcid if is_orcid else f"https://isni.org/isni/{digits}", "person id", is_number)
    if match := _lc_link().fullmatch(text):
        letters, year, serial = match[1].lower(), match[2], match[3] or match[4]
        return Link(f"{_LC}{_LC_FILES.get(letters, 'names')}/{letters}{year}{serial.zfill(6)}", "record", is_number)
    for pattern, template, sort in _known():
        if (match := pattern.fullmatch(text)) and (iri := safe_iri(template.format(match[1]))):
            return Link(iri, sort, is_number)
    if (code == "1" or not is_number) and (iri := safe_iri(text)):
        return Link(iri, "entity" if code == "1" else "record", False)
    return None


#: By the code and text of a subfield.
LINKS = Memo(_link)


@cache
def _lc_link() -> re.Pattern[str]:
    before = rf"\(DLC\) *|\(lccn\) *|{_WEB}(?:lccn\.loc\.gov|id\.loc\.gov/authorities(?:/[a-z]+)?)/"
    return re.compile(rf"(?:{before}){_LC_NUMBER}{_PAGE}", re.IGNORECASE)


@cache
def _known() -> list[tuple[re.Pattern[str], str, Sort]]:
    return [(re.compile(pattern, re.IGNORECASE), template, sort) for pattern, template, sort in _KNOWN]
