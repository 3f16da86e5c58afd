"""Sending records to a triple store by the SPARQL 1.1 Graph Store Protocol."""

import os
import zlib
from collections.abc import Generator, Iterable, Iterator
from contextlib import ExitStack, closing
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple, Unpack
from urllib.parse import parse_qs, quote, urlsplit

from pyoxigraph import BlankNode, Quad

from marc2rdf.errors import Error, RemoteError, UsageError
from marc2rdf.paths import with_home
from marc2rdf.pipeline.options import Options, ReadOptions, checked, checked_iri
from marc2rdf.pipeline.run import Run
from marc2rdf.pipeline.storable import AUTHORITY_KEY, storable_records
from marc2rdf.pipeline.summary import Problem, Summary, add_warning
from marc2rdf.readers.sources import Source
from marc2rdf.remote.credentials import credentials_for
from marc2rdf.remote.http import RETRIES, TIMEOUT, TOO_LARGE, Client, Refused, checked_url
from marc2rdf.remote.triple_store import DataAddress, Replacer, query_url_beside, refuse_unconfined_deletion
from marc2rdf.store import graphs
from marc2rdf.store.iri_clashes import can_clash, clash_warning
from marc2rdf.store.ledger import Ledger
from marc2rdf.store.manifest import is_store
from marc2rdf.store.read_only import ledger_and_graph
from marc2rdf.store.store import Store, home_of
from marc2rdf.versions import succeeding

BATCH_SIZE = 500
_BYTES_IN_A_BATCH = 8 << 20
_RECORDS_IN_A_MESSAGE = 50
_OTHER_TRIPLES_AT_ONCE = 50
_SKOLEM = "urn:marc2rdf:blank:"


@dataclass(slots=True)
class PushSummary(Summary):
    """A Summary, and what reached the triple store."""

    sent: int = 0
    deletions_applied: int = 0
    #: For want of an update URL.
    deletions_not_applied: int = 0

    def __str__(self) -> str:
        missed = f"; {self.deletions_not_applied} deletions could not be applied without --update-url"
        return (
            f"{Summary.__str__(self)}\nIn the triple store: {self.sent} records arrived, "
            f"{self.deletions_applied} deletions applied{missed if self.deletions_not_applied else ''}"
        )


class _Item(NamedTuple):
    """A record, which is a deletion if it has no triples; or, without an IRI, some other triples."""

    iri: str | None
    owned: bytes
    #: What a MARC record says of shared nodes.
    shared: bytes = b""
    labels: bytes = b""
    #: An authority record in MARC, which knows nothing of what links say of its entity.
    is_authority: bool = False
    #: A title in MARC, which knows nothing of an authority record with the same IRI.
    is_title: bool = False

    @property
    def triples(self) -> bytes:
        return self.owned + self.shared + self.labels


def push(
    url: str,
    source: "Source | Store",
    *,
    graph: str | None = None,
    update_url: str | None = None,
    user: str | None = None,
    password: str | None = None,
    token: str | None = None,
    batch_size: int = BATCH_SIZE,
    timeout: float = TIMEOUT,
    retries: int = RETRIES,
    **options: Unpack[ReadOptions],
) -> PushSummary:
    """Send MARC records, or a local store, to a graph store. With `update_url`, records replace older versions."""
    settings, summary = checked(options), PushSummary()
    if batch_size < 1:
        raise UsageError("A batch has 1 record or more.")
    checked_url(url)
    query, graph = _graph_parameter(url, graph)
    with ExitStack() as stack:
        credentials = credentials_for(url, user, password, token)
        data, replacer = DataAddress(stack.enter_context(Client(url, credentials, timeout, retries)), query), None
        if update_url:
            refuse_unconfined_deletion(url, checked_url(update_url), graph)
            credentials = credentials_for(update_url, user, password, token) or credentials
            updates, queries = (
                stack.enter_context(Client(each, credentials, timeout, retries))
                for each in (update_url, query_url_beside(update_url))
            )
            replacer = Replacer(data, updates, queries, graph)
        if isinstance(source, str | os.PathLike) and is_store(Path(with_home(source))):
            source = stack.enter_context(Store(source, create=False))
        items = (
            _from_store(source, summary, settings)
            if isinstance(source, Store)
            else _from_marc(source, summary, settings, replacer)
        )
        sender = _Sender(data, replacer, batch_size, summary)
        try:
            sender.send_all(stack.enter_context(closing(items)))
        except Error as error:
            if not isinstance(error, RemoteError) and not summary.sent and not summary.deletions_applied:
                raise
            kind = RemoteError if isinstance(error, RemoteError) else type(error)
            raise kind(f"{error} {sender.state()}") from None
        except KeyboardInterrupt as interruption:
            interruption.add_note(sender.state())
            raise
        if replacer and replacer.verified is False:
            cause = "it answers no queries, so only the replies of the data URL say that the records arrived"
            add_warning(summary, Problem("arrival not checked", cause, replacer.queries.name))
    return summary


def _graph_parameter(url: str, graph: str | None) -> tuple[str, str | None]:
    """What has to be added to the URL, and the graph that it then means."""
    given = parse_qs(urlsplit(url).query, keep_blank_values=True)
    if "graph" not in given and "default" not in given:
        # Some stores want exactly "default", without an equals sign.
        return ("default", None) if graph is None else (f"graph={quote(checked_iri(graph, 'graph'), safe='')}", graph)
    named = checked_iri(given["graph"][0], "graph") if "graph" in given else None
    if graph not in (None, named):
        raise UsageError("The URL names another graph than --graph does.")
    return "", named


