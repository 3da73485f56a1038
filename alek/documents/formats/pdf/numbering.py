"""Line numbers in a PDF's margin, which are no part of the lines."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from pdfminer.layout import LTChar

_GAP = 0.45
"""In sizes of the type. A line's number stands further from the text than one word from the next."""
_LONGEST, _USUAL_STEPS = 5, (5, 10)


class _Number(NamedTuple):
    value: int
    letters: list[LTChar]

    @property
    def left(self) -> float:
        return self.letters[0].x0

    @property
    def right(self) -> float:
        return self.letters[-1].x1

    @property
    def y(self) -> float:
        return self.letters[0].y0


class LineNumbers:
    """Goes through one file's pages. A last page may have too few numbers to tell, but has them in the same place."""

    def __init__(self) -> None:
        self._margins: set[tuple[str, int]] = set()

    def without(self, letters: list[LTChar]) -> list[LTChar]:
        aligned: dict[tuple[str, int], list[_Number]] = defaultdict(list)
        for number in sorted(_numbers(letters), key=lambda number: -number.y):
            aligned["left", round(number.left)].append(number)
            aligned["right", round(number.right)].append(number)
        dropped: set[LTChar] = set()
        for margin, numbers in aligned.items():
            if (margin in self._margins or _count_lines(numbers)) and _stand_clear(numbers, letters):
                self._margins.add(margin)
                dropped.update(letter for number in numbers for letter in number.letters)
        return [letter for letter in letters if letter not in dropped]


def _numbers(letters: list[LTChar]) -> Iterator[_Number]:
    runs: list[list[LTChar]] = []
    for letter in (one for one in letters if one.get_text().isdecimal()):
        last = runs[-1][-1] if runs else None
        if last and abs(letter.x0 - last.x1) < 0.2 * letter.size and abs(letter.y0 - last.y0) < 1:
            runs[-1].append(letter)
        else:
            runs.append([letter])
    for run in runs:
        if len(digits := "".join(letter.get_text() for letter in run)) <= _LONGEST:
            yield _Number(int(digits), run)


def _count_lines(numbers: list[_Number]) -> bool:
    """They rise evenly down the page, but for a new start at a section."""
    steps = [lower.value - upper.value for upper, lower in pairwise(numbers)]
    step = max(steps, key=steps.count, default=0)
    if step not in (1, 2, *_USUAL_STEPS) or steps.count(step) < 0.75 * len(steps):
        return False
    return len(numbers) > 2 or (step in _USUAL_STEPS and numbers[0].value == step)


def _stand_clear(numbers: list[_Number], letters: list[LTChar]) -> bool:
    """No text comes near their column. A heading's number has text below it, and a list's has a stop after it."""
    own = {letter for number in numbers for letter in number.letters}
    left, right = min(one.left for one in numbers), max(one.right for one in numbers)
    size = numbers[0].letters[0].size
    low, high = numbers[-1].y - size, numbers[0].y + size
    return not any(
        low < one.y0 < high and one.x0 < right + _GAP * size and one.x1 > left - _GAP * size
        for one in letters
        if one not in own and one.get_text().strip() and not one.get_text().isdecimal()
    )
