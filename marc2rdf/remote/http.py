"""The one HTTP layer: time-outs, retries, redirects, authentication, and errors in the server's own words."""

import html
import re
import time
from collections.abc import Callable, Mapping
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from typing import NamedTuple, Self
from urllib.parse import urljoin, urlsplit

import requests

from marc2rdf.errors import RemoteError, UsageError, reason
from marc2rdf.release import __version__
from marc2rdf.remote.credentials import Credentials, secrets_in_query

TIMEOUT = 120.0
RETRIES = 4
TOO_LARGE = 413
_PASSING = (408, 429, 500, 502, 503, 504)
_FIRST_PAUSE = 0.5
_LONGEST_PAUSE = 900
_LONGEST_TIMEOUT = 86_400
_MOST_REDIRECTS = 5
_LARGEST_REPLY = 64 << 20


class Reply(NamedTuple):
    status: int
    headers: Mapping[str, str]
    body: bytes

    @property
    def is_web_page(self) -> bool:
        return bool(
            re.match(
                rb"(?is)\W*(?:\?xml[^>]*>\s*<)?(?:!?--.*?-->\s*<)?(?:!?doctype html|html|head>|body|h1)",
                self.body[:2000],
            )
        )

    def message(self) -> str:
        text = self.body[:20_000].decode("utf-8", "replace")
        if self.is_web_page:
            text = html.unescape(re.sub(r"(?is)<(script|style)\b.*?</\1>|<[^>]*>", " ", text))
        return " ".join(text.split())


class Refused(RemoteError):
    def __init__(self, message: str, status: int = 0) -> None:
        super().__init__(message)
        self.status = status


class Passing(Exception):
    """A failure that another try may not meet."""

    def __init__(self, cause: str, pause: float | None = None) -> None:
        super().__init__(cause)
        self.pause = pause


def checked_url(url: str) -> str:
    """Without user and password, which must not show in messages."""
    try:
        parts = urlsplit(url)
        if parts.scheme in ("http", "https") and parts.hostname and parts.port != 0:
            return parts._replace(netloc=parts.netloc.rpartition("@")[2], fragment="").geturl()
    except ValueError:
        pass
    raise UsageError(f"{_without_secrets(url)!r} is not an http or https URL.")


def _without_secrets(url: str) -> str:
    """For one that may be malformed."""
    return url.rpartition("@")[2].partition("?")[0]


def with_query(url: str, query: str) -> str:
    return f"{url}{'&' if '?' in url else '?'}{query}"


