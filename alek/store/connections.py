"""Opening any of alek's SQLite files safely: whose it is, which format it has, and what an error means."""

import filecmp
import glob
import os
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from itertools import count
from pathlib import Path, PurePath

from alek.base.files import replacing
from alek.errors import AlekError
from alek.store.bundle import SHIPPED
from alek.store.drives import is_on_network

_WAIT_SECONDS = 3
_WRITE_VERSION_AT, _WRITE_AHEAD = 18, b"\x02"
"""The byte of a database's header that says which journal it keeps."""


@dataclass(frozen=True)
class Schema:
    """One kind of SQLite file."""

    application_id: int
    scripts: tuple[str, ...]
    """Files in db/. The first makes format 1, and each later one migrates to the next format."""
    name: str
    """As in "is not an alek database"."""
    option: str
    """How a user names another file."""
    writer: str
    """As in "another build is writing"."""
    if_damaged: str
    personal: bool = False
    """Only its owner may open it, and what is deleted is overwritten and lingers in no log.

    It cannot be made again either, so it is copied before a migration.
    """
    functions: tuple[Callable[..., str | int], ...] = ()
    """What the scripts call that SQLite lacks, each under its own name."""

    @property
    def format(self) -> int:
        return len(self.scripts)


def _damaged(path: Path, schema: Schema, cause: str) -> str:
    return f"{path} is damaged ({cause}); name another with {schema.option}, or {schema.if_damaged}."


def _explanation(error: sqlite3.Error, path: Path, schema: Schema) -> str:
    name, another = getattr(error, "sqlite_errorname", ""), f"name another with {schema.option}"
    if name.startswith(("SQLITE_BUSY", "SQLITE_LOCKED")):
        return f"another {schema.writer} is writing to {path}; wait until it ends, then run again."
    if name.startswith("SQLITE_CORRUPT"):
        return _damaged(path, schema, str(error))
    if name == "SQLITE_NOTADB":
        return f"{path} is not an alek {schema.name}; {another}."
    if name.startswith(("SQLITE_IOERR_LOCK", "SQLITE_IOERR_SHMLOCK", "SQLITE_IOERR_SHMMAP", "SQLITE_PROTOCOL")):
        return f"cannot lock {path}: {error}; keep it on a local drive, or {another}."
    if name in ("SQLITE_IOERR_READ", "SQLITE_IOERR_SHORT_READ"):
        return f"cannot read {path}: {error}; check that its drive is connected, and run again."
    if name.startswith(("SQLITE_FULL", "SQLITE_IOERR")):
        return f"cannot write {path}: {error}; free some disk space and run again."
    if name.startswith(("SQLITE_CANTOPEN", "SQLITE_READONLY", "SQLITE_PERM")):
        return f"cannot use {path}: {error}; check its permissions, or {another}."
    return (
        f"SQLite {sqlite3.sqlite_version} cannot use {path}: {error}; the file was not changed."
        " alek needs a Python whose SQLite is 3.24 or later, with FTS5 and JSON."
    )


@contextmanager
def _explaining(path: Path, schema: Schema) -> Iterator[None]:
    try:
        yield
    except sqlite3.Error as error:
        raise AlekError(_explanation(error, path, schema)) from error


def address(path: PurePath) -> str:
    r"""SQLite refuses a host in a URI, so \\server\share goes into the URI's path."""
    text = str(path)
    if text.startswith("\\\\?\\"):  # Windows's prefix for long paths
        path = type(path)("\\" + text[7:] if text[4:8].upper() == "UNC\\" else text[4:])
    uri = path.as_uri()
    return uri if uri.startswith("file:///") else uri.replace("file://", "file:////", 1)


def _connect(path: Path, mode: str) -> sqlite3.Connection:
    uri = f"{address(path.resolve())}?{mode}"
    return sqlite3.connect(uri, _WAIT_SECONDS, uri=True, isolation_level=None, check_same_thread=False)


def _format_of(connection: sqlite3.Connection, path: Path, schema: Schema) -> int:
    """0 for an empty file, such as a first change leaves if it is killed."""
    owner, version = (connection.execute(f"PRAGMA {name}").fetchone()[0] for name in ("application_id", "user_version"))
    if owner != schema.application_id:
        if owner or connection.execute("SELECT 1 FROM sqlite_master").fetchone():
            raise AlekError(
                f"{path} is another program's database, or not an alek {schema.name};"
                f" name another file with {schema.option}."
            )
        return 0
    if version > schema.format:
        raise AlekError(f"{path} has format {version}, and this alek reads up to {schema.format}; upgrade alek.")
    return int(version)


def _is_frozen(path: Path) -> bool:
    """A reader of a write-ahead log shares memory through files beside it. Where it cannot, it takes no locks."""
    if os.path.exists(f"{path}-wal"):
        return False
    if os.access(path.parent, os.W_OK) and os.access(path, os.W_OK) and not is_on_network(path.parent):
        return False
    try:
        with path.open("rb") as file:
            return file.read(_WRITE_VERSION_AT + 1)[_WRITE_VERSION_AT:] == _WRITE_AHEAD
    except OSError:
        return False


