"""What is drawn on each page of a PDF: lines of text, turned upright, and pictures."""

import io
import logging
import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice
from statistics import median_low
from typing import Any, NamedTuple

from pdfminer.converter import PDFPageAggregator
from pdfminer.layout import LAParams, LTAnno, LTChar, LTPage, LTTextLineHorizontal
from pdfminer.pdfinterp import PDFPageInterpreter, PDFResourceManager
from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import dict_value, resolve1
from pdfminer.psparser import PSLiteral
from pdfminer.utils import Matrix, Rect, apply_matrix_pt, decode_text, get_bound

from alek.documents import garbage, limits
from alek.documents.decoding import mend_surrogates
from alek.documents.formats.pdf.numbering import LineNumbers
from alek.documents.formats.pictures import Picture
from alek.errors import AlekError

# pdfminer warns about every oddity of a file that it then reads well enough.
logging.getLogger("pdfminer").setLevel(logging.CRITICAL)

NOTE_MARK = "\x01"
"""Stands for a raised number or star, which points to a footnote or opens one."""
# A wide margin keeps a justified line in one piece.
_LAYOUT = LAParams(char_margin=4)
_LIGATURES = str.maketrans({"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl", "ﬅ": "st", "ﬆ": "st"})
_UNKNOWN_GLYPH = re.compile(r"\(cid:\d+\)|\x00")
_MARK_CHARACTER = re.compile(r"[\d*∗†‡§,]+")
_GUTTER = 1.2
"""A gap of so many times the type's size may part two columns."""
_MOST_SKEW = 15
_MOST_LARGE_LETTERS = 200
_FEWEST_STROKES = 100
"""So many curves may be handwriting from a tablet, or letters that were saved as outlines."""
_WORDS_OVER_A_PICTURE = 20
"""With so many on it, a picture is a background, or a scan whose text has been recognised."""
_CENTIMETRES = 2.54 / 72


class Glyph(NamedTuple):
    text: str
    box: Rect
    """On the page as it was turned for reading."""
    turning: Matrix
    """From the page's own coordinates to those of `box`."""
    page: int


class Line(NamedTuple):
    text: str
    left: float
    right: float
    y: float
    size: float
    page: int
    column: tuple[int, ...] = ()
    """The same for the lines of one column on a page, and empty outside columns."""
    glyphs: tuple[Glyph, ...] = ()
    """Only where they were asked for."""


class Page(NamedTuple):
    lines: list[Line]
    sideways: list[list[Line]]
    """For each other direction in which some text runs, its lines."""
    pictures: list[Picture]


class _Drawing(PDFPageAggregator):
    """Collects a page's letters in the order of their drawing, and the places of its pictures and curves."""

    def begin_page(self, page: PDFPage, ctm: Any) -> None:
        super().begin_page(page, ctm)
        self.turning: Matrix = ctm
        self.letters: list[LTChar] = []
        self.images: list[Rect] = []
        self.strokes: list[Rect] = []
        self._spans: list[tuple[int, str | None]] = []

    def render_char(self, *arguments: Any, **options: Any) -> float:
        advance = super().render_char(*arguments, **options)
        drawn: Any = self.cur_item._objs.pop()
        self.letters.append(drawn)
        return advance

    def render_image(self, name: str, stream: Any) -> None:
        self.images.append(self.cur_item.bbox)

    def paint_path(self, gstate: Any, stroke: bool, fill: bool, evenodd: bool, path: Sequence[Any]) -> None:
        # A table's rules and boxes are straight, and have few corners.
        if len(path) > 8 or any(segment[0] in "cvy" for segment in path):
            bound = get_bound(apply_matrix_pt(self.ctm, segment[-2:]) for segment in path if len(segment) > 2)
            self.strokes += [bound] * max(sum(segment[0] == "m" for segment in path), 1)

    def begin_tag(self, tag: PSLiteral, props: Any = None) -> None:
        actual = resolve1(props.get("ActualText")) if isinstance(props, dict) else None
        self._spans.append((len(self.letters), _text_string(actual) if isinstance(actual, bytes) else None))

    def end_tag(self) -> None:
        """ActualText gives the letters that the glyphs in a span stand for."""
        start, actual = self._spans.pop() if self._spans else (0, None)
        if actual is not None and (glyphs := self.letters[start:]):
            first = glyphs[0]
            on_its_line = [one for one in glyphs if abs(one.y0 - first.y0) < first.height / 2] or [first]
            first._text = actual
            first.set_bbox((first.x0, first.y0, max(one.x1 for one in on_its_line), first.y1))
            self.letters[start:] = [first] if actual else []


