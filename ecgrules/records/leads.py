"""What a channel's name says about it. Light to import."""

import re
from collections.abc import Iterable

STANDARD_LEADS = ("I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6")

_SPELLINGS = {lead.lower(): lead for lead in STANDARD_LEADS} | {
    prefix + number: lead
    for digit, lead in zip("123", ("I", "II", "III"), strict=True)
    for prefix, number in (("ml", digit), ("ml", lead.lower()), ("d", lead.lower()))
}
_ECG_WORDS = r"ecg|ekg|electrocardiogra(?:m|ph)|심전도"
_DECORATION = re.compile(
    rf"\(.*?\)|\[.*?\]|{_ECG_WORDS}|mdc|lead|ableitung|d[eé]rivation|einthoven|[\W_]|[uµμm]v$"
)
# Leads outside the twelve: right-sided, posterior, monitoring, Holter, Frank and EASI.
_OTHER_LEAD = re.compile(
    r"(?:mod)?v\d?r?|v\dv\d|(?:mcl|ml|cm|cc|cs|cb|ch?r|d)\d|mcl|mv\d|v[xyz]|avrneg|es|as|ai|nehb[adij]"
)
_ECG = re.compile(rf"{_ECG_WORDS}|(?<![a-z])lead")
_NOT_ECG = re.compile(
    r"pleth|resp|press|puls|accel|gyro|magnet|temp|annot|marker|event|trigger|status|quality|"
    r"batter|breath|flow|thora[xc]\w* ?(?:belt|eff)|abdo\w* ?(?:belt|eff)|snor|imped|activity|"
    r"heart.?rate|spo2|sao2|co2|eeg|eog|emg|ppg|label|peak|lead.?off|"
    r"(?<![a-z])(?:[ain]?bp|nibp|art|pap|cvp|icp|[lr]ap|uap|hr|hrv|rr|rri|ibi|bpm|acc[xyz]?|eda|gsr|"
    r"bvp|pcg|scg|mag|pzt|rip|sv|beat|class|id|age|sex|flag|steps?|position|light|sound|chin|leg|nasal|"
    r"thor|abdo?|fp[12z]|[fcpo]z|f[3478]|[pt][3-8]|o[12]|c[34][ -]?[am][12]|[lr]oc)(?![a-z])"
)


def standard_lead(name: str) -> str | None:
    """Give the usual spelling of one of the twelve leads, or None if `name` is not one.

    A modified limb lead counts as the limb lead: MLII is "II". "ECG1" names no lead.
    """
    return _SPELLINGS.get(_bare(name))


def names_ecg(name: str) -> bool:
    """Tell whether a channel of this name is surely an ECG lead."""
    if standard_lead(name) or _OTHER_LEAD.fullmatch(_bare(name)):
        return True
    return bool(_ECG.search(name.lower())) and not names_other_signal(name)


def names_other_signal(name: str) -> bool:
    """Tell whether a channel of this name is surely something else, such as a pressure."""
    return bool(_NOT_ECG.search(name.lower()))


def made_unique(names: Iterable[str]) -> tuple[str, ...]:
    """Number the repeats, in any letter case: ECG, ECG becomes ECG, ECG (2)."""
    unique: dict[str, str] = {}
    for name in names:
        candidate, count = name, 1
        while candidate.casefold() in unique:
            count += 1
            candidate = f"{name} ({count})"
        unique[candidate.casefold()] = candidate
    return tuple(unique.values())


def _bare(name: str) -> str:
    return _DECORATION.sub("", name.lower())
