"""Every built-in fact, declared once. Rule checking, completion and the reference read this."""

from ecgrules.facts.hrv import HRV_FACTS
from ecgrules.facts.table import Fact

BEAT_TYPES = {
    "N": "normal",
    "L": "left bundle branch block",
    "R": "right bundle branch block",
    "A": "atrial",
    "J": "junctional",
    "V": "ventricular",
    "F": "fusion",
    "P": "paced",
    "Q": "unclassified",
}

# fmt: off
_PAPER = (
    Fact("beats", "", 0, 0, 1, "The type of each beat, in order", "beats", "".join(BEAT_TYPES)),
    Fact("p_rate", "/min", 0, 600, 1, "P waves per minute, conducted or not", "p"),
    Fact("r_rate", "/min", 0, 400, 1, "QRS complexes per minute", "rr"),
    Fact("d_rate", "/min", -400, 600, 1, "p_rate minus r_rate", "p"),
    Fact("d_pp", "s", 0, 10, 0.01, "Longest minus shortest PP interval", "pp"),
    Fact("d_rr", "s", 0, 10, 0.01, "Longest minus shortest RR interval", "rr"),
    Fact("p_hv", "mV/s", -50, 50, 0.1, "P height over P width; negative if P is inverted", "p"),
    Fact("pr_interval", "s", 0, 1, 0.01, "Median time from P onset to QRS onset", "pr"),
    Fact("qrs_width", "s", 0.02, 0.4, 0.01, "Median time from QRS onset to QRS end", "qrs"),
    Fact("p_width", "s", 0.01, 0.4, 0.01, "Median time from P onset to P end", "p"),
    Fact("rr_interval", "s", 0.1, 10, 0.01, "Mean RR interval", "rr"),
    Fact("qt_interval", "s", 0.1, 1, 0.01, "Median time from QRS onset to T end", "qt"),
)

_RATE_AND_REGULARITY = (
    Fact("beat_count", "", 0, 400, 1, "Number of beats", "beats"),
    Fact("longest_pause", "s", 0, 600, 0.1, "Longest recorded time without a beat", "longest_rr"),
    Fact("v_run_rate", "/min", 0, 400, 1,
         "Fastest rate of three ventricular beats in a row; 0 if there are none", "beats:V"),
)

_QUALITY = (
    Fact("readable_share", "%", 0, 100, 1, "Share of the window in which beats can be told"),
)
# fmt: on

FACTS: dict[str, Fact] = {
    fact.name: fact for fact in (*_PAPER, *_RATE_AND_REGULARITY, *_QUALITY, *HRV_FACTS)
}
