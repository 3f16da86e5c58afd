"""Classification"""

import re

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.iris import safe_iri
from marc2rdf.mapping.meaning.headings import Heading
from marc2rdf.mapping.rule import rule

_DDC_NUMBER = re.compile(r"[0-9]{3}(?:\.[0-9]+)?")
_EDITION = re.compile(r"[0-9]{1,2}(?![0-9])")
_THEMA_CODE = re.compile(r"[0-9A-Z][0-9A-Z-]*")
_SCHEMES = {"050": "lcc", "055": "lcc", "060": "nlm", "070": "nal", "080": "udc", "082": "ddc", "083": "ddc"}
_ASSIGNER = {"q": "The agency that assigned the number."}


def add_class(
    notation: str, scheme: str | None, out: Builder, item: str | None = None, record: str | None = None
) -> None:
    links = [("bf:source", out.source(scheme))] if scheme else []
    links += out.addresses("wdrs:describedby", [record] if record else [])
    described = [("bf:classificationPortion", notation), ("bf:itemPortion", item)]
    out.node("bf:classification", "class", described, "bf:Classification", links=links)


@rule(
    "082 083",
    "az2",
    ignores=_ASSIGNER | {"bm": "The item number, and how the class number was assigned."},
    example="082 04$a635.9$qDE-101$223/ger\n083 7_$a630$aK$qDE-101$223sdnb",
)
def dewey(field: Field, out: Builder) -> None:
    """DNB's subject categories (`$2` sdnb) are typed text, DDC numbers are URIs, anything else is a classification."""
    source = field.get("2") or ""
    edition = _EDITION.match(source)
    for text in field.all("a"):
        number = text.replace("/", "").replace("'", "")
        if "sdnb" in source:
            out.typed("dc:subject", text, "dnbt:ddc-subject-category")
        elif _DDC_NUMBER.fullmatch(number) and not field.get("z"):
            out.link("dcterms:subject", f"http://dewey.info/class/{number}/" + (f"e{edition[0]}/" if edition else ""))
        else:
            add_class(f"T{field.get('z')}--{text}" if field.get("z") else text, "ddc", out)


@rule("050 055 060 070 072 080 084 086", "abx02", ignores=_ASSIGNER, example="084 __$aZC 52000$2rvk")
def other_classification(field: Field, out: Builder) -> None:
    """Each notation, with the code of its scheme."""
    scheme = _SCHEMES.get(field.tag) or field.get("2")
    notations = field.all("a")
    record = next(filter(None, map(safe_iri, field.all("0"))), None) if len(notations) == 1 else None
    item = " ".join(field.all("bx"))
    for notation in notations:
        add_class(notation, scheme, out, item, record)
        item = ""  # it belongs to the first number


@rule(
    "926",
    "ax",
    ignores={"oqv": "The ONIX scheme code, the assigner and the version of Thema."},
    dnb_only=True,
    example="926 1_$aWM$o93$qPublisher$v1.5$xGarten und Gärtnern",
)
def thema(field: Field, out: Builder) -> None:
    """The book trade's subject category."""
    for code in field.all("a"):
        if not _THEMA_CODE.fullmatch(code):
            out.warn("unknown code", f"Thema category {code!r} in 926")
            add_class(code, "thema", out, field.get("x"))
        elif node := out.entity(Heading("topic", field.get("x") or "", f"https://ns.editeur.org/thema/{code}")):
            out.add("dcterms:subject", node)
