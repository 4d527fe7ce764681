"""The trace of one window. It reads the recorded truths and evaluates nothing again."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from ecgrules.engine.conditions import (
    FALSE,
    TRUE,
    UNKNOWN,
    Bound,
    Bounded,
    Concluded,
    Condition,
    Count,
    Group,
    Pattern,
    Range,
    references,
)
from ecgrules.engine.explaining.rivalry import decision, reason_for_losing
from ecgrules.engine.fusion import Subject
from ecgrules.engine.judging import Reasoning
from ecgrules.engine.model import UNDETERMINED, UNREADABLE, KnowledgeBase, Rule, Variable
from ecgrules.engine.observing import matches_in
from ecgrules.engine.trace import (
    Closest,
    ConditionTrace,
    FactValue,
    Outcome,
    RuleTrace,
    State,
    TermTrace,
    Trace,
    VariableTrace,
    WhyNot,
)
from ecgrules.engine.units import TOLERANCE, show
from ecgrules.facts import BREAK, Fact

STATES: dict[int, State] = {FALSE: "failed", UNKNOWN: "unknown", TRUE: "met"}

_NEAR_MISSES = 3


@dataclass(frozen=True)
class Window:
    """`absent` says why a fact that the table lacks is unknown."""

    reasoning: Reasoning
    row: int
    absent: str = "it was not measured"

    @property
    def kb(self) -> KnowledgeBase:
        return self.reasoning.judgement.kb

    @property
    def verdict(self) -> str:
        return self.reasoning.judgement.claim(self.row).rhythm

    def truth(self, subject: Subject) -> int:
        return int(self.reasoning.judgement.truths[subject][self.row])

    def outcome(self, name: str, reason: str = "") -> Outcome:
        conclusion = self.kb.conclusions[name]
        return Outcome(name, conclusion.title, conclusion.risk, reason)

    def trace(self, findings: Sequence[str], risk: int, closest: Closest | None) -> Trace:
        judgement = self.reasoning.judgement
        rivals = [
            self.outcome(name, reason_for_losing(judgement, self.row, name))
            for name, conclusion in self.kb.conclusions.items()
            if self.truth(name) == TRUE
            and name != self.verdict
            and (
                conclusion.kind == "rhythm"
                or (conclusion.kind == "finding" and name not in findings)
            )
        ]
        return Trace(
            verdict=self.outcome(self.verdict, decision(judgement, self.row)),
            risk=risk,
            findings=tuple(self.outcome(name) for name in findings),
            rivals=tuple(sorted(rivals, key=lambda rival: -rival.risk)),
            rules=tuple(self.rule(rule) for rule in self.fired(findings)),
            near_misses=tuple(self.rule(rule) for rule in self._near_misses()),
            closest=closest,
            fuzzy=tuple(self._variable(variable) for variable in self.kb.fuzzy.values()),
            facts=tuple(self.fact(fact) for fact in self.kb.facts.values()),
        )

    def why_not(self, name: str) -> WhyNot:
        conclusion = self.kb.conclusions[name]
        stands = name == self.verdict or bool(self.reasoning.judgement.stands(name)[self.row])
        state = "met" if stands else STATES[self.truth(name)]
        own = self.kb.makers[name]
        if state == "met":
            own = [rule for rule in own if self.truth(rule.when) == TRUE]
        rules = own if state == "met" else self.obstacles(own)
        summary = f"{conclusion.title} {self._standing(name, state)}."
        return WhyNot(name, conclusion.title, state, summary, tuple(map(self.rule, rules)))

    def _standing(self, name: str, state: State) -> str:
        judgement, kind = self.reasoning.judgement, self.kb.conclusions[name].kind
        verdict = f"The verdict is {self.kb.conclusions[self.verdict].title}"
        if name == self.verdict:
            return "is the verdict"
        if name == UNDETERMINED:
            return f"is only what remains when no rhythm holds. {verdict}"
        if (
            state == "met"
            and kind != "step"
            and (kind == "rhythm" or not judgement.stands(name)[self.row])
        ):
            return f"holds, but {reason_for_losing(judgement, self.row, name)}"
        if state == "met":
            return f"holds. It is a {kind}, so it does not compete for the verdict. {verdict}"
        if not self.kb.makers[name]:
            return f"does not hold, because no rule concludes it. {verdict}"
        if state == "unknown":
            return f"can be neither concluded nor ruled out, because a fact is unknown. {verdict}"
        return f"does not hold. {verdict}"

    def fired(self, findings: Iterable[str] = ()) -> list[Rule]:
        """The deciding rule and what it rests on, then the same for each of the others."""
        decider = self.reasoning.judgement.claim(self.row).rule
        fired = [r for r in self.kb.rules if r.term is None and self.truth(r.when) == TRUE]
        first = [rule for name in (self.verdict, *findings) for rule in self.kb.makers[name]]
        ordered: dict[Rule, None] = {}
        waiting = [*fired[::-1], *first[::-1], *([decider] if decider else [])]
        while waiting:
            rule = waiting.pop()
            if rule not in ordered and self.truth(rule.when) == TRUE:
                ordered[rule] = None
                used = [c.name for c, negated in references(rule.when) if not negated]
                waiting += [maker for name in used for maker in self.kb.makers[name]][::-1]
        return list(ordered)

    def obstacles(self, own: Sequence[Rule]) -> list[Rule]:
        """`own`, nearest first, then down the chain the rules of whatever stood in their way."""
        rules = sorted(own, key=self._distance)
        seen = {rule.then for rule in own}
        for rule in rules:  # it grows as it is read
            for name in self._blamed(rule.when, TRUE) if self.truth(rule.when) != TRUE else ():
                if name not in seen:
                    seen.add(name)
                    makers = self.kb.makers[name]
                    fired = [maker for maker in makers if self.truth(maker.when) == TRUE]
                    rules += fired or sorted(makers, key=self._distance)
        return rules

    def _blamed(self, condition: Condition, wanted: int) -> Iterator[str]:
        if self.truth(condition) == wanted:
            return
        if isinstance(condition, Concluded):
            yield condition.name
        elif isinstance(condition, Group):
            inner = {"not": TRUE - wanted, "unknown": -1}.get(condition.operator, wanted)
            for child in condition.children:
                yield from self._blamed(child, inner)

    def _distance(self, rule: Rule) -> tuple[int, int]:
        truths = [self.truth(child) for child in rule.when.children]
        return truths.count(FALSE), -truths.count(TRUE)

    def _near_misses(self) -> list[Rule]:
        if self.verdict != UNDETERMINED:
            return []
        rules = [
            rule
            for name, conclusion in self.kb.conclusions.items()
            if conclusion.kind == "rhythm" and name != UNREADABLE
            for rule in self.kb.makers[name]
            if self.truth(rule.when) != TRUE
        ]
        return sorted(rules, key=self._distance)[:_NEAR_MISSES]

    def rule(self, rule: Rule) -> RuleTrace:
        if rule.term:
            then = title = f"{rule.then} is {rule.term.name}"
            kind, strength = "fuzzy", self._degree(rule.when)
        else:
            conclusion = self.kb.conclusions[rule.then]
            then, title, kind, strength = rule.then, conclusion.title, conclusion.kind, None
        conditions = tuple(self.condition(child) for child in rule.when.children)
        state = STATES[self.truth(rule.when)]
        return RuleTrace(
            rule.id,
            then,
            title,
            kind,
            state,
            rule.place,
            rule.why,
            rule.source,
            conditions,
            strength,
        )

    def condition(self, condition: Condition) -> ConditionTrace:
        trace = ConditionTrace(condition.text, STATES[self.truth(condition)], condition.place)
        while isinstance(condition, Group) and condition.inline:
            (condition,) = condition.children
        if isinstance(condition, Group):
            return replace(trace, children=tuple(map(self.condition, condition.children)))
        if isinstance(condition, Concluded):
            observed = {TRUE: "holds", FALSE: "does not hold", UNKNOWN: "is unknown"}
            seen = f"{condition.name} {observed[self.truth(condition)]}"
            return replace(trace, conclusion=condition.name, observed=seen)
        if not isinstance(condition, Bounded | Pattern):
            previous = self.reasoning.observations.situations.previous[self.row]
            return replace(trace, observed=previous or "unknown: no verdict comes before")
        fact = condition.fact
        trace = replace(trace, fact=fact.name, unit=fact.unit, evidence=fact.evidence)
        measured = self.fact(fact)
        if isinstance(condition, Range):
            trace = replace(
                trace, thresholds=tuple(dict.fromkeys(b.value for b in condition.bounds))
            )
        if measured.value is None:
            return replace(trace, observed=f"unknown: {measured.reason}")
        if isinstance(condition, Range):
            return self._range(condition, trace, float(measured.value))
        if isinstance(condition, Count):
            return self._count(condition, trace)
        assert isinstance(condition, Pattern)
        return self._pattern(condition, trace, measured.shown)

    def _range(self, condition: Range, trace: ConditionTrace, value: float) -> ConditionTrace:
        unit, step = condition.fact.unit, condition.fact.step
        observed = show(value, unit, trace.thresholds, step=step)
        nearest = min(condition.bounds, key=lambda bound: abs(value - bound.value), default=None)
        margin = None if nearest is None else abs(value - nearest.value)
        if condition.term:
            degree = self._membership(condition)
            observed += "" if degree is None else f", membership {degree:.2f}"
        elif nearest and trace.state == "failed":
            observed += f", which is {_offset(value, nearest, condition.fact)}"
        elif named := [
            f"{b.name} is {show(b.value, unit, digits=9)}" for b in condition.bounds if b.name
        ]:
            observed += f" ({', '.join(dict.fromkeys(named))})"
        return replace(trace, value=value, margin=margin, observed=observed)

    def _membership(self, condition: Range) -> float | None:
        assert condition.term
        variable = self.kb.fuzzy[condition.fact.name]
        if variable.is_output:
            return None  # what is recorded for an output is the cut, not a membership
        memberships = self.reasoning.observations.grades.memberships
        return _number(memberships[variable.name, condition.term.name][self.row])

    def _count(self, condition: Count, trace: ConditionTrace) -> ConditionTrace:
        series = self.reasoning.observations.situations.table.series[condition.fact.name]
        inside = [
            i
            for i in range(series.first[self.row], series.stop[self.row])
            if series.text[i] != BREAK
        ]
        counted = [index for index in inside if series.text[index] in condition.letters]
        value = float(self.reasoning.observations.numbers[condition][self.row])
        thresholds = tuple(dict.fromkeys(bound.value for bound in condition.bounds))
        share = f" ({show(value, '%', thresholds)})" if condition.share else ""
        return replace(
            trace,
            observed=f"{len(counted)} of {len(inside)}{share}",
            value=value,
            unit="%" if condition.share else "",
            thresholds=thresholds,
            margin=min((abs(value - threshold) for threshold in thresholds), default=None),
            beat_times_s=tuple(series.time_s[counted].tolist()),
        )

    def _pattern(self, pattern: Pattern, trace: ConditionTrace, shown: str) -> ConditionTrace:
        observations = self.reasoning.observations
        series = observations.situations.table.series[pattern.fact.name]
        starts = matches_in(series, self.row, pattern, observations.matches[pattern]).tolist()
        matched = sorted({start + i for start in starts for i in range(len(pattern.positions))})
        if matched and (
            matched[0] < series.first[self.row] or matched[-1] >= series.stop[self.row]
        ):
            shown += ", and on over the border"
        return replace(trace, observed=shown, beat_times_s=tuple(series.time_s[matched].tolist()))

    def fact(self, fact: Fact) -> FactValue:
        situations = self.reasoning.observations.situations
        unknown = FactValue(fact.name, None, fact.unit, "unknown", fact.meaning, self.absent)
        if series := situations.series(fact.name, self.row):
            letters = series.of_window(self.row)
            return replace(unknown, value=letters, shown=" ".join(letters) or "none", reason=None)
        column = situations.table.columns.get(fact.name)
        if column is None:
            return unknown
        if reason := column.reason(self.row):
            return replace(unknown, reason=reason)
        value = float(column.values[self.row])
        pulls = [(name, float(pull[self.row])) for name, pull in column.drivers.items()]
        drivers = sorted((p for p in pulls if math.isfinite(p[1])), key=lambda p: -abs(p[1]))
        shown = show(value, fact.unit, step=fact.step)
        return FactValue(fact.name, value, fact.unit, shown, fact.meaning, None, tuple(drivers))

    def _degree(self, condition: Condition) -> float | None:
        return _number(self.reasoning.observations.grades.degrees[condition][self.row])

    def _variable(self, variable: Variable) -> VariableTrace:
        memberships = self.reasoning.observations.grades.memberships
        terms = tuple(
            TermTrace(name, term.corners, _number(memberships[variable.name, name][self.row]))
            for name, term in variable.terms.items()
        )
        measured = self.fact(self.kb.facts[variable.name])
        shown = f"unknown: {measured.reason}" if measured.reason else measured.shown
        value = None if measured.value is None else float(measured.value)
        rules = tuple(map(self.rule, self.kb.makers[variable.name] if variable.is_output else ()))
        return VariableTrace(
            variable.name, variable.unit, value, shown, variable.is_output, terms, rules
        )


def _offset(value: float, bound: Bound, fact: Fact) -> str:
    limit = show(bound.value, fact.unit, digits=9)
    limit = f"{bound.name} ({limit})" if bound.name else f"the limit of {limit}"
    margin = abs(value - bound.value)
    if margin <= TOLERANCE:
        return f"exactly {limit}"
    side = "above" if value > bound.value else "below"
    return f"{show(margin, fact.unit, [0], step=fact.step)} {side} {limit}"


def _number(value: float) -> float | None:
    return None if math.isnan(value) else float(value)