def _text_string(data: bytes) -> str:
    return data[3:].decode(errors="replace") if data.startswith(b"\xef\xbb\xbf") else decode_text(data)


class _Interpreter(PDFPageInterpreter):
    def do_BDC(self, tag: Any, props: Any) -> None:
        """A span's properties may be given by a name among the page's resources."""
        if isinstance(props, PSLiteral):
            props = resolve1(dict_value(dict_value(self.resources).get("Properties", {})).get(props.name))
        super().do_BDC(tag, props)


def read_pages(name: str, data: bytes, with_glyphs: bool = False) -> Iterator[Page]:
    garbage.expect(2 * len(data))
    pages = list(islice(PDFPage.get_pages(io.BytesIO(data)), limits.PDF_PAGES + 1))
    if len(pages) > limits.PDF_PAGES:
        raise AlekError(f"{name} has more than the limit of {limits.PDF_PAGES:,} pages; split it.")
    resources = PDFResourceManager()
    drawing = _Drawing(resources)
    interpreter = _Interpreter(resources, drawing)
    line_numbers = LineNumbers()
    for number, page in enumerate(pages):
        interpreter.process_page(page)
        directions = Counter(turn for letter in drawing.letters if (turn := _direction(letter)) is not None)
        turns = [turn for turn, _ in directions.most_common()] or [0]
        saved, shown, texts, pictures = page.rotate, 0, [], []
        for turn in turns:
            if turn != shown:
                page.rotate, shown = (saved + turn) % 360, turn
                interpreter.process_page(page)
            upright = line_numbers.without([letter for letter in drawing.letters if _direction(letter) == 0])
            texts.append(list(_lines(upright, number, drawing.turning if with_glyphs else None)))
            if turn == turns[0]:
                pictures = _pictures(drawing, texts[0])
        yield Page(texts[0], texts[1:], pictures)


def _direction(letter: LTChar) -> int | None:
    """By how many degrees to turn the page clockwise to read the letter. None for one that slants, as watermarks do."""
    # A negative font size turns a letter round, and so makes it advance backwards.
    sign = -1 if letter.adv < 0 else 1
    angle = math.degrees(math.atan2(sign * letter.matrix[1], sign * letter.matrix[0]))
    nearest = round(angle / 90) * 90
    return nearest % 360 if abs(angle - nearest) <= _MOST_SKEW else None


def _pictures(drawing: _Drawing, lines: list[Line]) -> list[Picture]:
    places = list(drawing.images)
    if len(drawing.strokes) >= _FEWEST_STROKES:
        places.append(get_bound(corner for stroke in drawing.strokes for corner in (stroke[:2], stroke[2:])))
    pictures = []
    for left, bottom, right, top in places:
        over = [line for line in lines if left <= (line.left + line.right) / 2 <= right and bottom <= line.y <= top]
        if sum(len(line.text.split()) for line in over) < _WORDS_OVER_A_PICTURE:
            pictures.append(Picture((right - left) * _CENTIMETRES, (top - bottom) * _CENTIMETRES))
    return pictures


def _lines(letters: list[LTChar], page: int, turning: Matrix | None) -> Iterator[Line]:
    """Lines, in parts where a wide gap may be that between two columns."""
    letters = letters and _with_note_marks_set_in(_with_drop_caps_set_in(letters))
    for line in LTPage(page, (0, 0, 0, 0)).group_objects(_LAYOUT, letters) if letters else ():
        assert isinstance(line, LTTextLineHorizontal)
        part: list[LTChar | LTAnno] = []
        last = None
        for item in line:
            if isinstance(item, LTChar) and item.get_text().strip():
                if last and item.x0 - last.x1 > _GUTTER * item.size and last.get_text() != NOTE_MARK:
                    yield _line(part, page, turning)
                    part = []
                last = item
            part.append(item)
        if last:
            yield _line(part, page, turning)


