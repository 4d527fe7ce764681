import pytest

from ecgrules.records import (
    standard_lead,
)
from ecgrules.records.leads import made_unique, names_ecg, names_other_signal

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize(
    ("name", "lead"),
    [
        ("MLII", "II"), ("ML2", "II"), ("mliii", "III"), ("MDC_ECG_LEAD_V1", "V1"), ("avf", "aVF"),
        ("ECG II", "II"), ("ECG (II)", "II"), ("Lead I", "I"), ("Lead I (Einthoven)", "I"),
        ("DII", "II"), ("V5 [mV]", "V5"), ("II (2)", "II"), ("ECG1", None), ("ECG", None),
        ("Lead 1", None), ("V", None), ("V4R", None), ("V1-V2", None), ("-aVR", None), ("", None),
    ],
)  # fmt: skip
def test_standard_lead(name, lead):
    assert standard_lead(name) == lead


@pytest.mark.parametrize(
    "name",
    ["EKG", "ECG Channel 1", "V", "MCL1", "CM5", "mod.V1", "V4R", "vx", "-aVR", "ECG left leg"],
)
def test_ecg_names(name):
    assert names_ecg(name)


@pytest.mark.parametrize(
    "name",
    [
        "ABP",
        "ART",
        "Pleth",
        "RESP",
        "SpO2",
        "acc_x",
        "Accelerometer Y",
        "C3-A2",
        "ECG_Rate",
        "lead_off",
    ],
)
def test_other_names(name):
    assert not names_ecg(name)
    assert names_other_signal(name)


def test_unique_names_never_collide():
    assert made_unique(["a", "a (2)", "A"]) == ("a", "a (2)", "A (3)")
