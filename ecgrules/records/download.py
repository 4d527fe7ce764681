"""Downloading a PhysioNet set, or some of its records, and checking every file."""

import hashlib
import re
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from http import HTTPStatus
from pathlib import Path, PurePosixPath
from urllib.parse import quote

import requests

from ecgrules.errors import EcgrulesError, RecordError
from ecgrules.records.wfdb.header import read_header
from ecgrules.text import decode

CHECKSUMS = "SHA256SUMS.txt"
MAX_LIST_BYTES = 2**26
MAX_FILE_BYTES = 2**36

_RECORD_LIST = "RECORDS"
_CHECKSUM_LINE = re.compile(r"([0-9a-fA-F]{64}) [ *]?(?:\./)?(.+)")
_PLAIN_PART = re.compile(r"(?!\.+$)[^\\/:*?\"<>|\x00-\x1f]{1,200}")
_CHUNK_BYTES = 2**16
_TIMEOUT_S = 30
_WAITS_S = (0.0, 0.5, 2.0, 5.0)  # before each try; a try that gets further is not counted
_PASSING_FAULTS = (408, 429, 500, 502, 503, 504)


@dataclass(frozen=True)
class Fetched:
    """How many files were downloaded, and how many were there already and sound."""

    n_new: int
    n_kept: int


class _Interrupted(Exception):
    """A fault that another try may get past."""


def fetch_set(
    url: str, folder: Path, records: Sequence[str], progress: Callable[[float], None]
) -> Fetched:
    """Bring the set at `url` into `folder`: the named records, or all that it lists."""
    try:
        with requests.Session() as session:
            return _Transfer(session, url, folder).run(records, progress)
    except OSError as error:
        raise EcgrulesError(
            f"{folder}: cannot be written: {error.strerror}. Free some space or choose another "
            "folder with --out, then repeat the command: it goes on where it stopped."
        ) from None


