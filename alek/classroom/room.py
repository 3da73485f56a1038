"""All of a teacher's saved classes."""

import os
from collections.abc import Iterable
from datetime import date
from pathlib import Path
from typing import NamedTuple

from alek.checker import Checker
from alek.classroom import marks, restoring
from alek.classroom.assignment import Assignment
from alek.classroom.hand_ins import name_order, tidy_name
from alek.classroom.roster import Roster
from alek.errors import AlekError
from alek.store import classes
from alek.store.classes import Row, Tables


class SchoolClass(NamedTuple):
    id: int
    name: str
    assignments: list[Assignment]
    """The oldest first."""


class Roll(NamedTuple):
    students: list[str]
    signatures: list[str]
    """The different ways in which the class's essays were checked."""


class Classroom:
    """The classes in one SQLite file. The file is made when the first class is saved."""

    def __init__(self, path: str | os.PathLike[str] | None = None, checker: Checker | None = None) -> None:
        self.path = classes.locate(path)
        self.checker = checker or Checker()

    def _assignment(self, tables: Tables, row: Row) -> Assignment:
        class_name = tables.get("classes", row["class_id"])["name"]
        return Assignment(self.path, self.checker, row["id"], row["class_id"], class_name, row["name"], row["day"])

    def _class(self, tables: Tables, row: Row) -> SchoolClass:
        rows = sorted(tables.find("assignments", class_id=row["id"]), key=lambda one: one["day"])
        return SchoolClass(row["id"], row["name"], [self._assignment(tables, one) for one in rows])

    def classes(self) -> list[SchoolClass]:
        with classes.reading(self.path) as tables:
            found = [self._class(tables, row) for row in tables.find("classes")]
        return sorted(found, key=lambda one: name_order(one.name))

    def class_by_id(self, id: int) -> SchoolClass:
        with classes.reading(self.path) as tables:
            return self._class(tables, tables.get("classes", id))

    def roll(self, class_id: int) -> Roll:
        with classes.reading(self.path) as tables:
            ids = [row["id"] for row in tables.find("assignments", class_id=class_id)]
            rows = [row for id in ids for row in tables.find("hand_ins", assignment_id=id, replaced_by=None)]
            rows = [row for row in rows if row["signature"]]
            students = {tables.get("students", row["student_id"])["name"] for row in rows}
        return Roll(sorted(students, key=name_order), sorted({row["signature"] for row in rows}))

    def roster(self, class_id: int) -> Roster:
        return Roster(self.path, class_id)

    def restore(self, files: Iterable[tuple[str, bytes]]) -> list[str]:
        """Bring exported classes back beside the others. Returns a sentence for each."""
        exports, _ = restoring.sort_out(files)
        if not exports:
            raise AlekError("that is not the export of a class; choose the zip that Export gave.")
        return [message for name, data in exports for message in restoring.restore(self.path, name, data)[1]]

    def assignment_by_id(self, id: int) -> Assignment:
        with classes.reading(self.path) as tables:
            return self._assignment(tables, tables.get("assignments", id))

    def assignment(self, class_name: str, name: str) -> Assignment:
        """The assignment of these names, which is made if there is none."""
        class_name, name = tidy_name(class_name, "the class's name"), tidy_name(name, "the assignment's name")
        with classes.writing(self.path) as tables:
            class_id = _named(tables.find("classes"), class_name) or tables.insert("classes", name=class_name)
            id = _named(tables.find("assignments", class_id=class_id), name)
            id = id or tables.insert("assignments", class_id=class_id, name=name, day=date.today().isoformat())
            return self._assignment(tables, tables.get("assignments", id))

    def rename_class(self, class_id: int, name: str) -> None:
        name = tidy_name(name)
        with classes.writing(self.path) as tables:
            if _named(tables.find("classes"), name) not in (None, class_id):
                raise AlekError("there is a class of that name; give another.")
            tables.update("classes", tables.get("classes", class_id)["id"], name=name)

    def delete_class(self, class_id: int) -> None:
        """Its essays, names and decisions are overwritten in the file."""
        with classes.writing(self.path) as tables:
            tables.delete("classes", tables.get("classes", class_id)["id"])

    def allowed(self) -> list[str]:
        return list(dict.fromkeys(words for words, _ in self.allowances()))

    def allowances(self) -> list[tuple[str, str | None]]:
        """Each allowed word or phrase, with the kind of flag that it silences. None stands for every kind."""
        with classes.reading(self.path) as tables:
            rows = sorted((row["words"], row["kind"]) for row in tables.find("allowed"))
        return [(words, kind or None) for words, kind in rows]

    def allow(self, words: str, allowed: bool = True, kind: str | None = None) -> bool:
        """Dismiss the undecided flags on a word or phrase, in all classes. False if that was so already."""
        with classes.writing(self.path) as tables:
            return marks.allow(tables, words, kind, allowed)

    @property
    def teacher(self) -> str:
        """The name that signs the teacher's own notes."""
        return teacher_in(self.path)

    def sign_as(self, name: str) -> None:
        name = tidy_name(name)
        with classes.writing(self.path) as tables:
            tables.set_row("preferences", {"name": "teacher"}, False)
            tables.insert("preferences", name="teacher", value=name)


def teacher_in(path: Path) -> str:
    with classes.reading(path) as tables:
        return next((str(row["value"]) for row in tables.find("preferences", name="teacher")), "Teacher")


def _named(rows: list[Row], name: str) -> int | None:
    return next((row["id"] for row in rows if row["name"].casefold() == name.casefold()), None)