class Client:
    """Talks to one address."""

    def __init__(self, url: str, credentials: Credentials, timeout: float, retries: int) -> None:
        if not 0 < timeout <= _LONGEST_TIMEOUT or retries < 0:
            raise UsageError("The time-out has to be positive and at most a day, and the number of retries 0 or more.")
        self.url = checked_url(url)
        #: For messages. A query can hold a key.
        self.name = self.url.partition("?")[0]
        self._credentials = credentials
        self._auth = credentials.first_auth()
        self._challenged = False
        self._timeout = timeout
        self._retries = retries
        self._session = requests.Session()
        self._session.headers["User-Agent"] = f"marc2rdf/{__version__}"

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self._session.close()

    def request(
        self,
        query: str = "",
        body: bytes | None = None,
        headers: Mapping[str, str] | None = None,
        check: Callable[[Reply], None] | None = None,
    ) -> Reply:
        """GET, or POST with a length. Every request here can safely be made twice. `check` may raise Passing."""
        url = with_query(self.url, query) if query else self.url
        attempt = 0
        while True:
            try:
                reply = self._followed(url, body, headers or {})
                if reply.status in _PASSING:
                    raise Passing(self._said(reply), _retry_after(reply))
                if not 200 <= reply.status < 300:
                    raise self._refusal(reply)
                if check:
                    check(reply)
                return reply
            except Passing as failure:
                pause = _FIRST_PAUSE * 2 ** min(attempt, 7) if failure.pause is None else failure.pause
                attempt += 1
                if pause > _LONGEST_PAUSE:
                    raise self.error(f"{failure}, and asks to wait {pause:.0f} seconds") from None
                if attempt > self._retries:
                    raise self.error(f"{failure} ({attempt} {'tries' if attempt > 1 else 'try'})") from None
                time.sleep(pause)

    def hidden_in(self, text: str) -> str:
        for secret in secrets_in_query(self.url):
            text = text.replace(secret, "***")
        return self._credentials.hidden_in(text)

    def error(self, what: str, status: int = 0) -> Refused:
        return Refused(f"{self.name} {self.hidden_in(what).rstrip('.')}.", status)

    def quoted(self, reply: Reply) -> str:
        """The start of the server's own message. Secrets go first, so that the cut cannot leave half of one."""
        text = self.hidden_in(reply.message())
        return f": {text[:400]}" if text else ""

    def _said(self, reply: Reply) -> str:
        return f"answered HTTP {reply.status}{self.quoted(reply)}"

    def _refusal(self, reply: Reply) -> Refused:
        hint = ""
        if reply.status == 401:
            hint = (
                ". The credentials were refused" if self._credentials else ". It needs a user and password, or a token"
            )
        return self.error(self._said(reply).rstrip(".") + hint, reply.status)

    def _followed(self, url: str, body: bytes | None, headers: Mapping[str, str]) -> Reply:
        """Following redirects, requests would turn a POST into a GET, and answer any host's Digest challenge."""
        for _ in range(_MOST_REDIRECTS + 2):
            trusted = _same_server(self.url, url)
            reply = self._sent(url, body, headers, self._auth if trusted else Credentials().first_auth())
            if reply.status in (401, 403) and trusted and self._credentials.user and not self._challenged:
                self._auth, self._challenged = (
                    self._credentials.answer_to(reply.headers.get("WWW-Authenticate", "")),
                    True,
                )
            elif reply.status in (301, 302, 303, 307, 308) and "Location" in reply.headers:
                url = urljoin(url, reply.headers["Location"])
                if body is not None and reply.status in (302, 303):
                    raise self.error(f"took no data, but pointed to {_without_secrets(url)}")
            else:
                return reply
        raise self.error("redirects too often")

    def _sent(self, url: str, body: bytes | None, headers: Mapping[str, str], auth: requests.auth.AuthBase) -> Reply:
        deadline = time.monotonic() + 5 * self._timeout  # the time-out alone would let a server trickle for ever
        try:
            with self._session.request(
                "GET" if body is None else "POST", url, data=body, headers=dict(headers), auth=auth,
                timeout=self._timeout, allow_redirects=False, stream=True,
            ) as response:  # fmt: skip
                content = bytearray()
                for block in response.iter_content(1 << 14):
                    content += block
                    if len(content) > _LARGEST_REPLY:
                        raise self.error(f"sent a reply of more than {_LARGEST_REPLY >> 20} MiB")
                    if time.monotonic() > deadline:
                        raise requests.Timeout
                return Reply(response.status_code, response.headers, bytes(content))
        except requests.Timeout:
            raise Passing(f"did not answer within {self._timeout:g} seconds") from None
        except (requests.exceptions.SSLError, ValueError) as error:
            raise self.error(f"cannot be reached: {_root_cause(error)}") from None
        except requests.RequestException as error:
            raise Passing(f"cannot be reached, or broke off: {_root_cause(error)}") from None


def _same_server(first: str, second: str) -> bool:
    one, other = urlsplit(first), urlsplit(second)
    upgraded = (one.scheme, other.scheme, one.port, other.port) == ("http", "https", None, None)
    return one.hostname == other.hostname and (upgraded or (one.scheme, one.port) == (other.scheme, other.port))


def _root_cause(error: BaseException) -> str:
    while deeper := error.__cause__ or error.__context__:
        error = deeper
    return reason(error)


def _retry_after(reply: Reply) -> float | None:
    value = reply.headers.get("Retry-After", "").strip()
    try:
        if value.isdigit():
            return int(value)
        moment = parsedate_to_datetime(value)
        return max(0, (moment.replace(tzinfo=moment.tzinfo or UTC) - datetime.now(UTC)).total_seconds())
    except ValueError:
        return None
