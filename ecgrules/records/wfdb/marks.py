"""WFDB annotation files, in the MIT format.

The wfdb package, which the tests compare with, never returns from a file whose first note starts
with "## " and is unknown to it, and takes a truncated file for a whole one.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ecgrules.arrays import Floats, Letters
from ecgrules.errors import RecordError

MOST_BYTES = 64 * 2**20
"""Fourteen days of beats take about 4 MB."""

_SYMBOL_OF_CODE = ' NLRaVFJASEj/Q~ | sT*D"=pB^t+u?![]en@xf()r'.ljust(64)
_SKIP, _NUMBER, _SUBTYPE, _CHANNEL, _NOTE = range(59, 64)
_RESOLUTION = re.compile(r"## time resolution: (\d{1,9}\.?\d*)")


@dataclass(frozen=True, eq=False)
class Marks:
    """Every annotation in order of time, with its symbol and its note (often empty)."""

    time_s: Floats
    symbols: Letters
    notes: list[str]


def read_marks(path: Path, frames_hz: float) -> Marks:
    """Read an annotation file. It counts in frames of its record, unless it states otherwise."""
    try:
        with path.open("rb") as stream:
            data = stream.read(MOST_BYTES + 1)
    except OSError as error:
        raise RecordError(f"{path}: cannot be read: {error.strerror}.") from error
    if len(data) > MOST_BYTES:
        raise RecordError(f"{path}: an annotation file may hold at most {MOST_BYTES >> 20} MB.")
    words = np.frombuffer(data, "<u2", len(data) // 2).astype(np.uint16)
    try:
        ticks, codes, notes = _decoded(iter(words.data))
    except (StopIteration, IndexError):
        raise RecordError(
            f"{path}: cannot be read as WFDB annotations: it is cut short, or of another format. "
            "Copy it from its source again."
        ) from None
    stated = _RESOLUTION.match(notes[0]) if notes else None
    ticks_hz = float(stated[1]) if stated and float(stated[1]) else frames_hz
    symbols = np.array(list(_SYMBOL_OF_CODE))[np.array(codes, np.intp)]
    order = np.argsort(ticks, kind="stable")
    return Marks(np.array(ticks)[order] / ticks_hz, symbols[order], [notes[k] for k in order])


def _decoded(words: Iterator[int]) -> tuple[list[int], list[int], list[str]]:
    """A word holds a code in its upper six bits, and below them the time since the last mark."""
    ticks, codes, now = [], [], 0
    notes: list[str] = []
    while word := next(words):
        code, value = divmod(word, 1024)
        if code == _SKIP:
            distance = next(words) << 16 | next(words)
            now += distance - (distance >> 31 << 32)
        elif code == _NOTE:
            text = b"".join([next(words).to_bytes(2, "little") for _ in range((value + 1) // 2)])
            notes[-1] = text[:value].decode("latin-1").rstrip("\0")
        elif code not in (_NUMBER, _SUBTYPE, _CHANNEL):
            now += value
            ticks.append(now)
            codes.append(code)
            notes.append("")
    return ticks, codes, notes
