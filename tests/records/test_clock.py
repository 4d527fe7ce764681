import numpy as np
import pytest

from ecgrules.errors import RecordError
from ecgrules.records import (
    read_record,
)
from tests.records.writers import (
    assert_holds,
    ecg,
    samples,
    saved,
    table,
)

pytestmark = pytest.mark.filterwarnings("error")


def iso(seconds):
    start = np.datetime64("2024-12-31T23:59:55.000")
    return (start + np.round(seconds * 1000).astype(int)).astype(str)


CLOCKS = {
    "time": lambda s: s.round(3),
    "": lambda s: s.round(3),
    "Zeit [ms]": lambda s: np.round(s * 1000).astype(int),
    "timestamp": lambda s: np.round(s * 1000).astype(int) + 1_700_000_000_000,
    "unix time": lambda s: (s + 1_700_000_000).round(3),
    "time_ns": lambda s: np.round(s * 1000).astype(int) * 10**6 + 17 * 10**17,
    "iso": iso,
    "zoned": lambda s: [f"{t}+05:30" for t in iso(s)],
    "clock": lambda s: [t[11:] for t in iso(s)],
    "local": lambda s: [f"[{t[11:]} {t[8:10]}/{t[5:7]}/{t[:4]}]" for t in iso(s)],
    "minutes": lambda s: [t[14:] for t in iso(s)],
    "twelve hours": lambda s: [
        f"11{t[13:]} PM" if "T23" in t else f"12{t[13:]} AM" for t in iso(s)
    ],
}


def timed(tmp_path, times, heading="time (s)", **options):
    values = np.resize(ecg(), len(times))
    return read_record(
        saved(tmp_path / "r.csv", table(heading and f"{heading},ecg", times, values)), **options
    )


@pytest.mark.parametrize("heading", CLOCKS)
def test_times_rounded_to_the_millisecond_give_the_true_rate_and_gaps(tmp_path, heading):
    kept = np.r_[0:700, 701:1500, 2400:3600]
    content = table(heading and f"{heading},ecg", CLOCKS[heading](kept / 360), ecg()[kept, 0])
    expected = np.full((3600, 1), np.nan)
    expected[kept] = ecg()[kept]
    recording = read_record(saved(tmp_path / "r.csv", content))
    assert recording.fs_hz == 360
    assert_holds(recording, expected)
    assert "360 Hz is inferred" in recording.notes[0]
    assert "2 gaps, of 2.503 s" in recording.notes[1]


@pytest.mark.parametrize(
    "fs_hz", [50, 100, 128, 250, 513.625, 600, 750, 990, 1000, 1024, 2000, 8000]
)
def test_any_rate_survives_rounding(tmp_path, fs_hz):
    n_rows = round(10 * fs_hz)
    recording = timed(tmp_path, (np.arange(n_rows) / fs_hz).round(3), "time")
    assert recording.fs_hz == pytest.approx(fs_hz, rel=1e-4)
    assert recording.n_samples == n_rows


@pytest.mark.parametrize(
    "spoil",
    [
        lambda t: t + np.random.default_rng(0).uniform(-0.0016, 0.0016, len(t)),
        lambda t: np.floor(t),
        lambda t: t // 0.2 * 0.2 + t % 0.2 / 100,
        lambda t: np.where((t > 9) & (t < 9.02), 9.02, t),
        lambda t: np.where(t == 9, 9000, t),
        lambda t: np.where(t == 9, 0, t),
    ],
    ids=["jitter", "whole seconds", "packets", "a stall", "one late", "one early"],
)
def test_a_rough_clock_invents_no_gaps(tmp_path, spoil):
    recording = timed(tmp_path, spoil(np.arange(15_000) / 250).round(6))
    assert recording.n_samples == 15_000
    assert recording.fs_hz == pytest.approx(250, rel=0.02)


def test_many_gaps_do_not_lower_the_rate(tmp_path):
    rows = np.arange(7200)
    recording = timed(tmp_path, (rows[rows % 200 < 100] / 360).round(3))
    assert (recording.fs_hz, recording.n_samples) == (360, 7100)


def test_a_clock_that_starts_again_leaves_a_gap(tmp_path):
    recording = timed(tmp_path, np.arange(2000) % 1000 / 250)
    assert np.flatnonzero(np.isnan(samples(recording))).tolist() == list(range(1000, 1250))
    assert "times go back" in recording.notes[2]


@pytest.mark.parametrize(
    "times",
    [
        np.r_[np.arange(2000) / 250, 8 + np.arange(2000) / 360],
        np.r_[np.arange(2000) / 125, 16 + np.arange(6000) / 500],
        np.random.default_rng(0).permutation(2000) / 250,
    ],
    ids=["two rates", "four times the rate", "shuffled"],
)
def test_uneven_times_are_refused(tmp_path, times):
    with pytest.raises(RecordError, match=r"do not rise evenly.*--fs"):
        timed(tmp_path, times)


def test_rows_sorted_newest_first_are_refused_even_with_a_rate(tmp_path):
    with pytest.raises(RecordError, match="oldest first"):
        timed(tmp_path, np.arange(2000)[::-1] / 250, fs=250)


def test_times_that_rise_by_one_may_be_sample_numbers(tmp_path):
    with pytest.raises(RecordError, match="--fs"):
        timed(tmp_path, np.arange(2000), "time")
    assert timed(tmp_path, np.arange(2000), "time (ms)").fs_hz == 1000


def test_the_flag_outranks_a_guessed_unit_but_not_a_declared_one(tmp_path):
    assert timed(tmp_path, np.arange(2000) * 4, "time", fs=500).fs_hz == 500
    declared = timed(tmp_path, np.arange(2000) * 4, "time (ms)", fs=500)
    assert declared.fs_hz == 250
    assert any("--fs 500 is not used" in note for note in declared.notes)


def test_rows_that_lose_their_time_are_not_dropped_in_silence(tmp_path):
    recording = timed(tmp_path, [*np.arange(3000) / 250, *["late"] * 600])
    assert "with no time count as missing: 600" in recording.notes[1]


def test_a_gap_of_years_is_refused(tmp_path):
    with pytest.raises(RecordError, match="gaps past the limit"):
        timed(tmp_path, np.r_[np.arange(1000), 10**10 + np.arange(1000)] / 250)
