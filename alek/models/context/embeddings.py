"""The rows of the network's embedding table."""

import re

import numpy as np

from alek.base.arrays import Array, hash_strings, mix
from alek.text.batch import Batch
from alek.text.lexicon import Lexicon
from alek.text.tags import EDGE

VOCABULARY = 14_000
TYPE_ROWS = 4
RIVAL_NAMES = 400
"""The commonest words have a row for being a token's best rival. Other rivals share rows by their part of speech."""
_ROLES, _SUFFIXES, _SHAPES, _RIVAL_ROLES = 509, 1531, 32, 127
FIRST_ROLE, FIRST_SUFFIX, FIRST_SHAPE, FIRST_TAG, FIRST_RIVAL, EMBEDDINGS = np.cumsum(
    [VOCABULARY, _ROLES, _SUFFIXES, _SHAPES, EDGE, RIVAL_NAMES + _RIVAL_ROLES]
).tolist()
_NUMBER = re.compile(
    r"(?P<clock>(?:[01]?\d|2[0-4])(?::[0-5]\d|\.[0-5][05])(?:[ap]m|h)?|\d\d?[ap]m)|(?P<year>1[5-9]\d\d|20\d\d)"
    r"|(?P<ordinal>\d+(?:st|nd|rd|th))|(?P<decade>\d+s)|(?P<one>1)|(?P<small>\d\d?)|(?P<number>[\d.,]+)"
)


def _ending(word: str) -> str:
    """The n-grams take all numbers for one word, so here a number shows its kind: at 7:30, but in 1930."""
    number = word[0].isdigit() and _NUMBER.fullmatch(word)
    return f"<{number.lastgroup}>" if number else word[-3:]


def _shape(name: str, lexicon: Lexicon) -> int:
    vowel = lexicon.starts_with_vowel(name.lower())
    return name[0].isupper() + 2 * name.isupper() + 4 * name[0].isdigit() + 8 * name.isalpha() + 16 * vowel


def type_rows(types: list[str], lexicon: Lexicon) -> Array:
    """Four for each distinct spelling: the word, the roles that it can have, its ending and its shape."""
    words = [name.lower() for name in types]
    ids = lexicon.ids_of([word.rstrip(".") or word for word in words])
    roles = mix(0, lexicon.slot_bits[ids] * 8 + lexicon.mass[ids] * 4 + lexicon.proper[ids] * 2 + (ids > 0))
    columns = [
        np.where(ids < VOCABULARY, ids, 0),
        FIRST_ROLE + (roles % np.uint64(_ROLES)).astype(np.int64),
        FIRST_SUFFIX + hash_strings(map(_ending, words)) % _SUFFIXES,
        FIRST_SHAPE + np.array([_shape(name, lexicon) for name in types], np.int64),
    ]
    return np.stack(columns, axis=1)


def token_rows(batch: Batch, best_rivals: Array, lexicon: Lexicon) -> Array:
    """Two for each token: its tag, and the rival that suits its place best."""
    by_role = RIVAL_NAMES + lexicon.slot_bits[best_rivals] % _RIVAL_ROLES
    rivals = np.where(best_rivals < RIVAL_NAMES, best_rivals, by_role)
    return np.column_stack([FIRST_TAG + batch.tags.astype(np.int64), FIRST_RIVAL + rivals])
