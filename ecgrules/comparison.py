"""What a change of rules changes in one recording."""

from dataclasses import dataclass

from ecgrules.analysis import Analysis
from ecgrules.errors import KnowledgeError
from ecgrules.knowledge_base import KnowledgeBase


@dataclass(frozen=True)
class Verdict:
    rhythm: str
    risk: int
    findings: tuple[str, ...]


@dataclass(frozen=True)
class Change:
    """A window whose rhythm, risk or findings differ."""

    row: int
    start_s: float
    end_s: float
    old: Verdict
    new: Verdict

    @property
    def urgency(self) -> tuple[int, int, int, bool]:
        """Sorts drops in risk first, from the highest risk down, since those could hide harm."""
        step = self.new.risk - self.old.risk
        return (
            0 if step < 0 else 1 if step > 0 else 2,
            -max(self.old.risk, self.new.risk),
            -abs(step),
            self.old.rhythm == self.new.rhythm,
        )


def verdict(analysis: Analysis, row: int) -> Verdict:
    inference = analysis.inference
    findings = tuple(sorted(inference.findings[row]))
    return Verdict(inference.rhythms[row], int(inference.risks[row]), findings)


def check_comparable(old: KnowledgeBase, new: KnowledgeBase) -> None:
    if old.window_s != new.window_s:
        raise KnowledgeError(
            f"{old.name} judges windows of {old.window_s:g} s and {new.name} windows of "
            f"{new.window_s:g} s, so their verdicts cannot be paired. Give both the same `window`."
        )


def changes(old: Analysis, new: Analysis) -> list[Change]:
    """The windows of one recording that two analyses judge differently, drops in risk first."""
    check_comparable(old.knowledge, new.knowledge)
    windows = new.measurements.windows
    found = [
        Change(row, float(windows.start_s[row]), float(windows.end_s[row]), before, after)
        for row in range(len(windows))
        if (before := verdict(old, row)) != (after := verdict(new, row))
    ]
    return sorted(found, key=lambda change: change.urgency)
