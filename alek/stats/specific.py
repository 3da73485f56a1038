"""Counts of the cues around single words.

An entry says how often a word, with a given tag, had one or two given cues at given places beside it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from alek.arrays import Array, Part, look_up, pack_strings, unpack_strings
from alek.stats import association
from alek.stats.general import GeneralCounts
from alek.text.cues import CATEGORY_OF_CUE, CUES, TAG_CUES

SHAPES = ((), (-1,), (1,), (-1, -2), (-1, 1), (1, 2))
"""The places, relative to the word, whose cues an entry holds."""
_WORD_SHIFT = 27
_UNDERUSED, _RARE = 0.2, -2.5
"""Triples with function words are kept only where a threshold near the paper's could ask for them."""


def key_of(shape: tuple[int, ...], tag: Array, first: Array | int = 0, second: Array | int = 0) -> Array:
    return np.asarray(((SHAPES.index(shape) * CUES + tag.astype(np.int64)) * CUES + first) * CUES + second)


def unpack_keys(keys: Array) -> tuple[Array, ...]:
    """The shape's number, the tag and the two cues."""
    return keys >> 24 & 7, keys >> 16 & 255, keys >> 8 & 255, keys & 255


@dataclass(eq=False)
class WordModel:
    word: str
    forms: list[str]
    sentences: int
    keys: Array
    counts: Array

    def entries(self, shape: tuple[int, ...]) -> Iterator[tuple[int, int, int, int]]:
        """Tag, first cue, second cue and count, the commonest first."""
        shapes, *cues = unpack_keys(self.keys)
        rows = np.column_stack([*cues, self.counts])[shapes == SHAPES.index(shape)]
        return map(tuple, rows[np.argsort(-rows[:, 3], kind="stable")].tolist())


def count_windows(around: Array, general: GeneralCounts) -> tuple[Array, Array]:
    """The sorted keys and counts of one word's windows."""
    found = []
    for shape in SHAPES:
        for rows in product((0, 1), repeat=len(shape)):
            cues = [around[:, place + 2, row] for place, row in zip(shape, rows, strict=True)]
            found.append(key_of(shape, around[:, 2, 0], *cues)[np.all([around[:, 2, 0], *cues], axis=0)])
    keys, counts = np.unique(np.concatenate(found).astype(np.int32), return_counts=True)
    shapes, tags, first, second = unpack_keys(keys)
    uses = np.maximum(look_up(keys, counts, key_of((), tags)), 1)

    def underused(cues: Array, place: int) -> Array:
        own = look_up(keys, counts, key_of((place,), tags, cues)) / uses
        return np.asarray(association.effect_size(own, general.beside(tags, cues, left=place < 0)) >= _UNDERUSED)

    left, rare = underused(first, -1), general.bigram_information < _RARE
    asked = np.choose(shapes, [0, 0, 0, rare[second, first], left | underused(second, 1), rare[first, second]])
    kept = (shapes < 3) | (counts > 1) & ((asked > 0) | (np.maximum(first, second) < TAG_CUES))
    return keys[kept], counts[kept]


class WordCounts:
    """Many words' models as one sorted table, with the general counts of the corpus that they came from."""

    def __init__(self, part: Part, general: GeneralCounts) -> None:
        self.general = general
        self.forms = {forms[0]: forms for forms in map(str.split, unpack_strings(part["forms"]))}
        self.numbers = {word: number for number, word in enumerate(self.forms)}
        self._part = part

    @staticmethod
    def pack(models: Sequence[WordModel]) -> Part:
        keys = np.concatenate(
            [[0], *(model.keys.astype(np.int64) + (row << _WORD_SHIFT) for row, model in enumerate(models))]
        )
        counts = np.concatenate([[0], *(model.counts for model in models)])[1:].clip(0, 65535)
        return {
            "forms": pack_strings(" ".join(dict.fromkeys([model.word, *model.forms])) for model in models),
            "sentences": np.array([model.sentences for model in models], np.int32),
            # Steps between keys, byte by byte, compress to a sixth.
            "steps": np.diff(keys).astype("<u4").view(np.uint8).reshape(-1, 4).T.copy(),
            "counts": counts.astype("<u2").view(np.uint8).reshape(-1, 2).T.copy(),
        }

    @cached_property
    def _table(self) -> tuple[Array, Array]:
        steps, counts = (np.stack(list(self._part[name]), axis=1) for name in ("steps", "counts"))
        return np.cumsum(steps.view("<u4").ravel(), dtype=np.int64), counts.view("<u2").ravel()

    def count(self, words: Array, keys: Array) -> Array:
        return look_up(*self._table, (words.astype(np.int64) << _WORD_SHIFT) + keys).astype(float)

    def model(self, word: str) -> WordModel:
        number, (keys, counts) = self.numbers[word], self._table
        own = slice(*np.searchsorted(keys, [number << _WORD_SHIFT, number + 1 << _WORD_SHIFT]))
        sentences = int(self._part["sentences"][number])
        return WordModel(
            word, self.forms[word], sentences, keys[own] - (number << _WORD_SHIFT), counts[own].astype(int)
        )

    @cached_property
    def uses(self) -> Array:
        """By word and tag."""
        words, tags = np.meshgrid(np.arange(len(self.numbers)), np.arange(TAG_CUES), indexing="ij")
        return self.count(words, key_of((), tags))

    @cached_property
    def totals(self) -> Array:
        return np.asarray(self.uses.sum(axis=1))

    @cached_property
    def category_uses(self) -> Array:
        """By word and tag: the uses of the word in that tag's major category."""
        categories = CATEGORY_OF_CUE[:TAG_CUES]
        return np.asarray(self.uses @ (categories[:, None] == categories))
