"""Results go to standard output; progress, warnings and errors to standard error."""

import io
import json
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from ecgrules.text import printable

if TYPE_CHECKING:
    from rich.console import RenderableType

LOG_PROGRESS_EVERY_S = 10.0
"""In a log, where a bar cannot be redrawn, long work reports a line this often."""

UNBOUNDED_WIDTH = 10_000
"""A file or a pipe has no edge to wrap at."""


def say(text: str = "") -> None:
    """Print a result as plain text, never wrapped, so that commands in it can be pasted."""
    print(printable(text, keep="\n"))


def say_json(value: object) -> None:
    print(json.dumps(value, indent=1, allow_nan=False))


def show(renderable: "RenderableType") -> None:
    """Print a table or other rich output."""
    from rich.console import Console

    if sys.stdout.isatty():
        Console().print(renderable)
        return
    page = io.StringIO()
    Console(file=page, width=UNBOUNDED_WIDTH, color_system=None).print(renderable)
    print(*(row.rstrip() for row in page.getvalue().splitlines()), sep="\n")


def note(text: str) -> None:
    print(printable(text, keep="\n"), file=sys.stderr)


def warn(text: str) -> None:
    note(f"warning: {text}")


def complain(text: str) -> None:
    note(f"error: {text}")


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[float], None]]:
    """Yield a function that takes the share of the work that is done, from 0 to 1."""
    if not sys.stderr.isatty():
        yield _progress_lines(printable(label))
        return

    from rich import progress
    from rich.console import Console

    with progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.TimeRemainingColumn(),
        console=Console(stderr=True, soft_wrap=True),
        transient=True,
        redirect_stdout=sys.stdout.isatty(),
    ) as bar:
        task = bar.add_task(printable(label), total=1)
        yield lambda share: bar.update(task, completed=share)


def _progress_lines(label: str) -> Callable[[float], None]:
    last_s = time.monotonic()

    def report(share: float) -> None:
        nonlocal last_s
        if time.monotonic() - last_s >= LOG_PROGRESS_EVERY_S:
            last_s = time.monotonic()
            note(f"{label}: {share:.0%}")

    return report
