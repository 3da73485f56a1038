"""The ranker's fitted weights: one linear model for "is it an error?" and one for "is this the fix?"."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from alek.base.arrays import Part, pack_strings, unpack_strings

Clues = dict[str, float]
"""What is known of a place, by name. A clue that is absent is 0."""
JUDGES = ("none", "network", "encoder")
"""There are weights for each, by the best network that has judged the text."""


class Weights(NamedTuple):
    error: Mapping[str, float]
    fix: Mapping[str, float]


def log_odds(weights: Mapping[str, float], clues: Clues) -> float:
    return sum([weights.get(name, 0.0) * value for name, value in clues.items()])


def pack(fitted: Mapping[str, Weights]) -> Part:
    part = {}
    for judge, weights in fitted.items():
        names = sorted({*weights.error, *weights.fix})
        part[f"{judge}.names"] = pack_strings(names)
        part[f"{judge}.weights"] = np.array([[head.get(name, 0.0) for name in names] for head in weights]).round(3)
    return part


def unpack(part: Part) -> dict[str, Weights]:
    fitted = {}
    for judge in JUDGES:
        names = unpack_strings(part[f"{judge}.names"])
        fitted[judge] = Weights(*(dict(zip(names, row, strict=True)) for row in part[f"{judge}.weights"].tolist()))
    return fitted
