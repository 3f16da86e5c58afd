"""Puts the site together, guards it, and runs it."""

import ipaddress
import logging
import socket
import tempfile
from collections.abc import Callable
from contextlib import ExitStack, closing
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlsplit

from flask import Flask, Response, abort, render_template, request
from waitress.server import create_server
from werkzeug.exceptions import HTTPException

from marc2rdf.errors import Error, reason
from marc2rdf.store.folder import Folder
from marc2rdf.web import endpoint, snapshots
from marc2rdf.web.catalogue_routes import CatalogueRoutes
from marc2rdf.web.census import Census
from marc2rdf.web.graph_reader import page_of, web_address
from marc2rdf.web.negotiation import RDF_AND_TABLE
from marc2rdf.web.public_address import PublicAddress
from marc2rdf.web.query_form import QueryForm
from marc2rdf.web.query_workers import Limits, QueryWorkers
from marc2rdf.web.search_routes import SearchRoutes
from marc2rdf.web.self_description import SelfDescription
from marc2rdf.web.temporary_index import IndexBuilder

_LOOPBACK = ("localhost", "127.0.0.1", "::1")
_ALL_ADDRESSES = ("0.0.0.0", "::")
_OPEN_TO_INVITED = ("endpoint", "void", "catalogue")
_THREADS = 32
_LARGEST_REQUEST = 1 << 20
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; style-src 'self'; img-src 'self'; form-action 'self'; "
    "base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
}


class Site(NamedTuple):
    store: Path
    name: str
    limits: Limits
    origins: tuple[str, ...]
    hosts: tuple[str, ...]
    base_uri: str | None = None


def run(site: Site, host: str, port: int, announce: Callable[[str], None]) -> None:
    """Serve until interrupted."""
    with ExitStack() as stack:
        try:
            listener = stack.enter_context(
                socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
            )
        except OSError as error:
            raise Error(
                f"Cannot listen on {host}, port {port}: {reason(error).partition(' (')[0]}. Try another --port."
            ) from None
        scratch = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="marc2rdf-", ignore_cleanup_errors=True)))
        workers = stack.enter_context(closing(QueryWorkers(site.store, scratch, site.limits)))
        folder = Folder(site.store, create=False)
        stack.enter_context(snapshots.closing_outdated(folder))
        builder = stack.enter_context(closing(IndexBuilder(folder)))
        census = stack.enter_context(closing(Census(site.store, scratch)))
        address = PublicAddress(site.base_uri)
        description = SelfDescription(site.name, address, folder, census)
        app = _application(site, address)
        app.register_blueprint(endpoint.blueprint(workers, description))
        app.register_blueprint(description.blueprint())
        app.register_blueprint(SearchRoutes(folder, builder, description).blueprint())
        app.register_blueprint(CatalogueRoutes(folder, builder, address).blueprint())
        app.register_blueprint(QueryForm(folder, workers, census).blueprint())
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        server = create_server(
            address.mounted(app),
            sockets=[listener],
            threads=_THREADS,
            max_request_body_size=_LARGEST_REQUEST,
            clear_untrusted_proxy_headers=False,
        )
        shown = "127.0.0.1" if host in _ALL_ADDRESSES else host
        announce(f"http://{f'[{shown}]' if ':' in shown else shown}:{listener.getsockname()[1]}/")
        server.run()


def _application(site: Site, address: PublicAddress) -> Flask:
    app = Flask(__package__)
    app.config["MAX_FORM_MEMORY_SIZE"] = _LARGEST_REQUEST
    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
    app.jinja_env.globals.update(store_name=site.name, page_of=page_of, web_address=web_address, FORMATS=RDF_AND_TABLE)
    hosts = (*site.hosts, *filter(None, [address.host]))
    origins = {origin.rstrip("/") for origin in site.origins}

    def foreign_origin() -> str | None:
        origin = request.headers.get("Origin")
        is_own = not origin or origin == address.origin or origin.partition("://")[2] == request.headers.get("Host")
        return None if is_own else origin

    def is_invited(origin: str) -> bool:
        return request.blueprint in _OPEN_TO_INVITED and not origins.isdisjoint((origin, "*"))

    @app.before_request
    def guard() -> None:
        # A page elsewhere can point a name of its own at this machine, and would then count as the same origin.
        if not _is_own_host(request.headers.get("Host", ""), hosts):
            abort(403, "This server does not answer to that host name. Start it with --allow-host to add one.")
        if (origin := foreign_origin()) and not is_invited(origin):
            abort(403, "Pages of other origins may not use this server. Start it with --cors to allow one.")

    @app.after_request
    def add_headers(response: Response) -> Response:
        response.headers.update(_HEADERS)
        response.vary.add("Origin")
        if (origin := foreign_origin()) and is_invited(origin):
            response.headers["Access-Control-Allow-Origin"] = "*" if "*" in origins else origin
            response.headers["Access-Control-Allow-Methods"] = "GET, POST"
            response.headers["Access-Control-Expose-Headers"] = "Link"
            response.headers["Access-Control-Allow-Headers"] = "Accept, Content-Type"
        return response

    app.teardown_request(snapshots.end_request)

    @app.errorhandler(HTTPException)
    def show_error(error: HTTPException) -> Response:
        headers = [header for header in error.get_headers() if header[0] != "Content-Type"]
        if request.path == "/sparql" or error.code in (403, 406):
            return Response(f"{error.description}\n", error.code, headers, mimetype="text/plain")
        return Response(render_template("error.html", error=error), error.code, headers)

    @app.errorhandler(Error)
    def show_failure(error: Error) -> Response:
        return Response(f"{error}\n", 500, mimetype="text/plain")

    return app


def _is_own_host(header: str, hosts: tuple[str, ...]) -> bool:
    try:
        name = urlsplit(f"//{header}").hostname or ""
        if "@" in header or not name:
            return False
        if name in _LOOPBACK or name in (host.lower() for host in hosts):
            return True
        on_all_addresses = any(host in _ALL_ADDRESSES for host in hosts)
        return on_all_addresses and (name == socket.gethostname().lower() or bool(ipaddress.ip_address(name)))
    except ValueError:
        return False
