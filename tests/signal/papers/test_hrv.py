import statistics

import numpy as np
import pytest

import ecgrules
from ecgrules.signal.papers.hrv import hrv_features, segments
from tests.synthetic import FS, ecg, patterned, sinus


def facts_of(samples):
    return ecgrules.analyze(samples, FS, "published").measurements.facts.columns


def test_the_six_features():
    rr_s = [0.8, 0.805, 0.825, 0.875, 0.935, 0.735] + [0.735] * 26
    changes = [0.005, 0.02, 0.05, 0.06, -0.2] + [0] * 26
    (features,) = hrv_features(np.cumsum([[100, *rr_s]], axis=1))
    rmssd = statistics.mean(change**2 for change in changes) ** 0.5
    spreads = [statistics.stdev(rr_s), rmssd, statistics.stdev(changes)]
    assert features == pytest.approx([*spreads, 400 / 31, 200 / 31, 100 / 31])


def test_segments_share_no_interval_and_start_afresh_after_a_gap():
    after_gap = np.isin(np.arange(150), [0, 80, 112])
    assert segments(after_gap)[:, [0, -1]].tolist() == [[0, 32], [32, 64], [112, 144]]


@pytest.mark.parametrize(("pattern", "sign"), [("N", -1), ("NNNV", 1)])
def test_the_score_tells_ectopy_from_sinus_rhythm(pattern, sign):
    scores = facts_of(ecg(patterned(pattern, seconds=60)))["hrv_score"].values
    assert (np.sign(scores[:5]) == sign).all()


def test_a_window_that_no_segment_covers_is_unknown():
    samples = ecg(sinus(72, 90))
    samples[38 * FS : 42 * FS] = np.nan
    sdnn = facts_of(samples)["sdnn"]
    assert np.flatnonzero(np.isnan(sdnn.values)).tolist() == [3, 7, 8]
    assert np.nanmax(sdnn.values) < 0.005
    assert "no unbroken segment of 32 intervals" in sdnn.reason(3)


@pytest.mark.parametrize("gain", [0, 1])
def test_too_few_beats_for_any_segment(gain):
    assert np.isnan(facts_of(gain * ecg(sinus(72, 10)))["hrv_score"].values).all()


@pytest.mark.parametrize(("pattern", "small"), [("N", [1, 2, 3]), ("NV", [2]), ("NNV", [3])])
def test_intervals_repeat_with_the_pattern(pattern, small):
    facts = facts_of(ecg(patterned(pattern)))
    changes = [facts[name].values[1] for name in ("rr_change", "rr_change_2", "rr_change_3")]
    assert [lag for lag, change in enumerate(changes, 1) if change < 0.05] == small
