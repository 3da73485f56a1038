"""A word's profile: how often edited text gives it each determiner, complement and preposition.

Profiles are kept by the hash of the lower-case form, and those of two corpora add up.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from alek.base.arrays import Array, Part, places_among, tally
from alek.text.batch import Batch, hash_words
from alek.text.chunks import noun_phrases
from alek.text.tags import ADJECTIVES, ADVERBS, COMMON_NOUNS, NOUNS, VERBS

PREPOSITIONS = "of in for to by with at on from as about into".split()
_ROLES = {"singular": "NN", "plural": "NNS", "name": "NNP NNPS", "verb": VERBS, "adjective": ADJECTIVES}
_ROLES["adverb"] = ADVERBS
_DETERMINERS = {
    "a": "a an",
    "the": "the",
    "each": "each every another one",
    "this": "this that",
    "many": "many several few fewer these those both two three four five six seven eight nine ten",
    "much": "much less",
    "some": "some any no",
}
_LEADERS = {"be": "am is are was were be been being 'm 're", "very": "very so too quite", "have": "have has had 've"}

GROUPS = {
    "role": [*_ROLES],
    "determiner": ["none", *_DETERMINERS, "other"],
    "next": [*PREPOSITIONS, "than", "that", "infinitive", "gerund", "verb", "object", "particle", "end"],
    "governor": PREPOSITIONS,
    "leader": [*_LEADERS],
}
"""A use counts at most once in each group. Only a common noun that heads a phrase has a determiner or a governor."""
COLUMNS = ["uses", *(f"{group}:{name}" for group, names in GROUPS.items() for name in names)]
COLUMN = {name: number for number, name in enumerate(COLUMNS)}
ABSENT = -1


class Company(NamedTuple):
    """For each token, its column in each group, or ABSENT."""

    role: Array
    determiner: Array
    next: Array
    governor: Array
    leader: Array
    phrase_start: Array
    """For a noun with a `determiner`, the first token of its phrase."""


def columns_of(group: str) -> slice:
    first = COLUMN[f"{group}:{GROUPS[group][0]}"]
    return slice(first, first + len(GROUPS[group]))


def _by_word(batch: Batch, group: str, words: dict[str, str]) -> Array:
    return batch.valued({word: COLUMN[f"{group}:{name}"] for name in words for word in words[name].split()}, ABSENT)


def _as_complement(batch: Batch) -> Array:
    """What each token is to the word before it."""
    columns = np.full(len(batch), ABSENT, np.int8)
    kinds = {
        "object": batch.tagged(f"DT PRP PRP$ CD {NOUNS} {ADJECTIVES}"),
        "end": batch.tagged(". , :"),
        "verb": batch.tagged("VB VBP"),
        "gerund": batch.tagged("VBG"),
        "particle": batch.among("up out off down away"),
        "that": batch.among("that") & ~batch.tagged("DT"),
    }
    for name, mask in kinds.items():  # a later kind overrules an earlier one
        columns[mask] = COLUMN[f"next:{name}"]
    prepositions = _by_word(batch, "next", {word: word for word in [*PREPOSITIONS, "than"]})
    columns = np.where(prepositions == ABSENT, columns, prepositions)
    infinitive = batch.among("to") & (batch.tagged("TO") | batch.shift(batch.tagged("VB"), 1))
    columns[infinitive] = COLUMN["next:infinitive"]
    return columns


def company(batch: Batch) -> Company:
    role, determiner, governor = np.full((3, len(batch)), ABSENT, np.int8)
    for name, tags in _ROLES.items():
        role[batch.tagged(tags)] = COLUMN[f"role:{name}"]

    phrases = noun_phrases(batch)
    common = (batch.tagged(COMMON_NOUNS) & ~batch.shift(batch.tagged("POS"), 1))[phrases.heads]
    starts, heads = phrases.starts[common], phrases.heads[common]
    listed = _by_word(batch, "determiner", _DETERMINERS)[starts]
    determined = batch.tagged("DT PRP$ WP$ POS CD")[starts]
    unlisted = np.where(determined, COLUMN["determiner:other"], COLUMN["determiner:none"])
    determiner[heads] = np.where(listed == ABSENT, unlisted, listed)
    prepositions = _by_word(batch, "governor", {word: word for word in PREPOSITIONS})
    governor[heads] = batch.near(prepositions, starts, -1, ABSENT)
    phrase_start = np.full(len(batch), ABSENT)
    phrase_start[heads] = starts

    complement = batch.shift(_as_complement(batch), 1, ABSENT)
    leader = batch.shift(_by_word(batch, "leader", _LEADERS), -1, ABSENT)
    return Company(role, determiner, complement, governor, leader, phrase_start)


def count_profiles(batch: Batch) -> Part:
    """Of a tagged batch."""
    counted = np.flatnonzero(batch.alphabetic & ~batch.compounded)
    counts = np.zeros(len(batch.words) * len(COLUMNS), np.int64)
    row_starts = batch.word_ids[counted].astype(np.int64) * len(COLUMNS)
    for columns in (np.zeros(len(batch), np.int8), *company(batch)[: len(GROUPS)]):
        own = columns[counted]
        counts += np.bincount((row_starts + own)[own != ABSENT], minlength=len(counts))
    return merge_profiles([{"keys": hash_words(batch.words), "counts": counts.reshape(-1, len(COLUMNS))}])


def merge_profiles(parts: Iterable[Part], fewest_uses: int = 1) -> Part:
    """The sum, without the words that have too few uses. The parts may come as a stream."""
    keys, counts = np.zeros(0, np.uint32), np.zeros((0, len(COLUMNS)), np.int32)
    waiting: list[Part] = []

    def summed() -> tuple[Array, Array]:
        all_keys = np.concatenate([keys, *(part["keys"] for part in waiting)])
        return tally(all_keys, np.concatenate([counts, *(part["counts"] for part in waiting)], dtype=np.int32))

    for part in parts:
        waiting.append(part)
        if sum(len(one["keys"]) for one in waiting) > len(keys):
            keys, counts = summed()
            waiting.clear()
    keys, counts = summed()
    kept = counts[:, COLUMN["uses"]] >= fewest_uses
    return {"keys": keys[kept], "counts": counts[kept].astype(np.int32)}


class Profiles:
    """The profiles of one or more corpora, read as one."""

    def __init__(self, parts: Sequence[Part]) -> None:
        self.parts = parts

    def counts(self, hashes: Array) -> Array:
        """A row of COLUMNS for each word's hash; zeros for a word that no corpus has."""
        total = np.zeros((len(hashes), len(COLUMNS)), np.int32)
        for part in self.parts:
            rows = places_among(part["keys"], hashes, ABSENT)
            total[rows != ABSENT] += part["counts"][rows[rows != ABSENT]]
        return total.clip(0)  # training takes a lesson's own sentences out, as a part of negative counts

    def of(self, words: Iterable[str]) -> Array:
        """`counts`, for lower-case words."""
        return self.counts(hash_words(words))
