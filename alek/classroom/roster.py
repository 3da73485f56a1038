"""Changing a class's students: renaming, merging, parting, and the class list."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from alek.classroom.hand_ins import sender_of, tidy_name
from alek.classroom.students import Register, Student, bare, doubles, is_anothers, prune, school_id, students_of
from alek.classroom.versions import line_of, unlink
from alek.documents.directory import Fit
from alek.documents.tables.class_lists import Listed, read_class_list
from alek.errors import AlekError
from alek.store import classes
from alek.store.classes import Row, Tables


@dataclass
class Imported:
    new: int = 0
    known: int = 0
    unsure: list[str] = field(default_factory=list)
    """A sentence for each name that may be somebody's who is in the class already."""


@dataclass(frozen=True)
class Roster:
    path: Path
    class_id: int

    @contextmanager
    def _writing(self) -> Iterator[Tables]:
        with classes.writing(self.path) as tables:
            tables.get("classes", self.class_id)
            yield tables
            prune(tables, self.class_id)

    def _row(self, tables: Tables, student_id: int) -> Row:
        return tables.get("students", student_id, class_id=self.class_id)

    def students(self) -> list[Student]:
        with classes.reading(self.path) as tables:
            return students_of(tables, tables.get("classes", self.class_id)["id"])

    def work(self) -> dict[int, list[Row]]:
        """For each student's id, the id, assignment and path of each file's latest version."""
        with classes.reading(self.path) as tables:
            ids = [row["id"] for row in tables.find("students", "id", class_id=self.class_id)]
            return {
                id: tables.find("hand_ins", "id, assignment_id, path", student_id=id, replaced_by=None) for id in ids
            }

    def doubles(self) -> dict[int | None, list[int | None]]:
        """For a student's id, those of the students who may be the same person under another spelling."""
        assignments: dict[int | None, set[int]] = defaultdict(set)
        for id, rows in self.work().items():
            assignments[id] = {row["assignment_id"] for row in rows}
        return {one.id: [other.id for other in alike] for one, alike in doubles(self.students(), assignments).items()}

    def add(self, name: str) -> int:
        """Put a student on the class list, and return their id."""
        with self._writing() as tables:
            id = _id_of(tables, self.class_id, tidy_name(name))
            tables.update("students", id, listed=True)
            return id

    def remove(self, student_id: int) -> None:
        with self._writing() as tables:
            name = self._row(tables, student_id)["name"]
            if tables.find("hand_ins", "id", student_id=student_id):
                raise AlekError(f"{name} has hand-ins; remove those first, or merge the student with another.")
            tables.delete("students", student_id)

    def rename(self, student_id: int, name: str) -> None:
        """In every assignment. Files under the earlier name still find them."""
        name = tidy_name(name)
        with self._writing() as tables:
            register = Register(students_of(tables, self.class_id))
            if (other := register.called(name)) and other.id != student_id:
                raise AlekError(f"the class has another {name}; merge the two, or give another name.")
            _rename(tables, self._row(tables, student_id), name)

    def merge(self, student_id: int, into_id: int) -> None:
        """The first student's hand-ins, spellings and ids go to the second."""
        with self._writing() as tables:
            gone, kept = self._row(tables, student_id), self._row(tables, into_id)
            if student_id == into_id:
                raise AlekError("that is the same student; choose another.")
            _remember(tables, gone, into_id)
            for alias in tables.find("aliases", "kind, alias", student_id=student_id):
                tables.set_row("aliases", alias | {"student_id": into_id}, True)
            for row in tables.find("hand_ins", "id", student_id=student_id):
                tables.update("hand_ins", row["id"], student_id=into_id)
            tables.update("students", into_id, listed=gone["listed"] or kept["listed"])
            tables.delete("students", student_id)

    def part(self, student_id: int, hand_in_ids: Iterable[int], name: str) -> None:
        """These hand-ins, with their versions, go to the student of this name, who may be new."""
        name = tidy_name(name)
        with self._writing() as tables:
            self._row(tables, student_id)
            other = _id_of(tables, self.class_id, name)
            if other == student_id:
                raise AlekError("the two students need different names; give another.")
            for id in hand_in_ids:
                row = tables.get("hand_ins", id)
                self._row(tables, row["student_id"])
                _move(tables, line_of(tables, row), other)

    def import_list(self, name: str, data: bytes) -> Imported:
        """A table of names, a grade sheet, or a name on each line. Nobody is removed."""
        people, imported = read_class_list(name, data), Imported()
        with self._writing() as tables:
            register, claimed = Register(students_of(tables, self.class_id)), set[Student]()
            for person in sorted(people, key=lambda one: -_look_up(register, one)[1]):
                student = self._listed_as(register, person, claimed, imported)
                claimed.add(student)
                self._enlist(tables, register, student, person)
        return imported

    def _listed_as(self, register: Register, person: Listed, claimed: set[Student], imported: Imported) -> Student:
        found, fit = _look_up(register, person)
        free = [one for one in found if one not in claimed]
        if free and fit >= Fit.SHORT:
            imported.known += 1
            if len(found) > 1 and any(one.id and not one.listed for one in found):
                imported.unsure.append(f"Several students are called {person.name}; one was taken for {free[0].name}.")
            return free[0]
        imported.new += 1
        if likely := [one.name for one in free if not one.listed]:
            imported.unsure.append(f"{person.name} was added, and may be {' or '.join(likely)}; if so, merge them.")
        return register.admit(person.name, True, next((id.partition(":")[2] for id in person.ids), None))

    def _enlist(self, tables: Tables, register: Register, student: Student, person: Listed) -> None:
        student.id = student.id or tables.insert("students", class_id=self.class_id, name=student.name)
        row = self._row(tables, student.id)
        # Canvas's "ruizana" becomes "Ana Ruiz". A name that the teacher gave stays.
        is_free = bare(student.name) == student.name and register.called(person.name) in (None, student)
        name = tidy_name(person.name) if is_free and not row["chosen"] else student.name
        tables.update("students", student.id, name=name, listed=True)
        for kind, alias in [("name", person.name), *(("id", id) for id in person.ids)]:
            tables.set_row("aliases", {"student_id": student.id, "kind": kind, "alias": alias}, True)


