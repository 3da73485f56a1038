"""Finding a few hundred patterns of common words at once.

Each pattern has a bit for each way in which its optional words can fall. A token sets the bits that it suits as the
anchor, and as each near neighbour of that. A few operations on arrays then leave only the places worth a proper try.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product

import numpy as np

from alek.text.patterns.matching import Bounds, Filed, match_at
from alek.text.patterns.names import Names
from alek.text.patterns.notation import POINTS, Element, Pattern
from alek.text.patterns.reading import Reading

_REACH = 3
_OFFSETS = range(-_REACH, _REACH + 1)


def _openings(elements: Sequence[Element], size: int = _REACH) -> Iterator[list[Element]]:
    """Each way in which these elements can begin: those that then match the first few tokens, as far as is known."""
    if not elements or not size or not POINTS.issuperset(elements[0].phrases):
        yield from _openings(elements[1:], size) if elements and elements[0].negated else [[]]
        return
    first, rest = elements[0], elements[1:]
    if first.negated or first.optional or first.phrases:
        yield from _openings(rest, size)
    if first.names and not first.negated:
        yield from ([first, *others] for others in _openings(rest, size - 1))


def _surroundings(one: Filed) -> Iterator[dict[int, Element]]:
    """By offset from the anchor."""
    elements = one.pattern.elements
    for before, after in product(_openings(elements[: one.anchor][::-1]), _openings(elements[one.anchor + 1 :])):
        yield dict(enumerate([*before[::-1], elements[one.anchor], *after], -len(before)))


class Sieve:
    def __init__(self, groups: Sequence[list[Filed]]) -> None:
        ways = [
            (number, one, way) for number, group in enumerate(groups) for one in group for way in _surroundings(one)
        ]
        self._patterns = [(number, one) for number, one, _ in ways]
        self._words = len(ways) // 64 + 1
        """Of 64 bits, for each offset."""
        self._wanted, self._required, self._barred = (defaultdict[str, int](int) for _ in range(3))
        """By name, the bits for which a token needs such a name, needs one as well, and must have none."""
        self._anything = self._unconditional = (1 << 64 * self._words * len(_OFFSETS)) - 1
        bits_of_element = defaultdict[Element, int](int)
        for place, (_, _, way) in enumerate(ways):
            for offset, element in way.items():
                bits_of_element[element] |= 1 << (64 * self._words * (offset + _REACH) + place)
        self._anything ^= ((1 << 64 * self._words) - (1 << len(ways))) << 64 * self._words * _REACH  # of no pattern
        for element, bits in bits_of_element.items():
            self._add(element, bits)
        self._bits = lru_cache(1 << 16)(self._bits_of)

    def _add(self, element: Element, bits: int) -> None:
        required = [one for one in element.conditions if not one.negated][:1]
        barred = [one for one in element.conditions if one.negated]
        for by_name, parts in ((self._wanted, [element]), (self._required, required), (self._barred, barred)):
            for name in frozenset[str]().union(*(part.names for part in parts)):
                by_name[name] |= bits
        self._anything ^= bits
        self._unconditional ^= bits if required else 0

    def _bits_of(self, names: Names) -> bytes:
        wanted, required, barred = self._anything, self._unconditional, 0
        for name in self._wanted.keys() & names:
            wanted |= self._wanted[name]
        for name in self._required.keys() & names:
            required |= self._required[name]
        for name in self._barred.keys() & names:
            barred |= self._barred[name]
        return (wanted & required & ~barred).to_bytes(8 * self._words * len(_OFFSETS), "little")

    def matches(self, reading: Reading) -> Iterator[tuple[int, Pattern, Bounds]]:
        """Each with its group's number."""
        packed = b"".join(map(self._bits, [*reading.distinct, frozenset()]))
        bits = np.frombuffer(packed, np.uint64).reshape(-1, len(_OFFSETS), self._words)
        numbers = np.pad(reading.numbers, _REACH, constant_values=len(reading.distinct))
        passed = bits[:, _REACH].take(reading.numbers, axis=0)
        for row in range(len(_OFFSETS)):
            if row != _REACH:
                passed &= bits[:, row].take(numbers[row : row + len(passed)], axis=0)
        rows, words = np.nonzero(passed)
        flags = np.unpackbits(passed[rows, words].view(np.uint8), bitorder="little")
        found, bit = np.divmod(np.flatnonzero(flags), 64)
        tried = (-1, 0)
        for at, place in zip(rows[found].tolist(), (64 * words[found] + bit).tolist(), strict=True):
            number, one = self._patterns[place]
            if tried != (at, id(one)) and (bounds := match_at(reading, one.pattern, one.anchor, at)):
                yield number, one.pattern, bounds
            tried = (at, id(one))
