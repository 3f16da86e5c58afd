"""How long `marc2rdf serve` takes to start, and then to answer."""

import re
import subprocess
import sys
import time
from statistics import median

import requests

#: From a rare word to what nearly every DNB record has.
PATHS = ("/", "/search?q=Goethe", "/search?q=Geschichte+Deutschland", "/search?q=und", "/search?q=101&page=100")
_REQUESTS = 5


def timings(store):
    command = [sys.executable, "-m", "marc2rdf", "serve", store, "--port", "0"]
    begun = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as server, requests.Session() as session:
        session.trust_env = False

        def once(path):
            asked = time.perf_counter()
            session.get(url + path).raise_for_status()
            return time.perf_counter() - asked

        try:
            url = re.search(r"http://127\.0\.0\.1:\d+", server.stdout.readline())[0]
            while session.get(url).status_code == requests.codes.service_unavailable:
                time.sleep(0.1)
            seconds = {"from the start to the first page": time.perf_counter() - begun}
            return seconds | {path: median(once(path) for _ in range(_REQUESTS)) for path in PATHS}
        finally:
            server.terminate()
