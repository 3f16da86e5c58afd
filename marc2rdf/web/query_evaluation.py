"""What a query worker does: run one query, and write its answer to a file."""

import csv
import json
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from pyoxigraph import Literal, NamedNode, QueryBoolean, QueryResultsFormat, QueryTriples, Store

from marc2rdf.errors import Error, QueryError
from marc2rdf.pipeline.serialise import Serialiser
from marc2rdf.store import graphs, hints, sparql
from marc2rdf.store.folder import Folder
from marc2rdf.web.service_guard import refuse_service
from marc2rdf.writers.spreadsheet import safe_cell

#: The first of each is the default.
RESULT_TYPES = {
    "application/sparql-results+json": QueryResultsFormat.JSON,
    "application/sparql-results+xml": QueryResultsFormat.XML,
    "text/csv": QueryResultsFormat.CSV,
    "text/tab-separated-values": QueryResultsFormat.TSV,
    "application/json": QueryResultsFormat.JSON,
    "application/xml": QueryResultsFormat.XML,
}
GRAPH_TYPES = {
    "text/turtle": "turtle",
    "application/n-triples": "ntriples",
    "application/rdf+xml": "rdfxml",
    "application/ld+json": "jsonld",
    "application/n-quads": "nquads",
    "text/plain": "ntriples",
    "application/json": "jsonld",
    "application/xml": "rdfxml",
}
#: In place of a media type: the first rows for the query page, and all of them for a spreadsheet.
PREVIEW, SPREADSHEET = "preview", "spreadsheet"
ROWS_IN_A_PREVIEW = 1000


class Question(NamedTuple):
    query: str
    #: The media types that the client wants for rows and for triples, or None if it takes none that we have.
    result_type: str | None
    graph_type: str | None
    default_graphs: tuple[str, ...] = ()
    named_graphs: tuple[str, ...] = ()


def evaluate(folder: Folder, question: Question, file: Path) -> tuple[int, str]:
    """The HTTP status, and the media type or the message."""
    try:
        refuse_service(question.query)
        snapshot = folder.snapshot()
        answer = sparql.run(snapshot.graph, question.query, **_dataset(question))
    except (QueryError, ValueError) as error:
        return 400, str(error)
    except Error as error:
        return 500, str(error)
    is_graph = isinstance(answer, QueryTriples)
    if not (media_type := question.graph_type if is_graph else question.result_type):
        return 406, f"This answer can be sent as: {', '.join(GRAPH_TYPES if is_graph else RESULT_TYPES)}."
    try:
        if media_type == PREVIEW:
            file.write_text(json.dumps(_preview(answer, snapshot.graph, question.query)), encoding="utf-8")
        else:
            _write(answer, media_type, file)
    except (Error, OSError, RuntimeError) as error:
        return 500, str(error)
    return 200, media_type


def _dataset(question: Question) -> dict[str, Any]:
    if not question.default_graphs and not question.named_graphs:
        return {}
    return {
        "default_graph": [*map(NamedNode, question.default_graphs)],
        "named_graphs": [*map(NamedNode, question.named_graphs)],
    }


def _preview(answer: sparql.Answer, graph: Store, query: str) -> list[Any]:
    """The columns, the first rows, and why there may be none."""
    columns, rows = _table(answer)
    is_empty, rows = (not answer, rows) if isinstance(answer, QueryBoolean) else hints.peek(rows)
    cells = [
        [(_text(node), isinstance(node, NamedNode)) for node in row] for row in islice(rows, ROWS_IN_A_PREVIEW + 1)
    ]
    return [columns, cells, hints.why_empty(graph, query) if is_empty else []]


def _write(answer: sparql.Answer, media_type: str, file: Path) -> None:
    if media_type == SPREADSHEET:
        columns, rows = _table(answer)
        # The byte-order mark tells Excel that this is UTF-8.
        with file.open("w", encoding="utf-8-sig", newline="") as text:
            writer = csv.writer(text)
            writer.writerow(columns)
            writer.writerows([safe_cell(_text(node)) for node in row] for row in rows)
    elif isinstance(answer, QueryTriples):
        with file.open("wb") as binary:
            Serialiser(GRAPH_TYPES[media_type]).write_descriptions(graphs.by_subject(answer), binary)
    else:
        answer.serialize(str(file), RESULT_TYPES[media_type])


def _table(answer: sparql.Answer) -> tuple[list[str], Iterator[Any]]:
    if isinstance(answer, QueryBoolean):
        return ["answer"], iter([[Literal(bool(answer))]])
    if isinstance(answer, QueryTriples):
        return ["subject", "predicate", "object"], answer
    return [variable.value for variable in answer.variables], answer


def _text(node: Any) -> str:
    return "" if node is None else node.value if isinstance(node, NamedNode | Literal) else str(node)
