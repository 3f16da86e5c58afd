"""Writing the answer to a query."""

import gzip
import threading
import traceback
from collections.abc import Callable, Iterator
from itertools import islice
from typing import IO, Any, cast

from pyoxigraph import Literal, NamedNode, QueryBoolean, QueryResultsFormat, QuerySolutions, QueryTriples, Store

from marc2rdf.cli import formats, options
from marc2rdf.errors import UsageError
from marc2rdf.pipeline.output import Sink, writing
from marc2rdf.pipeline.serialise import serialiser_for, suffixes
from marc2rdf.store import graphs, sparql
from marc2rdf.terms import shorten
from marc2rdf.writers import FORMATS

_BY_EXTENSION = {
    ".csv": "csv",
    ".tsv": "tsv",
    ".json": "json",
    ".srj": "json",
    ".xml": "xml",
    ".srx": "xml",
    ".txt": "table",
}
_ROWS_IN_A_TABLE = 500
#: JSON-LD has its whole context even then.
_LONGEST_EMPTY_ANSWER = 1 << 20
#: Oxigraph recurses, and some systems give a thread far less than the main one.
_STACK_SIZE = 16 << 20


def write_answer(
    ask: Callable[[], sparql.Answer], result_format: str | None, output: str | None, comments: bool | None = None
) -> bool:
    """Returns whether anything was found.

    Oxigraph writes rows itself, far faster than Python could look at them. So that is told from the bytes.
    """
    start, found = bytearray(), True

    def write_to(write: Callable[[bytes], None], answer: sparql.Answer) -> None:
        _write(answer, result_format, output, comments, cast(IO[bytes], Sink(write)))

    def watched(data: bytes) -> None:
        if len(start) < _LONGEST_EMPTY_ANSWER:
            start.extend(data[:_LONGEST_EMPTY_ANSWER])
        write(data)

    def written(query: str) -> bytearray:
        write_to((text := bytearray()).extend, Store().query(query))
        return text

    def work() -> None:
        nonlocal found
        empty_queries = _finding_nothing(answer := ask())
        write_to(watched, answer)
        found = start not in map(written, empty_queries)

    with writing(options.target(output)) as write:
        _interruptibly(work)
    return found


def _finding_nothing(answer: sparql.Answer) -> list[str]:
    """Queries whose answers have the shape of this one, and nothing in it, or only counts of 0."""
    if not isinstance(answer, QuerySolutions):
        return ["ASK { FILTER(false) }" if isinstance(answer, QueryBoolean) else "CONSTRUCT {} {}"]
    variables = " ".join(map(str, answer.variables)) or "*"
    zeros = " ".join(f"(0 AS {variable})" for variable in answer.variables)
    return [f"SELECT {variables} {{ FILTER(false) }}", *[f"SELECT {zeros} {{}}"] * bool(zeros)]


def _interruptibly(work: Callable[[], None]) -> None:
    """Oxigraph does not look for signals while it works, so the main thread stays free for Ctrl-C."""
    failures: list[BaseException] = []

    def guarded() -> None:
        try:
            work()
        except BaseException as error:
            # An answer has to be freed by the thread that made it, and the frames hold one.
            for each in filter(None, (error, error.__context__)):
                traceback.clear_frames(each.__traceback__)
            failures.append(error)

    threading.stack_size(_STACK_SIZE)
    thread = threading.Thread(target=guarded, daemon=True)
    thread.start()
    while thread.is_alive():
        thread.join(0.2)  # on Windows, only a wait with a time-out can be interrupted
    if failures:
        raise failures[0]


def _write(
    answer: sparql.Answer, result_format: str | None, output: str | None, comments: bool | None, sink: IO[bytes]
) -> None:
    target = options.target(output)
    suffix, compress = suffixes(target)
    if isinstance(answer, QueryTriples):
        if result_format and result_format not in FORMATS:
            raise UsageError(f"CONSTRUCT and DESCRIBE give triples. Their formats are: {', '.join(FORMATS)}.")
        comments = formats.wants_comments(comments, output, result_format)
        serialiser_for(target, result_format, comments=comments).write_descriptions(
            graphs.by_subject(sparql.streamed(answer)), sink
        )
        return
    if result_format in FORMATS or (not result_format and suffix and suffix not in _BY_EXTENSION):
        raise UsageError("SELECT and ASK give rows. Their formats, for --format, are: table, csv, tsv, json, xml.")
    if comments:
        raise UsageError("Only the format turtle can have comments, and SELECT and ASK give rows.")
    result_format = (
        result_format or _BY_EXTENSION.get(suffix) or ("table" if options.goes_to_terminal(output) else "csv")
    )
    with cast(IO[bytes], gzip.GzipFile("", "wb", fileobj=sink, mtime=0) if compress else sink) as file:
        if result_format == "table":
            file.writelines(text.encode() for text in _tables(answer))
            return
        try:
            answer.serialize(file, QueryResultsFormat.from_extension(result_format))
        except (OSError, RuntimeError) as error:
            raise sparql.failed(error) from None
        if result_format in ("json", "xml") or isinstance(answer, QueryBoolean):
            file.write(b"\n")


def _tables(answer: QuerySolutions | QueryBoolean) -> Iterator[str]:
    """A long answer comes as several tables, so that the first rows show at once."""
    from marc2rdf.cli.tables import rendered

    if isinstance(answer, QueryBoolean):
        yield "true\n" if answer else "false\n"
        return
    columns = [variable.value for variable in answer.variables]
    rows = ([_cell(node) for node in solution] for solution in sparql.streamed(answer))
    yield rendered("", columns, islice(rows, _ROWS_IN_A_TABLE), terminal_width=True)
    while more := list(islice(rows, _ROWS_IN_A_TABLE)):
        yield "\n" + rendered("", columns, more, terminal_width=True)


def _cell(node: Any) -> str:
    if isinstance(node, NamedNode):
        return shorten(node.value).strip("<>")
    return "" if node is None else node.value if isinstance(node, Literal) else str(node)
