"""Clean text: normal form, white space, non-sort markers and ISBD punctuation."""

import re
from collections.abc import Iterable
from unicodedata import normalize

_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f\ud800-\udfff\ufeff\ufffe\uffff]")
#: At either end of a value they would hide its punctuation.
_DIRECTION_MARKS = " \u200e\u200f\u202a\u202b\u202c"
_NON_SORT = re.compile(r"<<([^<>]*)>>|< ?NSB ?>([^<>]*)[<>] ?NSE ?>|<NS[BE]>")
_LEADING_ARTICLE = re.compile(r"\s*(?:[\x98\x88]([^\x9c\x89]*)[\x9c\x89]|<<([^<>]*)>>|<NSB>([^<>]*)<NSE>)")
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


def tidy(text: str) -> str:
    """NFC, single blanks, and neither control characters nor non-sort markers."""
    if "<" in text:
        text = _NON_SORT.sub(lambda match: match[1] or match[2] or "", text)
    return normalize("NFC", " ".join(_INVISIBLE.sub("", text).split()).strip(_DIRECTION_MARKS))


def without_isbd(text: str) -> str:
    """Drop the punctuation that introduces the next subfield, or ends the field."""
    if text[-1] in ":;,=" or text.endswith((" +", " --")) or (text[-1] == "/" and "://" not in text):
        shorter = text.removesuffix(" +").removesuffix(" --").rstrip(":;,=/ ")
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
        (len(word) == 1 and word.isalpha())
        or word.lower() in _ABBREVIATIONS
        or bool(re.fullmatch(r"(?:[^\W\d_]{1,3}\.)+[^\W\d_]{1,2}", word))
        or (bool(_VOWELLESS.fullmatch(word)) and word not in ("cm", "mm"))
    )


def article_length(raw: str, indicator: str) -> int:
    """How many characters of a title are passed over in sorting, counted in the title as it is written out."""
    if match := _LEADING_ARTICLE.match(raw):
        article = match[1] or match[2] or match[3] or ""
    elif "1" <= indicator <= "9":
        # MARC counts a diacritic as a character of its own.
        article = normalize("NFD", raw)[: int(indicator)]
    else:
        return 0
    length, title = len(tidy(article)), tidy(raw)
    return 0 if not 0 < length < len(title) else length + (title[length] == " ")


def join(parts: Iterable[str | None], separator: str) -> str:
    """Join what is there. A part that ends in punctuation gets no second mark."""
    pieces: list[str] = []
    for part in parts:
        if part:
            if pieces:
                last = pieces[-1][-1]
                doubled = last == separator[0] or last == ":" or (separator[0] == "." and last in "?!")
                pieces.append(separator[1:] if doubled and separator[0] != " " else separator)
            pieces.append(part)
    return "".join(pieces)
