"""How our conclusions relate to what reference labels can tell apart."""

from collections.abc import Collection, Iterable

NORMAL = "normal_sinus_rhythm"
AF = "atrial_fibrillation"
SVT = "supraventricular_tachyarrhythmia"
VT = "ventricular_tachycardia"
VF = "ventricular_fibrillation"
LETHAL = frozenset({VT, VF, "asystole", "third_degree_av_block"})

OTHER = "other"
NO_FIBRILLATION = "no_ventricular_fibrillation"
RULES_OUT = {
    OTHER: frozenset({VT, VF, "asystole", AF, SVT, "junctional_rhythm"}),
    NO_FIBRILLATION: frozenset({VF}),
}
"""Labels that name no rhythm, and say only which rhythms a window is not."""

SOME_AV_BLOCK = "av_block_of_unstated_degree"
_SNOMED_CT = {
    NORMAL: "426783006 427393009",
    "sinus_bradycardia": "426177001",
    "sinus_tachycardia": "427084000",
    AF: "164889003 164890007 AF",
    SVT: "426761007 713422000",
    "rbbb": "59118001 713427006 RBBB",
    "lbbb": "164909002 733534002 LBBB",
    "paced_rhythm": "10370003",
    "pre_excitation": "74390002 195060002",
    "first_degree_av_block": "270492004 I-AVB",
    "second_degree_av_block": "195042002 54016002",
    "third_degree_av_block": "27885002",
    SOME_AV_BLOCK: "233917008",
    "pvc": "17338001 427172004 PVC",
    "pac": "284470004 PAC",
}
DIAGNOSIS_OF_CODE = {code: name for name, codes in _SNOMED_CT.items() for code in codes.split()}
"""SNOMED CT codes, and the abbreviations that older PhysioNet Challenge headers hold instead."""

MAY_ALARM = frozenset({SOME_AV_BLOCK, "second_degree_av_block", "third_degree_av_block"})
_ABNORMAL_CONDUCTION = frozenset({"rbbb", "lbbb", "pre_excitation", "paced_rhythm"})


def as_labelled(rhythm: str) -> str:
    """A verdict in the terms of the labels, which seldom separate these pairs."""
    return {"sinus_arrhythmia": NORMAL, "atrial_flutter": AF}.get(rhythm, rhythm)


def concluded(rhythm: str, findings: Iterable[str]) -> set[str]:
    """All that a window claims. Sinus arrhythmia that lost to another rhythm claims no normal."""
    return {as_labelled(rhythm), *(as_labelled(f) for f in findings if f != "sinus_arrhythmia")}


def fits(label: str, rhythm: str) -> bool | None:
    """Whether `rhythm` is right for a window with `label`, or None if the label cannot tell."""
    if label in RULES_OUT:
        return False if as_labelled(rhythm) in RULES_OUT[label] else None
    return as_labelled(rhythm) == label


def decidable(diagnoses: Collection[str]) -> set[str]:
    """The conclusions that a record with these diagnoses proves right or wrong."""
    names = set(_SNOMED_CT) - {SOME_AV_BLOCK}
    # Sets differ on whether sinus rhythm with abnormal conduction is also normal.
    return names if _ABNORMAL_CONDUCTION.isdisjoint(diagnoses) else names - {NORMAL}
