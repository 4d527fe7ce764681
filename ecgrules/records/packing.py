"""Integers out of binary files."""

from pathlib import Path
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ecgrules.arrays import Ints
from ecgrules.errors import RecordError

Bytes: TypeAlias = NDArray[np.uint8]


def read_bytes(path: Path, offset: int, count: int) -> Bytes:
    """Read a stretch that was in the file when it was opened."""
    data = np.fromfile(path, np.uint8, count, offset=offset)
    if len(data) < count:
        raise RecordError(f"{path.name} became shorter while it was read. Try again.")
    return data


def int24(data: Bytes) -> Ints:
    """Unpack little-endian, signed three-byte integers."""
    padded = np.zeros((data.size // 3, 4), np.uint8)
    padded[:, 1:] = data.reshape(-1, 3)
    values: Ints = padded.view("<i4")[:, 0] >> 8
    return values
