"""Notes"""

import re

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import citations, dates, note_kinds
from marc2rdf.mapping.rule import RuleFunction, rule, whole_text
from marc2rdf.mapping.rules.relating import copy_or_resource
from marc2rdf.mapping.rules.rows import TERM_AS_TEXT
from marc2rdf.mapping.text import join

_NOTE = "rdau:P60470"
_ANY = "abcdefghijklmnopqrstvxz"
_THESIS = {"b": "rdau:P60175", "c": "rdau:P60060", "d": "rdau:P60514"}
_NOT_PUBLIC = {"x": "Not meant for the public."}
#: The notes in which MARC defines `$5`.
_OF_A_COPY = frozenset("500 501 526 533 538 541 561 562 563 580 584 585 588".split())
_CODE = re.compile("[A-Z][A-Z0-9-]+")


def _add_note(field: Field, codes: str, predicate: str | None, kind: str | None, out: Builder) -> None:
    about = copy_or_resource(field, out) if field.tag in _OF_A_COPY else out.resource
    text = whole_text(field, codes)
    if "@" in text and field.record.identity.is_dnb:
        text = citations.without_sorting_mark(text)
    if predicate:
        out.text(predicate, text, about)
    if kind:
        out.note(text, kind, about=about)
    for url in field.all("u") if field.get("u") else ():
        out.link("rdfs:seeAlso", url, about, otherwise=predicate or _NOTE)


def _note(
    example: str,
    codes: str,
    kind: str | None = None,
    by_indicator: dict[str, str] | None = None,
    predicate: str = _NOTE,
    ignores: dict[str, str] | None = None,
) -> RuleFunction:
    """A table row for the example's tag. The first indicator may tell the kind more closely."""
    kinds = by_indicator or {}

    def note(field: Field, out: Builder) -> None:
        _add_note(field, codes, predicate, kinds.get(field.indicator1, kind), out)

    types = [kind] * bool(kind) + [f"{name} (first indicator {code})" for code, name in kinds.items()]
    typed = f", and a `bf:Note` of the type: {'; '.join(map(str, types))}" if types else ""
    note.__doc__ = f"One text under `{predicate}`{typed}."
    tag = example[:3]
    return rule(tag, codes + ("u35" if tag in _OF_A_COPY else "u3"), ignores=ignores, example=example)(note)


@rule("500", _ANY + "u35", example="500 __$aLiteraturverzeichnis Seite 200-212\n500 __$aMit Widmung$5DE-1")
def general_note(field: Field, out: Builder) -> None:
    """One text. In all notes, `$3` goes before it and `$u` is `rdfs:seeAlso`.

    A note with `$5` is about that library's copy, a `bf:Item`.
    """
    _add_note(field, _ANY, _NOTE, None, out)


@rule("501", _ANY + "u35", example="501 __$aMit: Die Amsel")
def with_note(field: Field, out: Builder) -> None:
    """One text under `rdau:P60470`, and a `bf:Note` of the type "issued with".

    ZDB also says here that a serial is divided into subseries. That note has the type "subseries".
    """
    _add_note(field, _ANY, _NOTE, note_kinds.by_wording(field) or "issued with", out)


ROWS = [
    _note("307 __$aMontag bis Freitag, 9-17 Uhr", "ab", "hours"),
    _note("504 __$aLiteraturverzeichnis Seite 200-212", _ANY, "bibliography"),
    _note("507 __$a1:50", _ANY, "scale"),
    _note("508 __$aKamera: Max Muster", "a", predicate="bf:credits"),
    _note("511 0_$aErika Beispiel, Harfe", "a", "performers", {"1": "cast"}, "bf:credits"),
    _note("513 __$aAbschlussbericht$b2017-2019", _ANY, "type of report and period covered"),
    _note("514 __$eVollständig bis 2018", _ANY, "data quality"),
    _note("515 __$aErscheint unregelmäßig", "az", predicate="rdau:P60135"),
    _note("516 __$aMessdaten", _ANY, "type of computer file or data"),
    _note(
        "521 1_$a008-012",
        "ab",
        by_indicator={
            "0": "reading grade level",
            "1": "interest age level",
            "2": "interest grade level",
            "3": "special audience characteristics",
            "4": "motivation or interest level",
        },
        predicate="rdau:P60520",
    ),
    _note("522 __$aOberschwaben", _ANY, "geographic coverage"),
    _note("524 __$aNachlass Muster, Mappe 3", _ANY, "preferred citation"),
    _note("525 __$aMit jährlicher Beilage", _ANY, "supplement"),
    _note("526 0_$aLesegarten$b5-10", _ANY.replace("x", ""), "study program", ignores=_NOT_PUBLIC),
    _note("530 __$aAuch als Mikrofilm", _ANY, "additional physical form"),
    _note(
        "532 1_$aMit Bildbeschreibungen",
        "az",
        by_indicator={
            "0": "accessibility technical details",
            "1": "accessibility features",
            "2": "accessibility deficiencies",
        },
        predicate="rdau:P60487",
    ),
    _note(
        "533 __$aOnline-Ausgabe$bUlm$cMusterbibliothek$d2013",
        _ANY,
        "reproduction",
        ignores={"y": "Says where the data of the field came from."},
    ),
    _note("534 __$pOriginal:$cUlm : Musterverlag, 1848", _ANY, "original version"),
    _note(
        "535 1_$aMusterarchiv",
        _ANY,
        "location of originals or duplicates",
        {"1": "location of originals", "2": "location of duplicates"},
    ),
    _note("536 __$aMusterstiftung$cG 4711", _ANY, "funding"),
    _note("538 __$aPDF-Reader", "ai", predicate="rdau:P60528"),
    _note("544 1_$aMusterarchiv$dBriefe", _ANY, "location of other archival materials"),
    _note(
        "545 0_$aGärtnerin in Ulm",
        _ANY,
        "biographical or historical data",
        {"0": "biographical sketch", "1": "administrative history"},
    ),
    _note("546 __$aText deutsch und englisch", "abz", predicate="rdau:P60099"),
    _note("547 __$aTitel bis 1970: Obstbote", _ANY, "former title"),
    _note("550 __$aHerausgegeben von der Mustergesellschaft", _ANY, "issuing body"),
    _note("552 __$aBaum$cHöhe", _ANY, "entity and attribute information"),
    _note("555 __$aRegister 1/10 in 10", _ANY, "cumulative index or finding aid", {"0": "finding aid"}),
    _note("556 __$aMit Handbuch", _ANY, "documentation"),
    _note("561 1_$aAus einer Klosterbibliothek", "ab", predicate="rdau:P60176"),
    _note("562 __$aMit Anstreichungen", _ANY, "copy and version identification"),
    _note("563 __$aHalbleder", _ANY, "binding"),
    _note("565 0_$a3$bAlter", _ANY, "case file characteristics"),
    _note("567 __$aStichprobe", _ANY, "methodology", ignores=TERM_AS_TEXT),
    _note("580 __$aBeilage zum Obstboten", _ANY, "relationship to other resources"),
    _note("581 __$aBesprochen in: Obstbote 3", _ANY, "publications about the resource"),
    _note("584 __$aJährlich ein Meter", _ANY, "accumulation and frequency of use"),
    _note("585 __$aAusgestellt 2019 in Ulm", _ANY, "exhibition"),
    _note("586 __$aGartenbuchpreis 2020", "a", predicate="rdau:P60090"),
    _note("588 0_$aTitel vom Umschlag", _ANY, "source of description", {"1": "latest issue consulted"}),
]


