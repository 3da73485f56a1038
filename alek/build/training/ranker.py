"""Fitting the ranker on corrected texts that the networks have not seen."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit, log_expit

from alek.checker import batched
from alek.engine import clues
from alek.engine.methods import method_for
from alek.engine.pipeline import flag_texts
from alek.models.ranking import Clues, Weights
from alek.settings import Settings
from alek.store.model import bundled
from alek.study.evaluation.edits import GoldEssay
from alek.study.evaluation.matching import count

SETTINGS = {"none": Settings(without=("network",)), "network": Settings(), "encoder": Settings(method="deep")}
_LOW_CUTOFF = -1.5
"""The ranker must see the places that it will turn down, too."""
_SUPPORTS = {f"support: {check}": 1.0 for check in clues.WEIGHED_APART}
_PLAIN_SUM = Weights({clues.ODDS: 1.0, clues.GAIN: 0.1} | _SUPPORTS, {"bias": 10.0})
"""It chooses the places to learn from, and keeps every fix."""
_SPREAD, _KIND_SPREAD = 1.0, 0.25
"""How far a weight is expected to lie from 0. Kinds differ less in the material than they seem to."""


class Example(NamedTuple):
    clues: Clues
    is_error: bool
    is_exact: bool | None
    """None for a flag with no fix."""


def examples(essays: Sequence[GoldEssay], settings: Settings) -> Iterator[Example]:
    usual = method_for(settings)
    method = replace(usual, weights=_PLAIN_SUM, cutoff=_LOW_CUTOFF, calibration=replace(usual.calibration, bias=0.0))
    for group in batched(essays, lambda essay: len(essay.text)):
        for essay, flags in zip(
            group, flag_texts([one.text for one in group], bundled(), settings, method), strict=True
        ):
            for flag in flags:
                known, counted = dict(flag.evidence["ranker"]), count(essay, [flag])
                if known.pop("judged") == bool(method.votes):
                    exact = bool(counted["right fixes", flag.kind]) if flag.suggestions else None
                    yield Example(known, bool(counted["right flags", flag.kind]), exact)


def logistic(rows: Sequence[Clues], outcomes: Sequence[bool]) -> Mapping[str, float]:
    """The likeliest weights, under a normal prior on each."""
    names = sorted({name for row in rows for name in row})
    table, signs = np.array([[row.get(name, 0.0) for name in names] for row in rows]), np.where(outcomes, 1.0, -1.0)
    by_kind = [name.startswith(("kind:", "missing:", "needless:", "wrong:")) for name in names]
    stiffness = np.where(by_kind, _KIND_SPREAD, _SPREAD) ** -2.0

    def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
        margins = signs * (table @ weights)
        slope = stiffness * weights - table.T @ (signs * expit(-margins))
        return stiffness @ weights**2 / 2 - log_expit(margins).sum(), slope

    fitted = minimize(loss, np.zeros(len(names)), jac=True, method="L-BFGS-B").x
    return dict(zip(names, fitted.tolist(), strict=True))


def fit(found: Sequence[Example]) -> Weights:
    with_fix = [one for one in found if one.is_exact is not None]
    return Weights(
        logistic([one.clues for one in found], [one.is_error for one in found]),
        logistic([one.clues for one in with_fix], [bool(one.is_exact) for one in with_fix]),
    )
