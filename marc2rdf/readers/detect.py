"""What a file is, told from its first bytes."""

import re

from marc2rdf.errors import InputError
from marc2rdf.readers import iso2709, xmlsyntax

HEAD_SIZE = 1 << 16


class NotRecords(InputError):
    """A file that holds no catalogue records of any kind, such as the README in an archive."""


_OTHER_CATALOGUES = (
    ("MAB2", rb"\A(?:### )?\d{5}[a-z]M2\.0"),
    ("PICA", rb"(?:\A|[\n\x1e])\x1e?00[1-3][@A-Z] [$\x1f\x9f\xc6]"),
    (
        "MARC as a line listing, which cannot be read back for certain",
        rb"\A(?:LDR |LEADER )?\d{5}[a-z]{3}.{16}\r?\n00\d ",
    ),
)
RDF = "RDF"
_DOCUMENTS = (
    (
        RDF,
        rb"(?im)\A(?:\s*#.*\n)*\s*(?:@?prefix\s+[\w.-]*:|@?base\s+<|(?:<[^\s<>]*:[^\s<>]*>|_:\S+)\s+(?:<[^\s<>]*:[^\s<>]*>|a\s))",
    ),
    (RDF, rb'\A[\[{][\s\S]*?"@(?:context|graph|id)"\s*:'),
    ("HTML", rb"(?i)\A(?:<\?xml[^>]*>\s*)?<(?:!doctype html|html|head|body|h1)\b"),
    ("a PDF document", rb"\A%PDF"),
    ("an image", rb"\A(?:\x89PNG|\xff\xd8\xff|GIF8)"),
    ("an archive that has to be unpacked first (7z, RAR or Zstandard)", rb"\A(?:7z\xbc\xaf|Rar!|\x28\xb5\x2f\xfd)"),
)
_ALEPH_LINE = re.compile(rb"(?<![^\r\n])\d{9} \w{3}[ -~]{2} [A-Z] ")
_JSON_KEY = re.compile(
    rb'"(?:leader|sub[fF]ields?|control_?[fF]ields?)"\s*:|"record"\s*:\s*\[\s*\[\s*"?(?:LDR|FMT|\d)|\A\[\s*\]\s*\Z'
)
#: The start of a record, a field, or the OAI-PMH header of a deleted record.
_RECORD_OR_PART = re.compile(
    rb"""<%b(?:record(?:\s[^<>]*)?(?<!/)>|(?:controlfield|datafield)\s|header\s[^<>]*deleted)""" % xmlsyntax.PREFIX
)
_NOTHING = re.compile(xmlsyntax.COMMENT + rb"""|<%brecord(?:\s+xmlns[^\s<>]*["'])*\s*/>""" % xmlsyntax.PREFIX)
#: A list of records that starts with something else, a record of attributes, or an OAI-PMH reply without records.
_OTHER_CONTENT = re.compile(
    rb"<%b(?:collection|records|ListRecords|GetRecord)(?:\s[^<>]*)?(?<!/)>\s*+"
    rb"(?:<%b(?!resumptionToken|collection\b)([\w.-]++)(?!:)[^<>]*>|[^<\s]|<!\[CDATA\[)"
    rb"|<%b(record|Identify|ListSets|ListMetadataFormats|ListIdentifiers)(?:\s[^<>]*)?>" % ((xmlsyntax.PREFIX,) * 3)
)
_CONTAINERS = ("collection", "record", "searchRetrieveResponse", "OAI-PMH")
_XML_ROOTS = {
    "RDF": RDF,
    "html": "HTML",
    "datei": "MAB2",
    "datensatz": "MAB2",
    "mods": "MODS",
    "modsCollection": "MODS",
}


def form_of(name: str, head: bytes) -> str:
    """The reader for a file. Raises, with what it seems to be, if it is not MARC."""
    text = head.lstrip()
    if iso2709.RECORD_START.match(text):
        return "iso2709"
    for what, pattern in _OTHER_CATALOGUES:
        if re.search(pattern, text[:2000]):
            raise InputError(not_marc(name, what))
    if kind := document_kind(head):
        raise (InputError if kind == "MAB2" else NotRecords)(not_marc(name, kind))
    if _ALEPH_LINE.match(text):
        return "aleph"
    if re.match(rb"=\w{3}  ?\S", text):
        return "mrk"
    if re.search(rb"\d{9}\x1e[\s\S]*\x1f", text):
        return "iso2709"
    root = xmlsyntax.root_name(text)
    if root in _CONTAINERS or re.search(rb"<(?:[\w.-]{1,40}:)?(?:leader>|controlfield\s|datafield\s)", text):
        return "marcxml"
    if _JSON_KEY.search(text):
        return "marcjson"
    if re.search(rb"[\r\n]=(?:LDR|001|245)  ", text):
        return "mrk"
    if _ALEPH_LINE.search(text):
        return "aleph"
    if root:
        raise NotRecords(not_marc(name, f"XML of another schema (its root is {root!r})"))
    if not text:
        raise NotRecords(f"{name} is empty.")
    what = "binary data" if b"\0" in text else "JSON of another kind" if text[:1] in b"[{" else "plain text"
    raise NotRecords(not_marc(name, what))


def refuse_other_xml(name: str, document: bytes) -> None:
    """Raises if a document that starts like MARCXML has no record element, and something else in their place."""
    if b"<!--" not in document and _RECORD_OR_PART.search(document):
        return
    visible = _NOTHING.sub(b"", document)
    if _RECORD_OR_PART.search(visible):
        return
    if b"indexdata.com/turbomarc" in visible:
        raise InputError(not_marc(name, "TurboMARC"))
    if other := _OTHER_CONTENT.search(visible):
        element = (other[1] or other[2] or b"")[:60].decode()
        held = f"<{element}>" if element else "text"
        raise NotRecords(not_marc(name, f"XML of another schema (it holds {held} in place of records)"))
    if (root := xmlsyntax.root_name(visible)) and root not in _CONTAINERS and b"collection" not in visible:
        raise NotRecords(not_marc(name, f"XML of another schema (its root is {root!r})"))


def document_kind(head: bytes) -> str | None:
    text = head.lstrip()[:8192]
    if xmlsyntax.RECORD_START.match(text) or re.match(rb"<[\w.-]+:collection>", text):
        return None  # a bare <marc:record> looks like an IRI
    kinds = (what for what, pattern in _DOCUMENTS if re.match(pattern, text))
    return next(kinds, None) or _XML_ROOTS.get(xmlsyntax.root_name(text))


def not_marc(name: str, what: str) -> str:
    return f"{name} seems to be {what}, not MARC 21."
