"""Which of two versions of a record stands."""

import re
from datetime import datetime, timedelta
from typing import NamedTuple

#: 005 is local time and OAI datestamps are UTC. Germany is at most this far ahead.
_LOCAL_TIME_AHEAD = timedelta(hours=2)


class Version(NamedTuple):
    #: The digits of 005, or nothing.
    changed: str
    #: From the OAI header, or nothing.
    datestamp: str
    deleted: bool
    digest: bytes


def succeeding(known: Version | None, new: Version) -> Version | None:
    """The version to keep if `new` takes the place of `known`, else None."""
    if known and not _is_newer(new, known):
        return None
    changed, datestamp = (known.changed, known.datestamp) if known else ("", "")
    if not new.deleted:
        return new._replace(datestamp=max(new.datestamp, datestamp))
    # A deletion remembers what it deleted, so that this cannot come back.
    changed = max(changed, new.changed, _as_005(new.datestamp))
    return Version(changed, max(new.datestamp, datestamp), True, known.digest if known else new.digest)


def _is_newer(new: Version, known: Version) -> bool:
    if new.deleted or known.deleted:
        if new.datestamp and known.datestamp and new.datestamp != known.datestamp:
            return new.datestamp > known.datestamp
        if new.deleted:
            latest = max(new.changed, _as_005(new.datestamp, latest=True))
            return not latest or latest >= known.changed
        return new.changed > known.changed if known.changed or new.changed else new.digest != known.digest
    return new.changed > known.changed or (
        new.changed == known.changed and new.datestamp >= known.datestamp[: len(new.datestamp)]
    )


def _as_005(datestamp: str, latest: bool = False) -> str:
    """The earliest or latest 005 that a change at this time can have."""
    digits = re.sub(r"\D", "", datestamp)[:14]
    try:
        moment = datetime.strptime(digits + ("235959" if latest else "000000") * (len(digits) == 8), "%Y%m%d%H%M%S")
        return f"{moment + _LOCAL_TIME_AHEAD * latest:%Y%m%d%H%M%S}{9 if latest else 0}"
    except (ValueError, OverflowError):
        return ""
