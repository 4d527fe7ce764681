"""Telling a file's format from its content.

The readers of text and XML are slow to import, so each is imported when a file needs it.
"""

import re
from collections.abc import Callable
from pathlib import Path

from ecgrules.errors import RecordError
from ecgrules.records import ishne
from ecgrules.records.dicom import looks_like_dicom, open_dicom
from ecgrules.records.edf import looks_like_edf, open_edf
from ecgrules.records.source import Source, UnknownFormatError
from ecgrules.records.wfdb.header import looks_like_header
from ecgrules.records.wfdb.record import open_wfdb
from ecgrules.text import encoding_of

FORMATS = (
    "WFDB, EDF, EDF+, BDF, CSV and other delimited text (also from PhysioNet, Apple Watch, Polar "
    "and OpenSignals), GE MUSE XML, HL7 aECG, ISHNE and DICOM waveforms"
)

_HEAD_BYTES = 2**16
_XML_ROOT = re.compile(r"<(?:\w+:)?(restingecg|annotatedecg)[\s>]", re.IGNORECASE)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_FOREIGN = {
    b"%PDF": "a PDF, which shows a picture of an ECG at best",
    b"\x89PNG": "an image",
    b"\xff\xd8\xff": "an image",
    b"GIF8": "an image",
    b"II*\0": "an image",
    b"MM\0*": "an image",
    b"PK\3\4": "a spreadsheet or an archive. Save the sheet as CSV, or unpack the archive",
    b"\xd0\xcf\x11\xe0": "a spreadsheet or another Office file. Save the sheet as CSV",
    b"\x1f\x8b": "compressed. Unpack it first",
    b"MATLAB ": "a MATLAB file, which can be read only through a WFDB header (.hea) beside it",
}


def open_source(path: Path, given_hz: float | None) -> Source:
    """Open a file with the reader of its format."""
    try:
        if reader := _reader(path):
            return reader(path)
        from ecgrules.records.delimited.table import open_table

        return open_table(path, given_hz)
    except UnknownFormatError as error:
        raise RecordError(f"{error}. The formats that work are {FORMATS}.") from None


def is_recognised(path: Path) -> bool:
    """Tell whether a file starts like a recording, sound or not."""
    from ecgrules.records.delimited.table import holds_table

    try:
        return bool(_reader(path)) or holds_table(path)
    except (RecordError, OSError):
        return False


def first_text(path: Path) -> str:
    """Read the start of a file as text."""
    return _as_text(_head(path))


def _reader(path: Path) -> Callable[[Path], Source] | None:
    """Choose the reader; None stands for text that may hold a table."""
    head = _head(path)
    if looks_like_dicom(head):
        return open_dicom
    if head.startswith(ishne.MAGIC):
        return ishne.open_ishne
    if looks_like_edf(head):
        return open_edf
    text = _as_text(head).lstrip()
    if path.suffix.lower() == ".hea" or looks_like_header(text):
        return open_wfdb
    if text.startswith("<") and (root := _XML_ROOT.search(text)):
        from ecgrules.records.aecg import open_aecg
        from ecgrules.records.muse import open_muse

        return open_muse if root[1].lower() == "restingecg" else open_aecg
    if not text:
        raise UnknownFormatError("is empty: it holds no samples")
    for magic, what in _FOREIGN.items():
        if head.startswith(magic):
            raise UnknownFormatError(f"is {what}")
    if re.match(r"<[?!]", text):
        raise UnknownFormatError("is XML or HTML of another kind")
    if len(_CONTROL.findall(text)) > len(text) / 100:
        lone = path.suffix.lower() in (".dat", ".mat")
        hint = ". If it is a WFDB signal file, put its header (.hea) beside it" if lone else ""
        raise UnknownFormatError(f"is in no known format{hint}")
    return None


def _head(path: Path) -> bytes:
    if path.is_dir():
        raise UnknownFormatError("is a folder, not a recording")
    if not path.exists():
        raise RecordError("there is no such file or WFDB record. Check the path.")
    if not path.is_file():  # a pipe would block, and cannot be read twice
        raise RecordError("is not an ordinary file. Save the recording to a file first.")
    with path.open("rb") as stream:
        return stream.read(_HEAD_BYTES)


def _as_text(head: bytes) -> str:
    return head.decode(encoding_of(head, whole=False), errors="replace").lstrip("\ufeff")
