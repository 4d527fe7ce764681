"""Signals that break ECG tools, each with the right result."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import signal

import ecgrules
from ecgrules.errors import RecordError
from ecgrules.records import demo_recording, from_array
from tests import synthetic
from tests.synthetic import FS, ecg, silenced, sinus

ALARM = 4


def result(samples, fs=FS, **options):
    return ecgrules.analyze(samples, fs=fs, **options).to_dict()


def times(result):
    return np.array([beat["time_s"] for beat in result["beats"]])


def types(result):
    return "".join(beat["type"] for beat in result["beats"])


def rhythms(result):
    return [window["rhythm"] for window in result["windows"]]


def findings(result):
    return {name for window in result["windows"] for name in window["findings"]}


def risk(result):
    return max(window["risk"] for window in result["windows"])


def assert_same_beats(found, expected, within_s):
    assert len(found) == len(expected) > 0
    assert np.abs(found - expected).max() <= within_s


def agreement(one, other):
    return np.mean(np.array(list(one)) == np.array(list(other)))


@pytest.fixture(scope="module")
def real():
    """Half a minute of MIT-BIH 208 with many ventricular beats."""
    return demo_recording().read(0, 30 * FS).astype(float)


@pytest.fixture(scope="module")
def clean(real):
    return result(real)


def test_a_lead_upside_down_gives_the_same_beats_and_types(real, clean):
    flipped = result(-real)
    assert_same_beats(times(flipped), times(clean), 1e-3)
    assert types(flipped) == types(clean)


@settings(max_examples=10)
@given(st.floats(-4, 4), st.floats(-200, 200), st.sampled_from([-1, 1]))
def test_gain_offset_and_polarity_do_not_move_the_beats(real, clean, exponent, offset, sign):
    changed = result(sign * 10**exponent * (real + offset))
    assert_same_beats(times(changed), times(clean), 1 / FS)


@pytest.mark.parametrize("gain", [4.5, 6])
def test_t_waves_taller_than_the_qrs_are_no_beats(gain):
    found = result(ecg(t_gain=gain))
    assert_same_beats(times(found), sinus().qrs_s + 0.04, 0.02)
    assert set(rhythms(found)) == {"normal_sinus_rhythm"}


@pytest.mark.parametrize("fs", [100, 128, 250, 500, 513.625, 1000])
def test_any_sampling_rate_gives_the_same_beats_within_a_sample(real, clean, fs):
    found = result(signal.resample_poly(real, round(8 * fs), 8 * FS), fs)
    assert_same_beats(times(found), times(clean), max(1 / fs, 1 / FS))
    assert agreement(types(found), types(clean)) > 0.9
    assert agreement(rhythms(found), rhythms(clean)) > 0.6


def test_50_hz_sampling_gives_beats_and_rate_but_no_widths():
    analysis = ecgrules.analyze(signal.resample_poly(ecg(), 5, 36), fs=50)
    found = analysis.to_dict()
    assert_same_beats(times(found), sinus().qrs_s + 0.04, 0.02)
    facts = found["windows"][1]["facts"]
    assert facts["r_rate"] == pytest.approx(72, abs=1)
    assert facts["qrs_width"] is None
    assert found["beats"][5]["qrs_onset_s"] is None
    assert "too few to measure the width" in " ".join(analysis.notes)


def test_without_a_unit_amplitude_facts_are_unknown():
    known = from_array(ecg(), FS)
    assert result(known)["windows"][0]["facts"]["p_hv"] > 0
    assert result(replace(known, calibrated=False))["windows"][0]["facts"]["p_hv"] is None


@pytest.mark.parametrize(("hz", "mv"), [(50, 0.3), (60, 0.3), (0.2, 1), (0.35, 1)])
def test_hum_and_wander_change_no_beat(real, clean, hz, mv):
    found = result(real + mv * np.sin(2 * np.pi * hz * np.arange(len(real)) / FS)[:, None])
    assert_same_beats(times(found), times(clean), 0.02)
    assert agreement(types(found), types(clean)) > 0.9
    assert agreement(rhythms(found), rhythms(clean)) > 0.6


@pytest.mark.parametrize("fault", ["spike", "gain"])
def test_detection_recovers_within_seconds(real, clean, fault):
    spoiled = real.copy()
    if fault == "spike":
        spoiled[15 * FS : 15 * FS + 8] = 300
    else:
        spoiled[15 * FS :] /= 5
    found = result(spoiled)
    away = [t[np.abs(t - 15) > 3] for t in (times(found), times(clean))]
    assert_same_beats(*away, 0.02)
    assert risk(found) < ALARM


@pytest.mark.parametrize("seconds", [10, 120])
@pytest.mark.parametrize("leads", [1, 2])
@pytest.mark.parametrize("kind", ["zeros", "constant", "white", "faint white", "absent", "hum"])
def test_no_ecg_is_unreadable_and_has_no_beats(kind, leads, seconds):
    white = np.random.default_rng(seconds).normal(size=(seconds * FS, leads))
    hum = np.sin(2 * np.pi * 50 * np.arange(len(white)) / FS)[:, None] + 0.01 * white
    samples = {"zeros": 0 * white, "constant": 0 * white + 3.3, "white": white,
               "faint white": white / 100, "absent": np.nan * white, "hum": hum}[kind]  # fmt: skip
    found = result(samples)
    assert set(rhythms(found)) == {"unreadable"}
    assert not found["beats"]


@pytest.mark.parametrize("noise", [0.003, 0.03])
@pytest.mark.parametrize("seconds", [3, 6, 30, 120])
def test_beats_that_stop_over_a_live_baseline(seconds, noise):
    plan = silenced(sinus(60, seconds + 40), 17.5, 17.3 + seconds)
    found = result(ecg(plan, noise=noise))
    assert_same_beats(times(found), plan.qrs_s + 0.04, 0.02)
    assert "pause" in findings(found)
    assert ("asystole" in rhythms(found)) == (seconds > 3)
    assert set(rhythms(found)[2 : 1 + seconds // 10]) <= {"asystole"}


def test_an_amplifier_that_recovers_from_a_jolt_is_no_asystole():
    found = result(demo_recording())  # at 3:30 it shows no beat for four seconds
    assert "asystole" not in rhythms(found)


def test_electrodes_pulled_off_raise_no_alarm():
    samples, rng = ecg(sinus(seconds=120)), np.random.default_rng(0)
    samples[80 * FS : 100 * FS, 0] = np.repeat(rng.normal(0, 40, 100), FS // 5)
    samples[100 * FS :] = rng.normal(0, 0.6, (20 * FS, 1))
    found = result(samples)
    assert set(rhythms(found)[8:]) == {"unreadable"}


def test_three_huge_jolts_are_no_ventricular_run():
    jolts = synthetic.without_p(150, 1.6, "V")
    samples = ecg()
    samples[14 * FS : 14 * FS + round(1.6 * FS)] += 40 * ecg(jolts, noise=0)
    assert risk(result(samples)) < ALARM


def test_a_lead_that_comes_off_is_no_asystole():
    samples = ecg(sinus(seconds=60))
    samples[20 * FS : 40 * FS] = 4.0
    found = result(samples)
    assert rhythms(found)[2:4] == ["unreadable"] * 2
    assert risk(found) < ALARM
    assert "pause" not in findings(found)


@pytest.mark.parametrize(("seconds", "fill"), [(0.6, np.nan), (4, np.nan), (25, np.nan), (1, 3e38)])
def test_missing_samples_are_no_pause_and_change_nothing_else(seconds, fill):
    samples = ecg(sinus(seconds=60))
    whole = times(result(samples))
    samples[round(12.6 * FS) : round((12.6 + seconds) * FS)] = fill
    found = result(samples)
    assert_same_beats(times(found), whole[(whole < 12.6) | (whole > 12.6 + seconds)], 1 / FS)
    assert set(rhythms(found)) <= {"normal_sinus_rhythm", "unreadable"}
    assert not findings(found)
    assert all((window["facts"]["d_rr"] or 0) < 0.02 for window in found["windows"])


@pytest.mark.parametrize("column", [0, 1])
@pytest.mark.parametrize("kind", ["flat", "noise", "absent"])
def test_the_good_lead_of_two_is_used(real, clean, kind, column):
    white = np.random.default_rng(0).normal(size=len(real))
    bad = {"flat": 0 * white, "noise": white, "absent": np.nan * white}[kind]
    found = result(np.insert(real, column, bad, axis=1))
    assert_same_beats(times(found), times(clean), 0.02)
    assert agreement(types(found), types(clean)) > 0.9
    assert "unreadable" not in rhythms(found)


@pytest.mark.parametrize("plan", [sinus(25, 60), synthetic.without_p(240)], ids=["25", "240"])
def test_extreme_rates(plan):
    window = result(ecg(plan))["windows"][1]
    assert window["facts"]["r_rate"] == pytest.approx(60 / np.diff(plan.qrs_s)[0], rel=0.01)
    assert window["rhythm"] in ("sinus_bradycardia", "supraventricular_tachyarrhythmia")


@pytest.mark.parametrize("seconds", [1.7, 2.6])
def test_two_or_three_beats_are_too_few_to_judge(seconds):
    assert rhythms(result(ecg(sinus(72, seconds)))) == ["undetermined"]


@pytest.mark.parametrize("count", [0, 1, 100])
def test_next_to_no_samples_are_refused(count):
    with pytest.raises(RecordError):
        result(ecg()[:count])


@pytest.mark.parametrize("p_waves", [True, False])
@pytest.mark.parametrize("rate", [7, 13, 18])
def test_a_full_window_with_three_beats_or_fewer_is_never_undetermined(rate, p_waves):
    found = result(ecg((sinus if p_waves else synthetic.without_p)(rate, 10)))
    assert rhythms(found)[0] in ("sinus_bradycardia", "junctional_rhythm", "asystole")
    assert "pause" in findings(found)


@pytest.mark.parametrize("start_s", [19.3, 19.8])
def test_ventricular_tachycardia_across_a_border_is_reported(start_s):
    found = result(ecg(synthetic.with_run(sinus(seconds=40), start_s, 4, 170)))
    assert "ventricular_tachycardia" in rhythms(found)[1:3]


@pytest.mark.parametrize("rate", [130, 170, 210])
def test_ventricular_tachycardia_throughout_is_not_learned_as_normal(rate):
    found = result(ecg(synthetic.without_p(rate, 60, "V")))
    assert set(rhythms(found)) == {"ventricular_tachycardia"}
    assert types(found).count("V") > 0.95 * len(types(found))
