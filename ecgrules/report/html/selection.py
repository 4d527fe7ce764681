"""Which windows of a long record get a strip in the report."""

from collections.abc import Iterator

import numpy as np

from ecgrules.analysis import Analysis, Episode
from ecgrules.report.html.timeline import by_risk, readable_values

MOST_STRIPS = 48  # more would not be read, nor printed
EXTREMES = (
    ("r_rate", np.nanargmax, "Fastest rate"),
    ("r_rate", np.nanargmin, "Slowest rate"),
    ("longest_pause", np.nanargmax, "Longest time without a beat"),
)


def episodes_by_risk(analysis: Analysis) -> list[Episode]:
    """The highest risk first; at equal risk the graver rhythm, and then the longest."""
    conclusions = analysis.knowledge.conclusions
    return sorted(
        analysis.episodes, key=lambda e: (-e.risk, -conclusions[e.rhythm].risk, e.start_s - e.end_s)
    )


def riskiest_row(analysis: Analysis, episode: Episode) -> int:
    """The first window in which an episode reaches its highest risk."""
    starts_s = analysis.measurements.windows.start_s
    first, stop = np.searchsorted(starts_s, [episode.start_s, episode.end_s])
    return int(first + np.argmax(analysis.inference.risks[first:stop]))


def chosen_rows(analysis: Analysis) -> dict[int, list[str]]:
    """The windows to draw, the most telling first, each with the reasons for choosing it."""
    rows = len(analysis.measurements.windows)
    chosen: dict[int, list[str]] = {}
    for row, reason in _candidates(analysis):
        if row not in chosen and len(chosen) == MOST_STRIPS:
            break
        chosen.setdefault(row, []).extend([reason] if reason else [])
    if rows <= MOST_STRIPS:
        return {row: chosen.get(row, []) for row in (*chosen, *range(rows))}
    return chosen


def _candidates(analysis: Analysis) -> Iterator[tuple[int, str]]:
    episodes = episodes_by_risk(analysis)
    seen: set[str] = set()
    for episode in episodes:
        if episode.rhythm not in seen:
            seen.add(episode.rhythm)
            yield riskiest_row(analysis, episode), ""
    first_rows: dict[str, int] = {}
    for row, findings in enumerate(analysis.inference.findings):
        for name in findings:
            first_rows.setdefault(name, row)
    for finding in by_risk(analysis, set(first_rows) - seen):
        yield first_rows[finding.name], ""
    for fact, find, reason in EXTREMES:
        values = readable_values(analysis, fact)
        if not np.isnan(values).all():
            yield int(find(values)), reason
    for episode in episodes:
        yield riskiest_row(analysis, episode), ""
