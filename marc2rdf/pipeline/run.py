"""One pass over the inputs: hands chunks out, and puts the results and their counts together in order."""

import os
from collections import deque
from collections.abc import Callable, Generator, Iterator
from contextlib import ExitStack, closing
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Generic, TypeVar

from marc2rdf.errors import Error, InputError, UsageError
from marc2rdf.mapping.mapper import Mapper
from marc2rdf.mapping.user_rules import RuleFile
from marc2rdf.pipeline.options import Options, Target, cores
from marc2rdf.pipeline.output import refuse_overwriting, writing
from marc2rdf.pipeline.summary import Problem, Summary, add_warning, merge
from marc2rdf.pipeline.work import Job, Result, Tally, Task, forget_mapper, mapper_for
from marc2rdf.readers.chunk import Chunk
from marc2rdf.readers.chunker import Chunker
from marc2rdf.readers.detect import not_marc
from marc2rdf.readers.preceding_title import with_titles_before
from marc2rdf.readers.sources import HeldRecord, Input, Source, gather
from marc2rdf.readers.unpack import Stream
from marc2rdf.record import HOLDINGS

Product = TypeVar("Product")

#: A smaller input is done before workers would have paid for their start.
_BYTES_FOR_A_POOL = 1 << 20
_BYTES_OF_A_RECORD = 2000
_LOST = "unreadable"


class Run(Generic[Product]):
    """Iterate over `products()`; `summary` is whole when that ends. `output` is only kept from being an input."""

    def __init__(
        self,
        source: Source,
        options: Options,
        task: Task[Product],
        output: Target | None = None,
        divert: Callable[[Stream, int], bool] | None = None,
        summary: Summary | None = None,
    ) -> None:
        self.summary = summary or Summary()
        self._options = options
        keep_rejects = options.rejects is not None
        self._job = Job(task, options.settings, options.strict, keep_rejects, os.urandom(8), options.wanted)
        mapper = mapper_for(options.settings, self._job.run_id)  # faulty rules fail here, before any work
        for warning in *options.warnings, *_replaced_rules(mapper):
            if warning not in self.summary.warnings:  # a harvest has one summary for many runs
                add_warning(self.summary, replace(warning))
        self._outputs = (output, options.rejects)
        paths = [Path(each).resolve() for each in self._outputs if isinstance(each, str | os.PathLike)]
        if len(set(paths)) < len(paths):
            raise UsageError(f"{output} cannot take both the output and the rejected records.")
        for rules in options.settings.rules:
            if isinstance(rules, RuleFile):
                self._admitted(Input(rules.name, Path(rules.name)))
        inputs = gather(source)
        self._total = 0
        if isinstance(inputs, list):
            self._total = sum(item.size() for item in map(self._admitted, inputs) if isinstance(item, Input))
        self._skipped: list[Problem] = []
        self._chunker = Chunker(map(self._admitted, inputs), options.encoding, self._skip, divert)
        self._positions: deque[int] = deque()
        self._failure: Error | None = None
        #: Where the latest product comes from: its file, and the records of that file before it.
        self.file = ""
        self.records_before = 0
        self._state = _FileState()

    def _admitted(self, item: Input | HeldRecord) -> Input | HeldRecord:
        if isinstance(item, Input):
            refuse_overwriting(item, self._outputs)
        return item

    def _skip(self, name: str, cause: str, lost: bool) -> None:
        if lost and self._options.strict:
            raise InputError(f"{name} {cause}.")
        self._skipped.append(Problem(_LOST if lost else "file left out", cause, name))

    def _chunks(self) -> Iterator[Chunk]:
        """A failure waits until the chunks before it are done, so that any number of jobs reports the same."""
        chunks: Iterator[Chunk] = map(self._prepared, self._chunker)
        if HOLDINGS in self._options.settings.include:
            chunks = with_titles_before(chunks)
        try:
            for chunk in chunks:
                self._positions.append(self._chunker.bytes_read)
                yield chunk
        except Error as error:
            self._failure = error

    def _prepared(self, chunk: Chunk) -> Chunk:
        chunk.replace_bad_bytes = self._options.replace_bad_bytes
        return chunk

    def _results(self) -> Generator[Result[Product], None, None]:
        options, chunks = self._options, self._chunks()
        if options.executor:
            from marc2rdf.pipeline.pool import on_executor

            yield from on_executor(self._job, chunks, options.executor, 4 * max(options.jobs, cores()))
            return
        ahead, size = [], 0
        while options.jobs > 1 and size < _BYTES_FOR_A_POOL and (chunk := next(chunks, None)):
            ahead.append(chunk)
            size += len(chunk.data) + _BYTES_OF_A_RECORD * len(chunk.objects)
        if size < _BYTES_FOR_A_POOL:
            yield from map(self._job, chain(ahead, chunks))
        else:
            from marc2rdf.pipeline.pool import in_processes

            yield from in_processes(self._job, chain(ahead, chunks), options.jobs)

    def products(self) -> Generator[Product, None, None]:
        options = self._options
        with ExitStack() as stack:
            stack.callback(forget_mapper, self._job.run_id)
            write_rejects = stack.enter_context(writing(options.rejects)) if options.rejects is not None else None
            for result in stack.enter_context(closing(self._results())):
                self._count(result.tally)
                if write_rejects:
                    write_rejects(b"".join(result.tally.rejects))
                yield result.product
                position = self._positions.popleft()
                if options.progress:
                    options.progress(self.summary.read, position, self._total)
                if options.strict and not self.summary.complete:
                    self._failure = InputError(str(self.summary.problems[0]))
                    break
            else:
                if self._failure:
                    raise self._failure
        # After a strict stop, the rejects file has been kept.
        if self._failure:
            raise self._failure
        for problem in self._skipped:
            if problem.kind == _LOST:
                self.summary.truncated.append(problem)
            else:
                add_warning(self.summary, problem)

    def _count(self, tally: Tally) -> None:
        if tally.first:
            self._state = _FileState()
        state, part = self._state, tally.summary
        self.file, self.records_before = tally.name, state.records
        for problem in part.problems:
            problem.record = problem.record and problem.record + state.records
            problem.line = problem.line and problem.line + state.lines
        if tally.foreign and not state.holds_marc and tally.foreign == part.read - part.deleted:
            raise InputError(not_marc(tally.name, tally.foreign_format))
        state.records += part.read
        state.lines += tally.lines
        state.holds_marc |= part.read > part.deleted
        if tally.last and not state.records:
            _judge_file_without_records(tally)
        for message in tally.messages:
            add_warning(part, Problem("message from the server", message.text, tally.name))
        if tally.damage:
            part.truncated.append(
                Problem("truncated", f"{tally.damage}; what follows record {state.records} is lost", tally.name)
            )
        merge(self.summary, part)


def _replaced_rules(mapper: Mapper) -> Iterator[Problem]:
    if tags := mapper.rulebook.replaced:
        files = ", ".join(each.name for each in mapper.settings.rules if isinstance(each, RuleFile))
        cause = f"the built-in rules for {', '.join(tags)} are replaced; with extend=True a rule adds to them instead"
        yield Problem("replaced rules", cause, files or "your rules")


class _FileState:
    records = 0
    lines = 0
    holds_marc = False


def _judge_file_without_records(tally: Tally) -> None:
    if failures := [message.text for message in tally.messages if message.failure]:
        raise InputError(f"{tally.name} holds no records but an {failures[0].rstrip('.')}.")
    if not tally.damage:
        said = f" ({tally.messages.pop().text})" if tally.messages else ""
        add_warning(tally.summary, Problem("no records", f"the file is valid but holds no records{said}", tally.name))
