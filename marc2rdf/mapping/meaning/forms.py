"""Forms that stand where subjects do."""

import re
from functools import cache

from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning.headings import Heading
from marc2rdf.mapping.record_view import RecordView
from marc2rdf.vocabulary import table

_FILES_OF_FORMS = frozenset({"gnd-content", "gnd-carrier", "gnd-music", "lcgft", "marcgt"})
_OF_SERIALS = frozenset({"Zeitschrift", "Zeitung", "Monografische Reihe", "Schriftenreihe"})
#: Suppliers of records put these into a 650 without a thesaurus.
_OF_SUPPLIERS = frozenset({"Electronic books", "Electronic journals"})
#: The GND has one term for these as a form and as a topic.
_OF_BOOKS = {"Hochschulschrift", "Aufsatzsammlung", "Ausstellungskatalog", "Konferenzschrift", "Festschrift"}
#: Older records have it as a topic without a 655. A book about such collections would have it first in a chain.
_HARDLY_A_TOPIC = "Aufsatzsammlung"
_FORMS = _OF_SERIALS | _OF_SUPPLIERS | _OF_BOOKS
#: The second indicators of LCSH, its headings for children, and RVM.
_LIKE_LCSH, _FRENCH = "016", "6"
#: In 008/33: fiction, drama, novels, short stories and poetry.
_LITERARY_FORMS = frozenset("1dfjp")
#: In 008/22.
_CHILDREN = frozenset("abcj")


def is_own_form(field: Field, heading: Heading) -> bool:
    """A thesis with the heading "Hochschulschrift" is not about theses. The rest of the record says what it is."""
    if heading.kind != "topic":
        return False
    if field.get("2") in _FILES_OF_FORMS:
        return True
    if field.tag == "650" and (field.indicator2 in _LIKE_LCSH or field.get("2") == "fast") and _is_form_in_lcsh(field):
        return True
    if (term := heading.label) not in _FORMS:
        return False
    if term in _OF_SUPPLIERS:
        return field.indicator2 == "4"
    record = field.record
    if term == _HARDLY_A_TOPIC and term not in record.from_each("689", _start_of_chain):
        return True
    named = [*record.all("655"), *(each for each in record.all("689") if each.get("A") == "f")]
    return (term in _OF_SERIALS and record.leader[7] == "s") or any(each.get("a") == term for each in named)


def _start_of_chain(member: Field) -> str | None:
    return member.get("a") if member.indicator2 == "0" else None


def is_coded_as_literature(record: RecordView) -> bool:
    return record.leader[6:8] == "am" and record.control("008")[33:34] in _LITERARY_FORMS


def _is_form_in_lcsh(field: Field) -> bool:
    """A score of an opera has "Operas", and a study of it "Operas -- History and criticism"."""
    if field.all("v")[-1:] in (["Specimens"], ["Specimens."]):
        return True
    if field.get("x") or not (evidence := _evidence_needed(field)):
        return False
    if evidence == "music":
        return field.record.leader[6] in "cdj"
    # A novel about poetry has "Poetry -- Fiction", of which FAST keeps only the first word.
    if field.get("v") or field.get("2") == "fast":
        return False
    if evidence == "literature":
        return is_coded_as_literature(field.record)
    return evidence == "none" or field.record.control("008")[22:23] in _CHILDREN


def _evidence_needed(field: Field) -> str | None:
    """By the noun of "Short stories, American", "String quintets (Violins (2), viola)" or "Quatuors à cordes"."""
    words = re.split("[,(.]", (field.get("a") or "").lower())[0].split()
    phrases = (words[:count] if field.indicator2 == _FRENCH else words[-count:] for count in (4, 3, 2, 1))
    return next(filter(None, (_form_headings().get(" ".join(phrase)) for phrase in phrases)), None)


@cache
def _form_headings() -> dict[str, str]:
    return {wording: row["evidence"] for row in table("form-headings") for wording in row["wordings"].split("|")}
