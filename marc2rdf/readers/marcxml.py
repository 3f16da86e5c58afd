"""MARCXML and marcxchange, bare or in SRU and OAI-PMH replies.

Record elements are found in the bytes and parsed one by one. So damage stays inside its record, documents can be
concatenated, and no DTD is ever read.
"""

import html
import re
from collections.abc import Iterator
from dataclasses import replace

from marc2rdf.readers import xmlsyntax
from marc2rdf.readers.assembly import as_deleted
from marc2rdf.readers.chunk import Chunk
from marc2rdf.readers.decoding import decode
from marc2rdf.readers.deleted_headers import deletion_leader
from marc2rdf.readers.findings import Finding, Foreign, Rejected, ServerMessage, attempt, numbered
from marc2rdf.readers.xml_shortcut import read_plain
from marc2rdf.readers.xmlsyntax import COMMENT, PREFIX, declared_encoding, has_markup
from marc2rdf.record import Record

_TOKEN = re.compile(
    rb"<(?:(?P<end>/)?" + PREFIX + rb"(?P<record>record)(?:\s[^<>]*?)?(?P<empty>/)?>"
    rb"|" + PREFIX + rb"recordData(?:\s[^<>]*)?>\s*(?P<packed>&lt;[^<]*|<!\[CDATA\[(?:(?!<!\[CDATA\[).)*?\]\]>)"
    rb"|(?P<declaration>\?xml\s[^<>]*>)|" + COMMENT[1:] + rb")",
    re.DOTALL,
)
_RECORD_HINT = re.compile(rb"record")
_HINT = re.compile(rb"record|<!--|<\?xml")
_MARC_ELEMENT = re.compile(rb"</?" + PREFIX + rb"(?:leader|controlfield|datafield|subfield)\b")
_LEADER = re.compile(rb"<" + PREFIX + rb"leader\b")
_CONTROL_NUMBER = re.compile(rb"""tag=["']0{0,2}1["'][^<>]*>([^<]{1,80})<""")
_HEADER = re.compile(rb"<" + PREFIX + rb"header(\s[^<>]*)?>")
_DELETED = re.compile(rb"""status\s*=\s*["']deleted["']""")
_PAYLOAD = re.compile(rb"<" + PREFIX + rb"(?:recordData|metadata)(?:\s[^<>]*)?>\s*<" + PREFIX + rb"([\w.-]+)")
_DIAGNOSTIC = re.compile(rb"<" + PREFIX + rb"diagnostic[\s>]")
_OAI_ERROR = re.compile(rb"<" + PREFIX + rb"""error\s+code=["'](\w+)["'][^<>]*>([^<]*)""")
_FORMATS = {b"dc": "Dublin Core", b"RDF": "RDF/XML", b"mods": "MODS", b"datensatz": "MAB2", b"datei": "MAB2"}


cut = xmlsyntax.cut
is_complete = xmlsyntax.is_complete


def findings(chunk: Chunk) -> Iterator[Finding]:
    return _Scanner(chunk).findings()


def _tokens(data: bytes) -> Iterator[re.Match[bytes]]:
    """As `_TOKEN.finditer`, but without a try at every tag."""
    end = 0
    hints = _HINT if has_markup(data, b"!") or has_markup(data, b"?") else _RECORD_HINT
    for hint in hints.finditer(data):
        start = data.rfind(b"<", max(end, hint.start() - 50), hint.start() + 1)
        if start >= 0 and (token := _TOKEN.match(data, start)):
            end = token.end()
            yield token


