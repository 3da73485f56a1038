import io
import zipfile

import pytest

from alek.classroom import Classroom
from tests.scripted import ScriptedChecker

ESSAYS = {
    "Student A.txt": "😀 He go to school. I recieved an informations. It was a big rain.",
    "Student B.txt": "We discuss about the quay. I recieved a letter from the town.",
}


@pytest.fixture
def room(tmp_path):
    return Classroom(tmp_path / "saved" / "classes.db", ScriptedChecker())


@pytest.fixture
def hand_in():
    """Adds files to an assignment, in one zip if it is named, and checks them."""

    def add(assignment, files, zipped=None):
        files = [(name, data.encode() if isinstance(data, str) else data) for name, data in files.items()]
        if zipped:
            with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
                for name, data in files:
                    archive.writestr(name, data)
            files = [(zipped, packed.getvalue())]
        added = assignment.add_files(files)
        assignment.check()
        return added

    return add


@pytest.fixture
def task(room, hand_in):
    task = room.assignment("Class 1", "First")
    hand_in(task, ESSAYS)
    return task


@pytest.fixture
def marks():
    """A student's marks by their words, as they are saved now."""

    def of(assignment, student="Student A"):
        (found,) = (one for one in assignment.hand_ins() if one.student == student and one.ready)
        return {mark.flag.text: mark for mark in found.marks}

    return of


@pytest.fixture
def empty(room):
    return room.assignment("Class 1", "First")
