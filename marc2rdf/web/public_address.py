"""The address under which others reach the server, and so which IRI a request asks for."""

import string
from collections.abc import Iterable
from contextlib import suppress
from urllib.parse import quote, unquote, urlsplit
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from flask import request
from werkzeug.urls import iri_to_uri

#: Only that one of them is there counts, never its value.
_SET_BY_PROXIES = ("Forwarded", "X-Forwarded-For", "X-Forwarded-Host", "X-Forwarded-Proto")


def as_uri(iri: str) -> str:
    """Headers are in ASCII."""
    with suppress(ValueError):
        return iri_to_uri(iri)
    return quote(iri, safe=string.punctuation)  # its host or port is none that could be reached


class PublicAddress:
    """A proxy may pass the path of the base URI on or take it off, so every route answers with it and without."""

    def __init__(self, base_uri: str | None) -> None:
        parts = urlsplit(base_uri or "")
        is_on_the_web = parts.scheme in ("http", "https") and parts.hostname
        self._origin = f"{parts.scheme}://{parts.netloc}" if is_on_the_web else ""
        self._path = parts.path.rpartition("/")[0] if is_on_the_web else ""
        #: These two are as a browser sends them.
        self.origin = as_uri(self._origin).lower()
        self.host = urlsplit(self.origin).hostname

    def mounted(self, application: WSGIApplication) -> WSGIApplication:
        path = unquote(self._path).encode().decode("latin-1")

        def under_path(environ: WSGIEnvironment, start: StartResponse) -> Iterable[bytes]:
            if environ["PATH_INFO"].startswith(f"{path}/"):
                environ["PATH_INFO"] = environ["PATH_INFO"].removeprefix(path)
            environ["SCRIPT_NAME"] = path
            return application(environ, start)

        return under_path

    @property
    def root(self) -> str:
        """The address of the first page."""
        return f"{self._origin}{self._path}/" if self._origin else request.url_root

    def iris_asked_for(self) -> list[str]:
        """What the request can mean. Clients differ in which characters they escape, so both spellings are tried."""
        path, mark, query = request.environ["REQUEST_URI"].partition("?")
        if not path.startswith("/"):  # a client that takes us for a proxy sends the whole address
            path = urlsplit(path).path
        as_minted = "/".join(quote(unquote(segment), safe="") for segment in path.split("/"))
        starts = [f"{scheme}://{request.host}" for scheme in ("http", "https")]
        if self._origin:
            starts[:0] = self._origin, self._origin + self._path
        found = []
        for spelling in path, as_minted:
            found += [start + spelling for start in starts]
            if self._path and unquote(spelling).startswith(f"{unquote(self._path)}/"):
                found.append(self.root + spelling.split("/", self._path.count("/") + 1)[-1])
        return list(dict.fromkeys([*(iri + mark + query for iri in found), *found]))

    def link_to(self, iri: str) -> str:
        """For a header. Whoever asks the server directly, as before a proxy is set up, stays with it."""
        parts = urlsplit(address := as_uri(iri))
        is_public = parts.netloc == request.host or any(name in request.headers for name in _SET_BY_PROXIES)
        is_here = parts.netloc == request.host or address.lower().startswith(f"{self.origin}/")
        if not is_here or (is_public and self._origin):
            return address
        return address.removeprefix(f"{parts.scheme}://{parts.netloc}")
