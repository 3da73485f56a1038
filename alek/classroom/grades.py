"""An assignment's grade sheet, and the essays under the names by which it knows their writers."""

import json
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from alek.classroom.assignment import Assignment, Essay
from alek.classroom.students import Register, Student, students_of
from alek.documents.directory import Fit
from alek.documents.document import Document
from alek.documents.document import Student as Sender
from alek.documents.tables.finding import find_scores
from alek.documents.tables.matching import Matched, SheetIndex, match
from alek.documents.tables.scores import ScoreSheet, parse_scores
from alek.errors import AlekError


class GradeSheet(NamedTuple):
    name: str
    scores: ScoreSheet


def add_grades(
    assignment: Assignment,
    name: str,
    data: bytes,
    file_column: str | None = None,
    score_column: str | None = None,
    sheet: str | None = None,
    order: Sequence[str] = (),
) -> list[str]:
    """Keep a grade sheet in place of any earlier one, and return a message for each row that cannot be used.

    `columns.Doubt` asks for a column, a workbook's `sheet`, or the `order` of a scale's labels from the lowest.
    """
    messages: list[str] = []
    essays, columns = checked_essays(assignment), {"file_column": file_column, "score_column": score_column}
    documents = as_named(assignment, essays, None)
    found = find_scores(documents, name, data, messages.append, sheet, order=order, **columns)
    matched = match(as_named(assignment, essays, found), found)
    if all(document.score is None for document in matched.documents):
        remedy = matched.doubts[0] if matched.doubts else "rename one or the other."
        raise AlekError(f"no name in {name} matches a student or a file, such as {documents[0].title}; {remedy}")
    # The column is kept by its heading, so that a later release need not guess it as this one did.
    columns["score_column"] = score_column or (found.columns and found.columns.score)
    with assignment.writing() as tables:
        tables.delete("grade_sheets", assignment.id)
        options = json.dumps({"sheet": found.sheet, "order": list(order)})
        tables.insert("grade_sheets", id=assignment.id, name=name, data=data, options=options, **columns)
    return messages + matched.doubts


def change_grades(assignment: Assignment, **choices: Any) -> list[str]:
    """Read the saved sheet again with other choices, as `add_grades` takes them."""
    with assignment.reading() as tables:
        row = tables.get("grade_sheets", assignment.id)
    # The columns belong to their sheet, and a scale to its column.
    kept = {"file_column": row["file_column"], "sheet": json.loads(row["options"]).get("sheet")}
    return add_grades(assignment, row["name"], row["data"], **({} if "sheet" in choices else kept) | choices)


def remove_grades(assignment: Assignment) -> None:
    with assignment.writing() as tables:
        tables.delete("grade_sheets", assignment.id)


def grade_sheet(assignment: Assignment) -> GradeSheet | None:
    with assignment.reading() as tables:
        saved = tables.find("grade_sheets", id=assignment.id)
    for row in saved:
        columns, options = (row["file_column"], row["score_column"]), json.loads(row["options"])
        return GradeSheet(row["name"], parse_scores(row["name"], row["data"], *columns, fail=lambda _: None, **options))
    return None


def graded(assignment: Assignment, sheet: ScoreSheet) -> Matched:
    """The essays with the scores that this sheet gives them."""
    return match(as_named(assignment, checked_essays(assignment), sheet), sheet)


def checked_essays(assignment: Assignment) -> list[Essay]:
    if essays := assignment.essays(with_files=False):
        return essays
    raise AlekError("There is no checked essay yet.")


def as_named(assignment: Assignment, essays: list[Essay], sheet: ScoreSheet | None) -> list[Document]:
    with assignment.reading() as tables:
        register = Register(students_of(tables, assignment.class_id))
    students, index = {one.id: one for one in register.students}, SheetIndex(sheet or ScoreSheet())
    return [
        replace(document, student=_as_on_sheet(students[hand_in.student_id], document.student, register, index))
        for hand_in, document in essays
    ]


def _as_on_sheet(student: Student, sender: Sender | None, register: Register, index: SheetIndex) -> Sender:
    """Under the name that the teacher sees, unless the sheet has another of the student's spellings."""

    def is_classmates(name: str) -> bool:
        found = register.named(name)
        return found.fit >= Fit.ALIKE and student not in found.people

    spellings = [student.name, *(name for name in student.names if not is_classmates(name))]
    fits = index.people.named(student.name, student.names[0]).fits_well
    name = student.name if fits else next((one for one in spellings if index.people.named(one).fits_well), student.name)
    # The teacher may have found that a file came in under a classmate's account.
    if sender is None or is_classmates(sender.name):
        sender = Sender(name)
    lasting = (id.partition(":")[2] for id in student.ids if " " not in id.partition(":")[0])
    known = next((id for id in lasting if index.people.numbered([id])), None)
    return sender._replace(name=name, id=sender.id or known)
