"""The text of a Word file, with tracked changes read as accepted.

The commented copy finds its places through `locate`, so reading and writing cannot disagree about offsets.
"""

import io
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from docx.document import Document as WordFile
from docx.oxml.ns import qn

from alek.documents.document import Extract
from alek.documents.formats.archives import damage_reported, open_package
from alek.documents.formats.paragraphs import lay_out
from alek.documents.formats.pictures import Picture, has_prose, with_pictures
from alek.documents.formats.word.chunks import CHUNK
from alek.documents.formats.word.package import open_word
from alek.documents.masking import OPAQUE, Span, veil
from alek.errors import AlekError

_KIND = "a Word file"
PARAGRAPH, RUN, TEXT = qn("w:p"), qn("w:r"), qn("w:t")
_CHARACTERS = {
    qn("w:tab"): "\t",
    qn("w:ptab"): "\t",
    qn("w:br"): "\n",
    qn("w:cr"): "\n",
    qn("w:noBreakHyphen"): "-",
    qn("w:softHyphen"): "\u00ad",
}
# A fallback repeats a text box for older programs.
_LEFT_OUT = (qn("w:del"), qn("w:moveFrom"), "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback")
_DELETED_MARKS = [f"{qn('w:pPr')}/{qn('w:rPr')}/{qn(name)}" for name in ("w:del", "w:moveFrom")]
_DELETED_ROW = f"{qn('w:trPr')}/{qn('w:del')}"
_HIDDEN = f"{qn('w:rPr')}/{qn('w:vanish')}"
_PLACEHOLDER = f"{qn('w:sdtPr')}/{qn('w:showingPlcHdr')}"
_FRAME = f"{qn('w:pPr')}/{qn('w:framePr')}"
_RUBY, _RUBY_BASE, _OBJECT, _EQUATION = qn("w:ruby"), qn("w:rubyBase"), qn("w:object"), qn("m:oMath")
_CONTROL = qn("w:sdt")
_EQUATION_EDITOR = re.compile("Equation|MathType|opendocument.Math", re.IGNORECASE)
_DOCUMENT_EDITOR = re.compile(r"Word\.|Acro|PDF|opendocument.Writer|Package", re.IGNORECASE)
_EMU_A_CENTIMETRE = 360_000


class Piece(NamedTuple):
    """A child of a run, with the part of the essay's text that it holds."""

    start: int
    end: int
    element: Any


def extract(name: str, data: bytes, depth: int = 0) -> Extract:
    open_package(name, io.BytesIO(data), _KIND)
    with damage_reported(name, _KIND):
        body = open_word(data, depth).element.body
        text, pieces = _laid_out(body)
        equations = [_without_its_stop(text, piece) for piece in pieces if _is_equation(piece.element)]
        unread = tuple(_unread_parts(body))
        if unread and not text.strip():
            raise AlekError(f"{name} has no text of its own: {unread[0]}.")
        return with_pictures(name, Extract(text, veil(text, equations) if equations else None, unread), _pictures(body))


def locate(file: WordFile) -> tuple[str, list[Piece]]:
    """The text of the body, tables and text boxes, and the elements that it comes from, in order.

    An equation has its place in the text, but is no piece: it must be neither cut nor edited.
    """
    text, pieces = _laid_out(file.element.body)
    return text, [piece for piece in pieces if not _is_equation(piece.element)]


def _laid_out(body: Any) -> tuple[str, list[Piece]]:
    paragraphs = list(_paragraphs(body))
    texts = ["".join(map(_shown, elements)) for elements in paragraphs]
    text, starts = lay_out(texts)
    pieces = []
    for start, elements, shown in zip(starts, paragraphs, texts, strict=True):
        for element in elements if shown.strip() else ():
            pieces.append(Piece(start, start := start + len(_shown(element)), element))
    return text, pieces


def _shown(element: Any) -> str:
    if element.tag == TEXT:
        return str(element.text or "")
    if _is_equation(element):
        return "".join(part.text or "" for part in element.iter(qn("m:t"), TEXT)).strip() or OPAQUE
    return _CHARACTERS.get(element.tag, "")


def _program(embedded: Any) -> str:
    return " ".join(one.get("ProgID") or one.get(qn("w:progId")) or "" for one in embedded.iter("{*}*"))


