"""Clean text: normal form, white space and non-sort markers."""

import re
from collections.abc import Iterable
from unicodedata import normalize

_DIRECTION_MARKS = "\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069"
_INVISIBLE = re.compile(f"[\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f\ud800-\udfff\ufeff\ufffe\uffff{_DIRECTION_MARKS}]")
_ARTICLE = r"D(?:er|ie|as|e[mns])|Eine?|The|An?|L[aeo]s?|Il|Gli|El|Un[aeo]?|Het|Een|[Dd]e|[Vv][ao]n"
#: Some local systems use single brackets, which are only certain to be markers around a leading article.
_SINGLE_MARKED = rf"\A<({_ARTICLE})>(?= [^<>]*\Z)"
#: MAB's marker stands around words, or on one side of a leading article. Elsewhere it is the sign for "not".
_NOT_MARKED = rf"(?<!\w)¬((?:{_ARTICLE}) |[\[\w][\w'’. \[\]-]{{0,40}}(?<! ))¬|\A((?:{_ARTICLE}) |[LD]')¬"
_NOT_MARKED += rf"|\A¬((?:{_ARTICLE}) )(?=\w\w)"
_NON_SORT = rf"<<(?! )([^<>]*)>>|< ?NSB ?>([^<>]*)[<>] ?NSE ?>|{_SINGLE_MARKED}|{_NOT_MARKED}|<NS[BE]>"
_ARTICLE_IN_CONTROLS = re.compile(r"\s*[\x98\x88]([^\x9c\x89]*)[\x9c\x89]")
_ARTICLE_IN_SIGNS = rf"\s*(?:<<(?! )([^<>]*)>>|<NSB>([^<>]*)<NSE>|{_SINGLE_MARKED}|{_NOT_MARKED})"


def composed(text: str) -> str:
    """NFC. DNB decomposes its letters, and Python's normaliser is slow for any text that it has to change."""
    if "\u0308" in text:
        text = text.replace("a\u0308", "ä").replace("o\u0308", "ö").replace("u\u0308", "ü")
    return normalize("NFC", text)


def tidy(text: str) -> str:
    """NFC, single blanks, without control characters, direction marks and non-sort markers."""
    if "<" in text or "¬" in text:
        text = re.sub(_NON_SORT, lambda match: match[match.lastindex] if match.lastindex else "", text)
    return composed(" ".join(_INVISIBLE.sub("", text).split()))


def article_length(raw: str, indicator: str) -> int:
    """How many characters of a title are passed over in sorting, counted in the title as it is written out."""
    match = _ARTICLE_IN_CONTROLS.match(raw)
    if not match and ("<" in raw or "¬" in raw):
        match = re.match(_ARTICLE_IN_SIGNS, raw)
    if match:
        article = match[match.lastindex or 0]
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
