"""How well the measures predict the user's own scores, and estimates for essays that have none."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from alek.base.arrays import Array
from alek.outputs.results import counted, label
from alek.study.correlation import regression
from alek.study.correlation.agreement import FIGURES, Scale, agreement
from alek.study.correlation.coefficients import rounded
from alek.study.correlation.design import Design
from alek.study.correlation.measures import KIND_WEIGHTS, TEXT_MEASURES, WEIGHTED_RATE, Measured, scores_of

FEWEST_ESSAYS, _FEWEST_WRITERS = 50, 5
_FEWEST_RATED_TWICE = 3
_UNDEFINED = dict.fromkeys(f"{name}{part}" for name in FIGURES for part in ("", "_interval"))
_RATES = (WEIGHTED_RATE, *KIND_WEIGHTS.values())
PREDICTORS = {"words": "Length in words"} | {one.name: one.title for one in (*_RATES, *TEXT_MEASURES)}
"""The model's measures, by their columns in the table of measures."""


class Estimate(NamedTuple):
    value: float
    low: float | None = None
    high: float | None = None
    fold: int | None = None
    """From 1, for a scored essay: its estimate is that of a model fitted on the other folds."""


class Prediction(NamedTuple):
    figures: dict[str, Any]
    estimates: dict[Measured, Estimate]


def unfitted(reason: str) -> dict[str, Any]:
    nothing: dict[str, Any] = {"length_alone": None, "raters": None, "weights": {}, "estimates": []}
    return {"fitted": False, "reason": reason, **_UNDEFINED, **nothing}


def predict(scored: Sequence[Measured], unscored: Sequence[Measured], design: Design, seed: int) -> Prediction:
    scores, writers = scores_of(scored), design.writers([essay.document for essay in scored])
    scale = Scale.of(scores)
    sizes = {"essays": len(scored), "writers": int(writers.max()) + 1, "step": scale.step}
    if reason := _why_not(scale, len(scored), int(sizes["writers"])):
        return Prediction(unfitted(reason) | sizes | {"raters": _raters(scored, None, design, seed)}, {})

    measures, folds = _table(scored), regression.folds_of(writers, seed)
    held_out, by_length = (regression.held_out_estimates(one, scores, folds) for one in (measures, measures[:, :1]))
    model = regression.fit(measures, scores)
    new = _with_intervals(model.estimates(_table(unscored)), held_out, scores)
    weights = sorted(zip(PREDICTORS, model.weights / scores.std(), strict=True), key=lambda pair: -abs(pair[1]))
    figures = {
        "fitted": True,
        "reason": None,
        **sizes,
        "folds": len(np.unique(folds)),
        **agreement(scores, held_out, scale.nearest(held_out), scale.step, writers, seed),
        "length_alone": agreement(scores, by_length, scale.nearest(by_length), scale.step, writers, seed),
        "raters": _raters(scored, held_out, design, seed),
        "weights": {name: rounded(weight, 4) for name, weight in weights},
        "estimates": [_described(essay, estimate) for essay, estimate in zip(unscored, new, strict=True)],
    }
    old = [Estimate(value, fold=fold + 1) for value, fold in zip(held_out.tolist(), folds.tolist(), strict=True)]
    return Prediction(figures, dict(zip([*scored, *unscored], old + new, strict=True)))


def _why_not(scale: Scale, essays: int, writers: int) -> str | None:
    if essays < FEWEST_ESSAYS:
        return f"it needs at least {FEWEST_ESSAYS} scored essays, and {essays} {'is' if essays == 1 else 'are'} too few"
    if writers < _FEWEST_WRITERS:
        return f"it needs at least {_FEWEST_WRITERS} students, and these essays have {counted(writers, 'writer')}"
    return "every essay has the same score" if len(scale.points) < 2 else None


def _table(essays: Sequence[Measured]) -> Array:
    """In the order of `PREDICTORS`. The logarithm and the square roots tame long tails."""
    lengths = np.log1p(np.array([essay.counts["words"] for essay in essays], float))
    rates = [np.sqrt(one.each(essays)) for one in _RATES]
    others = [np.log1p(one.each(essays)) if one.is_skewed else one.each(essays) for one in TEXT_MEASURES]
    return np.column_stack([lengths, *rates, *others])


def _with_intervals(estimates: Array, held_out: Array, scores: Array) -> list[Estimate]:
    """Where 95% of the scores lay, among the essays that had such an estimate without the model's having seen them."""
    slope = np.cov(held_out, scores)[0, 1] / max(held_out.var(ddof=1), 1e-12)
    misses = scores - slope * held_out
    tail = max(0.025 - 1 / len(scores), 0)
    below, above = np.quantile(misses, [tail, 1 - tail])
    lows = np.clip(slope * estimates + below, scores.min(), estimates)
    highs = np.clip(slope * estimates + above, estimates, scores.max())
    return [Estimate(*row) for row in zip(estimates.tolist(), lows.tolist(), highs.tolist(), strict=True)]


def _described(essay: Measured, estimate: Estimate) -> dict[str, Any]:
    value, low, high = (round(one or 0, 2) for one in estimate[:3])
    return {"essay": label(essay.document), "title": essay.title, "estimate": value, "estimate_interval": [low, high]}


def _raters(essays: Sequence[Measured], estimates: Array | None, design: Design, seed: int) -> dict[str, Any] | None:
    """The two raters' agreement, and the model's with the first on the same essays."""
    if not design.rater_column:
        return None
    documents, first = [essay.document for essay in essays], scores_of(essays)
    second, scale = np.array([design.second_score(one) for one in documents], float), Scale.of(first)
    both = np.isfinite(second)
    found: dict[str, Any] = {"column": design.rater_column, "essays": int(both.sum()), "model": None}
    if both.sum() < _FEWEST_RATED_TWICE:
        return found | _UNDEFINED
    first, second, writers = first[both], second[both], design.writers(documents)[both]
    if estimates is not None:
        found["model"] = agreement(first, estimates[both], scale.nearest(estimates[both]), scale.step, writers, seed)
    return found | agreement(first, second, second, scale.step, writers, seed)
