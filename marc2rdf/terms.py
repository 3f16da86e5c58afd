"""RDF terms as plain strings, and the description of one record.

Terms are written as in Turtle: `dc:title`, `<iri>`, `"text"@de`, `"2019"^^xsd:gYear`. In a record's own IRIs, SELF
stands for the IRI of its resource: what a field gives then does not depend on its record, and can be reused for the
next record that has the same field.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from pyoxigraph import NamedNode

PREFIXES = {
    "agrelon": "https://d-nb.info/standards/elementset/agrelon#",
    "area": "https://d-nb.info/standards/vocab/gnd/geographic-area-code#",
    "bf": "http://id.loc.gov/ontologies/bibframe/",
    "bflc": "http://id.loc.gov/ontologies/bflc/",
    "bibo": "http://purl.org/ontology/bibo/",
    "coar": "http://purl.org/coar/access_right/",
    "dc": "http://purl.org/dc/elements/1.1/",
    "dcterms": "http://purl.org/dc/terms/",
    "dnb": "https://d-nb.info/",
    "dnbt": "https://d-nb.info/standards/elementset/dnb#",
    "gnd": "https://d-nb.info/gnd/",
    "gndo": "https://d-nb.info/standards/elementset/gnd#",
    "gsp": "http://www.opengis.net/ont/geosparql#",
    "isbd": "http://iflastandards.info/ns/isbd/elements/",
    "isil": "https://ld.zdb-services.de/resource/organisations/",
    "iso639": "http://id.loc.gov/vocabulary/iso639-2/",
    "madsrdf": "http://www.loc.gov/mads/rdf/v1#",
    "marcRole": "http://id.loc.gov/vocabulary/relators/",
    "mo": "http://purl.org/ontology/mo/",
    "owl": "http://www.w3.org/2002/07/owl#",
    "prov": "http://www.w3.org/ns/prov#",
    "rdaco": "http://rdaregistry.info/termList/RDAContentType/",
    "rdact": "http://rdaregistry.info/termList/RDACarrierType/",
    "rdafr": "http://rdaregistry.info/termList/frequency/",
    "rdamt": "http://rdaregistry.info/termList/RDAMediaType/",
    "rdau": "http://rdaregistry.info/Elements/u/",
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "schema": "http://schema.org/",
    "sf": "http://www.opengis.net/ont/sf#",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "thema": "https://ns.editeur.org/thema/",
    "umbel": "http://umbel.org/umbel#",
    "wdrs": "http://www.w3.org/2007/05/powder-s#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
    "zdb": "https://ld.zdb-services.de/resource/",
}
_PREFIX_OF = {namespace: prefix for prefix, namespace in PREFIXES.items()}

SELF = "\0"
RESOURCE = f"<{SELF}>"
ABOUT = f"<{SELF}/about>"

#: A predicate and its object.
Statement = tuple[str, str]
#: The statements about each subject, none of them twice.
Blocks = dict[str, Sequence[Statement]]


@dataclass(slots=True)
class Description:
    """What one record says, or that it is deleted."""

    iri: str
    #: The resource comes first, then its record.
    blocks: Blocks
    deleted: bool = False
    #: The digits of 005, by which versions of a record are ordered.
    version: str = ""
    oai_identifier: str = ""
    oai_datestamp: str = ""
    #: Of the record: bibliographic, authority or holdings.
    kind: str = "bibliographic"


def expand(name: str) -> str:
    """The IRI of a prefixed name or of `<iri>`."""
    if name[0] == "<":
        return name[1:-1]
    prefix, _, local = name.partition(":")
    return PREFIXES[prefix] + local


def in_full(term: str) -> str:
    """A term as N-Triples has it."""
    if term[0] != '"':
        return term if term[0] in "<_" else f"<{expand(term)}>"
    end = term.rindex('"') + 1
    return f"{term[:end]}^^<{expand(term[end + 2 :])}>" if term[end : end + 1] == "^" else term


def split_literal(term: str) -> tuple[str, str, str]:
    """The text, still escaped, the language tag and the datatype."""
    text, _, suffix = term[1:].rpartition('"')
    return text, suffix[1:] if suffix[:1] == "@" else "", suffix[2:] if suffix[:1] == "^" else ""


def shorten(iri: str) -> str:
    """A prefixed name where Turtle and SPARQL allow a plain one, else `<iri>`."""
    start, separator, local = iri.rpartition("#" if "#" in iri else "/")
    prefix = _PREFIX_OF.get(start + separator)
    if prefix and local.isascii() and local.replace("-", "").replace("_", "").isalnum() and local[0] != "-":
        return f"{prefix}:{local}"
    return f"<{iri}>"


def literal(text: str) -> str:
    """A plain literal of text that has no control characters."""
    if '"' in text or "\\" in text:
        text = text.replace("\\", "\\\\").replace('"', '\\"')
    return f'"{text}"'


def unescaped(text: str) -> str:
    """The text of a literal as it reads. Turtle's escapes, as far as we and Oxigraph write them, are JSON's."""
    if "\\" not in text:
        return text
    import json

    return str(json.loads(f'"{text}"', strict=False))


def is_iri(text: str) -> bool:
    try:
        NamedNode(text)
    except ValueError:
        return False
    return True
