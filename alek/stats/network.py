"""The small context network: a two-layer BiLSTM that says which tokens are wrong and names the edit."""

from dataclasses import dataclass

import numpy as np

from alek.arrays import Array, Part, length_groups, log_softmax, unpack_strings
from alek.stats.clues import count_clues, embedding_rows
from alek.stats.ngrams import NgramModel
from alek.text.batch import Batch
from alek.text.lexicon import Lexicon

_GROUP_TOKENS = 1536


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
    def __init__(self, part: Part, lexicon: Lexicon, ngrams: NgramModel, threads: int = 1) -> None:
        import onnxruntime  # the `paper` method starts faster without it

        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads, options.inter_op_num_threads, options.log_severity_level = threads, 1, 3
        options.enable_mem_pattern = False
        self._session = onnxruntime.InferenceSession(part["graph"].tobytes(), options, ["CPUExecutionProvider"])
        self._part, self._lexicon, self._ngrams = part, lexicon, ngrams
        self._embedding = part["embedding"] * part["embedding_steps"].astype(np.float32)
        self._heads = {name: part[name].astype(np.float32) for name in part if name.startswith(("wrong.", "edit."))}
        self.labels = unpack_strings(part["labels"])

    def judge(self, batch: Batch, least_odds: float) -> Verdict:
        type_rows, tag_rows = embedding_rows(batch, self._lexicon)
        by_type = self._embedding[type_rows].sum(axis=1)
        clues = count_clues(batch, self._lexicon, self._part, lambda keys, _: self._ngrams.counts(keys))
        odds, heads = np.zeros(len(batch), np.float32), self._heads
        suspects, kept = [np.zeros(0, np.int64)], [heads["edit.weight"][:0]]
        for sentences in length_groups(batch.lengths, _GROUP_TOKENS):
            # A matrix of one row is multiplied by other code, which rounds differently.
            tokens, real = padded(batch, np.resize(sentences, max(len(sentences), 2)))
            words = by_type[batch.type_ids[tokens]] + self._embedding[tag_rows[tokens]]
            inputs = {"words": words, "clues": clues[tokens], "lengths": real.sum(axis=0, dtype=np.int32)}
            states = self._session.run(None, inputs)[0]
            real[:, len(sentences) :] = False
            own = np.einsum("psw,w->ps", states, heads["wrong.weight"][0]) + heads["wrong.bias"]
            odds[tokens[real]] = own[real]
            real &= own >= least_odds
            suspects.append(tokens[real])
            kept.append(states[real])
        return verdict(odds, np.concatenate(suspects), np.concatenate(kept), heads)


def verdict(odds: Array, suspects: Array, states: Array, heads: Part) -> Verdict:
    """Name the suspects' edits, in double precision so that the size of the batch cannot show in the result."""
    order = np.argsort(suspects)
    scores = states[order].astype(float) @ heads["edit.weight"].T + heads["edit.bias"]
    return Verdict(odds, suspects[order], log_softmax(scores))
