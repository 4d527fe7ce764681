import sys

import numpy as np
import pytest

from ecgrules.errors import MissingExtraError
from ecgrules.records import (
    limits,
    read_record,
)
from tests.records.writers import (
    assert_holds,
    counts,
    dicom,
    dicom_group,
    ecg,
    refusal,
    saved,
)

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize("syntax", ["1.2.840.10008.1.2", "1.2.840.10008.1.2.1"])
def test_gives_the_ecg_channels_of_the_rhythm_group(tmp_path, syntax):
    median = dicom_group(counts(50), ["I"], MultiplexGroupLabel="MEDIAN BEAT")
    rhythm = dicom_group(counts(3600, 3), ["P1", "Lead I", "V1"])
    recording = read_record(saved(tmp_path / "IM0001", dicom(median, rhythm, syntax=syntax)))
    assert (recording.fs_hz, recording.leads) == (360, ("Lead I", "V1"))
    assert_holds(recording, ecg(3600, 3)[:, 1:] + 1)


def test_big_endian_samples(tmp_path):
    group = dicom_group(counts(), ["I"], WaveformData=counts().astype(">i2").tobytes())
    path = saved(tmp_path / "r.dcm", dicom(group, syntax="1.2.840.10008.1.2.2"))
    assert_holds(read_record(path), ecg() + 1)


@pytest.mark.parametrize(("code", "lead"), [("5.6.3-9-61", "III"), ("2:3", "V1")])
def test_a_lead_is_known_by_its_code(tmp_path, code, lead):
    path = saved(tmp_path / "r.dcm", dicom(dicom_group(counts(), ["1"], code=code)))
    assert read_record(path).leads == (lead,)


def test_groups_lie_at_their_offsets_and_padding_is_missing(tmp_path):
    steps, expected = counts(), ecg() + 1
    steps[5], expected[5], expected[360:720] = -32768, np.nan, np.nan
    first = dicom_group(steps[:360], ["II"], WaveformPaddingValue=b"\0\x80")
    second = dicom_group(steps[720:], ["II"], MultiplexGroupTimeOffset=2000)
    assert_holds(read_record(saved(tmp_path / "r.dcm", dicom(first, second))), expected)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (dicom(), "without a rhythm waveform"),
        (dicom(dicom_group(counts(), ["I"]))[:-100], "truncated or malformed"),
        (dicom(dicom_group(counts(), ["I"], NumberOfWaveformSamples=2**32 - 1)), "truncated"),
        (dicom(dicom_group(counts(), ["I"], WaveformSampleInterpretation="MB")), "a sound"),
        (dicom(dicom_group(counts(), ["I"]), syntax="1.2.840.10008.1.2.1.99"), "deflated"),
        (dicom() + b"\x09\x60\x01\x10\0\0\0\0" * 5000, "limit of 1,000 DICOM elements"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_broken_file_is_refused_with_its_cause(tmp_path, monkeypatch, content, cause):
    monkeypatch.setattr(limits, "MAX_ELEMENTS", 1000)
    assert cause in refusal(saved(tmp_path / "r.dcm", content))


def test_without_pydicom_the_error_names_the_extra(tmp_path, monkeypatch):
    path = saved(tmp_path / "r.dcm", dicom())
    monkeypatch.setitem(sys.modules, "pydicom", None)
    with pytest.raises(MissingExtraError, match=r"r\.dcm.*\.\[dicom\]"):
        read_record(path)
