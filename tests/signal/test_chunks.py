"""How a record is cut up changes nothing that is measured."""

import numpy as np
import pytest
from scipy import signal

import ecgrules
from ecgrules.engine import infer
from ecgrules.errors import RecordError
from ecgrules.knowledge_base import load_knowledge
from ecgrules.records import demo_recording, from_array
from ecgrules.signal.measure import measure
from ecgrules.signal.model import Settings
from tests.synthetic import FS, ecg, patterned, sinus, with_run


@pytest.mark.parametrize("fs", [360, 513.625])
@pytest.mark.parametrize("chunk_s", [47, 130])
def test_the_chunk_size_changes_no_beat_and_no_verdict(chunk_s, fs):
    demo = demo_recording()
    samples = signal.resample_poly(demo.read(0, demo.n_samples), round(8 * fs), 8 * 360)
    samples[round(92 * fs) : round(96 * fs)] = np.nan  # across a border between chunks
    recording, knowledge = from_array(samples, fs), load_knowledge("clinical")
    whole, cut = measure(recording, Settings()), measure(recording, Settings(), chunk_s=chunk_s)
    assert len(whole.beats) > 400
    for name in ("time_s", "p_onset_s", "qrs_onset_s", "qrs_end_s", "t_end_s"):
        np.testing.assert_allclose(getattr(cut.beats, name), getattr(whole.beats, name), atol=1e-4)
    assert cut.facts.series["beats"].text == whole.facts.series["beats"].text
    one, other = infer(knowledge, whole.facts), infer(knowledge, cut.facts)
    assert (one.rhythms, one.findings) == (other.rhythms, other.findings)


def test_a_short_last_window_keeps_its_place_but_is_judged_on_ten_seconds():
    plan = with_run(sinus(seconds=23), 14.2, 6, 160)
    last = ecgrules.analyze(ecg(plan), fs=FS).to_dict()["windows"][-1]
    assert (last["start_s"], last["end_s"], last["rhythm"]) == (20, 23, "ventricular_tachycardia")


def test_a_chosen_stretch_keeps_the_record_s_times_and_grid():
    recording = from_array(ecg(patterned("NNV", seconds=60)), FS)
    whole, part = measure(recording, Settings()), measure(recording, Settings(from_s=24, to_s=38))
    assert (list(part.windows.start_s), list(part.windows.end_s)) == ([20, 30], [30, 40])
    inside = (whole.beats.time_s > 20) & (whole.beats.time_s < 40)
    np.testing.assert_allclose(part.beats.time_s, whole.beats.time_s[inside], atol=1e-4)


def test_a_stretch_beyond_the_end_is_refused():
    with pytest.raises(RecordError, match=r"lasts 30 s.*--from"):
        measure(from_array(ecg(), FS), Settings(from_s=31))
