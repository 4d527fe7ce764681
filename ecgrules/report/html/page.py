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
from ecgrules.report.html.templating import STATIC, environment
from ecgrules.report.html.timeline import by_risk, fact_values, timeline
from ecgrules.report.html.window import printed_lines, window

MOST_EPISODES = 100  # the result JSON and the CSV tables list them all
STRIP_BYTES = 12_000_000  # keeps the page under 15 MB, however long its windows and traces are


def render(analysis: Analysis) -> str:
    """The report as HTML that needs no other file and no network."""
    templates = environment()
    strips = _strips(analysis, templates)
    script = (STATIC / "evidence.js").read_text(encoding="utf-8")
    leads = analysis.recording.leads
    rates = fact_values(analysis, "r_rate")
    findings = Counter(name for names in analysis.inference.findings for name in names)
    episodes = episodes_by_risk(analysis)[:MOST_EPISODES]
    return templates.get_template("report.html").render(
        analysis=analysis,
        timeline=timeline(analysis),
        rates=None if np.isnan(rates).all() else np.nanpercentile(rates, [0, 50, 100]).tolist(),
        findings=[(found, findings[found.name]) for found in by_risk(analysis, set(findings))],
        episodes=[(episode, riskiest_row(analysis, episode)) for episode in episodes],
        riskiest=_riskiest(analysis),
        drawn_leads=[leads[column] for column in rhythm_leads(leads)],
        strips=dict(sorted(strips.items())),
        style=Markup((STATIC / "shared.css").read_text(encoding="utf-8"))
        + Markup((STATIC / "report.css").read_text(encoding="utf-8")),
        script=Markup(script),
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )


def _riskiest(analysis: Analysis) -> list[str]:
    """The titles of the rhythms and findings that carry the record's highest risk."""
    inference = analysis.inference
    held = by_risk(analysis, set(inference.rhythms).union(*set(inference.findings)))
    return [conclusion.title for conclusion in held if conclusion.risk == analysis.highest_risk]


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
