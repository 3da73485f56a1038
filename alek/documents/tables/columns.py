"""Guessing which column of a table is which, from headings and contents."""

import re
from collections.abc import Callable, Collection, Sequence
from statistics import fmean

from alek.documents.tables import headings
from alek.documents.tables.grades import is_missing, parse_grade, parse_score
from alek.documents.tables.table import Table
from alek.errors import AlekError

_FILE_NAME = re.compile(r"[^\n]{1,200}\.(?:txt|md|docx?|odt|rtf|html?|eml|pdf)", re.IGNORECASE)
ESSAY_WORDS = 15
_NO_SCORE = (
    "id", "no", "nr", "number", "count", "words", "length", "age", "year", "class", "max", "maximum", "date", "gender",
    "sex",
)  # fmt: skip
_PLAIN_SCORE = ("score", "grade", "mark", "rating")
_SUMMARY = ("total", "sum", "average", "mean", "final")
_RATER = ("rater", "marker", "grader", "examiner")
_GROUP = ("group", "team", "stream", "room")
_PIECE_OF_WORK = re.compile(
    r"(?:essay|writing|composition|draft|assignment|task|homework|hw|test|quiz|exam|paper|unit|week|term) \d\d?\b.*"
)
_NO_ID = ("text", "score", "grade", "count", "length", "type", "set", "prompt", "task", "topic", "class", "teacher")
_TRAITS = ("grammar", "syntax", "cohesion", "vocabulary", "conventions", "accuracy", "proficiency", "rater")
_SCHOOL_YEAR = ("grade level", "school grade", "school level", "student grade level")
_EMAIL = re.compile(r"\S+@\S+\.\w+")
LABEL_WORDS = 3


class Doubt(AlekError):
    """Only the user can tell which column or sheet is meant, or how a scale runs."""

    def __init__(self, message: str, choices: Sequence[str] = (), option: str = "", question: str = "") -> None:
        """`question` is for a page, and names no option."""
        super().__init__(message)
        self.choices, self.option, self.question = list(choices), option, question or message


def cells_in(table: Table, index: int) -> list[str]:
    return [cell for row in table.sample if (cell := row[index].strip()) and (len(cell) > 9 or not is_missing(cell))]


def share(table: Table, index: int, test: Callable[[str], object]) -> float:
    cells = cells_in(table, index)
    return fmean(bool(test(cell)) for cell in cells) if cells else 0.0


def mentions(table: Table, index: int, names: tuple[str, ...]) -> bool:
    return headings.mention(table.columns[index], names) is not None


def _others(table: Table, taken: Collection[int | None]) -> list[int]:
    return [index for index in range(len(table.columns)) if index not in taken]


def varies(table: Table, index: int) -> bool:
    return len(set(cells_in(table, index))) > 1


def is_labelled(table: Table, index: int, names: tuple[str, ...], most_words: int = LABEL_WORDS) -> bool:
    """A short heading says what the column is. A long one is a question, whatever words it holds."""
    return mentions(table, index, names) and len(headings.plain(table.columns[index]).split()) <= most_words


def only(table: Table, found: list[int], what: str, option: str) -> int | None:
    if len(found) > 1:
        repeat = ", which may be repeated" if option == "--text-column" else ""
        message = f"{table.name} may have its {what} in any of {table.listing(found)}; choose with {option}{repeat}."
        question = f"Which column of {table.name} holds the {what}?"
        raise Doubt(message, [table.columns[index] for index in found], option, question)
    return found[0] if found else None


def _is_piece_of_work(table: Table, index: int) -> bool:
    """Headed as a gradebook heads the marks for one assignment among several: "Essay 2"."""
    is_headed = _PIECE_OF_WORK.fullmatch(headings.plain(table.columns[index])) and not mentions(table, index, _NO_SCORE)
    return bool(is_headed) and share(table, index, _is_label) > 0.5


def _is_label(cell: str) -> bool:
    return len(cell.split()) <= LABEL_WORDS and not _FILE_NAME.fullmatch(cell)


def _best_named(table: Table, indexes: list[int], names: tuple[str, ...]) -> list[int]:
    """The columns whose headings fit best: a bare name before a longer heading, then by the order of `names`."""
    ranks = {
        index: (not headings.is_named(table.columns[index], names), place)
        for index in indexes
        if (place := headings.mention(table.columns[index], names)) is not None
    }
    return [index for index, rank in ranks.items() if rank == min(ranks.values())]


def file_columns(table: Table, indexes: list[int]) -> list[int]:
    return [index for index in indexes if share(table, index, _FILE_NAME.fullmatch) > 0.5]


def guess_id(table: Table, taken: Collection[int | None]) -> int | None:
    """A column of file names, else the best-named one, where possible with no value twice."""
    short = [index for index in _others(table, taken) if share(table, index, lambda cell: len(cell) < 200) == 1]
    if files := file_columns(table, short):
        return files[0]
    named = [
        index
        for index in short
        if mentions(table, index, headings.ID)
        and share(table, index, lambda cell: len(cell.split()) < ESSAY_WORDS) == 1
        and (mentions(table, index, ("id", "name")) or not mentions(table, index, _NO_ID))
        and not mentions(table, index, ("prompt", "task", "class", "teacher", "rater"))
        and not _is_piece_of_work(table, index)
    ]
    distinct = [index for index in named if len(set(cells := cells_in(table, index))) == len(cells)]
    bare = [index for index in named if headings.is_named(table.columns[index], ("id", "file", "filename", "essay id"))]
    return next(iter(_best_named(table, distinct, headings.ID) or bare), None)