@contextmanager
def reading(path: Path, schema: Schema) -> Iterator[sqlite3.Connection | None]:
    """The file as it stands now, in whichever format, whatever a writer does meanwhile. None if it holds nothing."""
    if not os.path.exists(path):
        yield None
        return
    mode = "immutable=1" if _is_frozen(path) else "mode=rw"
    with _explaining(path, schema), closing(_connect(path, mode)) as connection:
        connection.execute("BEGIN")
        yield connection if _format_of(connection, path, schema) else None


def _statements(script: str) -> Iterator[str]:
    """`executescript` would end the transaction."""
    statement = ""
    for line in script.splitlines(keepends=True):
        statement += line
        if sqlite3.complete_statement(statement):
            yield statement
            statement = ""


@contextmanager
def changing(path: Path, schema: Schema) -> Iterator[sqlite3.Connection]:
    """One transaction, which first makes the file or brings it to the newest format. A second writer is refused."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if schema.personal and not path.exists():
            path.touch(0o600)
    except OSError as error:
        remedy = f"name a writable place with {schema.option}"
        raise AlekError(
            f"cannot make {path if schema.personal else path.parent}: {error.strerror}; {remedy}."
        ) from error
    with _explaining(path, schema), closing(_connect(path, "mode=rwc")) as connection:
        remote = is_on_network(path.parent)
        if remote and _is_frozen(path):  # with an exclusive lock, a log needs no shared memory while it is given up
            connection.execute("PRAGMA locking_mode = EXCLUSIVE")
        if not _format_of(connection, path, schema):
            connection.execute("PRAGMA page_size = 16384")
        connection.execute(f"PRAGMA journal_mode = {'DELETE' if remote or schema.personal else 'WAL'}")
        if schema.personal:
            connection.execute("PRAGMA secure_delete = ON")
        connection.execute("PRAGMA cache_size = -32000")
        with _transaction(connection, path, schema):
            yield connection


@contextmanager
def _transaction(connection: sqlite3.Connection, path: Path, schema: Schema) -> Iterator[None]:
    """A migration runs with foreign keys off, since to rebuild a table would otherwise delete its children."""
    is_old = 0 < _format_of(connection, path, schema) < schema.format
    connection.execute(f"PRAGMA foreign_keys = {'OFF' if is_old else 'ON'}")
    connection.execute("BEGIN IMMEDIATE")
    version = _format_of(connection, path, schema)
    if schema.personal and 0 < version < schema.format:
        _keep_copy(path, version)
    _migrate(connection, schema, version)
    if is_old and _has_cascades(connection):
        # The change needs the keys on, and SQLite switches them only between transactions.
        _require_parents(connection, path, schema)
        for statement in ("COMMIT", "PRAGMA foreign_keys = ON", "BEGIN IMMEDIATE"):
            connection.execute(statement)
        is_old = False
    yield
    if is_old:
        _require_parents(connection, path, schema)
    connection.execute("COMMIT")


def _has_cascades(connection: sqlite3.Connection) -> bool:
    keys = "sqlite_master, pragma_foreign_key_list(sqlite_master.name) WHERE type = 'table'"
    return bool(connection.execute(f"SELECT 1 FROM {keys} AND on_delete != 'NO ACTION'").fetchall())


def _require_parents(connection: sqlite3.Connection, path: Path, schema: Schema) -> None:
    if orphans := connection.execute("PRAGMA foreign_key_check").fetchall():
        raise AlekError(_damaged(path, schema, f"a row of {orphans[0][0]} has lost its row of {orphans[0][2]}"))


def require_sound(connection: sqlite3.Connection, path: Path, schema: Schema) -> None:
    """A query that goes through a damaged index does not fail. It leaves rows out."""
    ((verdict,),) = connection.execute("PRAGMA integrity_check(1)").fetchall()
    if verdict != "ok":
        raise AlekError(_damaged(path, schema, verdict.splitlines()[-1]))
    _require_parents(connection, path, schema)


def earlier_copies(path: Path) -> list[Path]:
    """The file as it was before each migration."""
    return sorted(path.parent.glob(f"{glob.escape(path.name)}.format-[0-9]*"))


def _keep_copy(path: Path, version: int) -> None:
    """The caller holds the lock, and has written nothing yet. An older copy is never overwritten."""
    names = (f"{path.name}.format-{version}" + f"-{number}" * (number > 1) for number in count(1))
    copy = next(one for one in map(path.with_name, names) if not one.exists())
    with replacing(copy) as draft:
        draft.touch(0o600)
        # To close the file after reading it as bytes would give up the lock.
        with closing(_connect(path, "mode=ro")) as source, closing(_connect(draft, "mode=rw")) as target:
            source.backup(target)
    # A migration that fails is tried again, and needs no second copy.
    if any(one != copy and filecmp.cmp(one, copy, shallow=False) for one in earlier_copies(path)):
        copy.unlink()


def _migrate(connection: sqlite3.Connection, schema: Schema, version: int) -> None:
    if scripts := schema.scripts[version:]:
        for function in schema.functions:
            connection.create_function(function.__name__, -1, function)
        for script in scripts:
            for statement in _statements((SHIPPED / script).read_text("utf-8")):
                connection.execute(statement)
        connection.execute(f"PRAGMA application_id = {schema.application_id}")
        connection.execute(f"PRAGMA user_version = {schema.format}")


def in_memory(schema: Schema) -> sqlite3.Connection:
    """An empty database in the newest format."""
    connection = sqlite3.connect(":memory:", isolation_level=None)
    _migrate(connection, schema, 0)
    return connection
