import os
import random
import subprocess
import sys
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest

import alek
from alek.store import bundle

ROOT = Path(__file__).parent.parent
_SUBJECTS = "The teacher|My sister|A student|Our neighbour|The doctor|Every child|His friend|The manager".split("|")
_PREDICATES = (
    "has a knowledge of history|shares knowledge with the class|found a job in the city|likes interesting jobs"
    "|concentrates on the lesson|bought orange concentrate at the shop|made a mistake in the letter"
    "|walked through the heavy rain|wants to learn a language|enjoys reading books|keeps a zorblet in the garden"
).split("|")
_ENDINGS = ["", "", " today", " again", " every week", " because it is important", ", and we are glad"]


def made_up_text(sentences, seed=0):
    """Model-written sentence patterns, filled at random."""
    draw = random.Random(seed).choice
    return "".join(f"{draw(_SUBJECTS)} {draw(_PREDICATES)}{draw(_ENDINGS)}.\n\n" for _ in range(sentences))


@pytest.fixture(scope="session", autouse=True)
def _no_database_of_the_user(tmp_path_factory):
    os.environ["ALEK_DB"] = str(tmp_path_factory.mktemp("home") / "none.db")


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def analyzer():
    return bundle.analyzer()


@pytest.fixture(scope="session")
def checker(_no_database_of_the_user):
    return alek.load()


@pytest.fixture(scope="session")
def sample_essays():
    return [path.read_text("utf-8") for path in sorted((ROOT / "corpora" / "essays").glob("*.txt"))]


@pytest.fixture(scope="session")
def edited_text():
    return made_up_text


@pytest.fixture
def corpus(tmp_path):
    path = tmp_path / "corpus.txt"
    path.write_text(made_up_text(600))
    return path


@pytest.fixture(scope="session")
def process():
    """Run `alek` as a process of its own. A traceback fails the test."""

    def run(*arguments, **options):
        command = [sys.executable, "-m", "alek", *map(str, arguments)]
        done = subprocess.run(command, capture_output=True, text=True, **options)
        assert "Traceback" not in done.stderr, done.stderr
        return done

    return run


@pytest.fixture
def run():
    """Call `alek` in this process. A traceback fails the test."""
    from click.testing import CliRunner

    from alek.cli.main import cli

    return lambda *arguments: CliRunner().invoke(cli, list(map(str, arguments)), catch_exceptions=False)


@pytest.fixture(scope="session")
def tables():
    """Every row of a database, by table."""
    import sqlite3
    from contextlib import closing

    def read(path, skip=()):
        with closing(sqlite3.connect(path)) as connection:
            assert connection.execute("PRAGMA integrity_check").fetchone() == ("ok",)
            names = [name for (name,) in connection.execute("SELECT name FROM sqlite_master WHERE type = 'table'")]
            return {name: connection.execute(f"SELECT * FROM {name}").fetchall() for name in names if name not in skip}

    return read
