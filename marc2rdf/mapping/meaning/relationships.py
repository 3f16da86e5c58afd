"""How a resource is related to another: by the tag, the indicator and the designators of `vocab/relationships.tsv`."""

import re
from functools import cache
from typing import NamedTuple

from marc2rdf.caching import Memo
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning.citations import names_the_same
from marc2rdf.vocabulary import table


class Designator(NamedTuple):
    #: The broad relationship with its direction, such as "earlier" or "part of".
    kind: str
    #: The exact one, if it has a published name.
    term: str = ""


class Relationship(NamedTuple):
    """All that holds, each with the most exact last."""

    kinds: tuple[str, ...]
    terms: tuple[str, ...]


_BY_TAG = {
    "760": Designator("part of", "rdau:P60192"),
    "762": Designator("has part", "rdau:P60316"),
    "765": Designator("version of", "rdau:P60244"),
    "767": Designator("has version", "rdau:P60280"),
    "770": Designator("supplement"),
    "772": Designator("supplement to"),
    "773": Designator("part of"),
    "774": Designator("has part"),
    "775": Designator("has version"),
    "776": Designator("format of"),
    "777": Designator("issued with"),
    "780": Designator("earlier"),
    "785": Designator("later"),
    "786": Designator("source"),
    "787": Designator("related"),
}
_BY_INDICATOR = {
    (tag, str(indicator)): Designator(_BY_TAG[tag].kind, f"rdau:{name}")
    for tag, names in (
        ("780", "P60576 P60276 P60480 P60479 P60505 P60574 P60575 P60277"),
        ("785", "P60306 P60199 P60104 P60103 P60247 P60248 P60503 P60504 P60306"),
    )
    for indicator, name in enumerate(names.split())
}
#: These mean "continues" and "continued by", but DNB and ZDB write them whatever the relationship is.
_DEFAULT_INDICATORS = (("780", "0"), ("785", "0"))
LINKING_TAGS = " ".join(_BY_TAG)
#: These say no more than their kind.
_SEQUENCE = ("rdau:P60261", "rdau:P60278")
_BROAD_TERMS = ("", *_SEQUENCE, "rdau:P60281", "rdau:P60259")
#: What a tag says is false beside a designator of one of these kinds.
_CONTRADICTIONS = {
    "earlier": ("later", "merged with"),
    "later": ("earlier", "merged with"),
    "issued with": ("bound with",),
    "part of": ("has part",),
    "has part": ("part of",),
    "supplement": ("supplement to", "has part", "part of"),
    "supplement to": ("supplement", "has part", "part of"),
    "version of": ("has version",),
    "has version": ("version of", "format of", "source", "earlier"),
    "format of": ("has format", "has version", "version of"),
}
#: A serial that takes its old title again has it as both, as in ZDB's "Vorg. u. Forts.".
_OPPOSITES = {"earlier": "later", "later": "earlier"}
#: A reproduction is another format in 776, and elsewhere another edition.
_IN_776 = {"reproduction": "has format", "reproduction of": "format of", "other form": "format of"}
_ELSEWHERE = {"reproduction": "has version", "reproduction of": "version of", "other form": "related"}
#: Older records have these in 775, but to Dublin Core a version differs in content.
_SAME_CONTENT = ("other form", "has format", "format of")

#: RDA's "(work)" and the like, ZDB's "unter dem Titel", and the words with which ZDB limits a relationship in time.
_NOT_DESIGNATING = (
    r"\(.*?\)|\bu\. ?d\. ?t\b|^(?:is|has|ist|hat) "
    r"|\b(?:ab|bis|seit|teils|anfangs|früher|später|zeitweise|bd|jg|nr|h|until|since|vol|no)\b"
)
_ABBREVIATIONS = {
    "ausgabe": "ausg",
    "aufgegangen": "aufgeg",
    "hervorgegangen": "hervorgeg",
    "beilage": "beil",
    "teilweise": "teilw",
}


