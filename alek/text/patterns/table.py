"""Many entries, ready to be looked for in a text."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from alek.text.edits import Edit
from alek.text.lexicon import Lexicon
from alek.text.patterns.entries import Entry
from alek.text.patterns.matching import Bounds, Matcher
from alek.text.patterns.notation import Pattern
from alek.text.patterns.reading import Reading
from alek.text.patterns.repairs import repairs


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


class Table:
    def __init__(self, entries: Sequence[Entry], lexicon: Lexicon, *, corrected: bool = False) -> None:
        """With `corrected` it finds the right usage, and a hit's fixes lead to the mistake."""
        self.entries, self._lexicon, self._corrected = entries, lexicon, corrected
        self._owners = [entry for entry in entries for _ in entry.patterns]
        patterns = [pattern for entry in entries for pattern in entry.patterns]
        self._matcher = Matcher([one.corrected() for one in patterns] if corrected else patterns, lexicon)
        self._exceptions = lru_cache(None)(lambda entry: Matcher(entry.exceptions, lexicon))
        self._right_usage = lru_cache(1 << 12)(self._right_usage_of)

    def hits(self, reading: Reading, places: Iterable[int] | None = None) -> Iterator[Hit]:
        """One for each entry and place. With `places`, only those whose rarest word is one of these tokens."""
        seen = set()
        for number, bounds in self._matcher.matches(reading, places):
            hit = Hit(self._owners[number], self._matcher.patterns[number], bounds)
            if (hit.entry, hit.at) not in seen and not self._is_excepted(reading, hit):
                seen.add((hit.entry, hit.at))
                yield hit

    def _is_excepted(self, reading: Reading, hit: Hit) -> bool:
        """Whether an `unless` pattern reaches the mistake."""
        if self._corrected or not hit.entry.exceptions:
            return False
        inside = min(hit.at, hit.bounds[-1] - 1)
        sentence = range(reading.shapes.first(inside), reading.shapes.end(inside))
        found = self._exceptions(hit.entry).matches(reading, sentence)
        return any(bounds[0] < max(hit.end, hit.at + 1) and inside < bounds[-1] for _, bounds in found)

    @cached_property
    def by_headword(self) -> dict[str, list[Entry]]:
        entries = defaultdict(list)
        for entry in self.entries:
            entries[entry.headword].append(entry)
        return dict(entries)

    @cached_property
    def _by_first_word(self) -> dict[str, list[Entry]]:
        entries = defaultdict(list)
        for entry in self.entries:
            entries[f"{entry.headword.split()[0]}*"].append(entry)
        return dict(entries)

    def _right_usage_of(self, name: str) -> "Table":
        return Table(self._by_first_word[name], self._lexicon, corrected=True)

    def right_usage(self, reading: Reading, near: range) -> Iterator[Hit]:
        """The right patterns of the headwords among these tokens. Only their entries are looked at."""
        names = {name for at in near for name in reading.names[at]} & self._by_first_word.keys()
        for name in sorted(names):
            yield from self._right_usage(name).hits(reading, near)
