"""What stands in a record's text in place of characters: references, escapes, carets and control characters."""

import re
from contextlib import suppress

from marc2rdf.readers import marc8
from marc2rdf.readers.decoding import BadByte
from marc2rdf.readers.references import REFERENCE, referenced, with_references
from marc2rdf.record import SUBFIELD, Notice, RawField

CONTROL_WARNING = "control character"

#: Not white space, SUBFIELD, or the non-sort markers U+0088, U+0089, U+0098 and U+009C.
_CONTROLS = "\x00-\x08\x0e-\x1e\x7f-\x84\x86\x87\x8a-\x97\x99-\x9b\x9d-\x9f\ud800-\udfff\ufffe\uffff"
_CONTROL = re.compile(f"[{_CONTROLS}]")
_FIXED_LENGTH = ("006", "007", "008")
#: All but the bytes with which a reference, a caret or one of _CONTROLS can start in UTF-8.
_HARMLESS_BYTES = bytes(set(range(256)) - {*range(0x09), *range(0x0E, 0x1F), *b"&^\x7f\xc2\xed\xef"})
_TWO_BYTE_CONTROL = re.compile(rb"\xc2[\x80-\x97\x99-\x9b\x9d-\x9f]")


def is_ordinary(utf8: bytes, terminators: int = 0) -> bool:
    """Whether `mended` would surely change nothing in fields with these bytes, `terminators` of which end a field.

    One look at a whole record costs far less than one at each field.
    """
    suspects = utf8.translate(None, _HARMLESS_BYTES)
    return len(suspects) == terminators or (
        len(suspects.translate(None, b"&\xc2")) == terminators
        and b"&#" not in utf8
        and not _TWO_BYTE_CONTROL.search(utf8)
    )


def mended(fields: list[RawField], notices: list[Notice]) -> list[RawField]:
    if is_ordinary("".join([content for _, content in fields]).encode(errors="surrogatepass")):
        return fields
    first_of_kind: dict[str, str] = {}
    fields = [(tag, _mended(tag, content, first_of_kind)) for tag, content in fields]
    notices += first_of_kind.items()
    return fields


def _mended(tag: str, content: str, notices: dict[str, str]) -> str:
    if marc8.switches_set(content):
        with suppress(BadByte):  # then the escape was a stray control character
            content = marc8.decode(with_references(content))
            notices.setdefault("MARC-8 escapes in Unicode text", f"read as MARC-8 in {tag}")
    if tag in _FIXED_LENGTH:
        content = content.replace("^", " ")  # Aleph's sign for a blank
    if "&#" in content:
        content = REFERENCE.sub(referenced, content)
    if control := _CONTROL.search(content):
        notices.setdefault(CONTROL_WARNING, f"U+{ord(control[0]):04X} in {tag} is left out")
        content = _without_controls(tag, content)
    return content


def _without_controls(tag: str, content: str) -> str:
    """Where positions matter, a blank takes the place: in 006 to 008, in the indicators, and as a subfield code."""

    def replacement(control: re.Match[str]) -> str:
        at = control.start()
        return " " if tag in _FIXED_LENGTH or (at < 2 and tag >= "010") or content[at - 1 : at] == SUBFIELD else ""

    return _CONTROL.sub(replacement, content)
