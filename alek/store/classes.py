"""The SQLite file of saved classes, with its rows as dictionaries."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from threading import RLock
from typing import Any

from alek.errors import AlekError
from alek.store import classes_2, connections
from alek.store.database import data_folder

SCHEMA = connections.Schema(
    application_id=0x414C4B43,
    scripts=("classes/1.sql", "classes/2.sql"),
    name="file of saved classes",
    option="--classes",
    writer="program",
    if_damaged="put a backup or an export in its place",
    personal=True,
    functions=classes_2.FUNCTIONS,
)
_TURN = RLock()
"""The server's threads wait for each other here, where SQLite would give up after a few seconds."""
_LARGEST_ID = 2**63 - 1
_SOUND: dict[Path, tuple[int, ...]] = {}
"""Each file as it was when it was last checked for damage, or written by this process."""

Row = dict[str, Any]


class Missing(AlekError):
    """A row that was deleted, or never was."""


def locate(given: str | os.PathLike[str] | None) -> Path:
    return Path(given or os.environ.get("ALEK_CLASSES") or data_folder() / "classes.db").expanduser().absolute()


class Tables:
    """One transaction. Names of tables and columns come from alek's code; values are always bound."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        self._connection = connection

    def _select(self, query: str, *values: Any) -> list[Row]:
        cursor = self._connection.execute(query, values)
        names = [column[0] for column in cursor.description]
        return [dict(zip(names, row, strict=True)) for row in cursor]

    def find(self, table: str, columns: str = "*", /, **equal: Any) -> list[Row]:
        conditions = " AND ".join(f"{column} IS ?" for column in equal) or "1"
        return self._select(f"SELECT {columns} FROM {table} WHERE {conditions} ORDER BY id", *equal.values())

    def columns(self, table: str) -> list[str]:
        return [row["name"] for row in self._select(f"PRAGMA table_info({table})")]

    def get(self, table: str, id: int, **equal: Any) -> Row:
        found = self.find(table, id=id, **equal) if 0 <= id <= _LARGEST_ID else []
        if not found:
            raise Missing("that is not among the saved classes; it may have been deleted, so reload the page.")
        return found[0]

    def insert(self, table: str, /, **values: Any) -> int:
        query = f"INSERT INTO {table} ({', '.join(values)}) VALUES ({', '.join('?' * len(values))})"
        return self._connection.execute(query, list(values.values())).lastrowid or 0

    def update(self, table: str, id: int, /, **values: Any) -> None:
        settings = ", ".join(f"{column} = ?" for column in values)
        self._connection.execute(f"UPDATE {table} SET {settings} WHERE id = ?", [*values.values(), id])

    def delete(self, table: str, id: int) -> None:
        self._connection.execute(f"DELETE FROM {table} WHERE id = ?", [id])

    def marks_of_assignment(self, assignment_id: int) -> list[Row]:
        own = "SELECT id FROM hand_ins WHERE assignment_id = ?"
        return self._select(f"SELECT * FROM marks WHERE hand_in_id IN ({own})", assignment_id)

    def set_row(self, table: str, row: Row, present: bool) -> bool:
        """Whether anything changed."""
        found = self.find(table, "id", **row)
        if present and not found:
            self.insert(table, **row)
        for one in () if present else found:
            self.delete(table, one["id"])
        return present != bool(found)


def _stamp(path: Path) -> tuple[int, ...]:
    status = path.stat()
    return status.st_ino, status.st_size, status.st_mtime_ns


def _is_current(connection: sqlite3.Connection, path: Path) -> bool:
    """Whether the file has the newest format. One that is new to this process is first checked for damage."""
    if _SOUND.get(path) != (stamp := _stamp(path)):
        connections.require_sound(connection, path, SCHEMA)
        _SOUND[path] = stamp
    return bool(connection.execute("PRAGMA user_version").fetchone()[0] == SCHEMA.format)


@contextmanager
def reading(path: Path) -> Iterator[Tables]:
    """Looking makes no file: where there is none, there are no classes. An older format is migrated first."""
    with _TURN:
        with connections.reading(path, SCHEMA) as connection:
            if connection is None:
                with closing(connections.in_memory(SCHEMA)) as empty:
                    yield Tables(empty)
                return
            if _is_current(connection, path):
                yield Tables(connection)
                return
        with writing(path) as tables:
            yield tables


@contextmanager
def writing(path: Path) -> Iterator[Tables]:
    """All of the block's changes are on disk when it ends, or none."""
    with _TURN:
        with connections.reading(path, SCHEMA) as connection:
            if connection is not None:
                _is_current(connection, path)
        with connections.changing(path, SCHEMA) as connection:
            yield Tables(connection)
        _SOUND[path] = _stamp(path)
