"""A linear part-of-speech tagger that decodes thousands of sentences at once."""

import re

import numpy as np

from alek.base.arrays import Array, Part, hash_strings, mix, places_among
from alek.base.rows import Rows
from alek.text.batch import Batch
from alek.text.lexicon import Lexicon
from alek.text.tags import EDGE, TAGS

WINDOW = (-2, -1, 0, 1, 2)
_SCORES = len(WINDOW) * len(TAGS)
CLASS_FEATURE = 1
"""The column of `type_features` that is also paired with the tag before."""
_ALIASES = {"cannot": "can"}
_REPEATS = re.compile(r"(.)\1+")
_SHAPES = str.maketrans(
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789", "x" * 26 + "X" * 26 + "9" * 10
)


def _shape(name: str) -> str:
    return "x" if name.isalpha() and name.islower() else _REPEATS.sub(r"\1", name[:20].translate(_SHAPES))


def type_features(types: list[str], lexicon: Lexicon) -> Array:
    """Hashed features, a row for each type and a last row for the sentence's edge."""
    words = [name.lower() for name in [*types, "<edge>"]]
    words = [_ALIASES.get(word, word.rstrip(".") or word) for word in words]
    ids = lexicon.ids_of(words)
    shapes = hash_strings([*map(_shape, types), "<edge>"])
    capitals = lexicon.capital[ids] + lexicon.upper[ids]
    capital_share = np.where(ids > 0, np.round(4 * (capitals + 0.5) / (capitals + lexicon.small[ids] + 1)), 9)
    slots = lexicon.slot_bits[ids]
    article_share = np.round(np.log2((lexicon.after_article[ids] + 0.1) / (lexicon.count[ids] + 10.0)) / -1.5)
    columns = [
        hash_strings(words),
        mix(mix(mix(0, slots), capital_share), np.array([name[0].isupper() for name in types] + [False])),
        shapes,
        mix(mix(0, slots), article_share.clip(0)),
        *(hash_strings([word[-size:] for word in words]) for size in (1, 2, 3, 4)),
        hash_strings([word[:2] for word in words]),
    ]
    return np.stack([mix(mix(1, np.array([number])), column) for number, column in enumerate(columns)], axis=1)


def _cells(table: Array, rows: Array, columns: Array) -> Array:
    """`table[rows, columns]`, several times as fast."""
    return np.asarray(table.reshape(-1, table.shape[2]).take(rows * table.shape[1] + columns, axis=0))


class Tagger:
    def __init__(self, part: Part, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._features, self._classes = part["features"], part["classes"]
        self._weights = part["weights"]  # feature, window position, tag; the last feature is the unknown one
        self._after_pair = part["after_pair"].astype(np.int16)  # two tags before, tag
        self._after_tag = part["after_tag"].astype(np.int16)  # tag before, word class, tag
        self._type_scores = Rows(self._score_types, np.int16, _SCORES + 1)
        self._edge_scores = self._scores(type_features([], lexicon))

    def _scores(self, features: Array) -> Array:
        """For each row of features: its scores for each tag at each place of the window, and last its word class."""
        scores = np.zeros((len(features), len(WINDOW), len(TAGS)), np.int16)
        for column in places_among(self._features, features).T:
            scores += self._weights.take(column, axis=0)
        classes = places_among(self._classes, features[:, CLASS_FEATURE]) % self._after_tag.shape[1]
        return np.column_stack([scores.reshape(-1, _SCORES), classes.astype(np.int16)])

    def _score_types(self, types: list[str]) -> Array:
        return self._scores(type_features(types, self._lexicon)[:-1])

    def tag(self, batch: Batch) -> Batch:
        """Fill in `batch.tags`, and return the batch."""
        by_type = np.vstack([self._type_scores(batch.types), self._edge_scores])
        scores = np.zeros((len(batch), len(TAGS)), np.int16)
        for offset, own in zip(WINDOW, np.hsplit(by_type[:, :_SCORES], len(WINDOW)), strict=True):
            scores += np.ascontiguousarray(own).take(batch.shift(batch.type_ids, offset, -1), axis=0)
        batch.tags = self._decode(batch, scores, by_type[batch.type_ids, _SCORES])
        return batch

    def _decode(self, batch: Batch, scores: Array, classes: Array) -> Array:
        tags = np.zeros(len(batch), np.uint8)
        longest_first = np.argsort(-batch.lengths, kind="stable")
        firsts, lengths = batch.bounds[longest_first], batch.lengths[longest_first]
        second_last = last = np.full(len(firsts), EDGE)
        for position, alive in enumerate(np.searchsorted(-lengths, -np.arange(lengths.max(initial=0)))):
            at, second_last, last = firsts[:alive] + position, second_last[:alive], last[:alive]
            total = scores.take(at, axis=0)
            total += _cells(self._after_pair, second_last, last)
            total += _cells(self._after_tag, last, classes[at])
            second_last, last = last, total.argmax(axis=1)
            tags[at] = last
        return tags
