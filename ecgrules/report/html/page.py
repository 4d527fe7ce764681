"""One self-contained page for a whole record."""

import base64
import hashlib
from collections import Counter

import jinja2
import numpy as np
from markupsafe import Markup

from ecgrules.analysis import Analysis
from ecgrules.report.html.evidence import evidence_in
from ecgrules.report.html.paper import rhythm_leads
from ecgrules.report.html.selection import chosen_rows, episodes_by_risk, riskiest_row
from ecgrules.report.html.templating import SHARED_STYLES, STATIC, environment
from ecgrules.report.html.timeline import by_risk, readable_values, timeline
from ecgrules.report.html.window import printed_lines, window
from ecgrules.report.summary import riskiest

MOST_EPISODES = 100  # the result JSON and the CSV tables list them all
STRIP_BYTES = 12_000_000  # keeps the page under 15 MB, however long its windows and traces are


def render(analysis: Analysis) -> str:
    """The report as HTML that needs no other file and no network."""
    templates = environment()
    strips = _strips(analysis, templates)
    script = _static("evidence.js")
    leads = analysis.recording.leads
    rates = readable_values(analysis, "r_rate")
    findings = Counter(name for names in analysis.inference.findings for name in names)
    episodes = episodes_by_risk(analysis)[:MOST_EPISODES]
    rows = [riskiest_row(analysis, episode) for episode in episodes]
    return templates.get_template("report.html").render(
        analysis=analysis,
        timeline=timeline(analysis),
        rates=None if np.isnan(rates).all() else np.nanpercentile(rates, [0, 50, 100]).tolist(),
        findings=[(found, findings[found.name]) for found in by_risk(analysis, set(findings))],
        episodes=[
            (episode, row, _graver_findings(analysis, row))
            for episode, row in zip(episodes, rows, strict=True)
        ],
        riskiest=[analysis.knowledge.conclusions[name].title for name in riskiest(analysis)],
        drawn_leads=[leads[column] for column in rhythm_leads(leads)],
        strips=dict(sorted(strips.items())),
        style=Markup("".join(map(_static, (*SHARED_STYLES, "report.css")))),
        script=Markup(script),
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )


def _static(name: str) -> str:
    return (STATIC / name).read_text(encoding="utf-8")


def _graver_findings(analysis: Analysis, row: int) -> list[str]:
    """The titles of the findings that give a window a higher risk than its rhythm has."""
    inference, conclusions = analysis.inference, analysis.knowledge.conclusions
    findings = [conclusions[name] for name in inference.findings[row]]
    own_risk = conclusions[inference.rhythms[row]].risk
    return [found.title for found in findings if own_risk < found.risk == inference.risks[row]]


def _strips(analysis: Analysis, templates: jinja2.Environment) -> dict[int, Markup]:
    chosen = chosen_rows(analysis)
    template = templates.get_template("report_window.html")
    strips: dict[int, Markup] = {}
    size = 0
    for row, trace in zip(chosen, analysis.inference.traces(list(chosen)), strict=True):
        shown = window(analysis, row, trace, evidence_in(trace))
        lines = printed_lines(analysis, shown)
        html = template.render(window=shown, lines=lines, reasons=chosen[row])
        size += len(html.encode())
        if size > STRIP_BYTES:
            break
        strips[row] = Markup(html)
    return strips
