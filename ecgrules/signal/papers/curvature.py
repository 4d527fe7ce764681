"""Wave boundaries as the corners of the trace, after Kim and Kim (2013).

The paper cites its vertex selection without describing it, so the details are ours. A peak is the
extreme of curvature at the scale of its wave. An onset or an end is the corner on the wave's flank:
the point farthest from the chord that joins the flank to the level signal beyond it.
"""

import numpy as np
from scipy import ndimage, signal

from ecgrules.arrays import Flags, Floats, Ints
from ecgrules.signal.model import Beats, LonePWaves
from ecgrules.signal.papers.lead import Lead, around
from ecgrules.signal.protocols import Strip

_RATE_HZ = 250  # the lengths below are in samples of 4 ms
_BAND_HZ = (0.5, 35)

_QRS_SCALE = 3  # a pacing spike is steep only at a finer scale
_QRS_CORE = 15  # the steepest slope lies this near to the detected beat
_QRS_BEFORE, _QRS_AFTER = 36, 42
_QRS_REST = 3  # a slope that rests for less than this is a peak or a notch within the QRS
_QRS_LEVEL = 0.17  # of the steepest slope
_QRS_ABOVE_NOISE = 2.5  # times the beat's lower-quartile slope
_QRS_OFF_BASELINE = 0.2  # of the QRS's size; farther off, a rest is only a blunt peak
_QRS_CORNER = 2
_TINY = 1e-30

_NEARBY_BEATS = 9

_T_SCALE = 9
_T_FIRST, _T_LAST = 15, 110  # where the peak may lie after the QRS
_T_SHARE_OF_CYCLE = 0.55
_T_FLANK = 40

_P_SCALE = 5
_P_FIRST, _P_LAST = 75, 7  # where the peak may lie before the QRS
_P_FLANK = 27
_P_OF_QRS, _P_OF_USUAL = 0.022, 0.4  # a P wave is higher than this share of each
_P_INVERTED = 0.6  # the dips beside an upright wave curve about half as much as its peak
_LONE_P_SIZE = (0.7, 1.6)  # of the conducted P waves
_LONE_P_APART = 75


class CurvatureDelineator:
    """Finds the onset, peak and end of P, QRS and T on the main lead."""

    version = "1"

    def delineate(self, strip: Strip, time_s: Floats) -> tuple[Beats, LonePWaves]:
        if not len(time_s):
            return Beats(*[np.empty(0)] * 10), LonePWaves(*[np.empty(0)] * 3)
        lead = prepared(strip)
        beat = lead.index(time_s)
        qrs_onset, qrs_end = qrs_corners(lead.values, beat)
        slow = ndimage.gaussian_filter1d(_bridged(lead.values, qrs_onset, qrs_end), 2)
        t_wave, has_t = _t_waves(slow, qrs_onset, qrs_end)
        free_from = np.r_[0, np.where(has_t, t_wave[2], qrs_end)[:-1]]
        bulge = _bulge(slow, _P_SCALE)
        p_wave, p_height = _p_waves(slow, bulge, free_from, qrs_onset)
        qrs_size = np.ptp(around(lead.values, beat, -_QRS_CORE, _QRS_CORE), axis=1)
        smallest = max(_P_OF_QRS * np.median(qrs_size), _P_OF_USUAL * np.median(np.abs(p_height)))
        has_p = np.abs(p_height) > smallest
        free_to = np.where(has_p, p_wave[1], qrs_onset)
        lone = _lone_p_waves(slow, bulge, bulge[p_wave[1, has_p]], free_from, free_to)
        p_onset_s, p_peak_s, p_end_s = np.where(has_p, lead.time_s(p_wave), np.nan)
        beats = Beats(
            time_s,
            p_onset_s,
            p_peak_s,
            p_end_s,
            np.where(has_p, p_height, np.nan),
            lead.time_s(qrs_onset),
            lead.time_s(qrs_end),
            *np.where(has_t, lead.time_s(t_wave), np.nan),
        )
        return beats, LonePWaves(*lead.time_s(lone))


def prepared(strip: Strip, column: int | None = None) -> Lead:
    """The main lead, or another, at the rate and in the band that this module expects."""
    return Lead.of(strip, _RATE_HZ, column).band(*_BAND_HZ)


def _bulge(values: Floats, scale: float) -> Floats:
    """Curvature at a scale, positive at a crest."""
    return np.asarray(-np.gradient(np.gradient(ndimage.gaussian_filter1d(values, scale))))


def _outwards(values: Floats, start: Ints, side: int, length: int) -> Floats:
    """A row per start, running away from it: backwards if `side` is -1."""
    return np.asarray(values.take(start[:, None] + side * np.arange(length + 1), mode="clip"))


