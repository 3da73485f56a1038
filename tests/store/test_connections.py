import os
import re
import sqlite3
from dataclasses import replace
from pathlib import Path, PurePosixPath, PureWindowsPath

import pytest

from alek.errors import AlekError
from alek.store import connections, drives
from alek.store.connections import address, changing, reading
from alek.store.database import SCHEMA


@pytest.fixture
def db(tmp_path):
    path = tmp_path / "a #1 100%?.db"
    with changing(path, SCHEMA) as connection:
        connection.execute("INSERT INTO meta VALUES ('kept', 1)")
    return path


def ask(path, statement="SELECT value FROM meta WHERE name = 'kept'"):
    with reading(path, SCHEMA) as connection:
        return connection.execute(statement).fetchone()[0]


@pytest.mark.parametrize(
    ("path", "uri"),
    [
        (PurePosixPath("/home/a b/x?.db"), "file:///home/a%20b/x%3F.db"),
        (PureWindowsPath(r"C:\Users\x.db"), "file:///C:/Users/x.db"),
        (PureWindowsPath(r"\\school\staff\x.db"), "file:////school/staff/x.db"),
        (PureWindowsPath(r"\\?\UNC\school\staff\x.db"), "file:////school/staff/x.db"),
        (PureWindowsPath(r"\\?\C:\x.db"), "file:///C:/x.db"),
    ],
)
def test_an_address_names_no_host(path, uri):
    assert address(path) == uri


def test_every_upsert_names_its_columns_as_sqlite_before_3_35_demands(root):
    sources = [path.read_text("utf-8") for path in (root / "alek" / "store").glob("*.py")]
    assert [text for text in sources if "ON CONFLICT (" in text]
    assert not [text for text in sources if re.search(r"ON CONFLICT[\s\"]*DO UPDATE", text)]


def test_only_a_corrupt_file_is_called_damaged(db):
    with pytest.raises(AlekError, match="syntax error") as raised:
        ask(db, "SELECT what this SQLite cannot parse")
    assert "damaged" not in str(raised.value) and "delete" not in str(raised.value)
    db.write_bytes(db.read_bytes()[:40_000])
    with pytest.raises(AlekError, match="is damaged"):
        ask(db)


def test_the_nearest_mount_tells_a_network_drive(monkeypatch):
    mounts = [("/", "ext4"), ("/mnt/staff room", "cifs"), ("/mnt/staff room/usb", "vfat"), ("/net", "nfs4")]
    monkeypatch.setattr(drives, "_mounts", lambda: mounts)
    folders = ["/mnt/staff room/a", "/net", "/mnt/staff room/usb/a", "/network"]
    assert [drives.is_on_network.__wrapped__(Path(one)) for one in folders] == [True, True, False, False]


def test_a_database_that_moved_to_a_network_drive_needs_no_shared_memory(db, monkeypatch):
    assert ask(db, "PRAGMA journal_mode") == "wal"
    monkeypatch.setattr(connections, "is_on_network", lambda folder: True)
    with reading(db, SCHEMA) as connection:
        assert connection.execute("SELECT count(*) FROM meta").fetchone()[0] == 1
        assert os.listdir(db.parent) == [db.name]
    with changing(db, SCHEMA) as connection:
        connection.execute("UPDATE meta SET value = 2")
        assert not os.path.exists(f"{db}-shm")
    assert (ask(db), ask(db, "PRAGMA journal_mode")) == (2, "delete")


def test_a_migration_is_undone_with_the_change_that_called_for_it(db, tmp_path):
    (tmp_path / "next.sql").write_text("-- A comment; no statement.\nCREATE TABLE more (\n  x\n);\n")
    later = replace(SCHEMA, scripts=(*SCHEMA.scripts, str(tmp_path / "next.sql")))
    with pytest.raises(KeyboardInterrupt), changing(db, later):
        raise KeyboardInterrupt
    assert ask(db, "PRAGMA user_version") == SCHEMA.format
    with changing(db, later):
        pass
    assert sqlite3.connect(db).execute("SELECT count(*) FROM more").fetchone() == (0,)
    with pytest.raises(AlekError, match="upgrade alek"):
        ask(db)


def test_a_migration_may_rebuild_a_parent_table_and_the_change_still_cascades(tmp_path):
    (tmp_path / "1.sql").write_text(
        "CREATE TABLE parents (id INTEGER PRIMARY KEY);\n"
        "CREATE TABLE children (parent REFERENCES parents ON DELETE CASCADE);\n"
        "INSERT INTO parents VALUES (1), (2);\nINSERT INTO children VALUES (1), (2);\n"
    )
    rebuild = (
        "CREATE TABLE new (id INTEGER PRIMARY KEY, name);\n{}DROP TABLE parents;\nALTER TABLE new RENAME TO parents;\n"
    )
    first = replace(SCHEMA, scripts=(str(tmp_path / "1.sql"),), personal=True)
    second, path = replace(first, scripts=(*first.scripts, str(tmp_path / "2.sql"))), tmp_path / "a.db"
    with changing(path, first):
        pass
    (tmp_path / "2.sql").write_text(rebuild.format(""))
    with pytest.raises(AlekError, match="has lost its row"), changing(path, second):
        pass
    (tmp_path / "2.sql").write_text(rebuild.format("INSERT INTO new (id) SELECT id FROM parents;\n"))
    with changing(path, second) as connection:
        connection.execute("DELETE FROM parents WHERE id = 1")
    (copy,) = connections.earlier_copies(path)
    assert [sqlite3.connect(one).execute("SELECT * FROM children").fetchall() for one in (path, copy)] == [
        [(2,)],
        [(1,), (2,)],
    ]
