"""Where the words of a PDF's text stand on its pages."""

from bisect import bisect_left
from itertools import groupby
from typing import NamedTuple

from pdfminer.utils import Matrix, Point, get_bound
from rapidfuzz.distance import Levenshtein

from alek.documents.formats.pdf.pages import Glyph
from alek.documents.formats.pdf.text import glyphs_in_order


class Strip(NamedTuple):
    """Some letters on one line."""

    page: int
    corners: tuple[Point, Point, Point, Point]
    """Upper left, upper right, lower left and lower right as one reads them, in the page's own coordinates."""


class Places:
    """The text is aligned with the glyphs, so it may be one that an earlier release read a little differently."""

    def __init__(self, name: str, data: bytes, text: str) -> None:
        drawn = [(letter, glyph) for glyph in glyphs_in_order(name, data) for letter in "".join(glyph.text.split())]
        offsets = [at for at, letter in enumerate(text) if not letter.isspace()]
        written, printed = "".join(text.split()), "".join(letter for letter, _ in drawn)
        self._offsets: list[int] = []
        self._glyphs: list[Glyph] = []
        for block in Levenshtein.opcodes(written, printed, score_hint=64).as_matching_blocks():
            self._offsets += offsets[block.a : block.a + block.size]
            self._glyphs += [glyph for _, glyph in drawn[block.b : block.b + block.size]]

    def of(self, start: int, end: int) -> list[Strip]:
        """A stretch with no letter of its own takes the one after it."""
        first = min(bisect_left(self._offsets, start), len(self._offsets) - 1)
        glyphs = self._glyphs[first : max(bisect_left(self._offsets, end), first + 1)]
        lines, line = [], 0
        for at, glyph in enumerate(glyphs):
            line += at > 0 and not _follows(glyphs[at - 1], glyph)
            lines.append((line, glyph))
        return [_strip([glyph for _, glyph in own]) for _, own in groupby(lines, key=lambda one: one[0])]


def _follows(last: Glyph, glyph: Glyph) -> bool:
    left, bottom, _, top = last.box
    is_level = abs(glyph.box[1] - bottom) < (top - bottom) / 2
    return (last.page, last.turning) == (glyph.page, glyph.turning) and is_level and glyph.box[2] >= left


def _strip(glyphs: list[Glyph]) -> Strip:
    left, bottom, right, top = get_bound(corner for glyph in glyphs for corner in (glyph.box[:2], glyph.box[2:]))
    one, two, three, four = (_turned_back(glyphs[0].turning, x, y) for y in (top, bottom) for x in (left, right))
    return Strip(glyphs[0].page, (one, two, three, four))


def _turned_back(turning: Matrix, x: float, y: float) -> Point:
    """A page is only ever turned and moved, and the inverse of a turn is its transpose."""
    a, b, c, d, across, up = turning
    return a * (x - across) + b * (y - up), c * (x - across) + d * (y - up)
