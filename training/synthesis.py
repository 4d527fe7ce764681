"""Made-up ECGs for what the public sets hardly hold: AV block, arrest, extreme rates, pacing.

Half are drawn from curves, and half are real P waves and QRS-T complexes laid out anew.
"""

from dataclasses import dataclass, field

import numpy as np
from numpy.random import Generator
from scipy import ndimage

from ecgrules.arrays import Floats
from ecgrules.evaluation.annotations import Annotations
from training.examples import CHANNELS, STORED_HZ, UNKNOWN, WAVES, YES, Example

LEADS = 3
DURATION_S = 24
_VISIBLE_P = 0.04  # of the QRS; asking for a fainter one teaches the network to invent them


@dataclass(frozen=True)
class Complex:
    """A QRS and its T wave from the QRS onset on, a row per lead."""

    samples: Floats
    qrs_s: float
    t_onset_s: float


@dataclass
class Schedule:
    p_s: list[float] = field(default_factory=list)
    beats: list[tuple[float, str]] = field(default_factory=list)
    marks: dict[str, int] = field(default_factory=dict)
    ectopic_p_s: list[float] = field(default_factory=list)


def _grid(seconds: float) -> Floats:
    return np.linspace(0, 1, max(4, round(seconds * STORED_HZ)))


def _bell(x: Floats, centre: float, width: float) -> Floats:
    return np.exp(-0.5 * ((x - centre) / width) ** 2)


def _stretched(rows: Floats, seconds: float) -> Floats:
    return np.array([np.interp(_grid(seconds), np.linspace(0, 1, len(r)), r) for r in rows])


def _levelled(rows: Floats) -> Floats:
    return rows - np.linspace(rows[:, 0], rows[:, -1], rows.shape[1]).T


def drawn_p(rng: Generator) -> Floats:
    x = _grid(rng.uniform(0.075, 0.13))
    hump = np.sin(np.pi * x) ** rng.uniform(1, 2)
    second = hump * (x - 0.5) * rng.normal(0, 1.2, (LEADS, 1))
    return (
        (hump + second) * rng.uniform(0.04, 0.22, (LEADS, 1)) * rng.choice([1, 1, -1], (LEADS, 1))
    )


def drawn_complex(rng: Generator, shape: str) -> Complex:
    """`shape` is "narrow", "blocked" (a quick start and a slow end), "delta" or "wide"."""
    qrs_s = rng.uniform(*{"narrow": (0.065, 0.11), "wide": (0.13, 0.21)}.get(shape, (0.115, 0.17)))
    x = _grid(qrs_s)
    parts = {  # centre, width, least and most height
        "narrow": [(0.17, 0.08, -0.25, 0), (0.46, 0.11, 0.2, 1), (0.76, 0.1, -0.7, 0)],
        "blocked": [(0.1, 0.05, -0.2, 0), (0.3, 0.08, 0.3, 1), (0.66, 0.16, -0.6, 0.9)],
        "delta": [(0.4, 0.2, 0.15, 0.45), (0.62, 0.08, 0.4, 1), (0.85, 0.06, -0.4, 0)],
        "wide": [(0.42, 0.17, 0.5, 1), (0.72, 0.13, -0.7, 0.6)],
    }[shape]
    qrs = _levelled(
        sum(
            _bell(x, centre + rng.normal(0, 0.025), width * rng.uniform(0.8, 1.25))
            * rng.uniform(low, high, (LEADS, 1))
            for centre, width, low, high in parts
        )
    )
    qrs /= np.ptp(qrs, axis=1, keepdims=True)
    st_s = rng.uniform(0.04, 0.16) if shape == "narrow" else rng.uniform(0.01, 0.08)
    t_s = rng.uniform(0.14, 0.26)
    x = _grid(st_s + t_s)
    within = ((x * (st_s + t_s) - st_s) / t_s).clip(0, 1)
    hump = np.sin(np.pi * within ** rng.uniform(1, 1.4)) ** rng.uniform(1.3, 2.2)
    height = rng.uniform(-0.25, 0.5, (LEADS, 1))
    if shape != "narrow":
        height = -np.sign(qrs.sum(axis=1, keepdims=True)) * rng.uniform(0.1, 0.6, (LEADS, 1))
    elif rng.random() < 0.2:
        height = rng.uniform(0.6, 2.0, (LEADS, 1))
    return Complex(np.c_[qrs, hump * height], qrs_s, qrs_s + st_s)


