"""Each essay beside the line of flag rate on score."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from alek.outputs.results import label
from alek.study.correlation.coefficients import rounded
from alek.study.correlation.measures import FLAG_RATE, Measured, scores_of

SMALL_CLASS = 60
"""Up to this many essays are shown by name."""
_FEWEST_ESSAYS = 8
_MOST_IN_CLASS, _MOST = 3, 10


def by_essay(essays: Sequence[Measured]) -> list[dict[str, Any]]:
    """The highest score first. The few essays furthest from the line have "more" or "fewer" under `off_trend`."""
    scores, rates = scores_of(essays), np.nan_to_num(FLAG_RATE.each(essays))
    has_line = len(essays) >= _FEWEST_ESSAYS and np.ptp(scores) > 0
    expected = np.polyval(np.polyfit(scores, rates, 1), scores) if has_line else np.full(len(essays), np.nan)
    gaps = np.round(rates - expected, 6)
    furthest = np.argsort(-np.abs(gaps), kind="stable")[: _MOST_IN_CLASS if len(essays) <= SMALL_CLASS else _MOST]
    far = {at: "more" if gaps[at] > 0 else "fewer" for at in furthest.tolist() if abs(gaps[at]) > gaps.std()}
    return [
        {
            "essay": label(essays[at].document),
            "title": essays[at].title,
            "score": essays[at].document.score,
            "score_label": essays[at].document.score_label,
            "words": essays[at].counts["words"],
            "flag_rate": rounded(rates[at], 4),
            "trend": rounded(expected[at], 4),
            "off_trend": far.get(at),
        }
        for at in np.lexsort([rates, -scores]).tolist()
    ]
