"""Triples to text, a record at a time, so that workers can write their chunks independently."""

from importlib import import_module

from marc2rdf.writers.base import Writer

#: The extensions of each format. Its writer is the module of the same name.
FORMATS = {
    "turtle": (".ttl", ".turtle"),
    "jsonld": (".jsonld", ".json"),
    "ndjsonld": (".ndjsonld", ".ndjson", ".jsonl"),
    "ntriples": (".nt",),
    "nquads": (".nq",),
    "rdfxml": (".rdf", ".xml", ".owl"),
}


def writer_for(name: str, graph: str | None = None) -> Writer:
    writer: Writer = import_module(f"{__name__}.{name}").create(graph)
    return writer
