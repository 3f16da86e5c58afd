"""Forms that stand where subjects do."""

from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning.headings import Heading

_OF_SERIALS = frozenset({"Zeitschrift", "Zeitung", "Monografische Reihe", "Schriftenreihe"})
#: The GND has one term for these as a form and as a topic.
_FORMS = _OF_SERIALS | {"Hochschulschrift", "Aufsatzsammlung", "Ausstellungskatalog", "Konferenzschrift", "Festschrift"}


def is_own_form(field: Field, heading: Heading) -> bool:
    """A thesis with the heading "Hochschulschrift" is not about theses. 655 and the leader say what the resource is."""
    if (term := heading.label) not in _FORMS or heading.kind != "topic":
        return False
    record = field.record
    return (term in _OF_SERIALS and record.leader[7] == "s") or any(each.get("a") == term for each in record.all("655"))
