"""The little that has to be known of XML to cut it without parsing it."""

import codecs
import re

PREFIX = rb"(?:[\w.-]{1,40}:)?"
COMMENT = rb"<!--(?:[^-]++|-(?!-))*+-->"

_ENCODING = re.compile(rb"""<\?xml\s[^<>]{0,200}?encoding\s*=\s*["']([\w.:-]+)""")
_ROOT = re.compile(
    rb"(?:\s|" + COMMENT + rb"|<\?[^>]*>|<!DOCTYPE[^\[>]*(?:\[.*?\]\s*)?>)*+<" + PREFIX + rb"([^\s<>/]+)", re.DOTALL
)
RECORD_START = re.compile(rb"<" + PREFIX + rb"record[\s>]")
RECORD_END = re.compile(rb"</" + PREFIX + rb"record\s*>")
_HEADER_START = re.compile(rb"<" + PREFIX + rb"record(?:\s[^<>]*)?>\s*<" + PREFIX + rb"header[\s>]")
_SECTIONS = (b"<!--", b"-->"), (b"<![CDATA[", b"]]>")
_USUAL_ROOTS = b"collection|searchRetrieveResponse|OAI-PMH"


def root_name(head: bytes) -> str:
    match = _ROOT.match(head)
    return match[1][:60].decode("utf-8", "replace") if match else ""


def declared_encoding(data: bytes) -> str | None:
    """The encoding in the last XML declaration, unless that is UTF-8."""
    match = _ENCODING.match(data, max(0, data.rfind(b"<?xml ")))
    try:
        name = codecs.lookup(match[1].decode()).name if match else "utf-8"
        # Markup that reads as ASCII is not in UTF-16, whatever it says: it has been transcoded.
        return name if name != "utf-8" and "<".encode(name) == b"<" else None
    except (LookupError, UnicodeError):
        return None


def has_markup(data: bytes, sign: bytes) -> bool:
    """Whether `<` and this sign stand together. Going from sign to sign is far quicker than a search for both."""
    at = data.find(sign, 1)
    while at > 0 and data[at - 1 : at] != b"<":
        at = data.find(sign, at + 1)
    return at > 0


def cut(data: bytes) -> int:
    """A place between records near the end, or 0. An OAI header stays with its record."""
    end = len(data)
    for opening, closing in _SECTIONS if has_markup(data, b"!") else ():
        last = data.rfind(opening, 0, end)
        if last > 0 and data.find(closing, last) < 0:
            end = last
    if b"header" in data and (header := last_match(_HEADER_START, data, end)) and header.start():
        return header.start()
    record_end = last_match(RECORD_END, data, end)
    return record_end.end() if record_end else 0


def last_match(pattern: re.Pattern[bytes], data: bytes, end: int) -> re.Match[bytes] | None:
    """The last match before `end` that is not in a comment or CDATA section."""
    reach, may_be_hidden = 1 << 14, has_markup(data, b"!")
    while True:
        start = max(0, end - reach)
        for match in reversed(list(pattern.finditer(data, start, end))[-100:]):
            if not (may_be_hidden and _hidden(data, match.start())):
                return match
        if not start:
            return None
        reach *= 8


def _hidden(data: bytes, position: int) -> bool:
    comment, section = data.rfind(b"<!--", 0, position), data.rfind(b"<![CDATA[", 0, position)
    match = re.compile(COMMENT).match(data, comment) if comment >= 0 else None
    return bool(match and match.end() > position) or (section >= 0 and data.find(b"]]>", section) > position)


def is_complete(head: bytes, tail: bytes) -> bool:
    """Whether the last bytes of a file close a document."""
    root = root_name(head)
    name = rb"(?:" + re.escape(root.encode()) + rb"|" + _USUAL_ROOTS + rb")"
    closing = rb"(?:</" + PREFIX + name + rb"\s*>|<" + PREFIX + name + rb"(?:\s[^<>]*)?/>)"
    if root != "record" and re.search(closing + rb"(?![\s\S]*<" + PREFIX + rb"(?:record|collection)\b)", tail):
        return True
    return root == "record" and bool(re.search(closing, tail))
