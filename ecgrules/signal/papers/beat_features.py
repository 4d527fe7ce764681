"""What the SVMs see of a beat."""

import numpy as np
from scipy import ndimage

from ecgrules.arrays import Flags, Floats
from ecgrules.signal.model import Beats
from ecgrules.signal.papers.shapes import (
    P_PART,
    QRS_PART,
    T_PART,
    Outlines,
    Usual,
    correlation,
    distance,
    intervals,
    size,
)

_NEARBY_BEATS = 21
_MANY_BEATS = 101
_SAME_SHAPE = 0.1  # a distance that is mere noise


def temporal_features(beats: Beats, after_gap: Flags) -> dict[str, Floats]:
    """The seven of Kim and Kim, in seconds. A wave that is not there lasts 0 s."""
    before_s, after_s = intervals(beats.time_s, after_gap)
    features = {
        "rr_before": before_s,
        "rr_after": after_s,
        "pr": beats.qrs_onset_s - beats.p_onset_s,
        "qt": beats.t_end_s - beats.qrs_onset_s,
        "p": beats.p_end_s - beats.p_onset_s,
        "qrs": beats.qrs_end_s - beats.qrs_onset_s,
        "t": beats.t_end_s - beats.t_onset_s,
    }
    return {name: np.nan_to_num(values) for name, values in features.items()}


def relative_features(
    beats: Outlines, usual: Usual, before_s: Floats, after_s: Floats
) -> dict[str, Floats]:
    """Features that mean the same in every patient, at any gain and polarity.

    A name begins with its group: timing, unevenness, change (from the usual beat), p or form.
    """
    return _timing(usual, before_s, after_s) | _change(beats, usual) | _form(beats, usual)


def _nearby(values: Floats, count: int) -> Floats:
    return np.asarray(ndimage.median_filter(values, min(count, len(values)), mode="mirror"))


def _timing(usual: Usual, before_s: Floats, after_s: Floats) -> dict[str, Floats]:
    nearby_s = _nearby((before_s + after_s) / 2, _NEARBY_BEATS)
    step = np.log(after_s / before_s)
    # Fibrillation is uneven at every lag, but bigeminy and trigeminy repeat.
    changes = (np.abs(np.log(before_s / np.roll(before_s, lag))) for lag in (1, 2, 3))
    unevenness = np.min([_nearby(change, _MANY_BEATS) for change in changes], axis=0)
    return {
        "timing before": np.log(before_s / nearby_s),
        "timing after": np.log(after_s / nearby_s),
        "timing usual": np.log(before_s / usual.rr_s),
        "timing step": np.r_[0, step[:-1]],
        "unevenness": np.sqrt(unevenness),
    }


def _change(beats: Outlines, usual: Usual) -> dict[str, Floats]:
    own, other = beats.traces[..., QRS_PART], usual.traces[..., QRS_PART]
    apart, alike = distance(own, other), correlation(own, other)
    growth = np.log(size(own) / size(other))
    t_change = size(beats.traces[..., T_PART] - usual.traces[..., T_PART]) / size(other)
    features = {
        "change width": np.log((beats.width_s + 1e-3) / (usual.width_s + 1e-3)),
        "change own width": beats.width_s,
        "change own bluntness": beats.bluntness_s,
        "change bluntness": np.log(_bluntness(own[:, 0]) / _bluntness(other[:, 0])),
    }
    for lead, name in enumerate(("main", "second")):
        p_waves = beats.traces[:, lead, P_PART], usual.traces[:, lead, P_PART]
        p_alike = correlation(*p_waves)
        noise = np.maximum(_nearby(apart[:, lead], _MANY_BEATS), _SAME_SHAPE)
        features |= {
            f"change {name} distance": apart[:, lead],
            f"change {name} oddness": np.log1p(apart[:, lead] / noise),
            f"change {name} correlation": np.sqrt(np.maximum(0, 1 - alike[:, lead])),
            f"change {name} size": growth[:, lead],
            f"change {name} t": np.sqrt(t_change[:, lead]),
            f"p {name}": p_alike,
            f"p {name} usual": _nearby(p_alike, _MANY_BEATS),
        }
    return features


def _bluntness(traces: Floats) -> Floats:
    return size(traces) / size(np.diff(traces))


def _form(beats: Outlines, usual: Usual) -> dict[str, Floats]:
    qrs = beats.traces[..., QRS_PART]
    qrs = qrs / (np.abs(qrs).max(axis=2, keepdims=True) + 1e-12)
    main, v1 = qrs[:, 0] * np.sign(usual.height())[:, None], qrs[:, 1] * beats.has_v1[:, None]
    return {
        "form width": beats.width_s,
        "form bluntness": beats.bluntness_s,
        "form early": np.abs(qrs[..., 2:6]).mean(axis=(1, 2)),
        "form late": np.abs(qrs[..., 11:15]).mean(axis=(1, 2)),
        "form last": np.abs(qrs[..., 15:]).mean(axis=(1, 2)),
        "form main late": main[:, 11:15].mean(axis=1),
        "form v1 middle": v1[:, 4:10].mean(axis=1),
        "form v1 late": v1[:, 10:15].mean(axis=1),
    }
