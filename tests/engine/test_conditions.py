import pytest

from ecgrules.engine import infer, show
from tests.engine.helpers import NAN, base, one_rule, states, table

MET, FAILED, UNKNOWN = "met", "failed", "unknown"


@pytest.mark.parametrize(
    ("condition", "met"),
    [
        ("r_rate < 60 /min", [59]),
        ("r_rate <= 60 /min", [59, 60]),
        ("r_rate > 100 /min", [101]),
        ("r_rate >= 100 /min", [100, 101]),
        ("r_rate = 60 /min", [60]),
        ("r_rate != 60 /min", [59, 100, 101]),
        ("60 /min > r_rate", [59]),
        ("r_rate between 60 and 100 /min", [60, 100]),
        ("r_rate is not between 60 /min and 100 /min", [59, 101]),
        ("60 /min <= r_rate < 100 /min", [60]),
        ("100 /min >= r_rate > 60 /min", [100]),
        ("r_rate is below 60 /min", [59]),
        ("r_rate at least limit", [60, 100, 101]),
        ("limit < r_rate", [100, 101]),
        ("not r_rate < limit", [60, 100, 101]),
        ("R_Rate < 60 BPM", [59]),
        ("any: [r_rate < 60 /min, r_rate > 100 /min]", [59, 101]),
        ("not: [r_rate >= 60 /min, r_rate <= 100 /min]", [59, 101]),
    ],
)
def test_comparisons_hold_exactly_where_they_say_and_are_unknown_without_a_value(condition, met):
    rates = [59, 60, 100, 101]
    found = states(condition, "thresholds: {limit: 60 /min}", r_rate=[*rates, NAN])
    assert found == [*(MET if rate in met else FAILED for rate in rates), UNKNOWN]


@pytest.mark.parametrize(
    "typed",
    [
        "<= 120ms",
        "<=120 msec",
        "≤ 120 ms",
        "<=\xa0120\xa0ms",
        "<= 0,12 s",
        "=< .12 s",
        "<= 1.2e2 MS",
    ],
)
def test_a_threshold_is_understood_however_it_is_typed(typed):
    assert states(f"qrs_width {typed}", qrs_width=[0.12, 0.121]) == [MET, FAILED]


def test_a_decimal_comma_survives_inside_brackets():
    condition = "any: [qrs_width between 0,08 s and 0,12 s, r_rate > 100 /min]"
    assert states(condition, qrs_width=[0.07, 0.1], r_rate=70) == [FAILED, MET]


def test_rounding_in_a_measurement_does_not_cross_a_threshold():
    measured = 10.22 - 10.1
    assert measured > 0.12
    assert states("qrs_width <= 120 ms", qrs_width=measured) == [MET]
    assert states("qrs_width > 120 ms", qrs_width=measured) == [FAILED]


def test_a_known_part_can_settle_a_group_despite_an_unknown_one():
    facts = {"r_rate": [50, 70], "qrs_width": NAN}
    assert states("any: [r_rate < 60 /min, qrs_width > 120 ms]", **facts) == [MET, UNKNOWN]
    assert states("all: [r_rate < 60 /min, qrs_width > 120 ms]", **facts) == [UNKNOWN, FAILED]


def test_a_rule_can_ask_whether_a_fact_is_known():
    assert states("pr_interval is unknown", pr_interval=[0.2, NAN]) == [FAILED, MET]
    assert states("pr_interval is known", pr_interval=[0.2, NAN]) == [MET, FAILED]
    assert states("beats are known", r_rate=60) == [FAILED]
    assert states("beats contain V", r_rate=60) == [UNKNOWN]


@pytest.mark.parametrize(
    ("condition", "matching", "other"),
    [
        ("beats contain V V V", "NVVVN", "NVVNV"),
        ("beats contain 3 times N V", "VNVNVNV", "NVNVNN"),
        ("beats contain N/L V", "LV", "RV"),
        ("beats contain conducted V", "RV", "PV"),
        ("beats contain N then two times V then N", "NVVN", "NVVVN"),
        ("beats contain V V V", "VVV", "VV|V"),
        ("beats do not contain V V", "VNV", "NVV"),
        ("at least 2 beats are V", "VNV", "NVN"),
        ("exactly one beat is V or A", "NAN", "NAV"),
        ("fewer than 2 beats are V", "NV", "VV"),
        ("at least 60% of beats are P", "PPP|NN", "PPNN"),
        ("all beats are L", "LL|L", "LLV"),
        ("all beats are L", "L", ""),
        ("no beat is V", "", "V"),
    ],
)
def test_beat_conditions(condition, matching, other):
    more = "beat_groups: {conducted: N/L/R}"
    assert states(condition, more, beats=matching) == [MET]
    assert states(condition, more, beats=other) == [FAILED]


def test_a_pattern_over_a_border_counts_for_the_window_of_its_middle_beat():
    assert states("beats contain V V V", beats=["NNVV", "VNNN"]) == [MET, FAILED]
    assert states("beats contain V V V", beats=["NNNV", "VVNN"]) == [FAILED, MET]
    assert states("beats contain V V V", beats=["NNVV", "VVNN"]) == [MET, MET]


def test_text_stays_as_typed_where_yaml_would_retype_it():
    kb = base("""
        conclusions: {x: {title: 2:1, kind: finding, risk: 1}}
        rules:
          - {id: 0120, why: 1e3, source: 2026-01-01, when: r_rate > 1 /min, then: x}
          - {id: no, why: null, when: r_rate > 2 /min, then: x}
    """)
    assert kb.conclusions["x"].title == "2:1"
    assert [(r.id, r.why, r.source) for r in kb.rules] == [
        ("0120", "1e3", "2026-01-01"),
        ("no", "null", ""),
    ]


def test_twenty_any_groups_are_not_multiplied_out():
    groups = [f"any: [r_rate > {n} /min, p_rate > {n} /min, d_rate > {n} /min]" for n in range(20)]
    inference = infer(base(one_rule(*groups)), table(r_rate=[19, 20], p_rate=0, d_rate=0))
    assert inference.fired("x").tolist() == [False, True]


@pytest.mark.parametrize(
    ("arguments", "shown"),
    [
        ((0.12, "s"), "120 ms"),
        ((1.234, "s"), "1.23 s"),
        ((1234.5678, ""), "1235"),
        ((59.996, "/min"), "60 /min"),
        ((59.996, "/min", [60]), "59.996 /min"),
        ((-1e-15, "mV"), "0 mV"),
        ((0.0004, "%", [], 3, 1), "0 %"),
        ((0.0004, "%", [0], 3, 1), "0.0004 %"),
    ],
)
def test_a_shown_value_is_short_but_never_seems_to_lie_on_a_threshold(arguments, shown):
    assert show(*arguments) == shown
