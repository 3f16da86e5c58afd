"""Which keywords say what a title is, or help to sell it, and so are not what it is about."""

import re
from functools import cached_property, lru_cache
from typing import Literal

from marc2rdf.caching import Memo
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import forms, own_names
from marc2rdf.mapping.record_view import RecordView
from marc2rdf.vocabulary import table

Kind = Literal["topic", "form", "trade", "audience"]

#: DNB's subject categories for fiction and for children's books.
_CATEGORIES_OF_FICTION = frozenset("BK")
_FORMS_OF_FICTION = ("fiktionale", "erzähl", "belletristi", "lyrik", "dramatik", "fiction", "novels", "poetry")
#: As in "Roman Empire" and "Western Front".
_ALSO_ADJECTIVES = ("roman", "western", "novel")
#: Written for a shop's search engine: another author as "max-muster", a year for "new in 2018", a stray letter.
_SEARCH_BAIT = re.compile(r"[a-zäöüß]+(?:-[a-zäöüß]+)+|20[12][0-9]|[A-Za-z]")
#: Not the whole word, as a name may be run together: "MusterComics".
_END_OF_NAME = slice(-6, None)
_KEYWORDS = {row["word"]: row["kind"] for row in table("keyword-kinds")}
#: These also count as one word of several.
_WORDS = {row["word"]: row["kind"] for row in table("keyword-kinds") if not row["stands"]}
#: Their last letters rule most words out.
_ENDING = slice(-5, None)
_ENDINGS = frozenset(word.rstrip(" #").rpartition(" ")[2][_ENDING] for word in _KEYWORDS)
_SHORT_ENDINGS = tuple(ending[1:] for ending in _ENDINGS if ending[0] == "*")


class _Evidence:
    """What a record shows, worked out once for all its keywords."""

    def __init__(self, record: RecordView) -> None:
        self.record = record
        self.rough_text = record.rough_text(f"020 655 {own_names.TAGS}")

    @cached_property
    def own_names(self) -> set[str]:
        return own_names.in_record(self.record)

    @cached_property
    def forms(self) -> tuple[str, ...]:
        return self.record.from_each("655", _term)

    @cached_property
    def is_fiction(self) -> bool:
        return (
            any(self.record.from_each("082 083 084", _has_category_of_fiction))
            or any(term.startswith(_FORMS_OF_FICTION) for term in self.forms)
            or forms.is_coded_as_literature(self.record)
        )

    @cached_property
    def advertises(self) -> bool:
        """Whether its keywords have words such as "Kindle" or "Bestseller" among them."""
        texts = " ".join(text for each in self.record.all("653") for text in each.all("a") if text[0] != "(")
        return any(_WORDS.get(word) == "trade" for word in re.findall(r"[\w-]+", texts.lower()))

    def names(self, keyword: str) -> bool:
        """In its title or a subject heading."""
        return own_names.is_in(own_names.letters(keyword), self.record, f"245 {own_names.HEADINGS}")


_evidence_in = lru_cache(maxsize=1)(_Evidence)


def of(keyword: str, field: Field) -> Kind:
    """A word of `vocab/keyword-kinds.tsv` or a name raises the question, and the rest of the record answers it."""
    evidence, words = _evidence_in(field.record), keyword.lower().split()
    if any(map(_may_be_listed, words)) and (kind := _of_words(words, evidence)) != "topic":
        return kind
    if words[-1][_END_OF_NAME] in evidence.rough_text and (repeated := _as_repeated(keyword, evidence)):
        return repeated
    if _SEARCH_BAIT.fullmatch(keyword) and evidence.is_fiction and evidence.advertises:
        return "topic" if len(keyword) > 1 and evidence.names(keyword) else "trade"
    return "topic"


def _as_repeated(keyword: str, evidence: _Evidence) -> Kind | None:
    """If it only repeats the title's form, its ISBN or one of its names."""
    record, name = evidence.record, own_names.letters(keyword)
    if keyword.lower() in evidence.forms and not own_names.is_in(name, record, own_names.HEADINGS):
        return "form"
    if name.isdigit() and any(name in each.all("a") for each in record.all("020")):
        return "trade"
    return "trade" if name in evidence.own_names and own_names.is_no_topic(name, record, evidence.is_fiction) else None


def _may_be_listed(word: str) -> bool:
    return word[_ENDING] in _ENDINGS or word.endswith(_SHORT_ENDINGS)


def without_mixed_list(listed: list[str], text: str, field: Field) -> list[str]:
    """The whole of "Prosa, Lyrik, Leben" is no phrase to keep beside its parts, as some of them are no topics."""
    parts = [each for each in listed if each != text]
    return parts if any(of(part, field) != "topic" for part in parts) else listed


def _of_words(words: list[str], evidence: _Evidence) -> Kind:
    keyword = " ".join(words)
    whole = _KEYWORDS.get(" ".join(["#" if word.strip("+.").isdigit() else word for word in words]))
    if whole == "audience":
        return "audience"
    if whole == "topic":
        return "topic"
    if whole == "label":
        return "topic" if evidence.names(keyword) else "trade"
    nouns = words[1:] if len(words) > 1 and words[0] in _ALSO_ADJECTIVES else words
    kinds = {whole, *map(_KINDS.__getitem__, nouns)}
    if kinds <= {None, "topic"}:
        return "topic"
    if "publisher" in kinds and own_names.letters(keyword) in evidence.own_names:
        return "trade"
    return _in_fiction(keyword, kinds) if evidence.is_fiction else _in_non_fiction(keyword, kinds, evidence)


def _in_fiction(keyword: str, kinds: set[str | None]) -> Kind:
    if "trade" in kinds or ("publisher" in kinds and not keyword.isalpha()):
        return "trade"
    if "form" in kinds or "genre" in kinds:
        return "trade" if _is_search_phrase(keyword) else "form"
    return "trade" if "medium" in kinds else "topic"


def _in_non_fiction(keyword: str, kinds: set[str | None], evidence: _Evidence) -> Kind:
    if keyword in evidence.forms:
        return "form"
    if "form" not in kinds:
        return "topic"
    subjects = evidence.record.from_each("650 689", _subject)
    return "topic" if any(term == keyword or _KINDS[term] == "form" for term in subjects) else "form"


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


def _has_category_of_fiction(field: Field) -> bool:
    return "sdnb" in (field.get("2") or "") and not _CATEGORIES_OF_FICTION.isdisjoint(field.all("a"))


def _term(field: Field) -> str:
    return (field.get("a") or "").lower()


def _subject(field: Field) -> str:
    return "" if field.get("A") == "f" else _term(field)
