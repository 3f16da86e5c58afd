"""RDF/XML, by Oxigraph's serialiser. Each record is cut out of a document of its own."""

from pyoxigraph import RdfFormat, parse, serialize

from marc2rdf.errors import OutputError
from marc2rdf.terms import PREFIXES, Description
from marc2rdf.writers.base import Writer
from marc2rdf.writers.ntriples import lines

_END = "</rdf:RDF>"


def _document(ntriples: bytes) -> tuple[str, str]:
    """The start of the document up to its root's start tag, and the root's content."""
    document = serialize(
        parse(ntriples, RdfFormat.N_TRIPLES, lenient=True), format=RdfFormat.RDF_XML, prefixes=PREFIXES
    )
    text = (document or b"").decode()
    cut = text.index(">", text.index("<rdf:RDF")) + 1
    return text[:cut], text[cut:].rstrip().removesuffix(_END).rstrip()


def _record(description: Description) -> bytes:
    text = _document(lines(description))[1]
    if "<oxprefix: " in text:
        raise OutputError("RDF/XML cannot have a predicate that does not end in a name. Choose another format.")
    return text.replace("\r", "&#13;").encode()


def create(graph: str | None) -> Writer:
    return Writer(_record, _document(b"")[0], footer=f"\n{_END}\n")
