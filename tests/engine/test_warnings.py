import pytest

from tests.engine.helpers import SINUS, one_rule, problems

STEP = "conclusions: {y: {kind: step}}"
TWO_RHYTHMS = """
conclusions: {a: {kind: rhythm, risk: 2}, b: {kind: rhythm, risk: 2}}
rules:
  - {id: a, group: g, when: r_rate < 60 /min, then: a}
  - {id: b, when: r_rate %s 60 /min, then: b}
"""
SETS = "fuzzy_sets: {r_rate: {a: [0, 0, 50 /min], b: [%s /min, 90 /min, 90 /min]}}\n"
OUTPUT = "fuzzy_outputs: {o: {terms: {t: [0, 1, 2]}}}\nrules: [{id: f, when: %s, then: o is t}]"

# fmt: off
WARNED = [
    ([one_rule("r_rate < 40 /min", "r_rate >= 40 /min")],
     "rule x can never fire: 'r_rate < 40 /min' and 'r_rate >= 40 /min' cannot both hold"),
    ([one_rule("r_rate < 0 /min")], "'r_rate < 0 /min' cannot hold"),
    ([one_rule("r_rate > 9 /min", "r_rate is unknown")], "can never fire"),
    ([one_rule("beats contain V V", "no beat is V")], "can never fire"),
    ([one_rule("r_rate = 9 /min", "any: [r_rate < 9 /min, r_rate > 9 /min]")], "can never fire"),
    ([SINUS, one_rule("sinus", "qrs_width > 130 ms")], "'sinus' and 'qrs_width > 130 ms'"),
    ([SINUS, one_rule("slow", "not sinus")], "can never fire"),
    ([STEP, one_rule("y")], "can never fire: it needs y, which no rule concludes"),
    ([STEP, one_rule("not y")], "no rule concludes y, so it never holds"),
    ([one_rule("x")], "no rule for that can fire first"),
    ([one_rule("r_rate < 40 /min", "qrs_width > 120 ms"),
      "rules: [{id: y, when: [qrs_width > 0.12 s, 40 bpm > r_rate], then: x}]"],
     "rule y is a duplicate of x at kb/a.yaml:3"),
    ([TWO_RHYTHMS % "<="], "a and b can hold together and tie at risk 2"),
    ([TWO_RHYTHMS % ">", "fusion: {steps: [{name: s, choose_from: g}]}"],
     "rule b can never give the verdict"),
    ([SINUS, "thresholds: {slow_limt: 50 /min}"], "did you mean slow_limit?"),
    ([SETS % 60], "gap in the fuzzy sets of r_rate: no term covers 50 /min to 60 /min."),
    ([SETS % 50], "no term covers 50 /min."),
    ([SETS % 40 + OUTPUT % "r_rate is a"], "gap in the fuzzy rules of o: none fires for r_rate"),
]
# fmt: on


@pytest.mark.parametrize(("texts", "words"), WARNED, ids=[case[1] for case in WARNED])
def test_check_warns(texts, words):
    (found,) = problems(*texts)
    assert ": warning: " in found
    assert words in found


@pytest.mark.parametrize(
    "texts",
    [
        [SINUS],
        [one_rule("r_rate <= 40 /min", "r_rate >= 40 /min")],
        [TWO_RHYTHMS % ">="],
        [TWO_RHYTHMS % "<=", "fusion: {precedence: [b]}"],
        [SETS % 40 + OUTPUT % "[any: [r_rate is a, r_rate is not a]]"],
        [one_rule(*[f"any: [r_rate > {n} /min, p_rate > {n} /min]" for n in range(40)])],
    ],
)
def test_check_is_silent(texts):
    assert problems(*texts) == []
