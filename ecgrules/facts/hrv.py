"""The facts that the papers' fact sources report, heart-rate variability first."""

from ecgrules.facts.table import Fact

_OF_SEGMENT = "over the 32 intervals around the window"

# fmt: off
HRV_FACTS = (
    Fact("sdnn", "s", 0, 2, 0.001, f"Standard deviation of RR {_OF_SEGMENT}", "rr"),
    Fact("rmssd", "s", 0, 2, 0.001, f"Root mean square of RR changes {_OF_SEGMENT}", "rr"),
    Fact("sdsd", "s", 0, 2, 0.001, f"Standard deviation of RR changes {_OF_SEGMENT}", "rr"),
    Fact("pnn10", "%", 0, 100, 1, f"Share of RR changes above 10 ms {_OF_SEGMENT}", "rr"),
    Fact("pnn50", "%", 0, 100, 1, f"Share of RR changes above 50 ms {_OF_SEGMENT}", "rr"),
    Fact("pnn100", "%", 0, 100, 1, f"Share of RR changes above 100 ms {_OF_SEGMENT}", "rr"),
    Fact("hrv_score", "", -1, 1, 0.01,
         "NEWFM's score of those six features: above 0 is more like arrhythmia than normal", "rr"),
)

PVC_FACTS = (
    Fact("pvc_score", "", -1, 1, 0.01,
         "NEWFM's score of the window's most PVC-like beat: above 0 is a PVC", "beats:V"),
)

REPETITION_FACTS = (
    Fact("rr_change", "s", 0, 10, 0.01, "Median change from one RR interval to the next", "rr"),
    Fact("rr_change_2", "s", 0, 10, 0.01,
         "Median change from an RR interval to the next but one; small in bigeminy", "rr"),
    Fact("rr_change_3", "s", 0, 10, 0.01,
         "Median change from an RR interval to the next but two; small in trigeminy", "rr"),
)
# fmt: on
