"""Keeping users' text as text: on a terminal, and in a spreadsheet."""

import re

# Controls can move the cursor or retitle the window; direction marks can reorder a line.
_UNSAFE = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_FORMULA_STARTS = ("=", "+", "-", "@")


def printable(text: str) -> str:
    """`text` with each control character but the line break spelled out, such as "\\x1b"."""
    return _UNSAFE.sub(lambda match: ascii(match.group())[1:-1], text)


def one_line(text: str) -> str:
    return printable(text).replace("\n", "\\n")


def inert(text: str) -> str:
    """`text` as a cell that a spreadsheet shows and does not run."""
    cell = one_line(text)
    return f"'{cell}" if cell.lstrip().startswith(_FORMULA_STARTS) else cell


def count_of(count: int, noun: str) -> str:
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"
