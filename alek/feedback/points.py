"""Making an essay's flags few enough to take in: its main points, a focus on them, and repeats explained once."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from alek.flag import Flag

MAIN_POINTS = 3
_FEWEST_FLAGS = 4
"""Fewer can be taken in without a summary."""
_EXAMPLES = 3
_QUOTED = re.compile(r'"[^"]*"')


class Topic(NamedTuple):
    title: str
    weight: float
    """How much one error of the kind is worth a learner's time: how far it hinders a reader, and can be taught."""


TOPICS = {
    "verb-form": Topic("Verb forms", 1.0),
    "agreement": Topic("Agreement", 1.0),
    "auxiliary": Topic("Helping verbs", 1.0),
    "tense": Topic("Tenses", 1.0),
    "word-order": Topic("Word order", 1.0),
    "word-form": Topic("Word forms", 0.9),
    "noun-number": Topic("Singular and plural", 0.9),
    "pronoun": Topic("Pronouns", 0.9),
    "word-choice": Topic("Word choice", 0.9),
    "preposition": Topic("Prepositions", 0.8),
    "determiner": Topic("Articles and determiners", 0.8),
    "spelling": Topic("Spelling", 0.5),
    "punctuation": Topic("Punctuation", 0.5),
    "capitalization": Topic("Capital letters", 0.5),
    "usage": Topic("Unusual wording", 0.4),
}


class Point(NamedTuple):
    """An essay's flags of one kind."""

    kind: str
    flags: list[Flag]

    @property
    def topic(self) -> Topic:
        return TOPICS.get(self.kind, Topic(self.kind.capitalize(), 1.0))

    @property
    def importance(self) -> float:
        """One slip made 36 times is one habit, and counts as six slips."""
        habits: defaultdict[str, list[float]] = defaultdict(list)
        for flag in self.flags:
            habits[flag.text.casefold()].append(flag.confidence)
        return self.topic.weight * sum(sum(own) / math.sqrt(len(own)) for own in habits.values())

    @property
    def summary(self) -> str:
        """As in 'Agreement, in 5 places, such as "go" → "goes" (3 times)'. A fix that is a guess is not shown."""
        surest = sorted(self.flags, key=lambda flag: -flag.confidence)
        sure = [flag for flag in surest if not flag.fix_is_guess]
        commonest = Counter(map(_example, sure or surest)).most_common(_EXAMPLES)
        examples = ", ".join(example + f" ({times} times)" * (times > 1) for example, times in commonest)
        places = "1 place" if len(self.flags) == 1 else f"{len(self.flags)} places"
        lead = ":" if sum(times for _, times in commonest) == len(self.flags) else ", such as"
        return f"{self.topic.title}, in {places}{lead} {examples}"


def _example(flag: Flag) -> str:
    words = flag.text.split()
    written = '"' + " ".join(words if len(words) <= 5 else [*words[:4], "..."]) + '"'
    if not flag.suggestions or flag.fix_is_guess:
        return written
    return f'{written} → "{flag.suggestions[0]}"' if flag.suggestions[0] else f"an extra {written}"


def ranked(flags: Sequence[Flag]) -> list[Point]:
    """Every kind that the essay has, the most important first."""
    by_kind: defaultdict[str, list[Flag]] = defaultdict(list)
    for flag in flags:
        by_kind[flag.kind].append(flag)
    return sorted((Point(*one) for one in by_kind.items()), key=lambda point: -point.importance)


def main_points(flags: Sequence[Flag]) -> list[Point]:
    """The two or three to open the essay with. A third must be more than a single slip."""
    first = ranked(flags)[:MAIN_POINTS] if len(flags) >= _FEWEST_FLAGS else []
    return [point for at, point in enumerate(first, 1) if at < MAIN_POINTS or len(point.flags) > 1]


def focused(flags: Sequence[Flag], kinds: int | None) -> list[Flag]:
    """Only the flags of the essay's most important kinds. None keeps all."""
    kept = {point.kind for point in ranked(flags)[:kinds]}
    return [flag for flag in flags if flag.kind in kept]


def first_explanations(flags: Sequence[Flag]) -> list[int]:
    """For each flag, the index of the first that says the same. Any other index than its own marks a repeat."""
    firsts: dict[tuple[str, str], int] = {}
    return [firsts.setdefault((flag.kind, _lesson(flag)), at) for at, flag in enumerate(flags)]


def _lesson(flag: Flag) -> str:
    """A capital is missing for the same reason whichever word lacks it."""
    if flag.kind == "capitalization":
        return _QUOTED.sub("", flag.message)
    return "\n".join([flag.message, *flag.suggestions[:1]]).casefold()
