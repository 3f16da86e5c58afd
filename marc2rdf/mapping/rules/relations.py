"""Series and links to other records"""

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field, Subfield
from marc2rdf.mapping.meaning import citations, headings, identity, note_kinds
from marc2rdf.mapping.meaning.relationships import LINKING_TAGS
from marc2rdf.mapping.rule import rule
from marc2rdf.mapping.rules.agents import NAME_SUBFIELDS
from marc2rdf.mapping.rules.relating import relate
from marc2rdf.mapping.text import join

_PLACE_IN_HOST = {"volume": "bibo:volume", "number": "bibo:issue", "pages": "bibo:pages"}
_SERIES_SUBFIELDS = "".join(code for code in NAME_SUBFIELDS if code not in "eju435") + "vwx39"
_SERIES_CREATOR = {"eju4": "The role and affiliation of the series' creator, which belong to the record of the series."}
_PROVENANCE = "Says where the data of the field came from."
_LINK_IGNORES = {"ef": "Codes for the language and country of the other resource, which belong to its record."}
_LINK_SUBFIELDS = citations.CITED + "inw345"


@rule(
    "490",
    "anpvx3",
    ignores={"l": "The call number of the series in one library.", "yz": "Wrong and cancelled ISSNs of the series."},
    example="490 1_$aGartenreihe$vBand 8",
)
def series_statement(field: Field, out: Builder) -> None:
    """The series as the resource names it."""
    text = ""
    for code, value in field.subfields:
        if code in "atnpvx":
            value = citations.captioned("ISSN", value) if code == "x" else value
            text = join([text, value], {"v": " ; ", "x": ", "}.get(code, ". ")) if text else value
    if "@" in text:
        text = citations.without_sorting_mark(text)
    out.text("rdau:P60328", join([field.get("3"), text], ": ") if field.get("3") else text)


@rule(
    "800 810 811 830",
    _SERIES_SUBFIELDS + "5",
    ignores=_SERIES_CREATOR | {"y": _PROVENANCE},
    example="830 _0$aGartenreihe$v8$w(DE-101)1900000024$w(DE-600)1234567-2$918$7as",
)
def series(field: Field, out: Builder) -> None:
    """The series that the resource is part of. A relation node has its title and the resource's number in it.

    The key in `$9`, by which German catalogues sort the volumes, is that node's `bf:code`.
    """
    titled = citations.without_repeated_title(field) if field.get("p") or field.get("n") or field.get("t") else field
    heading = headings.resolve(titled, out.warn)
    heading.kind = "work"
    iri = identity.linked_record(field, out.warn)
    work = out.entity(heading) if heading.iri or not iri else None
    issn, key = field.get("x"), field.get("9")
    described = [
        ("dcterms:bibliographicCitation", join([heading.label, issn and citations.captioned("ISSN", issn)], ". - ")),
        *(("bf:seriesEnumeration", number) for number in field.all("v")),
        ("bf:code", key if key and citations.is_sort_key(key, field) else None),
        ("bf:part", field.get("3")),
    ]
    about = relate(field, out.named(iri) if iri else work, out, "part of", described)
    if iri:
        out.add("dcterms:isPartOf", work, about)
    elif work and not heading.iri:
        for record in identity.linked_oclc_records(field):
            out.add("owl:sameAs", out.named(record), work)


@rule(
    "400 410 411 440",
    _SERIES_SUBFIELDS,
    ignores=_SERIES_CREATOR,
    example="440 _0$aGartenreihe$v8\n410 20$aMustergesellschaft$tSchriften$v3",
)
def traced_series_statement(field: Field, out: Builder) -> None:
    """These obsolete fields are a series statement, as 490, and a series, as 800 to 830, in one."""
    series_statement(field, out)
    series(field, out)


