"""A short cut for MARCXML as programs write it.

It takes only records of one plain, regular shape, and leaves all others, and all damage, to lxml. It is more than
twice as fast as the quickest walk over lxml's tree, XPath or XSLT, with which a conversion takes a fifth longer.
"""

import re
from typing import NamedTuple

from marc2rdf.caching import Memo
from marc2rdf.readers.assembly import assemble
from marc2rdf.record import SUBFIELD, Record

_CONTROL_BYTES = bytes(set(range(0x20)) - set(b"\t\n\r"))
_LEADER = re.compile(r"\s*<((?:[A-Za-z]\w{0,20}:)?)leader>([ -%'-;=-~]{24})</\1leader>")
_LONG_CODE = re.compile('\x1f(?![0-9A-Za-z]">)')
_REFERENCE = re.compile(r"&(?:(amp|lt|gt|quot|apos)|#([0-9]{2,5})|#x([0-9A-Fa-f]{2,4}));|&")
_NAMED = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}


class _Patterns(NamedTuple):
    between_subfields: re.Pattern[str]
    field: re.Pattern[str]


def _patterns(prefix: str) -> _Patterns:
    tag, first, second = 'tag="([0-9]{3})"', 'ind1="([ 0-9a-z#])"', 'ind2="([ 0-9a-z#])"'
    return _Patterns(
        re.compile(rf'</{prefix}subfield>\s*+<{prefix}subfield code="', re.ASCII),
        re.compile(
            rf"<{prefix}(?:datafield (?:{tag} {first} {second}|{first} {second} {tag})>"
            rf'\s*+<{prefix}subfield code="([0-9A-Za-z])">([^<]*+)</{prefix}subfield>\s*+</{prefix}datafield>'
            rf"|controlfield {tag}>([^<&\n\r\x1f]*+)</{prefix}controlfield>)",
            re.ASCII,
        ),
    )


_PATTERNS = Memo(_patterns, size=16)


def read_plain(raw: bytes, text: str) -> Record | None:
    """`text` is `raw`, the inside of a record element, decoded."""
    if not (leader := _LEADER.match(text)) or len(raw.translate(None, _CONTROL_BYTES)) != len(raw):
        return None
    between_subfields, field = _PATTERNS[leader[1]]
    text = between_subfields.sub(SUBFIELD, text)
    found = field.findall(text)
    fields = [
        (tag or last_tag, f"""{first}{second}{other_first}{other_second}\x1f{code}{rest.replace('">', "")}""")
        if code
        else (control_tag, data)
        for tag, first, second, other_first, other_second, last_tag, code, rest, control_tag, data in found
    ]
    controls = sum([not each[6] for each in found])
    # Every bracket has to be one that the patterns accounted for.
    tags = 2 + 4 * len(found) - 2 * controls
    if (
        not found
        or text.count("<") != tags
        or text.count('">') != text.count(SUBFIELD) + tags // 2 - 1
        or _LONG_CODE.search(text)
    ):
        return None
    if "&" in text:
        try:
            fields = [(tag, _REFERENCE.sub(_character, data) if "&" in data else data) for tag, data in fields]
        except ValueError:
            return None
    return assemble(leader[2], fields, [])


def _character(reference: re.Match[str]) -> str:
    if reference[1]:
        return _NAMED[reference[1]]
    point = int(reference[2]) if reference[2] else int(reference[3] or "0", 16)
    if not 0x20 <= point < 0xD800:
        raise ValueError(reference[0])
    return chr(point)
