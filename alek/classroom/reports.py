"""The audit and the score report, on an assignment's essays and the flags that were not dismissed."""

import io
from dataclasses import replace

from alek.classroom.assignment import Assignment, Essay
from alek.classroom.hand_ins import errors_in
from alek.classroom.students import Register, Student, students_of
from alek.documents.directory import Fit
from alek.documents.document import Student as Sender
from alek.documents.tables.matching import Matched, SheetIndex, match
from alek.documents.tables.scores import ScoreSheet, parse_scores
from alek.errors import AlekError
from alek.outputs.results import Result


def audit_page(assignment: Assignment) -> str:
    from alek.study.audit import report, view

    essays = _essays(assignment)
    documents, flags = [essay.document for essay in essays], [errors_in(essay.hand_in) for essay in essays]
    writers = [essay.hand_in.student for essay in essays]
    # A download may call every file "essay".
    named = [replace(document, essay=writer) for document, writer in zip(documents, writers, strict=True)]
    return view.html(report.audit(named, assignment.checker, flags, writers))


def add_grades(
    assignment: Assignment, name: str, data: bytes, file_column: str | None = None, score_column: str | None = None
) -> list[str]:
    """Keep a grade sheet in place of any earlier one, and return a message for each row that cannot be used."""
    messages: list[str] = []
    sheet = parse_scores(name, data, file_column, score_column, fail=messages.append)
    matched = graded(assignment, sheet)
    if all(document.score is None for document in matched.documents):
        example = matched.documents[0].title
        raise AlekError(f"no name in {name} matches a student or a file, such as {example}; rename one or the other.")
    with assignment.writing() as tables:
        tables.delete("grade_sheets", assignment.id)
        columns = {"file_column": file_column, "score_column": score_column}
        tables.insert("grade_sheets", id=assignment.id, name=name, data=data, **columns)
    return messages + matched.doubts


def graded(assignment: Assignment, sheet: ScoreSheet) -> Matched:
    """The essays with the scores that this sheet gives them."""
    return match((document for document, _ in _results(assignment, _essays(assignment), sheet)), sheet)


def score_page(assignment: Assignment) -> str:
    """With the grade sheet, or else with the scores that came in the essays' own table."""
    from alek.study.correlation import report_view, study

    essays, sheet = _essays(assignment), _sheet(assignment)
    if sheet is None and all(essay.document.score is None for essay in essays):
        raise AlekError("There are no grades yet. Add a grade sheet to see how they go with the rates of flags.")
    done = study.study(_results(assignment, essays, sheet), assignment.checker, sheet)
    signatures = " and ".join(sorted({essay.hand_in.signature or "" for essay in essays}))
    done.figures["signature"] = f"{signatures}, without the flags that were dismissed"
    out = io.StringIO()
    report_view.write_html(done, out)
    return out.getvalue()


def _sheet(assignment: Assignment) -> ScoreSheet | None:
    with assignment.reading() as tables:
        saved = tables.find("grade_sheets", id=assignment.id)
    for row in saved:
        return parse_scores(row["name"], row["data"], row["file_column"], row["score_column"], fail=lambda _: None)
    return None


def _essays(assignment: Assignment) -> list[Essay]:
    if essays := assignment.essays(with_files=False):
        return essays
    raise AlekError("There is no checked essay yet.")


def _results(assignment: Assignment, essays: list[Essay], sheet: ScoreSheet | None) -> list[Result]:
    with assignment.reading() as tables:
        register = Register(students_of(tables, assignment.class_id))
    students, index = {one.id: one for one in register.students}, SheetIndex(sheet or ScoreSheet())
    return [
        (
            replace(document, student=_as_on_sheet(students[hand_in.student_id], document.student, register, index)),
            [mark.as_left for mark in hand_in.marks if mark.counts],
        )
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
