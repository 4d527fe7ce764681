"""Statistics of the events in each window, for all windows at once. NaN values are left out."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ecgrules.arrays import Flags, Floats, Ints


@dataclass(frozen=True)
class Groups:
    """Group `k` is events `first[k]` up to `stop[k]`. Groups may overlap or be empty."""

    first: Ints
    stop: Ints

    @classmethod
    def within(cls, time_s: Floats, start_s: Floats, end_s: Floats) -> "Groups":
        return cls(np.searchsorted(time_s, start_s), np.searchsorted(time_s, end_s))

    def after(self, skipped: int) -> "Groups":
        """Without each group's first events, whose intervals reach back before the window."""
        return Groups(np.minimum(self.first + skipped, self.stop), self.stop)

    @property
    def sizes(self) -> Ints:
        return self.stop - self.first

    @cached_property
    def _places(self) -> Ints:
        places = self.first[:, None] + np.arange(max(1, self.sizes.max()))
        return np.where(places < self.stop[:, None], places, -1).astype(np.int32)

    def table(self, values: Floats) -> Floats:
        """A row per group, filled up with NaN."""
        return np.append(values, np.nan)[self._places]

    def count(self, flags: Flags) -> Floats:
        total = np.append(0, np.cumsum(flags))
        return np.asarray(total[self.stop] - total[self.first], np.float64)

    def share(self, flags: Flags, among: Flags) -> Floats:
        """Per cent."""
        return 100 * ratio(self.count(flags & among), self.count(among))

    def mean(self, values: Floats) -> Floats:
        return ratio(np.nansum(self.table(values), axis=1), self.count(~np.isnan(values)))

    def largest(self, values: Floats) -> Floats:
        return np.asarray(np.fmax.reduce(self.table(values), axis=1))

    def spread(self, values: Floats) -> Floats:
        """Largest minus smallest, where there are two values or more."""
        spread = self.largest(values) + self.largest(-values)
        return np.where(self.count(~np.isnan(values)) > 1, spread, np.nan)

    def median(self, values: Floats, fewest: int = 1) -> Floats:
        return np.where(
            self.count(~np.isnan(values)) >= fewest, row_quantile(self.table(values), 0.5), np.nan
        )


def row_quantile(table: Floats, share: float) -> Floats:
    """Like numpy.nanquantile along rows, which is slow and warns of rows without a value."""
    ordered, rows = np.sort(table, axis=1), np.arange(len(table))
    place = share * np.maximum((~np.isnan(table)).sum(axis=1) - 1, 0)
    below, above = np.floor(place).astype(int), np.ceil(place).astype(int)
    return np.asarray(
        ordered[rows, below] + (ordered[rows, above] - ordered[rows, below]) * (place - below)
    )


def ratio(part: Floats | float, whole: Floats) -> Floats:
    """NaN where `whole` is zero."""
    return np.asarray(part / np.where(whole == 0, np.nan, whole))


def earlier(values: Floats, steps: int = 1) -> Floats:
    """For each event, the value of the one `steps` before it; later, if `steps` is negative."""
    blank = np.full(abs(steps), np.nan)
    if steps < 0:
        return np.concatenate([values, blank])[-steps:]
    return np.concatenate([blank, values])[: len(values)]
