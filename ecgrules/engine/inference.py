"""Facts in, a verdict for each window out."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ecgrules.arrays import Flags, Ints
from ecgrules.engine.conditions import TRUE, UNKNOWN, Previous
from ecgrules.engine.explaining.closest import closest_changes
from ecgrules.engine.explaining.window import Window
from ecgrules.engine.judging import Judgement, Reasoning, judge
from ecgrules.engine.model import UNDETERMINED, UNREADABLE, KnowledgeBase
from ecgrules.engine.observing import Observations, Situations, follows, observe
from ecgrules.engine.trace import Trace, WhyNot
from ecgrules.facts import FactTable


@dataclass(frozen=True, eq=False)
class Inference:
    """A row per window. Traces are built on demand from what the inference recorded.

    `findings` are in order of risk. `rules` are those that fired, the deciding one first.
    """

    reasoning: Reasoning
    rhythms: list[str]
    risks: Ints
    findings: list[tuple[str, ...]]
    rules: list[tuple[str, ...]]

    @property
    def facts(self) -> FactTable:
        """The facts that were given, and the fuzzy outputs."""
        return self.reasoning.observations.situations.table

    def fired(self, rule_id: str) -> Flags:
        """Where a rule's conditions were met, even if its conclusion was vetoed."""
        judgement = self.reasoning.judgement
        fired: Flags = judgement.truths[judgement.kb.rule(rule_id).when] == TRUE
        return fired

    def holds(self, conclusion: str) -> Flags:
        """Where a conclusion is the verdict, a finding, or a step that was reached."""
        judgement = self.reasoning.judgement
        name = judgement.kb.conclusion(conclusion).name
        return judgement.wins(name) | (judgement.stands(name) & (name != UNREADABLE))

    def trace(self, row: int) -> Trace:
        return self.traces([row])[0]

    def traces(self, rows: Iterable[int]) -> list[Trace]:
        """Much quicker than one `trace` at a time."""
        windows = [Window(self.reasoning, int(row)) for row in rows]
        return [
            window.trace(self.findings[window.row], int(self.risks[window.row]), closest)
            for window, closest in zip(windows, closest_changes(windows), strict=True)
        ]

    def why_not(self, row: int, conclusion: str) -> WhyNot:
        name = self.reasoning.judgement.kb.conclusion(conclusion).name
        return Window(self.reasoning, row).why_not(name)


def infer(kb: KnowledgeBase, table: FactTable) -> Inference:
    """Judge consecutive windows."""
    observations = observe(kb, Situations(table, [""] * table.rows), kb.conditions)
    observations = _with_previous_rhythms(kb, observations)
    judgement = judge(kb, observations.truths, table.rows)
    findings, risks = _findings_and_risks(judgement)
    reasoning = Reasoning(observations, judgement)
    return Inference(reasoning, judgement.rhythms, risks, findings, _fired_rules(judgement))


def _with_previous_rhythms(kb: KnowledgeBase, observations: Observations) -> Observations:
    """Judge all windows under each verdict that a rule asks about, then follow the real path."""
    asking = [condition for condition in kb.conditions if isinstance(condition, Previous)]
    rows = observations.situations.table.rows
    if not asking or not rows:
        return observations

    def verdicts_after(rhythm: str) -> list[str]:
        truths = dict(observations.truths)
        for condition in asking:
            truths[condition] = follows(condition, [rhythm]).repeat(rows)
            truths[condition][0] = UNKNOWN
        return judge(kb, truths, rows).rhythms

    def answers(rhythm: str) -> tuple[bool, ...]:
        return tuple(rhythm in condition.rhythms for condition in asking)

    by_answers: dict[tuple[bool, ...], list[str]] = {}
    after: dict[str, list[str]] = {}
    previous = [""]
    for row in range(rows - 1):
        rhythm = previous[row] or UNDETERMINED  # the first window is judged alike in every run
        if rhythm not in after:
            if answers(rhythm) not in by_answers:
                by_answers[answers(rhythm)] = verdicts_after(rhythm)
            after[rhythm] = by_answers[answers(rhythm)]
        previous.append(after[rhythm][row])
    return replace(
        observations,
        situations=replace(observations.situations, previous=previous),
        truths={**observations.truths, **{c: follows(c, previous) for c in asking}},
    )


def _findings_and_risks(judgement: Judgement) -> tuple[list[tuple[str, ...]], Ints]:
    conclusions = judgement.kb.conclusions
    reported = sorted(
        (c for c in conclusions.values() if c.kind != "step" and c.risk),
        key=lambda conclusion: (-conclusion.risk, conclusion.name),
    )
    number = {name: index for index, name in enumerate(conclusions)}
    verdicts = np.array([number[claim.rhythm] for claim in judgement.claims])[judgement.winner]
    flags = [judgement.stands(c.name) & (verdicts != number[c.name]) for c in reported]
    findings = _names_by_row([c.name for c in reported], flags, len(verdicts))
    risks = np.maximum(
        np.array([conclusion.risk for conclusion in conclusions.values()])[verdicts],
        np.array([conclusions[names[0]].risk if names else 0 for names in findings], int),
    )
    return findings, np.where(verdicts == number[UNREADABLE], 0, risks)


def _fired_rules(judgement: Judgement) -> list[tuple[str, ...]]:
    rules = [rule for rule in judgement.kb.rules if rule.term is None]
    deciding = [(claim.rule.id,) if claim.rule else () for claim in judgement.claims]
    number = {rule: index for index, rule in enumerate(rules)}
    decider = np.array([number[c.rule] if c.rule else -1 for c in judgement.claims])
    decider = decider[judgement.winner]
    flags = [
        (judgement.truths[rule.when] == TRUE) & judgement.stands(rule.then) & (decider != index)
        for index, rule in enumerate(rules)
    ]
    others = _names_by_row([rule.id for rule in rules], flags, len(decider))
    return [deciding[w] + rest for w, rest in zip(judgement.winner.tolist(), others, strict=True)]


def _names_by_row(names: Sequence[str], flags: Sequence[Flags], rows: int) -> list[tuple[str, ...]]:
    by_row = np.array(flags, bool).reshape(len(names), rows).T
    found = np.array(names, object)[np.nonzero(by_row)[1]].tolist()
    ends = np.cumsum(by_row.sum(axis=1)).tolist()
    return [tuple(found[start:end]) for start, end in zip([0, *ends], ends, strict=False)]
