"""From drawn ECGs to verdicts, for every rhythm and finding that can be drawn."""

import numpy as np
import pytest

import ecgrules
from ecgrules.records import from_array
from tests.synthetic import FS, LEADS, Plan, ecg, patterned, sinus, ticks, with_run, without_p


def complete_block(rate, shape):
    return without_p(rate, shape=shape)._replace(p_s=ticks(83))


def wenckebach():
    p_s = ticks(75)
    delay = np.resize([0.18, 0.28, 0.34, np.nan], len(p_s))
    qrs_s = (p_s + delay)[~np.isnan(delay)]
    return Plan(qrs_s, "N" * len(qrs_s), p_s, 30)


def breathing():
    qrs_s = np.cumsum(0.85 + 0.13 * np.sin(np.arange(34) * 1.1)) - 0.4
    return Plan(qrs_s, "N" * 34, qrs_s - 0.16, 30)


def irregular():
    qrs_s = np.cumsum(np.random.default_rng(1).uniform(0.42, 0.95, 42))
    return Plan(qrs_s, "N" * 42, np.zeros(0), 30)


def wave(hz, mv, wobble=0.0):
    time = np.arange(30 * FS)[:, None] / FS
    phase = 2 * np.pi * hz * time + wobble * (np.sin(4.1 * time) + np.sin(6.7 * time))
    return mv * np.sin(phase) * (1 + wobble / 3 * np.sin(2.3 * time))


def middle_window(samples):
    recording = from_array(samples, FS, leads=LEADS[: samples.shape[1]])
    return ecgrules.analyze(recording).to_dict()["windows"][1]


IN_ANY_LEADS = [
    ("normal_sinus_rhythm", sinus(), []),
    ("normal_sinus_rhythm", sinus(pr=0.27), ["first_degree_av_block"]),
    ("normal_sinus_rhythm", patterned("NNNNNNV"), ["pvc"]),
    ("normal_sinus_rhythm", patterned("NNNNNNA"), ["pac"]),
    ("normal_sinus_rhythm", with_run(sinus(), 14.2, 2, 150), ["pvc", "ventricular_couplet"]),
    ("sinus_bradycardia", sinus(45), []),
    ("sinus_tachycardia", sinus(120, pr=0.14), []),
    ("sinus_arrhythmia", breathing(), []),
    ("atrial_bigeminy", patterned("NA"), []),
    ("junctional_bigeminy", patterned("NJ"), []),
    ("ventricular_bigeminy", patterned("NV"), []),
    ("ventricular_trigeminy", patterned("NNV"), []),
    ("ventricular_tachycardia", with_run(sinus(), 13.3, 7, 160), []),
    ("supraventricular_tachyarrhythmia", without_p(185), []),
    ("supraventricular_tachyarrhythmia", with_run(sinus(), 13.3, 9, 165, "N"), []),
    ("junctional_rhythm", without_p(48), []),
    ("idioventricular_rhythm", without_p(38, shape="V"), []),
    ("second_degree_av_block", patterned("N-", 80), []),
    ("second_degree_av_block", patterned("NNNN-"), []),
    ("second_degree_av_block", wenckebach(), []),
    ("third_degree_av_block", complete_block(44, "N"), []),
    ("third_degree_av_block", complete_block(32, "V"), []),
    ("paced_rhythm", without_p(70, shape="P"), []),
    ("pre_excitation", sinus(pr=0.1, shape="W"), []),
]


@pytest.mark.parametrize("leads", [1, 3])
@pytest.mark.parametrize(
    ("rhythm", "plan", "findings"), IN_ANY_LEADS, ids=[case[0] for case in IN_ANY_LEADS]
)
def test_rhythm(rhythm, plan, findings, leads):
    window = middle_window(ecg(plan, leads=leads))
    assert window["rhythm"] == rhythm
    assert set(findings) <= set(window["findings"])


@pytest.mark.parametrize(("rhythm", "shape"), [("rbbb", "R"), ("lbbb", "L")])
@pytest.mark.parametrize("leads", [2, 3])
def test_bundle_branch_block(rhythm, shape, leads):
    assert middle_window(ecg(sinus(shape=shape), leads=leads))["rhythm"] == rhythm


def test_atrial_fibrillation_shows_a_bundle_branch_block_beside_it():
    plan = irregular()._replace(shapes="R" * 42)
    window = middle_window(ecg(plan, leads=3) + wave(6.5, 0.04, 1))
    assert window["rhythm"] == "atrial_fibrillation"
    assert "rbbb" in window["findings"]


def test_atrial_flutter():
    sawtooth = wave(5, 0.13) + wave(10, 0.04)
    assert middle_window(ecg(without_p(75)) + sawtooth)["rhythm"] == "atrial_flutter"


@pytest.mark.parametrize(("hz", "wobble"), [(5.2, 1), (5, 0)], ids=["fibrillation", "flutter"])
def test_ventricular_fibrillation(hz, wobble):
    assert middle_window(wave(hz, 0.5, wobble))["rhythm"] == "ventricular_fibrillation"


def test_intervals_are_those_drawn():
    facts = middle_window(ecg(sinus(66, pr=0.18)))["facts"]
    assert facts["r_rate"] == facts["p_rate"] == pytest.approx(66, abs=0.1)
    assert facts["pr_interval"] == pytest.approx(0.18, abs=0.015)
    assert facts["qrs_width"] == pytest.approx(0.085, abs=0.015)
    assert facts["qt_interval"] == pytest.approx(0.38, abs=0.03)


def test_blocked_p_waves_are_listed_and_counted():
    plan = patterned("N-", 80)
    result = ecgrules.analyze(ecg(plan), fs=FS).to_dict()
    lone = [wave["peak_s"] for wave in result["lone_p_waves"] if wave["peak_s"] < 27]
    assert lone == pytest.approx([time + 0.05 for time in plan.p_s[1::2] if time < 27], abs=0.02)
    facts = result["windows"][1]["facts"]
    assert (facts["p_rate"], facts["r_rate"]) == pytest.approx((80, 40), abs=0.5)