def _look_up(register: Register, person: Listed) -> tuple[list[Student], Fit]:
    for id in person.ids:
        if found := register.numbered(id):
            return list(found.people), found.fit
    found = register.named(person.name)
    return [one for one in found.people if not any(is_anothers(id, one) for id in person.ids)], found.fit


def _id_of(tables: Tables, class_id: int, name: str) -> int:
    rows = tables.find("students", class_id=class_id)
    found = next((row["id"] for row in rows if row["name"].casefold() == name.casefold()), None)
    return found or tables.insert("students", class_id=class_id, name=name, chosen=True)


def _remember(tables: Tables, row: Row, student_id: int) -> None:
    """Keep a name that the teacher gave as a spelling. Any other is kept by its hand-ins or by the class list."""
    if row["chosen"]:
        tables.set_row("aliases", {"student_id": student_id, "kind": "name", "alias": bare(row["name"])}, True)


def _rename(tables: Tables, row: Row, name: str) -> None:
    _remember(tables, row, row["id"])
    tables.update("students", row["id"], name=name, chosen=True)


def _move(tables: Tables, rows: list[Row], student_id: int) -> None:
    for row in rows:
        tables.update("hand_ins", row["id"], student_id=student_id)


def give(tables: Tables, row: Row, name: str, alone: bool = False) -> None:
    """A hand-in goes to the student of this name, with its versions and all that bears the same school id.

    `alone` parts one version from the others, which were somebody else's.
    """
    owner = tables.get("students", row["student_id"])
    register = Register(students_of(tables, owner["class_id"]))
    target = register.called(name) or (register.bearer(name) if bare(name) == name else None)
    if alone:
        unlink(tables, row)
    own, id = tables.find("hand_ins", student_id=owner["id"]), school_id(sender_of(row), row["assignment_id"])
    same_sender = [one for one in own if id and school_id(sender_of(one), one["assignment_id"]) == id]
    if target and is_anothers(id, target):
        # This file came in under a classmate's account, and the account's other work is not theirs.
        same_sender = []
    moving = [row] if alone else [version for one in (row, *same_sender) for version in line_of(tables, one)]
    if target and target.id == owner["id"]:
        _rename(tables, owner, name)
    elif target is None and not owner["listed"] and len({one["id"] for one in moving}) == len(own):
        tables.update("students", owner["id"], name=name, chosen=True)
    else:
        _move(tables, moving, (target and target.id) or _id_of(tables, owner["class_id"], name))
        if target and target.id and target.name.islower() and not (target.listed or register.called(name)):
            # Canvas's "libo" was only a stopgap for the name that the teacher has typed.
            tables.update("students", target.id, name=name, chosen=True)
    prune(tables, owner["class_id"])
