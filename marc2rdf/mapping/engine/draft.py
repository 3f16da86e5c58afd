"""The triples of one record, while its rules run."""

from collections.abc import Sequence
from typing import Any

from marc2rdf.record import Notice
from marc2rdf.terms import ABOUT, RESOURCE, Blocks, Statement

#: The largest real records give a few thousand triples. Fields that multiply each other could give millions.
MOST_TRIPLES = 250_000

Node = tuple[str, Sequence[Statement]]
#: What a rule said of the resource; if anything else, what of the record and the nodes; and what it returned.
Result = tuple[Sequence[Statement], tuple[Sequence[Statement], Sequence[Node]] | None, Any]


class Unmappable(Exception):
    """A record cannot be mapped; that costs this record alone."""


class TooManyTriples(Unmappable):
    def __str__(self) -> str:
        return f"the record would give more than {MOST_TRIPLES:,} triples, which is the limit"


class Draft:
    __slots__ = ("nodes", "notices", "of_record", "of_resource", "room")

    def __init__(self, notices: list[Notice]) -> None:
        self.of_resource: list[Statement] = []
        self.of_record: list[Statement] = []
        #: A subject may come more than once.
        self.nodes: list[Node] = []
        self.notices = notices
        #: Counts down while nodes are made, so that a runaway record stops early.
        self.room = MOST_TRIPLES

    def warn(self, kind: str, detail: str) -> None:
        self.notices.append((kind, detail))

    def describe(self, node: str, statements: list[Statement]) -> None:
        self.nodes.append((node, statements))
        self.room -= len(statements)
        if self.room < 0:
            raise TooManyTriples

    def repeat(self, result: Result) -> Any:
        """Say again what a rule said for another record, and give what it returned."""
        of_resource, rest, value = result
        self.of_resource += of_resource
        if rest:
            self.of_record += rest[0]
            self.nodes += rest[1]
        return value

    def blocks(self) -> Blocks:
        """All that was added, by subject."""
        blocks: Blocks = {RESOURCE: [*dict.fromkeys(self.of_resource)], ABOUT: [*dict.fromkeys(self.of_record)]}
        merged: dict[str, list[Statement]] = {}
        for node, statements in self.nodes:
            if (known := blocks.setdefault(node, statements)) is not statements and known != statements:
                if node not in merged:
                    merged[node] = list(known)
                merged[node] += statements
        for node, statements in merged.items():
            blocks[node] = [*dict.fromkeys(statements)]
        if not self.of_record:
            del blocks[ABOUT]
        if sum(map(len, blocks.values())) > MOST_TRIPLES:
            raise TooManyTriples
        return blocks
