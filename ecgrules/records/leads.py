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
    rf"{_ECG_WORDS}|mdc|lead|ableitung|d[eé]riva[a-zó]+|유도|einthoven|[\W_]|[uµμm]v$"
)
_REMARK = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
# Leads outside the twelve: right-sided, posterior, monitoring, Holter, Frank and EASI.
_OTHER_LEAD = re.compile(
    r"(?:mod)?v\d?r?|v\dv\d|(?:mcl|ml|cm|cc|cs|cb|ch?r|d)\d|mcl|mv\d|v[xyz]|avrneg|es|as|ai|nehb[adij]"
)
_ECG = re.compile(rf"{_ECG_WORDS}|(?<![a-z])lead")
# Channels that are computed from an ECG often have its name in theirs.
_ABOUT_AN_ECG = re.compile(
    r"resp|rate|peak|onset|offset|phase|quality|status|label|annot|marker|event|trigger|imped|"
    r"lead.?off|(?<![a-z])(?:hr|hrv|rr|rri|ibi|bpm|class|flag|id)(?![a-z])"
)
_OTHER_SIGNAL = re.compile(
    r"pleth|press|puls|accel|gyro|magnet|temp|batter|breath|flow|effort|belt|snor|activity|"
    r"spo2|sao2|co2|eeg|eog|emg|ppg|"
    r"(?<![a-z])(?:n?[ai]?bp|art|pap|cvp|icp|[lr]ap|uap|acc[xyz]?|eda|gsr|bvp|pcg|scg|mag|pzt|rip|"
    r"sv|beat|age|sex|steps?|position|light|sound|chin|leg|nasal|thor|abdo?|"
    r"fp[12z]|[fcpo]z|f[3478]|[pt][3-8]|o[12]|c[34][ -]?[am][12]|[lr]oc)(?![a-z])"
)


def standard_lead(name: str) -> str | None:
    """Give the usual spelling of one of the twelve leads, or None if `name` is not one.

    A modified limb lead counts as the limb lead: MLII is "II". "ECG1" and "-aVR" name none.
    """
    if name.lstrip().startswith("-"):
        return None
    return _SPELLINGS.get(_bare(name)) or _SPELLINGS.get(_bare(_REMARK.sub("", name)))


def names_ecg(name: str) -> bool:
    """Tell whether a channel of this name is surely an ECG lead."""
    plain = _bare(_REMARK.sub("", name))
    if standard_lead(name) or plain in _SPELLINGS or _OTHER_LEAD.fullmatch(plain):
        return True
    return bool(_ECG.search(name.lower())) and not _ABOUT_AN_ECG.search(name.lower())


def names_other_signal(name: str) -> bool:
    """Tell whether a name that is no lead's is surely that of, say, a pressure."""
    return bool(_OTHER_SIGNAL.search(name.lower()) or _ABOUT_AN_ECG.search(name.lower()))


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
