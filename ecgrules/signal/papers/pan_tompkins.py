"""The Pan-Tompkins QRS detector, as the sleepecg package implements it."""

import numpy as np
import sleepecg
from scipy import ndimage

from ecgrules.arrays import Floats
from ecgrules.signal.papers.lead import Lead, around, highest_near
from ecgrules.signal.protocols import Strip

_RATE_HZ = 360
_BAND_HZ = (5, 30)  # sleepecg's own
_LEARNING_S = 2.5  # it sets its thresholds on the first two seconds, and must be given that much
_HALF_QRS_S = 0.06
_LARGEST_SWING = 4  # times the usual QRS; one larger artefact would leave the thresholds too high
_SMALLEST_QRS = 0.1  # of the usual QRS
_USUAL_AMONG_BEATS = 201
_USUAL_PERCENTILE = 75


class PanTompkinsDetector:
    """Pan and Tompkins' adaptive thresholds, on the main lead.

    Added here: the lead is turned so that its QRS points up, because sleepecg looks for maxima;
    huge artefacts are clipped; and beats far smaller than their neighbours are dropped, because
    its search-back lowers the threshold until it finds something in any pause.
    """

    version = "1"

    def detect(self, strip: Strip) -> Floats:
        lead = Lead.of(strip, _RATE_HZ)
        band = lead.band(*_BAND_HZ).values
        learning = lead.count(_LEARNING_S)
        if np.count_nonzero(band) < lead.count(2 * _HALF_QRS_S):
            return np.empty(0)
        stretches = np.array_split(band, max(1, len(band) // learning))
        extremes = np.array([part[np.abs(part).argmax()] for part in stretches if part.any()])
        limit = _LARGEST_SWING * np.percentile(np.abs(extremes), _USUAL_PERCENTILE)
        upright = np.clip(lead.band(1, 45).values / limit / 2, -1, 1) * (
            np.sign(np.median(extremes)) or 1
        )
        live = np.flatnonzero(upright)[0]
        padded = np.pad(upright[live:], (0, learning))
        found = live + sleepecg.detect_heartbeats(padded, lead.fs_hz)
        reach = lead.count(_HALF_QRS_S)
        peaks = np.unique(highest_near(np.abs(band), found[found < len(band)], reach))
        if not len(peaks):
            return np.empty(0)
        size = np.ptp(around(band, peaks, -reach, reach), axis=1)
        usual = ndimage.percentile_filter(
            size, _USUAL_PERCENTILE, min(_USUAL_AMONG_BEATS, len(size))
        )
        return lead.time_s(peaks[size > _SMALLEST_QRS * usual])
