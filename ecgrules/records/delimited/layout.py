"""Finding the table in a text file: where it starts, and what its columns are."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto

import numpy as np

from ecgrules.arrays import Floats
from ecgrules.errors import RecordError
from ecgrules.records import limits
from ecgrules.records.delimited.dialect import SPACES, Dialect, check_commas, sniff
from ecgrules.records.delimited.stamps import is_stamp, stamp_seconds
from ecgrules.records.delimited.titles import Stated, is_key_and_value, read_titles
from ecgrules.records.identity import personal_words
from ecgrules.records.leads import names_ecg
from ecgrules.records.units import idle_offset, is_other_quantity, millivolts_per, seconds_per

SAMPLED_LINES = 2 * limits.MAX_TITLE_LINES + 100
_SAMPLED_CELLS = 20_000
_ROWS_TO_START = 3  # a lone number among the titles starts no table
_ROWS_TO_RISE = 20  # no ECG rises for this long at an even pace

_TIME = re.compile(
    r"time|zeit|temps\b|tiempo|elapsed|clock|epoch|millis\b|micros\b|시간|^ts?$|^date"
)
_COUNT = re.compile(r"sample|index|count|seq|frame|unnamed|^(?:n|no|nr|i|idx|id|row|#|)$")
_BRACKETED_UNIT = re.compile(r"(.*?) ?[(\[]([^()\[\]]*)[)\]]")
_SUFFIXED_UNIT = re.compile(r"(.+?)(?: in |[ _/]+)(\w+)")
_COUNTS_UNIT = re.compile(r"adc|adu|counts?|a\.?u\.?|nu|raw|lsb|samples?|[\d.]+ sec|[hms:.]{5,}.*")


class Role(Enum):
    SIGNAL = auto()
    TIME = auto()
    STAMP = auto()  # a time written as text
    COUNT = auto()  # a sample number


@dataclass(frozen=True)
class Column:
    """A column of numbers or times. `name` may be shown; `alias` is a name that may not."""

    position: int
    role: Role
    name: str = ""
    unit: str = ""
    alias: str = ""
    is_ecg: bool | None = None
    scale: float = 1.0
    zero: float = 0.0


@dataclass(frozen=True)
class Layout:
    """The shape of a file's table. `clock` is the column that best tells each row's time."""

    dialect: Dialect
    first_line: int
    signals: tuple[Column, ...]
    clock: Column | None
    fs_hz: float | None
    notes: tuple[str, ...] = ()


def find_layout(lines: Sequence[str]) -> Layout | None:
    """Describe the table that the first lines of a file hold, if they hold one."""
    filled = [(i, line) for i, line in enumerate(lines) if re.search(r"[^\s,;|\"#=*_]", line)]
    body = [line for _, line in filled if not line.startswith("#")]
    if not body:
        return None
    past_titles = _sample(body[len(body) // 2 :])
    dialect = sniff(past_titles, comma_in_heading=_has_comma_in_heading(body))
    kinds = _kinds(dialect, [dialect.split(line) for line in past_titles])
    start = _first_row(dialect, kinds, [line for _, line in filled])
    if start is None:
        return None
    start -= _spoilt_rows(dialect, kinds, [line for _, line in filled[:start]])
    limits.check_count(start, limits.MAX_TITLE_LINES, "lines above its table")
    rows = [dialect.split(line) for line in _sample([line for _, line in filled[start:]])]
    titles = [line for _, line in filled[:start] if re.search(r"\w", line)]
    names, units = _heading(dialect, titles, kinds)
    check_commas(dialect, rows, len(names))
    stated = read_titles(titles)
    columns, clock = _columns(dialect, rows, kinds, names, units)
    signals = _named([c for c in columns if c.role is Role.SIGNAL], len(columns), stated)
    return Layout(dialect, filled[start][0], signals, clock, stated.fs_hz) if signals else None


def _has_comma_in_heading(lines: Sequence[str]) -> bool:
    worded = [line for line in lines if re.search(r"[^\W\d]{2}", line)]
    cells = worded[-1].split(",") if worded else []
    return len(cells) > 1 and not is_key_and_value(cells)


def _sample(lines: Sequence[str]) -> Sequence[str]:
    """Take as many lines as are quick to study."""
    width = max(len(re.findall(r"[,;|\s]+", line)) + 1 for line in lines[:_ROWS_TO_START])
    return lines[: max(_SAMPLED_CELLS // width, _ROWS_TO_START)]


def _kind(dialect: Dialect, cell: str) -> str:
    if not cell:
        return "empty"
    if dialect.number(cell) is not None:
        return "number"
    return "stamp" if is_stamp(cell) else "text"


def _kinds(dialect: Dialect, rows: Sequence[list[str]]) -> list[str]:
    """Say what most of the filled cells in each column hold."""
    widths = sorted(len(row) for row in rows)
    width = widths[len(widths) // 2]
    if width > limits.MAX_CHANNELS:
        raise RecordError(
            f"has more than the limit of {limits.MAX_CHANNELS:,} columns. "
            "Save it with a column for each lead and a row for each sample."
        )
    kinds = []
    for i in range(width):
        found = [_kind(dialect, row[i]) for row in rows if i < len(row) and row[i]]
        kinds.append(max(("empty", "number", "stamp", "text"), key=found.count))
    return kinds


def _first_row(dialect: Dialect, kinds: Sequence[str], lines: Sequence[str]) -> int | None:
    def is_row(line: str) -> bool:
        cells = dialect.split(line)
        pairs = zip(kinds, cells, strict=False)
        found = [(kind, _kind(dialect, cell)) for kind, cell in pairs if kind != "text"]
        fits = all(
            own in (kind, "empty") or (kind, own) == ("empty", "number") for kind, own in found
        )
        wide = len(cells) > max(i for i, kind in enumerate(kinds) if kind in ("number", "stamp"))
        return fits and wide and any(own != "empty" for _, own in found) and not _is_rule(line)

    if "number" not in kinds and "stamp" not in kinds:
        return None
    firsts = range(len(lines) - _ROWS_TO_START + 1)
    starts = (i for i in firsts if all(map(is_row, lines[i : i + _ROWS_TO_START])))
    return next(starts, None)


def _spoilt_rows(dialect: Dialect, kinds: Sequence[str], above: Sequence[str]) -> int:
    """Count the first rows under a sure heading, if a bad cell has made them look like titles."""
    for count, line in enumerate(reversed(above[-2 * _ROWS_TO_START :])):
        cells = dialect.split(line)
        if not any(_kind(dialect, cell) in ("number", "stamp") for cell in cells):
            sure = _is_units_row(cells) or any(map(names_ecg, cells))
            heading = sure and len(cells) == len(kinds) > 1 and not is_key_and_value(cells)
            return count if heading and not any(map(personal_words, cells)) else 0
        if len(cells) != len(kinds) or is_key_and_value(cells) or line.startswith("#"):
            break
    return 0


def _is_rule(line: str) -> bool:
    return "---" in line and not re.search(r"\w", line)


def _heading(
    dialect: Dialect, titles: Sequence[str], kinds: Sequence[str]
) -> tuple[list[str], list[str]]:
    """Find the row of names and the row of units among the lines just above the table."""
    needed = max(i for i, kind in enumerate(kinds) if kind in ("number", "stamp")) + 1
    units: list[str] = []
    for line in reversed(titles):
        cells = dialect.split(re.sub(r"^[#%]+ ?(?=\s*\w)", "", line))
        if is_key_and_value(cells):
            continue
        if not units and _is_units_row(cells):
            units = [cell.strip("()[]") for cell in cells]
            continue
        cells = _join_spaced(cells, needed) if dialect.delimiter == SPACES else cells
        if len(cells) >= needed and (needed == 1 or sum(map(bool, cells)) > 1 or not cells[0]):
            return cells, units
        if not line.startswith("#"):
            break
    return [], units


def _join_spaced(cells: Sequence[str], needed: int) -> list[str]:
    """Mend names that have blanks in them, such as `Time (s)` and `Lead II`."""
    joined: list[str] = []
    for cell in cells:
        follows = bool(joined) and joined[-1].lower() in ("lead", "elapsed", "sample")
        if joined and len(cells) > needed and (cell[:1] in "([" or follows):
            joined[-1] += f" {cell}"
        else:
            joined.append(cell)
    return joined if len(joined) == needed else []


def _is_unit(text: str) -> bool:
    known = millivolts_per(text) or seconds_per(text) or is_other_quantity(text)
    return bool(known or _COUNTS_UNIT.fullmatch(text.lower().strip("()[]")))


def _is_units_row(cells: Sequence[str]) -> bool:
    filled = [cell for cell in cells if cell.strip("-")]
    units = [cell for cell in filled if _is_unit(cell)]
    sure = any(millivolts_per(cell) and cell.upper() != "V" for cell in units)
    named = any(names_ecg(c) or _TIME.search(c.lower()) for c in filled if c not in units)
    return bool(units) and not named and (len(units) == len(filled) or (sure and len(filled) > 2))


def _name_and_unit(label: str) -> tuple[str, str]:
    label = " ".join(label.split())[: limits.MAX_NAME_CHARACTERS]
    if (found := _BRACKETED_UNIT.fullmatch(label)) and _is_unit(found[2]):
        return found[1], found[2]
    found = _SUFFIXED_UNIT.fullmatch(label)
    if found and (
        seconds_per(found[2]) or (millivolts_per(found[2]) and found[1].lower() != "lead")
    ):
        return found[1], found[2]
    alone = seconds_per(label) or (millivolts_per(label) and label.upper() != "V")
    return label, label if alone else {"millis": "ms", "micros": "us"}.get(label.lower(), "")


def _columns(
    dialect: Dialect,
    rows: Sequence[list[str]],
    kinds: Sequence[str],
    names: Sequence[str],
    units: Sequence[str],
) -> tuple[list[Column], Column | None]:
    """Give each column its role, and choose the clock: the finest, and a time before a count."""
    columns, clocks = [], []
    for i, kind in enumerate(kinds):
        name, unit = _name_and_unit(names[i] if i < len(names) else "")
        unit = unit or (units[i] if i < len(units) and _is_unit(units[i]) else "")
        if kind == "text" or (kind == "empty" and not names_ecg(name)):
            continue
        cells = [row[i] if i < len(row) else "" for row in rows]
        numbers = [math.nan if (n := dialect.number(cell)) is None else n for cell in cells]
        steps = np.diff(stamp_seconds(cells) if kind == "stamp" else np.array(numbers))
        role = Role.STAMP if kind == "stamp" else _role(name, unit, steps)
        offset = idle_offset(np.array(numbers)) if role is Role.SIGNAL else 0.0
        columns.append(Column(i, role, name, unit, zero=-offset))
        forward = float(np.mean(steps > 0)) if len(steps) else 0.0
        if role is not Role.SIGNAL and (steps < 0).sum() > max(
            10 * (steps > 0).sum(), _ROWS_TO_RISE
        ):
            raise RecordError("its times run backwards. Sort the rows with the oldest first.")
        if role is not Role.SIGNAL and forward and np.isfinite(steps).mean() > 0.9:
            rank = (role is Role.COUNT, forward < 0.9, not seconds_per(unit), role is Role.STAMP, i)
            clocks.append((rank, columns[-1]))
    return columns, min(clocks, key=lambda clock: clock[0])[1] if clocks else None


def _role(name: str, unit: str, steps: Floats) -> Role:
    steps = steps[np.isfinite(steps)]
    # "ECG time" is a clock, but "ECG time series" goes up and down.
    may_be_clock = _TIME.search(name.lower()) and (steps < 0).sum() <= len(steps) / 20
    if millivolts_per(unit) or (names_ecg(name) and not may_be_clock):
        return Role.SIGNAL
    if _TIME.search(name.lower()) or (seconds_per(unit) and (steps >= 0).all()):
        return Role.TIME
    if len(steps) >= _ROWS_TO_RISE and np.mean(steps > 0) > 0.9:
        usual = np.median(steps)
        if np.mean(np.abs(steps - usual) <= 0.6 * usual) > 0.9:
            counts = usual == 1 or (name and _COUNT.search(name.lower()) and usual % 1 == 0)
            return Role.COUNT if counts else Role.TIME
    return Role.COUNT if len(steps) and (steps == 1).all() else Role.SIGNAL


def _named(signals: Sequence[Column], n_columns: int, stated: Stated) -> tuple[Column, ...]:
    """Settle what each signal is called. Any line above a table may be a patient's name.

    So a name is shown only if it is made of technical words, or is one word in lower case that
    stands beside another column.
    """
    named = []
    for column in signals:
        one_word = n_columns > 1 and re.fullmatch(r"[^\sA-Z_\x80-\U0010ffff]+", column.name)
        words = personal_words(column.name)
        shown = not words or (one_word and not any(re.search(r"\d", word) for word in words))
        name = column.name if shown else ""
        if len(signals) == 1 and stated.lead:
            name = stated.lead
        alias = "" if stated.lead and len(signals) == 1 else column.name
        name = name or ("ECG" if names_ecg(alias) else f"column {column.position + 1}")
        named.append(replace(column, name=name, alias=alias, unit=column.unit or stated.unit))
    return tuple(named)