class _Scanner:
    """Walks over the stretches between one record tag and the next."""

    def __init__(self, chunk: Chunk) -> None:
        self.chunk = chunk
        self.encoding = chunk.encoding or chunk.declared_encoding
        #: The latest OAI header, as a record without fields, and where it stands.
        self.header: tuple[int, int, Record] | None = None
        self.header_used = False

    def findings(self) -> Iterator[Finding]:
        data = self.chunk.data
        start, inner, opened = 0, 0, False
        commented = False
        for token in _tokens(data):
            if not token.lastgroup:
                commented = True
                continue
            closed = bool(token["end"])
            end = token.end() if closed else token.start()
            yield from self._stretch(start, end, data[inner : token.start()], opened, closed, commented)
            opened = bool(token["record"] and not token["end"] and not token["empty"])
            start, inner, commented = token.start() if opened else token.end(), token.end(), False
            if token["packed"]:
                yield from self._unpack(token)
            elif token["declaration"]:
                self.encoding = self.chunk.encoding or declared_encoding(token[0])
        yield from self._stretch(start, len(data), data[inner:], opened, False, commented)
        yield from self._lone_deletion()

    def _stretch(
        self, start: int, end: int, inner: bytes, opened: bool, closed: bool, commented: bool
    ) -> Iterator[Finding]:
        visible = re.sub(COMMENT, b"", inner) if commented else inner
        if _MARC_ELEMENT.search(visible):
            yield from self._records(start, end, inner, opened, closed)
            return
        if b"header" in visible:
            yield from self._headers(start, end, visible)
        deleted = self.header is not None and self.header[2].deleted
        if said := diagnostics(visible):
            # Inside a record element, a diagnostic stands for a record that the server could not give.
            yield from (
                ((start, end, Rejected(said[0])),) if opened else ((start, end, ServerMessage(text)) for text in said)
            )
        elif opened and closed and not deleted:
            payload = _PAYLOAD.search(visible)
            if payload or visible.strip():
                yield start, end, Foreign(_FORMATS.get(payload[1] if payload else b"", "XML of another schema"))
            else:
                yield start, end, Rejected("the record has no fields")
        for code, message in _OAI_ERROR.findall(visible):
            text = f"OAI-PMH error {code.decode()}: {_text(message)}".rstrip(": ")
            yield start, end, ServerMessage(text, failure=code != b"noRecordsMatch")

    def _records(self, start: int, end: int, inner: bytes, opened: bool, closed: bool) -> Iterator[Finding]:
        self.header_used = True
        if opened and closed:
            result = attempt(self._read, inner, _CONTROL_NUMBER, self.chunk)
            if isinstance(result, Record) and self.header:
                header = self.header[2]
                result.oai_identifier, result.oai_datestamp = header.oai_identifier, header.oai_datestamp
                if header.deleted:
                    result.leader = as_deleted(result.leader)
            yield start, end, result
            return
        cause = "the record's start tag is missing or broken"
        if opened:
            cause = "the record is cut off, or its end tag is broken"
        starts = [start, *(match.start() for match in list(_LEADER.finditer(self.chunk.data, start, end))[1:])]
        for first, after in zip(starts, [*starts[1:], end], strict=True):
            yield first, after, numbered(Rejected(cause), self.chunk.data[first:after], _CONTROL_NUMBER)

    def _read(self, raw: bytes, replace_bad_bytes: bool) -> Record:
        text = decode(raw, None if self.encoding == "marc8" else self.encoding, replace_bad_bytes)
        if record := read_plain(raw, text):
            return record
        from marc2rdf.readers.xml_tree import read_record

        return read_record(text)

    def _headers(self, start: int, end: int, visible: bytes) -> Iterator[Finding]:
        parts = _HEADER.split(visible)
        for attributes, content in zip(parts[1::2], parts[2::2], strict=True):
            yield from self._lone_deletion()
            leader = deletion_leader(content) if _DELETED.search(attributes or b"") else " " * 24
            record = Record(leader, [], (), _element_text(content, b"identifier"), _element_text(content, b"datestamp"))
            self.header, self.header_used = (start, end, record), False

    def _lone_deletion(self) -> Iterator[Finding]:
        if self.header and self.header[2].deleted and not self.header_used:
            yield self.header
        self.header = None

    def _unpack(self, token: re.Match[bytes]) -> Iterator[Finding]:
        """SRU's `recordPacking=string`: the record is there as escaped text."""
        packed = token["packed"]
        if packed.startswith(b"<"):
            data = packed.removeprefix(b"<![CDATA[").removesuffix(b"]]>")
        else:
            data = re.sub(rb"&(#?\w+);", lambda match: _ESCAPED.get(match[1], match[0]), packed)
        # A declaration in the text says nothing: the outer document has the encoding.
        inner = replace(self.chunk, data=data, encoding=self.encoding or "utf-8")
        found = [] if b"recordData" in data else [result for _, _, result in findings(inner)]
        for result in found or [Foreign("XML of another schema")]:
            yield token.start("packed"), token.end(), result


_ESCAPED = {
    name.encode(): character.encode()
    for entity, character in (("lt", "<"), ("gt", ">"), ("amp", "&"), ("quot", '"'), ("apos", "'"))
    for name in (entity, f"#{ord(character)}", f"#x{ord(character):x}", f"#x{ord(character):X}")
} | {b"#13": b"\r", b"#xD": b"\r", b"#10": b"\n", b"#xA": b"\n"}


def diagnostics(data: bytes) -> list[str]:
    """DNB swaps message and details, so both are shown."""
    parts = (
        [_element_text(part, name) for name in (b"message", b"details", b"uri")] for part in _DIAGNOSTIC.split(data)[1:]
    )
    return [f"SRU diagnostic: {'; '.join(filter(None, said))}" for said in parts]


def _element_text(data: bytes, name: bytes) -> str:
    match = re.search(rb"<" + PREFIX + name + rb"(?:\s[^<>]*)?>([^<]*)", data)
    return _text(match[1]) if match else ""


def _text(raw: bytes) -> str:
    return " ".join(html.unescape(raw[:2000].decode("utf-8", "replace")).split())
