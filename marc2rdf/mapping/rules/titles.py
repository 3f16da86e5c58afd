"""Titles"""

from marc2rdf.mapping.engine import scripts
from marc2rdf.mapping.engine.builder import Builder
from marc2rdf.mapping.engine.rule import rule, statement
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.isbd import without_isbd
from marc2rdf.mapping.meaning import headings, labels
from marc2rdf.mapping.text import article_length, join

#: DNB's stand-in for the number of a subseries that has none.
_NO_NUMBER = "[...]"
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
    raw = field.data.partition("\x1fa")[2].partition("\x1f")[0]
    has_article = (field.indicator2 != "0" or not raw[:1].isalnum()) and out.reusable is None
    if has_article and (length := article_length(raw, field.indicator2)):
        out.typed("bflc:nonSortNum", str(length), "xsd:integer")


@rule("210 222", "ab", example="210 0_$aGartenb.$bUlm\n222 _0$aGartenbote$bUlm")
def serial_titles(field: Field, out: Builder) -> None:
    """The abbreviated title (210) and the key title (222), each with its qualifier."""
    # The last stop of an abbreviated title is no punctuation.
    text = labels.label(Field(field.tag, field.data) if field.tag == "210" else field, {"a": " ", "b": "("})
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
    label = join([_main_name(field, out), text], ". ") if text and field.tag != "130" else text
    if work := out.entity(headings.resolve(field, out.warn, "work", label)):
        out.add("schema:exampleOfWork", work)
    out.text("dcterms:alternative", text)


def _main_name(field: Field, out: Builder) -> str | None:
    """The name in 1XX, in the script of `field`. An 880 does without it if there is none in its script."""
    for tag in ("100", "110", "111"):
        if data := out.first.get(tag):
            if out.minted is not None:
                alike = scripts.written_like(field.data, [data, *out.alternates.get(tag, ())])
                data = alike or (data if out.reusable is None else None)
            return data and headings.resolve(Field(tag, data, out.isbd), lambda *_: None).label
    return None


@rule("249", "abcv", example="249 __$aDer Igel$aDie Amsel$vvon Max Muster$bGeschichten aus der Hecke")
def compilation(field: Field, out: Builder) -> None:
    """Each further title of a compilation is a part, with the responsibility that follows it."""
    _parts(field, "a", "v", out)
    for code, text in field.subfields:
        if code == "b":
            other_title, _, responsibility = text.partition(" / ")
            out.text("rdau:P60493", other_title)
            out.text("rdau:P60327", responsibility)
        elif code == "c":
            out.text("rdau:P60327", text)


@rule("505", "agrtu", example="505 80$tAussaat$tErnte$rMax Muster")
def contents(field: Field, out: Builder) -> None:
    """Each `$t` is a part, numbered through all the 505 of the record. `$a` is a table of contents as text."""
    for text in field.all("a"):
        out.text("dcterms:tableOfContents", text)
    for url in field.all("u"):
        out.link("dcterms:tableOfContents", url)
    _parts(field, "t", "r", out)


def _parts(field: Field, title_code: str, responsibility_code: str, out: Builder) -> None:
    parts: list[list[tuple[str, str]]] = []
    before: list[tuple[str, str]] = []
    # `$g` is a number before its title or a duration after it. Dashes between the parts show which, else the first one.
    dashed = "--\x1f" in field.data.replace(" ", "")
    numbered = not dashed and field.data.find("\x1fg") < field.data.find(f"\x1f{title_code}")
    between_parts = True
    for code, punctuated in Field(field.tag, field.data).subfields if out.isbd else field.subfields:
        text = without_isbd(punctuated) if out.isbd else punctuated
        if code == title_code and text:
            parts.append([("rdfs:label", text), *before])
            before, between_parts = [], False
        elif code == responsibility_code:
            (parts[-1] if parts else before).append(("rdau:P60327", text))
        elif code == "g":
            (before if numbered or between_parts else parts[-1]).append(("rdau:P60470", text))
        between_parts |= punctuated.endswith("--")
    if parts:
        parts[-1] += before
    else:
        out.text(
            "dcterms:tableOfContents" if field.tag == "505" else "rdau:P60327", join((text for _, text in before), "; ")
        )
    for described in parts:
        node = out.node("dcterms:hasPart", "part", described)
        if out.reusable is None:
            position = out.counters[field.tag] = out.counters.get(field.tag, 0) + 1
            out.typed("schema:position", str(position), "xsd:integer", node)
