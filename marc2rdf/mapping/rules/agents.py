"""People, bodies and related works"""

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.iris import safe_iri
from marc2rdf.mapping.meaning import dates, heading_parts, headings, roles, translations
from marc2rdf.mapping.rule import Fields, rule, rule_for_all
from marc2rdf.mapping.rules.relating import copy_or_resource, relate
from marc2rdf.mapping.rules.titles import WORK_SUBFIELDS
from marc2rdf.mapping.text import join

NAME_SUBFIELDS = "abcdegjnq4" + WORK_SUBFIELDS
#: How 758 `$4` ends for the work that the resource embodies, in the terms of OCLC, BIBFRAME and RDA.
_OWN_WORK = ("/hasWork", "/instanceOf", "/P30135")
_ISSN_OF_WORK = {"x": "The ISSN of a related work, which belongs to that work's own record."}
_FORMER_OWNERSHIP = ("vorbesitz", "former own", "previous own")


@rule_for_all(
    "100 110 111 700 710 711 720",
    NAME_SUBFIELDS + "iu35",
    ignores=_ISSN_OF_WORK,
    example="100 1_$0(DE-588)123456789X$aMuster, Max$d1950-$eVerfasser$4aut\n"
    "700 1_$0(orcid)0000-0002-1825-0097$aBeispiel, Erika$eVerfasser\n700 1_$aAlt, Anton$eGefeierter$4hnr",
)
def agents(fields: Fields, out: Builder) -> None:
    """An agent, with each role from `$4` and from the role's term. With `$t` the field names a work, as 730 does.

    The role decides whether the agent is a creator, a contributor, or has that role alone, as honourees, owners and
    publishers do; `vocab/relators.tsv` says which. Without a known role, 1XX is a creator and 7XX a contributor. A term
    that says more than a code, an affiliation and `$3` go on a `bf:Contribution`. With `$5`, the role is also stated of
    that library's copy. Two or more authors form `bibo:authorList`.
    """
    authors = [author for found in fields.each(_agents_in) for author in found]
    if len(authors) > 1 and len(distinct := [*dict.fromkeys(authors)]) > 1:
        out.add("bibo:authorList", out.ordered(distinct))


def _agents_in(field: Field, out: Builder) -> list[str]:
    """Returns the authors."""
    authors = []
    for each in heading_parts.separate(roles.with_role_apart(field)):
        title = heading_parts.title_code(each)
        name = heading_parts.name_and_work(each, title)[0] if title else each
        if title and each.tag[0] == "7":
            _role_in_work(name, _work(each, out), out)
            continue
        if author := _agent(name, out):
            authors.append(author)
        if title:
            _work(each, out)
    return authors


def _agent(field: Field, out: Builder) -> str | None:
    """Returns an author."""
    heading = headings.resolve(field, out.warn)
    if not (node := out.entity(heading)):
        return None
    codes, terms = roles.relators(field, out.warn)
    codes = codes or roles.in_relationship_information(field)
    is_creator, is_contributor, is_author = roles.responsibility(field, codes, terms)
    if is_contributor:
        out.add("dcterms:contributor", node)
    if is_creator:
        out.add("dcterms:creator", node)
    for code in codes or (() if is_creator or is_contributor else ["asn"]):
        out.add(f"marcRole:{code}", node)
        if field.get("5"):
            out.add(f"marcRole:{code}", node, copy_or_resource(field, out))
    if terms or field.has_any("iu3"):
        _contribution("bf:contribution", field, [("bf:agent", node)], codes if field.get("3") else [], terms, out)
    return node if is_author and heading.label else None


def _role_in_work(name: Field, work: str | None, out: Builder) -> None:
    """A role beside a name and title is in that work, not in the resource."""
    codes, terms = roles.relators(name, lambda *_: None)  # `$4` may be the relationship of the work
    terms = [term for term in terms if term not in name.all("4")]
    if work and (codes or terms) and (agent := out.entity(headings.resolve(name, out.warn))):
        _contribution(None, name, [("bf:agent", agent), ("bf:contributionOf", work)], codes, terms, out)


