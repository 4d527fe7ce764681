"""The ISHNE Holter standard output format, version 1.0 (Badilini 1998)."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ecgrules.arrays import Floats
from ecgrules.errors import RecordError
from ecgrules.records.leads import STANDARD_LEADS
from ecgrules.records.packing import read_bytes
from ecgrules.records.source import Channel, Source

MAGIC = b"ISHNE1.0"

_MAX_LEADS = 12
# Only these fields are ever looked at; the patient's lie between them.
_HEADER = np.dtype(
    {
        "names": ["n_samples", "data_offset", "n_leads", "lead_codes", "resolutions_nv", "fs_hz"],
        "formats": ["<u4", "<u4", "<i2", f"{_MAX_LEADS}<i2", f"{_MAX_LEADS}<i2", "<i2"],
        "offsets": [14, 22, 156, 158, 206, 272],
        "itemsize": 522,
    }
)
_LEAD_NAMES = dict(enumerate(("X", "Y", "Z", *STANDARD_LEADS, "ES", "AS", "AI"), 2))
_LEAD_FAULT = -32768


@dataclass(frozen=True)
class _File:
    path: Path
    data_offset: int
    steps_mv: tuple[float, ...]

    def read(self, positions: Sequence[int], start: int, stop: int) -> Floats:
        row_bytes = 2 * len(self.steps_mv)
        at = self.data_offset + start * row_bytes
        data = read_bytes(self.path, at, (stop - start) * row_bytes)
        steps = data.view("<i2").reshape(stop - start, -1)[:, list(positions)]
        samples: Floats = steps * np.array(self.steps_mv, np.float32)[list(positions)]
        samples[steps == _LEAD_FAULT] = np.nan
        return samples


def open_ishne(path: Path) -> Source:
    """Open an ISHNE file."""
    size = path.stat().st_size
    if size < _HEADER.itemsize:
        raise RecordError("is truncated inside its ISHNE header. Copy the file again.")
    header = read_bytes(path, 0, _HEADER.itemsize).view(_HEADER)[0]
    n_leads, data_offset = int(header["n_leads"]), int(header["data_offset"])
    if not (1 <= n_leads <= _MAX_LEADS and _HEADER.itemsize <= data_offset <= size):
        raise RecordError(
            "the ISHNE header is malformed in its number of leads or the place of its samples. "
            "Export the file again."
        )
    n_samples = (size - data_offset) // (2 * n_leads)
    declared = int(header["n_samples"])
    # Some writers count the samples of one lead, and some those of all.
    if declared > n_samples and declared != n_samples * n_leads:
        raise RecordError(
            f"is truncated: it holds {n_samples:,} of the {declared:,} samples that its header "
            "promises. Copy the file again."
        )
    resolutions_nv = header["resolutions_nv"][:n_leads].tolist()
    fs_hz = float(header["fs_hz"]) if header["fs_hz"] > 0 else None
    channels = tuple(
        Channel(
            _LEAD_NAMES.get(code, f"ECG{i + 1}"), "mV" if nv > 0 else "", fs_hz, n_samples, True
        )
        for i, (code, nv) in enumerate(zip(header["lead_codes"], resolutions_nv, strict=False))
    )
    steps_mv = tuple(nv * 1e-6 if nv > 0 else 1.0 for nv in resolutions_nv)
    return Source(channels, _File(path, data_offset, steps_mv).read)
