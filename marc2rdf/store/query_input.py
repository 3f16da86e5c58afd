"""What a user gives for a query: its text or a file's name, and the values of its parameters."""

import os
import re
from collections.abc import Callable
from pathlib import Path
from typing import IO

from pyoxigraph import Literal, NamedNode

from marc2rdf.errors import UsageError, reason
from marc2rdf.paths import with_home
from marc2rdf.readers.textfile import decode_text_file
from marc2rdf.store.graphs import NAMED
from marc2rdf.store.sparql import Term
from marc2rdf.terms import PREFIXES, expand, is_iri

NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?")


def query_text(query: str | os.PathLike[str] | IO[bytes], warn: Callable[[str], None]) -> str:
    """What a file holds, or the string itself if it names none. `warn` is told of an encoding that was guessed."""
    file = with_home(query)
    # Path's own tests raise for a text that is too long for a name.
    if isinstance(file, str) and isinstance(query, str) and (not os.path.exists(file) or os.path.isdir(file)):  # noqa: PTH110, PTH112
        if not query.strip():
            raise UsageError("The query is empty.")
        return query
    name = os.fspath(file) if isinstance(file, str | os.PathLike) else "Standard input"
    try:
        raw = Path(file).read_bytes() if isinstance(file, str | os.PathLike) else file.read()
    except OSError as error:
        raise UsageError(f"Cannot read the query in {name}: {reason(error)}.") from None
    text, doubt = decode_text_file(raw, name)
    if doubt:
        warn(f"{name} {doubt}.")
    return text


def parse_term(text: str) -> Term:
    """A value as typed on a command line: an IRI, a prefixed name, a number, a quoted literal, or else plain text."""
    if (match := re.fullmatch(r'"(.*)"\^\^(\S+)', text)) and isinstance(datatype := parse_term(match[2]), NamedNode):
        return Literal(match[1], datatype=datatype)
    if NUMBER.fullmatch(text):
        return Literal(text, datatype=NAMED["xsd:decimal" if "." in text else "xsd:integer"])
    if match := re.fullmatch(r'"(.*)"(?:@([A-Za-z]{2,3}(?:-[A-Za-z]{2,4})?))?', text, re.DOTALL):
        return Literal(match[1], language=match[2])
    iri = expand(text) if re.fullmatch(r"<.*>", text) or (":" in text and text.partition(":")[0] in PREFIXES) else text
    return NamedNode(iri) if (iri != text or re.match("https?://|urn:", text)) and is_iri(iri) else Literal(text)
