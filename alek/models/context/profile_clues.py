"""What the words' profiles say: of each word as such, and of the company that it has in this sentence."""

import numpy as np

from alek.base.arrays import Array
from alek.counts.profiles import ABSENT, COLUMN, COLUMNS, Profiles, columns_of, company
from alek.text.batch import Batch
from alek.text.lexicon import Lexicon

WORD_WIDTH, WIDTH = len(COLUMNS) + 2, 15
_LEVELS_A_NAT, _LOWEST_SHARE = 8, 1e-3
_FAMILY_USES = 10
"""A rare form borrows the habits of its plain form, as if it had this many of those uses."""
_USES = COLUMN["uses"]


def word_profiles(words: list[str], lexicon: Lexicon, profiles: Profiles) -> Array:
    """For each word: its log uses, how far each share is above the lowest, and its lean to the plural.

    The values are whole numbers, so that sums of their products do not depend on the size of the batch.
    """
    ids = lexicon.ids_of(words)
    counts = profiles.of(words).astype(np.float32)
    singular, plural, verb = (
        profiles.counts(lexicon.hashes(lexicon.inflected(ids, slot))) for slot in ("NN", "NNS", "VB")
    )
    family = np.where(verb[:, [_USES]] > singular[:, [_USES]], verb, singular)
    borrowed = (_FAMILY_USES * family / (family[:, [_USES]] + _FAMILY_USES)).astype(np.float32)
    pooled = counts + borrowed
    logs = np.log1p(pooled / (_LOWEST_SHARE * pooled[:, [_USES]] + 0.5))
    logs[:, _USES] = 0.5 * np.log1p(counts[:, _USES])
    numbers = np.column_stack([singular[:, COLUMN["role:singular"]], plural[:, COLUMN["role:plural"]]])
    lean = np.log1p(numbers / (_LOWEST_SHARE * numbers.sum(axis=1, keepdims=True) + 0.5))
    return np.asarray(np.round(_LEVELS_A_NAT * np.hstack([logs, lean])), np.float32)


def profile_clues(batch: Batch, by_word: Array) -> list[Array]:
    """Each word's liking for the company that it has here, set at the token that a repair would change."""
    found, nats = company(batch), by_word / _LEVELS_A_NAT
    favourite = {group: nats[:, columns_of(group)].max(axis=1) for group in ("determiner", "next", "governor")}

    def liking(columns: Array) -> Array:
        return np.asarray(nats[batch.word_ids, columns] * (columns != ABSENT))

    complement = [liking(found.next), favourite["next"][batch.word_ids] * (found.next != ABSENT)]
    columns = [batch.shift(column, -1) for column in complement]
    columns += [liking(found.role), liking(found.leader), liking(found.determiner)]

    heads = np.flatnonzero(found.determiner != ABSENT)
    nouns, starts, governed = batch.word_ids[heads], found.phrase_start[heads], found.governor[heads] != ABSENT
    at_start = np.zeros((7, len(batch)), np.float32)
    at_start[:, starts] = [
        nats[nouns, found.determiner[heads]],
        favourite["determiner"][nouns],
        *(nats[nouns, COLUMN[name]] for name in ("determiner:none", "determiner:a", "determiner:the", "uses")),
        nats[nouns, -1],
    ]
    at_preposition = np.zeros((3, len(batch)), np.float32)
    at_preposition[:, starts[governed] - 1] = [
        nats[nouns, found.governor[heads]][governed],
        favourite["governor"][nouns[governed]],
        nats[nouns[governed], _USES],
    ]
    return [*columns, *at_start, *at_preposition]
