"""The names that rules can use, for the terminal and for the reference page."""

from collections.abc import Mapping, Sequence

from ecgrules.engine.model import KnowledgeBase
from ecgrules.engine.units import show
from ecgrules.facts import Fact

_INTRODUCTION = """\
# Facts

What is measured in each window, and so what a [condition](rules.md#conditions) can use. A fact
that cannot be measured is unknown. A threshold must lie in the plausible range. The step is the
least change that matters: `ecgrules test --coverage` moves thresholds by it.

`ecgrules facts` lists these too, with a knowledge base's own names and any plug-in's facts.
This page is written by `ecgrules facts --markdown > docs/facts.md`.
"""


def facts_page(facts: Mapping[str, Fact], letters: Mapping[str, str]) -> str:
    rows = [
        f"| `{name}` | {fact.meaning.replace('|', '/')} | {' | '.join(_scale(fact))} |"
        for name, fact in facts.items()
    ]
    return "\n".join(
        [
            _INTRODUCTION,
            "| Fact | Meaning | Unit | Plausible range | Step |\n|---|---|---|---|---|",
            *rows,
            "\n## Beat types\n\n| Letter | Beat |\n|---|---|",
            *(f"| `{letter}` | {meaning} |" for letter, meaning in letters.items()),
        ]
    )


def _scale(fact: Fact) -> tuple[str, str, str]:
    if fact.symbols:
        return "letters", "", ""
    low, high, step = (
        show(value, fact.unit, digits=9) for value in (fact.low, fact.high, fact.step)
    )
    return fact.unit, f"{low} to {high}", step


def names_text(kb: KnowledgeBase, letters: Mapping[str, str]) -> str:
    tables: dict[str, Sequence[Sequence[str]]] = {
        "Facts": [(name, _scale(fact)[0], fact.meaning) for name, fact in kb.facts.items()],
        "Beat types": list(letters.items()),
        f"Thresholds of {kb.name}": [
            (name, show(threshold.value, threshold.unit, digits=9), str(threshold.place))
            for name, threshold in kb.thresholds.items()
        ],
        f"Fuzzy terms of {kb.name}": [(name, ", ".join(v.terms)) for name, v in kb.fuzzy.items()],
        f"Conclusions of {kb.name}": [
            (c.name, f"{c.kind}, risk {c.risk}" if c.risk else c.kind, c.title)
            for c in sorted(kb.conclusions.values(), key=lambda c: (c.kind, -c.risk))
        ],
    }
    return "\n\n".join(f"{title}\n{_aligned(rows)}" for title, rows in tables.items() if rows)


def _aligned(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        "".join(f"  {cell:<{width}}" for cell, width in zip(row, widths, strict=True)).rstrip()
        for row in rows
    )
