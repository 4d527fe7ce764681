"""Trained models as plain arrays in an npz file, with the command and records that made them."""

import io
import json
import zipfile
import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ecgrules.errors import EcgrulesError
from ecgrules.files import write_atomically

SHIPPED = Path(__file__).parent / "models"
FORMAT_VERSION = 1

_LARGEST_BYTES = 5_000_000
_LARGEST_UNPACKED_BYTES = 20 * _LARGEST_BYTES  # no real model packs better than this
_ABOUT = "about.json"


@dataclass(frozen=True, eq=False)
class Model:
    """`kind` names the producer that can use `arrays`."""

    kind: str
    arrays: Mapping[str, NDArray[Any]]
    command: str
    records: tuple[str, ...]


def read_bytes(path: Path) -> bytes:
    """The content of a model file of any format, unless it is too large to be one."""
    try:
        with path.open("rb") as stream:
            content = stream.read(_LARGEST_BYTES + 1)
    except OSError as error:
        raise EcgrulesError(
            f"{path}: the model cannot be read: {error.strerror}. "
            "Check the path, or make a model with `ecgrules train`."
        ) from error
    if len(content) > _LARGEST_BYTES:
        raise EcgrulesError(f"{path}: a model may have at most 5 MB. Is this the right file?")
    return content


def check_about(path: Path, about: Mapping[str, Any], kind: str) -> None:
    """Refuse a model from a newer ecgrules, or one that was trained for another producer."""
    version = about.get("version", FORMAT_VERSION)
    if str(version) != str(FORMAT_VERSION):
        raise EcgrulesError(
            f"{path}: the model has format version {version}, and this ecgrules reads version "
            f"{FORMAT_VERSION}. Upgrade ecgrules, or train the model again."
        )
    if about.get("kind") != kind:
        raise EcgrulesError(
            f"{path}: this is a model for {about.get('kind')!r}, not for {kind!r}. "
            "Name the producer that it was trained for."
        )


def read_model(path: Path, kind: str) -> Model:
    """Read what `write_model` wrote. Nothing in the file is ever run."""
    content = read_bytes(path)
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > _LARGEST_UNPACKED_BYTES:
                raise ValueError("it unpacks to more than 100 MB")
            about = dict(json.loads(archive.read(_ABOUT)))
            check_about(path, about, kind)
            arrays = {
                name.removesuffix(".npy"): np.lib.format.read_array(io.BytesIO(archive.read(name)))
                for name in archive.namelist()
                if name != _ABOUT
            }
        return Model(kind, arrays, about["command"], tuple(about["records"]))
    except (
        zipfile.BadZipFile, zlib.error, EOFError, KeyError, MemoryError, TypeError, ValueError
    ) as error:  # fmt: skip
        raise EcgrulesError(
            f"{path}: not a model for {kind!r} ({error}). Make one with `ecgrules train`."
        ) from error


def write_model(path: Path, model: Model) -> None:
    """Write an npz file. The same model always gives the same bytes."""
    about = {
        "version": FORMAT_VERSION,
        "kind": model.kind,
        "command": model.command,
        "records": model.records,
    }
    members = {_ABOUT: json.dumps(about).encode()}
    for name, array in model.arrays.items():
        packed = io.BytesIO()
        np.save(packed, array, allow_pickle=False)
        members[f"{name}.npy"] = packed.getvalue()
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, member in members.items():
            archive.writestr(zipfile.ZipInfo(name), member, zipfile.ZIP_DEFLATED)  # no time stamp
    if content.tell() > _LARGEST_BYTES:
        raise EcgrulesError(f"{path}: the model would exceed 5 MB. Train it on fewer records.")
    write_atomically(path, content.getvalue())
