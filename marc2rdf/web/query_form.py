"""`/query`: a form for SPARQL, and its answer as a table."""

import json
from typing import Any, NamedTuple

from flask import Blueprint, Response, render_template, request
from werkzeug.exceptions import HTTPException

from marc2rdf.store.folder import Folder
from marc2rdf.store.named_queries import named_queries
from marc2rdf.store.sparql import KNOWN_PREFIXES
from marc2rdf.terms import shorten
from marc2rdf.web.census import Census
from marc2rdf.web.endpoint import download
from marc2rdf.web.graph_reader import Reader, Value, web_address
from marc2rdf.web.query_evaluation import PREVIEW, ROWS_IN_A_PREVIEW, SPREADSHEET, Question
from marc2rdf.web.query_workers import QueryWorkers
from marc2rdf.web.snapshots import snapshot_of_request

_FIRST_QUERY = "SELECT ?resource ?title WHERE {\n  ?resource a bibo:Document ; rdfs:label ?title\n}\nLIMIT 25"
#: It gives rows in any store that has a title.
_FIRST_EXAMPLE = "titles"
_SECONDS_TO_WAIT = 3


class Term(NamedTuple):
    """A property or class of the store."""

    name: str
    label: str
    uses: int
    #: A query that shows it in use.
    query: str


class QueryForm:
    def __init__(self, folder: Folder, workers: QueryWorkers, census: Census) -> None:
        self._folder = folder
        self._workers = workers
        self._census = census

    def blueprint(self) -> Blueprint:
        routes = Blueprint("form", __name__)
        routes.add_url_rule("/query", view_func=self.query, methods=["GET", "POST"])
        return routes

    def query(self) -> Response | tuple[str, int]:
        examples = dict(sorted(named_queries().items(), key=lambda each: (each[0] != _FIRST_EXAMPLE, each[0])))
        example = examples.get(request.args.get("example", ""))
        text = example.with_values() if example else request.values.get("query")
        if text and request.values.get("download"):
            response = download(self._workers.answer(Question(text, SPREADSHEET, SPREADSHEET)), "text/csv")
            response.headers["Content-Disposition"] = 'attachment; filename="results.csv"'
            return response
        result: dict[str, Any] = {}
        status = 200
        try:
            result = self._preview(text) if text else {}
        except HTTPException as error:
            result, status = {"error": error.description}, error.code or 500
        terms = self._terms()
        page = render_template(
            "query.html", text=text or _FIRST_QUERY, examples=examples, prefixes=KNOWN_PREFIXES, terms=terms, **result
        )
        return page, status

    def _terms(self) -> dict[str, list[Term]] | None:
        snapshot = snapshot_of_request(self._folder)
        if not (counts := self._census.of(snapshot, _SECONDS_TO_WAIT)):
            return None
        reader = Reader(snapshot.graph)

        def listed(uses: dict[str, int], pattern: str) -> list[Term]:
            return [
                Term(name, reader.caption(name), count, f"SELECT * WHERE {{\n  {pattern.format(name)}\n}}\nLIMIT 25")
                for name, count in zip(map(shorten, uses), uses.values(), strict=True)
            ]

        return {
            "Properties": listed(counts.properties, "?subject {} ?value"),
            "Classes": listed(counts.classes, "?subject a {} OPTIONAL {{ ?subject rdfs:label ?label }}"),
        }

    def _preview(self, text: str) -> dict[str, Any]:
        file = self._workers.answer(Question(text, PREVIEW, PREVIEW)).file
        columns, rows, hints = json.loads(file.read_bytes())
        file.unlink()
        reader = Reader(snapshot_of_request(self._folder).graph)

        def cell(value: str, is_node: bool) -> Value:
            if not is_node:
                return Value(value)
            href = reader.page(value) if reader.knows(value) else web_address(value)
            return Value(shorten(value).strip("<>"), href)

        cells = [[cell(*each) for each in row] for row in rows[:ROWS_IN_A_PREVIEW]]
        return {"columns": columns, "rows": cells, "more": len(rows) > ROWS_IN_A_PREVIEW, "hints": hints}
