"""Which keywords say what a title is, or help to sell it, and so are not what it is about."""

from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Literal, TypeVar

from marc2rdf.caching import Memo
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.record_view import RecordView
from marc2rdf.vocabulary import table

Kind = Literal["topic", "form", "trade", "audience"]
Value = TypeVar("Value")

#: DNB's subject categories for fiction and for children's books.
_CATEGORIES_OF_FICTION = frozenset("BK")
_FORMS_OF_FICTION = ("fiktionale", "erzähl", "belletristi", "lyrik", "dramatik", "fiction", "novels", "poetry")
#: In 008/33: fiction, drama, novels, short stories and poetry.
_LITERARY_FORMS = frozenset("1dfjp")
_ARTISTS = ("art", "pht")
_TITLE_AND_HEADINGS = "245 600 610 650 651 689"
#: As in "Roman Empire" and "Western Front".
_ALSO_ADJECTIVES = ("roman", "western", "novel")
_KEYWORDS = {row["word"]: row["kind"] for row in table("keyword-kinds")}
#: These also count as one word of several.
_WORDS = {row["word"]: row["kind"] for row in table("keyword-kinds") if not row["stands"]}
#: Their last letters rule most words out.
_ENDING = slice(-5, None)
_ENDINGS = frozenset(word.rstrip(" #").rpartition(" ")[2][_ENDING] for word in _KEYWORDS)
_SHORT_ENDINGS = tuple(ending[1:] for ending in _ENDINGS if ending[0] == "*")


def of(keyword: str, field: Field) -> Kind:
    """A word of `vocab/keyword-kinds.tsv` or a name raises the question, and the rest of the record answers it."""
    keyword, record = keyword.lower(), field.record
    if keyword.endswith(_ends_of_names(record)) and _is_own_name(keyword, record):
        return "trade"
    words = keyword.split()
    return _of_words(words, record) if any(map(_may_be_listed, words)) else "topic"


def _may_be_listed(word: str) -> bool:
    return word[_ENDING] in _ENDINGS or word.endswith(_SHORT_ENDINGS)


def without_mixed_list(listed: list[str], text: str, field: Field) -> list[str]:
    """The whole of "Prosa, Lyrik, Leben" is no phrase to keep beside its parts, as some of them are no topics."""
    parts = [each for each in listed if each != text]
    return parts if any(of(part, field) != "topic" for part in parts) else listed


def _of_words(words: list[str], record: RecordView) -> Kind:
    keyword = " ".join(words)
    whole = _KEYWORDS.get(" ".join(["#" if word.strip("+.").isdigit() else word for word in words]))
    if whole == "audience":
        return "audience"
    if whole == "topic":
        return "topic"
    if whole == "label":
        return "topic" if _is_named(keyword, record) else "trade"
    nouns = words[1:] if len(words) > 1 and words[0] in _ALSO_ADJECTIVES else words
    kinds = {whole, *map(_KINDS.__getitem__, nouns)}
    return "topic" if kinds <= {None, "topic"} else _by_record(keyword, kinds, record)


def _by_record(keyword: str, kinds: set[str | None], record: RecordView) -> Kind:
    if "publisher" in kinds and _letters(keyword) in _from_each(record, "260 264", _publisher):
        return "trade"
    if _is_fiction(record):
        if "trade" in kinds or ("publisher" in kinds and not keyword.isalpha()):
            return "trade"
        if "form" in kinds or "genre" in kinds:
            return "trade" if _is_search_phrase(keyword) else "form"
        return "trade" if "medium" in kinds else "topic"
    if keyword in record.from_each("655", _term):
        return "form"
    subjects = _from_each(record, "650 689", _subject)
    is_form = "form" in kinds and not any(term == keyword or _KINDS[term] == "form" for term in subjects)
    return "form" if is_form else "topic"


def _is_search_phrase(keyword: str) -> bool:
    """A phrase like "Kinderbuch ab 2 Jahre" has the word for a form in it, but is not the name of one."""
    return keyword.count(" ") > 3 or any(map(str.isdigit, keyword))


def _kind(word: str) -> str | None:
    """Of the word, or of the end of a compound, with or without a hyphen."""
    if not _may_be_listed(word):
        return None
    spellings = (word, word.rpartition("-")[2], *(f"*{word[start:]}" for start in range(len(word))))
    return next(filter(None, map(_WORDS.get, spellings)), None)


_KINDS = Memo(_kind)


@lru_cache(maxsize=1)
def _ends_of_names(record: RecordView) -> tuple[str, ...]:
    """Worked out once for all the keywords of a record, nearly all of which they rule out."""
    return tuple([name[-3:] for name in _own_names(record)])


def _own_names(record: RecordView) -> list[str]:
    """The first publisher's, and the main author's in both orders."""
    names = []
    if (imprint := record.narrowed("264", "b") or record.narrowed("260", "b")) and (name := imprint.get("b")):
        names.append(name.lower().strip("[]").partition(" gmbh")[0])
    if (author := record.narrowed("100", "a")) and (name := author.get("a")):
        surname, _, forename = name.lower().partition(", ")
        names += [name.lower(), f"{forename} {surname}"]
    return names


def _is_own_name(keyword: str, record: RecordView) -> bool:
    """And not the topic, as an artist is of a catalogue, a museum of its guide, or an author of an autobiography."""
    if _letters(keyword) not in map(_letters, _own_names(record)) or _is_named(keyword, record):
        return False
    if author := record.get("100"):
        name = _term(author)
        is_theirs = sorted(_letters(name)) == sorted(_letters(keyword))
        if is_theirs and (author.get("4") in _ARTISTS or name in _from_each(record, "600 689", _term)):
            return False
    return not any(row["word"] in form for form in record.from_each("655", _term) for row in table("self-portraits"))


def _is_named(keyword: str, record: RecordView) -> bool:
    """By the title or a subject heading."""
    letters = _letters(keyword)
    return any(letters in _letters(" ".join(each.all("abp")).lower()) for each in record.all(_TITLE_AND_HEADINGS))


def _is_fiction(record: RecordView) -> bool:
    return (
        any(_from_each(record, "082 083 084", _has_category_of_fiction))
        or any(term.startswith(_FORMS_OF_FICTION) for term in record.from_each("655", _term))
        or (record.leader[6:8] == "am" and record.control("008")[33:34] in _LITERARY_FORMS)
    )


def _has_category_of_fiction(field: Field) -> bool:
    return "sdnb" in (field.get("2") or "") and not _CATEGORIES_OF_FICTION.isdisjoint(field.all("a"))


def _from_each(record: RecordView, tags: str, read: Callable[[Field], Value]) -> Iterator[Value]:
    return (value for tag in tags.split() for value in record.from_each(tag, read))


def _term(field: Field) -> str:
    return (field.get("a") or "").lower()


def _subject(field: Field) -> str:
    return "" if field.get("A") == "f" else _term(field)


def _publisher(field: Field) -> str:
    return _letters((field.get("b") or "").lower())


def _letters(name: str) -> str:
    return "".join(filter(str.isalnum, name.partition(" gmbh")[0]))
