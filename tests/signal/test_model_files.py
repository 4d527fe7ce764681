import io
import json
import zipfile

import numpy as np
import pytest

from ecgrules.errors import EcgrulesError
from ecgrules.signal.model_files import SHIPPED, Model, read_model, write_model

MODEL = Model("toy", {"weights": np.arange(3.0)}, "ecgrules train toy", ("set/1", "set/2"))
ABOUT = {"kind": "toy", "command": "", "records": []}


def zipped(about=ABOUT, **members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, member in {"about.json": json.dumps(about), **members}.items():
            archive.writestr(name, member)
    return content.getvalue()


def pickled():
    content = io.BytesIO()
    np.save(content, np.array([{}], object))
    return content.getvalue()


def test_a_model_is_read_back_and_numpy_can_open_it(tmp_path):
    write_model(tmp_path / "toy.npz", MODEL)
    model = read_model(tmp_path / "toy.npz", "toy")
    assert (model.command, model.records) == (MODEL.command, MODEL.records)
    with np.load(tmp_path / "toy.npz") as arrays:
        assert arrays["weights"].tolist() == model.arrays["weights"].tolist() == [0, 1, 2]


def test_a_model_without_a_version_is_of_the_first(tmp_path):
    (tmp_path / "toy.npz").write_bytes(zipped())
    assert read_model(tmp_path / "toy.npz", "toy").kind == "toy"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (lambda: b"kind: toy", "not a model for 'toy'"),
        (lambda: zipped()[:-30], "not a model for 'toy'"),
        (lambda: zipped(about=[1]), "not a model for 'toy'"),
        (lambda: zipped(weights=pickled()), "not a model for 'toy'"),
        (lambda: zipped(weights=zipped()), "not a model for 'toy'"),
        (lambda: zipped(weights=bytes(101_000_000)), "unpacks to more than 100 MB"),
        (lambda: bytes(5_000_001), "at most 5 MB"),
        (lambda: zipped(ABOUT | {"version": 2}), "format version 2.*Upgrade"),
        (lambda: zipped(ABOUT | {"kind": "svm"}), "a model for 'svm', not for 'toy'"),
    ],
)
def test_what_is_no_such_model_is_refused(tmp_path, content, message):
    (tmp_path / "toy.npz").write_bytes(content())
    with pytest.raises(EcgrulesError, match=rf"toy\.npz: .*{message}"):
        read_model(tmp_path / "toy.npz", "toy")


def test_a_model_too_large_to_read_is_not_written(tmp_path):
    arrays = {"noise": np.random.default_rng(0).integers(256, size=5_100_000, dtype=np.uint8)}
    with pytest.raises(EcgrulesError, match="exceed 5 MB"):
        write_model(tmp_path / "toy.npz", Model("toy", arrays, "", ()))
    assert not list(tmp_path.iterdir())


def test_no_shipped_model_is_too_large():
    assert 0 < max(path.stat().st_size for path in SHIPPED.iterdir()) < 5_000_000
