"""An analysis on a terminal: the worst first, then time per rhythm, episodes and beats."""

from collections import Counter
from collections.abc import Iterator

import numpy as np
from rich.console import Group, RenderableType

from ecgrules.analysis import ALARM_RISK, Analysis
from ecgrules.clock import clock, duration
from ecgrules.facts.catalogue import BEAT_TYPES
from ecgrules.report.plain import count_of, line, table

EPISODES_SHOWN = 10


def summary(analysis: Analysis) -> RenderableType:
    recording, windows = analysis.recording, analysis.measurements.windows
    return Group(
        line(headline(analysis), "bold red" if analysis.highest_risk >= ALARM_RISK else "bold"),
        line(
            f"Record {recording.name}, {clock(windows.start_s[0])} to {clock(windows.end_s[-1])}, "
            f"{', '.join(recording.leads)} at {recording.fs_hz:g} Hz. "
            f"Rules: {analysis.knowledge.name}."
        ),
        *(part for section in _sections(analysis) for part in (line(), section)),
    )


def headline(analysis: Analysis) -> str:
    if not analysis.highest_risk:
        return "Highest risk: not assessed. No window has a rhythm or a finding."
    causes = ", ".join(analysis.knowledge.conclusions[name].title for name in riskiest(analysis))
    text = (
        f"Highest risk: {analysis.highest_risk} of 5. {causes}, "
        f"first at {clock(first_at_highest_risk_s(analysis))}."
    )
    windows = analysis.measurements.windows
    lengths_s = windows.end_s - windows.start_s
    if unassessed_s := float(lengths_s[analysis.inference.risks == 0].sum()):
        text += f" Not assessed: {duration(unassessed_s)}."
    return text


def riskiest(analysis: Analysis) -> list[str]:
    """The rhythms and findings that carry the highest risk, in the order of their first showing."""
    inference, conclusions = analysis.inference, analysis.knowledge.conclusions
    highest = analysis.highest_risk
    names = (
        name
        for row in np.flatnonzero(inference.risks == highest)
        for name in (inference.rhythms[row], *inference.findings[row])
    )
    return [name for name in dict.fromkeys(names) if conclusions[name].risk == highest]


def first_at_highest_risk_s(analysis: Analysis) -> float:
    return float(analysis.measurements.windows.start_s[analysis.inference.risks.argmax()])


def _sections(analysis: Analysis) -> Iterator[RenderableType]:
    yield _rhythms(analysis)
    if any(analysis.inference.findings):
        yield _findings(analysis)
    yield _episodes(analysis)
    yield _beats(analysis)


def _rhythms(analysis: Analysis) -> RenderableType:
    seconds, conclusions = analysis.seconds_per_rhythm, analysis.knowledge.conclusions
    episodes = Counter(episode.rhythm for episode in analysis.episodes)
    total_s = sum(seconds.values())
    return table(
        ["Rhythm", ">Risk", ">Time", ">Share", ">Episodes"],
        (
            [conclusions[name].title, conclusions[name].risk or "-", duration(length_s),
             f"{length_s / total_s:.1%}", episodes[name]]
            for name, length_s in seconds.items()
        ),
    )  # fmt: skip


def _findings(analysis: Analysis) -> RenderableType:
    conclusions = analysis.knowledge.conclusions
    windows = Counter(name for names in analysis.inference.findings for name in names)
    ranked = sorted(windows, key=lambda name: (-conclusions[name].risk, -windows[name], name))
    return table(
        ["Also found", ">Risk", ">Windows"],
        ([conclusions[name].title, conclusions[name].risk, windows[name]] for name in ranked),
    )


def _episodes(analysis: Analysis) -> RenderableType:
    ranked = sorted(analysis.episodes, key=lambda e: (-e.risk, e.start_s - e.end_s))
    grid = table(
        ["Episodes, riskiest first", ">Risk", ">From", ">To", ">Length"],
        (
            [analysis.knowledge.conclusions[e.rhythm].title, e.risk or "-", clock(e.start_s),
             clock(e.end_s), duration(e.end_s - e.start_s)]
            for e in ranked[:EPISODES_SHOWN]
        ),
    )  # fmt: skip
    if not (hidden := ranked[EPISODES_SHOWN:]):
        return grid
    return Group(grid, line(f"and {len(hidden):,} more, of risk {hidden[0].risk} or less"))


def _beats(analysis: Analysis) -> RenderableType:
    counts = analysis.beat_counts
    kinds = ", ".join(f"{count:,} {BEAT_TYPES[key]} ({key})" for key, count in counts.items())
    return line(f"{count_of(sum(counts.values()), 'beat')}: {kinds}" if counts else "No beats")
