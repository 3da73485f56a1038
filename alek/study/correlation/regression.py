"""Ridge regression whose estimates have the scores' own mean and spread."""

from typing import NamedTuple

import numpy as np

from alek.base.arrays import Array

FOLDS = 10
PENALTY = 150.0
"""It outweighs a class's worth of essays, and hardly touches thousands."""
_FARTHEST = 4.0
"""Standard deviations. One odd essay must not set a weight."""
_TINY = 1e-9


class Regression(NamedTuple):
    means: Array
    spreads: Array
    weights: Array
    """Points of the score for one standard deviation of each measure."""
    intercept: float
    lowest: float
    highest: float

    def estimates(self, measures: Array) -> Array:
        raw = _standardised(measures, self.means, self.spreads) @ self.weights + self.intercept
        return np.asarray(np.clip(raw, self.lowest, self.highest))


def _standardised(measures: Array, means: Array, spreads: Array) -> Array:
    """A measure that an essay lacks counts as average."""
    return np.asarray(np.clip(np.nan_to_num((measures - means) / spreads), -_FARTHEST, _FARTHEST))


def fit(measures: Array, scores: Array) -> Regression:
    """`measures` has a row for each essay."""
    known = np.maximum(np.isfinite(measures).sum(0), 1)
    means = np.nansum(measures, 0) / known
    spreads = np.sqrt(np.nansum((measures - means) ** 2, 0) / known)
    spreads = np.where(spreads > _TINY, spreads, np.inf)
    table = _standardised(measures, means, spreads)
    centred = table - table.mean(0)
    weights = np.linalg.solve(centred.T @ centred + PENALTY * np.eye(len(means)), centred.T @ (scores - scores.mean()))
    spread = (centred @ weights).std()
    weights *= scores.std() / spread if spread > _TINY else 0
    return Regression(means, spreads, weights, scores.mean() - table.mean(0) @ weights, scores.min(), scores.max())


def folds_of(writers: Array, seed: int) -> Array:
    """A fold for each essay. `writers` are numbers from 0, and each one's essays share a fold."""
    return np.asarray((np.random.default_rng(seed).permutation(writers.max() + 1) % FOLDS)[writers])


def held_out_estimates(measures: Array, scores: Array, folds: Array) -> Array:
    """Each essay's estimate by a model that saw nothing of its fold."""
    estimates = np.zeros(len(scores))
    for fold in np.unique(folds):
        held = folds == fold
        estimates[held] = fit(measures[~held], scores[~held]).estimates(measures[held])
    return estimates
