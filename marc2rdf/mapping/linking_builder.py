"""The `out` of a run that includes authority records: a heading's `$0` leads to the entity of such a record."""

from dataclasses import replace
from typing import ClassVar

from marc2rdf.mapping.builder import Builder
from marc2rdf.mapping.engine.output import Output
from marc2rdf.mapping.meaning.authority_identity import linked_entity
from marc2rdf.mapping.meaning.headings import Heading


class _LinkingBuilder(Builder):
    __slots__ = ()
    base: ClassVar[str | None]

    def entity(self, heading: Heading, source: str | None = None) -> str | None:
        if not heading.iri and (iri := linked_entity(heading, self.base)):
            heading = replace(heading, iri=iri, records=tuple(each for each in heading.records if each != iri))
        return super().entity(heading, source)


def linking(output: type[Output], base: str | None) -> type[Output]:
    return type("Builder", (_LinkingBuilder, output), {"__slots__": (), "base": base})
