"""Bytes to records, in two steps: `chunks` cuts the inputs at record boundaries, `parse` reads one chunk."""

from collections.abc import Callable, Iterator
from importlib import import_module

from marc2rdf.readers.pieces import Chunk, Piece


def parse(chunk: Chunk) -> Iterator[Piece]:
    """Everything in a chunk, in order. Each form is the module of that name, imported only when needed."""
    pieces: Callable[[Chunk], Iterator[Piece]] = import_module(f"{__name__}.{chunk.form}").pieces
    return pieces(chunk)
