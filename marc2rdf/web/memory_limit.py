"""Limits the memory of the process that runs a query. Only Linux enforces such a limit."""

import re
import signal
import sys
from contextlib import suppress
from pathlib import Path


def impose(megabytes: int) -> None:
    """Lets this process take so much more than it has, so that the limit means the same on any machine."""
    if sys.platform != "linux" or not megabytes:
        return
    import resource

    limit = megabytes << 20
    with suppress(OSError):
        if taken := re.search(rb"VmData:\s*(\d+) kB", Path("/proc/self/status").read_bytes()):
            limit += int(taken[1]) << 10
    soft, hard = resource.getrlimit(resource.RLIMIT_DATA)
    if soft == resource.RLIM_INFINITY or limit < soft:
        resource.setrlimit(resource.RLIMIT_DATA, (limit, hard))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def was_reached(exit_code: int | None) -> bool:
    """Oxigraph aborts its process when it is refused memory."""
    return sys.platform == "linux" and exit_code == -signal.SIGABRT
