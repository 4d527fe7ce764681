"""Score the default pipeline on the public sets, and write the table in docs/accuracy.md.

    python -m benchmarks.accuracy SCORER DATA [--write]

SCORER is the independent scoring script, which shares no code with ecgrules. Each set is scored
whole, and again on only the patients that no network was trained on.
"""

import argparse
import json
import re
import runpy
import tempfile
from pathlib import Path

from ecgrules.files import write_atomically
from training import patients

PAGE = Path(__file__).parents[1] / "docs" / "accuracy.md"
_TABLE = re.compile(r"(?<=<!-- figures -->\n).*(?=<!-- end of figures -->)", re.DOTALL)

# Per set: what is measured, the scorer's name for it on unseen patients, and on all of them.
ROWS = {
    "mitdb": [
        ("Beats missed or invented, of 109,494", None, "qrs.errors"),
        ("Ventricular beats, F1", "beat.V.f1", None),
        ("Supraventricular beats, F1", "beat.S.f1", None),
        ("Rhythms, sensitivity in the paper's mix", "unseen.paper_mix", "all.paper_mix"),
        ("Rhythms, mean F1", "unseen.macro_f1", "all.macro_f1"),
        ("Atrial fibrillation, F1", "af.f1", None),
        ("Fibrillation called normal", "unseen.af_called_normal", "all.af_called_normal"),
        ("Alarms, sensitivity", "unseen.alarm.se", "all.alarm.se"),
        ("Alarms, specificity", "unseen.alarm.sp", "all.alarm.sp"),
    ],
    "nstdb": [
        ("Beats in noise, F1", None, "qrs.f1"),
        ("Windows with a false alarm", None, "false_alarm_windows"),
    ],
}
_ALARMS = {"false_alarm_records": "Records with a false alarm"}
_DIAGNOSES = {"macro_f1": "Diagnoses, mean F1"} | _ALARMS
_POINTS = {"p_onset": "P onset", "qrs_onset": "QRS onset", "qrs_end": "QRS end", "t_end": "T end"}
HELD_OUT_ROWS = {
    "svdb": {"beat.V.f1": "Ventricular beats, F1", "beat.S.f1": "Supraventricular beats, F1"},
    "chapman": _DIAGNOSES,
    "ptbxl": _DIAGNOSES,
    "cinc2017": {"af.f1": "Atrial fibrillation, F1"} | _ALARMS,
    "cudb": {"vf.se": "Ventricular fibrillation, sensitivity", "vf.sp": "The same, specificity"},
    "vfdb": {
        "alarm.se": "Alarms, sensitivity",
        "alarm.sp": "Alarms, specificity",
        "lethal_called_normal": "Lethal rhythms called normal",
    },
    "ludb": {f"{key}.f1": f"{name} found, F1" for key, name in _POINTS.items()}
    | {f"{key}.sd_ms": f"{name}, SD of the error in ms" for key, name in _POINTS.items()}
    | {"worst_bias_ms": "Largest mean error in ms"},
}


def cell(figures: dict, key: str | None) -> str:
    value = figures.get(key, "")
    return f"{value:.1f}" if isinstance(value, float) else str(value)


def rows_of(scorer: dict, folder: Path, results: Path) -> list[tuple[str, str, str]]:
    scorer["run_product"](folder, results, ["--no-cache"])
    whole = scorer["score"](folder, results)
    if whole["failed"]:
        raise SystemExit(f"{folder}: {whole['failed']} records gave no result")
    if folder.name in ROWS:
        return [
            (text, cell(whole, new), cell(whole, seen)) for text, new, seen in ROWS[folder.name]
        ]
    names = patients.held_out(folder)
    kept = {name: json.loads((results / f"{name}.json").read_text()) for name in names}
    unseen = scorer["SETS"][folder.name](folder, kept)
    rows = HELD_OUT_ROWS[folder.name].items()
    return [(text, cell(unseen, key), cell(whole, key)) for key, text in rows]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scorer")
    parser.add_argument("data", type=Path)
    parser.add_argument("--write", action="store_true", help=f"put the table in {PAGE.name}")
    arguments = parser.parse_args()
    scorer = runpy.run_path(arguments.scorer)
    lines = ["| Set | Figure | Unseen patients | All patients (partly seen) |", "|---|---|--:|--:|"]
    with tempfile.TemporaryDirectory() as scratch:
        for name in (*ROWS, *HELD_OUT_ROWS):
            rows = rows_of(scorer, arguments.data / name, Path(scratch, name))
            lines += [f"| {'' if k else name} | {' | '.join(row)} |" for k, row in enumerate(rows)]
    table = "\n".join(lines) + "\n"
    print(table)
    if arguments.write:
        write_atomically(PAGE, _TABLE.sub(table, PAGE.read_text(encoding="utf-8")))


if __name__ == "__main__":
    main()
