"""Running the command line in this process, on small records and a small knowledge base."""

import io
import json
from contextlib import redirect_stderr, redirect_stdout
from typing import NamedTuple

import numpy as np
import wfdb

from ecgrules.cli import main
from tests.synthetic import FS, ecg, sinus

RATE_RULES = """\
conclusions:
  sinus_bradycardia: {{title: "{title}", kind: rhythm, risk: 2}}
  normal_sinus_rhythm: {{title: Normal sinus rhythm, kind: rhythm, risk: 1}}
  ventricular_tachycardia: {{title: Ventricular tachycardia, kind: rhythm, risk: 4}}
rules:
  - {{id: slow, when: [r_rate < {slow} /min], then: sinus_bradycardia}}
  - {{id: normal, when: [r_rate between {slow} and {fast} /min], then: normal_sinus_rhythm}}
  - {{id: fast, when: [r_rate > {fast} /min], then: ventricular_tachycardia}}
"""


class Ran(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out)


def run(*words, encoding="utf-8"):
    out, err = (io.TextIOWrapper(io.BytesIO(), encoding, write_through=True) for _ in range(2))
    status = 0
    with redirect_stdout(out), redirect_stderr(err):
        try:
            main([str(word) for word in words])
        except SystemExit as stop:
            status = stop.code
    return Ran(status, *(stream.buffer.getvalue().decode(encoding) for stream in (out, err)))


def rate_rules(folder, slow=60, fast=120, title="Sinus bradycardia", more=""):
    """Rules on the rate alone, whose verdicts no retraining of a model will change."""
    folder.mkdir(parents=True, exist_ok=True)
    text = RATE_RULES.format(slow=slow, fast=fast, title=title) + more
    (folder / "rules.yaml").write_text(text, encoding="utf-8")
    return folder


def at_rates(*rates):
    """Sinus rhythm, ten seconds at each rate."""
    qrs_s = np.concatenate([10 * k + sinus(rate, 10).qrs_s for k, rate in enumerate(rates)])
    return sinus()._replace(
        qrs_s=qrs_s, shapes="N" * len(qrs_s), p_s=qrs_s - 0.16, seconds=10 * len(rates)
    )


def write_record(stem, plan, comment="", annotated=False):
    """A WFDB record of `plan`. If `annotated`, its beats are marked, under the note (N."""
    stem.parent.mkdir(parents=True, exist_ok=True)
    samples = np.round(ecg(plan) * 1000).astype("<i2")
    data = f"{stem.name.encode().hex()}.dat"
    stem.with_name(data).write_bytes(samples.tobytes())
    header = f"record 1 {FS} {len(samples)}\n{data} 16 1000/mV 16 0 0 0 0 II\n{comment}\n"
    stem.with_name(f"{stem.name}.hea").write_text(header)
    if annotated:
        marks = np.round([0, *(plan.qrs_s + 0.04) * FS]).astype(int)
        notes = ["(N"] + [""] * len(plan.qrs_s)
        wfdb.wrann(
            stem.name, "atr", marks, ["+", *plan.shapes], aux_note=notes, write_dir=str(stem.parent)
        )
    return stem
