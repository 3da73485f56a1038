"""What every reader yields and every writer takes."""

from dataclasses import dataclass
from typing import NamedTuple


class Student(NamedTuple):
    name: str
    id: str | None = None
    """The system's number. Canvas keeps one for a person; Moodle gives a new one in each assignment."""
    system: str = ""
    """Whose way of naming files told of the student: "moodle", "canvas", "brightspace", "teams" or "classroom".
    Empty for a table's row."""


class Columns(NamedTuple):
    """The headings of the columns that were used in a table."""

    table: str
    text: tuple[str, ...] = ()
    id: str | None = None
    score: str | None = None
    l1: str | None = None
    student: tuple[str, ...] = ()
    """Those of a grade sheet that name or number the writer."""


@dataclass(frozen=True)
class Document:
    file: str
    """The file's path, or "-" for standard input."""
    essay: str
    text: str
    """What the flags' offsets count in."""
    checked: str | None = None
    """`text` at the same length, with what is not to be checked blanked out. None if all of it is."""
    score: float | None = None
    l1: str | None = None
    original: bytes | None = None
    """A Word file's bytes, for the commented copy."""
    score_label: str | None = None
    """The grade as written ("B2", "A-") when `score` stands for one. None for a plain number."""
    score_scale: str | None = None
    """Scores compare only within one: "numbers", "marks out of 20", "CEFR levels"."""
    unread_parts: tuple[str, ...] = ()
    """As in `Extract`."""
    path: str = ""
    """The file's path, and on from there through any archives and mails."""
    student: Student | None = None
    columns: Columns | None = None
    tasks: tuple[tuple[str, str], ...] = ()
    """Each heading under which a table names the essay's task, with the cell."""
    hand_in: str | None = None
    """The same in essays that were given one score together, such as a student's two files."""
    data: bytes | None = None
    """The file's own bytes, whatever its format, where the reader was asked to keep them. None for a table's row."""
    extras: tuple[tuple[str, str], ...] = ()
    """The other cells of the essay's rows in tables, each with its heading. Only a report asks for them."""

    @property
    def title(self) -> str:
        return self.student.name if self.student else self.essay


@dataclass(frozen=True)
class Unread:
    """A hand-in that was not checked."""

    file: str
    essay: str
    path: str
    student: Student | None
    reason: str
    """A sentence with the file's name, the cause and the remedy."""
    choices: tuple[str, ...] = ()
    """For a table with several columns that may hold the essays, their headings."""

    @property
    def title(self) -> str:
        return self.student.name if self.student else self.essay


class Extract(NamedTuple):
    """What the reader of one format finds in a file."""

    text: str
    checked: str | None = None
    unread_parts: tuple[str, ...] = ()
    """What the file holds beside `text` and could not be read, each as a clause with its cause and remedy:
    "page 2 is a picture, not text; run it through text recognition (OCR)". A reader that finds no essay at all raises.
    """
