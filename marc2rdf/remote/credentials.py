"""Secrets: where they come from, how they are sent, and keeping them out of messages."""

import base64
import os
import re
from dataclasses import dataclass, field
from urllib.parse import quote, unquote, unquote_plus, urlsplit

from requests import PreparedRequest
from requests.auth import AuthBase, HTTPDigestAuth
from requests.utils import get_netrc_auth

from marc2rdf.errors import UsageError

_SECRET_NAME = re.compile(
    r"(?i)token|secret|passw|credential|session|signature|ticket|bearer|jwt|auth(?!or(?!i[sz]ation))"
    r"|key$|(?<![a-z])(?:pass|pwd?|sig)$"
)
#: Hiding a shorter value would garble messages.
_SHORTEST_SECRET = 4


@dataclass(frozen=True, slots=True)
class Credentials:
    user: str | None = None
    password: str | None = field(default=None, repr=False)
    token: str | None = field(default=None, repr=False)

    def __bool__(self) -> bool:
        return bool(self.token or self.user)

    def first_auth(self) -> AuthBase:
        """A password is not sent before the server has said how it wants it."""
        return _Header(self.token and f"Bearer {self.token}")

    def answer_to(self, challenge: str) -> AuthBase:
        if "digest " in challenge.lower():
            return HTTPDigestAuth(self.user or "", self.password or "")
        return _Header(f"Basic {self._basic()}")

    def _basic(self) -> str:
        return base64.b64encode(f"{self.user}:{self.password or ''}".encode()).decode()

    def hidden_in(self, text: str) -> str:
        """Servers do echo what they were sent."""
        for secret in (
            self.user and self._basic(),
            self.token,
            self.password,
            self.password and quote(self.password, safe=""),
        ):
            text = text.replace(secret, "***") if secret else text
        return text


def is_secret_parameter(name: str) -> bool:
    return bool(_SECRET_NAME.search(name))


def secrets_in_query(url: str) -> list[str]:
    """As the URL spells them, and as a server may."""
    parameters = (each.partition("=") for each in urlsplit(url).query.split("&"))
    values = [value for name, _, value in parameters if is_secret_parameter(name) and len(value) >= _SHORTEST_SECRET]
    return [form for value in values for form in (value, unquote_plus(value), quote(unquote(value), safe=""))]


class _Header(AuthBase):
    """Even without a value, it keeps requests from looking for credentials by itself."""

    def __init__(self, value: str | None) -> None:
        self._value = value

    def __call__(self, request: PreparedRequest) -> PreparedRequest:
        if self._value:
            request.headers["Authorization"] = self._value
        return request


def credentials_for(
    url: str, user: str | None = None, password: str | None = None, token: str | None = None, environment: bool = True
) -> Credentials:
    """From the arguments, else the URL, else the environment, else .netrc. The environment's are for triple stores."""
    variables = dict(os.environ) if environment else {}
    parts = urlsplit(url)
    user = user or (parts.username and unquote(parts.username))
    if token := (token or (None if user else variables.get("MARC2RDF_TOKEN")) or "").strip():
        if not (token.isascii() and token.isprintable()):
            raise UsageError("The token has characters that HTTP cannot carry.")
        return Credentials(token=token)
    user = user or variables.get("MARC2RDF_USER")
    password = password or (parts.password and unquote(parts.password)) or variables.get("MARC2RDF_PASSWORD")
    if not password and (stored := get_netrc_auth(url)) and user in (None, stored[0]):
        user, password = stored
    return Credentials(user, password)
