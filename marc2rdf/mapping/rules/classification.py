"""Classification"""

import re
from collections.abc import Sequence

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import classes
from marc2rdf.mapping.meaning.authority_links import LINKS
from marc2rdf.mapping.meaning.headings import Heading
from marc2rdf.mapping.rule import rule
from marc2rdf.mapping.text import join

_CATEGORY = "dnbt:ddc-subject-category"
_SCHEMES = {"050": "lcc", "051": "lcc", "060": "nlm", "061": "nlm", "070": "nal", "071": "nal", "080": "udc"}
#: By tag and indicator, where `$2` names none.
_SCHEMES_BY_FIRST = {
    "052 ": "LC geographic area",
    "0521": "U.S. Department of Defense area",
    "0860": "sudocs",
    "0861": "cacodoc",
}
_LC_CLASS = re.compile(r"[\[(]?(?!MLC|CPB)[A-Z]{1,3}(?![A-Za-z]| [A-Z]{2})")
_ASSIGNER = {"q": "The agency that assigned the number."}
_DETAILS = {"c": "rdau:P60470", "d": "rdau:P60470", "2": "bf:edition", "3": "bf:part"}
_THEMA_CODE = re.compile(r"[0-9A-Z][0-9A-Z-]*")
_THEMA_IN_ONIX = ("93", "94", "95", "96", "97", "98", "99")
#: Educational purposes, ages, intended groups, and content for adults only.
_THEMA_AUDIENCES = ("4", "5A", "5J", "5X")
#: Among the purposes: textbooks and study guides.
_THEMA_KINDS_OF_MATERIAL = ("4TC", "4TM")
#: Fiction, comics, poetry, plays, biography, picture books, reference works, travel guides and the like.
_THEMA_FORMS = tuple("AGC CBD DB DC DD DN F GB WH WTH WTL WZ X YB YD YF YR YZ".split())
#: Among those: the themes of stories and picture books, and books about fiction and comics.
_THEMA_TOPICS_IN_FORMS = ("FX", "FZ", "XR", "YBL")
_THEMA_LITERATURE = ("DB", "DC", "DD", "F")
_THEMA_LITERARY_STUDIES = "DS"
#: The arts, and literary studies.
_THEMA_ABOUT_STYLES = ("A", _THEMA_LITERARY_STUDIES)
#: Publishers give these for the language that a book is in: any, Germanic, English and German.
_THEMA_USUAL_LANGUAGES = ("2", "2AC", "2ACB", "2ACG")
#: Linguistics, literary studies, and their school books and dictionaries.
_THEMA_ABOUT_LANGUAGES = ("C", "D", "YPC", "YRD")


def add_class(
    notation: str | None,
    caption: str | None,
    scheme: str | None,
    out: Builder,
    details: Sequence[tuple[str, str | None]] = (),
    links: Sequence[tuple[str, str]] = (),
) -> str:
    described = [("bf:classificationPortion", notation), *details, ("rdfs:label", caption)]
    source = [("bf:source", out.source(scheme))] if scheme else []
    return out.node("bf:classification", "class", described, "bf:Classification", links=[*source, *links])


def add_dewey(notation: str | None, scheme: str, is_category: bool, out: Builder) -> None:
    """What 082 would give for a number that stands in another field."""
    if is_category and notation in classes.subject_categories():
        out.typed("dc:subject", notation, _CATEGORY)
    elif notation and not is_category:
        out.link("dcterms:subject", classes.ddc_iri(notation, scheme))


def _links(field: Field, out: Builder) -> list[tuple[str, str]]:
    """For the node of a class. They can only be told to a notation if there is just one."""
    if not field.has_any("01") or len(field.all("a")) > 1:
        return []
    found = filter(None, (LINKS[each] for each in field.subfields if each[0] in "01"))
    return [("wdrs:describedby" if link.sort == "record" else "owl:sameAs", out.named(link.iri)) for link in found]


