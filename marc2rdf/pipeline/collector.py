"""Keeps Python's garbage collector from searching where there is nothing to find."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_NEW_OBJECTS = 200_000


@contextmanager
def collecting_rarely() -> Iterator[None]:
    """Mapping makes no cycles, but so many small objects that the collector would take a tenth of the time."""
    usual = gc.get_threshold()[0]
    if not 0 < usual < _NEW_OBJECTS:  # an outer block or another thread has seen to it, and will undo it
        yield
        return
    gc.set_threshold(_NEW_OBJECTS)
    try:
        yield
    finally:
        gc.set_threshold(usual)
