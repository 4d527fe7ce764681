"""The Pan-Tompkins QRS detector, as the sleepecg package implements it."""

import numpy as np
import sleepecg
from scipy import ndimage, signal

from ecgrules.arrays import Flags, Floats
from ecgrules.signal.papers.lead import Lead, around, highest_near
from ecgrules.signal.protocols import Strip

_RATE_HZ = 360
_ECG_BAND_HZ = (1, 45)
_QRS_BAND_HZ = (5, 30)  # sleepecg's own
_LEARNING_S = 2.5  # it sets its thresholds on the first two seconds, and must be given that much
_HALF_QRS_S = 0.06
_REFRACTORY_S = 0.2
_LARGEST_SWING = 3  # times the usual QRS; one larger artefact would leave the thresholds too high
_SMALLEST_QRS = 0.15  # of the usual QRS
_USUAL_AMONG_BEATS = 61
_USUAL_PERCENTILE = 70
_SAME_CYCLE_S = 0.42
_P_OR_T_SIZE = 0.4  # of the QRS of its cycle


class PanTompkinsDetector:
    """Pan and Tompkins' adaptive thresholds, on the main lead.

    Added here: sleepecg looks for maxima, so it also runs on the lead turned over; huge artefacts
    are clipped; and beats far smaller than their neighbours are dropped, because its search-back
    lowers the threshold until it finds something in any pause.
    """

    version = "2"

    def detect(self, strip: Strip) -> Floats:
        lead = Lead.of(strip, _RATE_HZ).band(*_ECG_BAND_HZ)
        learning, reach = lead.count(_LEARNING_S), lead.count(_HALF_QRS_S)
        live = np.flatnonzero(lead.values)
        if len(live) < 2 * reach:
            return np.empty(0)
        stretches = np.array_split(np.abs(lead.values[live]), max(1, len(live) // learning))
        usual = np.percentile([part.max() for part in stretches], _USUAL_PERCENTILE)
        scaled = np.clip(lead.values[live[0] :] / usual, -_LARGEST_SWING, _LARGEST_SWING)
        padded = np.pad(scaled, (0, learning))
        found = live[0] + np.concatenate(
            [sleepecg.detect_heartbeats(side * padded, lead.fs_hz) for side in (1, -1)]
        )
        band = lead.band(*_QRS_BAND_HZ).values
        found = highest_near(np.abs(band), found[found < len(band)], reach)
        heights = np.zeros(len(band))
        heights[found] = np.abs(band[found])
        peaks, _ = signal.find_peaks(heights, distance=lead.count(_REFRACTORY_S))
        if not len(peaks):
            return np.empty(0)
        time_s = lead.time_s(peaks)
        return time_s[_large_enough(time_s, np.ptp(around(band, peaks, -reach, reach), axis=1))]


def _large_enough(time_s: Floats, size: Floats) -> Flags:
    usual = ndimage.percentile_filter(size, _USUAL_PERCENTILE, min(_USUAL_AMONG_BEATS, len(size)))
    close = np.diff(time_s) < _SAME_CYCLE_S
    neighbour = np.maximum(np.r_[0, size[:-1] * close], np.r_[size[1:] * close, 0])
    is_p_or_t = size < _P_OR_T_SIZE * np.minimum(neighbour, usual)
    return np.asarray((size > _SMALLEST_QRS * usual) & ~is_p_or_t)
