"""What a Word or PDF copy says in its margin."""

from collections.abc import Sequence
from typing import NamedTuple

from alek.flag import KINDS, Flag
from alek.outputs.parts import evidence

ALEK = "alek"


class Note(NamedTuple):
    start: int
    end: int
    text: str
    author: str = ALEK


def notes_on(flags: Sequence[Flag], authors: Sequence[str] | None = None) -> list[Note]:
    """`authors` has a name for each flag."""
    signed = zip(flags, authors or [ALEK] * len(flags), strict=True)
    return [Note(flag.start, flag.end, _explained(flag), author) for flag, author in signed]


def _explained(flag: Flag) -> str:
    # A teacher's free comment is of no kind.
    kind = f"{flag.kind.replace('-', ' ').capitalize()}: " if flag.kind in KINDS else ""
    lines = f"{kind}{flag.message}".splitlines()
    if flag.suggestions:
        lines.append("Try: " + " / ".join(evidence.fixes(flag)))
    for count, sentences in evidence.wordings(flag):
        lines += [count, *(f"– {sentence}" for sentence in sentences)]
    return "\n".join(" ".join(line.split()) for line in lines)
