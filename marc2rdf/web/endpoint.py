"""`/sparql`: the query operation of the SPARQL 1.1 Protocol."""

from collections.abc import Iterator

from flask import Blueprint, Response, abort, redirect, request, url_for
from werkzeug.wrappers import Response as AnyResponse

from marc2rdf.web.negotiation import best_type, is_from_browser
from marc2rdf.web.query_evaluation import GRAPH_TYPES, RESULT_TYPES, Question
from marc2rdf.web.query_workers import Answered, QueryWorkers
from marc2rdf.web.self_description import SelfDescription


def blueprint(workers: QueryWorkers, description: SelfDescription) -> Blueprint:
    routes = Blueprint("endpoint", __name__)

    @routes.route("/sparql", methods=["GET", "POST"])
    def sparql() -> AnyResponse:
        if request.method != "POST" and not request.args:
            response = redirect(url_for("form.query")) if is_from_browser() else description.of_service()
            response.vary.add("Accept")
            return response
        graphs = (tuple(request.values.getlist(name)) for name in ("default-graph-uri", "named-graph-uri"))
        answered = workers.answer(Question(_query(), best_type(RESULT_TYPES), best_type(GRAPH_TYPES), *graphs))
        response = download(answered, answered.media_type)
        response.vary.add("Accept")
        return response

    return routes


def _query() -> str:
    if "update" in request.values or request.mimetype == "application/sparql-update":
        abort(403, "This endpoint is read-only: updates are refused.")
    queries = request.values.getlist("query")
    if request.method == "POST" and request.mimetype == "application/sparql-query":
        try:
            queries.append(request.get_data().decode("utf-8-sig"))
        except UnicodeDecodeError:
            abort(400, "The query is not in UTF-8.")
    elif request.method == "POST" and request.mimetype != "application/x-www-form-urlencoded":
        abort(415, "Send a query as application/sparql-query or application/x-www-form-urlencoded.")
    if len(queries) != 1:
        abort(400, "Send exactly one query, in the parameter 'query'.")
    return queries[0]


def download(answered: Answered, media_type: str) -> Response:
    file = answered.file.open("rb")

    def blocks() -> Iterator[bytes]:
        while block := file.read(1 << 16):
            yield block

    response = Response(blocks(), mimetype=media_type, headers={"Content-Length": str(answered.file.stat().st_size)})
    response.call_on_close(file.close)
    response.call_on_close(answered.file.unlink)
    return response
