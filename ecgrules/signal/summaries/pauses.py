"""Stretches without a beat, and whether the trace is still in them."""

import numpy as np

from ecgrules.arrays import Floats, Ints
from ecgrules.facts import Column
from ecgrules.signal.summaries.groups import Groups, ratio, row_quantile
from ecgrules.signal.summaries.view import View

_REFERENCE_BEATS = 8
_AFTER_BEAT_S, _BEFORE_BEAT_S = 1.0, 0.6  # a second centred here is clear of the T wave and QRS


def facts(view: View) -> dict[str, Column]:
    start_s, end_s = _silences(view)
    from_s, to_s = view.windows.judged_from_s[:, None], view.windows.end_s[:, None]
    touching = Groups(
        np.searchsorted(end_s, from_s[:, 0], "right"), np.searchsorted(start_s, to_s[:, 0])
    )
    starts, ends = touching.table(start_s), touching.table(end_s)
    inside = np.minimum(ends, to_s) - np.maximum(starts, from_s)
    # A pause that crosses a border counts in full where its middle is, and in any window that
    # it half fills. Elsewhere only the part inside counts.
    middle = (starts + ends) / 2
    in_full = ((middle >= from_s) & (middle < to_s)) | (2 * inside >= to_s - from_s)
    lengths = np.nan_to_num(np.where(in_full, ends - starts, inside))
    longest, rows = lengths.argmax(axis=1), np.arange(len(lengths))
    activity = _activity(view, starts[rows, longest], ends[rows, longest])
    return {
        "longest_pause": Column.of(lengths[rows, longest]),
        "pause_activity": Column.of(activity, "no pause is long enough to judge").unknown_where(
            not len(view.scan.beats), "the record has no beat to compare with"
        ),
    }


def _silences(view: View) -> tuple[Floats, Floats]:
    """The recorded stretches between beats, gaps and the record's ends."""
    scan = view.scan
    starts = np.sort(np.concatenate([[scan.start_s], scan.beats.time_s, scan.gaps.end_s]))
    ends = np.sort(np.concatenate([scan.beats.time_s, scan.gaps.start_s, [scan.end_s]]))
    return starts[ends > starts], ends[ends > starts]


def _activity(view: View, start_s: Floats, end_s: Floats) -> Floats:
    """The trace's usual swing in each pause, as a share of that of the last clear beats."""
    scan, seconds = view.scan, view.scan.seconds
    if not len(scan.beats):
        return np.full(len(start_s), np.nan)
    from_s = np.fmax(start_s + _AFTER_BEAT_S, view.windows.judged_from_s - _AFTER_BEAT_S)
    to_s = np.fmin(end_s - _BEFORE_BEAT_S, view.windows.end_s + _AFTER_BEAT_S)
    quiet = Groups.within(seconds.middle_s, from_s, np.maximum(from_s, to_s))
    beside = _reference_seconds(view, start_s)
    activity, total = np.zeros(len(start_s)), np.zeros(len(start_s))
    for swing, trust in zip(seconds.swing.T, seconds.trust.T, strict=True):
        size = row_quantile(swing[beside], 0.5)
        weight = np.where(size > 0, trust[beside].mean(axis=1) ** 2 + 1e-9, 0)
        activity += weight * quiet.median(swing) / np.where(size > 0, size, 1)
        total += weight
    return 100 * ratio(activity, total)


def _reference_seconds(view: View, start_s: Floats) -> Ints:
    """For each pause, the seconds of the beats before it, or of the record's first beats."""
    times, middle_s = view.scan.beats.time_s, view.scan.seconds.middle_s
    stop = np.searchsorted(times, start_s, "right").clip(_REFERENCE_BEATS)
    beats = (stop[:, None] - 1 - np.arange(_REFERENCE_BEATS)) % len(times)
    return np.searchsorted(middle_s + 0.5, times[beats]).clip(0, len(middle_s) - 1)
