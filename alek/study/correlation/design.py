"""The user's own columns that a report reads: a second rater, groups and students."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from alek.base.arrays import Array
from alek.documents.document import Document
from alek.documents.tables import headings
from alek.documents.tables.grades import is_missing, parse_score
from alek.errors import AlekError

FIRST_LANGUAGE = "l1"
_PEOPLE = ("student", "writer", "candidate", "learner", "pupil", "participant", "author")
_WRITER_HEADINGS = [f"{who}{what}" for what in ("id", "number", "", "name") for who in _PEOPLE]


@dataclass(frozen=True)
class Design:
    rater_column: str | None = None
    group_columns: tuple[str, ...] = ()
    """Without any, the groups are the first languages."""
    student_column: str | None = None
    score_order: tuple[str, ...] = ()

    @property
    def columns(self) -> tuple[str, ...]:
        return tuple(filter(None, [self.rater_column, *self.group_columns, self.student_column]))

    def require_columns(self, documents: Sequence[Document]) -> None:
        known = dict.fromkeys(heading for document in documents for heading, _ in document.extras)
        for name in self.columns:
            if all(cell_under(document, name) is None for document in documents):
                remedy = f"choose from {', '.join(map(repr, known))}" if known else "give a table that has it"
                raise AlekError(f"the essays and their scores have no column {name!r}; {remedy}.")
        if self.rater_column and all(self.second_score(one) is None for one in documents if one.score is not None):
            raise AlekError(
                f"the column {self.rater_column!r} has no score for any scored essay; name a rater's column."
            )

    def second_score(self, document: Document) -> float | None:
        grade = parse_score(cell_under(document, self.rater_column or "") or "", self.score_order)
        return grade.value if grade else None

    def student(self, document: Document) -> str | None:
        if self.student_column:
            return _filled(cell_under(document, self.student_column))
        return document.student.name if document.student else _in_usual_column(document)

    def writers(self, documents: Sequence[Document]) -> Array:
        """A number from 0 for each essay's writer. An essay that names none has its own."""
        numbers: dict[object, int] = {}
        names = ((not self.student_column and _in_usual_column(one)) or self.student(one) for one in documents)
        keys = (name.casefold() if name else at for at, name in enumerate(names))
        return np.array([numbers.setdefault(key, len(numbers)) for key in keys])

    def groupings(self, documents: Sequence[Document]) -> dict[str, list[str | None]]:
        """For each column, each essay's group."""
        if self.group_columns:
            return {name: [_filled(cell_under(one, name)) for one in documents] for name in self.group_columns}
        languages = [_filled(one.l1) for one in documents]
        return {FIRST_LANGUAGE: languages} if any(languages) else {}


def cell_under(document: Document, name: str) -> str | None:
    """By its heading, in any case. None if the essay has no such column."""
    cells = dict(document.extras)
    if name in cells:
        return cells[name]
    key = headings.key(name)
    found = [cell for heading, cell in document.extras if key and headings.key(heading) == key]
    return found[-1] if found else document.l1 if key == FIRST_LANGUAGE else None


def _in_usual_column(document: Document) -> str | None:
    cells = {headings.key(heading): cell for heading, cell in document.extras}
    return next(filter(None, (_filled(cells.get(key)) for key in _WRITER_HEADINGS)), None)


def _filled(cell: str | None) -> str | None:
    # "None" and "EX" mean no score, but may name a group.
    return None if cell is None or (is_missing(cell) and cell.strip().upper() not in ("NONE", "EX")) else cell.strip()
