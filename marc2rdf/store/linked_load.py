"""`load --linked-only`: of the entities in the inputs, only those that the store's titles link to."""

import io
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import replace
from functools import partial
from itertools import chain
from pathlib import Path

from pyoxigraph import BlankNode, Literal, NamedNode, Quad, Store

from marc2rdf.pipeline.options import Options
from marc2rdf.pipeline.summary import Problem, add_warning
from marc2rdf.pipeline.work import NOT_WANTED
from marc2rdf.readers.sources import HeldRecord, Input, Inputs
from marc2rdf.store import graphs, links, merges, rdf_files
from marc2rdf.store.linked_rdf import LinkedQuads, Names
from marc2rdf.store.loader import Loader, LoadSummary
from marc2rdf.store.transaction import Transaction


class LinkedLoad:
    """Reads the inputs again while they bring new links: those of titles among them, and those of redirects."""

    def __init__(self, transaction: Transaction, loader: Loader) -> None:
        self._transaction = transaction
        self._loader = loader

    def run(self, inputs: Inputs, options: Options) -> None:
        summary, rewind = self._loader.summary, _rewinding(inputs)
        linked, sought = self._links()
        with closing(Names()) as names:
            self._load(inputs, options, sought, names)
            # Only a change to the store can have brought new links.
            while summary.added or summary.replaced or summary.removed or summary.imported_triples:
                linked, wanted = self._links()
                if not (missing := {iri for iri in wanted - sought if not self._is_found(iri)}):
                    break
                if not rewind:
                    cause = f"{len(missing)} links came too late in an input that cannot be read twice; load it again"
                    add_warning(summary, Problem("links not followed", cause, "--linked-only"))
                    break
                rewind()
                sought |= missing
                self._load_again(inputs, options, missing)
            if names.count:
                self._add_names(names, sought)
        summary.links, summary.links_found = len(linked), sum(map(self._is_found, linked))

    def _links(self) -> tuple[set[str], set[str]]:
        """The GND entities that titles link to, and all the IRIs whose records are wanted."""
        graph, ledger = self._transaction.graph(), self._transaction.ledger
        linked = links.gnd_links(graph, ledger)
        merged = chain.from_iterable(merges.chain(graph, iri) for iri in linked) if merges.has_any(graph) else ()
        return linked, {*linked, *merged, *links.other_links(ledger)}

    def _is_found(self, iri: str) -> bool:
        graph = self._transaction.graph()
        return links.is_found(graph, iri) if iri.startswith(links.GND) else graphs.has_record(graph, iri)

    def _load(self, inputs: Inputs, options: Options, wanted: set[str], names: Names | None) -> None:
        """Titles, deletions and names are taken in the first reading, which is the one with `names`."""
        entities = links.IriSet(iter(wanted))
        records = links.LinkedRecords(entities, options.settings, others=names is not None)
        self._loader.load(inputs, replace(options, wanted=records), partial(LinkedQuads, entities, names))

    def _load_again(self, inputs: Inputs, options: Options, wanted: set[str]) -> None:
        """Every record and every problem has been counted, so only what is taken now changes the summary."""
        summary, again = self._loader.summary, LoadSummary()
        self._loader.summary = again
        self._load(inputs, replace(options, rejects=None, progress=None), wanted, None)
        self._loader.summary = summary
        for count in "converted", "triples", "added", "replaced", "outdated", "imported_triples":
            setattr(summary, count, getattr(summary, count) + getattr(again, count))
        if again.converted:
            summary.skipped_by_kind[NOT_WANTED] = summary.skipped_by_kind.get(NOT_WANTED, 0) - again.converted
            if summary.skipped_by_kind[NOT_WANTED] <= 0:
                del summary.skipped_by_kind[NOT_WANTED]
        known = {warning.kind for warning in summary.warnings}
        summary.warnings += [warning for warning in again.warnings if warning.kind not in known]

    def _add_names(self, names: Names, wanted: set[str]) -> None:
        """DNB's RDF has no `rdfs:label`, so the preferred name serves where no record has given one."""
        graph = self._transaction.graph()
        entities = {merges.survivor(graph, iri) for iri in wanted}
        named = entities.union(*(_named_by(graph, NamedNode(iri)) for iri in entities))
        del graph
        preferred: list[Quad] = []
        for quad in names.of(named):
            subject, name = quad.subject, quad.object
            assert isinstance(subject, NamedNode) and isinstance(name, Literal)
            is_label = quad.predicate == graphs.NAMED["rdfs:label"]
            self._loader.shared.offer_name(subject, name, is_label)
            if not is_label and subject.value not in entities:
                preferred.append(quad)
        self._loader.summary.imported_triples += rdf_files.add(iter(preferred), self._transaction)[0]
        self._loader.finish()


def _named_by(graph: Store, entity: NamedNode) -> Iterator[str]:
    """The GND entities that an entity links to, also through a blank node such as the list of its occupations."""
    for quad in graphs.about(graph, entity):
        inner = graph.quads_for_pattern(quad.object, None, None) if isinstance(quad.object, BlankNode) else [quad]
        nodes = (each.object for each in inner)
        yield from (node.value for node in nodes if isinstance(node, NamedNode) and node.value.startswith(links.GND))


def _rewinding(inputs: Inputs) -> Callable[[], None] | None:
    """What makes the inputs ready to be read once more, or None if they cannot be."""
    if not isinstance(inputs, list) or not all(map(_can_be_read_twice, inputs)):
        return None
    streams = [item.content for item in inputs if isinstance(item, Input) and not isinstance(item.content, Path)]
    starts = [stream.tell() for stream in streams]

    def rewind() -> None:
        for stream, start in zip(streams, starts, strict=True):
            stream.seek(start)

    return rewind


def _can_be_read_twice(item: Input | HeldRecord) -> bool:
    if isinstance(item, HeldRecord):
        return True
    content = item.content
    return content.is_file() if isinstance(content, Path) else isinstance(content, io.IOBase) and content.seekable()
