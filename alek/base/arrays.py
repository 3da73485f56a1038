"""Array helpers that every layer uses."""

from collections.abc import Iterable
from operator import methodcaller
from typing import Any
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Part = dict[str, Array]
"""A stored piece of the model: arrays by name."""

_ODD = np.uint64(0x9E3779B97F4A7C15)
_CACHED_KEYS = 50_000
_ALL_BITS = (1 << 64) - 1
_encoded = methodcaller("encode", "utf-8", "surrogatepass")


def pack_strings(strings: Iterable[str]) -> Array:
    return np.frombuffer("\n".join(strings).encode("utf-8", "surrogatepass"), np.uint8)


def unpack_strings(packed: Array) -> list[str]:
    return packed.tobytes().decode("utf-8", "surrogatepass").split("\n") if len(packed) else []


def hash_string(string: str) -> int:
    """A word's id is its hash, so that shards and parts need no shared vocabulary."""
    return crc32(_encoded(string))


def hash_strings(strings: Iterable[str]) -> Array:
    return np.fromiter(map(crc32, map(_encoded, strings)), np.uint32)


def mix(key: Array | int, value: Array) -> Array:
    """Extend 64-bit hashes by one more value each."""
    mixed = value.astype(np.uint64)
    mixed += np.asarray(key, np.uint64)
    mixed *= _ODD
    mixed ^= mixed >> np.uint64(32)
    mixed *= _ODD
    mixed ^= mixed >> np.uint64(29)
    return mixed


def mix_one(key: int, value: int) -> int:
    """`mix` for a single hash."""
    mixed = (key + value) * int(_ODD) & _ALL_BITS
    mixed = (mixed ^ mixed >> 32) * int(_ODD) & _ALL_BITS
    return mixed ^ mixed >> 29


def ranges(starts: Array, lengths: Array) -> Array:
    """`arange(start, start + length)` for each pair, joined."""
    lengths = lengths.astype(np.int64)
    indexes: Array = np.repeat(starts - (np.cumsum(lengths) - lengths), lengths) + np.arange(lengths.sum())
    return indexes


def bounds_of(lengths: Array) -> Array:
    return np.concatenate([[0], np.cumsum(lengths, dtype=np.int64)])


def run_starts(ordered: Array) -> Array:
    """Where each run of equal values begins."""
    return np.flatnonzero(np.concatenate([[True], ordered[1:] != ordered[:-1]])[: len(ordered)])


def tally(keys: Array, counts: Array) -> tuple[Array, Array]:
    """The distinct keys in order, each with the sum of its counts."""
    order = np.argsort(keys)
    keys = keys[order]
    starts = run_starts(keys)
    return keys[starts], np.add.reduceat(counts[order], starts) if len(keys) else counts


def _search(keys: Array, wanted: Array) -> tuple[Array, Array]:
    """Where each wanted key belongs among the sorted keys, and whether it is there."""
    if len(keys) > _CACHED_KEYS:  # in order, one search finds the last one's path in the cache
        order, places = np.argsort(wanted, axis=None), np.empty(wanted.shape, np.int64)
        places.put(order, np.searchsorted(keys, wanted.take(order)))
    else:
        places = np.searchsorted(keys, wanted)
    places = np.minimum(places, len(keys) - 1)
    return places, keys[places] == wanted


def places_among(keys: Array, wanted: Array, missing: int = -1) -> Array:
    """The index of each wanted key, given sorted keys."""
    if not len(keys):
        return np.full(wanted.shape, missing)
    places, found = _search(keys, wanted)
    return np.where(found, places, missing)


def look_up(keys: Array, values: Array, wanted: Array, missing: float = 0) -> Array:
    """The value of each wanted key, given sorted keys."""
    if not len(keys):
        return np.full(wanted.shape, missing, values.dtype)
    places, found = _search(keys, wanted)
    return np.where(found, values[places], missing)


def log_softmax(scores: Array) -> Array:
    logs: Array = scores - scores.max(axis=-1, keepdims=True)
    logs -= np.log(np.exp(logs).sum(axis=-1, keepdims=True))
    return logs


def length_groups(lengths: Array, size: int) -> list[Array]:
    """Indexes in groups of similar length, each of at most `size` once padded to its longest."""
    order = np.argsort(-lengths, kind="stable")
    groups, first = [], 0
    while first < len(order):
        groups.append(order[first : first + max(size // max(int(lengths[order[first]]), 1), 1)])
        first += len(groups[-1])
    return groups
