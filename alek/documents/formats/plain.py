"""Plain text, without the comments that Google Docs writes into its downloads."""

import re

from alek.documents.decoding import decode
from alek.documents.document import Extract
from alek.documents.gaps import GAP
from alek.documents.masking import erase

_MARK = re.compile(r"\[([a-z]{1,3})\]")
_FIRST_COMMENT = re.compile(r"(?<![^\r\n])\[a\](?=\S)")
_COMMENT = re.compile(r"(?<![^\r\n])\[([a-z]{1,3})\]")


def extract(name: str, data: bytes) -> Extract:
    text = decode(data, name)
    return Extract(text, _without_comments(text))


def _without_comments(text: str) -> str | None:
    """Each comment leaves a mark such as "[a]" on its words, and follows the essay on a line that begins with it.

    A writer's own list has a space after each letter, or has no marks in the text before it.
    """
    start = max((found.start() for found in _FIRST_COMMENT.finditer(text)), default=0) if "[a]" in text else 0
    essay, labels = text[:start], set(_COMMENT.findall(text, start))
    if not start or 2 * len(labels.intersection(_MARK.findall(essay))) <= len(labels):
        return None
    unmarked = _MARK.sub(lambda mark: GAP * len(mark[0]) if mark[1] in labels else mark[0], essay)
    return erase(unmarked + text[start:], [(start, len(text))])
