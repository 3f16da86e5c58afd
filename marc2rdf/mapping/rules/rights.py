"""Access and rights"""

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import dates, licences, material
from marc2rdf.mapping.rule import rule, texts
from marc2rdf.mapping.rules.locations import FULL_TEXT
from marc2rdf.mapping.rules.record import add_day
from marc2rdf.mapping.text import join
from marc2rdf.vocabulary import ACCESS

_SUPPLIER = {"q": "The agency that supplied the statement."}
_BY_INDICATOR = {"0": "coar:c_abf2", "1": "coar:c_16ec"}

ROWS = [
    texts(
        "542",
        {"d": "dcterms:rightsHolder"} | dict.fromkeys("fln", "dc:rights"),
        "542 1_$dMusterverlag$nRechte beim Verlag",
    )
]


@rule(
    "506",
    "abcdefgu03",
    ignores=_SUPPLIER,
    example="506 0_$aOpen Access$fUnrestricted online access$uhttp://purl.org/coar/access_right/c_abf2$g20300101$2star",
)
def access(field: Field, out: Builder) -> None:
    """The COAR access right from `$u`, else `$f`, else the first indicator of an online resource; else none.

    Here and in 540, rights that `$3` limits to a part are stated of that part.
    """
    about = _scope(field, out)
    concept = next(filter(None, map(ACCESS.find, field.all("u0") + field.all("f"))), None)
    unspecified = "unspecified" in (field.get("f") or "")
    if concept:
        out.add("dcterms:accessRights", concept.term, about)
    elif field.indicator1 in _BY_INDICATOR and not unspecified and _is_online(field):
        out.add("dcterms:accessRights", _BY_INDICATOR[field.indicator1], about)
    out.text("rdau:P60496", join(field.all("abcde" if concept or field.get("a") else "bcdef"), "; "), about)
    add_day("dcterms:available", field, "g", out, about)
    for url in field.all("u"):
        if not ACCESS.find(url):
            out.link("rdfs:seeAlso", url, about, otherwise="rdau:P60496")


@rule(
    "540",
    "abcdfgu3",
    ignores=_SUPPLIER,
    example="540 __$aNamensnennung$fCC BY 4.0$uhttps://creativecommons.org/licenses/by/4.0/deed.de$2cc",
)
def terms_of_use(field: Field, out: Builder) -> None:
    """The licence or rights statement in its canonical form, from `$u`, else from a `$f` that names one version."""
    about = _scope(field, out)
    found = [licences.from_url(url) or url for url in field.all("u")]
    for name in field.all("f"):
        if not (iri := licences.from_name(name)):
            out.text("rdau:P60497", name, about)
        elif not any("://" in url for url in found):
            found.append(iri)
    for iri in found:
        out.link(
            "dcterms:rights" if licences.is_rights_statement(iri) else "dcterms:license",
            iri,
            about,
            otherwise="rdau:P60497",
        )
    out.text("rdau:P60497", join(field.all("abcd"), "; "), about)
    for start in field.all("g"):
        links = out.addresses("rdf:value", found)
        described = [("rdfs:label", dates.day(start) or start), ("bf:noteType", "start of the terms of use")]
        out.node("bf:note", "note", described, "bf:Note", about, links)


def _is_online(field: Field) -> bool:
    return material.of(field.record).online or material.carrier_code(field.record) == "cr"


def _scope(field: Field, out: Builder) -> str:
    part = field.get("3")
    if not part or part.lower() in FULL_TEXT:
        return out.resource
    return out.node("dcterms:hasPart", "part", [("rdfs:label", part)])
