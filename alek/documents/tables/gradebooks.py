"""The grade sheets that schools' systems export, known by their shape, since their headings may be translated."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field

from alek.documents.tables import columns, headings
from alek.documents.tables.grades import parse_grade, parse_score
from alek.documents.tables.table import Row, Table

_PARTICIPANT = re.compile(r"(\D{2,30})\d+")
_ASSIGNMENT = re.compile(r".*\(\d+\)")
_TIME = re.compile(r"\d{9,}")


@dataclass(frozen=True)
class Gradebook:
    names: list[int] = field(default_factory=list)
    """The columns that together name the student."""
    key: int | None = None
    """The column that tells two students of one name apart. If it ends in a number, files may bear that number."""
    scores: list[int] = field(default_factory=list)
    """The columns that may hold the assignment's grades. Empty if only their headings can tell."""
    order: tuple[str, ...] = ()
    is_student: Callable[[Row], object] = bool
    """False for the rows of dates, possible points and averages."""


def recognise(table: Table) -> Gradebook:
    """An empty one for a sheet that somebody made by hand."""
    return _canvas(table) or _moodle(table) or _roster(table) or Gradebook()


def _canvas(table: Table) -> Gradebook | None:
    if table.find("ID") not in (1, 2) and table.find("SIS Login ID") is None:
        return None
    assignments = [index for index, heading in enumerate(table.columns) if _ASSIGNMENT.fullmatch(heading)]
    key = table.find("ID") or 1
    has_points = any(row[0].strip() == "Points Possible" for row in table.sample[:3])
    if not has_points and table.find("SIS Login ID") is None:
        return None
    students = [row for row in table.sample if row[key].strip()]
    marked = [index for index in assignments if any(parse_grade(row[index]) for row in students)]
    return Gradebook(list(range(key))[::-1], key, marked or assignments, is_student=lambda row: row[key].strip())


def _moodle(table: Table) -> Gradebook | None:
    """The grading worksheet: "Participant 123" first, and after the grade its maximum or the labels of its scale."""
    found = [_PARTICIPANT.fullmatch(row[0].strip()) for row in table.sample]
    if len({one and one[1] for one in found}) != 1 or not found[0] or len(table.columns) < 5:
        return None
    headed = table.find("grade", "score")
    for index in range(3, len(table.columns) - 1):
        if headed not in (None, index - 1):
            continue
        values = {row[index].strip() for row in table.sample}
        top = values.pop()
        is_maximum = _is_maximum(table, index, top)
        # "Grade can be changed" follows, which keeps a class with equal grades from passing for their maximum.
        if not values and (is_maximum or "\n" in top) and not columns.share(table, index + 1, parse_grade):
            is_named = columns.share(table, 1, lambda cell: len(cell.split()) < 8) and _is_distinctive(table, 1)
            order = () if is_maximum else tuple(top.splitlines())
            return Gradebook([1 if is_named else 0], 0, [index - 1], order)
    return None


def _is_maximum(table: Table, index: int, top: str) -> bool:
    """Moodle writes two decimals. A spreadsheet drops them, and then the grades in the column before must fit."""
    if re.fullmatch(r"\d+[.,]\d\d+", top) or headings.key(table.columns[index]) == "maximumgrade":
        return True
    most, grades = parse_grade(top), [parse_grade(cell) for cell in columns.cells_in(table, index - 1)]
    if most is None or most.label or not grades:
        return False
    return all(grade and grade.value <= most.value for grade in grades)


def _is_distinctive(table: Table, index: int) -> bool:
    """Names are; the status that takes their place in anonymous marking is not."""
    return 2 * len({row[index] for row in table.sample}) > len(table.sample)


def _roster(table: Table) -> Gradebook | None:
    """Google Classroom's sheets and Moodle's gradebook: two columns of names, an address, and a column a task."""
    email, names = columns.guess_email(table), columns.guess_full_name(table)
    is_worded = email is not None and email >= 2 and not any(columns.share(table, at, parse_grade) for at in (0, 1))
    if not names and is_worded and not any(map(headings.familiarity, table.columns[:2])):
        names = [0, 1]
    if not names:
        return None
    if email is None or columns.file_columns(table, list(range(len(table.columns)))):
        return Gradebook(names)
    graded = columns.graded_columns(table, range(email + 1), parse_score)
    graded = [index for index in graded if not columns.share(table, index, _TIME.fullmatch)]
    is_headed = any(headings.is_named(table.columns[index], ("grade", "score", "mark")) for index in graded)
    return Gradebook(
        names,
        email,
        [] if is_headed else graded,
        is_student=lambda row: "@" in row[email] or all(row[index].strip() for index in names),
    )
