"""Triples to text, a record at a time, so that workers can write their chunks independently."""

from importlib import import_module

from marc2rdf.writers.base import Writer

#: The extensions of each RDF format. Its writer is the module of the same name.
FORMATS = {
    "turtle": (".ttl", ".turtle"),
    "jsonld": (".jsonld", ".json"),
    "ndjsonld": (".ndjsonld", ".ndjson", ".jsonl"),
    "ntriples": (".nt",),
    "nquads": (".nq",),
    "rdfxml": (".rdf", ".xml", ".owl"),
}
#: Other names for them.
ALIASES = {"ttl": "turtle", "nt": "ntriples", "nq": "nquads", "json-ld": "jsonld"}
#: The table of titles, which only whole records can give.
TABLE = "csv"


def writer_for(name: str, graph: str | None = None, comments: bool = False) -> Writer:
    module = "spreadsheet" if name == TABLE else "commented_turtle" if comments else name
    writer: Writer = import_module(f"{__name__}.{module}").create(graph)
    return writer
