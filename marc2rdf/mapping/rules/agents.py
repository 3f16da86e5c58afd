"""People, bodies and related works"""

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.iris import safe_iri
from marc2rdf.mapping.meaning import headings, roles
from marc2rdf.mapping.rule import Fields, rule, rule_for_all
from marc2rdf.mapping.rules.titles import WORK_SUBFIELDS
from marc2rdf.mapping.text import join

NAME_SUBFIELDS = "abcdegjnq4" + WORK_SUBFIELDS
#: How 758 `$4` ends for the work that the resource embodies, in the terms of OCLC, BIBFRAME and RDA.
_OWN_WORK = ("/hasWork", "/instanceOf", "/P30135")


@rule_for_all(
    "100 110 111 700 710 711 720",
    NAME_SUBFIELDS + "iu",
    ignores={"x": "The ISSN of a related work, which belongs to that work's own record."},
    example="100 1_$0(DE-588)123456789X$aMuster, Max$d1950-$eVerfasser$4aut\n"
    "700 1_$0(orcid)0000-0002-1825-0097$aBeispiel, Erika$eVerfasser",
)
def agents(fields: Fields, out: Builder) -> None:
    """A creator or contributor, with each role from `$4`, else from the role's term. With `$t` it is a work, as in 730.

    Publishers, printers, distributors and manufacturers have only their role. A role without a code, and an
    affiliation, go on a `bf:Contribution`. Two or more creators also form `bibo:authorList`.
    """
    creators = [*dict.fromkeys(filter(None, fields.each(_agent)))]
    if len(creators) > 1:
        out.add("bibo:authorList", out.ordered(creators))


def _agent(field: Field, out: Builder) -> str | None:
    """Returns a creator."""
    if field.get("t"):
        related_work(field, out)
        return None
    if not (node := out.entity(headings.resolve(field, out.warn))):
        return None
    codes, terms = roles.relators(field, out.warn)
    if responsibility := roles.responsibility(field.tag, codes):
        out.add(f"dcterms:{responsibility}", node)
    for code in codes:
        out.add(f"marcRole:{code}", node)
    if terms or field.get("u") or field.get("i"):
        labels = [text for text in terms if not safe_iri(text)] + field.all("i")
        described = [*(("rdfs:label", text) for text in labels), ("rdau:P60470", field.get("u"))]
        links = [("bf:agent", node), *out.addresses("bf:role", terms)]
        out.node("bf:contribution", "contribution", described, "bf:Contribution", links=links)
    return node if responsibility == "creator" else None


@rule("730 740 758", WORK_SUBFIELDS + "i4", example="730 02$iEnthält$0(DE-588)1234567-2$aGartenlied")
def related_work(field: Field, out: Builder) -> None:
    """A work that is contained (second indicator 2) or otherwise related. `$i` goes on a `bf:Relation`."""
    kind: headings.Kind | None = "work" if field.tag == "758" else None
    if not (work := out.entity(headings.resolve(field, out.warn, kind))):
        return
    if field.tag[0] == "1" or any(link.endswith(_OWN_WORK) for link in field.all("4")):
        out.add("schema:exampleOfWork", work)
    else:
        out.add("dcterms:hasPart" if field.indicator2 == "2" else "dcterms:relation", work)
    if relationship := join(field.all("i") or (field.all("4") if kind else ()), " "):
        out.node(
            "bf:relation",
            "relation",
            [("rdfs:label", relationship)],
            "bf:Relation",
            links=[("bf:associatedResource", work)],
        )
