import numpy as np
import pytest
import wfdb

from ecgrules.errors import RecordError
from ecgrules.records import (
    read_record,
)
from tests.records.writers import (
    assert_holds,
    counts,
    ecg,
    refusal,
    samples,
    saved,
    wfdb16,
)

pytestmark = pytest.mark.filterwarnings("error", "ignore:::pandas", "ignore:::wfdb")


@pytest.mark.parametrize("code", ["16", "24", "32", "80", "212", "508", "516", "524"])
def test_reads_what_the_wfdb_package_writes(tmp_path, code):
    expected = ecg(1001, 3)
    expected[500:510, 1] = np.nan
    wfdb.wrsamp(
        "r", 360, ["mV"] * 3, ["I", "II", "V1"], expected, fmt=[code] * 3, write_dir=str(tmp_path)
    )
    recording = read_record(tmp_path / "r")
    assert (recording.name, recording.fs_hz, recording.leads) == ("r", 360, ("I", "II", "V1"))
    assert_holds(recording, wfdb.rdrecord(str(tmp_path / "r")).p_signal)
    assert np.isnan(samples(recording)).sum() == 10


@pytest.mark.parametrize("code", [8, 61, 160, 310, 311])
def test_agrees_with_the_wfdb_package_on_formats_that_it_only_reads(tmp_path, monkeypatch, code):
    monkeypatch.setattr("ecgrules.records.wfdb.storage._SUMMED_SAMPLES", 100)
    words = np.random.default_rng(code).integers(0, 2**30, 1000).astype("<u4")
    saved(tmp_path / "r.dat", (words & (0xFFFEFFFE if code == 310 else 0xFFFFFFFF)).tobytes())
    saved(tmp_path / "r.hea", "r 2 360 999\n" + f"r.dat {code} 200(7) 10 0 33 0 0 ECG\n" * 2)
    assert_holds(read_record(tmp_path / "r"), wfdb.rdrecord(str(tmp_path / "r")).p_signal)


@pytest.mark.parametrize("name", ["r", "r.hea", "r.dat", "r.atr"])
def test_a_record_goes_by_any_of_its_names(tmp_path, name):
    header = wfdb16(tmp_path, "r", counts())
    saved(tmp_path / "r.atr", b"\x12\x04\0\0")
    assert read_record(tmp_path / name).path == header


def test_microvolts_a_baseline_and_no_length(tmp_path):
    header = wfdb16(tmp_path, "r", counts() + 900, "0.2(900)/uV 16 0 0 0 0 II", first="r 1 360")
    assert_holds(read_record(header), ecg())


def test_samples_in_a_mat_file_start_at_the_byte_offset(tmp_path):
    saved(tmp_path / "r.mat", bytes(24) + counts().astype("<i2").tobytes())
    saved(tmp_path / "r.hea", "r 1 360 3600\r\nr.mat 16+24 2e2/mV 16 0 0 0 0 II\r\n")
    assert_holds(read_record(tmp_path / "r.mat"), ecg())


def test_skew_moves_a_signal_earlier(tmp_path):
    header = wfdb16(tmp_path, "r", counts())
    saved(header, header.read_text().replace(".dat 16", ".dat 16:3"))
    assert_holds(read_record(header), np.vstack([ecg()[3:], np.full((3, 1), np.nan)]))


def test_several_samples_in_a_frame_raise_the_rate(tmp_path):
    frames = np.column_stack([np.full(900, 80), counts().reshape(900, 4)])
    saved(tmp_path / "r.dat", frames.astype("<i2").tobytes())
    saved(tmp_path / "r.hea", "r 2 90 900\nr.dat 16 1/mmHg 16 0 0 0 0 P1\nr.dat 16x4 200\n")
    recording = read_record(tmp_path / "r")
    assert recording.fs_hz == 360
    assert_holds(recording, ecg())


def test_two_leads_of_one_name_and_mlii_second(tmp_path):
    names = [f"200 16 0 0 0 0 {name}" for name in ("ECG", "MLII", "ecg")]
    header = wfdb16(tmp_path, "r", counts(3600, 3), *names)
    assert read_record(header).leads == ("ECG", "MLII", "ecg (2)")
    assert_holds(read_record(header, leads="ii, ECG (2)"), ecg(3600, 3)[:, 1:])


def test_segments_with_different_gains_units_and_a_gap(tmp_path):
    wfdb16(tmp_path, "a", counts()[:1000], "200/mV 16 0 0 0 0 II")
    wfdb16(tmp_path, "b", counts()[1500:] * 2 + 50, "0.4(50)/uV 16 0 0 0 0 II")
    expected = ecg()
    expected[1000:1500] = np.nan
    header = saved(tmp_path / "r.hea", "r/3 1 360 3600\na 1000\n~ 500\nb 2100\n")
    assert_holds(read_record(header), expected)


