"""Keeps the endpoint from making requests to other servers, as a SERVICE clause would."""

import re

from pyoxigraph import Store

from marc2rdf.errors import QueryError
from marc2rdf.store.sparql import TOKEN, run


def refuse_service(query: str) -> None:
    """Raises for a query that would make a request to another server, without running it.

    The real parser decides: with the word misspelt, a query still parses unless the word was the keyword.
    """
    letters = re.sub(r"\\(?:u|U0000)00([4-7][0-9A-Fa-f])", _letter, query)
    misspelt, count = re.subn("(?i)(servic)(e)", _swap_last_letter, letters)
    try:
        if count:
            run(Store(), misspelt)
    except QueryError as error:
        if _has_service_clause(letters):
            raise QueryError("SERVICE is refused: this endpoint makes no requests to other servers.") from None
        raise QueryError(re.sub("(?i)(servic)(x)", _swap_last_letter, str(error))) from None


def _swap_last_letter(match: re.Match[str]) -> str:
    return match[1] + match[2].translate(str.maketrans("eExX", "xXeE"))


def _has_service_clause(query: str) -> bool:
    """Only chooses the message, for a query that is refused either way."""
    bare = TOKEN.sub(
        lambda token: {"#": " ", "{": "{", "<": " : ", "?": " : ", "$": " : "}.get(token[0][0], ","), query
    )
    return bool(re.search(r"(?i)service\s*(?:silent\s*)?:\s*\{", re.sub(r"(?<![\w-])[\w-]*:[\w:%-]*", ":", bare)))


def _letter(match: re.Match[str]) -> str:
    character = chr(int(match[1], 16))
    return character if character.isalpha() else match[0]
