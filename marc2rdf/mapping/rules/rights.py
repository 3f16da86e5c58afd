"""Access and rights"""

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import dates, licences, links, material
from marc2rdf.mapping.rule import rule
from marc2rdf.mapping.rules.locations import ACCESS_BY_CODE, licence_predicate
from marc2rdf.mapping.rules.record import add_day
from marc2rdf.mapping.rules.relating import copy_or_resource
from marc2rdf.mapping.rules.rows import note
from marc2rdf.mapping.text import join
from marc2rdf.vocabulary import ACCESS

_SUPPLIER = {"q": "The agency that supplied the statement."}
_COPYRIGHT_FACTS = {
    "a": "personal creator",
    "b": "creator's date of death",
    "c": "corporate creator",
    "d": "holder",
    "e": "holder's contact information",
    "g": "date",
    "h": "date of renewal",
    "i": "date of publication",
    "j": "date of creation",
    "k": "publisher",
    "m": "publication status",
    "o": "date of research",
    "p": "country of publication or creation",
    "r": "jurisdiction",
    "s": "source of information",
}
_NOBODY = ("unknown", "undetermined", "unbekannt", "nicht ermittelt")

ROWS = [
    note("355", "abcdefghj", "security classification", "355 0_$aVertraulich$h20301231"),
    note("357", "abcg", "originator's control of dissemination", "357 __$aNur mit Zustimmung$bMusteramt"),
]


@rule(
    "506",
    "abcdefgu035",
    ignores=_SUPPLIER,
    example="506 0_$aOpen Access$fUnrestricted online access$uhttp://purl.org/coar/access_right/c_abf2$g20300101$2star",
)
def access(field: Field, out: Builder) -> None:
    """The COAR access right from `$u`, else `$f`, else the first indicator or `$a` of an online resource; else none.

    Here and in 540 and 542, rights that `$3` limits to a part, or `$5` to a copy, are stated of that part or copy.
    """
    about = _scope(field, out)
    concept = next(filter(None, map(ACCESS.find, field.all("u0") + field.all("f"))), None)
    unspecified = "unspecified" in (field.get("f") or "")
    if concept:
        out.add("dcterms:accessRights", concept.term, about)
    elif not unspecified and material.of(field.record).online:
        worded = ACCESS.find(field.get("a") or "")
        out.add("dcterms:accessRights", ACCESS_BY_CODE.get(field.indicator1) or (worded and worded.term), about)
    out.text("rdau:P60496", join(field.all("abcde" if concept or field.get("a") else "bcdef"), "; "), about)
    add_day("dcterms:available", field, "g", out, about)
    for url in field.all("u"):
        if not ACCESS.find(url):
            out.link("rdfs:seeAlso", url, about, otherwise="rdau:P60496")


@rule(
    "540",
    "abcdfgu35",
    ignores=_SUPPLIER,
    example="540 __$aNamensnennung$fCC BY 4.0$uhttps://creativecommons.org/licenses/by/4.0/deed.de$2cc",
)
def terms_of_use(field: Field, out: Builder) -> None:
    """The canonical licence or rights statement, from `$u`, else from a `$f` or `$a` that names one version."""
    about = _scope(field, out)
    found = [licences.from_url(url) or url for url in field.all("u")]
    for name in field.all("f"):
        if not (iri := licences.from_name(name)):
            out.text("rdau:P60497", name, about)
        elif not any("://" in url for url in found):
            found.append(iri)
    if not found and (iri := licences.from_url_or_name(field.get("a") or "")):
        found.append(iri)
    for iri in found:
        out.link(licence_predicate(iri), iri, about, otherwise="rdau:P60497")
    out.text("rdau:P60497", join(field.all("abcd"), "; "), about)
    for start in field.all("g"):
        described = [("rdfs:label", dates.day(start) or start), ("bf:noteType", "start of the terms of use")]
        out.node("bf:note", "note", described, "bf:Note", about, out.addresses("rdf:value", found))


@rule(
    "542",
    "".join(_COPYRIGHT_FACTS) + "flnu3",
    ignores=_SUPPLIER,
    example="542 1_$dMusterverlag$g2019$nRechte beim Verlag$rDE",
)
def copyright_status(field: Field, out: Builder) -> None:
    """The holder, the year, and statements of copyright. Each other fact that the status rests on is a typed note."""
    about = _scope(field, out)
    for code, text in field.subfields:
        if code in "fln":
            out.text("dc:rights", text, about)
        elif code == "d" and text.lower().strip("[].") not in _NOBODY:
            out.text("dcterms:rightsHolder", text, about)
        elif code == "g" and len(text) == 4 and text.isascii() and text.isdigit():
            out.typed("dcterms:dateCopyrighted", text, "xsd:gYear", about)
        elif code == "u":
            iri = licences.from_url(text)
            out.link(licence_predicate(iri) if iri else "rdfs:seeAlso", iri or text, about, otherwise="dc:rights")
        elif code in _COPYRIGHT_FACTS:
            out.note(text, f"copyright: {_COPYRIGHT_FACTS[code]}", about=about)


@rule("038", "a", example="038 __$aDE-101")
def record_licensor(field: Field, out: Builder) -> None:
    """Who licenses the content of the record."""
    for code in field.all("a"):
        out.add("bflc:metadataLicensor", out.institution(code), out.record)


def _scope(field: Field, out: Builder) -> str:
    whole, part = copy_or_resource(field, out), field.get("3")
    if not part or links.is_full_text(part):
        return whole
    return out.node("dcterms:hasPart", "part", [("rdfs:label", part)], about=whole)
