"""Paths as people type them."""

import os
from typing import TypeVar

Given = TypeVar("Given")


def with_home(path: Given) -> Given | str:
    """A leading `~` expanded, as no shell does for Python or on Windows. What is no path is left as it is."""
    name = os.fsdecode(path) if isinstance(path, str | os.PathLike) else ""
    # Path.expanduser raises for a user that does not exist, and a file may be named so.
    return os.path.expanduser(name) if name.startswith("~") and not os.path.lexists(name) else path  # noqa: PTH111
