"""Writing files so that a full disk or Ctrl-C never leaves half of one."""

import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from ecgrules.errors import EcgrulesError


def cache_root() -> Path:
    """The folder for all that can be measured or downloaded again."""
    import platformdirs

    root = os.environ.get("ECGRULES_CACHE_DIR") or platformdirs.user_cache_dir("ecgrules", False)
    return Path(root).expanduser()


@contextmanager
def atomic_writer(path: Path, *, durable: bool = True) -> Iterator[BinaryIO]:
    """Yield a stream whose content replaces `path` only if the block ends without an error.

    Waiting for the disk takes milliseconds. A file that is checked when read, and can be made
    again, need not be `durable` against a power cut.
    """
    draft = path.with_name(f".{secrets.token_hex(8)}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with draft.open("xb") as stream:
                yield stream
                if durable:
                    stream.flush()
                    os.fsync(stream.fileno())
            if path.exists():
                shutil.copymode(path, draft)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise EcgrulesError(
            f"{path}: cannot be written: {error.strerror or error}. "
            "Free some space, or choose a folder that you may write to."
        ) from error


def write_atomically(path: Path, content: str | bytes, *, durable: bool = True) -> None:
    """Replace `path` with `content` in one step. Text is written as UTF-8."""
    with atomic_writer(path, durable=durable) as stream:
        stream.write(content.encode() if isinstance(content, str) else content)
