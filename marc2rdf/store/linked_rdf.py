"""Takes the entities that titles link to out of an RDF dump of the GND, as it streams by."""

import gzip
import io
from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import attrgetter
from tempfile import TemporaryFile
from typing import Any

from pyoxigraph import BlankNode, Literal, NamedNode, Quad, RdfFormat, parse

from marc2rdf.caching import Memo
from marc2rdf.store import merges
from marc2rdf.store.graphs import NAMED, owner_of
from marc2rdf.store.links import GND, IriSet
from marc2rdf.terms import PREFIXES

#: A node may come shortly before the triple which shows that it is wanted.
_QUADS_KEPT = 10_000
_NAME, _FORMER_NUMBER = "name", "former number"
_Runs = dict[Any, list[tuple[int, list[Quad]]]]


def _meaning(predicate: NamedNode) -> str | None:
    if predicate == NAMED["rdfs:label"] or predicate.value.startswith(f"{PREFIXES['gndo']}preferredNameFor"):
        return _NAME
    return _FORMER_NUMBER if predicate == NAMED["dnbt:deprecatedUri"] else None


_MEANINGS = Memo(_meaning)


class Names:
    """The preferred names of a dump, in a temporary file: an entity may come long before the one that names it."""

    def __init__(self) -> None:
        self._file = TemporaryFile()  # noqa: SIM115 - closed by close
        self._writer = io.BufferedWriter(gzip.GzipFile(fileobj=self._file, mode="wb", compresslevel=1))
        self.count = 0

    def add(self, quad: Quad) -> None:
        self._writer.write(f"{quad.triple} .\n".encode())
        self.count += 1

    def of(self, iris: set[str]) -> Iterator[Quad]:
        """Nothing can be added afterwards."""
        self._writer.close()
        self._file.seek(0)
        with gzip.open(self._file) as lines:
            for line in lines:
                if line[1 : line.index(b">")].decode() in iris:
                    yield from parse(line, RdfFormat.N_TRIPLES)

    def close(self) -> None:
        self._writer.close()
        self._file.close()


class LinkedQuads:
    """For one file: the entities, and those that they were merged into, each with its record and its blank nodes."""

    def __init__(self, entities: IriSet, names: Names | None, file_key: str) -> None:
        self._entities = entities
        self._names = names
        self._file_key = file_key
        self._survivors: set[str] = set()
        #: The wanted ones, and their names in the store. Those tell their place in the file, whatever else is wanted.
        self._blank_nodes: dict[BlankNode, BlankNode] = {}
        #: By blank node or entity, the quads that were passed over and their places: the latest, and those before.
        self._passed: tuple[_Runs, _Runs] = {}, {}

    def among(self, quads: Iterable[Quad]) -> Iterator[Quad]:
        is_linked, kept = Memo(self._entities.__contains__), 0
        for place, (subject, run) in enumerate(groupby(quads, attrgetter("subject"))):
            said = list(run)
            if isinstance(subject, NamedNode):
                owner: Any = owner_of(iri := subject.value)
                if owner == iri and iri.startswith(GND):
                    self._read(iri, said)
                wanted = is_linked[owner] or owner in self._survivors
            else:
                owner, wanted = subject, subject in self._blank_nodes
            self._passed[0].setdefault(owner, []).append((place, said))
            if wanted:
                yield from self._taken(owner)
            elif (kept := kept + len(said)) > _QUADS_KEPT:
                self._passed, kept = ({}, self._passed[0]), 0

    def _read(self, entity: str, said: list[Quad]) -> None:
        for quad in said:
            if not (meaning := _MEANINGS[quad.predicate]):
                continue
            if meaning == _NAME and self._names and isinstance(quad.object, Literal):
                self._names.add(quad)
            elif any(old in self._entities for old, _ in merges.stated_in([quad])):
                self._survivors.add(entity)

    def _taken(self, owner: Any) -> Iterator[Quad]:
        waiting = [owner]
        while waiting:
            node = waiting.pop()
            for place, said in [run for runs in self._passed for run in runs.pop(node, ())]:
                for number, quad in enumerate(said):
                    subject, value = quad.subject, quad.object
                    if isinstance(value, BlankNode):
                        waiting.append(value)
                        value = self._blank_nodes.setdefault(value, BlankNode(f"f{self._file_key}s{place}n{number}"))
                    if isinstance(subject, BlankNode):
                        subject = self._blank_nodes[subject]
                    yield Quad(subject, quad.predicate, value)