@rule(
    "082 083",
    "acz012",
    ignores=_ASSIGNER | {"bmy": "The item number, and how the class number was assigned and built."},
    example="082 04$a635.9$qDE-101$223/ger\n083 7_$a630$aK$qDE-101$223sdnb",
)
def dewey(field: Field, out: Builder) -> None:
    """DNB's subject categories (`$2` sdnb) are typed text and DDC numbers are URIs.

    Anything else is a classification, as is a number with a caption, a link or the end of a span.
    So is a code with `$2` sdnb that is none of the categories, such as one of the groups before 2004.
    """
    source = field.get("2") or ""
    for position, (code, text) in enumerate(field.subfields):
        if code != "a":
            continue
        notation, caption = _notation(text)
        iri, is_category = None, False
        if "sdnb" in source:
            if is_category := notation in classes.subject_categories():
                out.typed("dc:subject", notation, _CATEGORY)
        elif table := field.get("z") and _table(field, position):
            notation = f"T{table}--{notation}"
        elif notation:
            # The abridged editions have numbers of their own.
            iri = classes.ddc_iri(notation, "" if field.indicator1 == "1" else source)
            out.link("dcterms:subject", iri)
        if caption or field.has_any("c01") or not (iri or is_category):
            details = [("bf:spanEnd", field.get("c"))]
            add_class(notation, caption, "sdnb" if "sdnb" in source else "ddc", out, details, _links(field, out))


def _table(field: Field, position: int) -> str | None:
    """The table that a number is from stands before it, or anywhere if there is just one number."""
    code, text = field.subfields[position - 1]
    return field.get("z") if len(field.all("a")) == 1 else text if position and code == "z" else None


@rule(
    "050 051 052 055 060 061 070 071 072 080 084 086",
    "abcdx0123",
    ignores=_ASSIGNER | {"z": "A number that has been cancelled."},
    example="084 __$aZC 52000$2rvk\n084 __$a630$2sdnb\n072 _7$aGAR$x006000$2bisacsh\n051 __$aSB450$b.M8$cCopy 2",
)
def other_classification(field: Field, out: Builder) -> None:
    """Each notation, with the code of its scheme and its caption. Subdivisions in `$x` are part of the notation.

    DDC numbers and DNB's subject categories also give what they do in 082. What a national library says of its copy
    (`$c`) is a note of the class, and a shelf number that stands in for an LC class is a note of the resource.
    Five or more categories of one main class come from a concordance with DNB's older groups, and are only classes.
    In 052, each subarea is a class of its own.
    """
    if field.tag == "052" and len(subareas := field.all("b")) > 1:
        for subarea in subareas:
            rest = [each for each in field.subfields if each[0] != "b"]
            _classes(field.with_subfields([*rest, ("b", subarea)]), out)
    else:
        _classes(field, out)


def _classes(field: Field, out: Builder) -> None:
    scheme = _scheme(field)
    links = _links(field, out)
    item = " ".join(field.all("b"))
    texts = field.all("a")
    are_categories = bool(scheme and scheme.endswith("sdnb"))
    unchosen = classes.from_concordance(texts) if are_categories else ()
    for text in texts:
        if field.tag == "050" and not _LC_CLASS.match(text):
            out.note(join([text, item], " "), "shelf number")
            continue
        notation, caption = _notation(text + "".join(field.all("x")), links)
        node = add_class(notation, caption, scheme, out, [("bf:itemPortion", item)], links)
        item = ""  # it belongs to the first number
        if scheme and (are_categories or classes.is_ddc(scheme)) and text not in unchosen:
            add_dewey(notation, scheme, are_categories, out)
        for code, detail in field.subfields:
            if code == "0" and not LINKS[code, detail] and len(field.all("a")) == 1:
                out.text("dc:identifier", detail, node)
            elif code in "cd3" or (code == "2" and field.tag == "080"):
                out.text(_DETAILS[code], detail, node)


def _scheme(field: Field) -> str | None:
    if field.tag == "055" and field.indicator2 not in "6789":
        return "lcc"
    return _SCHEMES.get(field.tag) or field.get("2") or _SCHEMES_BY_FIRST.get(field.tag + field.indicator1)