def qrs_corners(values: Floats, beat: Ints) -> tuple[Ints, Ints]:
    """On each side of the beat, the sharpest bend where the trace comes to rest."""
    slope, bend = np.abs(np.gradient(values)), np.abs(_bulge(values, 1.5))
    sustained = np.abs(np.gradient(ndimage.gaussian_filter1d(values, _QRS_SCALE)))
    steepest = around(sustained, beat, -_QRS_CORE, _QRS_CORE).max(axis=1)
    context = (-2 * _QRS_BEFORE, 2 * _QRS_AFTER)
    noise = np.percentile(around(slope, beat, *context), 25, axis=1)
    level = np.maximum(_QRS_LEVEL * steepest, _QRS_ABOVE_NOISE * noise)[:, None] + _TINY
    baseline = np.median(around(values, beat, context[0], 0), axis=1, keepdims=True)
    size = np.ptp(around(values, beat, -_QRS_CORE, 2 * _QRS_CORE), axis=1, keepdims=True) + _TINY
    corners = []
    for side, length in ((-1, _QRS_BEFORE), (1, _QRS_AFTER)):
        ahead = _outwards(slope, beat, side, length + _QRS_REST - 1)
        moving = np.lib.stride_tricks.sliding_window_view(ahead, _QRS_REST, axis=1).max(axis=2)
        away = np.abs(_outwards(values, beat, side, length) - baseline) / size
        unrest = np.maximum(moving / level, away / _QRS_OFF_BASELINE)
        unrest[:, :_QRS_REST] = np.inf
        rest = beat + side * np.maximum(unrest, 1).argmin(axis=1)
        corners.append(rest + side * _outwards(bend, rest, side, _QRS_CORNER).argmax(axis=1))
    borders = np.r_[0, (beat[:-1] + beat[1:]) // 2, len(values) - 1]
    return np.maximum(corners[0], borders[:-1]), np.minimum(corners[1], borders[1:])


def _bridged(values: Floats, onset: Ints, end: Ints) -> Floats:
    """The trace with a straight line for each QRS, whose curvature would drown P and T."""
    size = len(values) + 1
    depth = np.cumsum(np.bincount(onset + 1, minlength=size) - np.bincount(end, minlength=size))
    outside = np.flatnonzero(depth[:-1] <= 0)
    return np.asarray(np.interp(np.arange(len(values)), outside, values[outside]))


def _peak(
    bulge: Floats, first: Ints, last: Ints, length: int, inverted: float = 1
) -> tuple[Ints, Flags]:
    """The extreme of curvature between `first` and `last`, and whether there is one."""
    strength = np.maximum(bulge, -inverted * bulge)
    crests = np.where(strength == ndimage.maximum_filter1d(strength, 3), strength, 0)
    rows = around(crests, first, 0, length) * (np.arange(length + 1) <= (last - first)[:, None])
    return np.minimum(first + rows.argmax(axis=1), len(bulge) - 1), rows.max(axis=1) > 0


def _wave(slow: Floats, peak: Ints, sign: Floats, first: Ints, last: Ints, flank: int) -> Ints:
    """Rows of onsets, peaks and ends, none beyond `first` and `last`."""
    corners = []
    steps = np.arange(flank + 1)
    for side, room in ((-1, peak - first), (1, last - peak)):
        reach = np.clip(room, 1, flank)[:, None]
        trace = sign[:, None] * _outwards(slow, peak, side, flank)
        top, foot = trace[:, :1], np.take_along_axis(trace, reach, axis=1)
        sag = np.where(steps <= reach, top + (foot - top) * steps / reach - trace, -np.inf)
        # A flank that never sags below its chord runs on to the limit.
        corner = np.where(sag.max(axis=1) > 0, sag.argmax(axis=1), reach[:, 0])
        corners.append(np.clip(peak + side * corner, 0, len(slow) - 1))
    return np.array([corners[0], peak, corners[1]])


def _t_waves(slow: Floats, qrs_onset: Ints, qrs_end: Ints) -> tuple[Ints, Flags]:
    following = np.r_[qrs_onset[1:], len(slow) - 1]
    cycle = following - qrs_onset
    # A premature beat does not shorten the T wave before it.
    cycle = np.maximum(cycle, ndimage.median_filter(cycle, min(_NEARBY_BEATS, len(cycle))))
    last = np.minimum(qrs_onset + (_T_SHARE_OF_CYCLE * cycle).astype(np.int64), following - _P_LAST)
    bulge = _bulge(slow, _T_SCALE)
    peak, found = _peak(bulge, qrs_end + _T_FIRST, last, _T_LAST - _T_FIRST)
    limit = np.minimum(last + (cycle - last + qrs_onset) // 2, following)
    return _wave(slow, peak, np.sign(bulge[peak]), qrs_end, limit, _T_FLANK), found


def _p_waves(slow: Floats, bulge: Floats, free_from: Ints, qrs_onset: Ints) -> tuple[Ints, Floats]:
    """The wave before each QRS, and its height above its own feet: 0 if there is none."""
    first = np.maximum(qrs_onset - _P_FIRST, free_from)
    peak, found = _peak(bulge, first, qrs_onset - _P_LAST, _P_FIRST, _P_INVERTED)
    wave = _wave(slow, peak, np.sign(bulge[peak]), free_from - _P_LAST, qrs_onset, _P_FLANK)
    onset, top, end = slow[wave]
    return wave, np.where(found, top - (onset + end) / 2, 0)


def _lone_p_waves(
    slow: Floats, bulge: Floats, conducted: Floats, free_from: Ints, free_to: Ints
) -> Ints:
    """Waves that curve like the conducted P waves, between a T wave and the next beat's P."""
    usual = np.median(conducted) if len(conducted) else 0
    if not usual:
        return np.empty((3, 0), np.int64)
    peak, _ = signal.find_peaks(bulge / usual, _LONE_P_SIZE, distance=_P_FLANK)
    beat = np.minimum(np.searchsorted(free_to, peak), len(free_to) - 1)
    free = (peak > free_from[beat] + _P_FLANK) & (peak < free_to[beat] - _LONE_P_APART)
    peak = peak[free & (beat > 0)]
    return _wave(slow, peak, np.sign(bulge[peak]), peak - _P_FLANK, peak + _P_FLANK, _P_FLANK)
