"""What an agent or place has to do with a resource."""

import re
from functools import cache
from typing import NamedTuple

from marc2rdf.caching import Memo
from marc2rdf.mapping.field import Field, Subfield, Warn
from marc2rdf.mapping.record_view import RecordView
from marc2rdf.vocabulary import RELATORS, table

_GENDERED = r"(?:[/*:_]-?in(?:nen)?|In(?:nen)?|\(in\)|in(?:nen)?)\b"
#: "composer (expression)" and "[Hrsg.]"
_QUALIFIERS = r"(?<=\S) *[(<][^()<>]*[)>]?|[\[\]()?]"
_SHARED = r"(?i)\A(?:co-?|joint |mit-?)"
_ROLE_AFTER_NAME = r"(.*?) *<?\[([^\[\]]+)\]>?"
_BETWEEN_TERMS = r" *(?:[,;&+]|/(?!-?(?:in|r)\b)| (?:and|und|u\.) ) *"
#: These codes stand where the cataloguer found none for the term.
_VAGUE = frozenset({"oth", "ctb"})


class Responsibility(NamedTuple):
    is_creator: bool = False
    is_contributor: bool = False
    is_author: bool = False


def relators(field: Field, warn: Warn) -> tuple[list[str], list[str]]:
    """The relator codes of a field, and its role terms that say more than those do."""
    known = RELATORS.by_code
    term_code = "j" if field.tag[1:] == "11" else "e"
    codes, terms, kept = [], [], []
    for code, value in field.subfields:
        if code == "4":
            if concept := known.get(value) or known.get(value.lower().rstrip(".")) or RELATORS.find(value):
                codes.append(concept.code)
            if not concept or "rdaregistry" in value:
                kept.append(value)
            if not concept and "://" not in value:
                warn("unknown code", f"relator {value!r} in {field.tag} $4")
        elif code == term_code:
            terms.append(value)
            if not _TERMS[value][1]:
                kept.append(value)
    is_vague = not _VAGUE.isdisjoint(codes)
    if is_vague:
        kept += [term for term in terms if term not in kept and _TERMS[term][0][0] not in codes]
    if is_vague or len(terms) > len(codes):
        codes += [code for term in terms for code in _TERMS[term][0]]
    if "cre" in codes and field.tag == "700" and _predates_rda_at_dnb(field.record):
        codes = ["ctb" if code == "cre" else code for code in codes]
    return [*dict.fromkeys(codes)], kept


def with_role_apart(field: Field) -> Field:
    """Under RAK a role follows the name in square brackets: "Muster, Max [Hrsg.]". Here it becomes a `$e`."""
    if "]" not in field.data or field.tag[1:] != "00":
        return field
    subfields: list[Subfield] = []
    for code, text in field.subfields:
        match = re.fullmatch(_ROLE_AFTER_NAME, text) if code in "ac" else None
        subfields += [(code, match[1]), ("e", match[2])] if match and _TERMS[match[2]][0] else [(code, text)]
    return field.with_subfields(subfields)


def in_relationship_information(field: Field) -> list[str]:
    """Some libraries give an agent's role in `$i`."""
    return [code for text in field.all("i") for code in _TERMS[text.rstrip(": ")][0]]


def _codes_of(term: str) -> tuple[list[str], bool]:
    """The codes that a term stands for, and whether it says nothing else."""
    if code := _code_of(term):
        # "Associated name" also stands for roles that MARC has no code for, such as the deceased of a funeral sermon.
        return [code], code != "asn" or term.lower().startswith("associated")
    bare = re.sub(_QUALIFIERS, "", term)
    names = [bare] if _code_of(bare) else re.split(_BETWEEN_TERMS, bare)
    codes = (_code_of(name) or _code_of(re.sub(_SHARED, "", name)) for name in names)
    return [*filter(None, codes)], False


def _code_of(name: str) -> str | None:
    # "Gefeierte/r" and "Herausgeber*in"
    concept = RELATORS.find(name) or RELATORS.find(re.sub(_GENDERED, "", name.replace("/r", "r"), count=1))
    return concept.code if concept else None


_TERMS = Memo(_codes_of)


def _predates_rda_at_dnb(record: RecordView) -> bool:
    """Until 2013 DNB wrote cre for anyone without a stated role."""
    source = record.get("040")
    return record.identity.is_dnb and not (source and "rda" in source.all("e"))


def responsibility(field: Field, codes: list[str], terms: list[str]) -> Responsibility:
    """By the column `share` of the table of relators. Only where no role is known does the tag decide."""
    of_expression = bool(terms) and all("(expression)" in term.lower() for term in terms)
    return _RESPONSIBILITIES[field.tag[0] == "1", bool(field.get("5")), bool(terms), of_expression, *codes]


def _responsibility(key: tuple[bool | str, ...]) -> Responsibility:
    is_main, of_one_copy, is_qualified, of_expression, *codes = key
    if not codes:
        if is_main:
            return Responsibility(is_creator=True, is_author=not is_qualified)
        return Responsibility(is_contributor=not of_one_copy)
    shares = {_shares()[str(code)] for code in codes if code != "oth" or len(codes) == 1}
    if "author" in shares:
        has_other_share = is_qualified or codes not in (["aut"], ["cre"])
        return Responsibility(True, has_other_share and not is_main, True)
    if ("creator" in shares and not of_expression) or ("maker" in shares and is_main):
        return Responsibility(is_creator=True, is_contributor=not is_main)
    return Responsibility(is_contributor=bool(shares - ({"none", "copy"} if of_one_copy else {"none"})))


_RESPONSIBILITIES = Memo(_responsibility)


@cache
def _shares() -> dict[str, str]:
    return {row["code"]: row["share"] for row in table("relators")}
