"""Genres, audiences and other characteristics"""

from functools import cache

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import heading_parts, headings, labels
from marc2rdf.mapping.rule import rule
from marc2rdf.mapping.text import join
from marc2rdf.vocabulary import table

_TERM_PREDICATES = {
    "348": "rdau:P60488",
    "380": "bf:genreForm",
    "385": "dcterms:audience",
    "386": "bflc:creatorCharacteristic",
}


@rule(
    "655",
    "abgvxyz0123",
    ignores={"c": "The code of the facet that the next term is from."},
    example="655 _7$0(DE-588)4135467-9$aAusstellungskatalog$xBlumenhalle$y2012$2gnd-content",
)
def genre(field: Field, out: Builder) -> None:
    """Genre or form; gnd-content is a content type too, and gnd-music the format of notated music, as in 348.

    Subdivisions that are no part of the term, such as the year and place of a conference, are in a note about it.
    """
    for each in [field] if field.indicator1 == "0" else heading_parts.separate(field):
        _genre(each, out)


def _genre(field: Field, out: Builder) -> None:
    source = field.get("2")
    is_subdivided = field.has_any("vxyz")
    components = heading_parts.linked_components(field) if is_subdivided else []
    heading = headings.resolve(components[0] if components else field, out.warn)
    if not (node := out.entity(heading, headings.vocabulary(field))):
        return
    out.of_part(field, "rdau:P60488" if source == "gnd-music" else "bf:genreForm", node)
    if source == "gnd-content":
        out.add("rdau:P60049", node)
    if components or (is_subdivided and headings.subdivided(field, heading)):
        linked = [out.entity(headings.resolve(each, out.warn)) for each in components[1:] if each.has_any("01")]
        whole = join([heading.label, *field.all("vxyz")], " -- ")
        out.note(whole, "subdivided form", [("rdf:value", each) for each in (node, *linked) if each])


@rule(
    "348 380 385 386",
    "abcdgi01234",
    ignores={"mn": "The group that the term belongs to, such as age or nationality."},
    example="348 __$0(DE-588)4173447-6$aPartitur$2gnd-music\n348 __$ctablature\n380 __$aBallade$2gnd\n"
    "385 __$0(DE-588)4030550-8$aKind$2gnd\n385 __$bj$2marctarget\n386 __$iAuthor:$aGardeners$2lcdgt",
)
def controlled_term(field: Field, out: Builder) -> None:
    """Format of notated music and its notation (348), form of work (380), audience (385) and creators' group (386).

    A code counts where there is no term. Which of the creators a group is that of (`$i`, `$4`) is a note.
    """
    if field.get("c") or field.get("d"):
        as_term = {"c": "a", "d": "b"}
        is_mixed = field.has_any("ab")
        subfields = [each for each in field.subfields if each[0] not in ("ab01" if is_mixed else "ab")]
        _terms(field.with_subfields((as_term.get(code, code), text) for code, text in subfields), "bf:notation", out)
        if not is_mixed:
            return
    nodes = _terms(field, _TERM_PREDICATES[field.tag], out)
    if wording := join([text.rstrip(":") for text in field.all("i4")], "; "):
        out.note(wording, "whose characteristic", [("rdf:value", node) for node in nodes])


def _terms(field: Field, predicate: str, out: Builder) -> list[str]:
    source = headings.vocabulary(field)
    found = (
        out.entity(headings.resolve(each, out.warn, "topic", labels.label(each, {"a": " ", "g": "("})), source)
        for each in heading_parts.separate(field)
    )
    nodes = [*filter(None, found)] or [_coded_term(code, None, source, out) for code in field.all("b")]
    for node in nodes:
        out.of_part(field, predicate, node)
    return nodes


def _coded_term(code: str, label: str | None, source: str | None, out: Builder) -> str:
    links = [("bf:code", out.value(code)), *([("bf:source", out.source(source))] if source else [])]
    return out.node(None, "concept", [("rdfs:label", label)], "skos:Concept", links=links)


@rule("047", "a2", example="047 __$asn$awz")
def musical_form(field: Field, out: Builder) -> None:
    """The form of a composition, as a genre with its code. MARC's own codes have a label too."""
    source = field.get("2") or "marcmuscomp"
    for code in field.all("a"):
        label = _musical_forms().get(code) if source == "marcmuscomp" else None
        # Multiple forms, not applicable, unknown and other say nothing.
        if source != "marcmuscomp" or code not in ("mu", "nn", "uu", "zz"):
            out.add("bf:genreForm", _coded_term(code, label, source, out))


@cache
def _musical_forms() -> dict[str, str]:
    return {row["code"]: row["en"] for row in table("musical-forms")}


@rule("388", "a0123", example="388 1_$aRenaissance$2local\n388 2_$aTwentieth century$2fast$0(OCoLC)fst00000011")
def period_of_creation(field: Field, out: Builder) -> None:
    """When the work was created, as a term. A term with a link or for a part (`$3`) is also a note that has those."""
    for each in heading_parts.separate(field):
        out.text("bf:originDate", each.get("a"))
        if each.has_any("013") and (node := out.entity(headings.resolve(each, out.warn), headings.vocabulary(field))):
            out.note(join(each.all("3") + each.all("a"), ": "), "time of creation", [("rdf:value", node)])


@rule("753", "abc012", example="753 __$aMusterbox 2$cMuster OS$0http://example.org/platforms/2")
def system(field: Field, out: Builder) -> None:
    """The machine, programming language and operating system that the resource needs, as text and by their link."""
    text = join(field.all("abc"), "; ")
    out.text("rdau:P60528", text)
    if field.has_any("01"):
        # With several terms it cannot be told which of them a link names.
        heading = headings.resolve(field, out.warn, "topic", text if len(field.all("abc")) == 1 else "")
        out.add("bf:systemRequirement", out.entity(heading, field.get("2")))
