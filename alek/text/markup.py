"""Corrections written into a text, as in "She {go|goes} to {|the} library"."""

import re
from typing import NamedTuple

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


def is_broken(marked: str) -> bool:
    """Whether a brace or a bar stands outside a whole correction."""
    return not frozenset("{|}").isdisjoint(CORRECTION.sub("", marked))
