"""Finding patterns in a batch. Each is filed under its rarest word, so that their number costs next to no time."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from alek.text.lexicon import Lexicon
from alek.text.patterns.names import OPENS_PHRASE, Names
from alek.text.patterns.notation import POINTS, Element, Pattern
from alek.text.patterns.reading import LONGEST_PHRASE, Reading

Bounds = tuple[int, ...]
"""For each element of a pattern the token where it starts, and last the token after the match."""
_CLASS_USES, _LIST_USES = 10**8, 10**5
_NOUN_PHRASES = frozenset("NP PERSON THING PLACE TIME CLAUSE".split())
_GAPS = ("...", "ANYTHING")
_OBJECTS = frozenset("NP PERSON THING".split())


class _Attempt:
    """Matches the elements of a pattern outwards from one of them, within the sentence `low:high`."""

    def __init__(self, reading: Reading, pattern: Pattern, at: int) -> None:
        self.reading, self.pattern, self.elements = reading, pattern, pattern.elements
        self.low, self.high = reading.shapes.first(at), reading.shapes.end(at)

    def _ends(self, element: Element, at: int) -> list[int]:
        fits = at < self.high and element.fits(self.reading.names[at])
        ends = [at + 1] if fits else []
        for phrase in element.phrases:
            ends += self.reading.ends(phrase, at, self.low, self.high)
        return ends

    def _starts(self, element: Element, end: int) -> list[int]:
        fits = end > self.low and element.fits(self.reading.names[end - 1])
        starts = [end - 1] if fits else []
        for phrase in element.phrases:
            reach = 0 if phrase in POINTS else end if phrase == "ANYTHING" else LONGEST_PHRASE
            within = range(max(self.low, end - reach), end + 1)
            found = self.reading.starts(phrase, within, self.low, self.high)
            # A noun phrase is taken whole, and a gap is as short as it can be.
            starts += self._whole(found) if phrase in _NOUN_PHRASES else found[::-1] if phrase in _GAPS else found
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
    """The match in which the element `anchor` is the token `at`."""
    if not pattern.elements[anchor].fits(reading.names[at]):
        return None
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


def _second_gate(elements: Sequence[Element], *, rightwards: bool) -> Names:
    """The same for the token beyond the neighbour."""
    wanted = [element for element in elements if not element.negated]
    if not wanted:
        return frozenset()
    first, *rest = wanted
    if first.phrases or not (names := _gate(rest, rightwards=rightwards)):
        return frozenset()
    if not first.optional:
        return names
    without_first = _second_gate(rest, rightwards=rightwards)
    return without_first and names | without_first


@lru_cache(1 << 14)
def _uses(names: Names, lexicon: Lexicon) -> int:
    """Roughly how often edited text has a token with one of these names."""
    words = [name.partition(" ")[0].removesuffix("*") for name in names]
    listed = sum(word.endswith(("_WORD", "_NAME")) or word in ("DAY", "MONTH", "LANGUAGE") for word in words)
    classes = sum(word[:1].isupper() for word in words) - listed
    return classes * _CLASS_USES + listed * _LIST_USES + sum(lexicon.count.item(lexicon.id(one)) for one in words)


class Filed(NamedTuple):
    """A pattern, ready to be tried at its rarest word."""

    pattern: Pattern
    anchor: int
    before: Names
    after: Names
    two_before: Names
    two_after: Names
    """The gates. An empty one lets everything through."""

    @property
    def names(self) -> Names:
        return self.pattern.elements[self.anchor].names


def filed(patterns: Iterable[Pattern], lexicon: Lexicon) -> list[Filed]:
    """A pattern with no word that must be there cannot be filed, and is left out."""
    found = []
    for pattern in patterns:
        elements = pattern.elements
        if sure := [(_uses(one.names, lexicon), index) for index, one in enumerate(elements) if one.is_one_token]:
            anchor = min(sure)[1]
            before, after = elements[:anchor][::-1], elements[anchor + 1 :]
            near = _gate(before, rightwards=False), _gate(after, rightwards=True)
            beyond = _second_gate(before, rightwards=False), _second_gate(after, rightwards=True)
            found.append(Filed(pattern, anchor, *near, *beyond))
    return found


_Candidate = tuple[Names, Names, int, Filed]
"""A pattern's gates, its group's number, and the pattern."""
Index = Mapping[str, Sequence[int]]
"""For a name, the groups of patterns of which one is filed under it."""


def index_of(groups: Iterable[list[Filed]]) -> Index:
    index = defaultdict(list)
    for number, group in enumerate(groups):
        for name in sorted({name for one in group for name in one.names}):
            index[name].append(number)
    return dict(index)


class Matcher:
    """It asks for a group of patterns only when a text has one of their words."""

    def __init__(self, index: Index, group: Callable[[int], list[Filed]]) -> None:
        self._index, self._group = index, group
        self._filed_under = lru_cache(1 << 16)(self._candidates)

    def _candidates(self, names: Names) -> list[_Candidate]:
        numbers = sorted({number for name in names for number in self._index.get(name, ())})
        own = [(number, one) for number in numbers for one in self._group(number) if not one.names.isdisjoint(names)]
        return [(one.before, one.after, number, one) for number, one in own]

    def matches(self, reading: Reading, places: Iterable[int] | None = None) -> Iterator[tuple[int, Pattern, Bounds]]:
        """Each with its group's number. With `places`, only those whose rarest word is one of these tokens."""
        names, filed_under = reading.names, self._filed_under
        tries = self._tries(reading) if places is None else ((at, filed_under(names[at])) for at in places)
        for at, candidates in tries:
            last, following = names[at - 1], names[at + 1]
            for before, after, number, one in candidates:
                if (after and after.isdisjoint(following)) or (before and before.isdisjoint(last)):
                    continue
                if one.two_after and one.two_after.isdisjoint(names[at + 2]):
                    continue
                if one.two_before and one.two_before.isdisjoint(names[at - 2]):
                    continue
                if bounds := match_at(reading, one.pattern, one.anchor, at):
                    yield number, one.pattern, bounds

    def _tries(self, reading: Reading) -> Iterator[tuple[int, list[_Candidate]]]:
        """The tokens under which anything is filed."""
        by_reading = list(map(self._filed_under, reading.distinct))
        places = np.flatnonzero(np.fromiter(map(bool, by_reading), bool, len(by_reading))[reading.numbers])
        return zip(places.tolist(), map(by_reading.__getitem__, reading.numbers[places].tolist()), strict=True)
