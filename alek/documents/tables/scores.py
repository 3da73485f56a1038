"""Score sheets: a column that names the essay or its writer, and a column with the score."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from alek.documents import limits
from alek.documents.document import Columns
from alek.documents.tables import columns, gradebooks
from alek.documents.tables.grades import GradeColumn
from alek.documents.tables.people import people_in
from alek.documents.tables.rows import cell, columns_used, extras_in, grade_column, language_in, task_columns, tasks_in
from alek.documents.tables.table import SAMPLE_ROWS, Fail, Row, Table, read_tables, refuse
from alek.errors import AlekError

_SUMMARIES = ("total", "sum", "average", "class average", "mean", "median")
_NUMBER = re.compile(r"\D*(\d+)(?:[.,]0+)?")
_LONGEST_NAME = 80


@dataclass(frozen=True, eq=False)
class Score:
    name: str
    """The essay, as the sheet calls it."""
    value: float | None
    label: str | None = None
    """The grade as written ("B2"); None for a plain number."""
    l1: str | None = None
    student: str = ""
    """The writer's whole name, where the sheet has columns for it."""
    number: str | None = None
    """The writer's number in the school's system."""
    cells: tuple[str, ...] = ()
    """The row's short cells, among which the writer's name may stand."""
    tasks: tuple[tuple[str, str], ...] = ()
    scale: str | None = None
    ids: tuple[str, ...] = ()
    """The writer's lasting numbers and addresses."""
    group: str = ""
    extras: tuple[tuple[str, str], ...] = ()
    """All the row's cells, each with its heading."""


@dataclass
class ScoreSheet:
    rows: list[Score] = field(default_factory=list)
    """Those without a score too, since a namesake's score must not go to their essays."""
    columns: Columns | None = None
    choices: list[str] = field(default_factory=list)
    """The headings of all the columns that may hold scores, the one in use among them."""
    sheet: str | None = None
    """Its title, in a workbook."""
    sheets: list[str] = field(default_factory=list)
    """The titles of all the workbook's sheets."""

    @property
    def scores(self) -> list[Score]:
        return [row for row in self.rows if row.value is not None]


def read_scores(path: str | Path, *named: Any, **choices: Any) -> ScoreSheet:
    """As `parse_scores`, for a file on disk."""
    return parse_scores(str(path), read_bytes(path), *named, **choices)


def read_bytes(path: str | Path) -> bytes:
    try:
        with open(path, "rb") as stream:
            return stream.read(limits.DOCUMENT_BYTES + 1)
    except OSError as error:
        raise AlekError(f"cannot read {path}: {error.strerror}; check the path.") from error


def parse_scores(
    file: str,
    data: bytes,
    file_column: str | None = None,
    score_column: str | None = None,
    l1_column: str | None = None,
    fail: Fail = refuse,
    task_column: str | None = None,
    order: Sequence[str] = (),
    sheet: str | None = None,
    other_columns: Sequence[str] = (),
) -> ScoreSheet:
    """The scores on a workbook's first sheet, or on the one with that title or number from 1.

    `fail` hears of rows that cannot be used; by default that raises. `columns.Doubt` asks for a column or for the
    order of a scale. None of `other_columns` is taken for the score.
    """
    tables = tables_in(file, data, fail)
    table = tables[0] if sheet is None else _titled(tables, sheet)
    found = scores_in(table, file_column, score_column, l1_column, fail, task_column, order, other_columns)
    return replace(found, sheets=[one.sheet for one in tables if one.sheet])


def tables_in(file: str, data: bytes, fail: Fail) -> list[Table]:
    """Each with all its rows as its sample, so that it can be read again."""
    limits.require_size(file, len(data), limits.DOCUMENT_BYTES)
    tables = [replace(table, sample=list(table.rows)) for table in read_tables(file, data, fail)]
    if not tables:
        raise AlekError(f"{file} is empty; check that it was saved.")
    return tables


def _titled(tables: list[Table], sheet: str) -> Table:
    titles = [(table.sheet or "").strip().casefold() for table in tables]
    if sheet.strip().casefold() in titles:
        return tables[titles.index(sheet.strip().casefold())]
    if sheet.isdecimal() and 1 <= int(sheet) <= len(tables):
        return tables[int(sheet) - 1]
    known = ", ".join(repr(table.sheet) for table in tables if table.sheet)
    remedy = f"choose from {known}" if known else "only a workbook has sheets"
    raise AlekError(f"{tables[0].name} has no sheet {sheet!r}; {remedy}.")