def _line(items: list[LTChar | LTAnno], page: int, turning: Matrix | None) -> Line:
    letters = [item for item in items if isinstance(item, LTChar) and item.get_text().strip()]
    text = _UNKNOWN_GLYPH.sub("\ufffd", mend_surrogates("".join(item.get_text() for item in items)))
    level = [letter for letter in letters if letter.get_text() != NOTE_MARK] or letters
    # The lines of a scan slope, so their heights are compared where they begin.
    size, y = median_low(letter.size for letter in level), median_low(letter.y0 for letter in level[:15])
    line = Line(" ".join(text.translate(_LIGATURES).split()), letters[0].x0, letters[-1].x1, y, size, page)
    if turning is None:
        return line
    shown = [_UNKNOWN_GLYPH.sub("\ufffd", letter.get_text()).translate(_LIGATURES) for letter in letters]
    glyphs = (Glyph(own, letter.bbox, turning, page) for own, letter in zip(shown, letters, strict=True))
    return line._replace(glyphs=tuple(glyphs))


def _with_drop_caps_set_in(letters: list[LTChar]) -> list[LTChar]:
    """A large initial reaches down beside several lines, and may be drawn last. It goes to the start of the first."""
    usual = median_low(letter.size for letter in letters)
    large = [letter for letter in letters if letter.size > 1.8 * usual and letter.get_text().strip()]
    letters = list(letters)
    for initial in large if len(large) <= _MOST_LARGE_LETTERS else ():
        beside = [
            letter
            for letter in letters
            if initial.x1 - usual < letter.x0 < initial.x1 + usual and initial.y0 < letter.y0 < initial.y1 - usual
        ]
        first = max(beside, key=lambda letter: (round(letter.y0), -letter.x0), default=None)
        if first and first.size < initial.size / 1.8 and first.y0 > initial.y0 + 1.5 * usual:
            initial.set_bbox((first.x0 - first.width, first.y0, first.x0, first.y1))
            initial.size = first.size
            letters.remove(initial)
            letters.insert(letters.index(first), initial)
    return letters


def _is_raised_from(mark: LTChar, letter: LTChar) -> bool:
    return mark.size < 0.85 * letter.size and 0.15 * letter.size < mark.y0 - letter.y0 < 0.8 * letter.size


def _with_note_marks_set_in(letters: list[LTChar]) -> list[LTChar]:
    """A raised number may be drawn at any time. It goes level with the letter beside it, and so stays on its line."""
    by_height: dict[int, list[LTChar]] = defaultdict(list)
    for letter in letters:
        if letter.get_text().strip():
            by_height[round(letter.y0)].append(letter)
    sizes = {height: max(letter.size for letter in level) for height, level in by_height.items()}
    marks: dict[LTChar, list[LTChar]] = defaultdict(list)
    for mark in filter(lambda letter: _MARK_CHARACTER.fullmatch(letter.get_text()), letters):
        heights = range(round(mark.y0 - 1.5 * min(mark.size, 100)), round(mark.y0))
        below = (one for height in heights if 0.85 * sizes.get(height, 0) > mark.size for one in by_height[height])
        raised_from = [one for one in below if _is_raised_from(mark, one)]
        beside = min(raised_from, key=mark.hdistance, default=None)
        # A small line's own figures have letters of their own size closer by.
        is_level = any(
            one.get_text().isalpha() and one.hdistance(mark) < mark.size for one in by_height[round(mark.y0)]
        )
        if beside and mark.hdistance(beside) < 3 * beside.size and not is_level:
            marks[beside].append(mark)
    for beside, own in marks.items():
        for mark in own:
            mark.set_bbox((mark.x0, beside.y0, mark.x1, beside.y1))
            mark.size, mark._text = beside.size, NOTE_MARK
    rest = (letter for letter in letters if letter.get_text() != NOTE_MARK)
    return [one for letter in rest for one in sorted([letter, *marks.get(letter, ())], key=lambda one: one.x0)]
