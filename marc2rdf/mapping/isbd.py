"""ISBD punctuation: whether a record has it, and taking it off."""

import re

from marc2rdf.record import SUBFIELD

#: Arabic and East Asian text has forms of its own.
_MARKS = ":;,=،؛，：；＝／。"
_MARK_BETWEEN_SUBFIELDS = re.compile(f"[{_MARKS}/+] *{SUBFIELD}")
_PRESCRIBED_MARK = re.compile(f"{SUBFIELD}(?:(?<= [:=;]{SUBFIELD})b|(?<=[/,]{SUBFIELD})c)")
_LAST_WORD = re.compile(r"[^\s(\[/-]*\Z")
_VOWELLESS = re.compile(r"[B-DF-HJ-NP-TV-XZb-df-hj-np-tv-xz][b-df-hj-np-tv-xz]+")
_ABBREVIATIONS = frozenset(
    """abb abr abt acc al ala apr approx ariz ark arr assn aufl aug ausg ave bearb beil bibliogr bros ca calif
    co col colo comp conn corp dec dept dez diagr diagrs dir diss div doz dt ed eds enl erg erw esq etc ex
    facsim facsims feb fig fla fol ga gen geneal ges govt graph hab illus ill in inc ind inst introd izd
    jahrg jan jun kan kans kart la lit mass me mich min minn misc miss mitarb mme mo mont nachdr neb nebr
    neuaufl neuausg nev no nos nov oct okla okt op ore orig pa pbk phot photogr port ports prof pseud pub
    publ red repr rev sec sen sept ser sig soc sog suppl tab taf tenn tex trans transl univ unveränd usw va
    verb verf verl vol vols wash wis wiss wyo zugl éd überarb übers""".split()
)
#: Abbreviations that are words too count only after a number or a comma: "12 in.", "Boston, Mass."
_ALSO_WORDS = frozenset("ark gen graph in la lit mass me miss no ore port ports pub red tab wash ex sec".split())
#: From here on a single character is a word, and no initial.
_FIRST_EAST_ASIAN = "\u2e80"
_ENDS_OF_COMPOUNDS = ("verl", "ausg", "aufl", "buchges", "verlagsges", "buchh", "darst")


def is_punctuated(leader: str, first: dict[str, str]) -> bool:
    """As Leader/18 says, unless the main fields plainly show otherwise: local systems often leave that code wrong."""
    if leader[18] in "cn":
        return _is_plainly_punctuated(f"{first.get('245')}{first.get('260')}{first.get('264')}")
    described = [first[tag].rstrip() for tag in ("245", "260", "264") if tag in first]
    fields = described + [first.get(tag, "") for tag in ("100", "300")]
    places = sum(data.count(f"{SUBFIELD}b") + data.count(f"{SUBFIELD}c") for data in fields)
    return (
        places < 3
        or any(map(_MARK_BETWEEN_SUBFIELDS.search, fields))
        or any(data and without_isbd(data) != data for data in described)
    )


def _is_plainly_punctuated(fields: str) -> bool:
    """One mark may be a slip, unless there was no place for another."""
    if not (marks := len(_PRESCRIBED_MARK.findall(fields))):
        return False
    return marks > 1 or fields.count(f"{SUBFIELD}b") + fields.count(f"{SUBFIELD}c") == 1


def without_isbd(text: str) -> str:
    """Drop the punctuation that introduces the next subfield, or ends the field."""
    if text[-1] in _MARKS or text.endswith((" +", " --")) or (text[-1] == "/" and "://" not in text):
        shorter = text.removesuffix(" +").removesuffix(" --").rstrip(f"{_MARKS}/ ")
        return without_isbd(shorter) if shorter.endswith(("].", ").")) else shorter
    if text[-1] == "." and not _keeps_stop(text):
        return text[:-1].rstrip()
    return text


def _keeps_stop(text: str) -> bool:
    if text.endswith(".."):
        return not text.endswith("....") and text.endswith("...")
    match = _LAST_WORD.search(text, max(0, len(text) - 30), len(text) - 1)
    word = match[0] if match else ""
    before = text[: -len(word) - 1].rstrip()[-1:]
    if word.lower() in _ALSO_WORDS:
        return before == "," or before.isdigit() or (word.islower() and before == ".")
    return (
        (len(word) == 1 and word.isalpha() and word < _FIRST_EAST_ASIAN)
        or word.lower() in _ABBREVIATIONS
        or word.lower().endswith(_ENDS_OF_COMPOUNDS)
        or bool(re.fullmatch(r"(?:[^\W\d_]{1,3}\.)+[^\W\d_]{1,2}", word))
        or (bool(_VOWELLESS.fullmatch(word)) and word not in ("cm", "mm"))
    )
