"""The errors that a class repeats, as the teacher has left its marks."""

from collections import defaultdict
from typing import NamedTuple

from alek.classroom.assignment import Assignment
from alek.classroom.hand_ins import errors_in
from alek.classroom.marks import likeness
from alek.flag import Flag


class Line(NamedTuple):
    flag: Flag
    text: str
    """The whole essay."""
    kept: list[Flag]
    """All that the teacher kept in it."""


class Repeat(NamedTuple):
    name: str
    kind: str
    writers: int
    lines: list[Line]


def repeats(assignment: Assignment) -> list[Repeat]:
    """Ranked by their writers."""
    lines, writers = defaultdict(list), defaultdict(set)
    for hand_in, document in assignment.essays(with_files=False):
        kept = [mark.as_left for mark in hand_in.kept]
        for flag in errors_in(hand_in):
            lines[likeness(flag)].append(Line(flag, document.text, kept))
            writers[likeness(flag)].add(hand_in.student_id)
    found = [Repeat(_name(own[0].flag), own[0].flag.kind, len(writers[key]), own) for key, own in lines.items()]
    return sorted(found, key=lambda one: (one.writers, len(one.lines)), reverse=True)


def _name(flag: Flag) -> str:
    fix = next(iter(flag.suggestions), "")
    return f"“{fix}”, not “{flag.text}”" if fix else f"“{flag.text}”"
