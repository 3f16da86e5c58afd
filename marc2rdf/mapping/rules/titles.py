"""Titles"""

from itertools import chain

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import contents, headings, labels
from marc2rdf.mapping.rule import Fields, rule, rule_for_all, statement
from marc2rdf.mapping.text import join

#: DNB's stand-in for the number of a subseries that has none.
_NO_NUMBER = "[...]"
_DETAILS_OF_A_PART = {"responsibility": "rdau:P60327", "note": "rdau:P60470"}
WORK_SUBFIELDS = "adfghklmnoprst01"

ROWS = [statement("930", "adfhlr", "rdau:P60316", "930 __$lReihe 3$aObstbau", separator=", ", dnb_only=True)]


@rule("245", "abcfghknps", example="245 10$aDie Gartenchronik$bein Lesebuch$nBand 2$pWinter / von Max Muster")
def title(field: Field, out: Builder) -> None:
    """The title, and a label that tells volumes apart. Markers or the second indicator give the article's length."""
    main = field.get("a") or field.get("k")
    parts = []
    for code, text in field.subfields:
        if text is main:
            out.text("dc:title", text)
            parts.append(text)
        elif code == "c":
            out.text("rdau:P60327", text)
        elif code == "h":
            out.text("dc:format", text.replace("[", "").replace("]", "").strip())
        elif code in "np":
            text, _, responsibility = text.partition(" / ")
            out.text("rdau:P60327", responsibility)
            if text != _NO_NUMBER:
                out.text("rdau:P60080" if code == "n" else "rdau:P60493", text)
                parts.append(text)
        elif code in "abfgks":
            out.text("rdau:P60493", text[2:] if text[:2] in (": ", "; ") else text)
    out.text("rdfs:label", main if parts == [main] else join(parts, ". "))
    out.count("bflc:nonSortNum", field.article_length(field.indicator2))


@rule("210 222", "ab", example="210 0_$aGartenb.$bUlm\n222 _0$aGartenbote$bUlm")
def serial_titles(field: Field, out: Builder) -> None:
    """The abbreviated title (210) and the key title (222), each with its qualifier."""
    # The last stop of an abbreviated title is no punctuation.
    text = labels.label(field.as_written() if field.tag == "210" else field, {"a": " ", "b": "("})
    out.text("bibo:shortTitle" if field.tag == "210" else "rdau:P60597", text)


@rule(
    "242 246 247", "abcfghinpx", example="246 1_$iNebentitel$aBeet und Busch\n247 10$aGartenbote$f2006$gEarliest title"
)
def variant_title(field: Field, out: Builder) -> None:
    """A variant, former or translated title. If more is said about it, such as its kind, a node keeps that."""
    text = join([part for part in field.all("anp") if part != _NO_NUMBER], ". ")
    out.text("dcterms:alternative", text)
    kind = _KINDS_OF_TITLE.get(field.indicator2) if field.tag == "246" and not field.get("i") else None
    if field.all("bcfghix") or (kind and text):
        described = [("rdfs:label", text), ("bf:variantType", kind)]
        described += [(_ABOUT_A_TITLE[code], value) for code, value in field.subfields if code in _ABOUT_A_TITLE]
        out.node("rdau:P60355", "title", described, "bf:VariantTitle")


_KINDS_OF_TITLE = {
    "1": "parallel",
    "2": "distinctive",
    "4": "cover",
    "5": "added title page",
    "6": "caption",
    "7": "running",
    "8": "spine",
}
_ABOUT_A_TITLE = {
    "b": "rdau:P60493",
    "c": "rdau:P60327",
    "f": "bf:date",
    "g": "rdau:P60470",
    "h": "dc:format",
    "i": "bf:variantType",
    "x": "dc:identifier",
}


@rule("130 240 243", WORK_SUBFIELDS, example="100 1_$aMuster, Max\n240 10$0(DE-588)1234567-2$aGarden lore$lDeutsch")
def uniform_title(field: Field, out: Builder) -> None:
    """The work's preferred title, and the work. Its label starts with the name in 1XX, as it does in other fields."""
    text = labels.label(field, labels.TITLE)
    label = join([_main_name(field), text], ". ") if text and field.tag != "130" else text
    if work := out.entity(headings.resolve(field, out.warn, "work", label)):
        out.add("schema:exampleOfWork", work)
    out.text("dcterms:alternative", text)


def _main_name(field: Field) -> str | None:
    name = field.alongside("100 110 111")
    return headings.resolve(name, lambda *_: None).label if name else None


@rule_for_all("249", "abcv", example="249 __$aDer Igel$aDie Amsel$vvon Max Muster$bGeschichten aus der Hecke")
def compilation(fields: Fields, out: Builder) -> None:
    """Each further title of a compilation is a part, with the responsibility that follows it."""
    _number(fields.each(_further_titles), out)


def _further_titles(field: Field, out: Builder) -> list[str]:
    nodes = _parts(contents.parts_in(field, "a", "v"), "rdau:P60327", out)
    for code, text in field.subfields:
        if code == "b":
            other_title, _, responsibility = text.partition(" / ")
            out.text("rdau:P60493", other_title)
            out.text("rdau:P60327", responsibility)
        elif code == "c":
            out.text("rdau:P60327", text)
    return nodes


@rule_for_all("505", "agrtu", example="505 80$tAussaat$tErnte$rMax Muster")
def contents_notes(fields: Fields, out: Builder) -> None:
    """Each `$t` is a part, numbered through all the 505 of the record. `$a` is a table of contents as text."""
    _number(fields.each(_contents_note), out)


def _contents_note(field: Field, out: Builder) -> list[str]:
    for text in field.all("a"):
        out.text("dcterms:tableOfContents", text)
    for url in field.all("u"):
        out.link("dcterms:tableOfContents", url)
    return _parts(contents.parts_in(field, "t", "r"), "dcterms:tableOfContents", out)


def _parts(parts: list[contents.Part], without_title: str, out: Builder) -> list[str]:
    nodes = []
    for name, details in parts:
        if name:
            described = [("rdfs:label", name), *((_DETAILS_OF_A_PART[kind], text) for kind, text in details)]
            nodes.append(out.node("dcterms:hasPart", "part", described))
        else:
            out.text(without_title, join((text for _, text in details), "; "))
    return nodes


def _number(parts_by_field: list[list[str]], out: Builder) -> None:
    for position, part in enumerate(chain.from_iterable(parts_by_field), 1):
        out.count("schema:position", position, part)
