"""Keywords that only repeat who made a title, or which series it is in."""

from marc2rdf.mapping.field import Field
from marc2rdf.mapping.record_view import RecordView
from marc2rdf.vocabulary import table

TAGS = "100 700 260 264 490"
HEADINGS = "600 610 650 651 689"
#: Non-fiction may well be about these: artists, photographers, honourees, those depicted and those interviewed.
_MAY_BE_TOPICS = frozenset({"art", "pht", "hnr", "dpc", "ive"})
#: Not even a catalogue or a biography is about its editor or translator.
_NEVER_TOPICS = frozenset({"edt", "trl"})
#: A series with a shorter name is often called after its subject, as "Film" and "Technische Mechanik" are.
_WORDS_OF_A_BRAND = 3


def in_record(record: RecordView) -> set[str]:
    """The names of its people, publishers and series, as `letters`."""
    return {name for each in record.all(TAGS) for name in _spellings(each)}


def is_no_topic(name: str, record: RecordView, is_fiction: bool) -> bool:
    """For one of these names. An artist is the topic of a catalogue, and a museum that of its guide."""
    if is_in(name, record, HEADINGS):
        return False
    people = [each for each in record.all("100 700") if name in _spellings(each)]
    roles = {code for person in people for code in person.all("4")}
    # A novel has its author in the title to sell it, but its hero because it is about them.
    if not (people and is_fiction) and (roles & _MAY_BE_TOPICS or is_in(name, record, "245")):
        return False
    if people or any(name in _spellings(each) for each in record.all("260 264")):
        return bool(roles and roles <= _NEVER_TOPICS) or not _may_portray_its_maker(record)
    series = (text for each in record.all("490") for text in each.all("a") if letters(text) == name)
    return is_fiction or any(len(text.split()) >= _WORDS_OF_A_BRAND for text in series)


def is_in(name: str, record: RecordView, tags: str) -> bool:
    """Whether a title or heading with one of these tags has these letters."""
    return any(
        name in letters(" ".join(each.all("abp"))) or name in _of_person(each.get("a") or "")
        for each in record.all(tags)
    )


def letters(name: str) -> str:
    """Without case, blanks, punctuation and what follows a company's name."""
    name = name.lower()
    return name if name.isalnum() else "".join(filter(str.isalnum, name.partition(" gmbh")[0]))


def _spellings(field: Field) -> list[str]:
    if field.tag in ("260", "264"):
        return [*map(letters, field.all("b"))]
    if field.tag == "490":
        return [*map(letters, field.all("a"))]
    return [] if field.get("t") else _of_person(field.get("a") or "")


def _of_person(name: str) -> list[str]:
    surname, _, forename = name.partition(", ")
    surname, forename = letters(surname), letters(forename)
    return [surname + forename, forename + surname, surname]


def _may_portray_its_maker(record: RecordView) -> bool:
    """Not if a heading says whom it portrays."""
    if "600" in record:
        return False
    forms = " ".join(term for each in record.all("655") for term in each.all("a")).lower()
    return any(row["word"] in forms for row in table("self-portraits"))
