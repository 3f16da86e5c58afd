"""The `marc2rdf` command: thin commands over the library, each importing what it needs only when it runs."""

import gc
import os
import signal
import sys
import threading
import warnings
from contextlib import suppress
from importlib import import_module
from typing import NoReturn

import click

from marc2rdf.cli.console import say
from marc2rdf.cli.help_examples import epilog
from marc2rdf.cli.options import standard_output
from marc2rdf.errors import ClosedPipe, DefaultBaseWarning, Error, UsageError, reason
from marc2rdf.release import __version__

#: The module of each command.
_MODULES = {
    name: module
    for module, names in (
        ("files", "convert report vocab"),
        ("explain", "explain"),
        ("local", "load export"),
        ("query", "query"),
        ("search", "search"),
        ("serve", "serve"),
        ("remote", "push fetch sync"),
    )
    for name in names.split()
}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _MODULES:
            return None
        command: click.Command = getattr(import_module(f"{__name__}.{_MODULES[cmd_name]}"), cmd_name)
        command.epilog = epilog(cmd_name)
        return command


@click.group(
    cls=_Commands, epilog=epilog(""), context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100}
)
@click.version_option(__version__, prog_name="marc2rdf")
def commands() -> None:
    """MARC 21 bibliographic records as linked data.

    Exit status: 0 done, warnings included; 1 failed; 2 wrong usage; 3 done, but records were rejected or an input
    is cut off or unreadable.
    """


def main() -> NoReturn:
    # Start-up and mapping make many small objects and hardly a cycle.
    gc.set_threshold(200_000)
    # A command shows this with the other warnings of its summary.
    warnings.simplefilter("ignore", DefaultBaseWarning)
    # Like Ctrl-C, so that temporary files and workers are cleared away.
    for number in signal.SIGTERM, getattr(signal, "SIGHUP", signal.SIGTERM):
        if signal.getsignal(number) == signal.SIG_DFL:
            signal.signal(number, signal.default_int_handler)
    for name, mode in ("stdin", "r"), ("stdout", "w"), ("stderr", "w"):
        if getattr(sys, name) is None:  # closed by whoever started us
            setattr(sys, name, open(os.devnull, mode, encoding="utf-8"))  # noqa: PTH123, SIM115
    try:
        # Globs are expanded by the library: click would do it to queries too, on Windows.
        status = commands.main(prog_name="marc2rdf", standalone_mode=False, windows_expand_args=False) or 0
    except click.ClickException as error:
        error.show()
        status = error.exit_code
    except (click.Abort, KeyboardInterrupt):
        say("Interrupted.")
        if threading.active_count() > 1:
            os._exit(130)  # a query is still at work in its thread, and may hold standard output
        status = 130
    except ClosedPipe:
        status = 0
    except (Error, OSError, MemoryError) as error:
        say(f"Error: {reason(error)}")
        status = 2 if isinstance(error, UsageError) else 1
    for output in sys.stdout, standard_output():
        try:
            output.flush()
        except (OSError, ValueError):
            # Python would try again on exit, and print a traceback.
            with suppress(OSError):
                os.dup2(os.open(os.devnull, os.O_WRONLY), output.fileno())
    sys.exit(status)
