"""What kind of record a deleted OAI-PMH header stands for.

It has no leader, and holdings and authority records may have the same numbers as titles. Only the names of its sets and
its identifier tell, as in `oai:dnb.de/zdb:holdings/1900000016`.
"""

import html
import re

from marc2rdf.readers.xmlsyntax import PREFIX
from marc2rdf.record import Record

#: Leader/06 for the words in a name. "With holdings" describes titles.
_TYPES = {
    "u": re.compile(rb"(?i)(?<![a-z])(?<!with.)(?<!and.)holdings?(?![a-z])"),
    "z": re.compile(rb"(?i)(?<![a-z])(?<!with.)(?<!and.)authorit(?:y|ies)(?![a-z])"),
}
_TITLE = "a"
#: The host name in an identifier says nothing about the record.
_NAME = re.compile(rb"<" + PREFIX + rb"(?:setSpec|identifier)(?:\s[^<>]*)?>\s*(?:oai:[^:/<]*\.[^:/<]*)?([^<]*)")
_DELETED_HEADER = re.compile(rb"<" + PREFIX + rb"""header\s[^<>]*status\s*=\s*["']deleted["'][^<>]*>""")


def deletion_leader(header: bytes) -> str:
    """The leader of the deleted record, from the content of its header."""
    return f"00000d{_record_type(b'  '.join(_NAME.findall(header)))}m a2200000uu 4500"


def kind_in_set(set_spec: str) -> str:
    return Record(deletion_leader(b"<setSpec>%b</setSpec>" % html.escape(set_spec).encode()), []).kind


def with_set_named(reply: bytes, set_spec: str) -> bytes:
    """Not every server repeats in a header which set was asked for. It is added where it tells the kind."""
    name = html.escape(set_spec).encode()
    if _record_type(name) == _TITLE:
        return reply
    return _DELETED_HEADER.sub(lambda start: b"%b<setSpec>%b</setSpec>" % (start[0], name), reply)


def _record_type(names: bytes) -> str:
    return next((code for code, words in _TYPES.items() if words.search(names)), _TITLE)
