"""Laying out the report's plots. The template draws them as SVG."""

import math
import random
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from alek.study.correlation.labels import placed
from alek.study.correlation.measures import Measure, Measured

LEFT, RIGHT, TOP, BOTTOM = 38, 352, 16, 196
_MOST_LABELS = 10
_WIDE, _TALL = (44, 712), (384, 16)
_GROUP_PIXELS, _GROUP_ROW = (150, 500), 16
_LONGEST_NAME = 22


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    ticks: list[tuple[float, str]]
    pixels: tuple[int, int]

    def at(self, value: float) -> float:
        start, end = self.pixels
        return round(start + (end - start) * (value - self.low) / (self.high - self.low), 1)


def _step(span: float) -> float:
    """A round step that cuts the span in five at most."""
    power = 10.0 ** math.floor(math.log10(span / 5))
    return next(power * times for times in (1, 2, 5, 10) if span / (power * times) <= 5 + 1e-9)


def rate_axis(highest: float, pixels: tuple[int, int] = (BOTTOM, TOP)) -> Axis:
    step = _step(highest or 1)
    ticks = [(step * at, f"{step * at:g}") for at in range(math.ceil((highest or 1) / step) + 1)]
    return Axis(0, ticks[-1][0], ticks, pixels)


def _score_axis(labels: dict[float, str], margin: float, pixels: tuple[int, int] = (LEFT, RIGHT)) -> Axis:
    low, high = min(labels), max(labels)
    ticks = sorted(labels.items())
    if len(ticks) > _MOST_LABELS:
        step = _step(high - low)
        marks = [step * at for at in range(math.ceil(low / step), math.floor(high / step) + 1)]
        graded = any(name[0].isalpha() for name in labels.values())
        ticks = ticks[::2] if graded else [(mark, f"{mark:g}") for mark in marks]
    return Axis(low - margin, high + margin, ticks, pixels)


def by_band(measure: Measure, bands: Sequence[dict[str, Any]]) -> dict[str, Any]:
    rates = [band[measure.name] or 0 for band in bands]
    x = Axis(-0.5, len(bands) - 0.5, [(at, band["band"]) for at, band in enumerate(bands)], (LEFT, RIGHT))
    return {"x": x, "y": rate_axis(max(rates)), "rates": rates, "width": min(0.7 * (RIGHT - LEFT) / len(bands), 60)}


def by_essay(measure: Measure, essays: Sequence[Measured], bands: Sequence[dict[str, Any]]) -> dict[str, Any]:
    """A dot for each essay, nudged sideways so that essays with one score do not hide each other."""
    scored = [(essay, score) for essay in essays if (score := essay.document.score) is not None]
    labels = {score: essay.document.score_label or f"{score:g}" for essay, score in scored}
    gap = min((high - low for low, high in pairwise(sorted(labels))), default=1)
    nudge, generator = 0.28 * gap * (len(labels) < len(essays)), random.Random(0)
    dots = [
        (score + generator.uniform(-nudge, nudge), rate, f"{essay.title}: score {labels[score]}, rate {rate:.1f}")
        for essay, score in scored
        if (rate := measure.pooled([essay])) is not None
    ]
    return {
        "x": _score_axis(labels, max(gap / 2, 0.04 * (max(labels) - min(labels)))),
        "y": rate_axis(max((rate for _, rate, _ in dots), default=0)),
        "dots": dots,
        "trend": [(band["mean_score"], band[measure.name]) for band in bands if band[measure.name] is not None],
    }


def _short(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME // 2]}…{name[1 - _LONGEST_NAME // 2 :]}"


def by_student(rows: Sequence[dict[str, Any]]) -> dict[str, Any]:
    """A named dot for each of a report's `by_essay`, and their line."""
    labels = {row["score"]: row["score_label"] or f"{row['score']:g}" for row in rows}
    x = _score_axis(labels, 0.14 * (max(labels) - min(labels)) or 1, _WIDE)
    y = rate_axis(max(row["flag_rate"] for row in rows), _TALL)
    dots = [(x.at(row["score"]), y.at(row["flag_rate"])) for row in rows]
    names = placed(dots, [_short(row["title"]) for row in rows], _WIDE, (_TALL[1] - 12, _TALL[0]))
    ends = [(row["score"], row["trend"]) for row in (rows[0], rows[-1]) if row["trend"] is not None]
    return {"x": x, "y": y, "dots": list(zip(rows, dots, names, strict=True)), "trend": _within(ends, y)}


def _within(ends: list[tuple[float, float]], y: Axis) -> list[tuple[float, float]]:
    """The line, cut where it leaves the plot."""
    if not ends or ends[0][1] == ends[1][1]:
        return ends
    (score, rate), (other_score, other_rate) = ends
    kept = (min(max(one, y.low), y.high) for one in (rate, other_rate))
    return [(score + (one - rate) * (other_score - score) / (other_rate - rate), one) for one in kept]


def by_group(groups: dict[str, dict[str, Any]]) -> dict[str, Any] | None:
    """Each group's standardised difference, with its interval."""
    known = {name: group for name, group in groups.items() if group["difference_interval"]}
    if len(known) < 2:
        return None
    reach = max(abs(edge) for group in known.values() for edge in group["difference_interval"]) or 1
    step = _step(1.4 * reach)
    steps = math.ceil(reach / step)
    ticks = [(step * at, f"{step * at:g}") for at in range(-steps, steps + 1)]
    ordered = sorted(known, key=lambda name: -known[name]["difference"])
    rows = [(_short(name), known[name], _GROUP_ROW * at) for at, name in enumerate(ordered, 1)]
    return {"x": Axis(ticks[0][0], ticks[-1][0], ticks, _GROUP_PIXELS), "rows": rows, "bottom": rows[-1][2] + 10}