def test_a_layout_segment_matches_signals_by_name(tmp_path):
    both, lines = counts(200, 2), ["200 16 0 0 0 0 I", "200 16 0 0 0 0 II"]
    saved(tmp_path / "layout.hea", "layout 2 360 0\n" + "".join(f"~ 0 {x}\n" for x in lines))
    wfdb16(tmp_path, "a", both[:100, ::-1], *lines[::-1])
    wfdb16(tmp_path, "b", both[100:, 1:], lines[1])
    expected = both / 200
    expected[100:, 0] = np.nan
    header = saved(tmp_path / "r.hea", "r/3 2 360 200\nlayout 0\na 100\nb 100\n")
    assert_holds(read_record(header), expected)


def test_a_signal_file_in_another_letter_case(tmp_path):
    wfdb16(tmp_path, "r", counts())
    for name in ("r.hea", "r.dat"):
        (tmp_path / name).rename(tmp_path / name.upper())
    assert_holds(read_record(tmp_path / "R"), ecg())


@pytest.mark.parametrize(
    ("header", "cause"),
    [
        ("r 1 360 3600\nlost.dat 16\n", "its file lost.dat is missing"),
        ("r 1 360 3601\nr.dat 16\n", "r.dat is truncated: it holds 3,600 of the 3,601"),
        ("r 1 360 999999999999\nr.dat 16\n", "is truncated"),
        ("r 1 fast 3600\nr.dat 16\n", "line 1 should be a record line"),
        ("# note\nr 1 360\nr.dat sixteen\n", "line 3 should be a signal line"),
        ("r 2 360\nr.dat 16\n", "promises 2 signals but describes 1"),
        ("r 1 360\nr.dat 17\n", "signal format 17"),
        ("r 2 360\nr.dat 16\nr.dat 212\n", "two formats"),
        ("r 1 360\nr.dat 516\n", "not the FLAC stream"),
        ("r 1\nr.dat 16\n", "--fs"),
        ("r 1 1e9\nr.dat 16\n", "outside the limits of 25 to 32,000 Hz"),
        ("r 99999 360\n", "limit of 1,024 signals"),
        ("r 0 360\n", "holds no samples"),
        ("r 1 360 9999\n~ 0\n", "holds no samples"),
        ("", "header is empty"),
        ("r/1 1 360\nr 10\n", "segment r.hea: it has segments"),
        ("r/2 1 360\npart 3600\n~ 999999999\n", "gaps past the limit"),
        ("r 1 360\n../r.dat 16\n", "outside its own folder"),
        ("r 1 360\n..\\r.dat 16\n", "outside its own folder"),
        ("r 1 360\nC:r.dat 16\n", "outside its own folder"),
        ("r 1 360\n{outside} 16\n", "outside its own folder"),
        ("r/1 1 360\n../r 3600\n", "outside its own folder"),
    ],
)
def test_a_broken_record_is_refused_with_its_cause(tmp_path, header, cause):
    for folder, name in ((tmp_path, "r"), (tmp_path / "in", "r"), (tmp_path / "in", "part")):
        wfdb16(folder, name, counts())
    path = saved(tmp_path / "in/r.hea", header.format(outside=tmp_path / "r.dat"))
    assert cause in refusal(path)


def test_a_link_does_not_lead_out_of_the_folder(tmp_path):
    wfdb16(tmp_path, "r", counts())
    header = saved(tmp_path / "in/r.hea", "r 1 360\nr.dat 16\n")
    (tmp_path / "in/r.dat").symlink_to(tmp_path / "r.dat")
    assert "outside its own folder" in refusal(header)


def test_a_truncated_flac_file_is_refused_when_it_is_opened(tmp_path):
    wfdb.wrsamp("r", 360, ["mV"], ["II"], ecg(30_000), fmt=["516"], write_dir=str(tmp_path))
    saved(tmp_path / "r.dat", (tmp_path / "r.dat").read_bytes()[:-5000])
    with pytest.raises(RecordError, match=r"r\.dat is truncated"):
        read_record(tmp_path / "r")


def test_a_file_that_shrinks_after_opening_is_reported(tmp_path):
    recording = read_record(wfdb16(tmp_path, "r", counts()))
    saved(tmp_path / "r.dat", b"")
    with pytest.raises(RecordError, match=r"r\.hea: r\.dat became shorter"):
        recording.read(0, 100)
