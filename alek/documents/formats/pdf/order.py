"""The order in which a person reads the lines of a page: column by column, with footnotes set aside."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import groupby, pairwise
from statistics import median_high

from alek.documents.formats.pdf.pages import NOTE_MARK, Line

_NARROWEST_COLUMN = 8
"""In sizes of the type. Anything narrower holds a list's numbers."""
_EDGES_TRIED, _MOST_CUTS = 12, 6
_OPENS_A_NOTE = re.compile(rf"{NOTE_MARK}|[*∗†‡§¹²³⁴-⁹]|[\[(]?\d{{1,3}}[.)\]]?(?: |[A-Z])|[ivx]{{1,4}}[.)]? [A-Z]")


def rows_of(lines: list[Line]) -> list[list[Line]]:
    """From the top down, and each from the left."""
    rows: list[list[Line]] = []
    for line in sorted(lines, key=lambda line: -line.y):
        if rows and rows[-1][0].y - line.y < 0.4 * line.size:
            rows[-1].append(line)
        else:
            rows.append([line])
    return [sorted(row, key=lambda line: line.left) for row in rows]


def joined(row: list[Line]) -> Line:
    longest = max(row, key=lambda line: len(line.text))
    text, glyphs = " ".join(line.text for line in row), tuple(glyph for line in row for glyph in line.glyphs)
    return longest._replace(text=text, left=row[0].left, right=row[-1].right, glyphs=glyphs)


def _top_down(lines: list[Line]) -> list[Line]:
    return list(map(joined, rows_of(lines)))


def in_reading_order(lines: list[Line], column: tuple[int, ...] = (), cuts: int = 0) -> list[Line]:
    """Columns may stand above, below or between stretches of text that run across the page."""
    margin = min((line.left for line in lines), default=0)
    edges = Counter(round(line.left) for line in lines if line.left - margin > _NARROWEST_COLUMN * line.size)
    for edge, _ in edges.most_common(_EDGES_TRIED) if cuts < _MOST_CUTS else ():
        for band in _bands(lines, edge):
            left, right = _columns(band, edge, is_last=band[-1].y <= min(line.y for line in lines) + 1)
            if left:
                taken = {*left, *right}
                top = max(line.y for line in taken)
                above = [line for line in lines if line not in taken and line.y > top]
                below = [line for line in lines if line not in taken and line.y <= top]
                parts = [(above, column), (left, (*column, cuts, round(top), 0))]
                parts += [(right, (*column, cuts, round(top), 1)), (below, column)]
                return [line for part, name in parts for line in in_reading_order(part, name, cuts + 1)]
    return [line._replace(column=column) for line in _top_down(lines)]


def _is_right_of(line: Line, edge: int) -> bool:
    return line.left > edge - 0.4 * line.size


def _bands(lines: list[Line], edge: int) -> Iterator[list[Line]]:
    """The stretches of the page in which no line crosses the gap before `edge`."""

    def crosses(row: list[Line]) -> bool:
        return any(not _is_right_of(line, edge) and line.right > edge - 0.4 * line.size for line in row)

    for crossing, rows in groupby(rows_of(lines), crosses):
        if not crossing:
            yield [line for row in rows for line in row]


def _columns(band: list[Line], edge: int, is_last: bool) -> tuple[list[Line], list[Line]]:
    """What of the band stands in a column on the left, and in one on the right. Nothing, if it has no columns."""
    left = [line for line in band if not _is_right_of(line, edge)]
    right = [line for line in band if _is_right_of(line, edge)]
    if not left or not right:
        return [], []
    # A name or a date at the top right comes before the columns.
    beside = [line for line in right if line.y < left[0].y + line.size]
    right = beside if len(rows_of(right)) - len(rows_of(beside)) <= 3 else right
    if not beside or beside[0].y < left[-1].y - left[-1].size:
        return [], []
    if not is_last:
        left = _without_next_heading(left, right[-1].y)
    rows = _top_down(left)
    margin, far_margin = min(line.left for line in left), max(line.right for line in right)
    full = [row for row in rows if row.right - margin > 0.6 * (edge - margin) and len(row.text.split()) >= 3]
    long = [row for row in _top_down(right) if len(row.text) > 20 and row.left < edge + 3 * row.size]
    is_wrapped = len(full) >= max(2, len(rows) / 2) and any(row.text[0].islower() for row in rows[1:])
    is_overflow = len(full) >= 5 and abs(right[0].y - left[0].y) < left[0].size
    if (is_wrapped and (long or is_overflow)) or (len(long) >= 3 and edge - margin > 0.4 * (far_margin - margin)):
        return left, right
    return [], []


def _without_next_heading(left: list[Line], foot_of_right: float) -> list[Line]:
    """A short line or two, after a gap below both columns, open the text that runs across the page."""
    rows = rows_of(left)
    steps = [upper[0].y - lower[0].y for upper, lower in pairwise(rows)]
    for at in range(max(len(rows) - 2, 1), len(rows)):
        is_short = rows[at][-1].right < max(line.right for line in left) - 3 * rows[at][0].size
        if is_short and rows[at][0].y < foot_of_right - 1 and steps[at - 1] > 1.3 * min(steps):
            return [line for row in rows[:at] for line in row]
    return left


def without_footnotes(lines: list[Line], note_runs_on: bool) -> tuple[list[Line], list[Line]]:
    """A page's body and its footnotes. `note_runs_on` says that the page before ended in the middle of one."""
    notes: set[Line] = set()
    for previous, line in pairwise(lines):
        if line in notes or not (note_runs_on or _OPENS_A_NOTE.match(line.text)):
            continue
        above = [other.size for other in lines if other.y > line.y and other not in notes]
        foot = [other for other in lines if other.y <= line.y and other.left < line.right and line.left < other.right]
        if not above or any(other.size > 1.05 * line.size for other in foot):
            continue
        # In the body's own size, only a raised number after a gap tells a footnote from a list.
        is_set_off = line.text.startswith(NOTE_MARK) and previous.y - line.y > 1.8 * line.size
        if line.size < 0.94 * median_high(above) or is_set_off:
            notes.update(foot)
    return [line for line in lines if line not in notes], [line for line in lines if line in notes]
