"""Where the resource is"""

from marc2rdf.mapping import iris
from marc2rdf.mapping.builder import Builder, Link
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.meaning import licences, links
from marc2rdf.mapping.rule import rule, statement, whole_text
from marc2rdf.mapping.text import join
from marc2rdf.vocabulary import ACCESS

#: DNB's and LC's fixed phrases in `$3`, of which the predicate says all.
_MATERIALS = {
    "inhaltsverzeichnis": "dcterms:tableOfContents",
    "table of contents": "dcterms:tableOfContents",
    "table of contents only": "dcterms:tableOfContents",
    "inhaltstext": "rdau:P60372",
}
_BY_KIND = {"contents": "dcterms:tableOfContents", "summary": "rdau:P60372", "cover": "bf:coverArt"}
_OPEN, _RESTRICTED = "coar:c_abf2", "coar:c_16ec"
ACCESS_BY_CODE = {"0": _OPEN, "1": _RESTRICTED}
_SUPPLY = {"ems": "The source of the data, the supplier's code and the size of the file."}

ROWS = [
    statement(
        "270",
        "ifghabcdejklmnpqrz",
        "rdau:P60490",
        "270 1_$aGartenweg 1$bUlm$mpost@verlag.example",
        {"4": "A code for the kind of address, which `$i` gives in words."},
        separator=", ",
    )
]


@rule(
    "856",
    "acdfghlnopqrtuvxyz37",
    ignores=_SUPPLY | {"bijk": "Obsolete details of dialling in.", "w": "The number of a record for the same file."},
    example="856 40$uhttps://doi.org/10.1000/182$qapplication/pdf$zkostenfrei$70$rCC BY 4.0\n"
    "856 42$uhttps://d-nb.info/123456789X/04$3Inhaltsverzeichnis\n856 4_$uhttps://verlag.example/$xVerlag",
)
def electronic_location(field: Field, out: Builder) -> None:
    """The resource itself, its table of contents, summary or cover, or another page, such as a publisher's home page.

    `$3`, `$y`, `$z` and `$x` tell which, by the wordings in `vocab/link-kinds.tsv`; `$x` is not published. Format
    (`$q`), access (`$7`, `$l`) and licence (`$r`) are the resource's if the link is to the resource, and not to a
    version of it. Otherwise they go on a node with the address, as link text and notes do. What is no URL stays text.
    """
    urls = field.all("ug")
    fixed = _MATERIALS.get((field.get("3") or "").lower())
    itself = False
    if fixed:
        for url in urls:
            out.link(fixed, url, otherwise="rdau:P60511")
        if not field.has_any("acdfhlnoprtvyz7"):  # as in most of DNB's
            return
    else:
        kind = links.kind_of(field)
        for url in urls:
            _add_address(url, kind, field, out)
        itself = kind == links.ITSELF and field.indicator2 != "1"
    terms = _terms(field, out) if field.get("7") or field.get("r") or field.get("l") else []
    if itself and (terms or field.get("q")):
        itself = _describe_resource(field, terms, out)
    notes = field.all("zcov" if field.indicator1 in "0123" else "zcovnt")
    needs_label = not fixed and (field.get("3") or (field.get("q") and not itself))
    if needs_label or terms or notes or field.get("y"):
        described = [("rdfs:label", join(field.all("3y"), ": ")), *(("dc:format", name) for name in field.all("q"))]
        described += [("rdau:P60470", note) for note in notes]
        out.node("bf:electronicLocator", "locator", described, links=out.addresses("rdf:value", urls) + terms)
    if not urls:
        out.text("rdau:P60511", join([join(field.all("ap"), ":"), *(part.strip("/") for part in field.all("df"))], "/"))
    if field.get("h") and field.indicator1 not in "0123":
        _add_dead_addresses(field, out)


def _add_address(url: str, kind: str, field: Field, out: Builder) -> None:
    if kind == links.ITSELF and not links.is_home_page(url, field):
        predicate = "umbel:isLike" if iris.is_resolver(url) else "schema:url"
    else:
        predicate = "rdfs:seeAlso"
    out.link(predicate, url, otherwise="rdau:P60511")
    if kind in _BY_KIND and iris.safe_iri(url):
        out.link(_BY_KIND[kind], url)


def _add_dead_addresses(field: Field, out: Builder) -> None:
    for url in field.all("h"):
        out.note(url, "address that no longer works")


def _terms(field: Field, out: Builder) -> list[Link]:
    """Of access and use."""
    concept = next(filter(None, map(ACCESS.find, links.standard_terms(field, "l"))), None)
    right = concept.term if concept else ACCESS_BY_CODE.get(field.get("7") or "")
    terms = [("dcterms:accessRights", right)] if right else []
    for text in links.standard_terms(field, "r"):
        if iri := licences.from_url_or_name(text) or iris.safe_iri(text):
            terms += out.addresses(licence_predicate(iri), [iri])
        else:
            terms.append(("rdau:P60497", out.value(text)))
    return terms


def licence_predicate(iri: str) -> str:
    return "dcterms:rights" if licences.is_rights_statement(iri) else "dcterms:license"


def _describe_resource(field: Field, terms: list[Link], out: Builder) -> bool:
    """Not if it is a printed one, whatever the indicator says. One that is open anywhere is not restricted."""
    record = field.record
    carriers = {each.data[:1] for each in record.all("007")}
    if "t" in carriers and "c" not in carriers:
        return False
    for name in field.all("q"):
        out.text("dc:format", name)
    for predicate, value in terms:
        if value != _RESTRICTED or not any(_is_open_copy(other) for other in record.all("856")):
            out.add(predicate, value)
    return True


def _is_open_copy(field: Field) -> bool:
    return field.get("7") == "0" and links.kind_of(field) == links.ITSELF


@rule(
    "857",
    "bcdfghlnqrtuyz37",
    ignores=_SUPPLY | {"x": "Not meant for the public."},
    example="857 40$bMusterbibliothek$cWebarchiv$d2019-2023$uhttps://archive.example/garten$70",
)
def archived_location(field: Field, out: Builder) -> None:
    """A copy in a web archive or repository. Its dates, format and terms are the archive's, and go on a node."""
    urls = field.all("ug")
    for url in urls:
        out.link("rdfs:seeAlso", url, otherwise="rdau:P60511")
    described = [
        ("rdfs:label", whole_text(field, "ycb")),
        ("bf:date", field.get("d")),
        *(("dc:format", name) for name in field.all("q")),
        *(("rdau:P60470", note) for note in field.all("fntz")),
    ]
    out.node("bf:electronicLocator", "locator", described, links=out.addresses("rdf:value", urls) + _terms(field, out))
    _add_dead_addresses(field, out)


@rule("850", "a", ignores={"bde": "Obsolete details of one library's holdings."}, example="850 __$aDE-101a$aDE-101b")
def holding_institution(field: Field, out: Builder) -> None:
    """The libraries that hold the resource. One with a German ISIL is linked."""
    for code in field.all("a"):
        out.add("rdau:P60402", out.institution(code))
