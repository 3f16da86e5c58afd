"""Titles"""

from itertools import chain
from typing import NamedTuple

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import contents, heading_parts, headings, labels, titles
from marc2rdf.mapping.rule import Fields, rule, rule_for_all
from marc2rdf.mapping.text import join

_DETAILS_OF_A_PART = {"responsibility": "rdau:P60327", "note": "rdau:P60470"}
WORK_SUBFIELDS = "adfghklmnoprst01"
_BY_ROLE = {
    "other": "rdau:P60493",
    "parallel": "rdau:P60589",
    "parallel other": "rdau:P60507",
    "responsibility": "rdau:P60327",
}
#: `$d` and `$e` are the obsolete codes for `$n` and `$p`.
_NUMBER, _NAME = "nd", "pe"
_ABOUT_A_TITLE = {
    "b": "rdau:P60493",
    "c": "rdau:P60327",
    "g": "rdau:P60470",
    "h": "dc:format",
    "x": "dc:identifier",
    "y": "bf:code",
}


class _Part(NamedTuple):
    node: str
    described: list[tuple[str, str]]


@rule(
    "245",
    "abcdefghknps",
    example="245 10$aDie Gartenchronik$bein Lesebuch = Garden annals : a reader$nBand 2$pWinter / von Max Muster",
)
def title(field: Field, out: Builder) -> None:
    """`dc:title` is `$a`, and the label also tells volumes apart. A `bf:Title` has a part's number and name.

    After an equals sign, `$b` has parallel titles; after a semicolon, the title of a further work. Markers or the
    second indicator give the length of the article.
    """
    main = field.get("a") or field.get("k")
    parts: list[tuple[str, str]] = []
    subtitles, in_parallel = [], False
    out.text("dc:title", main)
    for code, text in field.subfields:
        if text is main:
            continue
        if code == "c":
            out.text("rdau:P60327", text)
        elif code == "b":
            found = titles.remainder_of(field, text)
            _add_by_role(found, out)
            subtitles += [("bf:subtitle", each) for role, each in found if role == "other"]
            # A number or name that comes again after a parallel title is that title's.
            in_parallel = bool(parts) and any(role == "parallel" for role, _ in found)
        elif code == "a":
            out.text("dcterms:alternative", text)
        elif code == "h":
            out.text("dc:format", text.replace("[", "").replace("]", "").strip())
        elif code in _NUMBER or code in _NAME:
            text, _, responsibility = text.partition(" / ")
            out.text("rdau:P60327", responsibility)
            if in_parallel:
                out.text("rdau:P60507", text)
            elif text != titles.NO_NUMBER:
                out.text("rdau:P60080" if code in _NUMBER else "rdau:P60493", text)
                parts.append(("bf:partNumber" if code in _NUMBER else "bf:partName", text))
        elif code in "fgks":
            out.text("rdau:P60493", text)
    out.text("rdfs:label", join([main, *(text for _, text in parts)], ". ") if parts else main)
    if parts:
        out.node("bf:title", "title", [("bf:mainTitle", main), *subtitles, *parts], "bf:Title")
    out.count("bflc:nonSortNum", field.article_length(field.indicator2))


def _add_by_role(found: list[tuple[titles.Role, str]], out: Builder) -> None:
    for role, text in found:
        if role == "further":
            out.node("dcterms:hasPart", "part", [("rdfs:label", text)])
        else:
            out.text(_BY_ROLE[role], text)


@rule("930", "adfhlr", dnb_only=True, example="930 __$lReihe 3$aObstbau")
def subseries(field: Field, out: Builder) -> None:
    """The number and name of the subseries that the resource is. Nothing, if 245 has them, as it nearly always does."""
    if not (main := field.record.get("245")) or not main.has_any("np"):
        parts = [
            ("bf:partNumber" if code == "l" else "bf:partName", text)
            for code, text in field.subfields
            if code in "adhlr"
        ]
        out.node("bf:title", "title", [*parts, ("rdau:P60327", field.get("f"))], "bf:Title")


@rule("210 222", "ab", example="210 0_$aGartenb.$bUlm\n222 _0$aGartenbote$bUlm")
def serial_titles(field: Field, out: Builder) -> None:
    """The abbreviated title (210) and the key title (222), each with its qualifier."""
    # The last stop of an abbreviated title is no punctuation.
    text = labels.label(field.as_written() if field.tag == "210" else field, {"a": " ", "b": "("})
    out.text("bibo:shortTitle" if field.tag == "210" else "rdau:P60597", text)


