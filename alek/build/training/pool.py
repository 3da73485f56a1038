"""A weighted sample of a corpus for the networks to learn from: plain sentences, of the kind that essays hold."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from alek.base.arrays import Array, Part
from alek.errors import AlekError
from alek.models.context.time_frame import WIDTH, time_frames
from alek.text.batch import Batch
from alek.text.lexicon import Lexicon

_SHORTEST, _LONGEST = 4, 48
_PLAIN_RANK = 3000
RUN = 4
"""Neighbouring sentences are drawn together, so that the generator can run them into one."""
_SIZE_DAMPING = -0.4
_ANY_SENTENCE_WEIGHT = 0.3
_FEWEST_SENTENCES = 50
_LETTER_WORDS = "dear writing letter please thank thanks grateful sorry hope hearing wish wonder prefer friend friends"
_PERSONAL_WEIGHT, _LETTER_WEIGHT, _HARD_SENTENCE_WEIGHT = 1.5, 2.0, 0.03


class Pool(NamedTuple):
    batch: Batch
    time_frames: Array
    """Taken before the sentences were parted from their neighbours."""

    def take(self, sentences: Array) -> "Pool":
        return Pool(self.batch.take(sentences), self.time_frames[sentences])

    @classmethod
    def of(cls, running_text: Batch, lexicon: Lexicon) -> "Pool":
        return cls(running_text, time_frames(running_text, np.zeros(len(running_text), int), lexicon))

    @classmethod
    def from_part(cls, part: Part) -> "Pool":
        batch = Batch.from_part(part)
        # A pool that an earlier release left beside its checkpoint has no time frames.
        return cls(batch, part.get("time_frames", np.zeros((len(batch.lengths), WIDTH), np.uint8)))

    def to_part(self) -> Part:
        return self.batch.to_part() | {"time_frames": self.time_frames}


def plainness(batch: Batch, lexicon: Lexicon) -> Array:
    """A weight for each sentence."""

    def total(mask: Array) -> Array:
        return np.bincount(batch.sentence_ids[mask], minlength=len(batch.lengths))

    ids = lexicon.ids(batch)
    hard = (ids == 0) | (ids > _PLAIN_RANK) | (batch.capitalized & (batch.position > 0) & ~batch.among("i"))
    whole = batch.capitalized[batch.bounds[:-1]] & batch.among(". ? !")[batch.bounds[1:] - 1]
    weights = np.exp(-6 * total(hard) / batch.lengths) * np.minimum(batch.lengths / 10, 1)
    weights *= np.where(total(batch.among("i my me you your")) > 0, 2, 1)
    weights *= np.where(total(batch.among('" ; -- — – ( [')) > 0, 0.4, 1)
    return np.asarray(weights * whole * (batch.lengths >= _SHORTEST) * (batch.lengths <= _LONGEST))


def _likeness_to_essays(batch: Batch, lexicon: Lexicon) -> Array:
    """Plain sentences weigh most, above all those in the first person or in the words of a letter."""

    def holds(words: str) -> Array:
        return np.bincount(batch.sentence_ids[batch.among(words)], minlength=len(batch.lengths)) > 0

    personal, plain = holds("i my me"), plainness(batch, lexicon)
    weights = (
        plain * np.where(personal, _PERSONAL_WEIGHT, 1) * np.where(personal & holds(_LETTER_WORDS), _LETTER_WEIGHT, 1)
    )
    return np.asarray(weights + _HARD_SENTENCE_WEIGHT * (plain > 0))


def gather(
    shards: Iterable[tuple[Batch, int]], lexicon: Lexicon, tokens: int, seed: int, *, any_sentence: bool = False
) -> Batch:
    return gather_pool(shards, lexicon, tokens, seed, any_sentence=any_sentence).batch


def gather_pool(
    shards: Iterable[tuple[Batch, int]], lexicon: Lexicon, tokens: int, seed: int, *, any_sentence: bool = False
) -> Pool:
    """About `tokens` tokens. Each shard comes with the size of its file, so that no large file drowns the rest.

    With `any_sentence`, plain sentences are only a little preferred, and none is ruled out.
    """
    random = np.random.default_rng(seed)
    kept: list[tuple[Pool, Array]] = []
    limit = np.inf

    def under_limit(pool: Pool, keys: Array) -> tuple[Pool, Array]:
        chosen = np.flatnonzero(keys < limit)
        return pool.take(chosen), keys[chosen]

    def shrink() -> None:
        nonlocal limit
        keys = np.concatenate([keys for _, keys in kept])
        order = np.argsort(keys)
        fitting = np.searchsorted(np.cumsum(np.concatenate([pool.batch.lengths for pool, _ in kept])[order]), tokens)
        limit = keys[order[fitting]] if fitting < len(keys) else limit
        kept[:] = [under_limit(*pair) for pair in kept]

    for batch, file_size in shards:
        draws = np.repeat(random.exponential(size=len(batch.lengths) // RUN + 1), RUN)[: len(batch.lengths)]
        weights = (
            plainness(batch, lexicon) + _ANY_SENTENCE_WEIGHT if any_sentence else _likeness_to_essays(batch, lexicon)
        )
        with np.errstate(divide="ignore"):
            kept.append(under_limit(Pool.of(batch, lexicon), draws / (weights * max(file_size, 1e6) ** _SIZE_DAMPING)))
        if sum(len(pool.batch) for pool, _ in kept) > 1.5 * tokens:
            shrink()
    if sum(len(keys) for _, keys in kept) < _FEWEST_SENTENCES and not any_sentence:
        raise AlekError(f"the corpus has under {_FEWEST_SENTENCES} whole sentences to learn from; add more text.")
    shrink()
    return Pool(Batch.join([pool.batch for pool, _ in kept]), np.vstack([pool.time_frames for pool, _ in kept]))


def label_numbers(labels: list[str], known: list[str]) -> Array:
    """-1 for a sound token."""
    numbers = {label: number for number, label in enumerate(known)} | {"": -1}
    for label in set(labels) - numbers.keys():
        numbers[label] = numbers["insert" if label.startswith(("insert", "expand")) else "replace"]
    return np.array([numbers[label] for label in labels], np.int64)
