"""RDF/XML, by Oxigraph's serialiser. Each record is cut out of a document of its own."""

from pyoxigraph import RdfFormat, parse, serialize

from marc2rdf.terms import PREFIXES, RESOURCE, Description
from marc2rdf.writers.base import Writer
from marc2rdf.writers.ntriples import lines

_END = "</rdf:RDF>"


def _document(ntriples: str) -> tuple[str, str]:
    """The start of the document up to its root's start tag, and the root's content."""
    document = serialize(
        parse(ntriples, RdfFormat.N_TRIPLES, lenient=True), format=RdfFormat.RDF_XML, prefixes=PREFIXES
    )
    text = (document or b"").decode()
    cut = text.index(">", text.index("<rdf:RDF")) + 1
    return text[:cut], text[cut:].rstrip().removesuffix(_END).rstrip()


def _record(description: Description) -> str:
    rank = {
        subject: index
        for index, subject in enumerate({RESOURCE: 0} | dict.fromkeys(triple[0] for triple in description.triples))
    }
    by_subject = sorted(description.triples, key=lambda triple: rank[triple[0]])
    return _document(lines(Description(description.iri, by_subject)))[1].replace("\r", "&#13;")


def create(graph: str | None) -> Writer:
    return Writer(_record, _document("")[0], footer=f"\n{_END}\n")
