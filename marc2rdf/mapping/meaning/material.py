"""What kind of thing a record describes, by its leader, 007 and 008."""

from typing import NamedTuple

from marc2rdf.caching import Memo
from marc2rdf.mapping.record_view import RecordView

_BY_TYPE = {
    "d": ["Manuscript"],
    "e": ["Map"],
    "f": ["Map", "Manuscript"],
    "g": ["AudioVisualDocument"],
    "i": ["AudioDocument"],
    "j": ["AudioDocument"],
    "k": ["Image"],
    "t": ["Manuscript"],
}
_CONTENT = {"a": "txt", "t": "txt", "c": "ntm", "d": "ntm", "j": "prm", "k": "sti", "r": "tdf"}
_TACTILE_CONTENT = {"txt": "tct", "ntm": "tcm", "sti": "tci", "tdf": "tcf"}
#: For maps and projected media, the leader alone is not enough.
_CONTENT_BY_CATEGORY = {"ea": "cri", "fa": "cri", "ed": "crf", "gm": "tdi", "gv": "tdi", "gg": "sti"}
_MEDIA = {"c": "c", "h": "h", "s": "s", "v": "v", "g": "g", "m": "g"} | dict.fromkeys("adfkqt", "n")
#: The codes of 007/00-01 that mean the same in 338.
_SAME_CARRIER = (
    "ca cb ce cf ch ck cr gc gd gf gs gt ha hb hc hd he hf hg hh hj mc mf mo mr sd se sg si sq ss st sw vc vd vf vr"
)
_CARRIERS = {code: code for code in _SAME_CARRIER.split()} | dict.fromkeys(("cd", "cj", "cm", "co"), "cd")


class Material(NamedTuple):
    #: Names of BIBO classes.
    kinds: list[str]
    online: bool
    printed: bool
    #: The codes of 336, 337 and 338, where they are certain.
    content: str | None
    media: str | None
    carrier: str | None


def of(record: RecordView) -> Material:
    """From the leader, the first 007 and 008. The code in the first 338 stands in for a missing 007."""
    leader, physical, fixed = record.leader, record.control("007"), record.control("008")
    if not physical and (code := carrier_code(record)) in _CARRIERS:
        physical = code
    form = fixed[29:30] if leader[6] in "efgkor" else fixed[23:24]
    return _MATERIALS[leader[6], leader[7], leader[19], physical[:2], form, fixed[21:22] == "m"]


def carrier_code(record: RecordView) -> str:
    field = record.get("338")
    return (field and field.get("b")) or ""


def _material(key: tuple[str, str, str, str, str, bool]) -> Material:
    record_type, level, multipart, physical, form, series = key
    kinds = ["Document", *_BY_TYPE.get(record_type, ())]
    kinds += {"a": ["Article"], "b": ["Issue"], "s": ["Series" if series else "Periodical"]}.get(level, ())
    kinds += ["Collection"] if multipart == "a" else []
    category = physical[:1].strip("| ")
    online = physical == "cr" or (form == "o" and category not in ("t", "h"))
    on_paper = category in ("t", "a", "q") if category else record_type in "ace" and form in (" ", "d", "r")
    printed = on_paper and not online and record_type not in "dft" and form not in ("a", "b", "c", "q", "s")
    content = _CONTENT.get(record_type) or _CONTENT_BY_CATEGORY.get(record_type + category)
    if category == "f" and content:
        content = _TACTILE_CONTENT.get(content)
    media, carrier = ("c", "cr") if online else (_MEDIA.get(category), _CARRIERS.get(physical))
    return Material(kinds, online, printed, content, media, carrier)


_MATERIALS = Memo(_material)
