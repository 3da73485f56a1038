"""The audit, the grid of words and the score report, on an assignment's marks as the teacher left them."""

import io
from contextlib import suppress
from dataclasses import replace

from alek.classroom.assignment import Assignment
from alek.classroom.grades import add_grades, as_named, checked_essays, grade_sheet, graded
from alek.classroom.hand_ins import errors_in
from alek.documents.document import Student, Unread
from alek.errors import AlekError

__all__ = ["add_grades", "audit_page", "score_page", "words_page"]


def audit_page(assignment: Assignment) -> str:
    from alek.study.audit import report, view

    essays = checked_essays(assignment)
    writers = [essay.hand_in.student for essay in essays]
    # A download may call every file "essay".
    documents = [
        replace(one, essay=name) for one, name in zip(as_named(assignment, essays, None), writers, strict=True)
    ]
    flags = [errors_in(essay.hand_in) for essay in essays]
    return view.html(report.audit(documents, assignment.checker, flags, writers))


def words_page(assignment: Assignment) -> str:
    """Who used each of the assignment's words, and who misused it. With a grade sheet, also by the grades."""
    from alek.study.assessment import report, view

    if not (words := assignment.words):
        raise AlekError("This assignment has no words to use yet. List some to see who used each, and how well.")
    essays = checked_essays(assignment)
    documents = as_named(assignment, essays, None)
    # The Scores tab says what is wrong with a sheet.
    with suppress(AlekError):
        if saved := grade_sheet(assignment):
            documents = graded(assignment, saved.scores).documents
    results = zip(documents, (errors_in(essay.hand_in) for essay in essays), strict=True)
    return view.html(report.assess(results, words), _title(assignment))


def score_page(assignment: Assignment) -> str:
    """With the grade sheet, or else with the scores that came in the essays' own table."""
    from alek.study.correlation import report_view, study

    essays, saved = checked_essays(assignment), grade_sheet(assignment)
    if saved is None and all(essay.document.score is None for essay in essays):
        raise AlekError("There are no grades yet. Add a grade sheet to see how they go with the rates of flags.")
    sheet = saved.scores if saved else None
    flags = ([mark.as_left for mark in essay.hand_in.marks if mark.counts] for essay in essays)
    results = zip(as_named(assignment, essays, sheet), flags, strict=True)
    done = study.study(results, assignment.checker, sheet, unread=_left_out(assignment), title=_title(assignment))
    signatures = " and ".join(sorted({essay.hand_in.signature or "" for essay in essays}))
    done.figures["signature"] = f"{signatures}, without the flags that were dismissed"
    out = io.StringIO()
    report_view.write_html(done, out)
    return out.getvalue()


def _title(assignment: Assignment) -> str:
    return f"{assignment.class_name}, {assignment.name}"


def _left_out(assignment: Assignment) -> list[Unread]:
    return [
        Unread(one.path, one.student, one.path, Student(one.student), one.problem or "It is not checked yet.")
        for one in assignment.hand_ins()
        if one.state in ("unread", "waiting")
    ]
