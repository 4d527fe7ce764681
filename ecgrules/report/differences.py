"""What `diff` found across a cohort."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

from rich.console import Group, RenderableType

from ecgrules.clock import clock
from ecgrules.comparison import Change
from ecgrules.evaluation.edits import EditEffect, LabelledChange
from ecgrules.report.plain import count_of, line, table


@dataclass(frozen=True)
class Differences:
    """The effect of one edit on each record, by the record's name."""

    effects: Mapping[str, EditEffect]

    @cached_property
    def changes(self) -> list[tuple[str, LabelledChange]]:
        """Every changed window with its record's name, drops in risk first."""
        found = [(name, one) for name, effect in self.effects.items() for one in effect.changes]
        return sorted(found, key=lambda pair: pair[1].change.urgency)

    @cached_property
    def totals(self) -> dict[str, int | None]:
        """A count that needs labels is None if no record has that kind."""
        effects = self.effects.values()
        steps = [one.change.new.risk - one.change.old.risk for _, one in self.changes]
        windows = Counter(one.became for _, one in self.changes)
        diagnoses = Counter(became for effect in effects for became in effect.diagnoses.values())
        annotated = any(effect.has_annotations for effect in effects)
        diagnosed = any(effect.has_diagnoses for effect in effects)
        return {
            "records": len(effects),
            "windows": sum(effect.windows for effect in effects),
            "changed": len(steps),
            "risk_fell": sum(step < 0 for step in steps),
            "risk_rose": sum(step > 0 for step in steps),
            "became_right": windows["right"] if annotated else None,
            "became_wrong": windows["wrong"] if annotated else None,
            "diagnoses_became_right": diagnoses["right"] if diagnosed else None,
            "diagnoses_became_wrong": diagnoses["wrong"] if diagnosed else None,
        }

    def to_dict(self) -> dict[str, Any]:
        return {
            **self.totals,
            "changes": [
                {"record": name, **asdict(one.change), "label": one.label, "became": one.became}
                for name, one in self.changes
            ],
            "diagnoses": [
                {"record": name, "diagnosis": diagnosis, "became": became}
                for name, effect in self.effects.items()
                for diagnosis, became in effect.diagnoses.items()
            ],
        }

    def text(self, limit: int) -> RenderableType:
        return Group(*self._headlines(), *(self._tables(limit) if self.changes else ()))

    def _headlines(self) -> Iterator[RenderableType]:
        totals = self.totals
        scope = (
            f"{count_of(totals['windows'] or 0, 'window')} "
            f"in {count_of(len(self.effects), 'record')}"
        )
        if not self.changes:
            yield line(f"No verdict changes: {scope}.", "bold")
            return
        yield line(f"{len(self.changes):,} of {scope} changed.", "bold")
        yield line(f"Risk fell in {totals['risk_fell']:,} and rose in {totals['risk_rose']:,}.")
        for what, prefix in (("Labelled windows", ""), ("Diagnoses of records", "diagnoses_")):
            right, wrong = totals[f"{prefix}became_right"], totals[f"{prefix}became_wrong"]
            if right is not None:
                yield line(f"{what}: {right:,} became right, {wrong:,} became wrong.")

    def _tables(self, limit: int) -> Iterator[RenderableType]:
        kinds = defaultdict(list)
        for _, one in self.changes:
            kinds[_described(one.change)].append(one.became)
        # The last two columns of each table are empty without labels.
        columns = slice(None if self.totals["became_right"] is not None else -2)
        yield line()
        yield table(
            ["Risk", "Before", "After", ">Windows", ">Now right", ">Now wrong"][columns],
            (
                [*kind, len(became), became.count("right"), became.count("wrong")][columns]
                for kind, became in kinds.items()
            ),
        )
        if limit:
            yield line()
            yield table(
                ["Record", ">At", "Risk", "Before", "After", "Label", "Now"][columns],
                (
                    [name, clock(one.change.start_s), *_described(one.change), one.label or "",
                     one.became or ""][columns]
                    for name, one in self.changes[:limit]
                ),
            )  # fmt: skip
        if (hidden := len(self.changes) - limit) > 0:
            yield line(f"and {hidden:,} more windows; --limit {len(self.changes)} lists all")


def _described(change: Change) -> tuple[str, str, str]:
    """The risks, then each verdict with the findings that the other lacks."""
    old, new = change.old, change.new
    before = " + ".join([old.rhythm, *(f for f in old.findings if f not in new.findings)])
    after = " + ".join([new.rhythm, *(f for f in new.findings if f not in old.findings)])
    return f"{old.risk} to {new.risk}" if old.risk != new.risk else f"{old.risk}", before, after
