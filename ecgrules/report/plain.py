"""Small helpers for text that people read."""

import os
import shlex
import subprocess
from collections.abc import Iterable, Sequence

from rich.table import Table
from rich.text import Text

from ecgrules.text import printable


def table(
    headings: Sequence[str], rows: Iterable[Sequence[object]], *, whole_names: bool = False
) -> Table:
    """A terminal table whose cells stay plain text. A heading that starts with ">" aligns right.

    With `whole_names`, a narrow terminal wraps the other columns and never the first.
    """
    grid = Table(box=None, pad_edge=False, header_style="bold")
    for heading in headings:
        grid.add_column(
            Text(printable(heading.removeprefix(">"))),
            justify="right" if heading.startswith(">") else "left",
            overflow="fold",
            no_wrap=whole_names and not grid.columns,
        )
    for row in rows:
        grid.add_row(*(Text(printable(str(cell))) for cell in row))
    return grid


def line(text: str = "", style: str = "") -> Text:
    return Text(printable(text), style=style)


def count_of(count: int, noun: str) -> str:
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"


def command_line(*words: object) -> str:
    """An `ecgrules` command, quoted to be pasted into this system's shell."""
    parts = ["ecgrules", *map(str, words)]
    return subprocess.list2cmdline(parts) if os.name == "nt" else shlex.join(parts)
