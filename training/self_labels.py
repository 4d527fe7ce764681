"""Label the waves of unmarked records with a first network, where physiology agrees with it.

These model-made labels bring the marks of 200 patients to 2,000 more. They are made from all
the clean leads, and learned from fewer and noisier ones.
"""

from pathlib import Path

import numpy as np
from scipy import ndimage

from ecgrules.records import from_array
from ecgrules.signal.network.delineator import NetworkDelineator
from ecgrules.signal.network.detector import NetworkDetector
from ecgrules.signal.network.reading import chance_of, reading_of
from ecgrules.signal.protocols import Strip
from training.examples import CHANNELS, STORED_HZ, UNKNOWN, YES, Example

_OF_TWELVE = [1, 6, 10, 0, 11, 7]  # II, V1, V5, I, V6, V2
_STEADY_PR_S, _STEADY_RR, _DOUBT_S = 0.02, 0.15, 0.012


def fill_unknown_waves(example: Example, model: Path) -> None:
    leads = example.leads[_OF_TWELVE] if len(example.leads) == 12 else example.leads
    samples = leads.T.astype(np.float32)
    strip = Strip(from_array(samples, STORED_HZ), 0, samples, np.zeros(samples.shape, bool), 0)
    reading, times = reading_of(strip, model), np.arange(len(samples)) / STORED_HZ
    guess = Example(leads, np.full_like(example.marks, UNKNOWN))
    for channel in ("beat", "qrs", "t"):
        chance = chance_of(reading.at(reading.marks[channel], times))
        guess.marks[0, chance < 0.03, CHANNELS.index(channel)] = 0
        guess.marks[0, chance > 0.95, CHANNELS.index(channel)] = YES
    _paint_steady_p_waves(guess, strip, model)

    def given(channel: str) -> np.ndarray:
        return example.marks[0, :, CHANNELS.index(channel)]

    guess.marks[0, given("f_waves") != 0, CHANNELS.index("p")] = UNKNOWN
    ordinary = (given("chaos") == 0) & (given("wide_run") == 0) & (given("noise") == 0)
    ordinary &= reading.at(reading.marks["noise"], times) < -2
    np.copyto(example.marks, guess.marks, where=(example.marks == UNKNOWN) & ordinary[:, None])


def _paint_steady_p_waves(guess: Example, strip: Strip, model: Path) -> None:
    """A beat that is on time, with the PR of its neighbours, has that P wave and no other."""
    beats, _ = NetworkDelineator(model).delineate(strip, NetworkDetector(model).detect(strip))
    if len(beats) < 5:
        return
    rr_s, beats = np.diff(beats.time_s), beats[1:]
    pr_s = np.nan_to_num(beats.qrs_onset_s - beats.p_onset_s)
    usual_pr_s, usual_rr_s = (ndimage.median_filter(x, 9, mode="mirror") for x in (pr_s, rr_s))
    steady = (pr_s > 0) & (np.abs(pr_s - usual_pr_s) < _STEADY_PR_S)
    steady &= np.abs(rr_s / usual_rr_s - 1) < _STEADY_RR
    steady &= np.roll(steady, 1)
    beats = beats[steady]
    guess.paint("p", 0, beats.time_s - rr_s[steady], beats.time_s)
    guess.paint("p", UNKNOWN, beats.p_onset_s - _DOUBT_S, beats.p_end_s + _DOUBT_S)
    guess.paint("p", YES, beats.p_onset_s + _DOUBT_S, beats.p_end_s - _DOUBT_S)
