"""Finding patterns in a batch. Each is filed under its rarest word, so that their number costs next to no time."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from alek.text.lexicon import Lexicon
from alek.text.patterns.names import OPENS_PHRASE, Names
from alek.text.patterns.notation import Element, Pattern
from alek.text.patterns.reading import LONGEST_PHRASE, Reading

Bounds = tuple[int, ...]
"""For each element of a pattern the token where it starts, and last the token after the match."""
_CLASS_USES, _LIST_USES = 10**8, 10**5
_NOUN_PHRASES = frozenset("NP PERSON THING PLACE TIME CLAUSE".split())
_OBJECTS = frozenset("NP PERSON THING".split())


class _Attempt:
    """Matches the elements of a pattern outwards from one of them, within the sentence `low:high`."""

    def __init__(self, reading: Reading, pattern: Pattern, at: int) -> None:
        self.reading, self.pattern, self.elements = reading, pattern, pattern.elements
        self.low, self.high = reading.shapes.first(at), reading.shapes.end(at)

    def _ends(self, element: Element, at: int) -> list[int]:
        fits = at < self.high and not element.names.isdisjoint(self.reading.names[at])
        ends = [at + 1] if fits else []
        for phrase in element.phrases:
            ends += self.reading.ends(phrase, at, self.low, self.high)
        return ends

    def _starts(self, element: Element, end: int) -> list[int]:
        fits = end > self.low and not element.names.isdisjoint(self.reading.names[end - 1])
        starts = [end - 1] if fits else []
        for phrase in element.phrases:
            reach = 0 if phrase in ("START", "END") else LONGEST_PHRASE
            within = range(max(self.low, end - reach), end + 1)
            found = [start for start in within if end in self.reading.ends(phrase, start, self.low, self.high)]
            # A noun phrase is taken whole, and a gap is as short as it can be.
            starts += self._whole(found) if phrase in _NOUN_PHRASES else found[::-1] if phrase == "..." else found
        return starts

    def _whole(self, starts: list[int]) -> list[int]:
        letters = self.reading.letters
        return starts[:1] + [start for start in starts[1:] if letters[start - 1] not in "DJCNSM'o"]

    def _misses_object(self, index: int, at: int) -> bool:
        """A missing word is claimed before an object only."""
        after_gap = any(change.first == change.end == index for change in self.pattern.changes)
        wants_object = after_gap and _OBJECTS.issuperset(self.elements[index].choices)
        return wants_object and self.reading.is_no_object(at, self.high)

    def rightwards(self, index: int, at: int) -> Bounds | None:
        """The bounds from element `index` on, if it starts at `at`."""
        if index == len(self.elements):
            return (at,)
        element = self.elements[index]
        ends = self._ends(element, at)
        if element.negated:
            ends = [] if ends else [at]
        elif ends and element.phrases and self._misses_object(index, at):
            return None
        elif index + 1 < len(self.elements) and self.elements[index + 1].negated and ends:
            ends = [max(ends)]  # else stopping short would always get round the negation
        elif element.optional:
            ends.append(at)
        for end in ends:
            if rest := self.rightwards(index + 1, end):
                return (at, *rest)
        return None

    def _looks_back(self, index: int) -> bool:
        return all(element.negated for element in self.elements[: index + 1])

    def leftwards(self, index: int, end: int) -> Bounds | None:
        """The bounds of the elements up to `index`, if that one ends at `end`."""
        if index < 0:
            return ()
        element = self.elements[index]
        if element.negated:
            starts = [] if (self._starts if self._looks_back(index) else self._ends)(element, end) else [end]
        else:
            starts = self._starts(element, end)
            if starts and index and self._looks_back(index - 1):
                starts = [min(starts)]
            elif element.optional:
                starts.append(end)
        for start in starts:
            if (rest := self.leftwards(index - 1, start)) is not None:
                return (*rest, start)
        return None


def match_at(reading: Reading, pattern: Pattern, anchor: int, at: int) -> Bounds | None:
    """The match in which the element `anchor` is the token `at`, which is known to fit it."""
    attempt = _Attempt(reading, pattern, at)
    right = attempt.rightwards(anchor + 1, at + 1)
    left = None if right is None else attempt.leftwards(anchor - 1, at)
    return None if right is None or left is None else (*left, at, *right)


def _gate(elements: Iterable[Element], *, rightwards: bool) -> Names:
    """One of these names the neighbouring token must have. It is a quick test that turns most places down."""
    names: set[str] = set()
    for element in elements:
        if element.negated:
            continue
        names |= element.names
        opens_phrase = rightwards and _NOUN_PHRASES.issuperset(element.phrases)
        if element.phrases and not opens_phrase:
            return frozenset()
        names.update([OPENS_PHRASE] if element.phrases else [])
        if not element.optional:
            return frozenset(names)
    return frozenset()


class _Filed(NamedTuple):
    number: int
    anchor: int
    before: Names
    after: Names
    """The gates. An empty one lets everything through."""


class Match(NamedTuple):
    number: int
    """Of the pattern."""
    bounds: Bounds


class Matcher:
    def __init__(self, patterns: Sequence[Pattern], lexicon: Lexicon) -> None:
        self.patterns, self._lexicon = patterns, lexicon
        self._uses = lru_cache(None)(self._uses_of)
        self._by_name: dict[str, list[tuple[int, int]]] = defaultdict(list)
        for number, (elements, _) in enumerate(patterns):
            sure = [(self._uses(one.names), index) for index, one in enumerate(elements) if one.is_one_token]
            for name in elements[min(sure)[1]].names if sure else ():
                self._by_name[name].append((number, min(sure)[1]))
        self._file, self._filed_under = lru_cache(None)(self._filed), lru_cache(1 << 16)(self._candidates)

    def _uses_of(self, names: Names) -> int:
        lexicon = self._lexicon
        words = [name.partition(" ")[0].removesuffix("*") for name in names]
        listed = sum(word.endswith(("_WORD", "_NAME")) or word in ("DAY", "MONTH", "LANGUAGE") for word in words)
        classes = sum(word[0].isupper() for word in words) - listed
        return classes * _CLASS_USES + listed * _LIST_USES + sum(lexicon.count.item(lexicon.id(one)) for one in words)

    def _filed(self, number: int, anchor: int) -> _Filed:
        elements = self.patterns[number].elements
        before, after = elements[:anchor][::-1], elements[anchor + 1 :]
        return _Filed(number, anchor, _gate(before, rightwards=False), _gate(after, rightwards=True))

    def _candidates(self, names: Names) -> list[_Filed]:
        return [self._file(*one) for one in sorted({one for name in names for one in self._by_name.get(name, ())})]

    def matches(self, reading: Reading, places: Iterable[int] | None = None) -> Iterator[Match]:
        """With `places`, only the matches whose rarest word stands at one of these tokens."""
        names, filed_under = [*reading.names, frozenset()], self._filed_under
        for at in range(len(reading.names)) if places is None else places:
            for number, anchor, before, after in filed_under(names[at]):
                if (after and after.isdisjoint(names[at + 1])) or (before and before.isdisjoint(names[at - 1])):
                    continue
                if bounds := match_at(reading, self.patterns[number], anchor, at):
                    yield Match(number, bounds)
