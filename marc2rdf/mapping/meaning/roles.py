"""What an agent or place has to do with a resource."""

import re
from typing import Literal

from marc2rdf.caching import Memo
from marc2rdf.mapping.field import Field, Warn
from marc2rdf.mapping.record_view import RecordView
from marc2rdf.vocabulary import RELATORS, Concept

_GENDERED = re.compile(r"(?:[/*:_]-?in|In|\(in\)|in)\b")
_CREATING = frozenset({"aut", "cre"})
_SUPPLYING = frozenset({"pbl", "prt", "dst", "mfr"})
_BY_TERM: Memo[str, Concept | None] = Memo(
    lambda term: RELATORS.find(term) or RELATORS.find(_GENDERED.sub("", term, count=1))
)


def relators(field: Field, warn: Warn) -> tuple[list[str], list[str]]:
    """The relator codes of a field, and its role terms that no code stands for."""
    known = RELATORS.by_code
    term_code = "j" if field.tag[1:] == "11" else "e"
    codes, from_terms, unknown = [], [], []
    for code, value in field.subfields:
        if code == "4":
            if concept := known.get(value) or known.get(value.lower().rstrip(".")) or RELATORS.find(value):
                codes.append(concept.code)
            else:
                unknown.append(value)
                if "://" not in value:
                    warn("unknown code", f"relator {value!r} in {field.tag} $4")
        elif code == term_code:
            if concept := _BY_TERM[value]:
                from_terms.append(concept.code)
            else:
                unknown.append(value)
    codes = [*dict.fromkeys(codes or from_terms)]
    if "cre" in codes and field.tag == "700" and _predates_rda_at_dnb(field.record):
        codes = ["ctb" if code == "cre" else code for code in codes]
    return codes, unknown


def _predates_rda_at_dnb(record: RecordView) -> bool:
    """Until 2013 DNB wrote cre for anyone without a stated role."""
    source = record.get("040")
    return record.identity.is_dnb and not (source and "rda" in source.all("e"))


def responsibility(tag: str, codes: list[str]) -> Literal["creator", "contributor"] | None:
    if tag[0] == "1" or not _CREATING.isdisjoint(codes):
        return "creator"
    return None if codes and _SUPPLYING.issuperset(codes) else "contributor"
