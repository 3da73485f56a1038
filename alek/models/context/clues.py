"""All that the network is told about a batch, gathered in one way for scanning and for training."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from alek.base.arrays import Array
from alek.base.rows import Rows
from alek.counts.profiles import Profiles
from alek.models.context import embeddings, ngram_clues, profile_clues, time_frame
from alek.models.context.ngram_clues import Counter
from alek.models.context.rivals import Rivals
from alek.text.batch import Batch
from alek.text.lexicon import Lexicon

FIGURES = ngram_clues.WIDTH + profile_clues.WIDTH + time_frame.WIDTH
_SCALE = np.float32(0.25)
PROFILE_SCALE = 1 / 64
"""These scales bring the inputs to about 1."""


@dataclass(eq=False)
class Clues:
    type_rows: Array
    """Rows of the embedding table, by distinct spelling."""
    token_rows: Array
    word_profiles: Array
    """By distinct lower-case word."""
    figures: Array
    """By token."""


@dataclass(eq=False)
class Knowledge:
    """What is known of words. With a user's corpus it is more than the network was trained with."""

    lexicon: Lexicon
    profiles: Profiles
    rivals: Rivals
    counts: Counter

    def __post_init__(self) -> None:
        type_rows = partial(embeddings.type_rows, lexicon=self.lexicon)
        word_profiles = partial(profile_clues.word_profiles, lexicon=self.lexicon, profiles=self.profiles)
        self._type_rows = Rows(type_rows, np.int32, embeddings.TYPE_ROWS)
        self._word_profiles = Rows(word_profiles, np.float32, profile_clues.WORD_WIDTH)

    def clues(self, batch: Batch, time_frames: Array | None) -> Clues:
        """`batch` is tagged. Without `time_frames`, each sentence stands alone."""
        if time_frames is None:
            time_frames = np.zeros((len(batch.lengths), time_frame.WIDTH), np.uint8)
        counted, best_rivals = ngram_clues.ngram_clues(batch, self.lexicon, self.rivals, self.counts)
        word_profiles = self._word_profiles(batch.words)
        times = 2 * np.log1p(time_frames.astype(np.float32))[batch.sentence_ids]
        figures = np.array([*counted, *profile_clues.profile_clues(batch, word_profiles), *times.T], np.float32)
        return Clues(
            self._type_rows(batch.types),
            embeddings.token_rows(batch, best_rivals, self.lexicon),
            word_profiles,
            np.multiply(figures.T, _SCALE, order="C"),
        )
