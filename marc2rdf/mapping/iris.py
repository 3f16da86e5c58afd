"""IRIs from what cataloguers typed."""

import re
from urllib.parse import quote, unquote

from marc2rdf.mapping.text import tidy
from marc2rdf.terms import PREFIXES, is_iri

_ABSOLUTE = re.compile(r"(?i)[a-z][a-z0-9+.-]*://[^/?#\s]|(?:urn|mailto|info|tag|doi|ark):.")
_PARTS = re.compile(r"([^/]*//[^/?#]*|[^:]*:)([^#]*)(?:#(.*))?", re.DOTALL)
_UNSAFE = r"%(?![0-9A-Fa-f]{2})|[^\w%!$&'()*+,./:;=?@~-]"
_ISIL = re.compile(r"DE-[0-9][0-9A-Za-z-]{0,11}|DE-[A-Z][A-Za-z]{0,4}[0-9][0-9A-Za-z-]*")
_RESOLVER = re.compile(
    r"(?i)https?://(?:(?:dx\.|www\.)?doi\.org|(?:www\.)?nbn-resolving\.(?:de|org)|hdl\.handle\.net)/|urn:"
)


def safe_iri(text: str) -> str | None:
    """The text as a valid IRI, with blanks and the like percent-encoded. None if it is no address."""
    if not _ABSOLUTE.match(text):
        return None
    if is_iri(text):
        return text
    if not (match := _PARTS.fullmatch(text)):
        return None
    path, fragment = (
        part and re.sub(_UNSAFE, lambda unsafe: quote(unsafe[0], safe=""), part) for part in match.groups()[1:]
    )
    encoded = match[1] + path + (f"#{fragment}" if fragment is not None else "")
    return encoded if is_iri(encoded) else None


def is_resolver(url: str) -> bool:
    return bool(_RESOLVER.match(url))


def bare_identifier(text: str) -> str:
    """A DOI or handle without a resolver or scheme before it."""
    if text[:4].lower() == "http" and (match := _RESOLVER.match(text)):
        return tidy(unquote(text[match.end() :]))
    return re.sub(r"(?i)\A(?:doi|hdl):\s*", "", text)


def resolved(resolver: str, identifier: str) -> str:
    return resolver + quote(identifier, safe="/:;,()=+@!$&'*")


def organisation(code: str) -> str | None:
    """The URI that the German ISIL agency publishes for an institution."""
    return PREFIXES["isil"] + code if _ISIL.fullmatch(code) else None
