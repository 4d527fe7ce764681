"""The truth of each condition on measured facts, for all windows at once."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ecgrules.arrays import Flags, Floats, Ints
from ecgrules.engine.conditions import (
    TRUE,
    UNKNOWN,
    Bounded,
    Condition,
    Count,
    Pattern,
    Previous,
    Range,
    Truths,
)
from ecgrules.engine.fuzzy import Grades, grade, values_of
from ecgrules.engine.model import KnowledgeBase
from ecgrules.engine.units import TOLERANCE
from ecgrules.facts import BREAK, FactTable, Series


@dataclass(frozen=True)
class Situations:
    """What is known of each window before any rule runs.

    `previous` is the verdict of the window before, or "" if that is unknown. `blank` marks the
    rows in which a series is unknown.
    """

    table: FactTable
    previous: Sequence[str]
    blank: Mapping[str, Flags] = field(default_factory=dict)

    def series(self, name: str, row: int) -> Series | None:
        return None if name in self.blank and self.blank[name][row] else self.table.series.get(name)


@dataclass(frozen=True)
class Observations:
    """`situations` with the fuzzy outputs added, and what the conditions made of them.

    `numbers` has what each bounded condition compared, and `matches` where each pattern starts.
    """

    situations: Situations
    grades: Grades
    truths: Mapping[Condition, Truths]
    numbers: Mapping[Condition, Floats]
    matches: Mapping[Condition, Ints]


def observe(
    kb: KnowledgeBase,
    situations: Situations,
    conditions: Iterable[Condition],
    without: Condition | None = None,
) -> Observations:
    """Run the fuzzy rules, then evaluate those of `conditions` that need no crisp rule."""
    grades = grade(kb, situations.table, without)
    table = replace(situations.table, columns={**situations.table.columns, **grades.outputs})
    situations = replace(situations, table=table)
    letters = _Letters(situations)
    truths = {c: _truths(degree > 0, np.isnan(degree)) for c, degree in grades.degrees.items()}
    numbers: dict[Condition, Floats] = {}
    matches: dict[Condition, Ints] = {}
    for condition in conditions:
        if isinstance(condition, Range | Count):
            numbers[condition] = (
                letters.count(condition)
                if isinstance(condition, Count)
                else values_of(table, condition.fact.name)
            )
            truths[condition] = within(condition, numbers[condition])
        elif isinstance(condition, Pattern):
            truths[condition], matches[condition] = letters.find(condition)
        elif isinstance(condition, Previous):
            truths[condition] = follows(condition, situations.previous)
    return Observations(situations, grades, truths, numbers, matches)


def within(condition: Bounded, numbers: Floats) -> Truths:
    inside = np.ones(len(numbers), bool)
    if low := condition.low:
        inside &= numbers >= low.value + (-TOLERANCE if low.inclusive else TOLERANCE)
    if high := condition.high:
        inside &= numbers <= high.value + (TOLERANCE if high.inclusive else -TOLERANCE)
    return _truths(inside, np.isnan(numbers))


def follows(condition: Previous, previous: Sequence[str]) -> Truths:
    truth_of = dict.fromkeys(condition.rhythms, TRUE) | {"": UNKNOWN}
    return np.array([truth_of.get(rhythm, 0) for rhythm in previous], np.int8)


def find_pattern(situations: Situations, pattern: Pattern) -> Truths:
    return _Letters(situations).find(pattern)[0]


def matches_in(series: Series, row: int, pattern: Pattern, starts: Ints) -> Ints:
    """The starts of the matches that count for one window."""
    middles = starts + len(pattern.positions) // 2
    return starts[slice(*np.searchsorted(middles, [series.first[row], series.stop[row]]))]


def _truths(holds: Flags, unknown: Flags) -> Truths:
    truths = holds * np.int8(TRUE)
    truths[unknown] = UNKNOWN
    return truths


class _Letters:
    """Searches in the series. Many conditions ask about the same letters."""

    def __init__(self, situations: Situations) -> None:
        self._table = situations.table
        self._blank = situations.blank
        self._marks: dict[tuple[str, str], Flags] = {}
        self._counts: dict[tuple[str, str], Ints] = {}

    def count(self, condition: Count) -> Floats:
        name = condition.fact.name
        if name not in self._table.series:
            return np.full(self._table.rows, np.nan)
        number = self._counted(name, condition.letters).astype(float)
        if condition.share:
            number *= 100 / np.maximum(self._counted(name, condition.fact.symbols), 1)
        return np.where(self._unknown(name), np.nan, number)

    def find(self, pattern: Pattern) -> tuple[Truths, Ints]:
        """A match counts for the window that holds its middle letter."""
        name, positions = pattern.fact.name, pattern.positions
        series = self._table.series.get(name)
        if series is None:
            return np.full(self._table.rows, UNKNOWN, np.int8), np.zeros(0, int)
        fits = np.ones(max(len(series.text) - len(positions) + 1, 0), bool)
        for offset, letters in enumerate(positions):
            fits &= self._marked(name, letters)[offset : offset + len(fits)]
        starts = np.flatnonzero(fits)
        middles = starts + len(positions) // 2
        found = np.searchsorted(middles, series.stop) > np.searchsorted(middles, series.first)
        return _truths(found, self._unknown(name)), starts

    def _unknown(self, name: str) -> Flags:
        return self._blank.get(name, np.zeros(self._table.rows, bool))

    def _marked(self, name: str, letters: str) -> Flags:
        if (name, letters) not in self._marks:
            codes = np.frombuffer(self._table.series[name].text.encode("utf-32-le"), "<u4")
            wanted = [ord(letter) for letter in letters if letter != BREAK]
            self._marks[name, letters] = np.isin(codes, wanted)
        return self._marks[name, letters]

    def _counted(self, name: str, letters: str) -> Ints:
        if (name, letters) not in self._counts:
            series = self._table.series[name]
            so_far = np.concatenate([[0], np.cumsum(self._marked(name, letters))])
            self._counts[name, letters] = so_far[series.stop] - so_far[series.first]
        return self._counts[name, letters]
