"""Between a text as it is written and as it is checked, where "&eacute;" stands for one letter, and "[a]" for none."""

import html
import re
from bisect import bisect_left, bisect_right
from dataclasses import replace

from alek.documents.document import Document
from alek.flag import Flag

GAP = "\u2060"
"""Fills out what a reader has shortened, so that `Document.checked` keeps its length. It is invisible."""


def as_checked(document: Document) -> str:
    return document.checked.replace(GAP, "") if document.checked else document.text


def as_written(flags: list[Flag], document: Document) -> list[Flag]:
    """Flags on `as_checked(document)`, with the offsets and text of `document.text`."""
    if not document.checked:
        return flags
    text = document.text
    gaps = [gap.start() - earlier for earlier, gap in enumerate(re.finditer(GAP, document.checked))]

    def moved(offset: int) -> int:
        return offset + bisect_right(gaps, offset)

    result = []
    for flag in flags:
        start, end = moved(flag.start), moved(flag.end)
        column = start - moved(flag.start - flag.column + 1) + 1
        sentence = moved(flag.sentence[0]), moved(flag.sentence[1])
        is_whole = flag.text in (text[start:end], html.unescape(text[start:end]).replace(GAP, ""))
        if not is_whole:
            # A gap at the end is then no part of an entity, and so none of the flag.
            end = max(start, flag.end + bisect_left(gaps, flag.end))
            pairs = zip(text[start:end], document.checked[start:end], strict=True)
            is_whole = flag.text == "".join(written for written, checked in pairs if checked != GAP)
        flag = replace(flag, start=start, end=end, column=column, sentence=sentence, text=text[start:end])
        # A flag may span markup that was blanked out, which its suggestions would delete.
        result.append(flag if is_whole else replace(flag, suggestions=[], fix_confidence=None))
    return result