def real_waves(rng: Generator, example: Example) -> tuple[Floats, Complex] | None:
    """A P wave and a complex cut from an example whose waves are all marked."""
    marks = example.marks[1] == YES

    def spans(channel: str) -> np.ndarray:
        steps = np.diff(marks[:, CHANNELS.index(channel)].astype(int), prepend=0, append=0)
        return np.flatnonzero(steps).reshape(-1, 2)

    p, qrs, t = spans("p"), spans("qrs"), spans("t")
    if min(len(p), len(qrs), len(t)) < 3:
        return None
    onset, end = qrs[rng.integers(len(qrs) - 1)]
    t = t[(t[:, 0] >= end) & (t[:, 1] < onset + 0.65 * STORED_HZ)]
    if not len(t):
        return None
    leads = example.leads[[1, *rng.choice(len(example.leads), LEADS - 1)]].astype(float)
    whole = _levelled(leads[:, onset : t[0, 1]])
    atrial = _levelled(leads[:, slice(*p[rng.integers(len(p))])]) * rng.uniform(0.8, 1.8)
    return atrial, Complex(whole, (end - onset) / STORED_HZ, (t[0, 0] - onset) / STORED_HZ)


def _ticks(rng: Generator, low: float, high: float, jitter: float = 0.01) -> Floats:
    """Times at a rate drawn between `low` and `high` a minute."""
    interval = 60 / np.exp(rng.uniform(np.log(low), np.log(high)))
    steps = interval * np.exp(rng.normal(0, jitter, int(2 * DURATION_S / interval)))
    times = np.cumsum(steps.clip(0.2)) - rng.uniform(0, interval)
    return times[(times > 0) & (times < DURATION_S)]


def _sinus(rng: Generator, ectopy: float = 0.0) -> Schedule:
    plan, p_s = Schedule(), _ticks(rng, 22, 165, rng.uniform(0.005, 0.06))
    interval = np.median(np.diff(p_s))
    pr_s = min(rng.choice([rng.uniform(0.12, 0.22), rng.uniform(0.11, 0.42)]), 0.45 * interval)
    kind, shift, period = rng.choice(["V", "A", "J"]), 0.0, rng.choice([2, 3, 99])
    for k, time in enumerate(p_s):
        odd = ectopy and interval > 0.5 and (k % period == 1 or rng.random() < ectopy)
        early = min(interval * rng.uniform(0.22, 0.42), interval - 0.36) if odd else 0
        shift += early * 0.7 * (kind != "V")
        due_s = time - shift - early * 0.3 * (kind != "V")
        if not odd or kind != "J":
            (plan.ectopic_p_s if odd and kind == "A" else plan.p_s).append(due_s)
        plan.beats.append((due_s + pr_s - early * (kind == "V"), kind if odd else "N"))
    return plan


def _breathing(rng: Generator) -> Schedule:
    """Sinus arrhythmia, whose early beats are no ectopic ones."""
    phase = np.cumsum(rng.normal(rng.uniform(0.7, 1.6), 0.25, 60))
    p_s = np.cumsum(rng.uniform(0.65, 1.2) * (1 + rng.uniform(0.06, 0.2) * np.sin(phase))) - 0.5
    p_s, pr_s = p_s[p_s < DURATION_S - 0.3], rng.uniform(0.12, 0.2)
    return Schedule(list(p_s), [(time + pr_s, "N") for time in p_s])