@dataclass(frozen=True)
class _Transfer:
    session: requests.Session
    url: str
    folder: Path

    def run(self, records: Sequence[str], progress: Callable[[float], None]) -> Fetched:
        self._download(CHECKSUMS, None, MAX_LIST_BYTES, lambda _: None)
        checksums = self._checksums()
        names = self._of_records(records, checksums) if records else self._of_set(checksums)
        queued, n_new = set(names), 0
        for done, name in enumerate(names):
            n_new += self._ensure(name, checksums[name], _portion(progress, done, len(names)))
            # A header may name files of other names: segments, or a file for each group of leads.
            parts = [p for p in self._parts(name) if p in checksums and p not in queued]
            names += parts
            queued.update(parts)
        progress(1.0)
        return Fetched(n_new, len(names) - n_new)

    def _checksums(self) -> dict[str, str]:
        lines = decode((self.folder / CHECKSUMS).read_bytes()).split("\n")
        checksums = {m[2]: m[1].lower() for m in map(_CHECKSUM_LINE.fullmatch, lines) if m}
        if not checksums:
            raise EcgrulesError(f"{self.url}/{CHECKSUMS}: lists no files. Check the address.")
        if not all(_PLAIN_PART.fullmatch(part) for name in checksums for part in name.split("/")):
            raise EcgrulesError(
                f"{self.url}/{CHECKSUMS}: names a file outside the set's folder, or one that "
                "cannot be saved. Nothing is downloaded; check the address."
            )
        checksums.pop(CHECKSUMS, None)
        return checksums

    def _of_set(self, checksums: dict[str, str]) -> list[str]:
        """Leave out folders that hold none of the set's records, such as MIT-BIH's copies."""
        if _RECORD_LIST not in checksums:
            return list(checksums)
        self._ensure(_RECORD_LIST, checksums[_RECORD_LIST], lambda _: None)
        listed = decode((self.folder / _RECORD_LIST).read_bytes()).split()
        tops = {record.partition("/")[0] for record in listed}
        names = (name for name in checksums if name != _RECORD_LIST)
        return [name for name in names if "/" not in name or name.partition("/")[0] in tops]

    def _of_records(self, records: Sequence[str], checksums: dict[str, str]) -> list[str]:
        stems = {name: name.rpartition(".")[0] for name in checksums}
        names = []
        for record in records:
            wanted = stems.get(record) or record
            own = [name for name, stem in stems.items() if stem == wanted]
            own = own or [name for name, stem in stems.items() if stem.endswith(f"/{wanted}")]
            if not own:
                some = [stem for name, stem in stems.items() if name.endswith(".hea")][:3]
                hint = f"Its records have names like {', '.join(some)}" if some else "Name none"
                raise EcgrulesError(f"{self.url}: has no record '{record}'. {hint}.")
            names += own
        return list(dict.fromkeys(names))

    def _parts(self, name: str) -> list[str]:
        try:
            files = read_header(self.folder / name).files if name.endswith(".hea") else []
        except RecordError:  # analysing the record will say what is wrong with it
            return []
        return [str(PurePosixPath(name).parent / file) for file in dict.fromkeys(files)]

    def _ensure(self, name: str, checksum: str, progress: Callable[[float], None]) -> bool:
        """Download a file unless a sound copy is there, and tell whether it was needed."""
        path = self.folder / name
        if path.is_file() and _sha256(path) == checksum:
            progress(1.0)
            return False
        self._download(name, checksum, MAX_FILE_BYTES, progress)
        return True

    def _download(
        self, name: str, checksum: str | None, most_bytes: int, progress: Callable[[float], None]
    ) -> None:
        """Grow a hidden draft, which outlives a broken transfer, and rename it once it is right."""
        path = self.folder / name
        draft = path.with_name(f".{path.name}.part")
        failures = furthest = 0
        while failures < len(_WAITS_S):
            time.sleep(_WAITS_S[failures])
            if checksum is None:  # nothing could tell a bad join of two transfers
                draft.unlink(missing_ok=True)
            try:
                self._continue(name, draft, most_bytes, progress)
            except _Interrupted as fault:
                cause = str(fault)
            else:
                if checksum in (None, _sha256(draft)):
                    draft.replace(path)
                    return
                draft.unlink()
                cause = "its checksum is wrong"
            failures += _size(draft) <= furthest
            furthest = max(furthest, _size(draft))
        raise EcgrulesError(
            f"{self.url}/{name}: cannot be downloaded: {cause}. Check the connection and repeat "
            "the command: it goes on where it stopped."
        )

    def _continue(
        self, name: str, draft: Path, most_bytes: int, progress: Callable[[float], None]
    ) -> None:
        url, size = f"{self.url}/{quote(name)}", _size(draft)
        headers = {"Accept-Encoding": "identity"} | ({"Range": f"bytes={size}-"} if size else {})
        try:
            with self.session.get(url, headers=headers, stream=True, timeout=_TIMEOUT_S) as reply:
                if size and reply.status_code == HTTPStatus.REQUESTED_RANGE_NOT_SATISFIABLE:
                    return  # the draft is whole, or too long; its checksum will tell
                _check_status(url, reply.status_code)
                size = size if reply.status_code == HTTPStatus.PARTIAL_CONTENT else 0
                length = reply.headers.get("Content-Length", "")
                total = size + int(length) if re.fullmatch(r"[0-9]{1,20}", length) else 0
                draft.parent.mkdir(parents=True, exist_ok=True)
                with draft.open("ab" if size else "wb") as stream:
                    for chunk in reply.iter_content(_CHUNK_BYTES):
                        size += len(chunk)
                        if max(size, total) > most_bytes:
                            raise EcgrulesError(
                                f"{url}: is past the limit of {most_bytes:,} bytes. Check --server."
                            )
                        stream.write(chunk)
                        progress(min(size / total, 1.0) if total else 0.0)
        except requests.exceptions.SSLError:
            raise EcgrulesError(
                f"{url}: the server's certificate is not trusted. If your network inspects "
                "traffic, set REQUESTS_CA_BUNDLE to its certificate file."
            ) from None
        except requests.RequestException:
            raise _Interrupted("the server did not answer, or the transfer broke off") from None


def _portion(progress: Callable[[float], None], done: int, count: int) -> Callable[[float], None]:
    return lambda share: progress((done + share) / count)


def _check_status(url: str, status: int) -> None:
    if status in _PASSING_FAULTS:
        raise _Interrupted(f"the server answered {status}")
    if status in (HTTPStatus.UNAUTHORIZED, HTTPStatus.FORBIDDEN):
        raise EcgrulesError(f"{url}: needs a login. Download this set with your browser.")
    if status not in (HTTPStatus.OK, HTTPStatus.PARTIAL_CONTENT):
        raise EcgrulesError(
            f"{url}: is not there (the server answered {status}). Check the set's name and its "
            "--version, as in the address of its page on PhysioNet."
        )


def _size(path: Path) -> int:
    return path.stat().st_size if path.exists() else 0


def _sha256(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()
