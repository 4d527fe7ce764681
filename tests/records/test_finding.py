import pytest
from typer.testing import CliRunner

from ecgrules.cli.commands import app
from ecgrules.records import find_records
from tests.records.writers import (
    counts,
    ecg,
    saved,
    table,
    wfdb16,
)

pytestmark = pytest.mark.filterwarnings("error")


def names(folder, paths):
    return [path.relative_to(folder).as_posix() for path in find_records(paths)]


def test_a_folder_gives_each_record_once_and_keeps_the_broken_ones(tmp_path):
    wfdb16(tmp_path, "100", counts())
    wfdb16(tmp_path, "part1", counts())
    wfdb16(tmp_path / "more", "100", counts())
    sound = table("ecg", ecg()[:, 0])
    records = {
        "100.csv": sound, "bad.edf": "", "bad.hea": "?", "export.asc": sound, "orphan.dat": b"\1\2",
        "scan.pdf": "%PDF", "whole.hea": "whole/1 1 360\npart1 3600\n",
    }  # fmt: skip
    others = {
        "100.atr": b"\x12\x04\0\0", "100.hea-": "100 1 360\n100.dat 16\n", "100.png": b"\x89PNG",
        "bad.dat": b"\1", "RECORDS": "100\n101\n102\n", "README.txt": "Hello", "notes.md": sound,
        "SHA256SUMS.txt": "", "REFERENCE-v3.csv": "A1,N", ".hidden.csv": sound, ".git/a.csv": sound,
        "out/100.json": "{}", "out/100.html": "<p>", "out/100.wfdb": b"\x12\x04\0\0",
        "out/100.csv": "start_s,end_s,rhythm,risk\n0,10,x,1\n", "script.R": "x <- 1",
    }  # fmt: skip
    for name, content in (records | others).items():
        saved(tmp_path / name, content)
    assert names(tmp_path, [tmp_path]) == [*sorted([*records, "100.hea"]), "more/100.hea"]


def test_a_list_of_files_folds_into_their_records_in_the_order_given(tmp_path):
    wfdb16(tmp_path, "part1", counts())
    saved(tmp_path / "whole.hea", "whole/1 1 360\npart1 3600\n")
    saved(tmp_path / "z.hea", "z 1 360\nother.dat 16\n")
    saved(tmp_path / "other.dat", counts().astype("<i2").tobytes())
    given = ["other.dat", "absent", "part1.dat", "whole", "part1.hea", "whole.hea", "z"]
    assert names(tmp_path, [tmp_path / name for name in given]) == ["z.hea", "absent", "whole.hea"]
    assert names(tmp_path, [tmp_path / "part1"]) == ["part1.hea"]


def test_headers_in_a_ring_are_both_listed(tmp_path):
    saved(tmp_path / "a.hea", "a/1 1 360\nb 10\n")
    saved(tmp_path / "b.hea", "b/1 1 360\na 10\n")
    assert names(tmp_path, [tmp_path]) == ["a.hea", "b.hea"]


def test_our_own_results_are_no_records(tmp_path):
    headers = [wfdb16(tmp_path, name, counts()) for name in "ab"]
    formats = [f"--format={name}" for name in ("json", "csv", "wfdb")]
    arguments = ["analyze", str(tmp_path), "--out", str(tmp_path / "out"), "--jobs=1", *formats]
    CliRunner().invoke(app, arguments, catch_exceptions=False)
    assert {"a.csv", "a.json", "cohort.csv"} <= {path.name for path in (tmp_path / "out").iterdir()}
    assert find_records([tmp_path]) == headers
