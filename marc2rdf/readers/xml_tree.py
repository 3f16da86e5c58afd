"""The inside of one MARCXML record element, read by lxml and repaired if need be."""

import re
from html.entities import name2codepoint
from threading import local
from typing import Any

from lxml import etree

from marc2rdf.caching import Memo
from marc2rdf.readers.assembly import assemble, data_field, unwrap
from marc2rdf.readers.characters import CONTROL_WARNING
from marc2rdf.readers.findings import Foreign, Rejected
from marc2rdf.record import Notice, RawField, Record

_LOCAL_NAME: Memo[str, str] = Memo(lambda name: name.rpartition("}")[2])
_FIRST_PREFIX = re.compile(r"\s*<([\w.-]{1,40}):")
_ANY_PREFIX = re.compile(r"[<\s]([A-Za-z_][\w.-]{0,40}):[A-Za-z]")
_CDATA_OR_AMPERSAND = re.compile(r"<!\[CDATA\[(?:(?!<!\[CDATA\[).)*?\]\]>|&(?:(#?\w{1,32});)?", re.DOTALL)
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_VALUE = re.compile(r"(<(?:[\w.-]{1,40}:)?(?:subfield|controlfield|leader)\b[^<>]*(?<!/)>)([^<]+)")
#: The control characters of a value pass the parser as Unicode's 32 noncharacters, to be treated as in other forms.
_STAND_INS = {point: 0xFDD0 + point for point in range(0x20) if chr(point) not in "\t\n\r"}
_CONTROLS_BACK = {stand_in: min(point, 0x1E) for point, stand_in in _STAND_INS.items()}
_CONTROLS_AS_BLANKS = dict.fromkeys(_CONTROLS_BACK, " ")
#: Such a character also makes the XML ill-formed, so it is a kind of warning of its own.
_CONTROL_IN_XML = "control character in XML"
_threads = local()


def read_record(text: str) -> Record:
    notices: list[Notice] = []
    repaired = False
    try:
        element = _parse(text, match.groups() if (match := _FIRST_PREFIX.match(text)) else ())
    except (etree.XMLSyntaxError, ValueError):
        repaired = True
        try:
            element = _parse(_repaired(text, notices), sorted(set(_ANY_PREFIX.findall(text))))
        except (etree.XMLSyntaxError, ValueError) as error:
            cause = re.sub(r",? (line \d+|use XML_PARSE_HUGE).*", "", str(error), flags=re.DOTALL)
            raise Rejected(f"the XML is not well-formed: {cause}") from None
    leader = None
    fields: list[RawField] = []
    for child in element:
        name, tag = _LOCAL_NAME[child.tag], child.get("tag", "")
        if name == "datafield":
            if child.text and (stray := child.text.strip()):
                notices.append(("text outside a subfield", f"{stray[:60]!r} in {tag[:20]} is left out"))
            subfields = [(sub.get("code"), "".join(sub.itertext()) if len(sub) else sub.text or "") for sub in child]
            fields.append((tag, data_field(child.get("ind1"), child.get("ind2"), subfields, notices)))
        elif name == "controlfield":
            fields.append((tag, unwrap(child.text or "", 40 if tag.zfill(3) == "008" else 24 if tag == "LDR" else 0)))
        elif name == "leader" and leader is None:
            leader = child.text or ""
        elif name == "leader":
            raise Rejected("two records have run together")
        elif name in ("global", "owner"):
            raise Foreign("PICA")
        elif child.get("tag") or child.get("code"):
            raise Rejected(f"<{name}> is no field of a MARC record")
        else:
            notices.append(("unknown XML element", f"<{name}> is left out"))
    if repaired:
        fields = [(tag, content.translate(_CONTROLS_BACK)) for tag, content in fields]
    record = assemble(leader and leader.translate(_CONTROLS_AS_BLANKS), fields, notices)
    if repaired:
        record.notices = [(_CONTROL_IN_XML if kind == CONTROL_WARNING else kind, text) for kind, text in record.notices]
    return record


def _parse(text: str, prefixes: "tuple[str, ...] | list[str]") -> Any:
    """Namespaces may have been declared further out. Only local names count, so any URI will do."""
    if not hasattr(_threads, "parser"):
        _threads.parser = etree.XMLParser(
            resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True
        )
    declarations = "".join(f' xmlns:{prefix}="urn:x:{n}"' for n, prefix in enumerate(prefixes) if prefix[:3] != "xml")
    return etree.fromstring(f"<record{declarations}>{text}</record>", _threads.parser)


def _repaired(text: str, notices: list[Notice]) -> str:
    """Mend the faults whose meaning is certain."""
    found: dict[str, str] = {}

    def ampersand(match: re.Match[str]) -> str:
        name = match[1]
        if match[0][0] == "<" or name in ("amp", "lt", "gt", "quot", "apos"):
            return match[0]
        if not name:
            found.setdefault(
                "bare & in XML", f"read as text in {text[max(0, match.start() - 15) : match.end() + 15]!r}"
            )
            return "&amp;"
        if name in name2codepoint:
            found.setdefault("HTML entity in XML", f"{match[0]} read as {chr(name2codepoint[name])!r}")
            return chr(name2codepoint[name])
        if not re.fullmatch(r"#([0-9]+|x[0-9A-Fa-f]+)", name):
            raise Rejected(f"the entity {match[0]} is not expanded")
        point = int(name[2:], 16) if name[1] == "x" else int(name[1:])
        return chr(point) if point < 0x20 else match[0]

    mended = _CDATA_OR_AMPERSAND.sub(ampersand, text)
    mended = _VALUE.sub(lambda match: match[1] + match[2].translate(_STAND_INS), mended)
    if control := _FORBIDDEN.search(mended):
        found[_CONTROL_IN_XML] = f"U+{ord(control[0]):04X} is left out"
        mended = _FORBIDDEN.sub(lambda match: " " if match[0] in "\v\f" else "", mended)
    notices += found.items()
    return mended
