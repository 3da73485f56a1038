"""Classes saved by earlier releases open whole. The files hold model-written essays and scripted flags."""

import lzma
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from alek.classroom import Classroom, Decision, hand_back, score_page, worksheet
from alek.classroom.grades import grade_sheet
from alek.store.classes import SCHEMA
from tests.classroom.samples import FOOD, SPORT
from tests.scripted import ScriptedChecker


def stored(version):
    return lzma.decompress(Path(__file__).with_name(f"classes-{version}.db.xz").read_bytes())


@pytest.mark.parametrize("version", range(1, SCHEMA.format + 1))
def test_classes_of_each_format_open_with_every_decision(version, tmp_path, checker):
    path = tmp_path / "classes.db"
    path.write_bytes(stored(version))
    room = Classroom(path, checker)
    first, second = room.classes()[0].assignments
    assert (first.class_name, first.day, first.choices) == ("Class 1", "2026-01-15", {"sensitivity": "thorough"})
    assert room.allowed() == ["big rain"]
    assert [(one.student, one.state, [mark.state for mark in one.marks]) for one in first.hand_ins()] == [
        ("Student A", "reviewed", ["kept", "kept", "dismissed", "open", "dismissed"]),
        ("Student B", "replaced", ["dismissed", "dismissed"]),
        ("Student B", "reviewed", ["dismissed", "dismissed"]),
        ("Student C", "unread", []),
    ]
    assert b"Student A_11_assignsubmission_file/town.marked.docx" in hand_back(first)
    assert "grades.csv" in score_page(first)

    for task in (first, second):
        task.choose()
        task.check()
    decisions = {mark.flag.text: mark.decision for mark in first.hand_ins()[0].marks}
    assert decisions["go"] == Decision("kept", "walks", "Once more.")
    assert decisions["My town"] == Decision("kept", None, "A good title.")
    assert [(essay.document.score_label, essay.document.l1) for essay in second.essays()] == [("B1", "es")]


def test_format_1_gains_a_roster_and_is_kept_as_it_was(tmp_path):
    (path := tmp_path / "classes.db").write_bytes(stored(1))
    room = Classroom(path, ScriptedChecker())
    first = room.classes()[0].assignments[0]
    assert [one.name for one in room.roster(first.class_id).students()] == ["Student A", "Student B", "Student C"]
    kept = first.hand_ins()[0].kept
    room.allow(next(mark for mark in kept if mark.state == "open").flag.text)
    assert [mark.id for mark in first.hand_ins()[0].kept] == [mark.id for mark in kept]
    again = [(one.path, one.original or one.text.encode()) for _, one in first.essays()]
    assert first.add_files(again).known == len(again) == 2

    (before := tmp_path / "before.db").write_bytes(stored(1))
    with closing(sqlite3.connect(before)) as old, closing(sqlite3.connect(tmp_path / "classes.db.format-1")) as copy:
        assert list(copy.iterdump()) == list(old.iterdump())
        assert copy.execute("PRAGMA user_version").fetchone() == (1,)
        last = old.execute("SELECT seq FROM sqlite_sequence WHERE name = 'hand_ins'").fetchone()
    with closing(sqlite3.connect(path)) as new:
        assert new.execute("SELECT seq FROM sqlite_sequence WHERE name = 'hand_ins'").fetchall() == [last]


@pytest.mark.parametrize("version", range(1, SCHEMA.format + 1))
def test_an_export_of_each_format_comes_back(version, tmp_path):
    room = Classroom(tmp_path / "classes.db", ScriptedChecker())
    room.assignment("Class 1", "Mine")
    room.restore([("classes.db", stored(version))])
    back = next(one for one in room.classes() if one.name == "Class 1 (2)")
    assert [one.state for one in back.assignments[0].hand_ins()] == ["reviewed", "replaced", "reviewed", "unread"]


def test_format_2_keeps_its_roster_removals_and_what_was_done(tmp_path):
    (path := tmp_path / "classes.db").write_bytes(stored(2))
    room = Classroom(path, ScriptedChecker())
    (task,) = room.classes()[1].assignments
    assert [(one.student, one.state, len(one.kept)) for one in task.hand_ins()] == [
        ("Anita", "reviewed", 2),
        ("Bo Li", "replaced", 1),
        ("Bo Li", "started", 1),
    ]
    assert (room.teacher, [one.name for one in task.missing()]) == ("Ms Oh", ["Cy Oh"])
    assert (task.words, task.essays()[0].document.data[:5]) == (["discuss"], b"%PDF-")
    assert [one.answer for topic in worksheet(task).topics for one in topic.exercises] == ["He goes home."]
    assert [row.value for row in grade_sheet(task).scores.rows] == [2, 1]
    added = task.add_files([("Cy Oh.txt", FOOD.encode()), ("70011.txt", SPORT.encode())])
    assert (added.left_out, [one.student for one in task.hand_ins()].count("Anita")) == (1, 2)


@pytest.mark.parametrize(
    ("pattern", "read_as"),
    [
        ("Submitted files/{0}/Town/Version 1/a.txt", "Version 1/a"),
        ("{1}-880 - {0} - Mar 5, 2026 930 PM - My town.txt", "{1}-880 - {0} - Mar 5, 2026 930 PM - My town"),
        ("{0}/My town.txt", "{0}/My town"),
    ],
)
def test_a_download_that_format_1_could_not_name_is_known_and_named_when_it_comes_again(tmp_path, pattern, read_as):
    writers = [("Ana Ruiz", 4711, FOOD), ("Bo Li", 4712, SPORT)]
    (path := tmp_path / "classes.db").write_bytes(stored(1))
    with closing(sqlite3.connect(path)) as old, old:
        old.execute("INSERT INTO classes VALUES (90, 'Class 9')")
        old.execute("INSERT INTO assignments (id, class_id, name, day) VALUES (90, 90, 'Town', '2026-01-15')")
        for name, id, text in writers:
            old.execute(
                "INSERT INTO hand_ins (id, assignment_id, student, writer, file, path, essay, signature, reviewed)"
                " VALUES (:id, 90, :name, :name, :file, :file, :name, 'old', 1)",
                {"id": id, "name": read_as.format(name, id), "file": pattern.format(name, id)},
            )
            old.execute("INSERT INTO texts (id, text) VALUES (?, ?)", (id, text))
    room = Classroom(path, ScriptedChecker())
    task = room.assignment("Class 9", "Town")
    assert task.add_files([(pattern.format(name, id), text.encode()) for name, id, text in writers]).known == 2
    assert [(one.student, one.id, one.state) for one in task.hand_ins()] == [
        (name, id, "reviewed") for name, id, _ in writers
    ]
    assert len(room.roster(task.class_id).students()) == 2
