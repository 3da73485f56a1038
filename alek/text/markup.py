"""Corrections written into a text, as in "She {go|goes} to {|the} library"."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from alek.base.arrays import bounds_of

CORRECTION = re.compile(r"\{([^{}|]*)\|([^{}|]*)\}")
_GAP = "\0"
_LEFT_OVER_SPACE = re.compile(rf"(?m)^(?:{_GAP} ?)+|(?<=[ \"(“])(?:{_GAP} )+| (?:{_GAP} ?)+(?=[,.;:?!)]|$)|{_GAP}")


class Sides(NamedTuple):
    written: str
    corrected: str


def sides(marked: str) -> Sides:
    """The text as the learner wrote it, and as it was corrected."""

    def side(number: int) -> str:
        return _LEFT_OVER_SPACE.sub("", CORRECTION.sub(lambda found: found[number] or _GAP, marked))

    return Sides(side(1), side(2))


def corrections(marked: str) -> Iterator[tuple[int, int, str]]:
    """The start and the end of each in the written side, and its right side."""
    with_gaps = CORRECTION.sub(lambda found: found[1] or _GAP, marked)
    is_kept = np.ones(len(with_gaps), bool)
    for left_over in _LEFT_OVER_SPACE.finditer(with_gaps):
        is_kept[left_over.start() : left_over.end()] = False
    offsets, shortened_by = bounds_of(is_kept), 0
    for found in CORRECTION.finditer(marked):
        start = offsets.item(found.start() - shortened_by)
        yield start, start + len(found[1]), found[2]
        shortened_by += len(found[0]) - len(found[1] or _GAP)


def is_broken(marked: str) -> bool:
    """Whether a brace or a bar stands outside a whole correction."""
    return not frozenset("{|}").isdisjoint(CORRECTION.sub("", marked))
