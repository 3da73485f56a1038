"""Many entries, ready to be looked for in a text."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, cached_property
from itertools import product
from typing import NamedTuple

from alek.text.edits import Edit
from alek.text.lexicon import Lexicon
from alek.text.patterns.entries import Entry
from alek.text.patterns.matching import Bounds, Filed, Index, Matcher, filed, index_of, match_at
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

    def doubted(self, reading: Reading) -> range:
        """The filling's tokens, or else the one after the gap, or at the end of a sentence its last."""
        at = min(self.at, reading.shapes.end(self.bounds[0]) - 1)
        return range(at, max(self.end, at + 1))

    def fixes(self, reading: Reading) -> list[list[Edit]]:
        return repairs(reading, self.pattern, self.bounds)


class Indexes(NamedTuple):
    """Making these means reading every entry, so the bundle stores them."""

    by_name: Index
    by_headword: Index
    """By the name of its first word, as in "look*"."""
    by_filling: Index
    """By each name that its right filling may begin with. The empty name stands for none."""


class Table:
    def __init__(
        self, entries: Sequence[Entry], lexicon: Lexicon, indexes: Indexes | None = None, *, corrected: bool = False
    ) -> None:
        """With `corrected` it finds the right usage, and a hit's fixes lead to the mistake."""
        self.entries, self._lexicon, self._corrected = entries, lexicon, corrected
        wrong, right = cache(self._wrong_patterns), cache(self._right_patterns)
        own = self._own_patterns = right if corrected else wrong
        self.indexes = indexes or Indexes(index_of(map(own, range(len(entries)))), *self._indexes_of_right_usage())
        self._matcher = Matcher(self.indexes.by_name, own)
        self._right = right
        self._with_filling = cache(lambda name: frozenset(self.indexes.by_filling.get(name, ())))
        self._exceptions = cache(self._matcher_of_exceptions)

    def _wrong_patterns(self, number: int) -> list[Filed]:
        return filed(self.entries[number].patterns, self._lexicon)

    def _right_patterns(self, number: int) -> list[Filed]:
        return filed([pattern.corrected() for pattern in self.entries[number].patterns], self._lexicon)

    def _matcher_of_exceptions(self, entry: Entry) -> Matcher:
        group = filed(entry.exceptions, self._lexicon)
        return Matcher(index_of([group]), lambda _: group)

    def _indexes_of_right_usage(self) -> tuple[Index, Index]:
        by_headword, by_filling = defaultdict(list), defaultdict(list)
        for number, entry in enumerate(self.entries):
            by_headword[f"{entry.headword.split()[0]}*"].append(number)
            fillings = [pattern.changes[0].right for pattern in entry.patterns]
            for name in sorted({name for right in fillings for name in (right[0].names if right else [""])}):
                by_filling[name].append(number)
        return dict(by_headword), dict(by_filling)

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

    def right_usage(self, reading: Reading, near: range, filling: Iterable[str]) -> Iterator[Hit]:
        """The right patterns of the headwords among these tokens, if their filling has one of these names."""
        names, by_headword = reading.names, self.indexes.by_headword
        headwords = by_headword.keys() & frozenset().union(*names[near.start : near.stop])
        fitting = [self._with_filling(name) for name in self.indexes.by_filling.keys() & filling]
        numbers = {number for name in headwords for own in fitting for number in own.intersection(by_headword[name])}
        for number in sorted(numbers):
            for one, at in product(self._right(number), near):
                if not one.names.isdisjoint(names[at]) and (bounds := match_at(reading, one.pattern, one.anchor, at)):
                    yield Hit(self.entries[number], one.pattern, bounds)

    @cached_property
    def by_headword(self) -> dict[str, list[Entry]]:
        entries = defaultdict(list)
        for entry in self.entries:
            entries[entry.headword].append(entry)
        return dict(entries)
