"""The sampling rate and the gaps that a column of times shows, gathered a block at a time."""

import math
from dataclasses import dataclass

import numpy as np

from ecgrules.arrays import Flags, Floats, Ints
from ecgrules.records.delimited.layout import Column, Role
from ecgrules.records.delimited.stamps import DAY_S, HOUR_S
from ecgrules.records.units import seconds_per

_GUESSED_RATES_HZ = (45, 20_000)  # less than a factor of 1,000, so that one unit at most fits
_FASTEST_STEADY_HZ = 4000  # steps shorter than this may be a burst of samples stamped on arrival
_NEIGHBOURS = 15  # rows either side of a jump that must confirm it
_MILLISECONDS_TO_2001 = 1e12
_RECURRING = 8  # a step seen this often is the way of the clock, and no gap
_FEW_ROWS = 64
_CHECK_EVERY = 64  # rows between the times that are kept to test the evenness of the whole
_ALLOWED_DRIFT = 0.002
_RESET_GAP_S = 1.0  # stands for the unknown time between two parts when the clock went back


@dataclass(frozen=True)
class Timing:
    """The time between samples and the time across each gap, both in the clock's unit."""

    step: float
    uncertainty: float  # relative
    rows_after_gaps: Ints
    jumps: Floats

    def rate_hz(self, unit_s: float) -> float:
        """Give the roundest rate that the times allow: 360, not 360.0003."""
        rate = 1 / (self.step * unit_s)
        rounded = (round(rate, digits) for digits in range(4))
        return next(
            (r for r in rounded if abs(r - rate) <= self.uncertainty * rate), round(rate, 4)
        )

    def gap_samples(self, fs_hz: float) -> Floats:
        """Count the samples that each gap lacks."""
        return np.where(self.jumps < 0, _RESET_GAP_S * fs_hz, self.jumps / self.step - 1)


class Clock:
    """Follows a column of times. They may be rounded, repeated, jittery or interrupted."""

    def __init__(self, column: Column) -> None:
        self.role = column.role
        self.declared_unit_s = 1.0 if self.role is Role.STAMP else seconds_per(column.unit)
        self.n_rows = 0
        self._last: Floats = np.zeros(0)  # as written
        self._recent: Floats = np.zeros(1)  # from the first row's time, with wraps undone
        self._step = self._longest_step = self._jitter = 0.0
        self._rows_after_gaps: list[Ints] = []
        self._jumps: list[Floats] = []
        self._checks: list[Floats] = []

    @property
    def counts_from_1970(self) -> bool:
        return bool(self._last[-1] > _MILLISECONDS_TO_2001)

    def add(self, written: Floats) -> None:
        """Take the times of the next rows."""
        steps = self._unwrapped(np.diff(written, prepend=self._last))
        first_row = max(self.n_rows, 1) - len(self._recent)  # that of times[0]
        times = np.concatenate([self._recent, self._recent[-1] + np.cumsum(steps)])
        if (steps > 0).any() and (len(steps) >= _FEW_ROWS or not self._step):
            self._study(steps)
        odd = np.flatnonzero((steps > self._longest_step) | (steps < -self._jitter))
        after = self._lasting(times, odd + len(self._recent))
        self._rows_after_gaps.append(first_row + after)
        self._jumps.append(times[after] - times[after - 1])
        own = times[len(times) - len(written) :]
        self._checks.append(own[-self.n_rows % _CHECK_EVERY :: _CHECK_EVERY].copy())
        self.n_rows += len(written)
        self._last = np.concatenate([self._last, written])[-1:]
        self._recent = times[-_NEIGHBOURS:]

    def timing(self) -> Timing | None:
        """Sum up, or give None if the rows are not evenly spaced in time."""
        after, jumps = np.concatenate(self._rows_after_gaps), np.concatenate(self._jumps)
        span, n_steps = float(self._recent[-1] - jumps.sum()), self.n_rows - 1 - len(jumps)
        if not (0 < span < math.inf and n_steps > len(jumps) and span / n_steps > 1e-12):
            return None
        step = span / n_steps
        rows = np.arange(0, self.n_rows, _CHECK_EVERY)
        skipped = np.concatenate([[0], np.cumsum(jumps - step)])
        expected = rows * step + skipped[np.searchsorted(after, rows, side="right")]
        error = np.quantile(np.abs(np.concatenate(self._checks) - expected), 0.9)
        if not error <= 4 * self._longest_step + _ALLOWED_DRIFT * span:
            return None
        return Timing(step, self._jitter * math.sqrt(len(jumps) + 1) / span + 1e-7, after, jumps)

    def _unwrapped(self, steps: Floats) -> Floats:
        if self.role is Role.COUNT:
            return np.where(steps < 0, 1.0, steps)  # a counter of few bits
        if self.role is Role.STAMP:
            # Midnight, the end of summer time, or minutes that are shown without their hour.
            steps = np.where((steps < -1) & (steps % HOUR_S < 60), steps % HOUR_S, steps)
            return np.where(steps < -DAY_S / 2, steps % DAY_S, steps)
        return steps

    def _study(self, steps: Floats) -> None:
        """Learn the usual step, and the longest that is still no gap."""
        median = float(np.median(steps))
        near = np.abs(steps - median) <= 0.6 * median
        unit_s = self.declared_unit_s or likely_unit_s(median)
        bursts = self.role is not Role.COUNT and median * (unit_s or 0) < 1 / _FASTEST_STEADY_HZ
        if median > 0 and near.mean() > 0.9 and not bursts:
            usual = steps[near | (steps == 0) | _rounded_up(steps, median)]
            self._step, self._jitter = float(usual.mean()), float(np.ptp(usual))
            spread = max(5 * float(usual.std()), 1.05 * (float(usual.max()) - self._step))
            self._longest_step = self._step + max(0.55 * self._step, spread)
        else:
            # The clock ticks more slowly than samples come, so a long step that recurs is a tick.
            forward = np.sort(steps[steps > 0])
            self._jitter = float(
                forward[-1 - min(_RECURRING + len(steps) // 2000, len(forward) // 2)]
            )
            self._longest_step = 1.9 * self._jitter
            ticks = steps[np.abs(steps) <= self._longest_step]
            self._step = float(ticks.mean())

    def _lasting(self, times: Floats, after: Ints) -> Ints:
        """Keep the jumps that last. One late or mistyped time is no gap."""
        lag = times - np.arange(len(times)) * self._step
        around = np.clip(
            after[:, np.newaxis] + np.arange(-_NEIGHBOURS, _NEIGHBOURS), 0, len(lag) - 1
        )
        before, later = np.median(lag[around].reshape(-1, 2, _NEIGHBOURS), axis=2).T
        return np.compress(np.abs(later - before) > self._longest_step - self._step, after)


def _rounded_up(steps: Floats, median: float) -> Flags:
    """Find double steps that recur like clockwork: 990 Hz, rounded to the millisecond, has them."""
    double = np.abs(steps - 2 * median) < median / 100
    spacing = np.diff(np.flatnonzero(double))
    regular = len(spacing) >= _RECURRING and np.ptp(spacing) <= 1
    return np.where(regular, double, False)


def likely_unit_s(step: float) -> float | None:
    """Find the unit of time in which `step` gives the sampling rate of an ECG."""
    low, high = _GUESSED_RATES_HZ
    return next((u for u in (1, 1e-3, 1e-6, 1e-9) if 1 / high <= step * u <= 1 / low), None)
