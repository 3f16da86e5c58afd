"""Which keywords say what a title is, or help to sell it, and so are not what it is about."""

from collections.abc import Callable, Iterator
from typing import Literal, TypeVar

from marc2rdf.caching import Memo
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.record_view import RecordView
from marc2rdf.vocabulary import table

Kind = Literal["topic", "form", "trade"]
Value = TypeVar("Value")

#: DNB's subject categories for fiction and for children's books.
_CATEGORIES_OF_FICTION = frozenset("BK")
_FORMS_OF_FICTION = ("fiktionale", "erzähl", "belletristi", "lyrik", "dramatik", "fiction", "novels", "poetry")
#: In 008/33: fiction, drama, novels, short stories and poetry.
_LITERARY_FORMS = frozenset("1dfjp")
#: As in "Roman Empire" and "Western Front".
_ALSO_ADJECTIVES = ("roman", "western", "novel")
_WORDS = {row["word"]: row["kind"] for row in table("keyword-kinds")}
#: Their last letters rule most words out.
_ENDING = slice(-5, None)
_ENDINGS = frozenset(word.split()[-1][_ENDING] for word in _WORDS)


def of(keyword: str, field: Field) -> Kind:
    """A word of `vocab/keyword-kinds.tsv` raises the question, and the rest of the record answers it."""
    words = keyword.lower().split()
    for word in words:
        if word[_ENDING] in _ENDINGS:
            return _of_words(words, field)
    return "topic"


def _of_words(words: list[str], field: Field) -> Kind:
    keyword = " ".join(words)
    nouns = words[1:] if len(words) > 1 and words[0] in _ALSO_ADJECTIVES else words
    kinds = {_WORDS.get(keyword), *map(_KINDS.__getitem__, nouns)}
    return "topic" if kinds == {None} else _by_record(keyword, kinds, field.record)


def _by_record(keyword: str, kinds: set[str | None], record: RecordView) -> Kind:
    if "publisher" in kinds and _letters(keyword) in _from_each(record, "260 264", _publisher):
        return "trade"
    if _is_fiction(record):
        if "trade" in kinds or ("publisher" in kinds and not keyword.isalpha()):
            return "trade"
        return "form" if "form" in kinds or "genre" in kinds else "topic"
    if keyword in record.from_each("655", _term):
        return "form"
    is_form = "form" in kinds and not any(_KINDS[term] == "form" for term in _from_each(record, "650 689", _subject))
    return "form" if is_form else "topic"


def _kind(word: str) -> str | None:
    """Of the word, or of the end of a compound, with or without a hyphen."""
    if word[_ENDING] not in _ENDINGS:
        return None
    spellings = (word, word.rpartition("-")[2], *(f"*{word[start:]}" for start in range(len(word))))
    return next(filter(None, map(_WORDS.get, spellings)), None)


_KINDS = Memo(_kind)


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
