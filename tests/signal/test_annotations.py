import numpy as np
import pytest

import ecgrules
from ecgrules.errors import RecordError
from ecgrules.signal.annotations import types_at
from tests.commands import run, write_record
from tests.synthetic import FS, ecg, patterned, sinus

OWN = ("--kb", "published", "--detector", "annotations", "--classifier", "annotations")


def test_the_beats_are_the_annotated_ones(tmp_path):
    plan = patterned("NNV")
    record = write_record(tmp_path / "a", plan, annotated=True)
    result = run("analyze", record, *OWN, "--format", "json").json
    assert "".join(beat["type"] for beat in result["beats"]) == plan.shapes
    assert [b["time_s"] for b in result["beats"]] == pytest.approx(plan.qrs_s + 0.04, abs=0.002)


def test_mended_annotations_are_not_hidden_by_the_cache(tmp_path):
    record = write_record(tmp_path / "a", sinus(), annotated=True)
    blocked = write_record(tmp_path / "b", sinus(shape="L"), annotated=True)
    first = run("analyze", record, *OWN, "--format", "json").json
    blocked.with_suffix(".atr").replace(record.with_suffix(".atr"))
    second = run("analyze", record, *OWN, "--format", "json").json
    assert (first["beats"][0]["type"], second["beats"][0]["type"]) == ("N", "L")


def test_another_detectors_beats_get_the_nearest_annotation_or_q():
    types = types_at(np.array([0.2, 0.9, 1.5, 2.1, 9]), np.array([1.0, 2.0]), np.array(["N", "V"]))
    assert "".join(types) == "QNQVQ"


def test_a_record_without_annotations_is_refused(tmp_path):
    ran = run("analyze", write_record(tmp_path / "a", sinus()), *OWN)
    assert ran.status == 2
    assert "its beat annotations, a.atr, are not beside it" in ran.err


def test_an_array_has_no_annotations():
    with pytest.raises(RecordError, match="only a recording in a file"):
        ecgrules.analyze(ecg(), FS, "published", detector="annotations")
