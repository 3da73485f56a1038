"""The columns of a table that say who each row is about."""

from collections.abc import Collection
from typing import NamedTuple

from alek.documents.tables import columns, headings
from alek.documents.tables.table import Row, Table

_NAME = ("full name", "student name", "name", "student", "pupil", "candidate", "learner", "author")
_NOT_THE_WRITER = (
    "file", "essay", "document", "prompt", "task", "assignment", "class", "course", "group", "team", "school",
    "teacher", "tutor", "rater", "marker", "grader", "peer", "reviewer", "partner", "parent", "guardian",
)  # fmt: skip
_NUMBER = ("id", "number", "no", "nr", "code", "login")
_OWN_NUMBER = tuple(f"{who} {what}" for who in ("student", "pupil", "candidate", "learner", "user") for what in _NUMBER)
_MOST_NAME_WORDS = 8


class People(NamedTuple):
    names: list[int]
    """The columns that together hold the name."""
    ids: list[int]
    """Those of a student's number and address. A bare "ID" may only count the rows, so it is not among them."""
    group: int | None

    def name_in(self, row: Row) -> str:
        return " ".join(row[index].strip() for index in self.names).strip()

    def ids_in(self, row: Row) -> list[str]:
        cells = (row[index].strip() for index in self.ids)
        # A form that asks for no address writes "anonymous" in its place.
        return [cell.removesuffix(".0") for cell in cells if "@" in cell or any(map(str.isdigit, cell))]

    def group_in(self, row: Row) -> str:
        return "" if self.group is None else row[self.group].strip()


def people_in(table: Table, taken: Collection[int | None] = ()) -> People:
    """A name may stand in several rows, as when a student answers a form twice."""
    free = [index for index in range(len(table.columns)) if index not in taken]
    own = [index for index in free if not columns.mentions(table, index, _NOT_THE_WRITER)]
    numbers = [index for index in own if headings.is_named(table.columns[index], _OWN_NUMBER)]
    addresses = [
        index for index in own if columns.share(table, index, lambda cell: "@" in cell and " " not in cell) > 0.5
    ]
    named = [
        index
        for index in own
        if index not in addresses
        and columns.mentions(table, index, _NAME)
        and not columns.mentions(table, index, _NUMBER)
        and columns.share(table, index, _is_short_and_worded) > 0.8
    ]
    named.sort(key=lambda index: (not headings.is_named(table.columns[index], _NAME), index))
    names = columns.guess_full_name(table) or named[:1]
    if len(names) == 1 and (surname := table.find(*headings.LAST_NAME)) not in (None, *names, *taken):
        names += [index for index in own if index == surname]
    return People(names, numbers + addresses[:1], table.find("group", "team"))


def _is_short_and_worded(cell: str) -> bool:
    return len(cell.split()) <= _MOST_NAME_WORDS and any(map(str.isalpha, cell))
