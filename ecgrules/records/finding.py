"""Finding the records among files and folders."""

from collections.abc import Iterable
from pathlib import Path


def record_file(path: Path) -> Path:
    """Give the file that stands for a record: for WFDB its header, however it was named."""
    for header in (Path(f"{path}.hea"), path.parent / f"{path.stem}.hea"):
        if header.is_file():
            return header
    return path


def record_name(path: Path) -> str:
    """Name the record of a file that `find_records` gave."""
    return path.stem


def find_records(paths: Iterable[Path | str]) -> list[Path]:
    """List each record once."""
    found: list[Path] = []
    for path in map(Path, paths):
        found += sorted(path.rglob("*.hea")) if path.is_dir() else [record_file(path)]
    return list(dict.fromkeys(found))
