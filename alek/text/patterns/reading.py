"""A tagged batch as patterns see it: each token's names, and where each kind of phrase ends."""

import re
from collections.abc import Sequence

from alek.base.arrays import Array
from alek.text.patterns.names import NAMED_DAYS, Namer
from alek.text.patterns.notation import POINTS
from alek.text.syntax import times
from alek.text.syntax.shapes import NOUN_PHRASE, Shapes

LONGEST_PHRASE = 9
_CORE = re.compile(rf"(?:Qo)?(?:{NOUN_PHRASE}|P|D?J*C|D(?![JRGE])|Q)")
_MODIFIERS = re.compile(r"(?:Qo)?D{0,2}(?:[NSM]')?(?:R?[JC]|[EG]|[NM]|[,&](?=J)){0,4}")
_NOUN_PHRASES, _ENDS_NOUN_PHRASE = frozenset("NP PERSON THING PLACE TIME".split()), "NSMPCDQJ'EG"
_ENDS_CLAUSE = ".,()&rc"
_OPENS_CLAUSE = ".,(&cwtx"
_ENDS_GAP = ".,()cwW"
_LONGEST_GAP = 5
_TIMES = {"DURATION": times.duration_end, "PAST_TIME": times.past_time_end}
_PERSONS = frozenset(["PERSON_WORD", "NAME"])
_NO_PERSONS = frozenset(["PLACE_NAME", "LANGUAGE"])
_ADVERBIALS = frozenset(["TIME_WORD", "AMOUNT_WORD"])


class Reading:
    def __init__(self, shapes: Shapes, namer: Namer, habits: Array) -> None:
        """`habits` has a bit for each of the namer's habits, for each of the batch's words."""
        self.shapes, self.batch, self.lexicon, self.letters = shapes, shapes.batch, shapes.lexicon, shapes.letters
        self.distinct, self.numbers = namer.names(shapes, habits)
        """The sets of names that the batch has, and which of them each token has."""
        self.names = [*map(self.distinct.__getitem__, self.numbers.tolist()), frozenset()]
        """For each token, and then for the place beyond either end of the batch."""

    def ends(self, phrase: str, at: int, low: int, high: int) -> Sequence[int]:
        """Where a phrase that starts at `at` may end, the likeliest first. Its sentence is the tokens `low:high`."""
        letters = self.letters
        if phrase in POINTS:
            return (at,) if self._is_point(phrase, at, low, high) else ()
        if phrase == "ANYTHING":
            return range(at, high + 1)
        if phrase in _TIMES:
            end = _TIMES[phrase](self.shapes, at) if at < high else 0
            return (end,) if end else ()
        if phrase == "...":
            end = at
            while end < min(high, at + _LONGEST_GAP) and letters[end] not in _ENDS_GAP:
                end += 1
            return range(at, end + 1)
        if phrase == "MOD":
            found = _MODIFIERS.match(letters, at, high)
            return range(found.end() if found else at, at - 1, -1)
        return self._noun_phrase_ends(phrase, at, min(high, at + 2 * LONGEST_PHRASE))

    def starts(self, phrase: str, within: range, low: int, high: int) -> list[int]:
        """Where in this range a phrase may start that ends at the range's last place."""
        end = within[-1]
        if phrase == "ANYTHING":
            return list(within)
        if phrase == "...":
            start = end
            while start > max(low, end - _LONGEST_GAP) and self.letters[start - 1] not in _ENDS_GAP:
                start -= 1
            return list(range(start, end + 1))
        if phrase in _NOUN_PHRASES and (end == low or self.letters[end - 1] not in _ENDS_NOUN_PHRASE):
            return []
        return [start for start in within if end in self.ends(phrase, start, low, high)]

    def _is_point(self, point: str, at: int, low: int, high: int) -> bool:
        match point:
            case "END":
                return at == high or self.letters[at] in _ENDS_CLAUSE
            case "START":
                return at == low or self.letters[at - 1] in _OPENS_CLAUSE or self.batch.lowered[at - 1] in ('"', "so")
            case "FIRST":
                return at == low
            case "LAST":
                return at == high or self.letters[at] == "."
        return at < high and self.shapes.ends_short_clause(at)

    def _core_end(self, at: int, high: int) -> int:
        """Past the head of the noun phrase at `at`, or 0."""
        found = _CORE.match(self.letters, at, high)
        if not found:
            return 0
        # In "saw my friend yesterday" the last noun is a phrase of its own.
        end = found.end()
        trailing = end - at > 1 and self.batch.lowered[end - 1] in NAMED_DAYS
        return end - trailing

    def _noun_phrase_ends(self, phrase: str, at: int, high: int) -> Sequence[int]:
        end = self._core_end(at, high)
        if not end:
            return ()
        longer = self._core_end(end + 1, high) if end < high and self.letters[end] == "o" else 0
        is_amount = longer and "AMOUNT_WORD" in self.names[end - 1]  # "a lot of people" are people
        if not self._is_head_of(phrase, (longer if is_amount else end) - 1):
            return ()
        ends = (end, longer) if longer else (end,)
        return [verb + 1 for one in ends if (verb := self._verb_from(one, high))] if phrase == "CLAUSE" else ends

    def _is_head_of(self, phrase: str, head: int) -> bool:
        names = self.names[head]
        is_person = not names.isdisjoint(_PERSONS) and names.isdisjoint(_NO_PERSONS)
        match phrase:
            case "PERSON":
                return is_person
            case "THING":
                return (not is_person or "them" in names) and names.isdisjoint(_ADVERBIALS)
            case "PLACE":
                return "PLACE_WORD" in names or ("NAME" in names and names.isdisjoint(("PERSON_WORD", "LANGUAGE")))
            case "TIME":
                return "TIME_WORD" in names or "YEAR" in names
        return True

    def _verb_from(self, at: int, high: int) -> int:
        """The finite verb at `at` or after an adverb, or 0."""
        at += at < high and self.letters[at] == "R"
        return at if at < high and self.letters[at] in "VmB" else 0

    def is_no_object(self, at: int, high: int) -> bool:
        """Whether the noun phrase at `at` says when or how much, as in "wait a minute"."""
        end = self._core_end(at, high)
        has_complement = end < high and self.letters[end] == "o"
        return bool(end) and not self.names[end - 1].isdisjoint(_ADVERBIALS) and not has_complement
