"""Forms that stand where subjects do."""

from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning.headings import Heading

_FILES_OF_FORMS = frozenset({"gnd-content", "gnd-carrier", "gnd-music", "lcgft", "marcgt"})
_OF_SERIALS = frozenset({"Zeitschrift", "Zeitung", "Monografische Reihe", "Schriftenreihe"})
#: Suppliers of records put these into a 650 without a thesaurus.
_OF_SUPPLIERS = frozenset({"Electronic books", "Electronic journals"})
#: The GND has one term for these as a form and as a topic.
_OF_BOOKS = {"Hochschulschrift", "Aufsatzsammlung", "Ausstellungskatalog", "Konferenzschrift", "Festschrift"}
#: Older records have it as a topic without a 655. A book about such collections would have it first in a chain.
_HARDLY_A_TOPIC = "Aufsatzsammlung"
_FORMS = _OF_SERIALS | _OF_SUPPLIERS | _OF_BOOKS


def is_own_form(field: Field, heading: Heading) -> bool:
    """A thesis with the heading "Hochschulschrift" is not about theses. The rest of the record says what it is."""
    if heading.kind != "topic":
        return False
    if field.get("2") in _FILES_OF_FORMS:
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
