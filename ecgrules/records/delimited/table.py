"""Opening a table of any length: one pass finds its rate and gaps, and marks where to read from."""

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import TextIO

import numpy as np

from ecgrules.arrays import Floats
from ecgrules.errors import RecordError
from ecgrules.records import limits
from ecgrules.records.delimited import opensignals
from ecgrules.records.delimited.clock import Clock, Timing, likely_unit_s
from ecgrules.records.delimited.layout import SAMPLED_LINES, Layout, Role, find_layout
from ecgrules.records.delimited.rows import parse_rows
from ecgrules.records.gaps import gap_notes, runs_around
from ecgrules.records.leads import names_ecg
from ecgrules.records.source import Channel, ReadChannels, Source, UnknownFormatError
from ecgrules.text import encoding_of

_BLOCK_CHARACTERS = 2**20
_KEPT_BYTES = 2**28  # samples past this are parsed again when they are wanted
_FEWEST_UNNAMED_ROWS = 100  # a shorter table that names no lead is about something else
_SAME_RATE = 0.01
_UNIT_NAMES = {1: "seconds", 1e-3: "milliseconds", 1e-6: "microseconds", 1e-9: "nanoseconds"}


@dataclass
class _Table:
    path: Path
    encoding: str
    layout: Layout
    offsets: list[int] = field(default_factory=list)  # of each block, for `seek`
    first_rows: list[int] = field(default_factory=lambda: [0])
    kept: list[Floats] = field(default_factory=list)

    def open(self) -> TextIO:
        return self.path.open(encoding=self.encoding, errors="replace")

    def read(self, positions: Sequence[int], start: int, stop: int) -> Floats:
        blocks = range(
            bisect_right(self.first_rows, start) - 1, bisect_right(self.first_rows, stop - 1)
        )
        parts = [self._block(block)[:, list(positions)] for block in blocks]
        return np.concatenate(parts)[start - self.first_rows[blocks[0]] :][: stop - start]

    def _block(self, block: int) -> Floats:
        if block < len(self.kept):
            return self.kept[block]
        with self.open() as stream:
            stream.seek(self.offsets[block])
            samples = parse_rows(_next_block(stream), self.layout).samples
        if len(samples) != self.first_rows[block + 1] - self.first_rows[block]:
            raise RecordError("changed while it was read. Try again.")
        return samples


def open_table(path: Path, given_hz: float | None) -> Source:
    """Open a text file. `given_hz` is the user's rate, which outranks one that is only inferred."""
    limits.check_count(path.stat().st_size, limits.MAX_TEXT_BYTES, "bytes of text")
    table = _find_table(path)
    layout = table.layout
    clock = Clock(layout.clock) if layout.clock else None
    n_rows, notes = _scan(table, clock)
    named = any(c.is_ecg or c.unit or names_ecg(c.alias or c.name) for c in layout.signals)
    if not named and n_rows < _FEWEST_UNNAMED_ROWS:
        raise UnknownFormatError(f"is a table with no ECG column and only {n_rows} rows")
    timing = clock.timing() if clock and n_rows else None
    fs_hz, rate_notes = _rate(layout, clock, timing, given_hz)
    if not (named or fs_hz or given_hz):
        raise UnknownFormatError(
            "is a table that names no ECG lead and gives no sampling rate. "
            "If it is an ECG, state its rate in hertz with --fs"
        )
    read: ReadChannels = table.read
    if timing and len(timing.jumps) and (rate_hz := fs_hz or given_hz):
        runs = runs_around(n_rows, timing.rows_after_gaps, timing.gap_samples(rate_hz))
        notes += gap_notes(len(timing.jumps), (runs.n_samples - n_rows) / rate_hz)
        if (timing.jumps < 0).any():
            notes.append("Where the times go back, the rows are kept in order with a gap of 1 s.")
        read, n_rows = partial(runs.read, table.read), runs.n_samples
    channels = tuple(
        Channel(c.name, c.unit, fs_hz, n_rows, c.is_ecg, c.alias) for c in layout.signals
    )
    return Source(channels, read, (*layout.notes, *rate_notes, *notes))


def holds_table(path: Path) -> bool:
    """Tell whether a file starts like a table of numbers, sound or not."""
    try:
        with np.errstate(all="ignore"):
            _find_table(path)
    except RecordError as error:
        return not isinstance(error, UnknownFormatError)
    return True


