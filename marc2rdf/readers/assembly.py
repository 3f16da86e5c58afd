"""A record from its parts, the same way for every form."""

import re
from collections.abc import Iterable

from marc2rdf.readers.findings import Foreign, Rejected
from marc2rdf.record import SUBFIELD, Notice, RawField, Record

_LEADER_LENGTH = 24
_DEFAULT_LEADER = "00000nam a2200000uu 4500"
_DELIMITERS = str.maketrans("\x1d\x1e\x1f", "   ")
_WRAP = re.compile(r"[ \t]*[\r\n]\s*")


def data_field(
    first: str | None, second: str | None, subfields: Iterable[tuple[str | None, str]], notices: list[Notice]
) -> str:
    """The content of a data field from its parts. Missing indicators are blanks."""
    parts = [(first or " ")[0] + (second or " ")[0]]
    for code, value in subfields:
        if code and len(code) == 1:
            parts.append(code + value)
        elif value.strip():
            # marcxchange allows longer codes, which mean nothing in MARC 21.
            notices.append(("invalid subfield code", f"{value[:60]!r} under the code {code!r} is left out"))
    content = SUBFIELD.join(parts)
    if content.count(SUBFIELD) != len(parts) - 1:
        return SUBFIELD.join(part.translate(_DELIMITERS) for part in parts)
    return content


def unwrap(content: str, length: int) -> str:
    """Undo a pretty-printer's line break in a field of fixed length, where positions matter."""
    if "\n" not in content:
        return content
    parts = [part for part in _WRAP.split(content) if part]
    return (" " * max(1, length - sum(map(len, parts))) if len(parts) == 2 else " ").join(parts)


def assemble(leader: str | None, fields: list[RawField], notices: list[Notice]) -> Record:
    """A record from a form that does not guarantee a whole leader or sound tags."""
    if not fields:
        raise Rejected("the record has no fields")
    for tag, _ in fields:
        if len(tag) != 3 or not (tag.isascii() and tag.isalnum()):
            if re.fullmatch(r"[012]\d\d[A-Z@](/\d+)?", tag):
                raise Foreign("PICA")
            raise Rejected(f"{tag[:20]!r} is not a field tag")
    if not leader or leader.isspace():
        notices.append(("no leader", "read as a bibliographic record"))
        leader = _DEFAULT_LEADER
    elif len(leader := _trimmed(unwrap(leader, _LEADER_LENGTH))) != _LEADER_LENGTH:
        notices.append(("leader of wrong length", f"{len(leader)} characters instead of 24"))
        leader = leader[:_LEADER_LENGTH].ljust(_LEADER_LENGTH)
    return refuse_unimarc(Record(leader, fields, notices))


def _trimmed(leader: str) -> str:
    """Blanks around a leader would shift its positions, but a leader may also start with blanks of its own."""
    return leader.lstrip()[:_LEADER_LENGTH] if len(leader.lstrip()) >= _LEADER_LENGTH >= len(leader.strip()) else leader


def refuse_unimarc(record: Record) -> Record:
    """UNIMARC has the structure of MARC 21, but no 008, and its title in 200."""
    for tag, _ in record.fields:
        if tag == "008" or tag == "245":
            return record
    if any(tag == "200" for tag, _ in record.fields):
        raise Foreign("UNIMARC")
    return record
