"""N-Quads: N-Triples with the name of a graph."""

from functools import partial

from marc2rdf.writers.base import Writer
from marc2rdf.writers.ntriples import lines


def create(graph: str | None) -> Writer:
    return Writer(partial(lines, end=f" <{graph}> .\n" if graph else " .\n"))
