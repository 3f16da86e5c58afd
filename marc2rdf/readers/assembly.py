"""A record from its parts, the same way for every form."""

import re
from collections.abc import Iterable

from marc2rdf.readers import characters
from marc2rdf.readers.findings import Foreign, Rejected
from marc2rdf.record import SUBFIELD, Notice, RawField, Record
from marc2rdf.vocabulary import table

_LEADER_LENGTH = 24
_DEFAULT_LEADER = "00000nam a2200000uu 4500"
_NUMERIC_TAGS = frozenset(f"{number:03}" for number in range(1, 1000))
_LEADER_TAGS = ("LDR", "000")
#: How Aleph marks a record as deleted, whatever its leader says.
_DELETION_MARKS = {"DEL": f"{SUBFIELD}aY", "STA": f"{SUBFIELD}aDELETED"}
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
        # Inside a value the delimiter is a control character like any other, and goes the way of those.
        return SUBFIELD.join(part.replace(SUBFIELD, "\x1e") for part in parts)
    return content


def unwrap(content: str, length: int) -> str:
    """Undo a pretty-printer's line break in a field of fixed length, where positions matter."""
    if "\n" not in content:
        return content
    parts = [part for part in _WRAP.split(content) if part]
    return (" " * max(1, length - sum(map(len, parts))) if len(parts) == 2 else " ").join(parts)


def assemble(leader: str | None, fields: list[RawField], notices: list[Notice]) -> Record:
    """A record from a form that does not guarantee a whole leader, sound tags or clean characters."""
    deleted = False
    if not _NUMERIC_TAGS.issuperset([tag for tag, _ in fields]):
        fields = _with_sound_tags(fields, notices)
        leaders = [content for tag, content in fields if tag in _LEADER_TAGS]
        if len(set(leaders)) > 1:
            raise Rejected("two records have run together")
        if leaders and not (leader and leader.strip()):
            leader = leaders[0]
        fields = [field for field in fields if field[0] not in _LEADER_TAGS]
        deleted = any(_DELETION_MARKS.get(tag) == content[2:].rstrip() for tag, content in fields)
    if not fields:
        raise Rejected("the record has no fields")
    leader = _whole_leader(leader, notices).replace("^", " ")
    if leader[6:10] == "M2.0":
        raise Foreign("MAB2")
    if deleted:
        leader = as_deleted(leader)
    return refuse_unimarc(Record(leader, characters.mended(fields, notices), notices))


def as_deleted(leader: str) -> str:
    return f"{leader[:5]}d{leader[6:]}"


def _with_sound_tags(fields: list[RawField], notices: list[Notice]) -> list[RawField]:
    """Spreadsheets and JSON make numbers of tags, and so 020 becomes 20."""
    zeros_kept = any(len(tag) == 3 and tag[0] == "0" for tag, _ in fields)
    sound: list[RawField] = []
    padded = ""
    for tag, content in fields:
        out_of_place = zeros_kept and sound and "100" <= sound[-1][0] <= "999"
        if re.fullmatch("[0-9]{1,2}", tag) and not (out_of_place and _may_be_cut_off(tag)):
            padded = padded or tag
        elif re.fullmatch(r"[012]\d\d[A-Z@](/\d+)?", tag):
            raise Foreign("PICA")
        elif len(tag) != 3 or not (tag.isascii() and tag.isalnum()):
            raise Rejected(f"{tag[:20]!r} is not a field tag")
        sound.append((tag.zfill(3), content))
    if padded:
        notices.append(("tag without leading zeros", f"{padded} is read as {padded.zfill(3)}"))
    return sound


def _may_be_cut_off(tag: str) -> bool:
    """50 may be what is left of 500, but no tag starts with 20."""
    return any(row["tag"].startswith(tag) for row in table("marc-fields"))


def _whole_leader(leader: str | None, notices: list[Notice]) -> str:
    if not leader or leader.isspace():
        notices.append(("no leader", "read as a bibliographic record"))
        return _DEFAULT_LEADER
    if len(leader := _trimmed(unwrap(leader, _LEADER_LENGTH))) != _LEADER_LENGTH:
        notices.append(("leader of wrong length", f"{len(leader)} characters instead of 24"))
    return leader[:_LEADER_LENGTH].ljust(_LEADER_LENGTH)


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
