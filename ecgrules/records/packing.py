"""Integers out of binary files."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ecgrules.arrays import Ints
from ecgrules.errors import RecordError


def read_bytes(path: Path, offset: int, count: int) -> NDArray[np.uint8]:
    """Read a stretch that was in the file when it was opened."""
    data = np.fromfile(path, np.uint8, count, offset=offset)
    if len(data) < count:
        raise RecordError(f"{path.name} became shorter while it was read. Try again.")
    return data


def int24(data: NDArray[np.uint8]) -> Ints:
    """Unpack little-endian, signed three-byte integers."""
    padded = np.zeros((data.size // 3, 4), np.uint8)
    padded[:, 1:] = data.reshape(-1, 3)
    return padded.view("<i4")[:, 0] >> 8
