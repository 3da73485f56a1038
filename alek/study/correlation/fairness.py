"""Whether the flags and the estimates treat groups of writers alike."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np

from alek.base.arrays import Array
from alek.study.correlation.agreement import Scale, agreement
from alek.study.correlation.coefficients import LEVEL, beyond_chance, ratio, rounded, spearman, two_tailed
from alek.study.correlation.design import Design
from alek.study.correlation.measures import FLAG_RATE, Measured, scores_of
from alek.study.correlation.prediction import Estimate
from alek.study.resampling import interval, resampled_sums

FEWEST_WRITERS = 10
"""In a group, and outside it, for an interval or a test."""
GAPS = ("difference", "difference_at_equal_score", "flag_rate_gap")
_FEWEST_FOR_CORRELATION = 3
_SECOND_LEVEL = 0.01
"""For the flags' gaps where the estimates' were tested too."""
_Z = 1.959964
Figures = dict[str, Any]


def compare_groups(
    essays: Sequence[Measured], estimates: dict[Measured, Estimate], design: Design, seed: int
) -> dict[str, dict[str, Figures]]:
    """By column and then by group, the largest first. `estimates` is empty if no model was fitted."""
    documents = [essay.document for essay in essays]
    groupings = design.groupings(documents)
    if not groupings:
        return {}
    estimated = np.array([estimates[essay].value for essay in essays]) if estimates else None
    sample = _Sample(essays, estimated, design.writers(documents), seed)
    return {column: sample.compared(labels) for column, labels in groupings.items()}


def _z_scores(values: Array) -> Array:
    return ratio(values - values.mean(), values.std(ddof=1))


class _Sample:
    def __init__(self, essays: Sequence[Measured], estimates: Array | None, writers: Array, seed: int) -> None:
        self.scores, self.estimates, self.writers, self.seed = scores_of(essays), estimates, writers, seed
        self.sizes = np.array([(essay.counts["flags"], essay.counts["words"]) for essay in essays], float)
        self.rates, self.scale = np.nan_to_num(FLAG_RATE.each(essays)), Scale.of(self.scores)

    def compared(self, labels: Sequence[str | None]) -> dict[str, Figures]:
        members: defaultdict[str, list[int]] = defaultdict(list)
        for at, name in enumerate(labels):
            members[(name or "").casefold()].append(at)
        owners = np.unique([(name or "").casefold() for name in labels], return_inverse=True)[1]
        groups = sorted((group for name, group in members.items() if name), key=len, reverse=True)
        masks = [owners == owners[group[0]] for group in groups]
        found = [self._described(mask) for mask in masks]

        compared = {"flag_rate_gap": _Comparison(self.rates, self.writers, self.scores, owners)}
        if self.estimates is not None:
            z_estimates, z_scores = _z_scores(self.estimates), _z_scores(self.scores)
            compared["difference"] = _Comparison(z_estimates - z_scores, self.writers)
            compared["difference_at_equal_score"] = _Comparison(z_estimates, self.writers, self.scores, owners)
        for one, mask in zip(found, masks, strict=True):
            for name in GAPS:
                value, edges, p = compared[name].gap(mask) if name in compared else (None, None, None)
                one |= {name: value, f"{name}_interval": edges, f"{name}_p": p}
            one["beyond_chance"] = []
        _mark_gaps(found, GAPS[:2], LEVEL)
        _mark_gaps(found, GAPS[2:], LEVEL if self.estimates is None else _SECOND_LEVEL)
        return {labels[group[0]] or "": one for group, one in zip(groups, found, strict=True)}

    def _described(self, own: Array) -> Figures:
        scores, writers, size = self.scores[own], self.writers[own], int(own.sum())
        is_large = len(set(writers)) >= FEWEST_WRITERS
        rank = rounded(spearman(self.rates[own], scores), 4) if size >= _FEWEST_FOR_CORRELATION else None
        flags, words = self.sizes[own].sum(0)
        resampled = ratio(*resampled_sums(self.sizes[own], writers, self.seed)) if is_large else None
        found = {
            "essays": size,
            "mean_score": rounded(scores.mean()),
            "flag_rate": rounded(FLAG_RATE.scale * ratio(flags, words), 4),
            "flag_rate_interval": None if resampled is None else interval(FLAG_RATE.scale * resampled),
            "spearman": rank,
            "spearman_interval": _rank_interval(rank, len(set(writers))) if is_large and rank is not None else None,
        }
        names = ("qwk", "qwk_interval", "pearson", "pearson_interval")
        if self.estimates is None or not is_large:
            return found | dict.fromkeys(names)
        estimates = self.estimates[own]
        agreed = agreement(scores, estimates, self.scale.nearest(estimates), self.scale.step, writers, self.seed)
        return found | {name: agreed[name] for name in names}


def _rank_interval(rank: float, size: int) -> list[float]:
    """Fisher's, with Bonett and Wright's variance."""
    centre, reach = np.arctanh(np.clip(rank, -0.999999, 0.999999)), _Z * np.sqrt((1 + rank**2 / 2) / (size - 3))
    return [round(float(np.tanh(centre + side * reach)), 3) for side in (-1, 1)]


class _Comparison:
    """A group's mean against that of all the essays. With `scores`, at equal score: an analysis of covariance."""

    def __init__(self, values: Array, writers: Array, scores: Array | None = None, owners: Array | None = None) -> None:
        self.values, self.writers = values, writers
        self.scores, self.slope_errors = np.zeros(len(values)), np.zeros(len(values))
        if scores is not None and owners is not None:
            across, along = (one - (np.bincount(owners, one) / np.bincount(owners))[owners] for one in (scores, values))
            # Where the group alone sets the score, no two groups are ever at an equal one.
            spread = across @ across if np.ptp(scores) else np.inf
            slope = ratio(across @ along, spread)
            self.values, self.scores = values - slope * scores, scores
            self.slope_errors = ratio(across * (along - slope * across), spread)

    def gap(self, own: Array) -> tuple[float | None, list[float] | None, float | None]:
        """With its interval and p-value, from a standard error that takes each writer's essays together."""
        from scipy.special import stdtrit

        weights = own / own.sum() - 1 / len(own)
        value = float(weights @ self.values)
        writers = min(len(set(self.writers[side])) for side in (own, ~own))
        if writers < FEWEST_WRITERS or not np.isfinite(value):
            return rounded(value, 4), None, None
        residuals = self.values - np.where(own, self.values[own].mean(), self.values[~own].mean())
        errors = np.bincount(self.writers, weights * residuals - (weights @ self.scores) * self.slope_errors)
        error = max(float(np.sqrt(errors @ errors * writers / (writers - 1))), 1e-9)
        reach = error * float(stdtrit(writers - 1, 1 - LEVEL / 2))
        edges = [round(value + side * reach, 3) + 0.0 for side in (-1, 1)]
        return rounded(value, 4), edges, two_tailed(value / error, writers - 1)


def _mark_gaps(groups: list[Figures], names: Sequence[str], level: float) -> None:
    """All of a column's tests are corrected together, or one group in twenty would be named by chance."""
    tests = [(group, name) for group in groups for name in names if group[f"{name}_p"] is not None]
    passed = beyond_chance([group[f"{name}_p"] for group, name in tests], level)
    for (group, name), is_real in zip(tests, passed, strict=True):
        if is_real:
            group["beyond_chance"].append(name)
