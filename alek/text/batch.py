"""Many sentences as flat arrays."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from alek.base.arrays import Array, Part, bounds_of, hash_string, hash_strings, pack_strings, ranges, unpack_strings
from alek.text.tags import tag_table
from alek.text.tokens import intern


def _nothing() -> Array:
    return np.zeros(0, np.uint8)


@dataclass(eq=False)
class Batch:
    """Sentence `s` is the tokens `bounds[s]:bounds[s + 1]`; the other arrays have one entry a token."""

    types: list[str]
    type_ids: Array
    bounds: Array
    glued: Array
    """No space stands before the token."""
    tags: Array = field(default_factory=_nothing)

    @classmethod
    def of(cls, sentences: Sequence[Sequence[str]], glued: Sequence[bool] | None = None) -> "Batch":
        types, type_ids = intern([token for sentence in sentences for token in sentence])
        bounds = bounds_of(np.array([len(sentence) for sentence in sentences], np.int64))
        return cls(types, type_ids, bounds, np.zeros(len(type_ids), bool) if glued is None else np.array(glued, bool))

    @classmethod
    def join(cls, batches: Sequence["Batch"]) -> "Batch":
        types, renamed = intern([name for batch in batches for name in batch.types])
        firsts = bounds_of(np.array([len(batch.types) for batch in batches]))
        return cls(
            types,
            np.concatenate([renamed[first:][batch.type_ids] for first, batch in zip(firsts, batches, strict=False)]),
            bounds_of(np.concatenate([batch.lengths for batch in batches])),
            np.concatenate([batch.glued for batch in batches]),
            np.concatenate([batch.tags for batch in batches]),
        )

    @classmethod
    def from_part(cls, part: Part) -> "Batch":
        type_ids = part["type_ids"].astype(np.int32)
        return cls(unpack_strings(part["types"]), type_ids, bounds_of(part["lengths"]), part["glued"], part["tags"])

    def to_part(self) -> Part:
        return {
            "types": pack_strings(self.types),
            "type_ids": self.type_ids.astype(np.min_scalar_type(len(self.types))),
            "lengths": self.lengths.astype(np.uint16),
            "glued": self.glued,
            "tags": self.tags,
        }

    def __len__(self) -> int:
        return len(self.type_ids)

    def token_indexes(self, sentences: Array) -> Array:
        return ranges(self.bounds[sentences], self.lengths[sentences])

    def take(self, sentences: Array) -> "Batch":
        tokens = self.token_indexes(sentences)
        used, type_ids = np.unique(self.type_ids[tokens], return_inverse=True)
        return Batch(
            [self.types[index] for index in used.tolist()],
            type_ids.astype(np.int32),
            bounds_of(self.lengths[sentences]),
            self.glued[tokens],
            self.tags[tokens] if len(self.tags) else self.tags,
        )

    @cached_property
    def lengths(self) -> Array:
        return np.diff(self.bounds)

    @cached_property
    def sentence_ids(self) -> Array:
        return np.repeat(np.arange(len(self.lengths), dtype=np.int32), self.lengths)

    @cached_property
    def position(self) -> Array:
        """How many tokens of its sentence stand before each token."""
        return np.asarray(np.arange(len(self)) - self.bounds[self.sentence_ids], np.int32)

    @cached_property
    def remaining(self) -> Array:
        """How many tokens of its sentence stand after each token."""
        return np.asarray(self.lengths[self.sentence_ids] - 1 - self.position, np.int32)

    @cached_property
    def tokens(self) -> list[str]:
        return list(map(self.types.__getitem__, self.type_ids.tolist()))

    @cached_property
    def _lowered(self) -> tuple[list[str], Array]:
        return intern([name.lower() for name in self.types])

    @property
    def words(self) -> list[str]:
        """The distinct tokens in lower case."""
        return self._lowered[0]

    @cached_property
    def word_ids(self) -> Array:
        return np.asarray(self._lowered[1].astype(np.intp)[self.type_ids])  # any other type is converted at each use

    @cached_property
    def lowered(self) -> list[str]:
        """`tokens`, in lower case."""
        return list(map(self.words.__getitem__, self.word_ids.tolist()))

    @cached_property
    def _word_index(self) -> dict[str, int]:
        return {word: index for index, word in enumerate(self.words)}

    @cached_property
    def capitalized(self) -> Array:
        return self.by_type(lambda name: name[0].isupper(), bool)

    @cached_property
    def alphabetic(self) -> Array:
        return self.by_type(str.isalpha, bool)

    @cached_property
    def word_hashes(self) -> Array:
        return hash_words(self.words)

    @cached_property
    def hashes(self) -> Array:
        return np.asarray(self.word_hashes[self.word_ids])

    @cached_property
    def compounded(self) -> Array:
        """Part of a hyphenated or slashed word."""
        joint = self.among("- /") & self.glued & self.shift(self.glued, 1)
        return np.asarray(joint | self.shift(joint, 1) | self.shift(joint, -1))

    @cached_property
    def _outside(self) -> dict[int, Array]:
        """By offset, the tokens for which it leads out of the sentence."""
        return {}

    def word(self, index: int) -> str:
        return self.lowered[index]

    def by_type(self, describe: Callable[[str], Any], dtype: Any) -> Array:
        """A value for each token, worked out once for each distinct spelling."""
        return np.asarray(np.fromiter(map(describe, self.types), dtype, len(self.types)).take(self.type_ids))

    def by_word(self, describe: Callable[[str], Any], dtype: Any) -> Array:
        """Like `by_type`, in lower case."""
        return np.asarray(np.fromiter(map(describe, self.words), dtype, len(self.words)).take(self.word_ids))

    def among(self, words: str | Iterable[str]) -> Array:
        """Which tokens are one of these lower-case words. A string is split at spaces."""
        wanted = np.zeros(len(self.words) + 1, bool)
        wanted[[self._word_index.get(word, -1) for word in (words.split() if isinstance(words, str) else words)]] = True
        return wanted.take(self.word_ids, mode="wrap")

    def valued(self, values: Mapping[str, int], other: int) -> Array:
        """For each token, the small number that its lower-case word has in `values`, or else `other`."""
        by_word = np.full(len(self.words) + 1, other, np.int8)
        by_word[[self._word_index.get(word, -1) for word in values]] = list(values.values())
        return by_word.take(self.word_ids)

    def tagged(self, tags: str) -> Array:
        return np.frombuffer(bytearray(self.tags.astype(np.uint8).data).translate(tag_table(tags)), bool)

    def shift(self, values: Array, offset: int, fill: Any = 0) -> Array:
        """For each token, the value `offset` places on, or `fill` beyond the sentence."""
        if offset not in self._outside:
            self._outside[offset] = np.flatnonzero(self.remaining < offset if offset > 0 else self.position < -offset)
        shifted = np.concatenate([values[offset:], values[:offset]])
        shifted[self._outside[offset]] = fill
        return shifted

    def near(self, values: Array, at: Array, offset: int, fill: Any = 0) -> Array:
        """`shift`, for a few tokens only."""
        inside = self.remaining[at] >= offset if offset > 0 else self.position[at] >= -offset
        return np.where(inside, values[np.where(inside, at + offset, at)], np.array(fill, values.dtype))

    def previous(self, mask: Array) -> Array:
        """For each token, the nearest earlier token of its sentence in `mask`, or -1."""
        index = np.arange(len(self))
        last = self.shift(np.maximum.accumulate(np.where(mask, index, -1)), -1, -1)
        return np.where(last >= index - self.position, last, -1)

    def following(self, mask: Array) -> Array:
        """For each token, the nearest token of its sentence in `mask` from itself on, or -1."""
        index = np.arange(len(self))
        first = np.minimum.accumulate(np.where(mask, index, len(self))[::-1])[::-1]
        return np.where(first <= index + self.remaining, first, -1)

    def text(self, first: int, last: int) -> str:
        """The tokens `first:last` with their spacing."""
        spaced = zip(self.type_ids[first:last].tolist(), self.glued[first:last].tolist(), strict=True)
        return "".join([self.types[name] if glued else " " + self.types[name] for name, glued in spaced]).lstrip()


def _as_counted(word: str) -> str:
    """Numbers count as one word, but for 1, which takes a singular."""
    return "0" if word[:1].isdigit() and word[-1].isdigit() and word != "1" else word


def hash_word(word: str) -> int:
    """The id of a lower-case word."""
    return hash_string(_as_counted(word))


def hash_words(words: Iterable[str]) -> Array:
    return hash_strings([word if word.isalpha() else _as_counted(word) for word in words])


def pick(values: Array, places: Array, fill: Any = 0) -> Array:
    """`values[places]`, with `fill` where a place is -1."""
    return np.where(places >= 0, values[places], np.array(fill, values.dtype))
