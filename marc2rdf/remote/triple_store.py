"""One graph of a triple store: adding triples at its data URL, and deleting records at its update URL."""

import json
import os
import re
from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from urllib.parse import urlencode, urlsplit

from marc2rdf.errors import RemoteError, UsageError
from marc2rdf.remote.entity_updates import EntityUpdates
from marc2rdf.remote.http import Client, Refused
from marc2rdf.terms import expand, in_full, is_iri

_DELETIONS_AT_ONCE = 50
_NAMES_AT_ONCE = 200
#: A query has to fit into a URL.
_IRIS_IN_A_QUERY = 25
#: What reading a reply raises if it has no rows of SPARQL's JSON.
_NO_ROWS = (ValueError, LookupError, TypeError)
_RDF4J_PATH = re.compile(r"/rdf-graphs/|/statements/?$")
_PROBE = "<urn:marc2rdf:probe>"
_JSON_ERROR = re.compile(rb'(?i)\s*\{[^{]{0,500}?"(?:(?:error|exception)"\s*:\s*(?:"[^"]|\{)|status"\s*:\s*"error")')
_BOOLEAN = re.compile(rb'(?:"boolean"\s*:\s*|<boolean>\s*)(true|false)')
#: N-Triples is Turtle, and every store knows Turtle.
_DATA = {"Content-Type": "text/turtle", "Accept": "application/json, text/plain;q=0.9, */*;q=0.1"}
_UPDATE = {"Content-Type": "application/x-www-form-urlencoded", "Accept": "application/sparql-results+json, */*;q=0.1"}
_ASK = {"Accept": "application/sparql-results+json", "Cache-Control": "no-cache"}


@dataclass(slots=True)
class DataAddress:
    client: Client
    #: What has to be added to the URL to name the graph.
    query: str

    def add(self, triples: bytes) -> None:
        _post(self.client, self.query, triples, _DATA)


def query_url_beside(update_url: str) -> str:
    """Where stores take queries: Oxigraph and Fuseki beside the update URL, RDF4J above it, the others at it."""
    parts = urlsplit(update_url)
    path = re.sub(r"/statements/?$", "", re.sub(r"/update/?$", "/query", parts.path))
    return parts._replace(path=path).geturl()


def refuse_unconfined_deletion(url: str, update_url: str, graph: str | None) -> None:
    if graph is None and any(_RDF4J_PATH.search(urlsplit(each).path) for each in (url, update_url)):
        raise UsageError(
            "This is the address of RDF4J or GraphDB, where deleting from the default graph also deletes from every "
            "named graph. Name the records' graph with --graph."
        )


