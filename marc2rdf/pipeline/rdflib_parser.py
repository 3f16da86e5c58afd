"""The plugin behind `rdflib.Graph().parse("x.mrc", format="marc")`. pyproject.toml registers it."""

import io
from typing import Any

from rdflib import Graph
from rdflib.parser import InputSource, Parser

from marc2rdf.pipeline.convert import triples
from marc2rdf.pipeline.rdflib_triples import fill
from marc2rdf.terms import PREFIXES


class MarcParser(Parser):
    def parse(self, source: InputSource, sink: Graph, **options: Any) -> None:
        """`options` are those of `marc2rdf.triples`."""
        stream: Any = source.getByteStream()
        # For data=, rdflib wraps text in a reader of its own, and for a text file it hands over the file.
        if isinstance(stream, io.TextIOBase) or not isinstance(stream, io.BufferedReader):
            data = stream.read()
            stream = data.encode() if isinstance(data, str) else data
        fill(sink, triples(stream, **options))
        for prefix, namespace in PREFIXES.items():
            sink.bind(prefix, namespace, override=False)
