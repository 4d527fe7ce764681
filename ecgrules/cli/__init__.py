"""The command line. It handles arguments only, and imports what a command needs when it runs."""

import io
import os
import sys
from collections.abc import Sequence

from ecgrules.cli.console import complain, note
from ecgrules.errors import EcgrulesError, unexpected

UNUSABLE = 2
INTERRUPTED = 130


def main(arguments: Sequence[str] | None = None) -> None:
    """Run a command and exit: 0 done, 1 a check, a test or some records failed, 2 unusable."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a legacy code page lacks ≤ and Korean
            stream.reconfigure(errors="backslashreplace")
    try:
        try:
            from ecgrules.cli.commands import app

            app(arguments, prog_name="ecgrules")
        finally:
            sys.stdout.flush()
    except BrokenPipeError:
        _stop_writing()
        sys.exit(1)
    except KeyboardInterrupt:
        note("Interrupted.")
        sys.exit(INTERRUPTED)
    except Exception as error:
        if os.environ.get("ECGRULES_DEBUG"):
            raise
        complain(str(error) if isinstance(error, EcgrulesError) else unexpected(error))
        sys.exit(UNUSABLE)


def _stop_writing() -> None:
    """The reader has gone, as after `| head`. Python would complain again when it exits."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
