"""`/query`: a form for SPARQL, and its answer as a table."""

import json
from typing import Any

from flask import Blueprint, Response, render_template, request
from werkzeug.exceptions import HTTPException

from marc2rdf.store.folder import Folder
from marc2rdf.store.named import named_queries
from marc2rdf.terms import shorten
from marc2rdf.web.endpoint import download
from marc2rdf.web.evaluation import PREVIEW, ROWS_IN_A_PREVIEW, SPREADSHEET, Question
from marc2rdf.web.graph_reader import Reader, Value, page_of, web_address
from marc2rdf.web.snapshots import snapshot_of_request
from marc2rdf.web.workers import QueryWorkers

_FIRST_QUERY = "SELECT ?resource ?title WHERE {\n  ?resource a bibo:Document ; rdfs:label ?title\n}\nLIMIT 25"


class QueryForm:
    def __init__(self, folder: Folder, workers: QueryWorkers) -> None:
        self._folder = folder
        self._workers = workers

    def blueprint(self) -> Blueprint:
        routes = Blueprint("form", __name__)
        routes.add_url_rule("/query", view_func=self.query, methods=["GET", "POST"])
        return routes

    def query(self) -> Response | tuple[str, int]:
        examples = named_queries()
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
        return render_template("query.html", text=text or _FIRST_QUERY, examples=examples, **result), status

    def _preview(self, text: str) -> dict[str, Any]:
        file = self._workers.answer(Question(text, PREVIEW, PREVIEW)).file
        columns, rows, hints = json.loads(file.read_bytes())
        file.unlink()
        reader = Reader(snapshot_of_request(self._folder).graph)

        def cell(value: str, is_node: bool) -> Value:
            if not is_node:
                return Value(value)
            kind = "title" if reader.is_title(value) else "entity" if reader.knows(value) else None
            return Value(shorten(value).strip("<>"), web_address(value) and (page_of(kind, value) if kind else value))

        cells = [[cell(*each) for each in row] for row in rows[:ROWS_IN_A_PREVIEW]]
        return {"columns": columns, "rows": cells, "more": len(rows) > ROWS_IN_A_PREVIEW, "hints": hints}
