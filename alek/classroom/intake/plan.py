"""What a drop will do, worked out without changing anything."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import combinations
from typing import Literal

from alek.classroom.hand_ins import tidy_name
from alek.classroom.intake.works import Work, arrivals, saved
from alek.classroom.intake.writers import Writers
from alek.classroom.students import Register, Student, students_of
from alek.classroom.versions import is_similar, similarity
from alek.documents.reading import Pile
from alek.store.classes import Tables

Action = Literal["new", "version", "back", "known", "unread", "removed", "skip"]
_SAME_IN_TWO_FORMATS = 85
"""The percentage of words that one essay keeps when a PDF adds page numbers and breaks words."""


@dataclass(frozen=True)
class Answer:
    """The teacher's correction of one step. None leaves that part to alek."""

    student: str | None = None
    """The name of one of the class's students, or else of a new one."""
    action: Literal["new", "version", "skip"] | None = None


@dataclass(eq=False)
class Step:
    work: Work
    wish: str | None = None
    action: Action = "new"
    """`back`: an earlier version is the latest again. `removed`: the teacher took it out before, so it stays out."""
    same: Work | None = None
    """The saved version that it is the same as."""
    twin: "Step | None" = None
    """The step of this drop that has the same essay, and counts in its place."""
    replaces: list[Work] = field(default_factory=list)
    doubt: str | None = None

    @property
    def student(self) -> Student:
        assert self.work.student is not None
        return self.work.student

    @property
    def file(self) -> str:
        return f"{self.work.inner_path}, {self.work.source.essay}" if self.work.is_row else self.work.inner_path

    @property
    def unsure(self) -> str | None:
        is_stored = self.action in ("new", "version", "back", "unread")
        return " ".join(filter(None, [self.work.doubt, self.doubt])) or None if is_stored else None

    @property
    def is_plain(self) -> bool:
        return self.action in ("new", "known", "unread") and not self.unsure


def plan(tables: Tables, assignment_id: int, pile: Pile, answers: Mapping[int, Answer]) -> list[Step]:
    """A step for each essay and each unread file. `answers` go by the steps' numbers, from 0."""
    proposed = _planned(tables, assignment_id, pile, {})
    return _planned(tables, assignment_id, pile, _with_twins(proposed, answers)) if answers else proposed


def _with_twins(proposed: list[Step], answers: Mapping[int, Answer]) -> dict[int, Answer]:
    """A second copy of an essay goes where the teacher sends the first. Left behind, it would count again."""
    numbers, followed = {step: number for number, step in enumerate(proposed)}, dict(answers)
    for step, number in numbers.items():
        is_corrected = answers.get(number, Answer()) not in (Answer(), Answer(step.student.name))
        if step.twin and not is_corrected and (first := answers.get(numbers[step.twin])):
            followed[number] = Answer(first.student, "skip" if first.action == "skip" else None)
    return followed


def _planned(tables: Tables, assignment_id: int, pile: Pile, answers: Mapping[int, Answer]) -> list[Step]:
    register = Register(students_of(tables, tables.get("assignments", assignment_id)["class_id"]))
    by_id = {one.id: one for one in register.students}
    held = [
        saved(tables, row, by_id[row["student_id"]]) for row in tables.find("hand_ins", assignment_id=assignment_id)
    ]
    steps = [Step(work) for work in arrivals(pile, assignment_id)]
    for number, step in enumerate(steps):
        answer = answers.get(number, Answer())
        step.wish = answer.action
        if answer.student is not None:
            name = tidy_name(answer.student, "a student's name")
            step.work.student = register.called(name) or register.admit(name, is_named=True)
    Writers(register, held).assign([step.work for step in steps])

    removed = {row["digest"] for row in tables.find("removals", assignment_id=assignment_id)}
    if all(step.work.digest in removed and not step.work.system for step in steps):
        removed = set()  # dropped by themselves, so they are wanted after all
    hand_ins: dict[Student, list[Step]] = defaultdict(list)
    for step in steps:
        hand_ins[step.student].append(step)
    for student, own in hand_ins.items():
        _HandIn([one for one in held if one.student is student], own).plan(removed)
    return steps


