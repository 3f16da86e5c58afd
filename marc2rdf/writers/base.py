"""What a writer is."""

from collections.abc import Callable
from typing import NamedTuple

from marc2rdf.terms import Description


class Writer(NamedTuple):
    record: Callable[[Description], bytes]
    header: str = ""
    separator: str = ""
    footer: str = ""
