"""How much better the n-gram model likes a text after an edit."""

from collections.abc import Sequence

import numpy as np

from alek.arrays import Array
from alek.stats.ngrams import NOTHING, ORDER, START, NgramModel
from alek.text.batch import Batch, hash_words
from alek.text.edits import Edit

_CONTEXT = ORDER - 1


def log_probabilities(model: NgramModel, batch: Batch, edits: Sequence[Edit]) -> Array:
    """Of each edit's tokens and the three after them, in their context."""
    at, size, length = np.array([(*edit[:2], len(edit.tokens)) for edit in edits], np.int64).reshape(-1, 3).T
    rows = np.zeros((len(edits), 2 * _CONTEXT + max(length.max(initial=0), 1)), np.uint32)
    for back in range(1, _CONTEXT + 1):
        before = batch.near(batch.hashes, at, -back, NOTHING)
        rows[:, _CONTEXT - back] = np.where(batch.position[at] == back - 1, START, before)
    own = np.arange(rows.shape[1] - _CONTEXT) < length[:, None]
    rows[:, _CONTEXT:][own] = hash_words(token.lower() for edit in edits for token in edit.tokens)
    for step in range(_CONTEXT):
        inside = np.flatnonzero(size + step <= batch.remaining[at])
        rows[inside, _CONTEXT + length[inside] + step] = batch.hashes[at[inside] + size[inside] + step]
    logs = model.walk(rows).log_probability.astype(float) * (rows != NOTHING)
    return np.asarray(logs[:, _CONTEXT:].sum(axis=1).round(4))


def gains(model: NgramModel, batch: Batch, edits: Sequence[Edit]) -> Array:
    """In nats."""
    written = [Edit(at, size, tuple(batch.tokens[at : at + size])) for at, size, _ in edits]
    after, before = np.split(log_probabilities(model, batch, [*edits, *written]), 2)
    return np.asarray(after - before)
