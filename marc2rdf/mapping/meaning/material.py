"""What kind of thing a record describes, by all that its leader, 007, 008 and 338 say.

Where they leave it open, the terms of `vocab/resource-kinds.tsv` decide.
"""

from functools import cache
from typing import NamedTuple

from marc2rdf.caching import Memo
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.record_view import RecordView
from marc2rdf.vocabulary import CARRIER, table

_BY_TYPE = {
    "c": ["score", "published score"],
    "d": ["score", "manuscript"],
    "e": ["map"],
    "f": ["map", "manuscript"],
    "g": ["audiovisual"],
    "i": ["audio"],
    "j": ["audio"],
    "k": ["image"],
    "t": ["manuscript"],
}
_SERIALS = {"m": ["series"], "n": ["periodical", "newspaper"]}
_CONTENT = {"a": "txt", "t": "txt", "c": "ntm", "d": "ntm", "j": "prm", "k": "sti", "r": "tdf"}
_NOTATED_MUSIC = ("ntm", "tcm")
_TACTILE_CONTENT = {"txt": "tct", "ntm": "tcm", "sti": "tci", "tdf": "tcf"}
#: For maps and projected media, the leader alone is not enough.
_CONTENT_BY_CATEGORY = {"ea": "cri", "fa": "cri", "ed": "crf", "gm": "tdi", "gv": "tdi", "gg": "sti"}
#: By the first letter of a 007, and of the code in a 338.
_MEDIA = {"c": "c", "h": "h", "s": "s", "v": "v", "g": "g", "m": "g"} | dict.fromkeys("adfknqt", "n")
#: The codes of 007/00-01 that mean the same in 338.
_SAME_CARRIER = (
    "ca cb ce cf ch ck cr gc gd gf gs gt ha hb hc hd he hf hg hh hj mc mf mo mr sd se sg si sq ss st sw vc vd vf vr"
)
_CARRIERS = {code: code for code in _SAME_CARRIER.split()} | dict.fromkeys(("cd", "cj", "cm", "co"), "cd")
_ONLINE = "cr"
_ON_PAPER = frozenset({"na", "nb", "nc", "nn", "no"})
#: Sheets, flipcharts, cards and objects.
_UNBOUND = frozenset({"nb", "nn", "no", "nr"})
#: The forms of item in 008 that are not print: microforms, braille and the electronic ones.
_OTHER_FORMS = frozenset("abcfqs")


class Material(NamedTuple):
    kinds: list[str]
    online: bool
    printed: bool
    #: The codes of 336, 337 and 338, where they are certain.
    content: list[str]
    media: list[str]
    carriers: list[str]
    #: 008 has a type of serial only for text, and may leave it out.
    is_untyped_serial: bool


class _Evidence(NamedTuple):
    #: Leader/06, 07 and 19.
    record_type: str
    level: str
    multipart: str
    #: 008/21 and the form of item.
    serial_type: str
    form: str
    #: The start of each 007, and the code of each 338.
    physical: tuple[str, ...]
    carriers: tuple[str, ...]
    from_dnb: bool


def of(record: RecordView) -> Material:
    leader, fixed = record.leader, record.control("008")
    form = fixed[29:30] if leader[6] in "efgkor" else fixed[23:24]
    physical, carriers = record.from_each("007", _start), record.from_each("338", _carriers)
    record_type = "a" if leader[6] == "c" and _is_text_without_music(record) else leader[6]
    return _MATERIALS[
        record_type, leader[7], leader[19], fixed[21:22], form, physical, carriers, record.identity.is_dnb
    ]


def _is_text_without_music(record: RecordView) -> bool:
    """A book about music may have the leader of a score. Its 336 says what is in it."""
    codes = {code for each in record.all("336") for code in each.all("b")}
    return "txt" in codes and codes.isdisjoint(_NOTATED_MUSIC)


def kinds(found: Material, record: RecordView) -> list[str]:
    """The coded kinds, corrected by the record's words."""
    if found.is_untyped_serial and (named := _named_kinds(record, "655")):
        others = [kind for kind in found.kinds if kind != "periodical" or named != ["series"]]
        return [*dict.fromkeys(others + named)]
    # Repositories deliver everything as a monograph, with its type as a keyword or its host in a note.
    if found.online and "book" in found.kinds:
        named = _named_kinds(record, "653") if "020" not in record and "653" in record else []
        if named := named or (["article"] if has_host(record) else []):
            return [kind for kind in found.kinds if kind != "book"] + named
    return found.kinds


def is_article_in_host(record: RecordView) -> bool:
    """By 773 or a note. An issue of a serial is no article."""
    names_host = (record.leader[7] in "ab" and "773" in record) or has_host(record)
    return names_host and "article" in kinds(of(record), record)


