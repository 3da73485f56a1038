"""Many entries, ready to be looked for in a text."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, cached_property
from typing import NamedTuple

from alek.text.edits import Edit
from alek.text.lexicon import Lexicon
from alek.text.patterns.entries import Entry
from alek.text.patterns.matching import Bounds, Filed, Index, Matcher, filed, index_of
from alek.text.patterns.notation import Pattern
from alek.text.patterns.reading import Reading
from alek.text.patterns.repairs import repairs
from alek.text.patterns.sieve import Sieve


class Hit(NamedTuple):
    """A place where one of an entry's patterns matches."""

    entry: Entry
    pattern: Pattern
    bounds: Bounds

    @property
    def at(self) -> int:
        """The first token of the filling, or the token after the gap where that is empty."""
        return self.bounds[self.pattern.changes[0].first]

    @property
    def end(self) -> int:
        return self.bounds[self.pattern.changes[0].end]

    def fixes(self, reading: Reading) -> list[list[Edit]]:
        return repairs(reading, self.pattern, self.bounds)


class Indexes(NamedTuple):
    """Making these means reading every entry, so the bundle stores them."""

    by_name: Index
    by_headword: Index
    """By the name of its first word, as in "look*"."""


class Table:
    def __init__(
        self, entries: Sequence[Entry], lexicon: Lexicon, indexes: Indexes | None = None, *, corrected: bool = False
    ) -> None:
        """With `corrected` it finds the right usage, and a hit's fixes lead to the mistake."""
        self.entries, self._lexicon, self._corrected = entries, lexicon, corrected
        wrong, right = cache(self._wrong_patterns), cache(self._right_patterns)
        own = self._own_patterns = right if corrected else wrong
        self.indexes = indexes or Indexes(index_of(map(own, range(len(entries)))), self._headword_index())
        self._matcher = Matcher(self.indexes.by_name, own)
        self._right_matcher = cache(lambda name: self._matcher_of(self.indexes.by_headword[name], right))
        self._exceptions = cache(lambda entry: self._matcher_of([0], lambda _: filed(entry.exceptions, lexicon)))

    def _wrong_patterns(self, number: int) -> list[Filed]:
        return filed(self.entries[number].patterns, self._lexicon)

    def _right_patterns(self, number: int) -> list[Filed]:
        return filed([pattern.corrected() for pattern in self.entries[number].patterns], self._lexicon)

    @staticmethod
    def _matcher_of(numbers: Sequence[int], group: Callable[[int], list[Filed]]) -> Matcher:
        index = index_of(map(group, numbers))
        return Matcher({name: [numbers[place] for place in places] for name, places in index.items()}, cache(group))

    def _headword_index(self) -> Index:
        index = defaultdict(list)
        for number, entry in enumerate(self.entries):
            index[f"{entry.headword.split()[0]}*"].append(number)
        return dict(index)

    def hits(self, reading: Reading, places: Iterable[int] | None = None) -> Iterator[Hit]:
        """One for each entry and place. With `places`, only those whose rarest word is one of these tokens."""
        return self._hits(reading, self._matcher.matches(reading, places))

    def sifted_hits(self, reading: Reading) -> Iterator[Hit]:
        """The same hits, found sooner where the entries are few and are made of common words, as rules are."""
        return self._hits(reading, self._sieve.matches(reading))

    @cached_property
    def _sieve(self) -> Sieve:
        return Sieve([self._own_patterns(number) for number in range(len(self.entries))])

    def _hits(self, reading: Reading, matches: Iterable[tuple[int, Pattern, Bounds]]) -> Iterator[Hit]:
        seen = set()
        for number, pattern, bounds in matches:
            hit = Hit(self.entries[number], pattern, bounds)
            if (number, hit.at) not in seen and not self._is_excepted(reading, hit):
                seen.add((number, hit.at))
                yield hit

    def _is_excepted(self, reading: Reading, hit: Hit) -> bool:
        """Whether an `unless` pattern reaches the mistake."""
        if self._corrected or not hit.entry.exceptions:
            return False
        inside = min(hit.at, hit.bounds[-1] - 1)
        sentence = range(reading.shapes.first(inside), reading.shapes.end(inside))
        found = self._exceptions(hit.entry).matches(reading, sentence)
        return any(bounds[0] < max(hit.end, hit.at + 1) and inside < bounds[-1] for _, _, bounds in found)

    def right_usage(self, reading: Reading, near: range) -> Iterator[Hit]:
        """The right patterns of the headwords among these tokens. Only their entries are looked at."""
        names = frozenset().union(*reading.names[near.start : near.stop])
        for name in sorted(self.indexes.by_headword.keys() & names):
            for number, pattern, bounds in self._right_matcher(name).matches(reading, near):
                yield Hit(self.entries[number], pattern, bounds)

    @cached_property
    def by_headword(self) -> dict[str, list[Entry]]:
        entries = defaultdict(list)
        for entry in self.entries:
            entries[entry.headword].append(entry)
        return dict(entries)