class _HandIn:
    """One student's arrivals beside what the assignment has of theirs."""

    def __init__(self, held: list[Work], steps: list[Step]) -> None:
        self._held, self._steps = held, sorted(steps, key=lambda step: step.work.order)
        self._free = [one for one in held if one.is_current]
        """The latest versions that nothing in the drop has met yet."""

    def plan(self, removed: set[str]) -> None:
        for step in self._steps:
            step.same = self._saved_as(step.work)
            if step.wish == "skip" and step.same is None:
                step.action = "skip"
            elif step.wish is None and step.same is None and step.work.digest in removed:
                step.action = "removed"
            elif step.work.text is None:
                step.action = "unread"
        self._free = [one for one in self._free if all(step.same is not one for step in self._steps)]
        distinct = self._without_twins([step for step in self._steps if step.action == "new"])
        for step in distinct:
            if self._is_outdone(step, distinct):
                step.action = "known"
        lines = _lines([step for step in distinct if step.action == "new"])
        heads = self._pair(lines)
        for number, line in enumerate(lines):
            self._follow(line, heads.get(number, []))
        for one, other in combinations((line[-1] for line in lines), 2):
            if one.work.file_name == other.work.file_name and not (other.work.id or other.wish or other.doubt):
                other.doubt = f"It may be by another student of that name, who did not write {one.file}."

    def _saved_as(self, work: Work) -> Work | None:
        """The latest version first, and of two files with one text, the one of this name."""
        same = [one for one in self._held if one.is_same(work)]
        if work.is_whole:
            # A Word file that has given way to its PDF is an earlier version, since a copy must fit the PDF.
            same = [one for one in same if any(step.work.text == one.text for step in self._steps)]
        return max(same, key=lambda one: (one.is_current, one.file_name == work.file_name), default=None)

    def _without_twins(self, steps: list[Step]) -> list[Step]:
        """Of one essay twice, the saved one counts, or else the Word file, which takes comments best."""
        kept: list[Step] = []
        for step in sorted(steps, key=lambda one: (_is_latest(one), one.work.is_word, steps.index(one)), reverse=True):
            step.twin = None if step.wish else next((one for one in kept if _are_twins(one.work, step.work)), None)
            if step.twin:
                step.action, step.same = "known", None
            else:
                kept.append(step)
        return [step for step in steps if step in kept]

    def _is_outdone(self, step: Step, steps: list[Step]) -> bool:
        """An earlier version that comes along with the latest one, and not as a later attempt than that."""
        latest = step.same and not step.same.is_current and _latest_of(step.same, self._held)
        for other in (one for one in steps if latest and one.same is latest):
            is_later_row = step.work.is_row and steps.index(step) > steps.index(other)
            return not (step.work.order > other.work.order or is_later_row)
        return False

    def _pair(self, lines: list[list[Step]]) -> dict[int, list[Work]]:
        """For each line that has not met its saved file, the files that it replaces."""
        waiting = {at: line[-1] for at, line in enumerate(lines) if not any(map(_is_latest, line))}
        waiting = {at: step for at, step in waiting.items() if lines[at][0].wish != "new"}
        heads: dict[int, list[Work]] = {}
        pairs = [(_kinship(step, old, self._held), at, old) for at, step in waiting.items() for old in self._free]
        for (rank, _), at, old in sorted(pairs, key=lambda pair: pair[0], reverse=True):
            if rank and at not in heads and old in self._free:
                heads[at] = [old]
                self._free.remove(old)
                if rank == _GUESSED and not waiting[at].wish:
                    waiting[at].doubt = f"It may be another essay, and not a new version of {old.inner_path}."
        renamed = [at for at, (old,) in heads.items() if old.file_name != waiting[at].work.file_name]
        for at in renamed[:1]:
            # Three photos make one typed essay, and a school's download holds no file that the student took back.
            heads[at] += [old for old in self._free if old.text is None or waiting[at].work.is_whole]
        for at, step in waiting.items():
            if at not in heads and not step.wish and not step.same and any(old.text for old in self._free):
                step.doubt = f"It may be a new version of the essay that {step.student.name} has here already."
        return heads

    def _follow(self, line: list[Step], head: list[Work]) -> None:
        latest = max((at for at, step in enumerate(line) if _is_latest(step)), default=-1)
        for at, step in enumerate(line):
            if at <= latest:
                step.action = "known"
                head = [step.same] if at == latest and step.same else head
            elif step.same and (step is not line[-1] or step.wish == "skip"):
                step.action = "known"
            else:
                step.replaces, head = head, [step.work]
                step.action = "back" if step.same else "version" if any(one.text for one in step.replaces) else "new"
                if step.action == "back" and not step.wish:
                    step.doubt = "It is an earlier version, which the student may have handed in again."
                elif step.action == "version" and not step.wish and step.replaces[0].row is None:
                    step.doubt = "It came together with another version, and was taken for the later one."


_GUESSED = 1


def _is_latest(step: Step) -> bool:
    return step.same is not None and step.same.is_current


def _are_twins(one: Work, other: Work) -> bool:
    is_converted = one.file_name == other.file_name and one.ending != other.ending and one.order == other.order
    return one.is_same(other) or (is_converted and similarity(one.text or "", other.text or "") >= _SAME_IN_TWO_FORMATS)


def _kinship(step: Step, old: Work, held: list[Work]) -> tuple[int, float]:
    """How surely the arrival is a later version of a saved file, from 0 for not at all, and how alike they are."""
    work = step.work
    alike = similarity(old.text or "", work.text or "")
    if step.same and _latest_of(step.same, held) is old:
        return 4, alike
    if old.file_name == work.file_name:
        return 3, alike
    if old.text is None or work.is_whole or step.wish == "version":
        return 2, alike
    is_later_attempt = bool(work.order[0] and old.order[0] and work.order[0] > old.order[0])
    return _GUESSED if is_later_attempt or is_similar(old.text, work.text or "") else 0, alike


def _latest_of(work: Work, held: list[Work]) -> Work:
    by_id = {one.row["id"]: one for one in held if one.row}
    while work.row and work.row["replaced_by"] in by_id:
        work = by_id[work.row["replaced_by"]]
    return work


def _lines(steps: list[Step]) -> list[list[Step]]:
    """The steps as files, each with its versions in order."""
    lines: list[list[Step]] = []
    for step in steps:
        earlier = [line for line in lines if step.wish != "new" and _continues(line[-1], step, steps)]
        if earlier:
            max(earlier, key=lambda line: line[-1].work.file_name == step.work.file_name).append(step)
        else:
            lines.append([step])
    return lines


def _continues(earlier: Step, later: Step, steps: list[Step]) -> bool:
    old, new = earlier.work, later.work
    if _is_latest(later) and (_is_latest(earlier) or old.order == new.order):
        return False  # two saved files stay two, and a new file is no earlier version of a saved one
    if later.wish == "version":
        return True
    if old.file_name == new.file_name:
        return old.order < new.order or new.is_row or is_similar(old.text or "", new.text or "")
    has_own_successor = any(one.work.file_name == old.file_name and one.work.order > old.order for one in steps)
    return bool(old.order[0]) and old.order[0] < new.order[0] and not has_own_successor
