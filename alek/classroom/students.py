"""A class's students, with the spellings and school ids under which each has been seen."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import count

from alek.classroom.hand_ins import LONGEST_NAME, name_order, sender_of, tidy_name
from alek.documents.directory import Directory, Fit, Found
from alek.documents.document import Student as Sender
from alek.documents.labels import Naming, naming
from alek.store.classes import Row, Tables

_SUFFIX = re.compile(r" \([^()]*\)$")
_SURE_ID = 3
"""A shorter id from a class list may only count its rows."""


@dataclass(eq=False)
class Student:
    id: int | None
    """None until they are saved."""
    name: str
    is_named: bool = True
    """False while they go by a file's name that may be anybody's, such as "essay" or "7"."""
    listed: bool = False
    """On the class list."""
    spellings: list[str] = field(default_factory=list)
    ids: list[str] = field(default_factory=list)
    """As `school_id` writes them."""

    @property
    def may_be_person(self) -> bool:
        return self.is_named or naming(self.name) >= Naming.MAYBE

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys([bare(self.name), *self.spellings]))


def bare(name: str) -> str:
    """Without what tells namesakes apart."""
    return _SUFFIX.sub("", name)


def school_id(sender: Sender | None, assignment_id: int) -> str | None:
    """The id after the place where it holds: "canvas:4711". Moodle, and anonymous marking, number each task anew."""
    if sender is None or sender.id is None:
        return None
    is_passing = sender.system == "moodle" or sender.id.startswith("anon_")
    return f"{sender.system}{f' {assignment_id}' * is_passing}:{sender.id.casefold()}"


def _sort_of(id: str) -> tuple[str, str | int]:
    """A table does not say whose ids it has. Those of one school are addresses in one domain, or equally long."""
    scope, _, number = id.partition(":")
    return scope, "" if scope else number.partition("@")[2] or len(number)


def is_anothers(id: str | None, student: Student) -> bool:
    """The same system knows the student by another number."""
    rivals = [own for own in student.ids if id and _sort_of(own) == _sort_of(id)]
    return bool(rivals) and id not in rivals


def _spelling(row: Row) -> str | None:
    sender = sender_of(row)
    if sender and sender.system != "classroom" and naming(sender.name) > Naming.ANYBODY:
        return sender.name
    return bare(row["writer"]) if naming(bare(row["writer"])) == Naming.NAME else None


def students_of(tables: Tables, class_id: int) -> list[Student]:
    """A hand-in tells of its student, so what it told moves with it and is deleted with it."""
    students = []
    for row in tables.find("students", class_id=class_id):
        seen = defaultdict(list)
        for alias in tables.find("aliases", student_id=row["id"]):
            seen[alias["kind"]].append(alias["alias"])
        for work in tables.find("hand_ins", "writer, sender, assignment_id", student_id=row["id"]):
            seen["name"].append(_spelling(work))
            seen["id"].append(school_id(sender_of(work), work["assignment_id"]))
        spellings, ids = (list(dict.fromkeys(filter(None, seen[kind]))) for kind in ("name", "id"))
        is_named = row["chosen"] or row["listed"] or spellings or ids
        students.append(Student(row["id"], row["name"], bool(is_named), bool(row["listed"]), spellings, ids))
    return sorted(students, key=lambda one: name_order(one.name))


class Register:
    """A class's students in memory, to look up and to add to."""

    def __init__(self, students: Iterable[Student]) -> None:
        self.students: list[Student] = []
        self._called: dict[str, Student] = {}
        self._own: Directory[Student] = Directory()
        self._seen: Directory[Student] = Directory()
        for student in students:
            self._enter(student)

    def _enter(self, student: Student) -> None:
        self.students.append(student)
        self._called[student.name.casefold()] = student
        if student.is_named or naming(student.name) > Naming.ANYBODY:
            self._own.add(student, [bare(student.name) if student.is_named else student.name])
        if student.is_named:
            self._seen.add(student, student.names, student.ids)

    def called(self, name: str) -> Student | None:
        return self._called.get(name.casefold())

    def numbered(self, id: str | None) -> Found[Student]:
        """A class list does not say whose numbers it has."""
        if id is None:
            return Found()
        scope, _, number = id.partition(":")
        may_be_listed = " " not in scope and len(number) >= _SURE_ID
        return self._seen.numbered([id, f":{number}"] if may_be_listed else [id])

    def bearer(self, name: str) -> Student | None:
        """The one student whose own name this is, in any spelling. The names on their files do not count."""
        own = self._own.named(name)
        return own.people[0] if own.fit >= Fit.ALIKE and len(own.people) == 1 else None

    def named(self, name: str) -> Found[Student]:
        """A file that bore a classmate's name by mistake must not outrank that classmate."""
        own, seen = self._own.named(name), self._seen.named(name)
        return own if own.fit >= Fit.ALIKE else seen

    def among(self, texts: list[str]) -> Found[Student]:
        return self._seen.among(texts)

    def saw(self, student: Student, id: str | None) -> None:
        if id and id not in student.ids:
            student.ids.append(id)
            self._seen.add(student, ids=[id])

    def admit(self, name: str, is_named: bool, suffix: str | None = None, always_suffixed: bool = False) -> Student:
        """A new student. If the name is taken, their number tells them apart."""
        name = tidy_name(name.strip()[: LONGEST_NAME - 50] or "unnamed")
        numbered = (f"{name} ({number})" for number in count(2))
        wanted = [name] * (not always_suffixed) + ([f"{name} ({tidy_name(suffix[:45])})"] if suffix else [])
        free = next(one for names in (wanted, numbered) for one in names if not self.called(one))
        self._enter(student := Student(None, free, is_named))
        return student


def doubles(students: list[Student], assignments: Mapping[int | None, set[int]]) -> dict[Student, list[Student]]:
    """For each student, those who may be the same one: alike in name, and never seen side by side."""
    found: dict[Student, list[Student]] = defaultdict(list)
    earlier: Directory[Student] = Directory()
    for one in (one for one in students if one.is_named):
        alike = earlier.named(bare(one.name))
        for other in alike.people if alike.fits_well else ():
            are_two = (one.listed and other.listed) or any(is_anothers(id, other) for id in one.ids)
            if not are_two and assignments[one.id].isdisjoint(assignments[other.id]):
                found[one].append(other)
                found[other].append(one)
        earlier.add(one, [bare(one.name)])
    return dict(found)


def prune(tables: Tables, class_id: int) -> None:
    """A student who is not on the class list goes with their last hand-in."""
    for row in tables.find("students", class_id=class_id, listed=False):
        if not tables.find("hand_ins", "id", student_id=row["id"]):
            tables.delete("students", row["id"])
