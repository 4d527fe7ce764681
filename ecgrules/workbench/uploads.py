"""Files dropped on the page. They lie in a private temporary folder until the server stops."""

import re
from collections.abc import AsyncIterator
from pathlib import Path

from ecgrules.errors import EcgrulesError
from ecgrules.files import atomic_writer
from ecgrules.records import find_records
from ecgrules.workbench.folder import is_plain_name

MOST_BYTES = 1024**3  # in all; a day of 12 leads at 250 Hz is half of it
MOST_FILES = 1000


class TooLarge(EcgrulesError):
    """A request beyond a limit."""


class Uploads:
    """Files that are dropped together share a folder, so a WFDB header finds its signal file."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._bytes = 0
        self._files = 0

    async def receive(self, drop: str, name: str, size: int, body: AsyncIterator[bytes]) -> None:
        """Keep one file. `size` is what the sender declares; what arrives is counted too."""
        path = self._inside(drop, name)
        received = 0
        self._files += 1
        try:
            self._check_room(name, size)
            with atomic_writer(path) as stream:
                async for chunk in body:
                    received += len(chunk)
                    self._bytes += len(chunk)
                    self._check_room(name, 0)
                    stream.write(chunk)
        except BaseException:
            self._bytes -= received
            self._files -= 1
            raise

    def records(self, drop: str) -> list[Path]:
        """The records among the files of one drop."""
        folder = self._inside(drop)
        if not folder.is_dir():
            raise EcgrulesError("No file arrived. Drop files, not a folder.")
        return find_records(sorted(folder.iterdir()))

    def without_folder(self, message: str) -> str:
        """`message` with dropped files called by the names that the user knows."""
        return re.sub(rf"{re.escape(str(self._folder))}[/\\][^/\\]+[/\\]", "", message)

    def _inside(self, *names: str) -> Path:
        for name in names:
            if not is_plain_name(name):
                raise EcgrulesError(f"{name!r} is not a plain file name. Rename the file.")
        return self._folder.joinpath(*names)

    def _check_room(self, name: str, size: int) -> None:
        if self._bytes + size > MOST_BYTES or self._files > MOST_FILES:
            raise TooLarge(
                f"{name} is past the limit for dropped files, which is {MOST_BYTES // 1024**2:,} "
                f"MB and {MOST_FILES:,} files in all. Name it on the command line instead: "
                "ecgrules serve PATH"
            )
