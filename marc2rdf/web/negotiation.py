"""Every page is also data: which format a request wants, and the answer in it."""

import json
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from flask import Response, abort, request
from werkzeug.datastructures import MIMEAccept

from marc2rdf.terms import Description
from marc2rdf.writers import TABLE, writer_for


class Format(NamedTuple):
    name: str
    media_type: str
    writer: str


#: By the extension of its routes.
RDF = {
    "ttl": Format("Turtle", "text/turtle", "turtle"),
    "jsonld": Format("JSON-LD", "application/ld+json", "jsonld"),
    "nt": Format("N-Triples", "application/n-triples", "ntriples"),
    "rdf": Format("RDF/XML", "application/rdf+xml", "rdfxml"),
}
RDF_AND_TABLE = {"csv": Format("CSV", "text/csv", TABLE)} | RDF
PAGE = "html"
_LOOSER_TYPES = {
    "application/json": "jsonld",
    "application/xml": "rdf",
    "application/x-turtle": "ttl",
    "text/plain": "nt",
}


def best_type(offered: Iterable[str]) -> str | None:
    """Among equals, the first."""
    # A parameter such as charset must not keep a type from matching.
    accepted = MIMEAccept(
        [(name.partition(";")[0], quality) for name, quality in request.accept_mimetypes] or [("*/*", 1)]
    )
    return accepted.best_match(list(offered))


def is_from_browser() -> bool:
    return "text/html" in request.headers.get("Accept", "")


def wanted(formats: Mapping[str, Format] = RDF, otherwise: str | None = None) -> str:
    """The extension of the format that `Accept` prefers, or PAGE."""
    offered = dict.fromkeys(("text/html", "application/xhtml+xml"), PAGE)
    offered |= {each.media_type: extension for extension, each in formats.items()} | _LOOSER_TYPES
    if not (extension := offered.get(best_type(offered) or "", otherwise)):
        abort(406, f"This can be sent as: {', '.join(offered)}.")
    return extension


def route_of(path: str, formats: Mapping[str, Format] = RDF) -> str:
    """The rule for a path with the extension of a format."""
    return f"{path}.<any({', '.join(formats)}):extension>"


def negotiated(response: Response, links: Iterable[str] = ()) -> Response:
    response.vary.add("Accept")
    if header := ", ".join(links):
        response.headers["Link"] = header
    return response


def alternates(addresses: Mapping[str, str]) -> list[str]:
    """For a `Link` header, from the address of each extension."""
    return [f'<{href}>; rel="alternate"; type="{RDF_AND_TABLE[name].media_type}"' for name, href in addresses.items()]


def written(descriptions: Iterable[Description], writer_name: str) -> Iterator[bytes]:
    writer = writer_for(writer_name)
    yield writer.header.encode()
    for number, text in enumerate(filter(None, map(writer.record, descriptions))):
        yield writer.separator.encode() + text if number else text
    yield writer.footer.encode()


def document(description: Description, extension: str) -> Response:
    if extension == "jsonld":  # one object, with only the context that it needs
        line = b"".join(written([description], "ndjsonld"))
        return rdf_response(json.dumps(json.loads(line), indent=2, ensure_ascii=False).encode(), extension)
    return rdf_response(b"".join(written([description], RDF[extension].writer)), extension)


def rdf_response(data: bytes, extension: str) -> Response:
    # A browser would save these instead of showing them.
    as_text = extension in ("ttl", "nt") and best_type(["text/html", RDF[extension].media_type]) == "text/html"
    return negotiated(
        Response(data, mimetype="text/plain" if as_text and is_from_browser() else RDF[extension].media_type)
    )
