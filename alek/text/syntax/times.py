"""Expressions of time."""

import re

from alek.text.syntax.classes import MONTHS, NUMBERS, PERIODS, TIME_SPANS, TIME_UNITS, WEEKDAYS
from alek.text.syntax.shapes import Shapes

_YEAR = re.compile(r"1[5-9]\d\d|20\d\d")
_BEFORE_AN_AMOUNT = {"about", "almost", "nearly", "over", "more", "than", "around", "only", "just", "at", "least"}
_AMOUNT = NUMBERS | {"a", "an", "one", "few", "many", "several", "some", "couple", "of", "long", "half", "very"}
_AFTER_LAST = PERIODS | WEEKDAYS | MONTHS
_NOT_AT_THAT_TIME = {"since", "until", "till", "from", "than", "before", "after", "of", "for", "to", "by", "like", "as"}


def duration_end(shapes: Shapes, at: int) -> int:
    """Past the words from `at` on that say how long, as "about three weeks" does; 0 if none do."""
    step = 0
    while shapes.word(at, step) in _BEFORE_AN_AMOUNT:
        step += 1
    first = step
    while shapes.word(at, step) in _AMOUNT or (shapes.word(at, step).isdigit() and len(shapes.word(at, step)) < 4):
        step += 1
    unit = shapes.word(at, step)
    counted = step > first and (unit in TIME_UNITS or (unit == "time" and shapes.word(at, step - 1) == "long"))
    return at + step + 1 if counted or unit in TIME_SPANS else 0


def _is_year(shapes: Shapes, at: int, step: int) -> bool:
    """A year on its own, and no part of "2015 data" or "2015-16"."""
    return bool(_YEAR.fullmatch(shapes.word(at, step))) and shapes.letter(at, step + 1) not in "NSMJC'x"


def past_time_end(shapes: Shapes, at: int) -> int:
    """Past the finished time that begins at `at`: "yesterday", "last week", "a year ago", "in 2018"; or 0."""
    word, end = shapes.word(at), duration_end(shapes, at)
    last = word == "last" and shapes.word(at, 1) in _AFTER_LAST and shapes.letter(at, -1) not in "D'"
    if last or (word == "in" and _is_year(shapes, at, 1)):
        end = at + 2
    elif end and shapes.word(end - 1, 1) == "ago" and shapes.word(at, -1) not in _AMOUNT:
        end += 1
    elif word == "when" and shapes.letter(at, 1) == "P" and shapes.word(at, 2) in ("was", "were"):
        end = min(at + 4 + (shapes.letter(at, 3) in "DR"), shapes.end(at))
    elif word == "yesterday":
        end = at + 1
    else:
        return 0
    belongs_elsewhere = shapes.word(at, -1) in _NOT_AT_THAT_TIME or shapes.letter(end - 1, 1) == "'" or word == "of"
    return 0 if belongs_elsewhere else end