def of(field: Field, otherwise: str = "related") -> Relationship:
    """What the field's resource is to the record's. `otherwise` is the kind for a field that is no linking entry."""
    key = field.tag, field.indicator2, otherwise, tuple(field.all("i4"))
    if key[:2] == ("785", "7") and not _worded(key[3], "later") and _is_partner_in_merger(field):
        return Relationship(("merged with",), ())
    if key[:2] in _DEFAULT_INDICATORS and _is_another_edition(field, key[3]):
        return _RELATIONSHIPS[field.tag, " ", otherwise, key[3]]
    return _RELATIONSHIPS[key]


def _relationship(tag: str, indicator: str, otherwise: str, wordings: tuple[str, ...]) -> Relationship:
    coded = _BY_INDICATOR.get((tag, indicator)) or _BY_TAG.get(tag) or Designator(otherwise)
    worded = _worded(wordings, coded.kind)
    kinds, terms = [coded.kind], [coded.term]
    if worded:
        kind = (_IN_776 if tag == "776" else _ELSEWHERE).get(worded.kind, worded.kind)
        if tag == "775" and worded.kind in _SAME_CONTENT:
            kind, kinds = _IN_776.get(worded.kind, worded.kind), []
        elif kind in _CONTRADICTIONS.get(coded.kind, ()):
            kinds, terms = ["version of"] if tag == "775" else [], []
        elif kind == coded.kind and (tag, indicator) in _DEFAULT_INDICATORS and worded.term not in _BROAD_TERMS:
            terms = []
        if kind != "related":
            kinds.append(kind)
        terms.append(worded.term)
    if (opposite := _OPPOSITES.get(coded.kind)) and (also := _worded(wordings, opposite)) and also.kind == opposite:
        kinds.insert(0, opposite)
    return Relationship(tuple(dict.fromkeys(kinds)), tuple(term for term in terms if term not in _BROAD_TERMS))


_RELATIONSHIPS: Memo[tuple[str, str, str, tuple[str, ...]], Relationship] = Memo(lambda key: _relationship(*key))


def _worded(wordings: tuple[str, ...], kind: str) -> Designator | None:
    for wording in wordings:
        if whole := _designator(wording):
            return whole
        # Of ZDB's "Dt. Ausg. u. Vorg.", the part counts that the tag was chosen for.
        for part in re.split(r" (?:u\.|und|and) ", wording):
            if (found := _designator(part)) and found.kind == kind:
                return found
    return None


_WORDED: Memo[tuple[tuple[str, ...], str], Designator | None] = Memo(lambda key: _worded(*key))


def _is_another_edition(field: Field, wordings: tuple[str, ...]) -> bool:
    """A book that is only "preceded by" or "succeeded by" another does not continue it."""
    worded = _WORDED[wordings, _BY_TAG[field.tag].kind]
    return bool(worded and worded.term in _SEQUENCE and field.record.leader[7] == "m")


def _is_partner_in_merger(field: Field) -> bool:
    """In "merged with A to form B", each title has a 785 with the indicator 7, and only the last is a successor."""
    merger = [each for each in field.record.all("785") if each.indicator2 == "7"]
    return any(names_the_same(field, each) for each in merger[:-1])


def _designator(wording: str) -> Designator | None:
    if "://" in wording:
        name = re.split("[/#]", wording.rstrip("/"))[-1]
        return _by_key().get(f"rdau:{name}") or _by_key().get(_key(re.sub("^(?:is|has)(?=[A-Z])", "", name)))
    # ZDB's "39=Index von" speaks of one volume.
    return None if "=" in wording else _by_key().get(_key(wording))


def _key(wording: str) -> str:
    """The letters of the words that designate."""
    words = re.findall(r"[^\W\d_]+", re.sub(_NOT_DESIGNATING, " ", wording.lower()))
    key = "".join(words)
    for word, short in _ABBREVIATIONS.items():
        key = key.replace(word, short)
    return key


@cache
def _by_key() -> dict[str, Designator]:
    found: dict[str, Designator] = {}
    for row in table("relationships"):
        keys = [row["term"], *map(_key, (row["en"], row["de"], *row["also"].split("|")))]
        found |= dict.fromkeys(filter(None, keys), Designator(row["kind"], row["term"]))
    return found