def _notation(text: str, links: Sequence[tuple[str, str]] = ()) -> tuple[str | None, str | None]:
    """Some libraries give the caption alone, and leave the notation to the link."""
    if links and classes.is_words(text):
        return None, text
    notation, caption = classes.captioned(text) if " " in text else (text, None)
    return (notation, caption) if notation else (text, None)


@rule(
    "754",
    "acdz012",
    ignores={"x": "A note that is not for the public."},
    example="754 __$cgenus$aTaxus$cspecies$abaccata$dEibe$2local",
)
def taxon(field: Field, out: Builder) -> None:
    """A taxon, as a class whose label has each name after its rank. Common names and notes are notes of it."""
    label = ""
    for code, text in field.subfields:
        if code == "c" or (code == "a" and label[-1:] != " "):
            label += "; " if label else ""
        label += f"{text} " if code == "c" else text if code == "a" else ""
    notes = [("rdau:P60470", text) for text in field.all("dz")]
    links = _links(field.with_subfields(each for each in field.subfields if each[0] in "01"), out)
    if label or notes or links:
        add_class(None, label.strip(), field.get("2"), out, notes, links)


@rule(
    "926",
    "aox",
    ignores={"qv": "The assigner and the version of Thema."},
    dnb_only=True,
    example="926 1_$aWM$o93$qPublisher$v1.5$xGarten und Gärtnern\n926 2_$a5AJ$o98$xab ca. 8 Jahre\n926 2_$a6SW$o99",
)
def thema(field: Field, out: Builder) -> None:
    """The book trade's subject category. Its qualifiers for educational purposes, ages and groups are audiences.

    A textbook or study guide is a form. So is a style, unless another category says that the resource is about art or
    literature. A category such as crime fiction is a form too, besides being the title's class, but not in a thesis.
    German and English are only classes beside categories that have nothing to do with language.
    """
    codes = field.all("a")
    caption = field.get("x") if len(codes) == 1 else None
    for code in codes:
        if (scheme := field.get("o")) and scheme not in _THEMA_IN_ONIX:
            add_class(code, caption, f"ONIX subject scheme {scheme}", out)
        elif not _THEMA_CODE.fullmatch(code):
            out.warn("unknown code", f"Thema category {code!r} in 926")
            add_class(code, caption, "thema", out)
        elif code in _THEMA_USUAL_LANGUAGES and _is_language_of_text(field):
            add_class(code, caption, "thema", out)
        else:
            node = out.entity(Heading("topic", caption or "", f"https://ns.editeur.org/thema/{code}"))
            out.add(_thema_predicate(code, field), node)
            if code.startswith(_THEMA_FORMS) and _is_own_form(code, field):
                out.add("bf:genreForm", node)
    if not caption:
        out.note(join(field.all("x"), "; "), "caption of a subject category")


def _thema_predicate(code: str, field: Field) -> str:
    if code in _THEMA_KINDS_OF_MATERIAL:
        return "bf:genreForm"
    if code.startswith(_THEMA_AUDIENCES):
        return "dcterms:audience"
    if code[0] == "6" and not any(each.startswith(_THEMA_ABOUT_STYLES) for each in _thema_categories(field)):
        return "bf:genreForm"
    return "dcterms:subject"


def _is_own_form(category: str, field: Field) -> bool:
    if category.startswith(_THEMA_TOPICS_IN_FORMS):
        return False
    if category.startswith(_THEMA_LITERATURE) and "502" in field.record:  # a thesis studies it
        return False
    return not any(each.startswith(_THEMA_LITERARY_STUDIES) for each in _thema_categories(field))


def _is_language_of_text(qualifier: Field) -> bool:
    categories = _thema_categories(qualifier)
    return bool(categories) and not any(each.startswith(_THEMA_ABOUT_LANGUAGES) for each in categories)


def _thema_categories(field: Field) -> list[str]:
    """Those of the whole record. Qualifiers start with a digit."""
    return [code for each in field.record.all("926") for code in each.all("a") if code[0].isalpha()]
