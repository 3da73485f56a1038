"""Blanking what is not the student's own prose, without moving any offset."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import lru_cache

from alek.documents.options import ReadOptions

Span = tuple[int, int]
OPAQUE = "\ufffc"
"""The checker takes a run of these for a word, and flags nothing on it or beside it."""
COPIED_WORDS = 5
"""Shorter runs are shared with a prompt by chance."""

_SAME_PARAGRAPH = r"(?!(?:\r\n?+|\n)[ \t]*[\r\n])"
# An opening mark hugs the word after it, so a stray mark or one for inches does not turn the pairs inside out.
_QUOTED = re.compile(
    rf"""(?<![\w.!?])"(?=\S)((?:{_SAME_PARAGRAPH}(?!\s"\w)[^"]){{1,2000}}+)"
    | [“„]((?:{_SAME_PARAGRAPH}[^“”„"]){{1,2000}}+)(?:[”"]|“(?!\w))
    | «((?:{_SAME_PARAGRAPH}[^«»]){{1,2000}}+)»
    | (?<![\w.!?])['‘](?=[^\W\d])(?!(?:s|t|m|d|re|ve|ll|em|cause|til)\b)
      ((?:{_SAME_PARAGRAPH}[^'‘’]|(?<=\w)['’](?=\w)){{1,600}}+)(?<=\S)['’](?!\w)
    | (?<!\S)"[ ]((?:{_SAME_PARAGRAPH}[^"]){{1,600}}+)(?<=[ ])"(?!\w)""",
    re.VERBOSE,
)
_QUOTED_LINE = re.compile(r"(?<![^\r\n]) {0,3}>([^\r\n]+)")
_WORD = re.compile(r"\w[\w\u00ad\u0300-\u036f]*(?:['’]\w+)*")
_NOT_LINE_END = re.compile(r"[^\r\n]")
_VISIBLE = re.compile(r"\S")


def _replaced(text: str, spans: Iterable[Span], what: re.Pattern[str], filler: str) -> str:
    pieces, done = [], 0
    for start, end in sorted(spans):
        if end > done:
            start = max(start, done)
            pieces += [text[done:start], what.sub(filler, text[start:end])]
            done = end
    return "".join([*pieces, text[done:]])


def erase(text: str, spans: Iterable[Span]) -> str:
    """As if the spans were not there: for markup and whole blocks."""
    return _replaced(text, spans, _NOT_LINE_END, " ")


def veil(text: str, spans: Iterable[Span]) -> str:
    """For words that are part of a sentence but are not to be judged."""
    return _replaced(text, spans, _VISIBLE, OPAQUE)


def _quotations(text: str) -> Iterator[Span]:
    for found in _QUOTED.finditer(text):
        inside = found.lastindex or 0
        # The closing stop stays, since it may end the writer's sentence too.
        yield found.start(inside), found.start(inside) + len(found[inside].rstrip(".!?, "))


def _folded(word: str) -> str:
    return unicodedata.normalize("NFC", word).casefold().replace("’", "'").replace("\u00ad", "")


@lru_cache(maxsize=4)
def _prompt_runs(prompt: str) -> dict[int, set[tuple[str, ...]]]:
    """The runs of words that count as copied, by length. A short line, such as a title, counts as a whole."""
    words = list(map(_folded, _WORD.findall(prompt)))
    runs = {COPIED_WORDS: set(zip(*(words[shift:] for shift in range(COPIED_WORDS)), strict=False))}
    for paragraph in re.split(r"(?:\r\n?+|\n)\s*[\r\n]|(?<=[.!?])\s", prompt):
        title = tuple(map(_folded, _WORD.findall(paragraph)))
        if 3 <= len(title) < COPIED_WORDS:
            runs.setdefault(len(title), set()).add(title)
    return runs


def _copied(text: str, prompt: str) -> Iterator[Span]:
    found = list(_WORD.finditer(text))
    words = tuple(_folded(word[0]) for word in found)
    for length, runs in _prompt_runs(prompt).items():
        for first in range(len(words) - length + 1):
            if words[first : first + length] in runs:
                yield from (word.span() for word in found[first : first + length])


def without_borrowings(text: str, options: ReadOptions, source: str = "") -> str:
    """`source` is the text before its markup was erased, where that differs."""
    spans: list[Span] = []
    if options.skip_quotes:
        spans += [*_quotations(text), *(line.span(1) for line in _QUOTED_LINE.finditer(source or text))]
    if options.prompt:
        spans += _copied(text, options.prompt)
    return veil(text, spans)
