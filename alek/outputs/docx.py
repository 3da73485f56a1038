"""A Word copy of an essay, with a comment on each flag."""

import io
import re
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import cache
from typing import Any

import docx
from docx.document import Document as WordFile
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.text.run import Run

from alek.documents.document import Document
from alek.documents.formats.paragraphs import fit_for_xml
from alek.documents.formats.word import Piece, locate, open_word
from alek.documents.formats.word.splitting import Splitter, preceding
from alek.flag import Flag
from alek.outputs.notes import ALEK, Note, notes_on
from alek.outputs.old_comments import drop_old_comments, initials
from alek.outputs.parts.hints import hinted

_LINE = re.compile(r"([^\r\n]*)(?:\r\n?|\n|\Z)")
_RUN, _TEXT_BOX = qn("w:r"), qn("w:txbxContent")


def commented(document: Document, flags: Sequence[Flag], hints: bool = False, author: str = ALEK) -> bytes:
    notes = notes_on(document.text, hinted(list(flags)) if hints else flags)
    return with_notes(document, [note._replace(author=author) for note in notes])


def with_notes(document: Document, notes: Sequence[Note]) -> bytes:
    """A Word essay keeps its formatting. Any other becomes a new document, a paragraph for each line."""
    if document.original is None:
        file, pieces = _typed_out(document.text)
    else:
        file = open_word(document.original)
        drop_old_comments(file)
        pieces = locate(file)[1]
    pieces = _cut(pieces, sorted({edge for note in notes for edge in (note.start, note.end)}))
    starts, splitter = [piece.start for piece in pieces], Splitter(file.element.body)
    for note in notes if pieces else ():
        # A note on nothing but a paragraph's end goes on the piece after it.
        first = min(bisect_left(starts, note.start), len(pieces) - 1)
        last = max(bisect_left(starts, note.end) - 1, first)
        opening, closing = _anchors(pieces[first].element, pieces[last].element)
        # Comments attach to whole runs.
        for edge in (opening, closing.getnext()):
            if edge is not None and preceding(edge):
                splitter.split_before(edge)
        comment, author = note.text, fit_for_xml(note.author)
        if not note.is_summary and next(pieces[first].element.iterancestors(_TEXT_BOX), None) is not None:
            comment = f"{_place_in_box(document.text, note)}\n{comment}"
        runs = [Run(element.getparent(), file) for element in (opening, closing)]
        file.add_comment(runs, fit_for_xml(comment), author=author, initials=initials(author))
    saved = io.BytesIO()
    file.save(saved)
    return saved.getvalue()


def _in_the_body(element: Any) -> Any:
    """The element, or what holds it in the outermost run. Word allows no comment inside a text box or a ruby."""
    return [one for one in (element, *element.iterancestors()) if _is_in_run(one)][-1]


def _is_in_run(element: Any) -> bool:
    return element.getparent() is not None and element.getparent().tag == _RUN


def _anchors(first: Any, last: Any) -> list[Any]:
    """Where a comment opens and closes. A text box is read after its paragraph, though it may be anchored earlier."""
    anchors = [_in_the_body(first), _in_the_body(last)]
    paragraphs = [next(one.iterancestors(qn("w:p"))) for one in anchors]
    if anchors != [first, last] and paragraphs[0] is paragraphs[1]:
        anchors.sort(key=list(paragraphs[0].iter()).index)
    return anchors


def _place_in_box(text: str, note: Note) -> str:
    before, after = text[: note.start][-200:].split("\n")[-1], text[note.end : note.end + 200].split("\n")[0]
    before, after = " ".join(before.split(" ")[-5:]), " ".join(after.split(" ")[:5])
    return " ".join(f"In the text box: “{before}[{text[note.start : note.end]}]{after}”".split())


def _text_element(text: str) -> Any:
    element = OxmlElement("w:t", {qn("xml:space"): "preserve"})
    element.text = text
    return element


@cache
def _blank_file() -> bytes:
    """As bytes, so that it is opened and freed like any other."""
    docx.Document().save(saved := io.BytesIO())
    return saved.getvalue()


def _typed_out(text: str) -> tuple[WordFile, list[Piece]]:
    file = open_word(_blank_file())
    file.core_properties.author, file.core_properties.comments = ALEK, ""
    # Adding before a fixed paragraph costs the same however long the document has grown.
    end = file.add_paragraph()
    pieces = []
    for line in _LINE.finditer(fit_for_xml(text)):
        if line[1].strip():
            run = end.insert_paragraph_before().add_run().element
            for part in re.finditer(r"\t|[^\t]+", line[1]):
                run.append(element := OxmlElement("w:tab") if part[0] == "\t" else _text_element(part[0]))
                pieces.append(Piece(line.start() + part.start(), line.start() + part.end(), element))
    if pieces:
        file.element.body.remove(file.paragraphs[-1]._p)
    return file, pieces


def _cut(pieces: list[Piece], edges: list[int]) -> list[Piece]:
    """Split text elements, so that each edge falls between two."""
    result = []
    for start, end, element in pieces:
        inside = edges[bisect_right(edges, start) : bisect_left(edges, end)]
        if not inside:
            result.append(Piece(start, end, element))
            continue
        for left, right in zip([start, *inside], [*inside, end], strict=True):
            element.addprevious(part := _text_element(element.text[left - start : right - start]))
            result.append(Piece(left, right, part))
        element.getparent().remove(element)
    return result
