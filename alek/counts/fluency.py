"""How much better the n-gram model likes a text after an edit."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

import numpy as np

from alek.base.arrays import Array, ranges
from alek.counts.ngrams import NOTHING, ORDER, START
from alek.counts.pooled import Ngrams
from alek.text.batch import Batch, hash_word
from alek.text.edits import Edit

_CONTEXT = ORDER - 1


@lru_cache(1 << 15)
def _hash(token: str) -> int:
    return hash_word(token.lower())


class Changes(NamedTuple):
    """Many edits as arrays."""

    at: Array
    size: Array
    length: Array
    hashes: Array
    """Of the new tokens of all, joined."""

    @classmethod
    def of(cls, edits: Sequence[tuple[int, int, Sequence[str]]]) -> "Changes":
        places, sizes, wordings = zip(*edits, strict=True) if edits else ((), (), ())
        at, size, length = np.array([places, sizes, list(map(len, wordings))], np.int64)
        return cls(at, size, length, np.fromiter(map(_hash, chain.from_iterable(wordings)), np.uint32))


def _log_probabilities(model: Ngrams, batch: Batch, changes: Changes) -> Array:
    at, size, length, hashes = changes
    rows = np.zeros((len(at), 2 * _CONTEXT + max(length.max(initial=0), 1)), np.uint32)
    for back in range(1, _CONTEXT + 1):
        before = batch.near(batch.hashes, at, -back, NOTHING)
        rows[:, _CONTEXT - back] = np.where(batch.position[at] == back - 1, START, before)
    rows[:, _CONTEXT:][np.arange(rows.shape[1] - _CONTEXT) < length[:, None]] = hashes
    for step in range(_CONTEXT):
        inside = np.flatnonzero(size + step <= batch.remaining[at])
        rows[inside, _CONTEXT + length[inside] + step] = batch.hashes[at[inside] + size[inside] + step]
    logs = model.log_probabilities(rows).astype(float) * (rows != NOTHING)
    return np.asarray((model.trust * logs[:, _CONTEXT:].sum(axis=1)).round(4))


def log_probabilities(model: Ngrams, batch: Batch, edits: Sequence[tuple[int, int, Sequence[str]]]) -> Array:
    """Of each edit's tokens and the three after them, in their context."""
    return _log_probabilities(model, batch, Changes.of(edits))


def gains(model: Ngrams, batch: Batch, edits: Sequence[Edit] | Changes) -> Array:
    """In nats."""
    changes = edits if isinstance(edits, Changes) else Changes.of(edits)
    # Several edits often compete for the same tokens, which are scored once.
    spans, span_of_edit = np.unique(changes.size * len(batch) + changes.at, return_inverse=True)
    size, at = np.divmod(spans, max(len(batch), 1))
    written = Changes(at, size, size, batch.hashes[ranges(at, size)])
    return np.asarray(
        _log_probabilities(model, batch, changes) - _log_probabilities(model, batch, written)[span_of_edit]
    )
