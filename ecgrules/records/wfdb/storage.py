"""The signal files of a WFDB record, after the signal(5) page of the WFDB Applications Guide."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

from ecgrules.arrays import Ints
from ecgrules.errors import RecordError
from ecgrules.records.packing import Bytes, int24, read_bytes
from ecgrules.records.wfdb.header import Signal

_DIFFERENCES = 8
_FLAC_BITS = {508: 8, 516: 16, 524: 24}
_FLAC_SUBTYPES = {"PCM_S8": 8, "PCM_16": 16, "PCM_24": 24}
_SUMMED_SAMPLES = 2**22  # how much of a file of differences is added up at a time


def _unpack_212(data: Bytes) -> Ints:
    pairs = np.empty((len(data) // 3, 2), np.int16)
    shared = data[1::3].astype(np.int16)
    # Each value is built in the top twelve bits, so that shifting it down extends its sign.
    pairs[:, 0] = (shared << 12) | (data[0::3].astype(np.int16) << 4)
    pairs[:, 1] = ((shared >> 4) << 12) | (data[2::3].astype(np.int16) << 4)
    return pairs.ravel() >> 4


def _unpack_310(data: Bytes) -> Ints:
    first, second = data.view("<u2").reshape(-1, 2).T
    return _signed_10(first >> 1, second >> 1, (first >> 11) | ((second >> 11) << 5))


def _unpack_311(data: Bytes) -> Ints:
    words = data.view("<u4")
    return _signed_10(words, words >> 10, words >> 20)


def _signed_10(*fields: Ints) -> Ints:
    return (np.column_stack(fields).astype(np.int16).ravel() << 6) >> 6


@dataclass(frozen=True)
class _Packing:
    """`n_samples` values of `bits` bits in every `n_bytes` bytes."""

    bits: int
    n_samples: int
    n_bytes: int
    unpack: Callable[[Bytes], Ints]


_PACKINGS = {
    8: _Packing(8, 1, 1, lambda data: data.view(np.int8)),
    16: _Packing(16, 1, 2, lambda data: data.view("<i2")),
    24: _Packing(24, 1, 3, int24),
    32: _Packing(32, 1, 4, lambda data: data.view("<i4")),
    61: _Packing(16, 1, 2, lambda data: data.view(">i2")),
    80: _Packing(8, 1, 1, lambda data: (data ^ 0x80).view(np.int8)),
    160: _Packing(16, 1, 2, lambda data: (data.view("<u2") ^ 0x8000).view(np.int16)),
    212: _Packing(12, 2, 3, _unpack_212),
    310: _Packing(10, 3, 4, _unpack_310),
    311: _Packing(10, 3, 4, _unpack_311),
}


class PackedFile:
    """A file of frames, in which each signal in turn has its samples."""

    def __init__(self, path: Path, signals: Sequence[Signal]) -> None:
        self.path, self.signals = path, signals
        packing = _PACKINGS[signals[0].format]
        self.edges = np.cumsum([0, *(signal.per_frame for signal in signals)]).tolist()
        self.n_bytes = max(path.stat().st_size - signals[0].offset, 0)
        self.n_frames: int = self.n_bytes * packing.n_samples // packing.n_bytes // self.edges[-1]
        self.invalid: int | None = -(2 ** (packing.bits - 1))

    def read(self, start: int, stop: int) -> list[Ints]:
        """Give each signal's stored values in a range of frames."""
        packing, width = _PACKINGS[self.signals[0].format], self.edges[-1]
        first_group, skipped = divmod(start * width, packing.n_samples)
        count = (stop - start) * width
        n_bytes = -(-(skipped + count) // packing.n_samples) * packing.n_bytes
        at = first_group * packing.n_bytes
        data = read_bytes(self.path, self.signals[0].offset + at, min(n_bytes, self.n_bytes - at))
        if len(data) < n_bytes:  # the file may end inside its last group
            data = np.pad(data, (0, n_bytes - len(data)))
        frames = packing.unpack(data)[skipped : skipped + count].reshape(-1, width)
        return [frames[:, a:b].reshape(-1) for a, b in pairwise(self.edges)]


class DifferenceFile(PackedFile):
    """A file of steps from one sample to the next, with the sums so far kept at intervals."""

    def __init__(self, path: Path, signals: Sequence[Signal]) -> None:
        super().__init__(path, signals)
        self.invalid = None
        self.interval = max(_SUMMED_SAMPLES // self.edges[-1], 1)
        self.levels = [np.array([signal.initial for signal in signals])]
        for stop in range(self.interval, self.n_frames, self.interval):
            steps = super().read(stop - self.interval, stop)
            self.levels.append(self.levels[-1] + [s.sum(dtype=np.int64) for s in steps])

    def read(self, start: int, stop: int) -> list[Ints]:
        block, skipped = divmod(start, self.interval)
        steps = super().read(start - skipped, stop)
        return [
            (level + np.cumsum(own, dtype=np.int64))[skipped * signal.per_frame :]
            for level, own, signal in zip(self.levels[block], steps, self.signals, strict=True)
        ]


class FlacFile:
    """A FLAC stream with a channel for each signal. Its offset counts samples, not bytes."""

    def __init__(self, path: Path, signals: Sequence[Signal]) -> None:
        self.path, self.signals = path, signals
        first = signals[0]
        self.invalid: int | None = -(2 ** (_FLAC_BITS[first.format] - 1))
        with self._opened() as stream:
            self.bits = _FLAC_SUBTYPES.get(stream.subtype, 0)
            alike = all(signal.per_frame == first.per_frame for signal in signals)
            if not (self.bits and alike and stream.channels == len(signals)):
                raise self._damaged()
            self.n_frames: int = max(stream.frames - first.offset, 0) // first.per_frame
            # The stream's own header states the length, whatever is left of the file.
            stream.seek(max(stream.frames - 1, 0))
            if stream.frames and not len(stream.read(1)):
                raise self._damaged()

    def read(self, start: int, stop: int) -> list[Ints]:
        """Give each signal's stored values in a range of frames."""
        first = self.signals[0]
        count = (stop - start) * first.per_frame
        word_bits = 16 if self.bits <= 16 else 32
        with self._opened() as stream:
            stream.seek(first.offset + start * first.per_frame)
            values = stream.read(count, dtype=f"int{word_bits}", always_2d=True)
        if len(values) < count:
            raise self._damaged()
        values >>= word_bits - self.bits
        return list(values.T)

    @contextmanager
    def _opened(self) -> Iterator[Any]:
        import soundfile

        with self.path.open("rb", buffering=0) as file:
            # libsndfile would try dozens of other sound formats on whatever it is given.
            if file.read(4) != b"fLaC":
                raise self._damaged()
        try:
            with soundfile.SoundFile(_native(self.path)) as stream:
                yield stream
        except soundfile.SoundFileError:
            raise self._damaged() from None

    def _damaged(self) -> RecordError:
        return RecordError(
            f"its signal file {self.path.name} is truncated, damaged or not the FLAC stream that "
            "the header describes. Copy the record again."
        )


SignalFile: TypeAlias = PackedFile | FlacFile


def open_signal_file(path: Path, signals: Sequence[Signal]) -> SignalFile:
    """Open the file that holds `signals`."""
    code = signals[0].format
    if any(signal.format != code for signal in signals):
        raise RecordError(f"the header gives {path.name} two formats at once. Correct the header.")
    if code in _FLAC_BITS:
        return FlacFile(path, signals)
    if code in _PACKINGS:
        return (DifferenceFile if code == _DIFFERENCES else PackedFile)(path, signals)
    known = ", ".join(str(known) for known in (*_PACKINGS, *_FLAC_BITS))
    raise RecordError(f"the header names signal format {code}. WFDB's formats are {known}.")


def _native(path: Path) -> str | bytes:
    """Spell a path for soundfile, which cannot encode a name that is not valid Unicode."""
    return str(path) if os.name == "nt" else os.fsencode(path)
