"""What the library raises, and what it warns of."""

import sys
import warnings
from types import FrameType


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


class DefaultBaseWarning(UserWarning):
    """Records that have no published IRI got one under example.org, because no `base_uri` was given."""


class EmptyAnswerWarning(UserWarning):
    """A query found nothing, and something in it does not fit the data."""


def warn(message: str, category: type[Warning]) -> None:
    """A warning at the line of the caller's own code, however deep in the package it arose."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] in ("marc2rdf", "rdflib"):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


def reason(error: BaseException) -> str:
    """An exception as part of a sentence, without Python's `[Errno 2]`."""
    return getattr(error, "strerror", None) or str(error) or type(error).__name__
