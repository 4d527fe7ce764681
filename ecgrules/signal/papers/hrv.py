"""Heart-rate variability of 32-interval segments, and NEWFM's score of it (Jang and Lim, 2009)."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np

from ecgrules.arrays import Flags, Floats, Ints
from ecgrules.facts import Column
from ecgrules.facts.hrv import HRV_FACTS
from ecgrules.records.recording import Recording
from ecgrules.signal.model import Measurements
from ecgrules.signal.model_files import SHIPPED
from ecgrules.signal.papers.newfm import Task
from ecgrules.signal.papers.newfm_file import read_newfm

INTERVALS = 32
HRV_TASK = Task(
    "hrv",
    ("normal", "arrhythmic"),
    tuple(fact.name for fact in HRV_FACTS[:-1]),
    tuple(fact.unit for fact in HRV_FACTS[:-1]),
)

_PNN_LIMITS_S = np.array([0.01, 0.05, 0.1])
_ROUNDING_S = 1e-6  # a change of exactly 50 ms is not above 50 ms


def segments(after_gap: Flags) -> Ints:
    """A row of 33 beats per segment. Segments share no interval, and start afresh after a gap."""
    beat = np.arange(len(after_gap))
    since_gap = beat - np.maximum.accumulate(np.where(after_gap, beat, 0))
    last = beat[(since_gap > 0) & (since_gap % INTERVALS == 0)]
    return np.asarray(last[:, None] + np.arange(-INTERVALS, 1))


def hrv_features(time_s: Floats) -> Floats:
    """SDNN, RMSSD, SDSD, pNN10, pNN50 and pNN100 of each row of beat times.

    As in the paper, every interval counts, not only those between normal beats.
    """
    rr_s = np.diff(time_s, axis=1)
    change_s = np.diff(rr_s, axis=1)
    return np.column_stack(
        [
            rr_s.std(axis=1, ddof=1),
            np.sqrt(np.mean(change_s**2, axis=1)),
            change_s.std(axis=1, ddof=1),
            100 * np.mean(np.abs(change_s)[..., None] > _PNN_LIMITS_S + _ROUNDING_S, axis=1),
        ]
    )


class HrvSource:
    """Gives each window the facts of the segment in which its middle lies."""

    version = "1"
    facts = HRV_FACTS

    def __init__(self, model: Path = SHIPPED / "hrv.model.yaml") -> None:
        self._model = read_newfm(model, HRV_TASK)

    def measure(self, recording: Recording, measured: Measurements) -> Mapping[str, Column]:
        time_s = measured.beats.time_s[segments(measured.after_gap)]
        middle_s = (measured.windows.judged_from_s + measured.windows.end_s) / 2
        segment = np.searchsorted(time_s[:, -1], middle_s)
        covered = np.r_[time_s[:, 0], np.inf][segment] <= middle_s
        features = np.full((len(middle_s), len(HRV_TASK.features)), np.nan)
        pulls = features.copy()
        if covered.any():
            features[covered] = hrv_features(time_s)[segment[covered]]
            pulls[covered] = self._model.pulls(features[covered])
        reason = f"no unbroken segment of {INTERVALS} intervals covers the window"
        columns = {
            n: Column.of(v, reason) for n, v in zip(HRV_TASK.features, features.T, strict=True)
        }
        drivers = dict(zip(HRV_TASK.features, pulls.T, strict=True))
        return columns | {
            "hrv_score": replace(Column.of(pulls.sum(axis=1), reason), drivers=drivers)
        }
