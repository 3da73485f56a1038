"""How rates move across a class's assignments, for the class or for one student."""

from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from alek.classroom.assignment import Assignment
from alek.classroom.hand_ins import HandIn
from alek.classroom.rates import Rate, rate_of
from alek.classroom.room import SchoolClass
from alek.classroom.roster import Roster
from alek.classroom.students import Register, Student
from alek.errors import AlekError
from alek.outputs.parts.pages import page
from alek.study.correlation.plots import LEFT, RIGHT, Axis, rate_axis

ALL = "all flags"


class Step(NamedTuple):
    """An assignment's essays that one model checked with the same settings."""

    assignment: Assignment
    signature: str
    hand_ins: list[HandIn]


@dataclass(frozen=True)
class Progress:
    title: str
    steps: list[Step]
    rates: dict[str, list[Rate]]
    """For all flags and then for each kind, a rate for each step."""
    unchecked: list[tuple[Assignment, int]] = field(default_factory=list)
    """The assignments whose check was cut short, each with the number of essays that are left out for it."""

    @property
    def signatures(self) -> list[str]:
        return list(dict.fromkeys(step.signature for step in self.steps))

    @property
    def comparable(self) -> list[int]:
        """The steps that were checked as the last one was."""
        return [number for number, step in enumerate(self.steps) if step.signature == self.steps[-1].signature]

    def change(self, kind: str = ALL) -> str | None:
        """From the first comparable step to the last. A change is one that leaves their intervals apart."""
        if len(self.comparable) < 2:
            return None
        first, last = self.rates[kind][self.comparable[0]], self.rates[kind][-1]
        return "fell" if last.high < first.low else "rose" if last.low > first.high else "no clear change"

    def html(self) -> str:
        count = len(self.steps)
        x = Axis(-0.5, count - 0.5, [(at, str(at + 1)) for at in range(count)], (LEFT, RIGHT))
        plots = {kind: rate_axis(max(rate.high for rate in rates)) for kind, rates in self.rates.items()}
        runs = [[at for at, step in enumerate(self.steps) if step.signature == one] for one in self.signatures]
        links = [pair for run in runs for pair in pairwise(run)]
        return page("progress.html", progress=self, x=x, plots=plots, links=links)


def progress(group: SchoolClass, student: str | None = None) -> Progress:
    """`student` is a name, in any of their spellings."""
    steps, unchecked = [], []
    found = _student(group, student) if student else None
    for assignment in group.assignments:
        hand_ins = [one for one in assignment.hand_ins() if not student or (found and one.student_id == found.id)]
        if waiting := sum(one.state == "waiting" for one in hand_ins):
            unchecked.append((assignment, waiting))
        own = [one for one in hand_ins if one.ready]
        for signature in dict.fromkeys(one.signature or "" for one in sorted(own, key=lambda one: one.id)):
            steps.append(Step(assignment, signature, [one for one in own if one.signature == signature]))
    kinds = sum((one.kinds for step in steps for one in step.hand_ins), Counter[str]())
    rates = {ALL: [rate_of(step.hand_ins) for step in steps]} if steps else {}
    rates |= {kind: [rate_of(step.hand_ins, kind) for step in steps] for kind, _ in kinds.most_common()}
    return Progress(found.name if found else student or group.name, steps, rates, unchecked)


def _student(group: SchoolClass, name: str) -> Student | None:
    register = Register(Roster(group.assignments[0].path, group.id).students() if group.assignments else [])
    if called := register.called(name):
        return called
    found = register.named(name)
    if found.fits_well and len(found.people) > 1:
        raise AlekError(f"{name} may be {' or '.join(one.name for one in found.people)}; give one of those names.")
    return found.people[0] if found.fits_well else None
