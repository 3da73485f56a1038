"""How well two sets of scores agree, by the definitions of ETS's RSMTool."""

from typing import Any, NamedTuple

import numpy as np

from alek.base.arrays import Array
from alek.study.correlation.coefficients import ratio, rounded
from alek.study.resampling import FEWEST_ITEMS, interval, resampled_sums

FIGURES = ("qwk", "qwk_rounded", "pearson", "exact_agreement", "adjacent_agreement")
_SLACK = 1e-6


class Scale(NamedTuple):
    points: Array
    """The scores that were given, in order."""
    step: float

    @classmethod
    def of(cls, scores: Array) -> "Scale":
        points = np.unique(scores)
        gaps = np.sort(np.diff(points))
        return cls(points, round(float(gaps[(len(gaps) - 1) // 2]), 6) if len(gaps) else 1.0)

    def nearest(self, values: Array) -> Array:
        return np.asarray(self.points[np.searchsorted((self.points[1:] + self.points[:-1]) / 2, values)])


def agreement(scores: Array, others: Array, on_scale: Array, step: float, writers: Array, seed: int) -> dict[str, Any]:
    """`on_scale` are the `others`, rounded. Each figure comes with its interval over resampled writers."""
    gaps, centre = np.abs(scores - on_scale), scores.mean()
    given, other, near = scores - centre, others - centre, on_scale - centre
    terms = [np.ones(len(scores)), given, given**2, other, other**2, given * other, near, near**2, given * near]
    table = np.column_stack([*terms, gaps < _SLACK, gaps < step + _SLACK])
    values = _figures(table.sum(0))
    resampled = _figures(resampled_sums(table, writers, seed)) if len(set(writers)) >= FEWEST_ITEMS else None
    found: dict[str, Any] = {}
    for at, name in enumerate(FIGURES):
        found[name] = rounded(values[at], 4)
        found[f"{name}_interval"] = interval(resampled[at]) if resampled and found[name] is not None else None
    return found


def _figures(sums: Array) -> list[Array]:
    """In the order of `FIGURES`. All follow from sums, which makes resampling cheap."""
    mean, square, *rest, exact, adjacent = sums[1:] / sums[0]
    variance = square - mean**2

    def kappa_and_r(other_mean: Array, other_square: Array, product: Array) -> tuple[Array, Array]:
        covariance, other_variance = product - mean * other_mean, other_square - other_mean**2
        kappa = ratio(2 * covariance, variance + other_variance + (mean - other_mean) ** 2)
        both_vary = np.minimum(variance, other_variance) > _SLACK**2
        return kappa, ratio(covariance, np.sqrt(np.abs(variance * other_variance)) * both_vary)

    kappa, r = kappa_and_r(*rest[:3])
    return [kappa, kappa_and_r(*rest[3:])[0], r, exact, adjacent]
