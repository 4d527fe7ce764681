import json
import random

import numpy as np
import pytest
import skfuzzy
from skfuzzy import control

from ecgrules.engine import infer, trace_text
from tests.engine.helpers import NAN, base, states, table

SETS = """
fuzzy_sets:
  pr_interval:
    normal: [100 ms, 100 ms, 180 ms, 200 ms]
    borderline: [180 ms, 200 ms, 220 ms]
    long: [200 ms, 220 ms, 300 ms, 300 ms]
"""
DELAY = """
fuzzy_outputs:
  delay: {terms: {low: [0, 0, 1], high: [0, 1, 1]}}
conclusions: {block: {kind: finding, risk: 2}}
rules:
  - {id: low, when: pr_interval is borderline, then: delay is low}
  - {id: high, when: pr_interval is long, then: delay is high}
  - {id: block, when: delay > 0.6, then: block}
"""


def test_both_sides_of_a_sharp_limit_read_as_borderline():
    found = states("pr_interval is borderline", SETS, pr_interval=[0.189, 0.199, 0.201, 0.211, NAN])
    assert found == ["failed", "met", "met", "failed", "unknown"]


def test_a_repeated_corner_is_a_shoulder_that_goes_on():
    assert states("pr_interval is long", SETS, pr_interval=[0.9]) == ["met"]


def test_an_output_is_a_fact_for_crisp_rules():
    inference = infer(base(SETS, DELAY), table(pr_interval=[0.2, 0.21, 0.25]))
    assert inference.facts.columns["delay"].values == pytest.approx([1 / 3, 1 / 2, 2 / 3])
    assert inference.findings == [(), (), ("block",)]


def test_an_output_is_unknown_when_no_rule_fires_or_an_input_is_unknown():
    column = infer(base(SETS, DELAY), table(pr_interval=[0.15, NAN])).facts.columns["delay"]
    assert column.reason(0) == "none of its fuzzy rules fired"
    assert column.reason(1) == "an input of its fuzzy rules is unknown"


def test_an_unknown_input_does_not_matter_to_a_rule_that_cannot_fire():
    more = """
        fuzzy_sets: {r_rate: {fast: [100 /min, 200 /min, 200 /min]}}
        rules: [{id: both, when: [r_rate is fast, pr_interval is normal], then: delay is low}]
    """
    inference = infer(base(SETS, DELAY, more), table(pr_interval=[0.25, 0.19], r_rate=NAN))
    assert inference.facts.columns["delay"].values == pytest.approx([2 / 3, NAN], nan_ok=True)


def test_the_trace_shows_memberships_and_strengths():
    text = trace_text(infer(base(SETS, DELAY), table(pr_interval=0.215)).trace(0))
    assert "pr_interval 215 ms is borderline 0.25, long 0.75" in text
    assert "rule high, strength 0.75: delay is high" in text
    assert "rule low, strength 0.25: delay is low" in text


def random_terms(rng):
    corners = [sorted(rng.sample(range(0, 101, 5), rng.choice([3, 4]))) for _ in range(4)]
    return {"first": [0, 0, 40], "last": [60, 100, 100]} | {
        f"t{n}": c for n, c in enumerate(corners)
    }


def oracle_variable(kind, name, terms):
    variable = kind(np.linspace(0, 100, 1001), name)
    for term, corners in terms.items():
        shape = skfuzzy.trimf if len(corners) == 3 else skfuzzy.trapmf
        variable[term] = shape(variable.universe, corners)
    return variable


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("seed", range(8))
def test_the_array_evaluation_equals_skfuzzy_control(seed):
    rng = random.Random(seed)
    terms = {name: random_terms(rng) for name in ("r_rate", "p_rate", "out")}
    r_rate, p_rate = (
        oracle_variable(control.Antecedent, n, terms[n]) for n in ("r_rate", "p_rate")
    )
    out = oracle_variable(control.Consequent, "out", terms["out"])
    ours, theirs = [], []
    for index, form in enumerate(("all", "all", "any", "not")):
        a, b, c = (rng.choice(sorted(terms["out"])) for _ in range(3))
        when = {form: [f"r_rate is {a}", f"p_rate is {b}"]}
        ours.append({"id": f"r{index}", "when": [when], "then": f"out is {c}"})
        joined = {
            "all": r_rate[a] & p_rate[b],
            "any": r_rate[a] | p_rate[b],
            "not": ~(r_rate[a] & p_rate[b]),
        }
        if form == "not" and seed % 2:  # it nearly always fires; leave room for no output
            ours.pop()
        else:
            theirs.append(control.Rule(joined[form], out[c]))
    sets = {
        name: {term: [f"{x} /min" for x in corners] for term, corners in terms[name].items()}
        for name in ("r_rate", "p_rate")
    }
    outputs = {"out": {"terms": terms["out"]}}
    kb = base(json.dumps({"fuzzy_sets": sets, "fuzzy_outputs": outputs, "rules": ours}))
    inputs = {name: [rng.uniform(0, 110) for _ in range(12)] for name in sets}
    values = infer(kb, table(**inputs)).facts.columns["out"].values

    system = control.ControlSystem(theirs)
    for row, value in enumerate(values):
        simulation = control.ControlSystemSimulation(system, cache=False)
        simulation.inputs({name: column[row] for name, column in inputs.items()})
        simulation.compute()
        assert value == pytest.approx(simulation.output.get("out", NAN), abs=0.005, nan_ok=True)
