"""One reply of an SRU or OAI-PMH server."""

import io
from dataclasses import dataclass
from typing import Any
from urllib.parse import quote, urlencode

from lxml import etree

from marc2rdf.readers import xmlsyntax
from marc2rdf.readers.sources import Input
from marc2rdf.remote.http import Client, Passing, Reply


@dataclass(slots=True)
class Page:
    body: bytes
    #: The body without its records, and that parsed. Records are read from `body`, where damage costs only one.
    envelope: bytes
    root: Any

    def text(self, *path: str) -> str:
        return (self.root.findtext("/".join(f"{{*}}{name}" for name in path)) or "").strip()

    def as_input(self, name: str) -> Input:
        return Input(name, io.BytesIO(self.body))


def get_page(client: Client, parameters: dict[str, str], root_name: str) -> Page:
    """A page that is cut off, or a web page in its place, is asked for again."""

    def check(reply: Reply) -> None:
        head = reply.body[:8192].removeprefix(b"\xef\xbb\xbf")
        if xmlsyntax.root_name(head) not in (root_name, "diagnostics"):
            what = "a web page" if reply.is_web_page else "something else"
            raise Passing(f"answered with {what} instead of {root_name}{client.quoted(reply)}")
        if not xmlsyntax.is_complete(head, reply.body[-4096:]):
            raise Passing("sent a page that is cut off")

    body = client.request(urlencode(parameters, quote_via=quote), check=check).body
    # Without the records, so that damage in one cannot hide the token after it.
    envelope = _without_records(body).lstrip()
    root = etree.fromstring(envelope, etree.XMLParser(recover=True, resolve_entities=False, no_network=True))
    if root is None:
        raise client.error("sent a page that is not XML")
    return Page(body, envelope, root)


def _without_records(body: bytes) -> bytes:
    first, last = xmlsyntax.RECORD_START.search(body), xmlsyntax.last_match(xmlsyntax.RECORD_END, body, len(body))
    return body[: first.start()] + body[last.end() :] if first and last else body