def scores_in(
    whole: Table,
    file_column: str | None = None,
    score_column: str | None = None,
    l1_column: str | None = None,
    fail: Fail = refuse,
    task_column: str | None = None,
    order: Sequence[str] = (),
    other_columns: Sequence[str] = (),
) -> ScoreSheet:
    """Of one of `tables_in`."""
    if not whole.sample:
        raise AlekError(f"{whole.name} has no rows of scores; give it a row for each essay.")
    table = replace(whole, sample=whole.sample[:SAMPLE_ROWS])
    book = gradebooks.recognise(table)
    table.sample = [row for row in table.sample if book.is_student(row)]
    reserved = [table.find(one) for one in other_columns]
    name, score, l1 = _columns(table, book, order, reserved, file_column, score_column, l1_column)
    tasks, people = task_columns(table, task_column, [name, score, l1]), people_in(table, (score, l1))
    number = table.find("id", "user id", "identifier") if book.key is None else book.key
    grades = grade_column(table, score, tasks, order or (book.order if score in book.scores else ()))

    rows: dict[tuple[str, ...], Score] = {}
    for row in _without_summaries(filter(book.is_student, whole.sample), name):
        essay, task, ids = cell(row, name), tasks_in(table, row, tasks), tuple(people.ids_in(row))
        student = " ".join(cell(row, index) for index in book.names or people.names).strip()
        value, label, scale = grades.read(row[score], student or essay, task) or (None, None, None)
        digits = _NUMBER.fullmatch(cell(row, number))
        new = Score(
            essay,
            value,
            label,
            l1=language_in(row, l1),
            student=student,
            number=digits and digits[1],
            cells=tuple(one.strip() for one in row if 0 < len(one.strip()) <= _LONGEST_NAME),
            tasks=task,
            scale=scale,
            ids=ids,
            group=people.group_in(row),
            extras=extras_in(table, row),
        )
        kept = rows.setdefault(key := (essay, student, cell(row, number), *ids), new)
        if kept.value is None:
            rows[key] = new
        elif value not in (None, kept.value):
            fail(f"{table.name} gives {essay} two different scores; keep one row for each essay.")

    writer = tuple(table.columns[index] for index in dict.fromkeys([*book.names, book.key]) if index is not None)
    possible = {score, *book.scores, *columns.possible_scores(table, (name, l1, number, *people.names, *people.ids))}
    used = columns_used(table, [], name, score, l1)._replace(student=writer)
    found = ScoreSheet(list(rows.values()), used, [table.columns[index] for index in sorted(possible)], table.sheet)
    _tell_of_faults(found, grades, table.name, table.columns[score], fail)
    return found


def _tell_of_faults(found: ScoreSheet, grades: GradeColumn, file: str, heading: str, fail: Fail) -> None:
    faults = grades.faults(file, heading)
    if labels := grades.labels_to_order:
        question = f"In what order do the grades under “{heading}” run, from the lowest to the highest?"
        raise columns.Doubt(faults[0], labels, "--score-order", question)
    if not found.scores:
        empty = f"{file} has no scores under {heading!r}; fill them in"
        if others := [one for one in found.choices if one != heading]:
            question = f"{file} has no scores under “{heading}”. Which column holds them?"
            message = faults[0] if faults else f"{empty}, or use --score-column."
            raise columns.Doubt(message, others, "--score-column", question)
        raise AlekError(faults[0] if faults else f"{empty}.")
    for fault in faults:
        fail(fault)


def _without_summaries(rows: Iterable[Row], name: int) -> list[Row]:
    named = [row for row in rows if cell(row, name)]
    while named and cell(named[-1], name).rstrip(":").lower() in _SUMMARIES:
        named.pop()
    return named


def _columns(
    table: Table, book: gradebooks.Gradebook, order: Sequence[str], reserved: list[int | None], *names: str | None
) -> tuple[int, int, int | None]:
    name, score, l1 = columns.chosen(table, *names)
    if name is None:
        guessed = columns.guess_id(table, (score, l1, *book.scores))
        likely = (guessed, book.key, *book.names, *people_in(table, (score, l1)).names)
        name = next((index for index in likely if index is not None), None)
    if score is None:
        score = columns.only(table, [one for one in book.scores if one not in reserved], "scores", "--score-column")
    if score is None:
        score = columns.guess_score(table, (name, l1, *reserved), must_exist=True, order=order)
    if score is None:
        message = f"{table.name} has no column that clearly holds scores among {table.listing()}; use --score-column."
        choices = [table.columns[index] for index in columns.possible_scores(table, [name])] or table.columns
        raise columns.Doubt(message, choices, "--score-column", f"Which column of {table.name} holds the scores?")
    l1 = columns.guess_l1(table, (name, score)) if l1 is None else l1
    rest = [index for index in range(len(table.columns)) if index not in (score, l1)]
    rest = [index for index in rest if any(cell(row, index) for row in table.sample)]
    if name is None and len(rest) != 1:
        message = f"{table.name} has no column that clearly holds file names among {table.listing()}; use --id-column."
        question = f"Which column of {table.name} names the students or their files?"
        raise columns.Doubt(message, [table.columns[index] for index in rest], "--file-column", question)
    return rest[0] if name is None else name, score, l1