@rule("502", "abcdgo", example="502 __$bDissertation$cUniversität Musterstadt$d2019")
def thesis(field: Field, out: Builder) -> None:
    """The thesis note as one text, and its degree, institution and year where they are given apart.

    An abstract or summary of a thesis, by the words of `vocab/note-kinds.tsv`, is no `bibo:Thesis`.
    """
    out.text("rdau:P60489", join(field.all("abcdgo"), ", "))
    if not note_kinds.by_wording(field, "ag"):
        out.add("rdf:type", "bibo:Thesis")
    for code, text in field.subfields:
        if code in _THESIS and (code != "d" or any(map(str.isdigit, text))):
            out.text(_THESIS[code], text)


@rule("510", "abcux3", example="510 4_$aROAD$cOA-J")
def citation(field: Field, out: Builder) -> None:
    """A bibliography or directory that lists the resource, and where."""
    described = [
        ("rdfs:label", whole_text(field, "ab")),
        ("bibo:locator", field.get("c")),
        ("dc:identifier", field.get("x")),
    ]
    node = out.node("dcterms:isReferencedBy", "reference", described)
    for url in field.all("u"):
        out.link("rdfs:seeAlso", url, node, otherwise=_NOTE)


@rule("518", "adopu013", example="518 __$oAufgenommen$d2018$pUlm$0(DE-588)1234567-2")
def capture(field: Field, out: Builder) -> None:
    """When and where it was recorded or found. A place with a link is also `rdau:P60556`."""
    _add_note(field, "adop", "rdau:P60555", None, out)
    places, links = field.all("p"), [subfield for subfield in field.subfields if subfield[0] in "01"]
    if links and len(places) == 1:
        out.heading("rdau:P60556", field.with_subfields([("a", places[0]), *links], "751"))


_SUMMARIES = {"0": "subject", "1": "review", "2": "scope and content", "3": "abstract", "4": "content advice"}


@rule("520", "abcuz3", example="520 __$aEin Jahr im Garten\n520 1_$aEin kluges Buch")
def summary(field: Field, out: Builder) -> None:
    """A summary, and a `bf:Note` of the type that the first indicator gives. A review or advice is only that."""
    predicate = None if field.indicator1 in "14" else "rdau:P60372"
    _add_note(field, "abcz", predicate, _SUMMARIES.get(field.indicator1), out)


@rule("541", "abcdefhnou35", example="541 1_$cGeschenk$d2019\n541 1_$eZ 2019/12")
def acquisition(field: Field, out: Builder) -> None:
    """How a copy was acquired. A number alone is a note of the type "accession number"."""
    if field.has_any("abcdfhno"):
        _add_note(field, "abcdefhno", "rdau:P60583", None, out)
    else:
        _add_note(field, "e", None, "accession number", out)


@rule(
    "583",
    "abcdefhijklnouz35",
    ignores=_NOT_PUBLIC,
    example="583 1_$aArchivierung/Langzeitarchivierung gewährleistet$c2020$fPEBW$5DE-101$2pdager",
)
def action(field: Field, out: Builder) -> None:
    """What a library does to preserve the resource. The library, and codes for a programme or method, stand apart."""
    words, links = [], []
    for code, text in field.subfields:
        if code in "bfi" and _CODE.fullmatch(text):
            links.append(("bf:code", out.value(text)))
        elif code == "5":
            links.append(("bflc:applicableInstitution", out.institution(text)))
        elif code in "abcdefhijklnoz":
            words.append((dates.day(text) or text) if code == "c" else text)
    links += out.addresses("rdfs:seeAlso", field.all("u"))
    out.note(join([field.get("3"), join(words, "; ")], ": "), "action", links)
