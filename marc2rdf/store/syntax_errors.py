"""Oxigraph's syntax errors, reworded: the line with a caret under the word at fault."""

import re
from bisect import bisect_right

from pyoxigraph import Store

from marc2rdf.errors import QueryError

_POSITION = re.compile(r"error at (\d+):(\d+): (.*)", re.DOTALL)
_UPDATE = re.compile(r"(?im)^\s*(?:INSERT|DELETE|LOAD|CLEAR|DROP|CREATE|COPY|MOVE|ADD|WITH)\b")
#: Longer than any keyword.
_PADDING = 20
_LONGEST_REPARSED = 100_000


def syntax_error(query: str, message: str, prefixes: dict[str, str], unknown_prefix: str | None) -> QueryError:
    note = " (updates are not taken; the store changes only by loading)" if _UPDATE.search(query) else ""
    if not (match := _POSITION.match(message)):
        return QueryError(f"Syntax error in the query: {message}{note}")
    offset = _offset(query, match)
    if "Prefix not found" in match[3] and unknown_prefix:
        cause = f"the prefix {unknown_prefix}: is not known; declare it with PREFIX"
        offset = max(0, query.rfind(f"{unknown_prefix}:", 0, offset))
    elif sentence := re.search(r"\b([A-Z][\w()]* [a-z][^\[\]\"]*?|The [^\[\]\"]*?)(?:, [\[\"]|\Z)", match[3]):
        cause = sentence[1]
    else:
        if len(query) < _LONGEST_REPARSED and (exact := _exact_offset(query, prefixes)) is not None:
            offset = exact
        word = query[offset:].split(maxsplit=1)[:1]
        cause = (
            f"{word[0][:40]} was not expected here"
            if word
            else "the query ends too early; is a bracket or a quote missing?"
        )
    offset = min(offset, len(query.rstrip()))
    before = query[:offset].rpartition("\n")[2].replace("\t", " ")
    after = query[offset:].partition("\n")[0].rstrip().replace("\t", " ")
    line = query.count("\n", 0, offset) + 1
    return QueryError(
        f"Syntax error in the query at line {line}, column {len(before) + 1}: {cause}{note}\n"
        f"  {before[-60:]}{after[:40]}\n  {' ' * len(before[-60:])}^"
    )


def _offset(query: str, position: re.Match[str]) -> int:
    return sum(len(line) + 1 for line in query.split("\n")[: int(position[1]) - 1]) + int(position[2]) - 1


def _exact_offset(query: str, prefixes: dict[str, str]) -> int | None:
    """The parser tries a keyword by reading as many characters as it has, and reports the farthest place it got to.

    That can be words beyond the fault. With blanks after each word it is not. Blanks mend nothing, so nothing is run.
    """
    padded = re.sub(r"\S+", lambda word: word[0] + " " * _PADDING, query)
    try:
        Store().query(padded, prefixes=prefixes)
    except SyntaxError as error:
        words = list(re.finditer(r"\S+", query))
        if words and (match := _POSITION.match(str(error))):
            keyword = re.search(r"\b[A-Z][A-Z_0-9]+\b", match[3])
            offset = _offset(padded, match) - (len(keyword[0]) if keyword else 0)
            starts = [word.start() + number * _PADDING for number, word in enumerate(words)]
            number = max(0, bisect_right(starts, offset) - 1)
            offset -= number * _PADDING
            return offset if offset < words[number].end() else len(query) - len(query[words[number].end() :].lstrip())
    return None
