"""A real window as a test. It holds facts only: no record, no time, no identity."""

import json

import numpy as np

from ecgrules.engine.conditions import Pattern, Previous, Range
from ecgrules.engine.inference import Inference
from ecgrules.engine.model import FORMAT_VERSION, PREVIOUS_RHYTHM, KnowledgeBase
from ecgrules.engine.units import possible_range, show
from ecgrules.facts import Fact, Series

_NEIGHBOURS = 6  # beats kept on each side, so that a later rule's pattern can cross the border
_DIGITS = 4


def capture_test(inference: Inference, row: int, expect: str, name: str | None = None) -> str:
    """A rule file with one test of the whole base. An unknown fact is simply left out."""
    kb = inference.reasoning.judgement.kb
    conclusion = kb.conclusion(expect)
    situations = inference.reasoning.observations.situations
    given = {}
    for fact in kb.facts.values():
        column = situations.table.columns.get(fact.name)
        if series := situations.series(fact.name, row):
            given[fact.name] = _letters(kb, series, row)
        elif column and not column.reason(row) and fact.name not in kb.makers:
            given[fact.name] = _number(kb, fact, float(column.values[row]))
    if situations.previous[row] and any(isinstance(c, Previous) for c in kb.conditions):
        given[PREVIOUS_RHYTHM] = situations.previous[row]
    title = name or f"a captured window that shows {conclusion.name}"
    lines = [
        f"version: {FORMAT_VERSION}",
        "tests:",
        f"  - name: {json.dumps(title, ensure_ascii=not title.isprintable())}",
        f"    {'verdict' if conclusion.kind == 'rhythm' else 'expect'}: {conclusion.name}",
        "    given:",
        *(f"      {key}: {value}" for key, value in given.items()),
    ]
    return "\n".join(lines) + "\n"


def _number(kb: KnowledgeBase, fact: Fact, value: float) -> str:
    """Rounded, but never onto or across a threshold."""
    ranges = [c for c in kb.conditions if isinstance(c, Range) and c.fact.name == fact.name]
    thresholds = [bound.value for condition in ranges for bound in condition.bounds]
    low, high = possible_range(fact)
    return show(float(np.clip(value, low, high)), fact.unit, thresholds, _DIGITS, fact.step / 10)


def _letters(kb: KnowledgeBase, series: Series, row: int) -> str:
    lengths = [len(c.positions) // 2 for c in kb.conditions if isinstance(c, Pattern)]
    reach = max([_NEIGHBOURS, *lengths])
    first, stop = int(series.first[row]), int(series.stop[row])
    before, after = series.text[max(first - reach, 0) : first], series.text[stop : stop + reach]
    inside = " ".join(series.of_window(row)) or "none"
    # The brackets are always there: YAML would misread a value that starts with a break.
    return f"({' '.join(before)}) {inside} ({' '.join(after)})"