def graded_columns(table: Table, taken: Collection[int | None], parse: Callable[[str], object]) -> list[int]:
    return [
        index
        for index in _others(table, taken)
        if share(table, index, parse) >= 0.5
        and not mentions(table, index, _NO_SCORE)
        and not headings.is_named(table.columns[index], _SCHOOL_YEAR)
    ]


def guess_score(
    table: Table, taken: Collection[int | None], must_exist: bool = False, order: Sequence[str] = ()
) -> int | None:
    """By its heading, else by holding CEFR levels. Where there must be one, any lone column of grades will do.

    A column that has a rival is never taken unasked.
    """
    worded = graded_columns(table, taken, lambda cell: parse_score(cell, order))
    graded = worded if order else graded_columns(table, taken, parse_grade)
    named = [index for index in _others(table, taken) if mentions(table, index, headings.SCORE)]
    found = [index for index in named if index in graded] or [index for index in named if index in worded]
    if len(found) == 1 and (years := _school_years(table, found[0])):
        rivals = [index for index in worded if varies(table, index) and share(table, index, _is_small) > 0.9]
        found += [index for index in rivals if min(years) > 5 or index in named or mentions(table, index, _TRAITS)]
    if not found:
        found = worded if order else [index for index in graded if share(table, index, _is_level) > 0.5]
    if not found and must_exist:
        found = [index for index in graded if varies(table, index)] or graded or worded
    # Scores on an unknown scale are found too, so that the message can name their column.
    found = sorted(set(found)) or _best_named(table, graded_columns(table, taken, bool), headings.SCORE)
    found = found or (_best_named(table, named, headings.SCORE) if must_exist else [])
    plainest = [index for index in found if headings.is_named(table.columns[index], ("score",))]
    found = plainest or found
    if found:
        found = sorted({*found, *_rivals(table, found[0], taken, must_exist)})
    if must_exist and len(found) == 1 and headings.is_named(table.columns[found[0]], _GROUP):
        return None
    return only(table, found, "scores", "--score-column")


def _rivals(table: Table, guess: int, taken: Collection[int | None], is_sheet: bool) -> list[int]:
    """A column called "Grade" yields only to the marks for numbered assignments. A total yields to any marks.

    So does a level on a score sheet. Beside an essay, a level is that essay's.
    """
    others = _others(table, (guess, *taken))
    works = [index for index in others if _is_piece_of_work(table, index)]
    if mentions(table, guess, _PLAIN_SCORE if is_sheet else headings.SCORE) and not mentions(table, guess, _SUMMARY):
        return works
    tasks = guess_tasks(table, taken)
    marks = graded_columns(table, (guess, *taken, *tasks), _is_small)
    return works + [index for index in marks if varies(table, index) and not mentions(table, index, _GROUP + _RATER)]


def possible_scores(table: Table, taken: Collection[int | None]) -> list[int]:
    """All that a user might choose: columns of grades, and of a few short labels on some unknown scale."""

    def holds_labels(index: int) -> bool:
        cells = cells_in(table, index)
        repeats = 1 < len(set(cells)) < len(cells) or mentions(table, index, headings.SCORE)
        return (repeats and share(table, index, _is_label) > 0.9) or _is_piece_of_work(table, index)

    return [index for index in _others(table, taken) if share(table, index, parse_score) >= 0.5 or holds_labels(index)]


def _school_years(table: Table, index: int) -> list[int]:
    """The column's values, if it may hold the writers' grade or level at school and not their marks."""
    cells = [cell.removesuffix(".0") for cell in cells_in(table, index)]
    if not headings.is_named(table.columns[index], ("grade", "level")):
        return []
    return list(map(int, cells)) if all(re.fullmatch("[1-9]|1[0-3]", cell) for cell in cells) else []


def _is_small(cell: str) -> bool:
    """As a mark is, and a count of words or a student's number is not."""
    grade = parse_score(cell)
    return grade is not None and grade.value <= 100


def _is_level(cell: str) -> bool:
    grade = parse_grade(cell)
    return grade is not None and grade.scale == "CEFR levels"


def guess_l1(table: Table, taken: Collection[int | None]) -> int | None:
    worded = [index for index in _others(table, taken) if not share(table, index, parse_grade)]
    worded = [index for index in worded if not mentions(table, index, ("target", "second", "speaker"))]
    return next(iter(_best_named(table, worded, headings.L1)), None)


def guess_tasks(table: Table, taken: Collection[int | None]) -> list[int]:
    """All that may name the task. Which of them matters shows only in the whole table, as it may be sorted by task."""
    named = [index for index in _others(table, taken) if is_labelled(table, index, headings.TASK)]
    named = [index for index in named if not _is_piece_of_work(table, index)]
    return [
        index
        for index in named
        if mentions(table, index, ("max", "maximum", "scale")) or not mentions(table, index, headings.SCORE)
    ]


def guess_email(table: Table) -> int | None:
    return next((index for index in _others(table, ()) if share(table, index, _EMAIL.fullmatch) > 0.5), None)


def guess_full_name(table: Table) -> list[int]:
    """The columns of first and last names, if the table has both."""
    found = [table.find(*names) for names in (headings.FIRST_NAME, headings.LAST_NAME)]
    return [] if None in found else [index for index in found if index is not None]


def chosen(table: Table, *names: str | None) -> list[int | None]:
    """The indexes of the columns that the user named."""
    return [None if name is None else table.column(name) for name in names]
