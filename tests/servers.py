"""Servers on 127.0.0.1, real and made up."""

import socket
import subprocess
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace
from urllib.parse import parse_qsl, urlsplit

from support import eventually


@contextmanager
def scripted(answer):
    """`answer(request)` gives a body, or a status, a body and perhaps headers."""
    requests = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            parameters = dict(parse_qsl(urlsplit(self.path).query))
            request = SimpleNamespace(
                method=self.command, path=self.path, headers=self.headers, body=body, parameters=parameters
            )
            requests.append(request)
            reply = answer(request)
            status, content, headers = (*reply, {})[:3] if isinstance(reply, tuple) else (200, reply, {})
            with suppress(OSError):
                self.send_response(status)
                for name, value in ({"Content-Length": len(content)} | headers).items():
                    self.send_header(name, value)
                self.end_headers()
                self.wfile.write(content)

        do_POST = do_PUT = do_GET

        def log_message(self, *arguments):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield SimpleNamespace(url=f"http://127.0.0.1:{server.server_port}/", requests=requests)
        finally:
            server.shutdown()


def _listens(port):
    with suppress(OSError), socket.create_connection(("127.0.0.1", port), 1):
        return True
    return False


@contextmanager
def program(arguments, port, folder=None):
    with subprocess.Popen(arguments, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            eventually(lambda: _listens(port) or process.poll() is not None)
            assert process.poll() is None, f"{arguments[0]} did not start"
            yield f"http://127.0.0.1:{port}"
        finally:
            process.kill()


def oai_reply(content, now="2024-03-01T00:00:00Z"):
    return b'<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><responseDate>%b</responseDate>%b</OAI-PMH>' % (
        now.encode(),
        content,
    )


def oai_record(identifier, datestamp, element=b"", deleted=False):
    status = ' status="deleted"' * deleted
    header = f"<header{status}><identifier>{identifier}</identifier><datestamp>{datestamp}</datestamp></header>"
    return b"<record>%b%b</record>" % (header.encode(), element and b"<metadata>%b</metadata>" % element)


def sru_reply(elements, total=None, more=b""):
    hits = b"".join(b"<record><recordData>%b</recordData></record>" % element for element in elements)
    return (
        b'<searchRetrieveResponse xmlns="http://www.loc.gov/zing/srw/"><numberOfRecords>%d</numberOfRecords>'
        b"<records>%b</records>%b</searchRetrieveResponse>" % (len(elements) if total is None else total, hits, more)
    )
