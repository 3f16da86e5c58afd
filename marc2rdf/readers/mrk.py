"""MarcEdit's mnemonic text: a field a line, `$` before subfields, `\\` for blanks, `{name}` for characters."""

import re
from collections.abc import Iterator
from functools import partial
from html.entities import name2codepoint
from itertools import pairwise

from marc2rdf.readers import marc8
from marc2rdf.readers.assembly import assemble, data_field
from marc2rdf.readers.chunk import Chunk
from marc2rdf.readers.decoding import decode
from marc2rdf.readers.findings import Finding, Rejected, attempt, note_open_line
from marc2rdf.readers.references import with_references
from marc2rdf.record import Notice, RawField, Record

_RECORD_START = re.compile(rb"=(?:LDR|000)  ?[^$\r\n]{10}")
_FIELD_START = re.compile(rb"\s*(?:=[0-9]{1,3} |\Z)")
_EMPTY_LINE = re.compile(rb"\n\r?\n")
_ONCE_IN_A_RECORD = re.compile(rb"=0{0,2}([1358]|245) ")
_CONTROL_NUMBER = re.compile(rb"=0{0,2}1  ?([^\r\n]{1,80})")
_LINE = re.compile(r"=(\w{3}|\d{1,2}(?= ))(?:  ?(.*))?", re.DOTALL)
_MNEMONIC = re.compile(rb"\{(\w{2,10})\}")

#: The names of MARC-8 bytes, in runs from the byte given. A dash is a byte without a name.
_RUNS = {
    0x8D: "joiner nonjoin",
    0xA1: "Lstrok Ostrok Dstrok THORN AElig OElig softsign middot flat reg plusmn Ohorn Uhorn mlrhring - mllhring "
    "lstrok ostrok dstrok thorn aelig oelig hardsign inodot pound eth - ohorn uhorn - - "
    "deg scriptl phono copy sharp iquest iexcl eszett euro",
    0xE0: "hooka grave acute circ tilde macr breve dot uml caron ring llig rlig rcommaa dblac candra "
    "cedil ogon dotb dbldotb ringb dblunder under commab rcedil breveb ldbltil rdbltil - - commaa",
}
_BYTES = {
    name.encode(): bytes([first + step])
    for first, names in _RUNS.items()
    for step, name in enumerate(names.split())
    if name != "-"
} | {b"dollar": b"$", b"bsol": b"\\", b"lcub": b"{", b"rcub": b"}", b"esc": b"\x1b"}


def cut(data: bytes) -> int:
    """Where the last record starts, or 0."""
    return max(data.rfind(end + tag) for end in (b"\n", b"\r") for tag in (b"=LDR", b"=000")) + 1


def is_complete(head: bytes, tail: bytes) -> bool:
    """Nothing follows the last record in this form."""
    return True


def findings(chunk: Chunk) -> Iterator[Finding]:
    data = chunk.data
    for start, end in _frames(data):
        if data[start:end].replace(b"\xef\xbb\xbf", b"").strip(b" \t\r\n\0\x1a"):
            result = attempt(partial(_read, chunk.encoding), data[start:end], _CONTROL_NUMBER, chunk)
            note_open_line(result, end, chunk)
            yield start, end, result


def _frames(data: bytes) -> Iterator[tuple[int, int]]:
    """A record starts at its leader. If that is damaged, what follows an empty line does not fit the record before."""
    for start, end in pairwise([0, *(match.start() for match in _RECORD_START.finditer(data)), len(data)]):
        seen: set[bytes] = set()
        for first, after in pairwise([start, *(match.end() for match in _EMPTY_LINE.finditer(data, start, end)), end]):
            tags = _ONCE_IN_A_RECORD.findall(data, first, after)
            if not seen.isdisjoint(tags) or (seen and not _FIELD_START.match(data, first, after)):
                yield start, first
                start, seen = first, set()
            seen.update(tags)
        yield start, end


def _read(encoding: str | None, raw: bytes, replace: bool) -> Record:
    notices: list[Notice] = []
    # Raw MARC-8 passes through as Latin-1, byte for byte, and is decoded with the mnemonics.
    text = decode(raw, "latin-1" if encoding == "marc8" else encoding, replace).replace("\ufeff", "").rstrip("\0\x1a")
    lines: list[list[str]] = []
    for line in re.split(r"[\r\n]+", text):
        if match := _LINE.fullmatch(line):
            lines.append([match[1], match[2] or ""])
        elif line.strip():
            if not lines or line[0] == "=" or re.match(r".?\w{3}  ", line):
                raise Rejected(f"the line {line[:30]!r} does not start with = and a tag")
            notices.append(("wrapped line", f"{line[:30]!r} is read as part of field {lines[-1][0]}"))
            lines[-1].append(line)
    leader = None
    fields: list[RawField] = []
    for tag, *parts in lines:
        content = " ".join(parts)
        if tag in ("LDR", "000"):
            leader = content.replace("\\", " ")
        elif tag.zfill(3) < "010" or "$" not in content:
            fields.append((tag, _characters(content.replace("\\", " "), encoding, replace)))
        else:
            indicators, *subfields = content.split("$")
            if len(indicators) > 2:
                raise Rejected(f"field {tag} has text before its first subfield")
            blanked = indicators.replace("\\", " ")
            values = [(subfield[0], _characters(subfield[1:], encoding, replace)) for subfield in subfields if subfield]
            fields.append((tag, data_field(blanked[:1], blanked[1:], values, notices)))
    if sum(tag == "001" for tag, _ in fields) > 1 and sum(tag == "245" for tag, _ in fields) > 1:
        raise Rejected("two records have run together")
    return assemble(leader, fields, notices)


def _characters(text: str, encoding: str | None, replace: bool) -> str:
    """Resolve mnemonics by way of MARC-8, which knows where a diacritic belongs."""
    if encoding == "marc8":
        raw = text.encode("latin-1")
    elif "{" in text:
        raw = with_references(text)
    else:
        return text
    return marc8.decode(_MNEMONIC.sub(_mnemonic, raw), replace)


def _mnemonic(match: re.Match[bytes]) -> bytes:
    name = match[1]
    if name in _BYTES:
        return _BYTES[name]
    if re.fullmatch(rb"(?!AF|B[BEF]|F[CDF])(?:8[89DE]|[A-CEF][0-9A-F])", name):
        return bytes.fromhex(name.decode())
    # MarcEdit names precomposed letters as HTML does.
    point = name2codepoint.get(name.decode(), 0)
    return b"&#x%04X;" % point if 0xC0 <= point < 0x180 else match[0]
