"""The small context network: a two-layer BiLSTM that says which tokens are wrong and names the edit."""

from dataclasses import dataclass

import numpy as np

from alek.base.arrays import Array, Part, length_groups, log_softmax, unpack_strings
from alek.base.runtime import onnx_runtime
from alek.counts.pooled import Ngrams
from alek.counts.profiles import Profiles
from alek.models.context.clues import PROFILE_SCALE, Clues, Knowledge
from alek.models.context.embeddings import EMBEDDINGS, FIRST_TAG
from alek.models.context.rivals import Rivals
from alek.text.batch import Batch
from alek.text.lexicon import Lexicon

NETWORK_FORMAT = 1
SPARE = 2
"""Units that are pinned to 1 and -1, so that the 8-bit scale never depends on the batch."""
_PINNED_CELLS = (30, -30)
_GROUP_TOKENS, _CACHED_ROWS = 640, 96
"""So much stays in the processor's cache."""


@dataclass
class Verdict:
    """What a network makes of a batch."""

    odds: Array
    """For each token, the log odds that it is wrong."""
    suspects: Array
    edits: Array
    """For each suspect, the log probability of each label."""


def padded(batch: Batch, sentences: Array) -> tuple[Array, Array]:
    """Token indexes by position and sentence, and which of them are real."""
    lengths = batch.lengths[sentences]
    positions = np.arange(lengths.max())[:, None]
    real = positions < lengths
    return batch.bounds[sentences] + positions * real, real


class Network:
    def __init__(self, part: Part, lexicon: Lexicon, ngrams: Ngrams, profiles: Profiles) -> None:
        onnxruntime = onnx_runtime()
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads, options.inter_op_num_threads, options.log_severity_level = 1, 1, 3
        options.enable_mem_pattern = False
        self._session = onnxruntime.InferenceSession(part["graph"].tobytes(), options, ["CPUExecutionProvider"])
        self.knowledge = Knowledge(lexicon, profiles, Rivals(part, lexicon), lambda keys, _: ngrams.counts(keys))
        self._embedding = np.pad(part["embedding"], ((0, 0), (0, SPARE)))
        self._embedding_steps = part["embedding_steps"].astype(np.float32)
        self._token_vectors = self._vectors(np.arange(FIRST_TAG, EMBEDDINGS))
        profile_weight = np.pad(part["profile.weight"].astype(np.float32), ((0, SPARE), (0, 0)))
        self._profile_weight, self._profile_steps = _whole_numbers(profile_weight * PROFILE_SCALE)
        self._heads = Heads(part)
        self.labels = unpack_strings(part["labels"])

    def _vectors(self, rows: Array) -> Array:
        return np.asarray(self._embedding[rows] * self._embedding_steps[rows])

    def _type_vectors(self, batch: Batch, clues: Clues) -> Array:
        by_word = (clues.word_profiles @ self._profile_weight.T) * self._profile_steps.T
        word_of_type = np.zeros(len(batch.types), np.int64)
        word_of_type[batch.type_ids] = batch.word_ids
        return np.asarray(sum(map(self._vectors, clues.type_rows.T), by_word[word_of_type]))

    def _states(self, words: Array, figures: Array, lengths: Array) -> Array:
        cells = np.zeros((2, *words.shape[1:]), np.float32)
        cells[:, :, -SPARE:] = _PINNED_CELLS
        inputs = {"words": words, "clues": figures, "cells": cells, "lengths": lengths}
        return np.asarray(self._session.run(None, inputs)[0])

    def judge(self, batch: Batch, least_odds: float, time_frames: Array | None = None) -> Verdict:
        return self.read(batch, self.knowledge.clues(batch, time_frames), least_odds)

    def read(self, batch: Batch, clues: Clues, least_odds: float) -> Verdict:
        heads, by_type = self._heads, self._type_vectors(batch, clues)
        tag_rows, rival_rows = (clues.token_rows - FIRST_TAG).T
        odds = np.zeros(len(batch), np.float32)
        suspects, suspects_states = [np.zeros(0, np.int64)], [np.zeros((0, heads.width), np.float32)]
        for sentences in length_groups(batch.lengths, _GROUP_TOKENS):
            # A matrix of one row is multiplied by other code, which rounds differently.
            tokens, real = padded(batch, np.resize(sentences, max(len(sentences), 2)))
            words = by_type.take(batch.type_ids[tokens], axis=0)
            words += self._token_vectors.take(tag_rows[tokens], axis=0)
            words += self._token_vectors.take(rival_rows[tokens], axis=0)
            states = self._states(words, clues.figures.take(tokens, axis=0), real.sum(axis=0, dtype=np.int32))
            real[:, len(sentences) :] = False
            own_odds = heads.odds(states)
            odds[tokens[real]] = own_odds[real]
            suspect = real & (own_odds >= least_odds)
            suspects.append(tokens[suspect])
            suspects_states.append(states[suspect])
        return heads.verdict(odds, np.concatenate(suspects), np.concatenate(suspects_states))


class Heads:
    """The last layer of either network: is a token wrong, and which edit repairs it?"""

    def __init__(self, part: Part) -> None:
        self._wrong, self._wrong_bias = (
            part["wrong.weight"][0].astype(np.float32),
            part["wrong.bias"].astype(np.float32),
        )
        # Sums of whole numbers are exact, so the size of a batch cannot show in the result.
        self._weight, self._steps = _whole_numbers(part["edit.weight"].astype(np.float32))
        self._bias = part["edit.bias"].astype(np.float32)
        self.width = len(self._wrong)

    def odds(self, states: Array) -> Array:
        return np.asarray(np.einsum("...w,w->...", states, self._wrong) + self._wrong_bias)

    def verdict(self, odds: Array, suspects: Array, states: Array) -> Verdict:
        order = np.argsort(suspects)
        edits = np.empty((len(order), len(self._bias)), np.float32)
        for first in range(0, len(order), _CACHED_ROWS):
            block = slice(first, first + _CACHED_ROWS)
            whole, steps = _whole_numbers(states[order[block]])
            edits[block] = log_softmax((whole @ self._weight.T) * (steps * self._steps.T) + self._bias)
        return Verdict(odds, suspects[order], edits)


def _whole_numbers(rows: Array) -> tuple[Array, Array]:
    steps = np.abs(rows).max(axis=1, keepdims=True, initial=1e-9) / np.float32(127)
    return np.round(rows / steps), steps
