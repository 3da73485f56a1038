"""Parting a passage into slices of whole essays, so that an essay's flags never depend on its neighbours."""

from collections.abc import Iterator

import numpy as np

from alek.base.arrays import Array, run_starts
from alek.text.batch import Batch
from alek.text.sentences import Passage

_SLICE_TOKENS = 160_000
_LONGEST_ESSAY = 20_000
"""A longer text is read as several essays of about this many tokens."""


def _essay_of_sentence(passage: Passage) -> Array:
    firsts = passage.batch.bounds[:-1]
    texts = passage.text_ids[firsts]
    pieces = (firsts - np.searchsorted(passage.text_ids, texts)) // _LONGEST_ESSAY
    opens_essay = (np.diff(texts, prepend=-1) != 0) | (np.diff(pieces, prepend=0) != 0)
    return np.asarray(np.cumsum(opens_essay) - 1)


def slices(passage: Passage) -> Iterator[tuple[Batch, Array, Array]]:
    """Each slice, with the places of its tokens in the passage, and their essays numbered from 0."""
    batch, essays = passage.batch, _essay_of_sentence(passage)
    essay_starts = batch.bounds[run_starts(essays)]
    firsts = run_starts(essay_starts[essays] // _SLICE_TOKENS)
    for sentences in np.split(np.arange(len(essays)), firsts[1:]):
        if len(sentences):
            tokens, own = batch.token_indexes(sentences), essays[sentences]
            piece = batch if len(tokens) == len(batch) else batch.take(sentences)
            yield piece, tokens, (own - own[0])[piece.sentence_ids]
