"""Finding and opening a user's database."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from platformdirs import user_data_path

from alek.errors import AlekError

FORMAT = 1
APPLICATION_ID = 0x414C454B
_WAIT_SECONDS = 3


def locate(given: str | os.PathLike[str] | None) -> Path:
    return Path(given or os.environ.get("ALEK_DB") or user_data_path("alek", appauthor=False) / "alek.db").expanduser()


@contextmanager
def explaining(path: Path) -> Iterator[None]:
    """Turn SQLite's errors into a cause and a remedy."""
    try:
        yield
    except sqlite3.Error as error:
        name = getattr(error, "sqlite_errorname", "")
        if name.startswith(("SQLITE_BUSY", "SQLITE_LOCKED")):
            raise AlekError(f"another build is writing to {path}; wait until it ends, then run again.") from error
        if name.startswith(("SQLITE_FULL", "SQLITE_IOERR")):
            raise AlekError(f"cannot write {path}: {error}; free some disk space and run again.") from error
        if name.startswith(("SQLITE_CANTOPEN", "SQLITE_READONLY", "SQLITE_PERM")):
            raise AlekError(f"cannot use {path}: {error}; check its permissions, or name another with --db.") from error
        problem = "is not an alek database" if name == "SQLITE_NOTADB" else f"is damaged ({error})"
        raise AlekError(f"{path} {problem}; name another with --db, or delete it and build again.") from error


def holds_model(connection: sqlite3.Connection, path: Path) -> bool:
    """False for an empty database, such as a first build leaves if it is killed."""
    owner, version = (connection.execute(f"PRAGMA {name}").fetchone()[0] for name in ("application_id", "user_version"))
    if owner != APPLICATION_ID:
        if owner or connection.execute("SELECT 1 FROM sqlite_master").fetchone():
            raise AlekError(f"{path} is another program's database, not alek's; name another file with --db.")
        return False
    if version > FORMAT:
        raise AlekError(f"{path} has format {version}, and this alek reads up to {FORMAT}; upgrade alek.")
    return True


def connect(path: Path, mode: str) -> sqlite3.Connection:
    address = f"{path.resolve().as_uri()}?{mode}"
    return sqlite3.connect(address, _WAIT_SECONDS, uri=True, isolation_level=None, check_same_thread=False)


@contextmanager
def snapshot(path: Path) -> Iterator[sqlite3.Connection | None]:
    """The database as it stands now, whatever a build does meanwhile. None if nothing was built there."""
    if not os.path.exists(path):
        yield None
        return
    # A reader of a write-ahead log makes files beside it, which a read-only folder forbids.
    frozen = not os.access(path.parent, os.W_OK) and not os.path.exists(f"{path}-wal")
    with explaining(path), closing(connect(path, "immutable=1" if frozen else "mode=rw")) as connection:
        connection.execute("BEGIN")
        yield connection if holds_model(connection, path) else None
