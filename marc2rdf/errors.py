"""What the library raises."""


class Error(Exception):
    """Base class of every exception that marc2rdf raises."""


class UsageError(Error, ValueError):
    """An argument or option makes no sense."""


class InputError(Error):
    """An input cannot be read or is not MARC 21, or `strict` met a damaged record."""


class OutputError(Error):
    """An output cannot be written."""


class ClosedPipe(OutputError):
    """Whoever read the output has stopped, as `head` does."""


class StoreError(Error):
    """A local store cannot be opened, read or changed."""


class QueryError(Error):
    """A SPARQL query is wrong or failed."""


class RemoteError(Error):
    """A server cannot be reached, or refused a request."""


class DataLossWarning(UserWarning):
    """Records were rejected by a call that returns no summary to say so."""


def reason(error: BaseException) -> str:
    """An exception as part of a sentence, without Python's `[Errno 2]`."""
    return getattr(error, "strerror", None) or str(error) or type(error).__name__
