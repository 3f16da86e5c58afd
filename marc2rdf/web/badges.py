"""What tells a title from its other editions at a glance: its type, print or online, and access."""

from typing import NamedTuple

from marc2rdf.terms import PREFIXES, expand, shorten
from marc2rdf.web.graph_reader import Reader, capitalised

OPEN_ACCESS = expand("coar:c_abf2")
#: The classes of the Music Ontology repeat those of schema.org.
UNTOLD_TYPES = (PREFIXES["mo"],)
_IMPLIED = {"bibo:MultiVolumeBook": "bibo:Collection", "bibo:Newspaper": "bibo:Periodical"}
_ONLINE, _PRINT = expand("rdact:1018"), expand("rdact:1044")
_CARRIERS_OF_PRINT = {_PRINT, expand("rdact:1048"), expand("rdact:1049")}


class Badge(NamedTuple):
    text: str
    style: str = ""


def badges(reader: Reader, iri: str) -> list[Badge]:
    types = [each for each in reader.iris(iri, "rdf:type") if not each.startswith(UNTOLD_TYPES)]
    implied = {"bibo:Document", *(_IMPLIED.get(shorten(each)) for each in types)}
    found = [Badge(reader.caption(name)) for name in map(shorten, types) if name not in implied]
    carriers = reader.iris(iri, "dcterms:medium rdau:P60048")
    if _PRINT in carriers:
        found.append(Badge("Print", "print"))
        carriers = [each for each in carriers if each not in _CARRIERS_OF_PRINT]
    for carrier in carriers:
        name = capitalised(reader.entity(carrier).text)
        found.append(Badge("Online", "online") if carrier == _ONLINE else Badge(name))
    for right in reader.iris(iri, "dcterms:accessRights"):
        found.append(Badge(capitalised(reader.entity(right).text), "open" if right == OPEN_ACCESS else ""))
    return list(dict.fromkeys(found))