def _is_equation(element: Any) -> bool:
    return element.tag == _EQUATION or (element.tag == _OBJECT and bool(_EQUATION_EDITOR.search(_program(element))))


def _without_its_stop(text: str, equation: Piece) -> Span:
    """A stop that was typed inside an equation ends the sentence too."""
    return equation.start, equation.start + len(text[equation.start : equation.end].rstrip(".,;"))


def _is_accepted(element: Any) -> bool:
    return next(element.iterancestors(*_LEFT_OUT), None) is None


def _is_on(parent: Any, switch: str) -> bool:
    found = parent.find(switch)
    return found is not None and found.get(qn("w:val")) not in ("0", "false", "off")


def _is_left_out(element: Any) -> bool:
    """A content control in which nothing was typed shows a placeholder: "Click or tap here to enter text"."""
    return element.tag in _LEFT_OUT or (element.tag == _CONTROL and _is_on(element, _PLACEHOLDER))


def _unread_parts(body: Any) -> Iterator[str]:
    embedded = (one for one in body.iter(_OBJECT) if _DOCUMENT_EDITOR.search(_program(one)))
    if any(map(_is_accepted, embedded)) or next(body.iter(qn("w:subDoc")), None) is not None:
        yield "it has another document embedded or linked in it; save that as a file of its own"
    if next(body.iter(CHUNK), None) is not None:
        yield "it has an inserted part (altChunk) that alek cannot read; open it in Word and save it again"


def _is_backdrop(drawing: Any) -> bool:
    """A border or a cover, which lies behind the words of its own paragraph."""
    paragraph = next(drawing.iterancestors(PARAGRAPH), None)
    behind = drawing.get("behindDoc") in ("1", "true") and drawing.find(qn("wp:wrapNone")) is not None
    return behind and paragraph is not None and has_prose("".join(map(_shown, _contents(paragraph, []))))


def _pictures(body: Any) -> list[Picture]:
    pictures = []
    for drawing in filter(_is_accepted, body.iter(qn("wp:inline"), qn("wp:anchor"))):
        if _is_backdrop(drawing):
            continue
        size = drawing.find(qn("wp:extent"))
        # A content part is handwriting from a pen.
        if size is not None and next(drawing.iter("{*}blip", "{*}contentPart"), None) is not None:
            width, height = (float(size.get(side, 0)) / _EMU_A_CENTIMETRE for side in ("cx", "cy"))
            pictures.append(Picture(width, height))
    for image in filter(_is_accepted, body.iter("{urn:schemas-microsoft-com:vml}imagedata")):
        if next(image.iterancestors(_OBJECT), None) is None:
            style = dict(re.findall(r"([\w-]+)\s*:([^;]*)", image.getparent().get("style", "")))
            pictures.append(Picture.measuring(style.get("width"), style.get("height")))
    return pictures


def _runs_on(paragraph: Any) -> bool:
    """A drop cap is a paragraph of its own. Deleting a paragraph's mark, too, joins it to the next."""
    frame = paragraph.find(_FRAME)
    if frame is not None and frame.get(qn("w:dropCap")) in ("drop", "margin"):
        return True
    return any(paragraph.find(mark) is not None for mark in _DELETED_MARKS)


def _paragraphs(parent: Any) -> Iterator[list[Any]]:
    elements: list[Any] = []
    for child in parent:
        if child.tag == PARAGRAPH:
            boxes: list[Any] = []
            elements += _contents(child, boxes)
            if boxes or not _runs_on(child):
                yield elements
                elements = []
            for box in boxes:
                yield from _paragraphs(box)
        elif not _is_left_out(child) and len(child) and child.find(_DELETED_ROW) is None:
            if elements:
                yield elements
                elements = []
            yield from _paragraphs(child)
    if elements:
        yield elements


def _contents(parent: Any, boxes: list[Any]) -> Iterator[Any]:
    for child in parent:
        if child.tag == _EQUATION:
            yield child
        elif child.tag != RUN:
            if not _is_left_out(child):
                yield from _contents(child, boxes)
        elif not _is_on(child, _HIDDEN):
            for element in child:
                if _shown(element):
                    yield element
                elif element.tag == _RUBY:
                    for base in element.iterfind(_RUBY_BASE):
                        yield from _contents(base, boxes)
                elif next(element.iter(PARAGRAPH), None) is not None:
                    boxes.append(element)
