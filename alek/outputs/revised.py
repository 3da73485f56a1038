"""A Word file with its text edited, and its pictures and styles as they were."""

import io
import re
from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate

from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from rapidfuzz.distance import Levenshtein

from alek.documents.formats.word import Piece, locate, open_word
from alek.documents.formats.word.splitting import Splitter
from alek.documents.formats.word.text import PARAGRAPH, TEXT
from alek.outputs.old_comments import drop_old_comments

_PARTS = re.compile(r"\w+|\n+|\W")
_BREAKS = re.compile(r"(\n\n|\n|\t)")


def with_text(original: bytes, text: str) -> bytes | None:
    """None unless the new file reads as exactly `text`, as it may not if paragraphs were joined or moved."""
    file = open_word(original)
    drop_old_comments(file)
    old, pieces = locate(file)
    if not pieces:
        return None
    starts, characters = [piece.start for piece in pieces], list(old)
    # From the end, so that an insertion follows whatever replaces the character before it.
    for start, end, new in reversed(list(_edits(old, text))):
        characters[start:end] = [""] * (end - start)
        inside = pieces[max(bisect_right(starts, start) - 1, 0)]
        if start < inside.end:
            characters[start] = new + characters[start]
        else:
            characters[inside.end - 1] += new
    splitter = Splitter(file.element.body)
    try:
        for piece in reversed(pieces):
            if (content := "".join(characters[piece.start : piece.end])) != old[piece.start : piece.end]:
                _rewrite(piece, content, splitter)
    except ValueError:  # a control code, which XML cannot hold
        return None
    if locate(file)[0] != text:
        return None
    saved = io.BytesIO()
    file.save(saved)
    return saved.getvalue()


def _edits(old: str, new: str) -> Iterator[tuple[int, int, str]]:
    """Word by word, so that a changed word keeps the style of its first letter."""
    before, after = _PARTS.findall(old), _PARTS.findall(new)
    offsets = [0, *accumulate(map(len, before))]
    for tag, low, high, new_low, new_high in Levenshtein.opcodes(before, after).as_list():
        if tag != "equal":
            yield offsets[low], offsets[high], "".join(after[new_low:new_high])


def _rewrite(piece: Piece, content: str, splitter: Splitter) -> None:
    for part in filter(None, _BREAKS.split(content)):
        if part == "\n\n" and piece.element.getparent().getparent().tag == PARAGRAPH:
            splitter.split_before(piece.element)
            splitter.split_before(piece.element.getparent())
        elif _BREAKS.fullmatch(part):
            for character in part:
                piece.element.addprevious(OxmlElement("w:tab" if character == "\t" else "w:br"))
        else:
            piece.element.addprevious(element := piece.element.makeelement(TEXT, {qn("xml:space"): "preserve"}))
            element.text = part
    piece.element.getparent().remove(piece.element)
