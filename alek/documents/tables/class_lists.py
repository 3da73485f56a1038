"""A class list: a table of names, a school's grade sheet, or a name on each line."""

import re
from pathlib import PurePath
from typing import NamedTuple

from alek.documents import limits
from alek.documents.decoding import decode
from alek.documents.tables import columns, gradebooks, headings
from alek.documents.tables.people import People, people_in
from alek.documents.tables.table import Table, read_tables
from alek.errors import AlekError

_MOST_STUDENTS, _MOST_WORDS, _LONGEST = 5000, 8, 150
_TITLE_LINES = 10
_BULLET = re.compile(r"^(?:\d{1,3}[.)]?|[-*•])\s+")


class Listed(NamedTuple):
    name: str
    ids: tuple[str, ...] = ()
    """Each after its system and a colon. Only Canvas's sheet tells its system."""


def read_class_list(name: str, data: bytes) -> list[Listed]:
    limits.require_size(name, len(data), limits.TEXT_BYTES)
    is_packed = data.startswith((b"PK", b"\xd0\xcf"))
    lines = [] if is_packed else [line for one in decode(data, name).splitlines() if (line := one.strip(' \t",;'))]
    # A title may stand above the heading.
    top = next((at + 1 for at, line in enumerate(lines[:_TITLE_LINES]) if _is_heading(line)), 0)
    if _is_plain(name, lines[top:]):
        people = [Listed(_BULLET.sub("", line)) for line in lines[top:] if not line.startswith(("#", "`", "sep="))]
    else:
        people = next(filter(None, map(_people, read_tables(name, data))), [])
    people = [one._replace(name=" ".join(one.name.split())) for one in people if any(map(str.isalpha, one.name))]
    if not people or any(len(one.name.split()) > _MOST_WORDS or len(one.name) > _LONGEST for one in people):
        raise AlekError(f"{name} is not a list of names; give a table with a column “Name”, or a name on each line.")
    if len(people) > _MOST_STUDENTS:
        raise AlekError(f"{name} has more than {_MOST_STUDENTS:,} names; give the list of one class.")
    # The same name twice is two students, unless their numbers are the same too.
    return list({one if one.ids else number: one for number, one in enumerate(people)}.values())


def _is_heading(cell: str) -> bool:
    return headings.is_named(cell, ("name", "full name", "student", "student name", "pupil")) and "," not in cell


def _is_plain(name: str, lines: list[str]) -> bool:
    """The comma of "Ruiz, Ana" parts no columns, unless a heading says so."""
    if not lines or PurePath(name).suffix.lower() in (".jsonl", ".json"):
        return False
    has_columns = any("\t" in line or ";" in line or "|" in line or line.count(",") > 1 for line in lines)
    is_headed = "," in lines[0] and any(headings.familiarity(cell) for cell in lines[0].split(","))
    has_numbers = any("@" in line or any(map(str.isdigit, line)) for line in lines if "," in line)
    return not (has_columns or is_headed or has_numbers)


def _people(table: Table) -> list[Listed]:
    book, found = gradebooks.recognise(table), people_in(table)
    is_canvas = book.key is not None and table.find("SIS Login ID") is not None
    own_id = table.find("id") if book.key is None else None
    # Short numbers may only count the rows, and would be somebody else's in the next list.
    is_lasting = own_id is not None and columns.share(table, own_id, lambda cell: len(cell) > 3) == 1
    ids = [*found.ids, *([own_id] if own_id is not None and is_lasting else [])]
    people = People(book.names or found.names or _worded(table), ids, None)

    def ids_in(row: list[str]) -> tuple[str, ...]:
        canvas = [f"canvas:{row[book.key].strip()}"] if is_canvas and book.key is not None else []
        return (*canvas, *(f":{id.casefold()}" for id in people.ids_in(row)))

    # With no header, the first student was taken for one.
    first = people.name_in(table.columns)
    is_headless = not found.names and (any("@" in cell for cell in table.columns) or (" " in first and first.istitle()))
    rows = [*[table.columns] * is_headless, *table.rows]
    return [Listed(people.name_in(row), ids_in(row)) for row in rows if book.is_student(row)]


def _worded(table: Table) -> list[int]:
    """With no heading to go by: the one column of words, or two that hold a word or two each."""

    def is_name(cell: str) -> bool:
        return "@" not in cell and not any(map(str.isdigit, cell))

    worded = [index for index in range(len(table.columns)) if columns.share(table, index, is_name) > 0.9]
    is_whole = bool(worded) and columns.share(table, worded[0], lambda cell: " " in cell) > 0.5
    return worded[: 1 if is_whole else 2]
