"""From a PDF's placed lines back to paragraphs."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from pdfminer.pdfdocument import PDFEncryptionError

from alek.documents.document import Extract
from alek.documents.formats import pictures
from alek.documents.formats.archives import damage_reported
from alek.documents.formats.pdf.hyphens import rejoin
from alek.documents.formats.pdf.order import in_reading_order, joined, rows_of, without_footnotes
from alek.documents.formats.pdf.pages import NOTE_MARK, Glyph, Line, Page, read_pages
from alek.documents.masking import veil
from alek.errors import AlekError

_PAGE_NUMBER = re.compile(r"(?:page )?[-– ]*\d{1,4}[-– ]*(?:(?:of|/) ?\d{1,4})?", re.IGNORECASE)
_SENTENCE_END = re.compile(r"[.!?:][\"'”’)]*$")
_NOTE_MARKS = re.compile(rf" ?{NOTE_MARK}+(?=[.,;:!?)]| |$)|{NOTE_MARK}+")
_TYPED_MARK = re.compile(r"(?<=[a-z.,;:!?”’)])[¹²³⁰⁴-⁹†‡]+")
_BROKEN_WORD = re.compile(r"(?<![\w\ufffd])(?=\w*+\ufffd)[\w\ufffd]{2,}")
_HIDDEN_LETTERS = "fonts that hide {} letters; ask for the original, or use text recognition (OCR)"


def extract(name: str, data: bytes) -> Extract:
    with damage_reported(name, "a PDF"):
        try:
            pages = list(read_pages(name, data))
        except PDFEncryptionError as error:
            raise AlekError(f"{name} needs a password; save it without one.") from error
    bodies = _without_furniture([page.lines for page in pages])
    text = "\n\n".join(rejoin(lines) for flow in _flows(bodies, pages) if flow for lines in _paragraphs(flow))
    if not text:
        raise AlekError(f"{name} is a scan with no text layer; {pictures.REMEDY} first.")
    if text.count("\ufffd") > 0.2 * len(text):
        raise AlekError(f"{name} has {_HIDDEN_LETTERS.format('its')}.")
    pictures.require_typed_essay(name, text, [picture for page in pages for picture in page.pictures])
    unread = list(_scanned_pages(bodies, pages))
    broken = [word.span() for word in _BROKEN_WORD.finditer(text)]
    if len(broken) > 0.02 * len(text.split()):
        unread.append(f"it has {_HIDDEN_LETTERS.format('some')}")
    return Extract(text, veil(text, broken) if broken else None, tuple(unread))


def glyphs_in_order(name: str, data: bytes) -> list[Glyph]:
    """As `extract` reads them, but with the hyphens and footnote marks that it drops."""
    pages = list(read_pages(name, data, with_glyphs=True))
    flows = _flows(_without_furniture([page.lines for page in pages]), pages)
    return [glyph for flow in flows for line in flow for glyph in line.glyphs]


def _scanned_pages(bodies: list[list[Line]], pages: list[Page]) -> Iterator[str]:
    numbers = [
        str(number)
        for number, (lines, page) in enumerate(zip(bodies, pages, strict=True), 1)
        if pictures.may_hold_writing(" ".join(line.text for line in lines), page.pictures)
    ]
    if len(numbers) == 1:
        yield f"page {numbers[0]} is a scan or picture; if it holds writing, {pictures.REMEDY}"
    elif numbers:
        listed = ", ".join(numbers[:10]) + (" and more" if len(numbers) > 10 else "")
        yield f"pages {listed} are scans or pictures; if they hold writing, {pictures.REMEDY}"


def _flows(bodies: list[list[Line]], pages: list[Page]) -> list[list[Line]]:
    """The body, then the footnotes, then text that runs sideways: none interrupts a sentence of another."""
    body: list[Line] = []
    notes: list[Line] = []
    runs_on = False
    for lines in bodies:
        own_body, own_notes = without_footnotes(in_reading_order(lines), runs_on)
        runs_on = bool(own_notes) and not _SENTENCE_END.search(own_notes[-1].text)
        body += own_body
        notes += [line._replace(text=re.sub(r"^\d{1,3}(?=[A-Z])", "", line.text)) for line in own_notes]
    if notes:
        body = [line._replace(text=_TYPED_MARK.sub("", line.text)) for line in body]
    sideways = [in_reading_order(lines) for page in pages for lines in page.sideways]
    return [list(_without_note_marks(flow)) for flow in (body, notes, *sideways)]


def _without_note_marks(lines: list[Line]) -> Iterator[Line]:
    for line in lines:
        if text := _NOTE_MARKS.sub("", line.text).strip():
            yield line._replace(text=text)


def _without_furniture(pages: list[list[Line]]) -> list[list[Line]]:
    """Drop page numbers, and headers and footers that repeat."""

    def mark(line: Line) -> tuple[str, int]:
        return re.sub(r"\d+", "0", line.text), round(line.y)

    rows = [{joined(row): row for row in rows_of(page)} for page in pages]
    edges = [{*list(page)[:2], *list(page)[-2:]} for page in rows]
    repeats = Counter(mark(line) for edge in edges for line in edge)
    widest = max((line.right - line.left for page in rows for line in page), default=0)

    def is_furniture(line: Line) -> bool:
        if line not in edges[line.page]:
            return False
        if _PAGE_NUMBER.fullmatch(line.text):
            return True
        prose = line.right - line.left > 0.8 * widest and len(line.text.split()) > 10
        return repeats[mark(line)] >= max(2, len(pages) / 2) and not prose

    return [[part for line, row in page.items() if not is_furniture(line) for part in row] for page in rows]


def _paragraphs(lines: list[Line]) -> Iterator[list[str]]:
    steps = sorted(one.y - other.y for one, other in pairwise(lines) if one.page == other.page and one.y > other.y)
    leading = steps[len(steps) // 4] if steps else 0
    paragraph = [lines[0].text]
    for at, (last, line) in enumerate(pairwise(lines)):
        nearby = [other for other in lines[max(at - 8, 0) : at + 9] if abs(other.left - last.left) < 6 * last.size]
        if _parted(last, line, leading, max(other.right for other in nearby if other.column == last.column)):
            yield paragraph
            paragraph = []
        paragraph.append(line.text)
    yield paragraph


def _parted(last: Line, line: Line, leading: float, margin: float) -> bool:
    """Whether a new paragraph begins at `line`."""
    step = last.y - line.y if last.page == line.page else 0
    ended = bool(_SENTENCE_END.search(last.text))
    if step > 1.3 * leading or (ended and step > 3.5 * line.size) or abs(last.size - line.size) > 0.15 * line.size:
        return True
    if not ended and line.text[0].islower():
        return False
    letter = (line.right - line.left) / len(line.text)
    room = margin - last.right - letter * (len(line.text.split()[0]) + 1)
    # Text that was wrapped before it was printed has a ragged edge, so a break needs more proof there.
    if room > (4 * letter if ended else 0.3 * (margin - last.left)):
        return True
    return ended and line.size < line.left - last.left < 6 * line.size
