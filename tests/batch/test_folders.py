import csv
import json
import os
from pathlib import Path

import pytest

from ecgrules.batch.naming import named
from ecgrules.report import spreadsheet
from tests.commands import at_rates, rate_rules, run, write_record


@pytest.fixture
def study(tmp_path):
    """A folder of three records, and a function that analyses it into `out`."""
    for name, rates in {"a": (72, 50), "b": (140,), "c": (72,)}.items():
        write_record(tmp_path / "in" / name, at_rates(*rates))
    rate_rules(tmp_path / "rules")

    def analyze(*flags, out="out"):
        where = ["--out", tmp_path / out] if out else []
        return run("analyze", tmp_path / "in", "--kb", tmp_path / "rules", "-j", 1, *where, *flags)

    return analyze


def cohort(folder):
    with (folder / "cohort.csv").open(encoding="utf-8-sig") as stream:
        return {row["record"]: row for row in csv.DictReader(stream)}


def rewritten(study, folder, *flags):
    """The results that another run writes anew."""
    before = {path.stem: path.stat().st_ino for path in folder.glob("*.json")}
    assert study(*flags).status == 0
    return {
        path.stem for path in folder.glob("*.json") if path.stat().st_ino != before.get(path.stem)
    }


def test_a_bad_record_is_reported_and_the_others_go_on(study, tmp_path):
    (tmp_path / "in" / "broken.hea").write_text("broken 1 360 3600\nlost.dat 16\n")
    status, out, err = study()
    assert status == 1
    assert "lost.dat" in err
    assert [line.split()[0] for line in out.splitlines()[1:5]] == ["b", "a", "c", "broken"]
    assert {path.stem for path in (tmp_path / "out").glob("*.json")} == {"a", "b", "c"}
    rows = cohort(tmp_path / "out")
    assert [rows[name]["highest_risk"] for name in ("a", "b", "broken")] == ["2", "4", ""]
    assert (rows["a"]["sinus_bradycardia_s"], rows["a"]["analysed_s"]) == ("10.0", "20.0")
    assert "lost.dat" in rows["broken"]["error"]


def test_no_usable_record_exits_with_2(study):
    assert study("--leads", "V9").status == 2


def test_json_of_a_folder_is_an_array(study):
    found = study("--format", "json", out=None).json
    assert [one["record"]["name"] for one in found] == ["a", "b", "c"]


def test_a_repeated_run_redoes_only_what_has_changed(study, tmp_path):
    out = tmp_path / "out"
    assert rewritten(study, out) == {"a", "b", "c"}
    table = cohort(out)
    assert rewritten(study, out) == set()
    assert cohort(out) == table

    (out / "a.json").unlink()
    (out / "b.json").write_text("{")
    assert rewritten(study, out) == {"a", "b"}

    signal = tmp_path / "in" / f"{b'c'.hex()}.dat"
    before = signal.stat()
    write_record(tmp_path / "in" / "c", at_rates(50))
    os.utime(signal, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert rewritten(study, out) == {"c"}
    assert cohort(out)["c"]["highest_risk"] == "2"

    rate_rules(tmp_path / "rules", slow=40)
    assert rewritten(study, out) == {"a", "b", "c"}
    assert rewritten(study, out, "--to", 8) == {"a", "b", "c"}
    assert study("--to", 8, "--format", "csv").status == 0
    assert (out / "a.csv").exists()


@pytest.mark.parametrize(
    ("error", "status"), [(KeyboardInterrupt(), 130), (OSError(28, "No space left on device"), 2)]
)
def test_a_failed_write_leaves_earlier_results_whole(study, tmp_path, monkeypatch, error, status):
    def fail(_):
        raise error

    out = tmp_path / "out"
    study("--format", "csv")
    before = {path.name: path.read_bytes() for path in out.glob("[abc].*")}
    rate_rules(tmp_path / "rules", slow=40)
    monkeypatch.setattr(spreadsheet, "windows_csv", fail)
    assert study("--format", "csv").status == status
    assert {path.name: path.read_bytes() for path in out.glob("[abc].*")} == before
    assert not list(out.rglob("*.part"))


def test_results_beside_the_records_are_not_taken_for_records(study, tmp_path):
    for _ in range(2):
        assert study("--format=csv", "--format=json", "--format=wfdb", out="in").status == 0
        assert list(cohort(tmp_path / "in")) == ["a", "b", "c"]


def test_two_inputs_with_one_name_are_both_kept(study, tmp_path):
    write_record(tmp_path / "in" / "둘째 날" / "a", at_rates(140))
    assert study().status == 0
    risks = [
        json.loads((tmp_path / "out" / name).read_text())["episodes"][0]["risk"]
        for name in ("in_a.json", "둘째 날_a.json")
    ]
    assert risks == [1, 4]


@pytest.mark.parametrize(
    ("paths", "names"),
    [
        ("s/x.csv s/x.edf s/y.edf", "x_csv x_edf y"),
        ("s/X.hea t/x.hea", "s_X t_x"),
        ("a/s/x.hea b/s/x.hea s_x.hea", "s_x_2 s_x_3 s_x"),
        ("s/cohort.csv s/x.hea s/x.beats.txt", "s_cohort x s_x.beats"),
    ],
)
def test_names_that_would_clash_are_made_longer(paths, names):
    assert [item.name for item in named([Path(path) for path in paths.split()])] == names.split()
