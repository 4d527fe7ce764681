"""Beat types from RBF SVMs, one per type against the rest, asked in sequence (Kim and Kim)."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ecgrules.arrays import Flags, Floats, Ints, Letters
from ecgrules.errors import EcgrulesError
from ecgrules.signal.model import Beats
from ecgrules.signal.model_files import SHIPPED, read_model
from ecgrules.signal.papers.beat_features import relative_features, temporal_features
from ecgrules.signal.papers.shapes import Outlines, Usual, intervals, outlines, usual_beats
from ecgrules.signal.protocols import Strip

SEQUENCE = "VPAJLR"
"""The order of asking. Ectopic beats come before blocks, which they may share a shape with."""

_BLOCK = 1024  # beats at a time, which bounds the memory
_ALL = slice(None)


@dataclass(frozen=True, eq=False)
class Machine:
    """One SVM. An input is held between `low` and `high`, and then multiplied by `scale`.

    Far from every support vector an RBF SVM says no, so an unheld input would make the most
    bizarre beats normal.
    """

    features: Letters
    low: Floats
    high: Floats
    scale: Floats
    support: Floats
    weights: Floats
    bias: Floats

    def margin(self, inputs: Floats) -> Floats:
        """Above 0 where the beat is of this machine's type."""
        points = ((np.clip(inputs, self.low, self.high) - self.low) * self.scale).astype(np.float32)
        lengths = (self.support**2).sum(axis=1)
        margin = np.empty(len(points))
        for first in range(0, len(points), _BLOCK):
            block = points[first : first + _BLOCK]
            closeness = 2 * block @ self.support.T - lengths - (block**2).sum(axis=1)[:, None]
            margin[first : first + _BLOCK] = np.exp(closeness) @ self.weights
        return margin + self.bias

    def margin_of(self, features: Mapping[str, Floats], rows: Ints | slice = _ALL) -> Floats:
        return self.margin(np.column_stack([features[name][rows] for name in self.features]))


def ask(machines: Mapping[str, Machine], features: Mapping[str, Floats]) -> Letters:
    """The type of the first machine that says yes, or else N."""
    types = np.full(len(next(iter(features.values()))), "N")
    for letter, machine in machines.items():
        rows = np.flatnonzero(types == "N")
        types[rows[machine.margin_of(features, rows) > 0]] = letter
    return types


def as_arrays(machines: Mapping[str, Machine]) -> dict[str, NDArray[Any]]:
    return {
        f"{letter}.{part.name}": getattr(machine, part.name)
        for letter, machine in machines.items()
        for part in fields(machine)
    }


def read_machines(path: Path, kind: str) -> dict[str, Machine]:
    arrays = read_model(path, kind).arrays
    try:
        machines = {
            letter: Machine(*(arrays[f"{letter}.{part.name}"] for part in fields(Machine)))
            for letter in SEQUENCE
            if f"{letter}.bias" in arrays
        }
        blank = _features_of_a_blank_beat(kind)
        if not all(np.isfinite(machine.margin_of(blank)) for machine in machines.values()):
            raise ValueError("it holds values that are not numbers")
        if not machines:
            raise ValueError("it holds no SVM")
    except (KeyError, TypeError, ValueError) as error:
        raise EcgrulesError(
            f"{path}: the model does not fit this {kind} ({error}). "
            f"Train it again with `ecgrules train {kind}`."
        ) from error
    return machines


def _features_of_a_blank_beat(kind: str) -> dict[str, Floats]:
    beat, after_gap = Beats(*np.zeros((len(fields(Beats)), 1))), np.ones(1, bool)
    if kind == "svm-paper":
        return temporal_features(beat, after_gap)
    return compared(beat, after_gap, np.zeros((1, Outlines.COLUMNS)))[0]


def compared(beats: Beats, after_gap: Flags, described: Floats) -> tuple[dict[str, Floats], Usual]:
    """The features of each beat against the usual beat, and that usual beat."""
    shapes, (before_s, after_s) = Outlines.unpacked(described), intervals(beats.time_s, after_gap)
    usual = usual_beats(shapes, before_s, after_s)
    return relative_features(shapes, usual, before_s, after_s), usual


class SvmClassifier:
    """The paper's SVMs on our features, which compare a beat with the patient's usual one."""

    version = "1"

    def __init__(self, model: Path = SHIPPED / "svm.npz") -> None:
        self.machines = read_machines(model, "svm")

    def describe(self, strip: Strip, beats: Beats) -> Floats:
        return outlines(strip, beats.time_s)

    def classify(self, beats: Beats, after_gap: Flags, described: Floats) -> Letters:
        features, usual = compared(beats, after_gap, described)
        return np.where(usual.in_run, "V", ask(self.machines, features))


class PaperSvmClassifier:
    """The paper's SVMs on its own seven intervals and durations."""

    version = "1"

    def __init__(self, model: Path = SHIPPED / "svm-paper.npz") -> None:
        self.machines = read_machines(model, "svm-paper")

    def describe(self, strip: Strip, beats: Beats) -> Floats:
        return np.empty((len(beats), 0), np.float32)

    def classify(self, beats: Beats, after_gap: Flags, described: Floats) -> Letters:
        return ask(self.machines, temporal_features(beats, after_gap))
