"""A recording: ECG leads in millivolts, read a stretch at a time."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from ecgrules.arrays import Floats


@dataclass(frozen=True)
class Recording:
    """The ECG channels of one record, at one rate. It holds nothing that names a person.

    `read(start, stop)` gives samples `start` up to `stop` as float32, one column per lead, with
    NaN where there is no signal. The values are millivolts if `calibrated`, else of any scale.
    `notes` tell the user what was inferred or left out. `path` is the file, or None for an array.
    """

    name: str
    fs_hz: float
    leads: tuple[str, ...]
    n_samples: int
    read: Callable[[int, int], Floats]
    calibrated: bool = True
    notes: tuple[str, ...] = ()
    path: Path | None = None

    @property
    def duration_s(self) -> float:
        return self.n_samples / self.fs_hz
