"""Keeping what a user's rules print out of the data on standard output, whichever way they print it."""

import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout, suppress
from typing import IO

from marc2rdf.pipeline.options import Target

_STDOUT, _STDERR = 1, 2


def set_aside() -> IO[bytes]:
    """Returns the real standard output. Its descriptor now leads to standard error, in child processes too."""
    sys.stdout.flush()
    private = io.FileIO(os.dup(_STDOUT), "w")
    private.name = "<stdout>"
    os.dup2(_STDERR, _STDOUT)
    return io.BufferedWriter(private)


@contextmanager
def kept_from_rules(output: Target) -> Iterator[Target]:
    """Gives what to write to in place of `output`, which is itself unless it is standard output."""
    if not _is_standard_output(output):
        yield output
        return
    output.flush()  # type: ignore[union-attr]
    private = set_aside()
    try:
        with redirect_stdout(sys.stderr):
            yield private
    finally:
        for stream in filter(None, (sys.stdout, sys.__stdout__)):
            stream.flush()
        os.dup2(private.fileno(), _STDOUT)
        with suppress(OSError):  # a closed pipe has been reported by the write that met it
            private.close()


def _is_standard_output(output: Target) -> bool:
    # A file that compresses has the descriptor of what it wraps, and cannot be replaced by that.
    with suppress(OSError, ValueError):
        return isinstance(output, io.BufferedWriter | io.FileIO) and output.fileno() == _STDOUT
    return False
