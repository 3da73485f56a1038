"""Placing names beside dots so that none hides another."""

from collections.abc import Sequence
from typing import NamedTuple
from unicodedata import east_asian_width

_LETTER, _LINE, _GAP, _DOT = 6.4, 12, 8, 4
"""In the plot's units."""
_SHIFTS = sorted(range(-30 * _LINE, 30 * _LINE + 1, _LINE // 3), key=abs)


class Label(NamedTuple):
    text: str
    x: float
    y: float
    """Of the middle of the end that faces the dot."""
    anchor: str


class _Box(NamedTuple):
    left: float
    right: float
    top: float
    bottom: float

    def meets(self, other: "_Box") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.top < other.bottom and other.top < self.bottom
        )


def placed(
    dots: Sequence[tuple[float, float]], names: Sequence[str], across: tuple[int, int], down: tuple[int, int]
) -> list[Label]:
    """Each name takes the nearest free place, to the right or the left of its dot."""
    taken = [_Box(x - _DOT, x + _DOT, y - _DOT, y + _DOT) for x, y in dots]
    labels = []
    for (x, y), name in zip(dots, names, strict=True):
        width = _LETTER * sum(2 if east_asian_width(letter) in "WF" else 1 for letter in name)
        boxes = (
            _Box(left, left + width, y + shift - _LINE / 2, y + shift + _LINE / 2)
            for shift in _SHIFTS
            for left in (x + _GAP, x - _GAP - width)
        )
        inside = [
            box for box in boxes if across[0] <= box.left <= across[1] - width and down[0] <= box.top <= down[1] - _LINE
        ]
        box = next((box for box in inside if not any(map(box.meets, taken))), inside[0])
        taken.append(box)
        edge, anchor = (box.left, "start") if box.left > x else (box.right, "end")
        labels.append(Label(name, round(edge, 1), round(box.top + _LINE / 2, 1), anchor))
    return labels
