"""Telling a file's format from its content."""

from pathlib import Path

from ecgrules.errors import RecordError
from ecgrules.records.source import Source
from ecgrules.records.wfdb.record import open_wfdb


def open_source(path: Path, fs_hz: float | None) -> Source:
    """Open a file with the reader of its format."""
    if path.suffix.lower() == ".hea":
        return open_wfdb(path)
    raise RecordError("is not a WFDB record.")
