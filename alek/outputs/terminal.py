"""Flags for reading in a terminal."""

import os
import shutil
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import TextIO

import click

from alek.documents.document import Unread
from alek.feedback.points import first_explanations, main_points
from alek.flag import Flag
from alek.outputs.parts import evidence as wording
from alek.outputs.results import Result, Tally, label, surroundings
from alek.text.printable import printable

_INDENT = "    "
_REPEAT_REACH = 28


def _columns(text: str) -> int:
    """How wide a terminal draws the text."""
    if text.isascii():
        return len(text)
    drawn = (char for char in text if unicodedata.category(char) not in ("Mn", "Me", "Cf") or char == "\u00ad")
    return sum(2 if unicodedata.east_asian_width(char) in "WF" else 1 for char in drawn)


def _excerpt(text: str, flag: Flag, width: int | None) -> tuple[str, str, str]:
    """The marks below the sentence line up only if the terminal does not wrap it."""
    marked = " ".join(flag.text.split()) or " "
    before, after = surroundings(text, flag.start, flag.end, flag.sentence)
    if width and len(before + marked + after) > width:
        room = max(width - len(marked) - 8, 20)
        reach = max(room // 2, room - min(len(before), len(after)))
        before, after = surroundings(text, flag.start, flag.end, flag.sentence, reach)
    return printable(before), printable(marked), printable(after)


def _notes(flag: Flag, evidence: bool) -> Iterator[str]:
    if flag.suggestions:
        yield wording.advice(flag)
    if evidence:
        yield wording.confidences(flag)
        yield from wording.figures(flag, tags=True)
    for heading, sentences in wording.wordings(flag):
        yield heading
        yield from (_INDENT + sentence for sentence in sentences)


def _repeat(text: str, flag: Flag, first: Flag) -> str:
    before, after = surroundings(text, flag.start, flag.end, flag.sentence, _REPEAT_REACH)
    own_fix = f"  {wording.advice(flag)}" if flag.suggestions != first.suggestions else ""
    return f"Also at {flag.line}:{flag.column}: {before}[{' '.join(flag.text.split())}]{after}{own_fix}"


def _with_repeats(flags: list[Flag], evidence: bool) -> Iterable[list[Flag]]:
    """Each flag that is explained, and then its repeats. Every flag has figures of its own."""
    groups: defaultdict[int, list[Flag]] = defaultdict(list)
    for flag, first in zip(flags, range(len(flags)) if evidence else first_explanations(flags), strict=True):
        groups[first].append(flag)
    return groups.values()


def write(results: Iterable[Result], out: TextIO, evidence: bool = False, unread: Sequence[Unread] = ()) -> None:
    width = shutil.get_terminal_size().columns - len(_INDENT) if out.isatty() else None
    coloured = out.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    bold, red = (click.style("{}", bold=True), click.style("{}", fg="red")) if coloured else ("{}", "{}")
    tally = Tally(unread=unread)
    for document, flags in tally.watch(results):
        name, lines = printable(label(document)), []
        if points := main_points(flags):  # an old Windows console has no arrow
            lines.append(bold.format(f"Main points in {name}") + "\n")
            lines += [
                *(f"  {at}. {printable(one.summary).replace('→', '->')}\n" for at, one in enumerate(points, 1)),
                "\n",
            ]
        for flag, *repeats in _with_repeats(flags, evidence):
            before, marked, after = _excerpt(document.text, flag, width)
            notes = [*_notes(flag, evidence), *(_repeat(document.text, one, flag) for one in repeats)]
            lines += [
                f"{bold.format(f'{name}:{flag.line}:{flag.column}:')} {printable(flag.message)} [{flag.kind}]\n",
                f"{_INDENT}{before}{red.format(marked)}{after}\n",
                f"{_INDENT}{' ' * _columns(before)}{red.format('^' * _columns(marked))}\n",
                *(f"{_INDENT}{printable(note)}\n" for note in notes),
                "\n",
            ]
        out.write("".join(lines))
        out.flush()
    out.write(f"{tally}\n")