@dataclass(slots=True)
class Replacer:
    """Deletes what records own, so that their new versions can be added, and knows which are missing meanwhile."""

    data: DataAddress
    updates: Client
    queries: Client
    graph: str | None
    #: Records that were deleted and are to come again.
    missing: set[str] = field(default_factory=set)
    #: Those that are also missing if an update took effect although it failed.
    in_doubt: set[str] = field(default_factory=set)
    #: Whether a triple sent to the data URL could be read back. None before the first deletion.
    verified: bool | None = None
    _has_authorities: bool | None = None

    @property
    def _entities(self) -> EntityUpdates:
        return EntityUpdates(self.graph)

    def delete(self, records: dict[str, bytes], entities: Collection[str] = ()) -> None:
        """`records` has the triples that will replace each. Nothing is deleted before the data URL has worked.

        Of those among them that are `entities`, what other records have said is set aside.
        """
        probe = self._try_addresses(records) if records and self.verified is None else None
        for part in _parts(list(entities), _DELETIONS_AT_ONCE):
            self._update(self._entities.setting_aside(part))
            self._has_authorities = True
        for start, part in enumerate(_parts(list(records), _DELETIONS_AT_ONCE)):
            self.in_doubt = {iri for iri in part if records[iri]}
            try:
                self._update(self._deletion(part))
            except Refused as refusal:
                if 400 <= refusal.status < 500:
                    self.in_doubt = set()
                raise
            deleted, self.in_doubt = self.in_doubt, set()
            self.missing |= deleted
            if probe and not start and self._has(probe):
                self.missing -= deleted
                raise self.updates.error("accepted an update but deleted nothing, so it is not the address for updates")

    def has_authorities(self) -> bool:
        """Whether this push or an earlier one has replaced authority records in the graph."""
        if self._has_authorities is None:
            self._has_authorities = bool(self.verified) and self._ask(self._entities.any_record)
        return self._has_authorities

    def name(self, entities: list[str], shared: bytes) -> None:
        """After a batch has arrived: puts back what links said of its `entities`, and adds its labels."""
        for part in _parts(entities, _DELETIONS_AT_ONCE):
            self._update(self._entities.putting_back(part))
        for part in _parts([line.decode() for line in dict.fromkeys(shared.splitlines())], _NAMES_AT_ONCE):
            self._update(self._entities.naming(part))

    def entity_with_idn(self, idn: str) -> str | None:
        pattern = self._within(f'?s {in_full("dc:identifier")} "(DE-101){idn}" ; {in_full("gndo:gndIdentifier")} ?n')
        with suppress(Refused, *_NO_ROWS):
            return self._subjects(pattern)[0]
        return None

    def of_the_other_kind(self, entities: list[str], titles: list[str]) -> Iterator[str]:
        """The `entities` that the graph has as titles, and the `titles` that it has from an authority record."""
        if self.verified is False:
            return
        is_title = self._within(f"?s a {in_full('bibo:Document')}")
        is_described = self._within(f"?s {in_full('wdrs:describedby')} ?record")
        is_entity = f"{self._entities.any_record} {is_described} FILTER NOT EXISTS {{ {is_title} }}"
        with suppress(RemoteError, *_NO_ROWS):  # a warning is not worth a failure
            for iris, pattern in (entities, is_title), ([] if self._has_authorities is False else titles, is_entity):
                for part in _parts(iris, _IRIS_IN_A_QUERY):
                    yield from self._subjects(f"VALUES ?s {{ {' '.join(f'<{iri}>' for iri in part)} }} {pattern}")

    def _subjects(self, pattern: str) -> list[str]:
        reply = self.queries.request(urlencode({"query": f"SELECT DISTINCT ?s {{ {pattern} }}"}), headers=_ASK)
        return list(filter(is_iri, (str(row["s"]["value"]) for row in json.loads(reply.body)["results"]["bindings"])))

    def _try_addresses(self, records: dict[str, bytes]) -> str | None:
        """Returns the triple that was sent as a probe. The first record owns it, so it goes when that is deleted."""
        probe = f'<{next(iter(records))}/about> {_PROBE} "{os.urandom(8).hex()}" .'
        # These change nothing, so that a mistyped address leaves no trace.
        self.data.add(b"# no triples\n")
        self._update(f"INSERT {{ {self._within(probe)} }} WHERE {{ FILTER (1 = 0) }}")
        try:
            self._has(probe)
        except RemoteError:
            # Without queries, the best evidence is that the store takes the records themselves.
            if triples := b"".join(records.values()):
                self.data.add(triples)
            self.verified = False
            return None
        self.data.add(f"{probe}\n".encode())
        if not self._has(probe):
            raise self.data.client.error(
                f"accepted a triple, but it did not arrive in the graph that {self.updates.name} changes. "
                "Check that both addresses belong to one store"
            )
        self.verified = True
        return probe

    def _has(self, triple: str) -> bool:
        return self._ask(self._within(triple))

    def _ask(self, pattern: str) -> bool:
        reply = self.queries.request(urlencode({"query": f"ASK {{ {pattern} }}"}), headers=_ASK)
        if not (answer := _BOOLEAN.search(reply.body)):
            raise self.queries.error(f"did not answer a query{self.queries.quoted(reply)}")
        return answer[1] == b"true"

    def _update(self, update: str) -> None:
        _post(self.updates, "", urlencode({"update": update}).encode(), _UPDATE)

    def _within(self, pattern: str) -> str:
        return self._entities.within(pattern)

    def _deletion(self, resources: list[str]) -> str:
        """Local nodes go first, as they are found through the record. Stopped in between, this can be run again."""
        records = " ".join(f"<{iri}/about>" for iri in resources)
        subjects = " ".join(f"<{iri}>" for iri in resources)
        triple = self._within("?s ?p ?o")
        local = self._within(f"?s <{expand('rdfs:isDefinedBy')}> ?record . ?s ?p ?o")
        return (
            f"DELETE {{ {triple} }} WHERE {{ VALUES ?record {{ {records} }} {local} }} ;\n"
            f"DELETE {{ {triple} }} WHERE {{ VALUES ?s {{ {subjects} {records} }} {triple} }}"
        )


def _parts(items: list[str], size: int) -> list[list[str]]:
    return [items[start : start + size] for start in range(0, len(items), size)]


def _post(client: Client, query: str, body: bytes, headers: dict[str, str]) -> None:
    reply = client.request(query, body, headers)
    # Fuseki confirms an update with a page.
    is_page = reply.is_web_page or ("html" in reply.headers.get("Content-Type", "") and b"<" in reply.body)
    if reply.status == 200 and is_page and b"Update succeeded" not in reply.body:
        raise client.error(f"answered with a web page, so it is not the address for this{client.quoted(reply)}")
    if _JSON_ERROR.match(reply.body):
        raise client.error(f"answered with an error{client.quoted(reply)}")
