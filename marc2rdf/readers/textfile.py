"""A file that a user wrote in an editor, such as rules or a query, however the editor saved it."""

import codecs
import locale
import re
import sys
from typing import NamedTuple

from marc2rdf.errors import UsageError

#: UTF-32 comes first, because its mark starts like that of UTF-16.
BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class TextFile(NamedTuple):
    #: With `\n` at the end of each line.
    text: str
    #: If the encoding had to be guessed, what to tell the user after the name of the file.
    doubt: str = ""


def decode_text_file(raw: bytes, name: str, declared: str | None = None) -> TextFile:
    """`declared` is an encoding that the text itself names. Raises UsageError for a file that is empty or no text."""
    encoding, doubt = _marked_encoding(raw) or declared or "utf-8", ""
    # With even one letter in UTF-8, the file is damaged or mixed, and no code page is right.
    if encoding == "utf-8" and not raw.isascii() and raw.decode(errors="ignore").isascii():
        encoding = _windows_code_page()
        doubt = f"is not UTF-8, and was read as {encoding}; if its letters come out wrong, save it as UTF-8"
    try:
        text = raw.decode(encoding)
    except UnicodeDecodeError as error:
        line = raw[: error.start].decode(encoding, "replace").count("\n") + 1
        cause = f"byte 0x{raw[error.start]:02X} is not valid {'UTF-8' if doubt else encoding.upper()}"
        raise UsageError(f"{name}, line {line}: {cause}. Save the file as UTF-8.") from None
    except (LookupError, ValueError):
        raise UsageError(f"{name} names the encoding {encoding!r}, which is not known. Save it as UTF-8.") from None
    text = re.sub(r"\r\n?", "\n", text.lstrip("\ufeff").rstrip("\0\x1a"))
    if "\0" in text or text.startswith("{\\rtf"):
        raise UsageError(f"{name} is not plain text. Save it as a text file in UTF-8.")
    if not text.strip():
        raise UsageError(f"{name} is empty.")
    return TextFile(text, doubt)


def _marked_encoding(raw: bytes) -> str | None:
    for mark, encoding in (*BYTE_ORDER_MARKS, (codecs.BOM_UTF8, "utf-8")):
        if raw.startswith(mark):
            return encoding
    if re.match(rb"(?:[^\0]\0){2}", raw):
        return "utf-16-le"
    return "utf-16-be" if re.match(rb"(?:\0[^\0]){2}", raw) else None


def _windows_code_page() -> str:
    """What Notepad calls ANSI: this system's own, or else that of Western Europe."""
    own = locale.getencoding() if sys.platform == "win32" else ""
    return own if own not in ("", "cp65001", "utf-8") else "cp1252"
