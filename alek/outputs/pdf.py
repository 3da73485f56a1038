"""A PDF essay as it was handed in, with a highlight and a note on each flag."""

import io
import logging
import math
from collections.abc import Sequence
from itertools import groupby
from typing import Any

from pdfminer.utils import get_bound
from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import (
    ArrayObject,
    BooleanObject,
    DictionaryObject,
    FloatObject,
    NameObject,
    NumberObject,
    StreamObject,
    TextStringObject,
)

from alek.documents import garbage
from alek.documents.decoding import mend_surrogates
from alek.documents.document import Document
from alek.documents.formats.archives import damage_reported
from alek.documents.formats.pdf.places import Places, Strip
from alek.errors import AlekError
from alek.outputs.notes import ALEK, Note

# pypdf warns about every oddity of a file that it then reads well enough.
logging.getLogger("pypdf").setLevel(logging.CRITICAL)

_TAG = "alek-note-"
"""Begins the name of each annotation that alek writes, whoever signs it."""
_YELLOW, _BLUE = (1.0, 0.88, 0.35), (0.62, 0.84, 1.0)
_PRINTED = 4
_ICON = 22


def annotated(document: Document, notes: Sequence[Note]) -> bytes:
    """Raises `AlekError` for a file that can be read but not written to."""
    assert document.data
    with damage_reported(document.title, "a PDF"):
        places = Places(document.title, document.data, document.text)
        garbage.expect(4 * len(document.data))
        reader = PdfReader(io.BytesIO(document.data))
        for page in reader.pages:
            _drop_old_notes(page)
        writer = PdfWriter(clone_from=reader)
        for number, note in enumerate(notes):
            if not (strips := places.of(note.start, note.end)):
                raise AlekError(f"the words of {document.title} cannot be found on its pages; save it again.")
            # A highlight cannot run on to the next page, so each page gets the note.
            for at, own in groupby(strips, key=lambda strip: strip.page):
                look = _sticky_note(strips[0]) if note.is_summary else _highlight(writer, note, list(own))
                writer.add_annotation(at, _annotation(note, f"{_TAG}{number}", look))
        writer.write(saved := io.BytesIO())
    return saved.getvalue()


def _is_old(annotation: Any) -> bool:
    annotation = annotation and annotation.get_object()
    if not isinstance(annotation, DictionaryObject):
        return False
    name, author = (str(annotation[key]) if key in annotation else "" for key in ("/NM", "/T"))
    return name.startswith(_TAG) or author == ALEK


def _drop_old_notes(page: PageObject) -> None:
    """A student may hand a marked copy in again. Their replies stay, as notes of their own."""
    if not isinstance(page.annotations, ArrayObject):
        return
    kept = []
    for reference in page.annotations:
        one = reference.get_object()
        if isinstance(one, DictionaryObject) and not _is_old(one) and not _is_old(one.get("/Parent")):
            if _is_old(one.get("/IRT")):
                del one["/IRT"]
            kept.append(reference)
    page.annotations[:] = kept


def _annotation(note: Note, name: str, look: DictionaryObject) -> DictionaryObject:
    words = _entries(
        Type=NameObject("/Annot"),
        F=NumberObject(_PRINTED),
        NM=TextStringObject(name),
        T=TextStringObject(mend_surrogates(note.author)),
        Contents=TextStringObject(mend_surrogates(note.text)),
    )
    return DictionaryObject({**words, **look})


def _sticky_note(first_word: Strip) -> DictionaryObject:
    """In the margin before the word, however the page is turned."""
    (left, top), (right, top_right), *_ = first_word.corners
    width = math.hypot(right - left, top_right - top) or 1
    x, y = left - _ICON * (right - left) / width, top - _ICON * (top_right - top) / width
    place = _numbers([x - _ICON / 2, y - _ICON / 2, x + _ICON / 2, y + _ICON / 2])
    return _entries(Subtype=NameObject("/Text"), Rect=place, C=_numbers(_YELLOW), Open=BooleanObject(True))


def _highlight(writer: PdfWriter, note: Note, strips: list[Strip]) -> DictionaryObject:
    corners = [corner for strip in strips for corner in strip.corners]
    colour, bound = _YELLOW if note.author == ALEK else _BLUE, get_bound(corners)
    # Some viewers draw nothing for an annotation that does not bring its own drawing.
    drawing = StreamObject()
    drawing.set_data(_painted(strips, colour).encode())
    see_through = _entries(ExtGState=_entries(Ink=_entries(BM=NameObject("/Multiply"))))
    drawing.update(_entries(Subtype=NameObject("/Form"), BBox=_numbers(bound), Resources=see_through))
    return _entries(
        Subtype=NameObject("/Highlight"),
        Rect=_numbers(bound),
        QuadPoints=_numbers([number for corner in corners for number in corner]),
        C=_numbers(colour),
        AP=_entries(N=writer._add_object(drawing)),
    )


def _painted(strips: list[Strip], colour: Sequence[float]) -> str:
    steps = ["/Ink gs {} {} {} rg".format(*colour)]
    for strip in strips:
        left, bottom, right, top = get_bound(strip.corners)
        steps.append(f"{left:.2f} {bottom:.2f} {right - left:.2f} {top - bottom:.2f} re f")
    return "\n".join(steps)


def _entries(**entries: Any) -> DictionaryObject:
    return DictionaryObject({NameObject(f"/{key}"): value for key, value in entries.items()})


def _numbers(values: Sequence[float]) -> ArrayObject:
    return ArrayObject(FloatObject(round(value, 2)) for value in values)