@rule(
    "242 246 247",
    "abcdefghinpxy",
    example="246 11$aBed and bush\n247 10$aGartenbote$fHauptsacht. bis 2006\n247 10$aein Blatt für alle$fZusatz teils",
)
def variant_title(field: Field, out: Builder) -> None:
    """A variant, former or translated title. A node says what kind it is, and when it was used.

    The kind is from the tag, the indicator, and the words of `vocab/title-kinds.tsv`. A subtitle has the node alone.
    A 246 that says "früher", "bis" or "earlier" is a former title of its kind.
    """
    text = join([part for part in field.all("adenp") if part != titles.NO_NUMBER], ". ")
    kinds, dates, is_subtitle, is_parallel = titles.variant(field)
    if not is_subtitle:
        out.text("dcterms:alternative", text)
    if is_parallel:
        out.text("rdau:P60589", text)
    details = [(_ABOUT_A_TITLE[code], value) for code, value in field.subfields if code in _ABOUT_A_TITLE]
    if details or dates or (kinds and (text or "f" in field or "i" in field)):
        described = [("rdfs:label", text), *(("bf:variantType", kind) for kind in kinds), ("bf:date", dates), *details]
        out.node("rdau:P60355", "title", described, "bf:VariantTitle")


@rule("130 240 243", WORK_SUBFIELDS, example="100 1_$aMuster, Max\n240 10$0(DE-588)1234567-2$aGarden lore$lDeutsch")
def uniform_title(field: Field, out: Builder) -> None:
    """The work's preferred title, and the work. Its label starts with the name in 1XX, as it does in other fields."""
    for each in heading_parts.separate(field):
        text = labels.label(each, labels.TITLE)
        label = join([_main_name(field), text], ". ") if text and field.tag != "130" else text
        out.add("schema:exampleOfWork", out.entity(headings.resolve(each, out.warn, "work", label)))
        if field.tag != "243":  # "Works" is no title of the resource
            out.text("dcterms:alternative", text)


def _main_name(field: Field) -> str | None:
    name = field.alongside("100 110 111")
    return headings.resolve(heading_parts.separate(name)[0], lambda *_: None).label if name else None


@rule_for_all("249", "abcv", example="249 __$aDer Igel$aDie Amsel$vvon Max Muster$bGeschichten aus der Hecke")
def compilation(fields: Fields, out: Builder) -> None:
    """Each further title of a compilation is a part, with the responsibility that follows it.

    The work in 245 comes first, so their positions start at 2.
    `$b` is the other title information of the whole, its statement of responsibility, or both.
    """
    _number(fields.each(_further_titles), out, first=2)


def _further_titles(field: Field, out: Builder) -> list[_Part]:
    nodes = _parts(contents.parts_in(field, "a", "v"), "rdau:P60327", out)
    for code, text in field.subfields:
        if code == "b":
            _add_by_role(titles.of_compilation(text, field), out)
        elif code == "c":
            out.text("rdau:P60327", text)
    return nodes


@rule_for_all("505", "agrtu", example="505 80$tAussaat$tErnte$rMax Muster")
def contents_notes(fields: Fields, out: Builder) -> None:
    """Each `$t` is a part, numbered through all the 505 of the record. `$a` is a table of contents as text."""
    _number(fields.each(_contents_note), out)


def _contents_note(field: Field, out: Builder) -> list[_Part]:
    for text in field.all("a"):
        out.text("dcterms:tableOfContents", text)
    for url in field.all("u"):
        out.link("dcterms:tableOfContents", url)
    return _parts(contents.parts_in(field, "t", "r"), "dcterms:tableOfContents", out)


def _parts(parts: list[contents.Part], without_title: str, out: Builder) -> list[_Part]:
    nodes = []
    for name, details in parts:
        if name:
            described = [("rdfs:label", name), *((_DETAILS_OF_A_PART[kind], text) for kind, text in details)]
            nodes.append(_Part(out.node("dcterms:hasPart", "part", described), described))
        else:
            out.text(without_title, join((text for _, text in details), "; "))
    return nodes


def _number(parts_by_field: list[list[_Part]], out: Builder, first: int = 1) -> None:
    """A node is named after its content, so a part that reads like an earlier one is told apart by its position."""
    numbered = set()
    for position, (node, described) in enumerate(chain.from_iterable(parts_by_field), first):
        if node in numbered:
            place = ("schema:position", out.value(str(position), "xsd:integer"))
            out.node("dcterms:hasPart", "part", described, links=[place])
        else:
            numbered.add(node)
            out.count("schema:position", position, node)
