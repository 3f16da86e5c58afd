"""Where the resource is"""

import re

from marc2rdf.mapping import iris
from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.field import Field
from marc2rdf.mapping.rule import rule
from marc2rdf.mapping.text import join

_MATERIALS = {
    "inhaltsverzeichnis": "dcterms:tableOfContents",
    "table of contents": "dcterms:tableOfContents",
    "table of contents only": "dcterms:tableOfContents",
    "inhaltstext": "rdau:P60372",
}
FULL_TEXT = ("volltext", "full text", "fulltext")
#: A `$3` may name a platform or a volume, but these words show that it is not the resource.
_RELATED = re.compile(
    r"(?i)description|biograph|sample|cover|review|abstract|contents|finding aid|inhalt|klappentext|leseprobe|rezension"
)


@rule(
    "856",
    "quyz3",
    ignores={"ms": "The supplier's code and the size of the file.", "x": "Not meant for the public."},
    example="856 40$uhttps://doi.org/10.1000/182$zkostenfrei\n856 42$uhttps://d-nb.info/123456789X/04$3Inhaltsverzeichnis",
)
def electronic_location(field: Field, out: Builder) -> None:
    """The resource itself, its table of contents, its blurb, or other related material.

    Link text and public notes go on a node with the address and its media type. What is no URL stays text.
    """
    material = field.get("3") or ""
    known = _MATERIALS.get(material.lower())
    itself = field.indicator2 != "2"
    if material:
        itself = material.lower() in FULL_TEXT or (field.indicator2 in "01" and not _RELATED.search(material))
    urls = field.all("u")
    for url in urls:
        predicate = known or (
            "rdfs:seeAlso" if not itself else "umbel:isLike" if iris.is_resolver(url) else "schema:url"
        )
        out.link(predicate, url, otherwise="rdau:P60511")
    if (material and not known) or field.get("y") or field.get("z"):
        described = [("rdfs:label", join(field.all("3y"), ": ")), ("dc:format", field.get("q"))]
        described += [("rdau:P60470", note) for note in field.all("z")]
        out.node("bf:electronicLocator", "locator", described, links=out.addresses("rdf:value", urls))


@rule("850", "a", example="850 __$aDE-101a$aDE-101b")
def holding_institution(field: Field, out: Builder) -> None:
    """The libraries that hold the resource. One with a German ISIL is linked."""
    for code in field.all("a"):
        out.add("rdau:P60402", out.institution(code))
