"""R peaks by absolute amplitude (AAV), after Min and Kim. Sample counts are the paper's."""

import numpy as np

from ecgrules.arrays import Floats
from ecgrules.signal.papers.lead import Lead, around
from ecgrules.signal.protocols import Strip

_RATE_HZ = 360
_BAND_HZ = (4, 30)
_SETTLING = 30
_FIRST_SEARCH = 250
_SEARCH_FROM, _SEARCH_TO = 130, 580
_THRESHOLD = 0.4
_PEAK_WITHIN = 100
_RAW_PEAK_WITHIN = 4


class AavDetector:
    """The method as printed, with its limits.

    It cannot see rates above 166 a minute, and it invents a beat in any pause over 1.6 s. Only a
    stretch that is exactly flat gives none.
    """

    version = "1"

    def detect(self, strip: Strip) -> Floats:
        lead = Lead.of(strip, _RATE_HZ)
        band = lead.band(*_BAND_HZ).values
        centred = np.where(band == 0, 0, band - band.mean())
        peaks = np.array(_peaks(np.abs(centred)), np.int64)
        raw = around(lead.values, peaks, -_RAW_PEAK_WITHIN, _RAW_PEAK_WITHIN)
        shift = (np.sign(centred[peaks])[:, None] * raw).argmax(axis=1) - _RAW_PEAK_WITHIN
        return lead.time_s(np.clip(peaks + shift, 0, len(band) - 1))


def _peaks(folded: Floats) -> list[int]:
    if len(folded) <= _SETTLING:
        return []
    peak = _SETTLING + int(folded[_SETTLING : _SETTLING + _FIRST_SEARCH].argmax())
    peaks = [peak]
    while len(ahead := folded[peak + _SEARCH_FROM : peak + _SEARCH_TO]):
        # The record's end may cut the search short of the next beat, which leaves only a T wave.
        cut_short = len(ahead) < _SEARCH_TO - _SEARCH_FROM
        if cut_short and ahead.max() < _THRESHOLD * folded[peak]:
            break
        crossing = peak + _SEARCH_FROM + int((ahead >= _THRESHOLD * ahead.max()).argmax())
        peak = crossing + int(folded[crossing : crossing + _PEAK_WITHIN].argmax())
        peaks.append(peak)
    return [peak for peak in peaks if folded[peak]]
