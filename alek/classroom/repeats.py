"""The errors that a class repeats, as the teacher has left its marks."""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from alek.classroom.assignment import Assignment
from alek.classroom.hand_ins import errors_in
from alek.classroom.lessons import LESSONS
from alek.flag import Flag


class Line(NamedTuple):
    flag: Flag
    text: str
    """The whole essay."""
    kept: list[Flag]
    """All that the teacher kept in it."""
    writer: int


class Repeat(NamedTuple):
    name: str
    kind: str
    lines: list[Line]

    @property
    def is_whole_kind(self) -> bool:
        return self.name == LESSONS[self.kind].title

    @property
    def writers(self) -> int:
        return len({line.writer for line in self.lines})


def repeats(assignment: Assignment) -> tuple[list[Repeat], list[Repeat]]:
    """The audit's repeated errors, and all the other errors by kind. In each list, those of most writers come first."""
    from alek.study.audit.repeated import repeated_errors

    essays = assignment.essays(with_files=False)
    flags: list[list[Flag]] = []
    lines: dict[int, Line] = {}
    for hand_in, document in essays:
        kept = [mark.as_left for mark in hand_in.kept]
        # The audit passes over a fix that is probably wrong, but this one the teacher has let stand.
        flags.append([replace(flag, fix_confidence=None) if flag in kept else flag for flag in errors_in(hand_in)])
        lines |= {id(flag): Line(flag, document.text, kept, hand_in.student_id) for flag in flags[-1]}
    found = repeated_errors([one.document for one in essays], flags, [one.hand_in.student_id for one in essays])
    shared = [Repeat(one.name, one.kind, [lines.pop(id(use.flag)) for use in one.occurrences]) for one in found]
    by_kind = defaultdict(list)
    for line in lines.values():
        by_kind[line.flag.kind].append(line)
    others = [Repeat(LESSONS[kind].title, kind, own) for kind, own in by_kind.items()]
    return shared, sorted(others, key=lambda one: (one.writers, len(one.lines)), reverse=True)