def has_host(record: RecordView) -> bool:
    """By a note. A host with the record's own title may be the resource itself."""
    for host in record.from_each("500", _host):
        if host and not ((title := record.get("245")) and title.get("a") == host):
            return True
    return False


def _host(note: Field) -> str | None:
    """What follows "In:", unless a second caption, as in "In: Exemplar:", shows it to be no host."""
    caption, _, host = (note.get("a") or "").lower().partition(":")
    if _by_wording().get(("500", caption)) != "article" or ("500", host.partition(":")[0].strip()) in _by_wording():
        return None
    return note["a"].partition(":")[2].strip()


def _named_kinds(record: RecordView, tag: str) -> list[str]:
    named = (_by_wording().get((tag, text.lower().rstrip("."))) for each in record.all(tag) for text in each.all("a"))
    return [*dict.fromkeys(filter(None, named))]


@cache
def _by_wording() -> dict[tuple[str, str], str]:
    rows = table("resource-kinds")
    return {(row["tag"], wording): row["kind"] for row in rows for wording in row["wordings"].lower().split("|")}


def _start(field: Field) -> str:
    return field.data[:2]


def _carriers(field: Field) -> tuple[str, ...]:
    named = (concept.code for concept in map(CARRIER.find, field.all("a0")) if concept)
    return tuple(code.lower() for code in field.all("b")) or tuple(named)


def _material(key: tuple[str, str, str, str, str, tuple[str, ...], tuple[tuple[str, ...], ...], bool]) -> Material:
    carriers = tuple(code for codes in key[6] for code in codes if code in CARRIER.by_code)
    said = _Evidence(*key[:6], carriers, key[7])
    categories = [each[0] for each in said.physical if each[:1].strip("| ")]
    online = _is_online(said, categories)
    printed = _is_printed(said, categories, online)
    content = _CONTENT.get(said.record_type) or _CONTENT_BY_CATEGORY.get(said.record_type + "".join(categories[:1]))
    if content and "f" in categories[:1]:
        content = _TACTILE_CONTENT.get(content)
    derived = [_ONLINE] * online + [_CARRIERS[each] for each in said.physical if each in _CARRIERS and each != _ONLINE]
    letters = ["c"] * online + ([code[0] for code in carriers] or categories)
    media = [_MEDIA[letter] for letter in letters if letter in _MEDIA]
    if not printed and set(media) != {"n"}:
        media = [code for code in media if code != "n"]  # a 007 for text says nothing of what carries it
    is_untyped = said.level == "s" and not (said.record_type == "a" and said.serial_type.isalpha())
    return Material(_coded_kinds(said), online, printed, [content] if content else [], media, derived, is_untyped)


def _is_online(said: _Evidence, categories: list[str]) -> bool:
    if _ONLINE in said.carriers:
        return True
    if _ONLINE in said.physical:
        # Some libraries add this 007 to a printed book that has a link.
        return not said.carriers or said.form in ("o", "s")
    return said.form == "o" and not said.carriers and not {"t", "h"}.intersection(categories)


def _is_printed(said: _Evidence, categories: list[str], online: bool) -> bool:
    if said.record_type in "dft" or said.form in _OTHER_FORMS or "f" in categories or (online and said.form == "o"):
        return False
    is_text = bool({"t", "a", "q"}.intersection(categories))
    if said.carriers:
        return not _ON_PAPER.isdisjoint(said.carriers) and (is_text or said.record_type in "ace")
    says_print = said.form in (" ", "d", "r")
    if categories:
        return is_text and not online and (says_print or "h" not in categories)
    return said.record_type in "ace" and says_print


def _coded_kinds(said: _Evidence) -> list[str]:
    kinds = ["document", *_BY_TYPE.get(said.record_type, ())]
    is_text = said.record_type == "a"
    if said.level == "b" and (said.from_dnb or said.multipart == "c"):
        kinds.append("issue")  # DNB's use; in MARC it is any component of a serial
    elif said.level in "ab":
        kinds.append("article" if said.record_type in "at" else "part")
    elif said.level == "s":
        kinds += _SERIALS.get(said.serial_type if is_text else "", ["periodical"])
    elif said.level == "i" and is_text and said.serial_type == "w":
        kinds.append("website")
    elif said.level == "m" and is_text and not (said.carriers and _UNBOUND.issuperset(said.carriers)):
        kinds.append("set of books" if said.multipart == "a" else "book")
    if said.multipart == "a" or said.level == "c":
        kinds.append("collection")
    return kinds


_MATERIALS = Memo(_material)