def _find_table(path: Path) -> _Table:
    with path.open("rb") as stream:
        head = stream.read(_BLOCK_CHARACTERS)
    whole = len(head) < _BLOCK_CHARACTERS
    encoding = encoding_of(head, whole=whole)
    text = head.decode(encoding, errors="replace").replace("\r\n", "\n").replace("\r", "\n")
    lines = text.lstrip("\ufeff").split("\n", SAMPLED_LINES)
    if len(lines) > SAMPLED_LINES or (len(lines) > 1 and not whole):
        lines.pop()
    if max(map(len, lines)) > limits.MAX_LINE_CHARACTERS:
        raise UnknownFormatError(
            f"has a line past the limit of {limits.MAX_LINE_CHARACTERS:,} characters. "
            "A table needs a row for each sample"
        )
    if not (layout := find_layout(lines)):
        raise UnknownFormatError(
            f"holds no samples: no table of numbers starts within {limits.MAX_TITLE_LINES:,} lines"
        )
    titles = lines[: layout.first_line]
    if opensignals.is_opensignals(titles):
        layout = opensignals.describe(layout, titles)
    if not layout.signals:
        raise UnknownFormatError("is a table of times with no column of samples")
    return _Table(path, encoding, layout)


def _next_block(stream: TextIO) -> str:
    return stream.read(_BLOCK_CHARACTERS) + stream.readline(limits.MAX_LINE_CHARACTERS + 1)


def _blocks(table: _Table) -> Iterator[tuple[int, str]]:
    with table.open() as stream:
        for _ in range(table.layout.first_line):
            stream.readline()
        while True:
            offset = stream.tell()
            if not (text := _next_block(stream)):
                return
            yield offset, text


def _scan(table: _Table, clock: Clock | None) -> tuple[int, list[str]]:
    """Read the table through once, and count its rows."""
    n_unreadable = n_trailing = 0
    for offset, text in _blocks(table):
        rows = parse_rows(text, table.layout)
        table.offsets.append(offset)
        table.first_rows.append(table.first_rows[-1] + len(rows.samples))
        if table.first_rows[-1] * len(table.layout.signals) * rows.samples.itemsize <= _KEPT_BYTES:
            table.kept.append(rows.samples)
        if clock and len(rows.times):
            clock.add(rows.times)
        n_unreadable += rows.n_unreadable
        n_trailing = rows.n_trailing + (n_trailing if rows.n_trailing == len(rows.samples) else 0)
    n_rows = table.first_rows[-1] - n_trailing
    if n_unreadable > n_rows / 2:
        raise UnknownFormatError("is a table in which most rows lack a number or a time")
    note = f"Rows with text for a number or with no time count as missing: {n_unreadable:,}."
    return n_rows, [note] if n_unreadable else []


def _rate(
    layout: Layout, clock: Clock | None, timing: Timing | None, given_hz: float | None
) -> tuple[float | None, list[str]]:
    """Weigh what the times show against what the titles and the user state."""
    stated_hz = layout.fs_hz or given_hz
    if clock is None or clock.role is Role.COUNT:
        return layout.fs_hz, []
    if timing is None:
        if stated_hz is None:
            raise RecordError(
                "its times do not rise evenly, so they give no sampling rate. "
                "If the samples are evenly spaced and in order, state the rate in hertz with --fs."
            )
        return layout.fs_hz, ["The file's times do not rise evenly, and are not used."]
    # Times that rise by one may as well be sample numbers, unless they count from 1970.
    counts = math.isclose(timing.step, 1) and not clock.counts_from_1970
    unit_s = clock.declared_unit_s or (None if counts else likely_unit_s(timing.step))
    if unit_s is None:
        return layout.fs_hz, []
    shown_hz = timing.rate_hz(unit_s)
    if stated_hz and math.isclose(stated_hz, shown_hz, rel_tol=max(_SAME_RATE, timing.uncertainty)):
        return stated_hz, []
    if clock.declared_unit_s:
        beside = f", and not the {layout.fs_hz:g} Hz stated above them" if layout.fs_hz else ""
        return shown_hz, [f"The rate of {shown_hz:g} Hz is inferred from the times{beside}."]
    if stated_hz:
        return layout.fs_hz, [f"{stated_hz:g} Hz is used, though the times suggest {shown_hz:g}."]
    note = f"The rate of {shown_hz:g} Hz is inferred from the times, read as {_UNIT_NAMES[unit_s]}."
    return shown_hz, [note]
