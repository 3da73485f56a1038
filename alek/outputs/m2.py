"""Flags as M2 edits, for ERRANT's scorer."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import TextIO

from alek.flag import Flag
from alek.outputs.results import Result
from alek.text.printable import printable
from alek.text.sentences import split
from alek.text.tokens import straighten, tokenize

Span = tuple[int, int]
CATEGORIES = {
    "determiner": "DET", "preposition": "PREP", "noun-number": "NOUN:NUM", "verb-form": "VERB:FORM",
    "agreement": "VERB:SVA", "auxiliary": "VERB:TENSE", "tense": "VERB:TENSE", "pronoun": "PRON",
    "word-form": "MORPH", "word-order": "WO", "word-choice": "OTHER", "usage": "OTHER", "spelling": "SPELL",
    "punctuation": "PUNCT", "capitalization": "ORTH",
}  # fmt: skip
_NO_EDIT = "A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0"
_TITLES = frozenset("mr mrs ms dr prof st vs etc".split())


def shared_start(one: Sequence[str], other: Sequence[str]) -> int:
    """How many tokens two sequences begin with in common."""
    return next((at for at, (a, b) in enumerate(zip(one, other, strict=False)) if a != b), min(len(one), len(other)))


def _words(text: str) -> list[str]:
    _, starts, ends = tokenize(straighten(text))
    return [text[start:end] for start, end in zip(starts.tolist(), ends.tolist(), strict=True)]


def _field(words: Iterable[str]) -> str:
    """A bar would run into the separators."""
    return printable(" ".join(words)).replace("|", "¦")


def _edit(text: str, tokens: Sequence[Span], flag: Flag) -> str | None:
    first = bisect_right(tokens, flag.start, key=lambda token: token[1])
    stop = bisect_left(tokens, flag.end, key=lambda token: token[0])
    if first >= stop:
        return None
    old = [text[start:end] for start, end in tokens[first:stop]]
    if not flag.suggestions:
        # ERRANT counts UNK for detection alone.
        return f"A {first} {stop}|||UNK|||{_field(old)}|||REQUIRED|||-NONE-|||0"
    edited = text[tokens[first][0] : flag.start] + flag.suggestions[0] + text[flag.end : tokens[stop - 1][1]]
    new = [word for piece in edited.split() for word in ([piece] if piece in old else _words(piece))]
    if new == old:
        return None
    head = tail = 0
    if flag.kind != "word-order":
        head = shared_start(old, new)
        tail = shared_start(old[head:][::-1], new[head:][::-1])
    first, stop, new = first + head, stop - tail, new[head : len(new) - tail]
    operation = "M" if first == stop else "R" if new else "U"
    return f"A {first} {stop}|||{operation}:{CATEGORIES[flag.kind]}|||{_field(new)}|||REQUIRED|||-NONE-|||0"


def block(text: str, tokens: Sequence[Span], flags: Iterable[Flag]) -> str:
    """One sentence, given as the spans of its tokens, with the edits of the flags that lie in it."""
    edits = [edit for flag in flags if (edit := _edit(text, tokens, flag))]
    sentence = printable(" ".join(text[start:end] for start, end in tokens))
    return "\n".join([f"S {sentence}", *(edits or [_NO_EDIT]), "", ""])


def _is_tokenized(text: str) -> bool:
    """Whether it is written as shared tasks' source files are: a sentence a line, with its full stop set apart."""
    stopped = [line for line in map(str.rstrip, text.split("\n")) if line.endswith((".", "!", "?"))]
    return sum(line[-2:-1] == " " for line in stopped) > 0.8 * len(stopped)


def _sentences(text: str) -> Iterator[list[Span]]:
    if _is_tokenized(text):
        for line in re.finditer(r"\S[^\r\n]*", text):
            yield [(line.start() + word.start(), line.start() + word.end()) for word in re.finditer(r"\S+", line[0])]
    elif _words(text):
        passage = split([text], _TITLES)
        spans = list(zip(passage.starts.tolist(), passage.ends.tolist(), strict=True))
        yield from (spans[first:stop] for first, stop in pairwise(passage.batch.bounds.tolist()))


def write(results: Iterable[Result], out: TextIO) -> None:
    for document, flags in results:
        starts, done = [flag.start for flag in flags], 0
        for tokens in _sentences(document.text):
            stop = bisect_left(starts, tokens[-1][1])
            out.write(block(document.text, tokens, flags[done:stop]))
            done = stop
        out.flush()
