"""The wave network's layers in numpy."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import as_strided

from ecgrules.arrays import Floats


@dataclass(frozen=True)
class NumpyLayers:
    """`weights[name]` is (taps * inputs, outputs); `weights[name + ".bias"]` is (outputs,)."""

    weights: Mapping[str, Floats]

    def _product(self, name: str, x: Floats, taps: int, stride: int, gap: int) -> Floats:
        leads, length, channels = x.shape
        if taps > 1:
            side = ((taps - 1) * gap + 1 - stride) // 2
            padded = np.empty((leads, length + 2 * side, channels), np.float32)
            padded[:, :side] = padded[:, -side:] = 0
            padded[:, side:-side] = x
            lead, step, channel = padded.strides
            shape = (leads, length // stride, taps, channels)
            x = as_strided(padded, shape, (lead, step * stride, step * gap, channel))
        rows = np.ascontiguousarray(x).reshape(-1, taps * channels)
        return (rows @ self.weights[name]).reshape(leads, length // stride, -1)

    def conv(
        self, name: str, x: Floats, width: int, taps: int = 1, stride: int = 1, gap: int = 1
    ) -> Floats:
        y = self._product(name, x, taps, stride, gap)
        y += self.weights[f"{name}.bias"]
        return y

    def magnitudes(self, name: str, x: Floats, width: int, taps: int, stride: int) -> Floats:
        y = self._product(name, x, taps, stride, 1)
        np.abs(y, out=y)
        y += 1
        np.log(y, out=y)
        return y

    def relu(self, x: Floats) -> Floats:
        return np.maximum(x, np.float32(0))

    def mix(self, gates: Floats, levels: list[Floats]) -> list[Floats]:
        leads, length, channels = gates.shape
        if leads == 1:
            return levels
        shares = np.exp(gates - gates.max(axis=0))
        shares /= shares.sum(axis=0)
        mixed = (
            np.einsum("ltkc,ltc->tkc", x.reshape(leads, length, -1, channels), shares)
            for x in levels
        )
        return [x.reshape(1, -1, channels) for x in mixed]
