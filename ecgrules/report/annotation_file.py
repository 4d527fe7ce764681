"""Beats and episodes as a WFDB annotation file."""

import tempfile
from pathlib import Path

import numpy as np

from ecgrules.analysis import Analysis

NOTES = {
    "normal_sinus_rhythm": "N", "sinus_bradycardia": "SBR", "paced_rhythm": "P",
    "supraventricular_tachyarrhythmia": "SVTA", "atrial_bigeminy": "AB",
    "ventricular_bigeminy": "B", "ventricular_trigeminy": "T", "ventricular_tachycardia": "VT",
    "pre_excitation": "PREX", "atrial_fibrillation": "AFIB", "atrial_flutter": "AFL",
    "junctional_rhythm": "NOD", "idioventricular_rhythm": "IVR", "ventricular_fibrillation": "VF",
    "second_degree_av_block": "BII", "asystole": "ASYS", "unreadable": "NOISE",
}  # fmt: skip
"""The rhythm notes of the MIT-BIH databases. Any other rhythm is written under our own name."""

LONGEST_NOTE = 255
"""The format counts a note's length in one byte."""


def annotation_file(analysis: Analysis) -> bytes:
    """A mark per beat, and a rhythm change ("+" with a note) where each episode starts."""
    import wfdb

    fs_hz, measured, episodes = analysis.recording.fs_hz, analysis.measurements, analysis.episodes
    time_s = np.concatenate([[episode.start_s for episode in episodes], measured.beats.time_s])
    symbols = ["+"] * len(episodes) + np.where(measured.types == "P", "/", measured.types).tolist()
    notes = [_note(episode.rhythm) for episode in episodes] + [""] * len(measured.beats)
    samples = np.round(time_s * fs_hz).astype(np.int64).clip(0, analysis.recording.n_samples - 1)
    order = np.argsort(samples, kind="stable")
    # wfdb writes only to a file, and only under a name of plain letters.
    with tempfile.TemporaryDirectory() as folder:
        wfdb.wrann(
            "record", "wfdb", samples[order], [symbols[k] for k in order],
            aux_note=[notes[k] for k in order], fs=float(fs_hz), write_dir=folder,
        )  # fmt: skip
        return Path(folder, "record.wfdb").read_bytes()


def _note(rhythm: str) -> str:
    return f"({NOTES.get(rhythm, rhythm)}".encode("ascii", "replace").decode()[:LONGEST_NOTE]
