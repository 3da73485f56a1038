"""Copying one class between files of saved classes: an export, and its way back."""

import hashlib
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from alek.errors import AlekError
from alek.store import classes
from alek.store.classes import Row, Tables

_PARENTS = {
    "classes": {},
    "students": {"class_id": "classes"},
    "aliases": {"student_id": "students"},
    "assignments": {"class_id": "classes"},
    "dismissals": {"assignment_id": "assignments"},
    "removals": {"assignment_id": "assignments"},
    "grade_sheets": {"id": "assignments"},
    "hand_ins": {"assignment_id": "assignments", "student_id": "students", "replaced_by": "hand_ins"},
    "texts": {"id": "hand_ins"},
    "marks": {"hand_in_id": "hand_ins"},
}
"""For each table of a class, its columns that point to other rows. The first leads to the class."""
_OWNER_AT = slice(68, 72)


def is_classes_file(data: bytes) -> bool:
    return data.startswith(b"SQLite format 3\0") and int.from_bytes(data[_OWNER_AT]) == classes.SCHEMA.application_id


def _rows(tables: Tables, class_id: int) -> Iterator[tuple[str, Row]]:
    """Parents first, and few at a time, since a row may hold a large file."""
    ids: dict[str, list[int]] = {"classes": [class_id]}
    yield "classes", tables.get("classes", class_id)
    for table, parents in _PARENTS.items():
        for column, parent in list(parents.items())[:1]:
            for row in (row for id in ids.get(parent, ()) for row in tables.find(table, **{column: id})):
                ids.setdefault(table, []).append(row["id"])
                yield table, row


def copy_class(source: Tables, class_id: int, target: Tables, name: str | None = None) -> int:
    """Under a `name`, the rows get new ids, so that they fit beside other classes. Returns the class's id."""
    new_ids: dict[str, dict[int, int]] = defaultdict(dict)
    # The source may be anybody's file, so only the target's column names go into a query.
    columns = {table: target.columns(table) for table in _PARENTS}
    successors = {}
    for table, row in _rows(source, class_id):
        values = {column: row[column] for column in columns[table] if name is None or column != "id"}
        if successor := values.pop("replaced_by", None):
            successors[row["id"]] = successor
        pointers = {column: parent for column, parent in _PARENTS[table].items() if column != "replaced_by"}
        values |= {column: new_ids[parent][row[column]] for column, parent in pointers.items()}
        new_ids[table][row["id"]] = target.insert(table, **values | ({"name": name} if name and not pointers else {}))
    for earlier, later in successors.items():
        target.update("hand_ins", new_ids["hand_ins"][earlier], replaced_by=new_ids["hand_ins"][later])
    return new_ids["classes"][class_id]


def digest(tables: Tables, class_id: int) -> str:
    """Equal for two classes that differ only in their names and their rows' ids."""
    places: dict[str, dict[int, int]] = defaultdict(dict)
    whole = hashlib.sha256()
    for table, row in _rows(tables, class_id):
        places[table][row["id"]] = len(places[table])
        pointers: Mapping[str, str] = {"id": table, **_PARENTS[table]}
        row |= {column: row[column] and places[parent].get(row[column], -1) for column, parent in pointers.items()}
        whole.update(repr((table, row if table != "classes" else None)).encode())
    return whole.hexdigest()


def class_alone(tables: Tables, class_id: int) -> bytes:
    """A whole file in the newest format, with one class and the allowed words."""
    with TemporaryDirectory() as folder:
        with classes.writing(path := Path(folder, "classes.db")) as copy:
            copy_class(tables, class_id, copy)
            for row in tables.find("allowed"):
                copy.insert("allowed", **row)
        return path.read_bytes()


@contextmanager
def opened(name: str, data: bytes) -> Iterator[Tables]:
    """A file of classes that came as bytes, in any format."""
    with TemporaryDirectory() as folder:
        path = Path(folder, "classes.db")
        try:
            path.write_bytes(data)
            with classes.reading(path) as tables:
                yield tables
        except OSError as error:
            raise AlekError(f"cannot unpack {name}: {error.strerror}; free some disk space and try again.") from error
        except AlekError as error:
            if str(path) not in str(error):
                raise
            cause, _, remedy = str(error).replace(str(path), name).rpartition("; ")
            raise AlekError(f"{cause}; {'export the class again.' if '--classes' in remedy else remedy}") from error
