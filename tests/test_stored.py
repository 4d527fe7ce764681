"""What users stored with an earlier release still opens."""

from pathlib import Path

import ecgrules
from ecgrules.engine import run_tests
from tests.synthetic import FS, ecg, sinus

RULES_1 = Path(__file__).parent / "stored" / "rules-1"


def test_rules_tests_and_a_model_of_version_1():
    knowledge = ecgrules.load_knowledge(RULES_1)
    statuses = {result.name: result.status for result in run_tests(knowledge)}
    assert statuses["a long QT"] == statuses["slow is normal here"] == "passed"
    window = ecgrules.analyze(ecg(sinus(55, 60)), fs=FS, kb=knowledge).to_dict()["windows"][1]
    assert window["rhythm"] == "normal_sinus_rhythm"
    assert window["facts"]["hrv_score"] < 0
