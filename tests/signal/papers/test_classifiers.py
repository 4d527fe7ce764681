from dataclasses import replace

import numpy as np
import pytest

import ecgrules
from ecgrules.errors import EcgrulesError
from ecgrules.evaluation.reference import read_reference
from ecgrules.evaluation.scorecard import Outcome, Scorecard
from ecgrules.records import demo_recording
from ecgrules.signal import producers
from ecgrules.signal.model_files import SHIPPED, read_model, write_model
from ecgrules.signal.papers.pvc import haar_details
from ecgrules.signal.papers.svm import ask, read_machines
from tests.signal.papers.helpers import strip_of, typed
from tests.synthetic import ecg, patterned, sinus, with_run, without_p

every = pytest.mark.parametrize("name", ["svm", "svm-paper", "newfm"])


@every
@pytest.mark.parametrize("gain", [1, -1, 500])
def test_sinus_beats_are_normal_at_any_gain_and_polarity(name, gain):
    plan = sinus()
    assert typed(name, gain * ecg(plan), plan) == plan.shapes


@pytest.mark.parametrize("name", ["svm", "svm-paper"])
@pytest.mark.parametrize("pattern", ["NNNNV", "NV"])
@pytest.mark.parametrize(("fs", "leads"), [(128, 1), (500, 3)])
def test_pvcs_even_when_they_are_half_the_beats(name, pattern, fs, leads):
    plan = patterned(pattern)
    assert typed(name, ecg(plan, fs, leads), plan, fs) == plan.shapes


@pytest.mark.parametrize("shape", "RLP")
def test_svm_types_a_record_of_one_abnormal_shape(shape):
    plan = without_p(70, shape="P") if shape == "P" else sinus(shape=shape)
    assert typed("svm", ecg(plan, leads=3), plan).count(shape) > 0.75 * len(plan.shapes)


@pytest.mark.parametrize("name", ["svm", "newfm"])
@pytest.mark.parametrize("rate", [115, 170, 230])
def test_a_tachycardia_that_fills_the_record_is_not_the_usual_beat(name, rate):
    plan = without_p(rate, shape="V")
    assert typed(name, ecg(plan), plan) == plan.shapes


def test_nor_is_one_that_fills_most_of_it():
    plan = with_run(sinus(72, 200), start_s=15, beats=450, rate=160)
    assert typed("svm", ecg(plan), plan) == plan.shapes


def test_a_fast_narrow_rhythm_is_not_ventricular():
    plan = without_p(190)
    assert "V" not in typed("svm", ecg(plan), plan)


@every
@pytest.mark.parametrize("seconds", [1, 2])
def test_one_or_two_beats_even_on_a_flat_line(name, seconds):
    plan = sinus(72, seconds)
    for gain in (0, 1):
        assert len(typed(name, gain * ecg(plan), plan)) == len(plan.qrs_s)


def test_the_first_svm_to_say_yes_decides():
    machine = read_machines(SHIPPED / "svm-paper.npz", "svm-paper")["V"]
    yes, no = (replace(machine, bias=np.array([bias])) for bias in (1e6, -1e6))
    beat = {name: np.zeros(1) for name in machine.features}
    assert ask({"V": no, "P": yes, "A": yes}, beat) == ["P"]
    assert ask({"V": no, "P": no}, beat) == ["N"]


@pytest.mark.parametrize(
    "damage",
    [
        {"V.features": np.array(["unheard of"])},
        {"V.support": np.zeros((2, 3))},
        {"V.weights": np.array(["text"])},
        {"V.features": np.array(1)},
        {"V.bias": np.array([np.nan])},
    ],
)
def test_a_model_that_does_not_fit_is_refused_on_loading(tmp_path, damage):
    model = read_model(SHIPPED / "svm.npz", "svm")
    write_model(tmp_path / "odd.npz", replace(model, arrays={**model.arrays, **damage}))
    with pytest.raises(
        EcgrulesError, match=r"odd\.npz: the model does not fit.*ecgrules train svm"
    ):
        producers.load("classifier", f"svm:{tmp_path / 'odd.npz'}")


def test_the_haar_details_are_those_of_the_64_samples_around_the_peak():
    samples = ecg(noise=0)
    peak = 144 + samples[144:200].argmax()
    stretch = samples[peak - 31 : peak + 33, 0]
    by_hand = [
        (left.sum() - right.sum()) / np.sqrt(span)
        for span in (8, 16, 32)
        for left, right in stretch.reshape(-1, 2, span // 2)
    ]
    details = haar_details(strip_of(samples), np.array([peak / 360 + 0.02]))
    assert details[0] == pytest.approx(by_hand, abs=1e-5)


@pytest.fixture(scope="module")
def by_newfm():
    return ecgrules.analyze(demo_recording(), kb="published", classifier="newfm")


def test_newfm_leaves_the_other_types_to_the_svm(by_newfm):
    by_svm = ecgrules.analyze(demo_recording(), kb="published", classifier="svm").measurements.types
    types = by_newfm.measurements.types
    neither = (types != "V") & (by_svm != "V")
    assert (types == "V").sum() > 40
    assert (types[neither] == by_svm[neither]).all()


def test_pvc_score_is_positive_in_just_the_windows_with_a_pvc(by_newfm):
    facts = by_newfm.measurements.facts
    has_pvc = ["V" in facts.series["beats"].of_window(row) for row in range(facts.rows)]
    assert (facts.columns["pvc_score"].values > 0).tolist() == has_pvc
    assert set(has_pvc) == {True, False}


@pytest.mark.parametrize(("fact", "count"), [("pvc_score", 14), ("hrv_score", 6)])
def test_the_trace_says_which_features_drove_the_score(by_newfm, fact, count):
    (score,) = (value for value in by_newfm.explain(65).facts if value.name == fact)
    assert len(score.drivers) == count
    assert sum(pull for _, pull in score.drivers) == pytest.approx(score.value, abs=1e-3)


@pytest.mark.parametrize(("name", "floor"), [("svm", 0.95), ("svm-paper", 0.85), ("newfm", 0.85)])
def test_floor_for_pvcs_in_unseen_patients(name, floor, data):
    counts = np.zeros(3)
    for record in ("200", "221"):
        path = data / "mitdb" / record
        analysis = ecgrules.analyze(
            path, kb="published", detector="annotations", classifier=name, to_s=600
        )
        outcomes = Scorecard.of(analysis, read_reference(path)).outcomes
        cells = ((True, True), (True, False), (False, True))
        counts += [outcomes[Outcome("beats", "V", *cell)] for cell in cells]
    assert 2 * counts[0] / (counts[0] + counts.sum()) > floor
