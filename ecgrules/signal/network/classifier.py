"""Beat types from two small networks: where a beat arose, and how it was conducted."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ecgrules.arrays import Flags, Floats, Letters
from ecgrules.signal.model import Beats
from ecgrules.signal.network.comparison import compare
from ecgrules.signal.network.description import describe
from ecgrules.signal.network.reading import reading_of
from ecgrules.signal.network.weights import weights_of
from ecgrules.signal.protocols import Strip

ORIGINS = "NAJVF"
CONDUCTIONS = "NLRP"


@dataclass(frozen=True)
class NetworkClassifier:
    model: Path | None = None
    version: str = "1"

    def describe(self, strip: Strip, beats: Beats) -> Floats:
        return describe(reading_of(strip), beats)

    def classify(self, beats: Beats, after_gap: Flags, described: Floats) -> Letters:
        weights, types = weights_of("beats", self.model), []
        for block in compare(beats, after_gap, described):
            origin = np.array(list(ORIGINS))[votes(weights, "origin", block.origin).argmax(axis=1)]
            conduction = votes(weights, "conduction", block.conduction).argmax(axis=1)
            types.append(np.where(origin == "N", np.array(list(CONDUCTIONS))[conduction], origin))
        return np.concatenate(types)


def votes(weights: Mapping[str, Floats], name: str, features: Floats) -> Floats:
    """The mean logits of a committee of perceptrons, whose weights are stacked along axis 0."""
    x = features
    for layer in range(3):
        x = (np.maximum(x, 0) if layer else x) @ weights[f"{name}.{layer}"]
        x += weights[f"{name}.{layer}.bias"]
    return np.asarray(x.mean(axis=0))
