"""The mark of a harvest: the server's time up to which a store has everything of one endpoint and set."""

from datetime import UTC, datetime
from hashlib import blake2b
from urllib.parse import parse_qsl, urlencode

from marc2rdf.remote.credentials import is_secret_parameter
from marc2rdf.store.transaction import Transaction


class Mark:
    def __init__(self, transaction: Transaction, endpoint: str, set_spec: str) -> None:
        self._transaction = transaction
        self._key = _without_secrets(endpoint), set_spec
        self.time = parsed_time(self._all().get(self._key, ""))

    def move_to(self, time: datetime) -> None:
        """Commits. The mark never moves back."""
        self.time = max(time, self.time or time)
        self._transaction.ledger.replace_marks(self._all() | {self._key: self.time.isoformat()})
        self._transaction.commit()

    def _all(self) -> dict[tuple[str, str], str]:
        """A ledger may have whole URLs, one for each access token that was used. Of those, the latest mark counts."""
        oldest_first = sorted(self._transaction.ledger.marks().items(), key=lambda mark: mark[1])
        return {(_without_secrets(endpoint), set_spec): time for (endpoint, set_spec), time in oldest_first}


def _without_secrets(endpoint: str) -> str:
    """The other parameters may choose a repository, so they count: as a digest, in case one is a secret after all."""
    address, _, query = endpoint.partition("?")
    kept = sorted(each for each in parse_qsl(query, keep_blank_values=True) if not is_secret_parameter(each[0]))
    return f"{address}#{blake2b(urlencode(kept).encode(), digest_size=8).hexdigest()}" if kept else address


def parsed_time(text: str) -> datetime | None:
    """In UTC, and whole seconds."""
    try:
        moment = datetime.fromisoformat(text)
        return moment.replace(tzinfo=moment.tzinfo or UTC, microsecond=0).astimezone(UTC)
    except (ValueError, OverflowError):
        return None
