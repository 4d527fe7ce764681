"""The published knowledge base, from the signal to the verdict."""

import numpy as np
import pytest

import ecgrules
from ecgrules.knowledge_base import load_knowledge
from tests.commands import run, write_record
from tests.synthetic import FS, ecg, patterned, silenced, sinus, with_run, without_p


def test_it_has_rules_1_to_26_and_marks_the_unprinted_ones():
    rules = {rule.id: rule for rule in load_knowledge("published").rules}
    assert all(rule.why and rule.source for rule in rules.values())
    for number in range(1, 27):
        assert ("as printed" if number <= 5 else "reconstructed") in rules[f"rule-{number}"].source


def test_selecting_it_warns_of_its_last_step(tmp_path):
    ran = run("analyze", write_record(tmp_path / "a", sinus()), "--kb", "published")
    assert "fibrillation normal" in ran.err


@pytest.mark.parametrize(
    ("plan", "rhythm"),
    [
        (sinus(), "normal_sinus_rhythm"),
        (sinus(45), "sinus_bradycardia"),
        (sinus(130), "sinus_tachycardia"),
        (without_p(70, shape="P"), "paced_rhythm"),
        (patterned("NA"), "atrial_bigeminy"),
        (patterned("NV"), "ventricular_bigeminy"),
        (patterned("NNV"), "ventricular_trigeminy"),
        (with_run(sinus(), 13, 6, 160), "ventricular_tachycardia"),
        (patterned("N-"), "second_degree_av_block"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_textbook_rhythms(plan, rhythm):
    assert ecgrules.analyze(ecg(plan), FS, "published").inference.rhythms[1] == rhythm


def test_a_pause_is_reported_whatever_fusion_makes_of_it():
    analysis = ecgrules.analyze(ecg(silenced(sinus(), 12, 15)), FS, "published")
    assert "pause" in analysis.inference.findings[1]


@pytest.mark.parametrize("noise", [0, 1])
def test_a_flat_line_or_pure_noise_gets_no_rhythm(noise):
    samples = np.random.default_rng(0).normal(0, noise, 30 * FS)
    assert set(ecgrules.analyze(samples, FS, "published").inference.rhythms) == {"unreadable"}
