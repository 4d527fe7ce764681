from pathlib import Path

import numpy as np
import pytest

from ecgrules.errors import EcgrulesError
from ecgrules.signal.papers.newfm import Task
from ecgrules.signal.papers.newfm_file import read_newfm, write_newfm

TASK = Task("toy", ("well", "ill"), ("a", "b"), ("s", "%"))
TEXT = """\
kind: toy
ends:
  a: [0, 4]
  b: [0, 40]
hyperboxes:
  - class: well
    a: {centres: [1, 2, 3], weights: [0.7, 0.8, 0.3]}
    b: {centres: [10, 20, 30], weights: [1, 0, 0]}
  - class: ill
    a: {centres: [1, 2, 3], weights: [0, 0, 1]}
    b: {centres: [10, 20, 30], weights: [0, 0, 1]}
  - class: ill
    a: {centres: [0.5, 2, 3], weights: [0.1, 0.1, 0.1]}
    b: {centres: [10, 20, 30], weights: [0.2, 0.2, 0.2]}
"""


@pytest.fixture
def read(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def read(text, encoding="utf-8"):
        Path("toy.yaml").write_bytes(text.encode(encoding))
        return read_newfm(Path("toy.yaml"), TASK)

    return read


def test_a_membership_is_the_bounded_sum_of_three_weighted_triangles(read):
    a = np.linspace(-1, 5, 61)
    triangles = [w * np.maximum(0, 1 - abs(a - v)) for v, w in ((1, 0.7), (2, 0.8), (3, 0.3))]
    memberships = read(TEXT).memberships(np.column_stack([a, a]))
    assert memberships[:, 0, 0] == pytest.approx(np.minimum(1, sum(triangles)))


def test_the_pulls_compare_the_best_hyperbox_of_each_class(read):
    inputs = np.tile([[1.0, 10.0], [3.0, 30.0]], (3000, 1))
    expected = np.tile([[0.1 - 0.7, 0.2 - 1], [1 - 0.3, 1 - 0]], (3000, 1)) / 2
    assert read(TEXT).pulls(inputs) == pytest.approx(expected)
    assert read(TEXT).score(inputs[:2]) == pytest.approx([-0.7, 0.85])


def test_an_edit_takes_effect_at_once(read):
    beat = np.array([[3.0, 20.0]])
    assert read(TEXT).score(beat) > 0
    assert (
        read(TEXT.replace("[0.7, 0.8, 0.3]", "[0.7, 0.8, 1]").replace("1, 0, 0", "1,1,0")).score(
            beat
        )
        < 0
    )


def test_what_is_written_is_read_back(read, tmp_path):
    model = read(TEXT)
    write_newfm(tmp_path / "again.yaml", model, 'train "it": now', ["심전도/1"])
    again = read_newfm(tmp_path / "again.yaml", TASK)
    for part in ("ends", "centres", "weights", "positive"):
        assert np.array_equal(getattr(again, part), getattr(model, part))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_saved_by_notepad(read, encoding):
    assert read(f"# café\n{TEXT}".replace("\n", "\r\n"), encoding).weights[0, 0, 1] == 0.8


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("0.7, 0.8", "0.7, 1.8", ":7: each weight must be from 0 to 1"),
        ("0.7, 0.8", "0,7, 0,8", ":7: expected 3 numbers"),
        ("0.7, 0.8", "nan, 0.8", ":7: expected 3 numbers"),
        ("[0.5, 2, 3]", "[0.5 s, 2, 3]", ":13: expected 3 numbers.*no units"),
        ("[0.5, 2, 3]", "[2, 0.5, 3]", ":13: the centres must rise"),
        ("[0.5, 2, 3]", "[0.5, 2, 4]", ":13: .*between the ends 0 and 4"),
        ("[0.5, 2, 3]", "[0.5, 2, 3", ":13: not valid YAML"),
        ("a: [0, 4]", "a: [4, 0]", ":3: the lower end of a must come first"),
        ("  b: [0, 40]\n", "", ":3: b must be given"),
        ("b: [0, 40]", "a: [0, 40]", ":4: a is given twice"),
        ("b: [0, 40]", "c: [0, 40]", ":4: 'c' does not belong here. Allowed: a, b"),
        ("  b: [0, 40]", "\tb: [0, 40]", ":4: not valid YAML.*indent with spaces"),
        ("class: well", "class: fine", ":6: the class must be well or ill"),
        ("class: well", "class: ill", ":6: well and ill each need at least one hyperbox"),
        ("class: well", "class: !!python/object:os.system [x]", ":6: expected one word"),
        ("kind: toy", "kind: hrv", ": this is a model for 'hrv', not for 'toy'"),
        ("kind: toy", "version: 2\nkind: toy\nnew: key", ": the model has format version 2"),
        (TEXT, "", ": the file is empty"),
        (TEXT, "just words", ":1: expected the keys kind, ends, hyperboxes"),
        (TEXT, "[" * 2000, ": not a NEWFM model"),
        (TEXT, "#" * 600_000, ": .*at most 500 kB"),
    ],
    ids=lambda text: text[:24],
)
def test_a_mistake_is_reported_with_its_line(read, old, new, message):
    with pytest.raises(EcgrulesError, match=rf"^toy\.yaml{message}"):
        read(TEXT.replace(old, new))
