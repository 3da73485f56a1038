"""Cutting a trained context network down to fewer units, as the start of a faster one."""

from collections.abc import Sequence

import numpy as np

from alek.base.arrays import Array, Part
from alek.build.training.graph import DIRECTIONS, lstm_name

_GATES = 4


def _most_read(readers: Array, count: int) -> Array:
    """The units that count for most in a matrix which has a column for each."""
    return np.sort(np.argsort(-np.linalg.norm(readers, axis=0), kind="stable")[:count])


def _prune_top(weights: Part, count: int) -> None:
    edits = weights["edit.weight"]
    kept = _most_read(np.vstack([weights["wrong.weight"], edits / np.sqrt(len(edits))]), count)
    for name in ("top.weight", "top.bias"):
        weights[name] = weights[name][kept]
    for name in ("wrong.weight", "edit.weight"):
        weights[name] = weights[name][:, kept]


def _prune_layer(weights: Part, layer: int, count: int, readers: Sequence[str]) -> None:
    """The first columns of the `readers` take the layer's states, one direction after the other."""
    units = weights[lstm_name(layer, "weight_hh", "")].shape[1]
    dropped = []
    for number, direction in enumerate(DIRECTIONS):
        columns = number * units + np.arange(units)
        kept = _most_read(np.vstack([weights[name][:, columns] for name in readers]), count)
        gates = (units * np.arange(_GATES)[:, None] + kept).ravel()
        for name in (lstm_name(layer, one, direction) for one in ("weight_ih", "weight_hh", "bias_ih", "bias_hh")):
            weights[name] = weights[name][gates][:, kept] if "weight_hh" in name else weights[name][gates]
        dropped.append(np.delete(columns, kept))
    for name in readers:
        weights[name] = np.delete(weights[name], np.concatenate(dropped), axis=1)


def pruned(weights: Part, units: Sequence[int], top_units: int) -> Part:
    """`weights` are named as in PyTorch. A layer that is small enough already stays as it is."""
    weights, readers = dict(weights), ["top.weight"]
    _prune_top(weights, top_units)
    for layer in reversed(range(len(units))):
        _prune_layer(weights, layer, units[layer], readers)
        readers = [lstm_name(layer, "weight_ih", direction) for direction in DIRECTIONS]
    return weights