def _atrial_runs(rng: Generator) -> Schedule:
    """Runs from an atrial focus that start and stop abruptly, as in a sick sinus node too.

    The pause after a run ends in a sinus beat, or in a junctional escape.
    """
    sinus_s = np.exp(rng.uniform(np.log(0.65), np.log(2.2)))
    focus_s = max(0.3, sinus_s * rng.uniform(0.36, 0.66))
    pr_s, longest, escapes = rng.uniform(0.13, 0.22), rng.choice([3, 6, 14]), rng.random() < 0.25
    between = rng.choice([1, 2, 7]) if sinus_s > 1.1 else 8
    plan, time = Schedule(), rng.uniform(0, 1)
    while time < DURATION_S:
        for k in range(rng.integers(between) + 1):
            time += sinus_s * rng.normal(1, 0.04) * (k > 0)
            escape = escapes and k == 0 and rng.random() < 0.7
            plan.p_s += [] if escape else [time]
            plan.beats.append((time + pr_s, "j" if escape else "N"))
        for _ in range(rng.integers(longest) + 1):
            time += focus_s * rng.normal(1, 0.04)
            plan.ectopic_p_s.append(time)
            plan.beats.append((time + pr_s, "A"))
        time += sinus_s * rng.uniform(1, 1.4)
    return plan


def _second_degree(rng: Generator) -> Schedule:
    p_s, cycle = _ticks(rng, 50, 115), rng.choice([2, 2, 3, 4, 5, 7])
    pr_s, creep = rng.uniform(0.14, 0.26), rng.choice([0, rng.uniform(0.05, 0.18)])
    conducted = 1 if rng.random() < 0.2 and cycle < 5 else cycle - 1
    place = np.arange(len(p_s)) % cycle
    beats = (p_s + pr_s + creep * (1 - 0.5**place))[place < conducted]
    return Schedule(list(p_s), [(time, "N") for time in beats])


def _third_degree(rng: Generator) -> Schedule:
    kind = rng.choice(["N", "?"])
    return Schedule(list(_ticks(rng, 55, 125)), [(time, kind) for time in _ticks(rng, 20, 58)])


def _arrest(rng: Generator) -> Schedule:
    plan, start = _sinus(rng), rng.uniform(3, 12)
    end = start + rng.choice([rng.uniform(2, 5), rng.uniform(5, 16)])
    plan.beats = [beat for beat in plan.beats if not start < beat[0] < end]
    if rng.random() < 0.65:
        plan.p_s = [time for time in plan.p_s if not start - 0.2 < time < end - 0.2]
    return plan


def _without_p(rng: Generator, low: float, high: float, kind: str) -> Schedule:
    return Schedule([], [(time, kind) for time in _ticks(rng, low, high)], {"early": UNKNOWN})


