"""Essays from a table, one a row."""

from collections.abc import Callable, Collection, Iterator, Sequence

from alek.documents.document import Columns, Document, Student
from alek.documents.options import ReadOptions
from alek.documents.places import Place
from alek.documents.tables import columns, prose
from alek.documents.tables.grades import GradeColumn, is_missing
from alek.documents.tables.people import people_in
from alek.documents.tables.table import Row, Table

_PERSON = ("name", "student", "candidate", "author", "email")
_LONGEST_TASK = 200


def holds_essays(table: Table, options: ReadOptions) -> bool:
    if any(table.find(name) is not None for name in options.text_columns):
        return True
    try:
        return prose.guess_text(table)[0] is not None
    except columns.Doubt:
        return True


def why_no_essays(table: Table, options: ReadOptions) -> str:
    if not table.sample:
        return f"{table.name} has no rows below its header; give it a row for each essay."
    index = table.column(options.text_columns[0]) if options.text_columns else table.find("text")
    if index is not None and not any(row[index].strip() for row in table.sample):
        return f"{table.name} has an empty column {table.columns[index]!r}; put the essays in it."
    return f"{table.name} has no column of essays among {table.listing()}; use --text-column."


def cell(row: Row, index: int | None) -> str:
    return "" if index is None else row[index].strip()


def language_in(row: Row, index: int | None) -> str | None:
    return None if is_missing(cell(row, index)) else cell(row, index)


def tasks_in(table: Table, row: Row, indexes: list[int]) -> tuple[tuple[str, str], ...]:
    return tuple((table.columns[index], cell(row, index)[:_LONGEST_TASK]) for index in indexes)


def task_columns(table: Table, named: str | None, taken: list[int | None]) -> list[int]:
    return columns.guess_tasks(table, taken) if named is None else [table.column(named)]


def grade_column(table: Table, score: int | None, tasks: list[int], order: Sequence[str]) -> GradeColumn:
    return GradeColumn(order, ((cell(row, score), tasks_in(table, row, tasks)) for row in table.sample))


def extras_in(table: Table, row: Row, taken: Collection[int] = ()) -> tuple[tuple[str, str], ...]:
    return tuple((heading, cell(row, index)) for index, heading in enumerate(table.columns) if index not in taken)


def columns_used(table: Table, texts: list[int], *others: int | None) -> Columns:
    """`others` are the columns of ids, scores and languages."""
    name, score, l1 = (None if index is None else table.columns[index] for index in others)
    text = tuple(table.columns[index] for index in texts)
    return Columns(f"{table.name}[{table.sheet}]" if table.sheet else table.name, text, name, score, l1)


def _text_columns(table: Table, options: ReadOptions, notice: Callable[[str], None]) -> list[int]:
    if options.text_columns:
        return list(dict.fromkeys(map(table.column, options.text_columns)))
    text, left_out = prose.guess_text(table)
    assert text is not None
    if left_out:
        notice(
            f"{table.name} has prose in {table.listing(left_out)} too, but only {table.listing([text])} is read; "
            "give --text-column for each column that you want."
        )
    return [text]


def _writer_columns(table: Table, name: int | None) -> list[int]:
    """Empty where the ids are those of essays, not of people."""
    if name is None or not columns.mentions(table, name, _PERSON):
        return []
    return (
        [] if columns.mentions(table, name, ("file", "essay", "document")) else columns.guess_full_name(table) or [name]
    )


def essays_in(
    table: Table, place: Place, prefix: str, notice: Callable[[str], None], options: ReadOptions
) -> Iterator[Document]:
    """A row without an id is called by `prefix` and its number among the rows of essays."""
    texts = _text_columns(table, options, notice)
    name, score, l1 = columns.chosen(table, options.id_column, options.score_column, options.l1_column)
    name = columns.guess_id(table, (*texts, score, l1)) if name is None else name
    try:
        if score is None:
            taken = (*texts, name, l1, *map(table.find, options.other_columns))
            score = columns.guess_score(table, taken, order=options.score_order)
    except columns.Doubt as doubt:
        if options.needs_scores:
            notice(str(doubt))
    l1 = columns.guess_l1(table, (*texts, name, score)) if l1 is None else l1
    tasks = task_columns(table, options.task_column, [*texts, name, score, l1])
    used, people = columns_used(table, texts, name, score, l1), people_in(table, (*texts, score, l1))
    writers = people.names or _writer_columns(table, name) or people.ids[:1]

    grades = grade_column(table, score, tasks, options.score_order)
    for number, row in enumerate(table.rows, 1):
        essay = cell(row, name) or f"{prefix}{number}"
        task = tasks_in(table, row, tasks)
        grade = grades.read(cell(row, score), essay, task)
        writer = " ".join(cell(row, index) for index in writers).strip()
        student = Student(writer, next(iter(people.ids_in(row)), None)) if writer else None
        for text in texts:
            yield Document(
                place.file,
                f"{essay}/{table.columns[text]}" if len(texts) > 1 else essay,
                row[text],
                score=grade.value if grade else None,
                score_label=grade.label if grade else None,
                score_scale=grade.scale if grade else None,
                l1=language_in(row, l1),
                path=place.name,
                student=place.student if place.is_hand_in else student,
                columns=used,
                tasks=task,
                extras=extras_in(table, row, texts) if options.keeps_extras else (),
                hand_in=f"{used.table}:{number}" if len(texts) > 1 else None,
            )
    for fault in grades.faults(table.name, used.score or "") if options.needs_scores else ():
        notice(fault)
