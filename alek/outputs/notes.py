"""What a Word or PDF copy says in its margin."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from alek.feedback.points import first_explanations, main_points
from alek.flag import KINDS, Flag
from alek.outputs.parts import evidence

ALEK = "alek"
_WORD = re.compile(r"\S+")


class Note(NamedTuple):
    start: int
    end: int
    text: str
    author: str = ALEK
    is_summary: bool = False
    """It is about the whole essay, and stands at its first word."""


def notes_on(text: str, flags: Sequence[Flag], authors: Sequence[str] | None = None) -> list[Note]:
    """The main points, and then a note for each flag. `authors` signs each; a teacher's words are never cut short."""
    signed = list(zip(flags, authors or [ALEK] * len(flags), strict=True))
    own = [at for at, (_, author) in enumerate(signed) if author == ALEK]
    firsts = first_explanations([flags[at] for at in own])
    repeats = {at for at, first in zip(own, firsts, strict=True) if at != own[first]}
    notes = [
        Note(flag.start, flag.end, _as_lines(_marked(flag) if at in repeats else _explained(flag)), author)
        for at, (flag, author) in enumerate(signed)
    ]
    points, first_word = main_points([flag for flag in flags if flag.kind in KINDS]), _WORD.search(text)
    if not points or not first_word:
        return notes
    summary = ["Main points", *(f"{number}. {point.summary}" for number, point in enumerate(points, 1))]
    return [Note(*first_word.span(), _as_lines(summary), is_summary=True), *notes]


def _as_lines(lines: list[str]) -> str:
    return "\n".join(" ".join(line.split()) for line in lines).rstrip()


def _kind(flag: Flag) -> str:
    """A teacher's free comment is of no kind."""
    return f"{flag.kind.replace('-', ' ').capitalize()}: " if flag.kind in KINDS else ""


def _marked(flag: Flag) -> list[str]:
    return [f"{_kind(flag)}as above. {evidence.advice(flag)}"]


def _explained(flag: Flag) -> list[str]:
    lines = f"{_kind(flag)}{flag.message}".splitlines()
    if flag.suggestions:
        lines.append(evidence.advice(flag))
    for count, sentences in evidence.wordings(flag):
        lines += [count, *(f"– {sentence}" for sentence in sentences)]
    return lines
