"""Correlations along the last axis, so that many resamples are taken at once. NaN stands for undefined."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from alek.base.arrays import Array

LEVEL = 0.05
_TINY = 1e-10


def ratio(above: Array, below: Array | float) -> Array:
    return np.asarray(above / np.where(below > _TINY, below, np.nan))


def pearson(x: Array, y: Array) -> Array:
    # SciPy warns of constant input, which is ordinary in a resample of a small class.
    varies = (np.ptp(x, axis=-1) > _TINY) & (np.ptp(y, axis=-1) > _TINY)
    x, y = (values - values.mean(-1, keepdims=True) for values in (x, y))
    spread = np.sqrt((x * x).sum(-1) * (y * y).sum(-1))
    return np.asarray(np.clip(ratio((x * y).sum(-1), spread * varies), -1, 1))


def ranks(values: Array) -> Array:
    """From 1, with ties sharing their mean. SciPy's own takes longer to load than a class takes to report."""
    distinct, codes = np.unique(values, return_inverse=True)
    rows = codes.reshape(-1, values.shape[-1])
    keys = rows + len(distinct) * np.arange(len(rows))[:, None]
    counts = np.bincount(keys.ravel(), minlength=len(rows) * len(distinct)).reshape(len(rows), -1)
    return np.asarray((counts.cumsum(1) - (counts - 1) / 2).ravel()[keys].reshape(values.shape))


def spearman(x: Array, y: Array) -> Array:
    return pearson(ranks(x), ranks(y))


def _centred_ranks(values: Array, times: Array) -> Array:
    """Each item's rank in each resample, less the mean rank. `times` has a row for each item."""
    distinct, codes = np.unique(values, return_inverse=True)
    middles, below = np.zeros((len(distinct), times.shape[1]), times.dtype), np.full_like(times[0], -len(values) / 2)
    for code, drawn in zip(codes.tolist(), times, strict=True):
        middles[code] += drawn
    for row in middles:
        below += row
        row[:] = below - row / 2
    return np.asarray(middles[codes])


def plain_and_partial(xs: Array, y: Array, control: Array, times: Array, by_rank: bool) -> tuple[Array, Array]:
    """The correlation of each row of `xs` with y, and that of what `control` leaves unexplained of the two.

    `times` has a row for each resample, which says how often it drew each item. So nothing is sorted twice.
    The results have a column for each resample. A constant control explains nothing.
    """
    columns, size = np.vstack([xs, y, control]), len(y)
    if by_rank:
        # Ranks are exact in single precision, and its speed matters only for many resamples.
        by_item = np.ascontiguousarray(times.T, np.float32 if len(times) > 1 else float)
        ranked = [_centred_ranks(values, by_item) for values in columns]
        weighted = [by_item * one for one in ranked]
    else:
        columns = (columns - columns.mean(1, keepdims=True)) / np.maximum(columns.std(1, keepdims=True), _TINY)
        sums = columns @ times.T

    @cache
    def product(one: int, other: int) -> Array:
        if by_rank:
            return np.asarray(np.einsum("ir,ir->r", weighted[one], ranked[other]), float)
        return np.asarray(times @ (columns[one] * columns[other]) - sums[one] * sums[other] / size)

    def between(one: int, other: int) -> Array:
        spreads = [product(at, at) * (product(at, at) > _TINY * size) for at in (one, other)]
        return np.asarray(np.clip(ratio(product(one, other), np.sqrt(spreads[0] * spreads[1])), -1, 1))

    plain, x_control = (np.array([between(at, other) for at in range(len(xs))]) for other in (-2, -1))
    x_control, y_control = np.nan_to_num(x_control), np.nan_to_num(between(-2, -1))
    left = (1 - x_control**2) * (1 - y_control**2)
    return plain, np.clip(ratio(plain - x_control * y_control, np.sqrt(left) * (left > _TINY)), -1, 1)


def two_tailed(t: float, freedom: int) -> float:
    from scipy.special import stdtr

    return float(2 * stdtr(freedom, -abs(t)))


def p_value(r: float, freedom: int) -> float | None:
    """Two-tailed, from Student's t."""
    return two_tailed(r * np.sqrt(freedom / max(1 - r * r, _TINY**2)), freedom) if freedom >= 1 else None


def beyond_chance(p_values: Sequence[float], level: float = LEVEL) -> list[bool]:
    """Which of several tests pass, by Benjamini and Hochberg's rule."""
    passing = [p for rank, p in enumerate(sorted(p_values), 1) if p <= level * rank / len(p_values)]
    return [bool(passing) and p <= passing[-1] for p in p_values]


def rounded(value: Array | float, digits: int = 3) -> float | None:
    return round(float(value), digits) + 0.0 if np.isfinite(value) else None
