import re

import numpy as np
import pytest

from ecgrules.facts import Column, FactTable
from ecgrules.facts.catalogue import FACTS
from ecgrules.records import Recording
from ecgrules.report.html.evidence import Evidence, marks
from ecgrules.report.html.paper import STEPS_PER_MM, lay_out, rhythm_leads
from ecgrules.signal.model import Beats, LonePWaves, Measurements, Windows


def measured(times=(1.0, 2.0, 2.5, 6.0), types="NNVN", after_gap=(0,), pause_s=4.0):
    """Beats with a PR of 160 ms and a QRS of 100 ms; a ventricular one has no P wave."""
    t, letters = np.array(times, float), np.array(list(types), str)
    p = np.where(letters == "V", np.nan, t - 0.2)
    beats = Beats(t, p, p + 0.05, p + 0.09, t * 0, t - 0.04, t + 0.06, t + 0.2, t + 0.3, t + 0.36)
    lone = LonePWaves(np.array([4.0]), np.array([4.05]), np.array([4.1]))
    windows = Windows(np.array([0.0]), np.array([10.0]), np.array([0.0]))
    gaps = np.isin(np.arange(len(t)), after_gap)
    facts = FactTable(1, {"longest_pause": Column.of(np.array([pause_s]))})
    return Measurements(beats, letters, gaps, lone, windows, facts)


def lead_of(samples, fs=500, calibrated=True):
    column = np.asarray(samples, np.float32)[:, None]
    recording = Recording("r", fs, ("II",), len(column), lambda a, b: column[a:b], calibrated)
    return lay_out(recording, measured(), 0, 10, [0]).leads[0]


def drawn(lead):
    """Millimetres to the right, and above the baseline."""
    points = np.array(re.findall(r"-?\d+", lead.path), float).reshape(-1, 2).cumsum(axis=0)
    return points[:, 0] / STEPS_PER_MM, lead.baseline - points[:, 1] / STEPS_PER_MM


@pytest.mark.parametrize("fs", [100, 360, 513.625, 1000, 8000])
def test_a_second_is_25_mm_and_a_millivolt_10_mm(fs):
    time = np.arange(int(10 * fs)) / fs
    x, y = drawn(lead_of(7.0 + ((time >= 2) & (time < 3)), fs))
    assert y.max() == pytest.approx(10)
    assert [x[y > 5].min(), x[y > 5].max()] == pytest.approx([50, 75], abs=25 / fs + 0.06)


def test_fast_sampling_draws_few_points_and_keeps_a_pacing_spike():
    samples = np.zeros(80_000)
    samples[40_003] = 2.5
    x, y = drawn(lead_of(samples, fs=8000))
    assert len(x) <= 10_000
    assert y.max() == pytest.approx(25)


def test_the_pen_lifts_over_missing_samples():
    samples = np.zeros(5000)
    samples[1000:2000] = np.nan
    lead = lead_of(samples)
    x, _ = drawn(lead)
    assert lead.path.count("m") == 2
    assert not ((x > 50) & (x < 100)).any()
    assert x.max() == pytest.approx(250, abs=0.1)


def test_a_lead_without_samples_has_no_line():
    assert lead_of(np.full(5000, np.nan)).path == ""


@pytest.mark.parametrize("height_mv", [17, -17, 1e30])
def test_a_huge_wave_is_cut_off_and_the_rest_keeps_its_scale(height_mv):
    samples = np.zeros(5000)
    samples[100:200], samples[3000:3100] = height_mv, 1
    lead = lead_of(samples)
    x, y = drawn(lead)
    assert lead.cut_off
    assert lead.height <= 60
    assert y[x > 100].max() == pytest.approx(10)


def test_a_signal_of_unknown_unit_is_scaled_to_fit():
    _, y = drawn(lead_of(1024 + 300 * np.sin(np.arange(5000) / 50), calibrated=False))
    assert np.ptp(y) == pytest.approx(18, abs=0.2)


def test_only_the_samples_in_view_are_read():
    asked = []

    def read(start, stop):
        asked.append((start, stop))
        return np.zeros((stop - start, 1), np.float32)

    lay_out(Recording("day", 200, ("II",), 200 * 86_400, read), measured(), 3600, 3610, [0])
    assert asked == [(720_000, 722_000)]


def test_the_customary_leads_are_drawn_of_twelve():
    names = ("I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6")
    assert [names[i] for i in rhythm_leads(names)] == ["II", "V1", "V5"]
    assert rhythm_leads(("ECG1", "ECG2")) == [0, 1]


@pytest.mark.parametrize(
    ("kind", "starts", "labels"),
    [
        ("pr", [0.8, 1.8, 5.8], ["160"] * 3),
        ("qrs", [0.96, 1.96, 2.46, 5.96], ["100"] * 4),
        ("qt", [0.96, 1.96, 2.46, 5.96], ["400"] * 4),
        ("rr", [1, 2, 2.5], ["1000", "500", "3500"]),
        ("longest_rr", [6], ["4000"]),
        ("p", [0.8, 1.8, 5.8, 4], ["90", "90", "90", "100"]),
        ("pp", [0.85, 1.85, 4.05], ["1000", "2200", "1800"]),
        ("lone_p", [4], ["no QRS"]),
        ("beats:V", [2.4], [""]),
        ("beats:AJ", [], []),
    ],
)
def test_evidence_marks_what_was_measured(kind, starts, labels):
    found = marks(Evidence(kind), measured(), 0)
    assert [span.start_s for span in found] == pytest.approx(starts)
    assert [span.label for span in found] == labels


def test_no_rr_interval_is_marked_across_a_gap():
    found = marks(Evidence("rr"), measured(after_gap=(0, 3)), 0)
    assert [span.label for span in found] == ["1000", "500"]


def test_missing_signal_is_not_marked_as_the_pause():
    gap_after_the_third_beat = measured(after_gap=(0, 3), pause_s=1.0)
    (pause,) = marks(Evidence("longest_rr"), gap_after_the_third_beat, 0)
    assert pause.end_s <= 2.5


def test_a_pattern_marks_only_the_beats_that_it_matched():
    found = marks(Evidence("beats", (2.0, 2.5)), measured(), 0)
    assert [(span.start_s + span.end_s) / 2 for span in found] == pytest.approx([2, 2.5])


def test_each_kind_of_evidence_in_the_catalogue_has_marks_of_its_own():
    whole = marks(Evidence("window"), measured(), 0)
    for kind in {fact.evidence for fact in FACTS.values()} - {"window"}:
        assert marks(Evidence(kind), measured(), 0) != whole, kind
        marks(Evidence(kind), measured((), ""), 0)