def _contribution(
    predicate: str | None, field: Field, links: list[tuple[str, str]], codes: list[str], terms: list[str], out: Builder
) -> None:
    labels = [("rdfs:label", text) for text in terms + field.all("i") if not safe_iri(text)]
    described = [*labels, ("rdau:P60470", field.get("u")), ("bf:part", field.get("3"))]
    links = [*links, *out.addresses("bf:role", terms), *(("bf:role", f"marcRole:{code}") for code in codes)]
    out.node(predicate, "contribution", described, "bf:Contribution", links=links)


@rule(
    "730 740 758",
    WORK_SUBFIELDS + "i345",
    ignores=_ISSN_OF_WORK,
    example="730 02$iEnthält$0(DE-588)1234567-2$aGartenlied\n730 0_$iÜbersetzung von$aGarden lore",
)
def related_work(field: Field, out: Builder) -> None:
    """A related work, in the direction and of the kind that `$i` or `$4` gives, as in the linking entries.

    Without them it is contained (second indicator 2) or just related. The wording and `$3` go on a `bf:Relation`.
    In older German records, the only contained work is the resource's own if `$g` adds a language, its author is the
    main entry, and nothing shows a collection.
    """
    for each in heading_parts.separate(field):
        _work(each, out)


def _work(field: Field, out: Builder) -> str | None:
    if not (work := out.entity(headings.resolve(field, out.warn, "work" if field.tag == "758" else None))):
        return None
    described = [("bf:part", field.get("3"))]
    is_own = field.tag[0] == "1" or any(link.endswith(_OWN_WORK) for link in field.all("4"))
    if is_own or translations.names_the_whole(field):
        out.add("schema:exampleOfWork", work)
        if wording := join(field.all("i") or (field.all("4") if field.tag == "758" else ()), " "):
            links = [("bf:relationship", "schema:exampleOfWork"), ("bf:associatedResource", work)]
            out.node("bf:relation", "relation", [("rdfs:label", wording), *described], "bf:Relation", links=links)
    else:
        relate(field, work, out, "has part" if field.indicator2 == "2" else "related", described)
    return work


@rule(
    "361",
    "afklosuyz0135",
    ignores={"x": "A note that is not for the public."},
    example="361 1_$oVorbesitz$5DE-1$sAb 12$aSammler, Sam$0(DE-588)1910000019$fExlibris$l1890$zMit Wappen",
)
def ownership(field: Field, out: Builder) -> None:
    """An event in the history of a copy, as a note with its agent, evidence and date: of the copy, if `$5` names one.

    A former owner also has that role. Links after `$f` are those of the evidence, such as a bookplate.
    """
    codes = [code for code, _ in field.subfields]
    evidence = codes.index("f") if "f" in codes else len(codes)
    if "a" in codes[evidence:]:
        evidence = len(codes)
    name, mark = field.with_subfields(field.subfields[:evidence]), field.with_subfields(field.subfields[evidence:])
    agent = out.entity(headings.resolve(name, out.warn, "agent", field.get("a") or ""))
    about = copy_or_resource(field, out)
    described = [
        ("rdfs:label", join([join(field.all("o"), ", "), join(field.all("aflz"), "; ")], ": ")),
        ("bf:noteType", "ownership and custodial history"),
        ("bf:part", field.get("3")),
        *(("bf:date", dates.readable(date)) for date in field.all("kl")),
        *(("dc:identifier", number) for number in field.all("sy")),
    ]
    links = [("bf:agent", agent)] if agent else []
    if mark.has_any("01") and (iri := headings.resolve(mark, out.warn, "topic", "").iri):
        links += out.addresses("rdfs:seeAlso", [iri])
    note = out.node("bf:note", "note", described, "bf:Note", about, links)
    for url in field.all("u"):
        out.link("rdfs:seeAlso", url, note, otherwise="dc:source")
    if any(kind.lower().startswith(_FORMER_OWNERSHIP) for kind in field.all("o")):
        out.add("marcRole:fmo", agent)
        out.add("marcRole:fmo", agent, about)
