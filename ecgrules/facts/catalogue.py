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
_BEATS = (
    Fact("beats", "", 0, 0, 1, "The type of each beat, in order", "beats", "".join(BEAT_TYPES)),
    Fact("beat_count", "", 0, 400, 1, "Number of beats", "beats"),
    Fact("r_rate", "/min", 0, 400, 1, "QRS complexes per minute", "rr"),
    Fact("rr_interval", "s", 0.1, 10, 0.01, "Mean RR interval", "rr"),
    Fact("d_rr", "s", 0, 10, 0.01, "Longest minus shortest RR interval", "rr"),
    Fact("rr_spread", "%", 0, 500, 1, "d_rr as a share of the mean RR interval", "rr"),
    Fact("rr_irregularity", "%", 0, 200, 1,
         "Median change from one RR interval to the next, as a share of the interval. Ventricular "
         "beats are left out, and a pattern that repeats, such as bigeminy, counts as regular",
         "rr"),
    Fact("rr_irregularity_30s", "%", 0, 200, 1,
         "rr_irregularity with the 10 s on either side taken in", "rr"),
    Fact("longest_pause", "s", 0, 600, 0.1, "Longest recorded time without a beat", "longest_rr"),
    Fact("pause_activity", "%", 0, 1000, 1,
         "How far the trace swings in that pause, as a share of the last beats' height",
         "longest_rr"),
    Fact("pause_drift", "%", 0, 1000, 10,
         "How far the baseline moves in that pause, as a share of the last beats' height",
         "longest_rr"),
    Fact("v_run_beats", "", 0, 400, 1,
         "Length of the longest run of ventricular beats; 0 if none has three", "beats:V"),
    Fact("v_run_rate", "/min", 0, 400, 1,
         "Fastest rate of three ventricular beats in a row; 0 if there are none", "beats:V"),
    Fact("a_run_beats", "", 0, 400, 1,
         "Length of the longest run of atrial or junctional beats; 0 if none has three",
         "beats:AJ"),
    Fact("a_run_rate", "/min", 0, 400, 1,
         "Fastest rate of three atrial or junctional beats in a row; 0 if there are none",
         "beats:AJ"),
)

_ATRIA = (
    Fact("p_rate", "/min", 0, 600, 1, "P waves per minute, conducted or not", "p"),
    Fact("d_rate", "/min", -400, 600, 1, "p_rate minus r_rate", "p"),
    Fact("atrial_rate", "/min", 0, 600, 1,
         "Rate from the median PP interval, which a hidden P wave does not lower", "pp"),
    Fact("d_pp", "s", 0, 10, 0.01, "Longest minus shortest PP interval", "pp"),
    Fact("p_share", "%", 0, 100, 1, "Share of the conducted beats that have a P wave", "p"),
    Fact("p_hv", "mV/s", -50, 50, 0.1, "P height over P width; negative if P is inverted", "p"),
    Fact("p_width", "s", 0.01, 0.4, 0.01, "Median time from P onset to P end", "p"),
    Fact("pr_interval", "s", 0, 1, 0.01, "Median time from P onset to QRS onset", "pr"),
    Fact("pr_segment", "s", 0, 1, 0.01, "Median time from P end to QRS onset", "pr"),
    Fact("pr_spread", "s", 0, 1, 0.01,
         "How much PR varies: its 80th minus its 20th percentile", "pr"),
    Fact("lone_p_count", "", 0, 100, 1, "Number of P waves that no QRS follows", "lone_p"),
    Fact("blocked_p_count", "", 0, 100, 1,
         "Number of lone P waves that come on time, midway between their neighbours, and not "
         "next to a ventricular beat", "lone_p"),
    Fact("f_wave_score", "%", 0, 100, 1,
         "How much the atrial activity looks like fibrillation or flutter waves (learned)"),
    Fact("f_wave_score_30s", "%", 0, 100, 1, "f_wave_score with the 10 s on either side taken in"),
    Fact("sawtooth_score", "%", 0, 100, 1,
         "How much the atrial activity looks like the sawtooth of flutter (learned)"),
)

_VENTRICLES = (
    Fact("qrs_width", "s", 0.02, 0.4, 0.01,
         "Median time from QRS onset to QRS end, in conducted beats if there are any", "qrs"),
    Fact("qrs_rise_time", "s", 0, 0.3, 0.005,
         "Time that the QRS takes from a tenth to half of its height; a delta wave lengthens it",
         "qrs"),
    Fact("qt_interval", "s", 0.1, 1, 0.01, "Median time from QRS onset to T end", "qt"),
    Fact("v1_late_height", "%", -100, 100, 1,
         "Height of the late QRS in V1 (else V2), as a share of that lead's tallest deflection; "
         "positive for an R', negative for an S", "qrs"),
    Fact("lateral_late_height", "%", -100, 100, 1,
         "The same in the lateral leads (two of V6, I, V5, aVL; else II); negative for a broad S",
         "qrs"),
    Fact("chaos_score", "%", 0, 100, 1,
         "Share of the trace that undulates with no distinct QRS, and is not noise (learned)"),
    Fact("wide_run_score", "%", 0, 100, 1,
         "Share of the trace that looks like fast, wide complexes (learned)"),
)

_QUALITY = (
    Fact("recorded_time", "s", 0, 600, 0.1, "How much of the window has a signal"),
    Fact("missing_share", "%", 0, 100, 1,
         "Share of the window in which every lead is absent or a flat line"),
    Fact("noise_score", "%", 0, 100, 1,
         "Share of the trace in which noise drowns the beats in every lead (learned)"),
    Fact("relative_swing", "%", 0, 10000, 10,
         "How far the calmest lead swings in a second, as a share of the record's usual beat"),
    Fact("v_run_noise", "%", 0, 100, 1,
         "noise_score at the cleanest three ventricular beats in a row; 100 % in a huge jolt",
         "beats:V"),
)
# fmt: on

FACTS: dict[str, Fact] = {
    fact.name: fact for fact in (*_BEATS, *_ATRIA, *_VENTRICLES, *_QUALITY, *HRV_FACTS)
}
