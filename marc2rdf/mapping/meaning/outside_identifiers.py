"""The IRIs that other registries have for an entity, in the forms that DNB's RDF uses."""

import re

from marc2rdf.mapping.iris import safe_iri
from marc2rdf.mapping.meaning.authority_identity import published_entity
from marc2rdf.mapping.meaning.headings import Kind

#: By the code in `$2`: the shape of a number without blanks, and its IRI.
_REGISTRIES = {
    "isni": ("([0-9]{4})-?([0-9]{4})-?([0-9]{4})-?([0-9]{3}[0-9X])", r"https://isni.org/isni/\1\2\3\4"),
    "orcid": ("([0-9]{4})-?([0-9]{4})-?([0-9]{4})-?([0-9]{3}[0-9X])", r"https://orcid.org/\1-\2-\3-\4"),
    "wikidata": ("(Q[0-9]+)", r"http://www.wikidata.org/entity/\1"),
    "viaf": ("([0-9]+)", r"http://viaf.org/viaf/\1"),
    "geonames": ("([0-9]+)", r"https://sws.geonames.org/\1"),
    "gnd": ("([0-9]+-?[0-9X])", r"https://d-nb.info/gnd/\1"),
}


def iri(source: str, number: str, kind: Kind) -> str | None:
    source = source.lower()
    if source == "lccn":
        return published_entity(f"(DLC){number}", kind)
    if source in _REGISTRIES:
        shape, pattern = _REGISTRIES[source]
        match = re.fullmatch(shape, number.rstrip("/").rpartition("/")[2].replace(" ", "").upper())
        return match.expand(pattern) if match else None
    return safe_iri(number.replace("http://d-nb.info/", "https://d-nb.info/"))