@rule(
    LINKING_TAGS.replace("773 ", ""),
    _LINK_SUBFIELDS,
    ignores=_LINK_IGNORES | {"l": _PROVENANCE},
    example="776 08$iErscheint auch als$nOnline-Ausgabe$tHeckenbuch$dUlm : Musterverlag, 2019$w(DE-101)1900000024\n"
    "780 00$iFortsetzung von$tObstbote",
)
def linking_entry(field: Field, out: Builder) -> None:
    """The other resource, by `$w`, else as a node of this record. What the field says of it goes on a relation node.

    A designator of `vocab/relationships.tsv` in `$i` or `$4`, and the second indicator of 780 and 785, add the exact
    relationship, which the node names. Where the designator contradicts the tag or the indicator 0, it wins. A book
    that is "preceded by" or "succeeded by" another, as an edition is, does not continue it. A title that is both
    predecessor and successor, as in "Vorg. u. Forts.", is linked in both directions.
    A 787 that has only a remark in `$t`, by the words of `vocab/note-kinds.tsv`, is a note.
    """
    if field.tag == "787" and len(field.subfields) == 1 and note_kinds.by_wording(field, "t"):
        out.text("rdau:P60470", field.get("t"))
    else:
        _link(field, out, [])


@rule(
    "773",
    _LINK_SUBFIELDS + "q",
    ignores={"l": _PROVENANCE},
    example="773 08$iEnthalten in$tObstbote$w(DE-101)1900000024\n773 18$gvolume:3$gpages:1-9",
)
def host(field: Field, out: Builder) -> None:
    """The host, as in the other linking entries. A 773 that has only the place in the host joins the one that names it.

    `$q` is a `bibo:locator`, but the key by which German catalogues sort the volumes of a set is a `bf:code`.
    """
    if citations.is_only_a_remark(field):
        out.text("rdau:P60470", field.get("t"))
        return
    for name, value in citations.coded_places(field):
        if name in _PLACE_IN_HOST:
            out.text(_PLACE_IN_HOST[name], value)
    all_773 = field.record.all("773")
    named = citations.host_among(all_773) if len(all_773) > 1 else None
    if named and citations.is_only_a_place(field):
        return
    places = []
    if named and citations.names_the_same(named, field):
        places = [
            ("bibo:locator", _citation(citations.cited(each))) for each in all_773 if citations.is_only_a_place(each)
        ]
    if key := field.get("q"):
        places.append(("bf:code" if citations.is_sort_key(key, field) else "bibo:locator", key))
    _link(field, out, places)


def _link(field: Field, out: Builder, places: list[tuple[str, str]]) -> None:
    cited = citations.cited(field)
    described = [("dcterms:bibliographicCitation", _citation(cited)), *places, ("bf:part", field.get("3"))]
    relate(field, _target(field, cited, out), out, described=described)


def _citation(cited: list[Subfield]) -> str:
    return join([text for _, text in cited], ". - ")


def _target(field: Field, cited: list[Subfield], out: Builder) -> str | None:
    if iri := identity.linked_record(field, out.warn):
        return out.named(iri)
    first = dict(cited[::-1])
    label = next((first[code] for code in "tspazxo" if code in first), None)
    numbers = [("dc:identifier", number) for number in field.all("wxz")]
    if not label and not numbers:
        return None
    same = [("owl:sameAs", out.named(iri)) for iri in identity.linked_oclc_records(field)]
    return out.node(None, "resource", [("rdfs:label", label), *numbers], links=same)


@rule(
    "788",
    "abdeinstwx",
    ignores={"l": _PROVENANCE, "4": "The relationship, which the tag states."},
    example="788 1_$tHeckenbuch$efre$w(DE-101)1900000024",
)
def parallel_description(field: Field, out: Builder) -> None:
    """A record of the same resource in another language of cataloguing. It is a note on the record, and `$w` a link."""
    text = join([*field.all("i"), _citation(citations.cited(field)), *field.all("enw")], "; ")
    out.note(text, "description in another language", about=out.record)
    if iri := identity.linked_record(field, out.warn):
        out.add("owl:sameAs", out.named(iri))