def _from_marc(
    source: Source, summary: Summary, options: Options, replacer: Replacer | None
) -> Generator[_Item, None, None]:
    with (
        closing(Ledger()) as seen,
        closing(Run(source, options, storable_records, summary=summary).products()) as products,
    ):
        for record in (record for product in products for record in product):
            key = seen.key_for(record)
            if replacer:
                if (
                    record.guessed
                    and record.idn
                    and key == record.key
                    and (iri := replacer.entity_with_idn(record.idn))
                ):
                    key = AUTHORITY_KEY + iri
                if not (version := succeeding(seen.version(key), record.version)):
                    continue
                seen.set_versions([(key, version)])
            iri, labels = key.removeprefix(AUTHORITY_KEY), b"".join(record.labels.values())
            yield _Item(iri, record.owned, record.shared, labels, iri != key, iri == key and record.is_title)


def _from_store(store: Store, summary: Summary, options: Options) -> Generator[_Item, None, None]:
    with ledger_and_graph(home_of(store)) as (ledger, graph):
        for key, packed in ledger.all_triples():
            triples = zlib.decompress(packed) if packed else b""
            summary.converted += bool(triples)
            summary.deleted += not triples
            summary.triples += triples.count(b"\n")
            if options.progress:
                options.progress(summary.read, summary.read, 0)
            iri = key.removeprefix(AUTHORITY_KEY)
            # Other records may have said more of an entity, and so may a title with the same IRI.
            is_entity = ledger.has_record(AUTHORITY_KEY + iri)
            yield _Item(iri, _lines(graphs.owned_quads(graph, iri)) if is_entity else triples)
        # An RDF file may have said more of a record's nodes than the record does.
        quads = graphs.all_quads(graph) if ledger.has_imports() else graphs.unowned_quads(graph)
        while others := list(islice(quads, _OTHER_TRIPLES_AT_ONCE)):
            summary.triples += len(others)
            yield _Item(None, _lines(others))


def _lines(quads: Iterable[Quad]) -> bytes:
    return "".join(f"{_named(each.subject)} {each.predicate} {_named(each.object)} .\n" for each in quads).encode()


def _named(node: Any) -> str:
    """A blank node would be a new one in every request."""
    return f"<{_SKOLEM}{node.value}>" if isinstance(node, BlankNode) else str(node)


@dataclass(slots=True)
class _Sender:
    data: DataAddress
    replacer: Replacer | None
    batch_size: int
    summary: PushSummary

    def send_all(self, items: Iterator[_Item]) -> None:
        batch: dict[object, _Item] = {}
        size = 0
        for number, item in enumerate(items):
            # In an update, a newer version takes the place of one that is still waiting.
            batch[(item.iri, item.is_authority) if self.replacer and item.iri else number] = item
            size += len(item.triples)
            if len(batch) >= self.batch_size or size >= _BYTES_IN_A_BATCH:
                self._send(list(batch.values()))
                batch, size = {}, 0
        self._send(list(batch.values()))

    def _send(self, items: list[_Item]) -> None:
        while items:
            batch = items[: self.batch_size]
            try:
                self._send_batch(batch)
                items = items[len(batch) :]
            except Refused as refusal:
                if refusal.status != TOO_LARGE or len(batch) == 1:
                    raise
                self.batch_size = len(batch) // 2

    def _send_batch(self, batch: list[_Item]) -> None:
        entities = [item.iri for item in batch if item.iri and item.is_authority]
        if self.replacer:
            self._warn_of_clashes(self.replacer, entities, [item.iri for item in batch if item.iri and item.is_title])
            self.replacer.delete({item.iri: item.triples for item in batch if item.iri}, entities)
        # Where authority records are, a label is added only if it has no rival.
        naming = self.replacer if self.replacer and self.replacer.has_authorities() else None
        if body := b"".join(item.owned + item.shared if naming else item.triples for item in batch):
            self.data.add(body)
        if naming:
            naming.name(entities, b"".join(item.shared + item.labels for item in batch))
        arrived = [item.iri for item in batch if item.iri and item.triples]
        deletions = sum(not item.triples for item in batch)
        self.summary.sent += len(arrived)
        if self.replacer:
            self.replacer.missing.difference_update(arrived)
            self.summary.deletions_applied += deletions
        else:
            self.summary.deletions_not_applied += deletions

    def _warn_of_clashes(self, replacer: Replacer, entities: list[str], titles: list[str]) -> None:
        entities, titles = list(filter(can_clash, entities)), list(filter(can_clash, titles))
        for iri in sorted(set(entities).intersection(titles).union(replacer.of_the_other_kind(entities, titles))):
            add_warning(self.summary, clash_warning(iri, self.data.client.name))

    def state(self) -> str:
        """What a push that stops now leaves behind."""
        arrived, replacer = f"{self.summary.sent} records had arrived", self.replacer
        if not replacer:
            return f"{arrived}; running the push again is safe."
        if replacer.verified is None:
            return f"{arrived}, and nothing was deleted; running the push again is safe."
        if self.summary.deletions_applied:
            arrived += f", and {self.summary.deletions_applied} deletions were applied"
        lines = [
            f"{len(iris)} records {verb} deleted and not yet replaced: {_listed(iris)}."
            for verb, iris in (("were", replacer.missing), ("may have been", replacer.in_doubt - replacer.missing))
            if iris
        ]
        if not lines:
            return f"{arrived}. No record is missing, and running the push again is safe."
        return "\n".join([f"{arrived}.", *lines, "Run the same push again to restore them."])


def _listed(iris: set[str]) -> str:
    more = len(iris) - _RECORDS_IN_A_MESSAGE
    return ", ".join(sorted(iris)[:_RECORDS_IN_A_MESSAGE]) + f" and {more} more" * (more > 0)
