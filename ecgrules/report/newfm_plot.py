"""A NEWFM's bounded sums as an SVG picture: a panel per feature, a line per hyperbox."""

from html import escape

import numpy as np

from ecgrules.arrays import Floats
from ecgrules.signal.papers.newfm import Newfm

_COLUMNS = 3
_WIDTH, _HEIGHT = 270, 130
_LEFT, _TOP = 45, 90
_GAP_X, _GAP_Y = 55, 70
# Told apart by dash as well as by colour, for print and for colour-blind readers.
_STROKES = ('stroke="#0072b2"', 'stroke="#d55e00" stroke-dasharray="6 3"')
_MARGIN = 0.15  # of the centres' span; the fixed ends are often much farther out


def draw(model: Newfm, title: str) -> str:
    count = len(model.task.features)
    width = _LEFT + _COLUMNS * (_WIDTH + _GAP_X) - _GAP_X // 2
    height = _TOP + -(-count // _COLUMNS) * (_HEIGHT + _GAP_Y)
    heading = escape(f"{''.join(filter(str.isprintable, title))}: membership of each hyperbox")
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12">',
        f'<title>{heading}</title><rect width="100%" height="100%" fill="white"/>',
        f'<text x="{_LEFT}" y="28" font-size="17">{heading}</text>',
    ]
    for side, name in enumerate(model.task.classes):
        x = _LEFT + 140 * side
        parts.append(f'<path d="M{x} 48h30" stroke-width="2" {_STROKES[side]}/>')
        parts.append(f'<text x="{x + 36}" y="52">{name}</text>')
    parts += [_panel(model, feature) for feature in range(count)]
    return "\n".join([*parts, "</svg>\n"])


def _panel(model: Newfm, feature: int) -> str:
    row, column = divmod(feature, _COLUMNS)
    x, y = _LEFT + column * (_WIDTH + _GAP_X), _TOP + row * (_HEIGHT + _GAP_Y)
    places, heights = (corners[:, feature] for corners in model.corners())
    centres = model.centres[:, feature]
    margin = _MARGIN * np.ptp(centres)
    low, high = np.clip([centres.min() - margin, centres.max() + margin], *model.ends[feature])
    parts = [
        f'<g transform="translate({x} {y})">',
        f'<text y="-8"><tspan font-weight="bold">{model.task.features[feature]}</tspan>'
        f" ({model.task.units[feature]})</text>",
        f'<rect width="{_WIDTH}" height="{_HEIGHT}" fill="none" stroke="#888"/>',
        f'<text x="-6" y="8" text-anchor="end">1</text>'
        f'<text x="-6" y="{_HEIGHT}" text-anchor="end">0</text>',
    ]
    for tick in _ticks(low, high):
        at = _WIDTH * (tick - low) / (high - low)
        parts.append(f'<path d="M{at:.1f} 0v{_HEIGHT + 4}" stroke="#ddd"/>')
        parts.append(f'<text x="{at:.1f}" y="{_HEIGHT + 17}" text-anchor="middle">{tick:g}</text>')
    for box, positive in enumerate(model.positive):
        shown = np.clip(places[box], low, high)
        across = _WIDTH * (shown - low) / (high - low)
        down = _HEIGHT * (1 - np.interp(shown, places[box], heights[box]))
        points = " ".join(f"{a:.1f},{d:.1f}" for a, d in zip(across, down, strict=True))
        parts.append(
            f'<polyline points="{points}" fill="none" stroke-width="1.5" '
            f"{_STROKES[int(positive)]}><title>hyperbox {box + 1}</title></polyline>"
        )
    return "\n".join([*parts, "</g>"])


def _ticks(low: float, high: float) -> Floats:
    """Up to six round numbers."""
    steps = 10 ** np.floor(np.log10((high - low) / 6)) * np.array([1, 2, 5, 10])
    step = steps[steps >= (high - low) / 6 * 0.999][0]
    return np.asarray(step * np.arange(np.ceil(low / step), np.floor(high / step) + 1) + 0.0)
