"""The whole record at a glance: a lane per rhythm and the heart rate, on one time axis.

Paths are drawn in a box that is `COLUMNS` wide and 1 high, whatever the record's length.
"""

import math
from dataclasses import dataclass

import numpy as np

from ecgrules.analysis import Analysis
from ecgrules.arrays import Flags, Floats, Ints
from ecgrules.engine.model import UNREADABLE, Conclusion

COLUMNS = 1440  # about a pixel each; a window never gets less than one
MOST_TICKS = 7
TICK_STEPS_S = (1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 14400, 21600, 43200, 86400)
RATE_STEP_PER_MIN = 20  # the rate axis ends on multiples of this


@dataclass(frozen=True)
class Trend:
    """The heart rate. Where a column holds many windows, the line spans all their rates."""

    low: int
    high: int
    path: str


@dataclass(frozen=True)
class Timeline:
    """`risks` has the windows of each risk, in which findings count as well as the rhythm."""

    start_s: float
    end_s: float
    lanes: tuple[tuple[Conclusion, str], ...]
    risks: dict[int, str]
    trend: Trend | None
    ticks_s: tuple[int, ...]

    def percent(self, time_s: float) -> float:
        return round(100 * (time_s - self.start_s) / (self.end_s - self.start_s), 3)


def timeline(analysis: Analysis) -> Timeline:
    windows = analysis.measurements.windows
    start_s, end_s = float(windows.start_s[0]), float(windows.end_s[-1])
    rhythms = np.array(analysis.inference.rhythms)
    lanes = [
        (conclusion, lane_path(analysis, rhythms == conclusion.name))
        for conclusion in by_risk(analysis, set(analysis.inference.rhythms))
    ]
    length_s = end_s - start_s
    days_s = TICK_STEPS_S[-1] * math.ceil(length_s / MOST_TICKS / TICK_STEPS_S[-1])
    step_s = next((s for s in TICK_STEPS_S if length_s / s <= MOST_TICKS), days_s)
    ticks_s = range(math.ceil(start_s / step_s) * step_s, math.floor(end_s) + 1, step_s)
    levels = analysis.inference.risks
    risks = {level: lane_path(analysis, levels == level) for level in np.unique(levels).tolist()}
    return Timeline(start_s, end_s, tuple(lanes), risks, _trend(analysis), tuple(ticks_s))


def by_risk(analysis: Analysis, names: set[str]) -> list[Conclusion]:
    conclusions = [analysis.knowledge.conclusions[name] for name in names]
    return sorted(conclusions, key=lambda conclusion: (-conclusion.risk, conclusion.title))


def lane_path(analysis: Analysis, chosen: Flags) -> str:
    """A bar over each run of `chosen` windows."""
    firsts, stops = _columns(analysis)
    change = np.bincount(firsts[chosen], minlength=COLUMNS + 1)
    change -= np.bincount(stops[chosen], minlength=COLUMNS + 1)
    edges = np.flatnonzero(np.diff(np.cumsum(change) > 0, prepend=False))
    return "".join(f"M{left} 0H{right}V1H{left}Z" for left, right in edges.reshape(-1, 2).tolist())


def fact_values(analysis: Analysis, name: str) -> Floats:
    """A numeric fact in every window; NaN where it is unknown."""
    facts = analysis.inference.facts
    return facts.columns[name].values if name in facts.columns else np.full(facts.rows, np.nan)


def readable_values(analysis: Analysis, name: str) -> Floats:
    """The same without the unreadable windows, whose beats may be noise."""
    unreadable = np.array(analysis.inference.rhythms) == UNREADABLE
    return np.where(unreadable, np.nan, fact_values(analysis, name))


def _columns(analysis: Analysis) -> tuple[Ints, Ints]:
    """Each window's first column, and the one after its last."""
    windows = analysis.measurements.windows
    scale = COLUMNS / (windows.end_s[-1] - windows.start_s[0])
    firsts = np.floor((windows.start_s - windows.start_s[0]) * scale).astype(np.int64)
    firsts = np.minimum(firsts, COLUMNS - 1)
    return firsts, np.maximum(np.append(firsts[1:], COLUMNS), firsts + 1)


def _trend(analysis: Analysis) -> Trend | None:
    rates = readable_values(analysis, "r_rate")
    if np.isnan(rates).all():
        return None
    low = RATE_STEP_PER_MIN * math.floor(np.nanmin(rates) / RATE_STEP_PER_MIN)
    high = RATE_STEP_PER_MIN * (math.floor(np.nanmax(rates) / RATE_STEP_PER_MIN) + 1)
    depths = (high - rates) / (high - low)
    firsts, stops = _columns(analysis)
    rows = np.flatnonzero(np.diff(firsts, prepend=-1))
    tops, bottoms = np.fmin.reduceat(depths, rows), np.fmax.reduceat(depths, rows)
    path, pen = [], "M"
    for left, right, top, bottom in zip(firsts[rows], stops[rows], tops, bottoms, strict=True):
        if not math.isnan(top):
            path.append(f"{pen}{left} {top:.3f}V{bottom:.3f}H{max(right, left + 1)}")
        pen = "M" if math.isnan(top) else "L"
    return Trend(low, high, "".join(path))
