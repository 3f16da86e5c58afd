"""What a worker does with a chunk: parse, map, and hand the descriptions to the task of the run."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Generic, Protocol, TypeVar

from marc2rdf import readers
from marc2rdf.mapping.engine.draft import Unmappable
from marc2rdf.mapping.mapper import Mapper, Settings
from marc2rdf.pipeline.collector import collecting_rarely
from marc2rdf.pipeline.summary import LISTED_REJECTIONS, Problem, Summary, add_warning
from marc2rdf.readers.chunk import Chunk
from marc2rdf.readers.findings import Finding, Foreign, Rejected, ServerMessage
from marc2rdf.readers.preceding_title import PrecedingTitle
from marc2rdf.record import HOLDINGS, TITLE, Notice, Record
from marc2rdf.terms import Description

Product = TypeVar("Product", covariant=True)

#: Stands for the kind of the records that a job does not want, among those that were skipped.
NOT_WANTED = "not linked"


@dataclass(slots=True)
class Mapped:
    record: Record
    description: Description
    notices: list[Notice]
    #: Its number in the chunk, from 1.
    number: int


class Task(Protocol[Product]):
    """Makes something of the records of a chunk. It travels to the workers, so it has to be picklable."""

    def __call__(self, records: Iterator[Mapped], mapper: Mapper, /) -> Product: ...


@dataclass(frozen=True, slots=True)
class Job(Generic[Product]):
    task: Task[Product]
    settings: Settings
    strict: bool
    keep_rejects: bool
    #: Tells runs apart, so that each loads its rules afresh and starts with empty caches.
    run_id: bytes
    wanted: Callable[[Record], bool] | None = None

    def wants(self, record: Record) -> bool:
        return not self.wanted or self.wanted(record)

    def __call__(self, chunk: Chunk) -> "Result[Product]":
        mapper = mapper_for(self.settings, self.run_id)
        tally = Tally(chunk.name, chunk.form, chunk.first, chunk.last, chunk.damage)
        with collecting_rarely():
            return Result(self.task(_Walk(chunk, tally, self).records(mapper), mapper), tally)


#: A worker of an executor may serve several runs in turn, and is not told when one ends.
_MAPPERS: dict[bytes, Mapper] = {}
_RUNS_AT_ONCE = 6


def mapper_for(settings: Settings, run_id: bytes) -> Mapper:
    if (mapper := _MAPPERS.get(run_id)) is None:
        if len(_MAPPERS) >= _RUNS_AT_ONCE:
            _MAPPERS.clear()
        mapper = _MAPPERS[run_id] = Mapper(settings)
    return mapper


def forget_mapper(run_id: bytes) -> None:
    _MAPPERS.pop(run_id, None)


@dataclass(slots=True)
class Tally:
    """What happened in a chunk. Records and lines are counted from its start."""

    name: str
    form: str
    first: bool
    last: bool
    damage: str
    summary: Summary = field(default_factory=Summary)
    lines: int = 0
    rejects: list[bytes] = field(default_factory=list)
    #: How many of the rejected records are in another format, and which.
    foreign: int = 0
    foreign_format: str = ""
    messages: list[ServerMessage] = field(default_factory=list)


@dataclass(slots=True)
class Result(Generic[Product]):
    product: Product
    tally: Tally


class _Walk:
    def __init__(self, chunk: Chunk, tally: Tally, job: Job[object]) -> None:
        self.chunk = chunk
        self.tally = tally
        self.job = job
        self.number = 0
        self.has_lines = chunk.form not in ("iso2709", "pymarc_records")

    def records(self, mapper: Mapper) -> Iterator[Mapped]:
        summary = self.tally.summary
        warnings: dict[str, Problem] = {}
        # Parsing all records before mapping any is kinder to the processor's caches.
        findings = list(readers.parse(self.chunk))
        wanted = self._to_map(findings, mapper.settings.include)
        described = mapper.describe_all(list(wanted.values()))
        for position, (start, end, found) in enumerate(findings):
            if isinstance(found, ServerMessage):
                self.tally.messages.append(found)
                continue
            self.number += 1
            if isinstance(found, Record) and position not in wanted:
                kind = NOT_WANTED if found.kind in (TITLE, *mapper.settings.include) else found.kind
                summary.skipped_by_kind[kind] = summary.skipped_by_kind.get(kind, 0) + 1
                continue
            if isinstance(found, Record):
                if isinstance(result := next(described), Unmappable):
                    found = Rejected(str(result), found.control_number)
                else:
                    description, notices = result
            if isinstance(found, Rejected):
                self._reject(found, start, end)
                if self.job.strict:
                    break
                continue
            for kind, detail in notices:
                if kind in warnings:
                    warnings[kind].count += 1
                else:
                    warnings[kind] = self._problem(kind, detail, start, found.control_number)
            summary.deleted += description.deleted
            summary.converted += not description.deleted
            summary.triples += sum(map(len, description.blocks.values()))
            yield Mapped(found, description, notices, self.number)
        for warning in warnings.values():
            add_warning(summary, warning)
        self.tally.lines = self.chunk.data.count(b"\n") if self.has_lines else 0

    def _to_map(self, findings: list[Finding], include: tuple[str, ...]) -> dict[int, tuple[Record, Record | None]]:
        """By position, the records of the kinds that are converted, each with the title that it follows."""
        wanted = {}
        preceding = PrecedingTitle(self.chunk, self.chunk.title_before)
        for position, (start, end, found) in enumerate(findings):
            if HOLDINGS in include and not isinstance(found, ServerMessage):
                preceding.advance(start, end, found)
            if isinstance(found, Record) and found.kind in (TITLE, *include) and self.job.wants(found):
                wanted[position] = found, preceding.title
        return wanted

    def _reject(self, rejection: Rejected, start: int, end: int) -> None:
        tally, cause = self.tally, str(rejection)
        if isinstance(rejection, Foreign):
            tally.foreign, tally.foreign_format = tally.foreign + 1, cause
            cause = f"the record seems to be {cause}, not MARC 21"
        tally.summary.rejected += 1
        if len(tally.summary.rejections) < LISTED_REJECTIONS:
            tally.summary.rejections.append(self._problem("rejected", cause, start, rejection.control_number))
        if self.job.keep_rejects:
            tally.rejects.append(self._original(start, end))

    def _original(self, start: int, end: int) -> bytes:
        if self.chunk.form != "pymarc_records":
            return self.chunk.data[start:end] + (b"\n" if self.has_lines else b"")
        try:
            return bytes(self.chunk.objects[start].as_marc())  # type: ignore[attr-defined]
        except (AttributeError, TypeError, ValueError):
            return b""

    def _problem(self, kind: str, cause: str, start: int, control_number: str) -> Problem:
        chunk = self.chunk
        offset = None if chunk.form == "pymarc_records" else chunk.offset + start
        line = chunk.data.count(b"\n", 0, start) + 1 if self.has_lines else None
        return Problem(kind, cause[:500], chunk.name, self.number, offset, line, control_number[:80])
