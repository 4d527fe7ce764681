"""One lead at the rate that a method was designed for, whatever the recording's own rate."""

from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np
from scipy import signal

from ecgrules.arrays import Floats, Ints
from ecgrules.signal.protocols import Strip

_ROUNDING_ERROR = 1e-6  # of the largest value: what filtering a constant leaves behind


@dataclass(frozen=True, eq=False)
class Lead:
    """`values[i]` lies at `start_s + i / fs_hz`."""

    values: Floats
    fs_hz: float
    start_s: float

    @classmethod
    def of(cls, strip: Strip, fs_hz: float, column: int | None = None) -> "Lead":
        """The strip's main lead, or another column, at very nearly `fs_hz`."""
        values = strip.samples[:, strip.main_lead if column is None else column].astype(np.float64)
        ratio = max(Fraction(fs_hz / strip.fs_hz).limit_denominator(500), Fraction(1, 500))
        values -= np.median(values)
        if ratio != 1:
            values = signal.resample_poly(values, *ratio.as_integer_ratio(), padtype="edge")
        return cls(values, strip.fs_hz * ratio.numerator / ratio.denominator, strip.start_s)

    def band(self, low_hz: float, high_hz: float, order: int = 2) -> "Lead":
        """Filtered forwards and backwards, so that nothing is delayed."""
        sos = signal.butter(order, (low_hz, high_hz), "bandpass", fs=self.fs_hz, output="sos")
        padding = min(self.count(1 / low_hz), len(self.values) - 1)
        values = signal.sosfiltfilt(sos, self.values, padtype="even", padlen=padding)
        values[np.abs(values) < _ROUNDING_ERROR * np.abs(self.values).max()] = 0
        return replace(self, values=values)

    def count(self, duration_s: float) -> int:
        """The number of samples in a duration."""
        return round(duration_s * self.fs_hz)

    def index(self, time_s: Floats) -> Ints:
        nearest = np.rint((time_s - self.start_s) * self.fs_hz).astype(np.int64)
        return np.asarray(np.clip(nearest, 0, len(self.values) - 1))

    def time_s(self, index: Ints | Floats) -> Floats:
        return np.asarray(self.start_s + index / self.fs_hz, np.float64)

    def at(self, time_s: Floats) -> Floats:
        """The values at any times, between samples too."""
        position = (time_s - self.start_s) * self.fs_hz
        return np.asarray(np.interp(position, np.arange(len(self.values)), self.values))


def around(values: Floats, centres: Ints, first: int, last: int) -> Floats:
    """A row per centre, with the values from offset `first` to `last`. The ends are repeated."""
    return np.asarray(values.take(centres[:, None] + np.arange(first, last + 1), mode="clip"))


def highest_near(values: Floats, centres: Ints, reach: int) -> Ints:
    """For each centre, where the highest value within `reach` samples of it lies."""
    highest = centres - reach + around(values, centres, -reach, reach).argmax(axis=1)
    return np.asarray(np.clip(highest, 0, len(values) - 1))