def _ventricular_run(rng: Generator) -> Schedule:
    run, plan = _ticks(rng, 110, 250, 0.02), _sinus(rng)
    if rng.random() < 0.6:
        run = run[len(run) // 3 :][: rng.integers(3, 16)]
    else:
        plan.p_s = []
    kept = [beat for beat in plan.beats if not run[0] - 0.35 < beat[0] < run[-1] + 0.6]
    return Schedule(plan.p_s, sorted(kept + [(time, "T") for time in run]))


def _fibrillating(rng: Generator) -> Schedule:
    times = _ticks(rng, 45, 165, rng.uniform(0.1, 0.28))
    kinds = np.where(rng.random(len(times)) < rng.choice([0, 0.1]), "V", "N")
    return Schedule([], list(zip(times, kinds, strict=True)), {"f_waves": YES, "early": UNKNOWN})


def _fluttering(rng: Generator) -> Schedule:
    waves, ratios = (
        _ticks(rng, 230, 330, 0.002),
        [[2], [3], [4], [2, 3, 4], [2, 4]][rng.integers(5)],
    )
    picked = np.cumsum(rng.choice(ratios, len(waves)))
    beats = waves[picked[picked < len(waves)]] + rng.uniform(0, 0.2)
    marks = {"f_waves": YES, "sawtooth": YES, "early": UNKNOWN}
    return Schedule(list(waves), [(time, "N") for time in beats], marks)


def _paced(rng: Generator) -> Schedule:
    times = _ticks(rng, 55, 100, 0.002)
    p_s = [[], times - rng.uniform(0.13, 0.22), _ticks(rng, 55, 100)][rng.integers(3)]
    return Schedule(list(p_s), [(time, "/") for time in times])


_RHYTHMS = (
    (3, _sinus),
    (2, lambda rng: _sinus(rng, 0.1)),
    (1, _breathing),
    (3, _atrial_runs),
    (3, _second_degree),
    (3, _third_degree),
    (2.5, _arrest),
    (1, lambda rng: _without_p(rng, 24, 100, "N")),
    (1.3, lambda rng: _without_p(rng, 140, 260, "N")),
    (0.6, lambda rng: _without_p(rng, 25, 100, "E")),
    (2, _ventricular_run),
    (2, _fibrillating),
    (1, _fluttering),
    (1, _paced),
)


def _wobble(rng: Generator, seconds: float) -> Floats:
    """Smooth noise of unit size that changes within about `seconds`."""
    rough = rng.normal(size=(LEADS, DURATION_S * STORED_HZ))
    smooth = ndimage.gaussian_filter1d(rough, seconds * STORED_HZ, mode="wrap")
    return smooth / smooth.std()


def _oscillation(rng: Generator, low_hz: float, high_hz: float) -> Floats:
    hz = rng.uniform(low_hz, high_hz) * (1 + rng.uniform(0.08, 0.25) * _wobble(rng, 0.12))
    phase = 2 * np.pi * np.cumsum(hz, axis=1) / STORED_HZ
    return (np.sin(phase) + rng.uniform(0, 0.3) * np.sin(2 * phase)) * (1 + 0.3 * _wobble(rng, 0.2))


def _add(canvas: Floats, onset_s: float, wave: Floats) -> None:
    start = round(onset_s * STORED_HZ)
    if start >= 0:
        part = canvas[:, start : start + wave.shape[1]]
        part += wave[:, : part.shape[1]]


def _finished(rng: Generator, canvas: Floats) -> Example:
    canvas += rng.normal(0, rng.uniform(0.001, 0.015), canvas.shape)
    canvas += _wobble(rng, rng.uniform(0.02, 0.3)) * rng.uniform(0, 0.012)
    example = Example.of(canvas.T, STORED_HZ)
    for channel in (*WAVES, "chaos", "wide_run", "f_waves", "sawtooth", "noise"):
        example.paint(channel, 0)
    return example


def no_ecg_example(rng: Generator, noises: Floats) -> Example:
    """Noise of any colour and no heart, in which nothing may be found."""
    length, kind = DURATION_S * STORED_HZ, rng.random()
    if kind < 0.25:
        start = rng.integers(noises.shape[1] - length)
        canvas = noises[rng.choice(len(noises), LEADS), start : start + length].astype(float)
    else:
        slope = rng.choice([0, 0, rng.uniform(0, 1.2)])
        spectrum = np.fft.rfft(rng.normal(size=(LEADS, length)))
        canvas = np.fft.irfft(spectrum / np.arange(1, spectrum.shape[1] + 1) ** slope)
        canvas /= canvas.std()
    if kind > 0.85:  # breathing, or the remains of mains hum
        hz = rng.choice([rng.uniform(0.15, 1.2), rng.uniform(15, 62)])
        canvas += rng.uniform(1, 20) * np.sin(2 * np.pi * hz * np.arange(length) / STORED_HZ)
    elif kind > 0.78:  # a converter that flickers by a step or two
        canvas = np.round(canvas * rng.uniform(0.2, 1))
    example = _finished(rng, canvas)
    example.paint("noise", YES)
    return example


def synthetic_example(rng: Generator, marked: list[Example]) -> Example:
    if rng.random() < 0.025:
        example = _finished(rng, _oscillation(rng, 3.5, 7.5))
        for channel in ("beat", "qrs", "t", "wide_run", "f_waves"):
            example.paint(channel, UNKNOWN)
        example.paint("chaos", YES)
        return example
    weights = np.array([weight for weight, _ in _RHYTHMS])
    plan = _RHYTHMS[rng.choice(len(weights), p=weights / weights.sum())][1](rng)
    real = real_waves(rng, marked[rng.integers(len(marked))]) if rng.random() < 0.5 else None
    shape = rng.choice(["narrow", "blocked", "delta"], p=[0.74, 0.17, 0.09])
    p_wave, usual = real or (drawn_p(rng), drawn_complex(rng, shape))
    return _rendered(rng, plan, p_wave, usual)


def _rendered(rng: Generator, plan: Schedule, p_wave: Floats, usual: Complex) -> Example:
    canvas = np.zeros((LEADS, DURATION_S * STORED_HZ))
    wide, wide_gain = drawn_complex(rng, "wide"), rng.uniform(0.6, 1.8, (LEADS, 1))
    spike = np.array([1, -rng.uniform(0, 0.5)]) * rng.uniform(0.4, 2.5, (LEADS, 1))
    spike *= rng.choice([-1, 1], (LEADS, 1))
    onsets = np.array([time for time, _ in plan.beats])
    kinds = np.array([kind for _, kind in plan.beats])
    rows = []
    for onset, kind, room_s in zip(onsets, kinds, np.diff(onsets, append=1e3), strict=True):
        beat, gain = (usual, 1.0) if kind in "NAJj" else (wide, wide_gain)
        split = round(beat.qrs_s * STORED_HZ)
        natural_s = beat.samples.shape[1] / STORED_HZ - beat.qrs_s
        tail_s = np.clip(0.62 * room_s + 0.09 - beat.qrs_s, 0.08, natural_s)
        whole = np.c_[beat.samples[:, :split], _stretched(beat.samples[:, split:], tail_s)]
        _add(canvas, onset, whole * gain * rng.normal(1, 0.04))
        if kind == "/":
            _add(canvas, onset, spike * rng.uniform(0.6, 1))
        peak_s = np.abs(whole[:, :split]).sum(axis=0).argmax() / STORED_HZ
        t_onset_s = beat.qrs_s + (beat.t_onset_s - beat.qrs_s) * tail_s / natural_s
        rows.append(onset + np.array([peak_s, beat.qrs_s, t_onset_s, beat.qrs_s + tail_s]))
    peaks, ends, t_onsets, t_ends = np.array(rows).reshape(-1, 4).T
    p_s = np.array(plan.p_s)
    if "sawtooth" in plan.marks:
        phase = np.interp(np.arange(canvas.shape[1]) / STORED_HZ, p_s, np.arange(len(p_s))) % 1
        tooth = np.interp(phase, [0, rng.uniform(0.55, 0.8), 1], [0, -1, 0])
        canvas += ndimage.gaussian_filter1d(tooth, 3) * rng.uniform(0.07, 0.3, (LEADS, 1))
        p_s = p_s[:0]
    elif "f_waves" in plan.marks:
        canvas += _oscillation(rng, 4.5, 9) * rng.uniform(0.005, 0.06, (LEADS, 1))
    for onset in p_s:
        _add(canvas, onset, p_wave)
    ectopic_p = _stretched(drawn_p(rng), p_wave.shape[1] / STORED_HZ) * rng.uniform(0.15, 1)
    for onset in plan.ectopic_p_s:
        _add(canvas, onset, ectopic_p)
    p_s = np.append(p_s, plan.ectopic_p_s)

    example = _finished(rng, canvas)
    p_ends = p_s + p_wave.shape[1] / STORED_HZ
    for channel, first, last, doubt_s in (
        ("p", p_s, p_ends, 0.006),
        ("qrs", onsets, ends, 0.006),
        ("t", t_onsets, t_ends, 0.015),
    ):
        example.paint(channel, UNKNOWN, first - doubt_s, last + doubt_s)
        example.paint(channel, YES, first + doubt_s, last - doubt_s)
    if np.abs(ectopic_p).max(axis=1).min() < _VISIBLE_P:
        faint_s = np.array(plan.ectopic_p_s)
        example.paint("p", UNKNOWN, faint_s, faint_s + p_wave.shape[1] / STORED_HZ)
    example.paint("p", 0, onsets, ends)  # a P wave inside a QRS cannot be seen
    ectopic = np.isin(kinds, ["V", "T"])
    example.paint("p", 0, onsets[ectopic], t_ends[ectopic])
    example.paint_beats(peaks)
    example.beats = Annotations(peaks, np.where(kinds == "T", "V", kinds), (), ())
    example.paint_origins(peaks, example.beats.symbols)
    example.paint_around("wide_run", YES, peaks[kinds == "T"], 0.28)
    for channel, value in plan.marks.items():
        example.paint(channel, value)
    return example
