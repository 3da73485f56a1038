import os
import sqlite3
from contextlib import closing
from dataclasses import replace

import pytest

from alek import AlekError
from alek.classroom import Classroom, Conflict, Decision
from alek.classroom.assignment import commonest
from alek.documents.options import ReadOptions
from alek.store import classes, connections

PHOTO = b"\xff\xd8\xff\xe0" + bytes(200)


def states(found):
    return {text: mark.state for text, mark in found.items()}


def test_looking_makes_no_file_and_saving_makes_a_private_one(room):
    assert (room.classes(), room.allowed(), room.path.exists()) == ([], [], False)
    assert room.assignment("Class 1", "First") == room.assignment(" class  1", "FIRST")
    assert os.name == "nt" or room.path.stat().st_mode & 0o077 == 0


def test_a_state_and_a_rate_follow_the_decisions(task, marks):
    def standing():
        return task.hand_ins()[0].state, round(task.hand_ins()[0].rate)

    assert standing() == ("new", round(3000 / 14))
    task.decide(marks(task)["go"], "dismissed")
    assert standing() == ("started", round(2000 / 14))
    task.mark(task.hand_ins()[0].id, 8, 10, "Good.")
    task.finish(task.hand_ins()[0].id)
    assert standing() == ("reviewed", round(2000 / 14))
    assert [(one.flag.text, one.students) for one in commonest(task.hand_ins())[:1]] == [("recieved", 2)]


def test_a_stale_decision_is_refused_and_a_repeated_one_is_harmless(task, marks):
    seen = marks(task)["go"]
    task.decide(seen, "kept", fix="went")
    task.decide(seen, "kept", fix="went")
    with pytest.raises(Conflict):
        task.decide(seen, "dismissed")
    assert marks(task)["go"].decision == Decision("kept", "went")
    assert task.mark(seen.hand_in_id, 8, 10, "Good.") == task.mark(seen.hand_in_id, 8, 10, "Good.")


def test_a_dismissal_everywhere_spares_kept_flags_reaches_late_hand_ins_and_can_be_undone(task, marks, hand_in, room):
    kept = task.decide(marks(task)["recieved"], "kept")
    task.dismiss_everywhere(kept.id)
    hand_in(task, {"Student C.txt": "I recieved the news today."})
    hand_in(other := room.assignment("Class 1", "Second"), {"Student C.txt": "I recieved the news today."})
    assert [marks(task, f"Student {one}")["recieved"].state for one in "ABC"] == ["kept", "dismissed", "dismissed"]
    assert marks(other, "Student C")["recieved"].state == "open"
    task.dismiss_everywhere(kept.id, False)
    assert marks(task, "Student B")["recieved"].state == "open"


def test_an_allowed_word_holds_in_every_class(task, marks, hand_in, room):
    assert (room.allow("Informations"), room.allow("informations"), room.allow("g")) == (True, False, True)
    hand_in(other := room.assignment("Class 2", "First"), {"Student A.txt": "He go for an informations."})
    assert states(marks(other)) == {"go": "open", "an informations": "dismissed"}
    room.allow("informations", False)
    assert marks(task)["an informations"].state == "open"


def test_checking_again_keeps_decisions_and_asks_only_about_new_flags(task, marks):
    task.decide(marks(task)["go"], "dismissed")
    task.decide(marks(task)["recieved"], "kept", comment="See the list.")
    for one in task.hand_ins():
        task.finish(one.id)
    task.choose(sensitivity="thorough")
    task.check()
    assert states(marks(task)) == {"go": "dismissed", "recieved": "kept", "an informations": "kept", "big rain": "open"}
    assert [one.state for one in task.hand_ins()] == ["started", "reviewed"]

    task.choose(only=["agreement"])
    task.check()
    assert states(marks(task)) == {"go": "dismissed", "recieved": "kept", "an informations": "kept"}
    assert marks(task)["recieved"].decision.comment == "See the list."
    assert [len(one.kept) for one in task.hand_ins()] == [2, 2]
    assert [one.rate for one in task.hand_ins()] == [0, 0]

    task.choose()
    task.check()
    assert task.hand_ins()[0].kinds.total() == 2


def test_a_download_that_comes_again_adds_late_work_and_new_versions_alone(room, hand_in, marks):
    def folder(letter, number):
        return f"Student {letter}_{number}_assignsubmission_file"

    task, first = room.assignment("Class 1", "First"), "He go to school. I recieved it."
    files = {f"{folder('A', 11)}/a.txt": first, f"{folder('B', 12)}/b.txt": first, f"{folder('C', 13)}/c.jpg": PHOTO}
    hand_in(task, files, "course.zip")
    for student in ("Student A", "Student B"):
        for mark in marks(task, student).values():
            task.decide(mark, "dismissed")
    files[f"{folder('B', 12)}/b.txt"] = "A new start is here. He go to school. I recieved it late."
    files[f"{folder('A', 14)}/a.txt"] = "We discuss about it."
    added = hand_in(task, files, "course (1).zip")
    assert (added.new, added.versions, added.known, added.unread) == (1, 1, 1, 1)
    assert [(one.student, one.state) for one in task.hand_ins()] == [
        ("Student A", "reviewed"),
        ("Student A (14)", "new"),
        ("Student B", "replaced"),
        ("Student B", "started"),
        ("Student C", "unread"),
    ]
    assert states(marks(task, "Student B")) == {"go": "dismissed", "recieved": "open"}
    assert task.hand_ins()[-1].rate is None
    task.remove(task.hand_ins()[3].id)
    assert states(marks(task, "Student B")) == {"go": "dismissed", "recieved": "dismissed"}


def test_a_name_given_to_a_canvas_student_holds_in_the_next_assignment(room, hand_in):
    hand_in(first := room.assignment("Class 1", "First"), {"astudent_4711_90001_town.txt": "He go to school."})
    first.rename(first.hand_ins()[0].id, "Student A")
    hand_in(second := room.assignment("Class 1", "Second"), {"astudent_4711_90555_sport.txt": "We like our school."})
    assert [one.student for one in second.hand_ins()] == ["Student A"]


def test_files_of_one_name_are_never_taken_for_one_another(room, hand_in):
    task = room.assignment("Class 1", "First")
    hand_in(task, {"one/essay.txt": "He go to school.", "two/essay.txt": "He go to school."})
    hand_in(task, {"essay.txt": "I recieved it from the town."})
    task.rename(task.hand_ins()[0].id, "Student 10")
    hand_in(task, {"essay.txt": "We discuss about the weather.", "Student 9.txt": "We like our school."})
    assert [one.student for one in task.hand_ins()] == ["essay", "one/essay", "Student 9", "Student 10", "two/essay"]


def test_a_table_with_several_prose_columns_asks_and_then_is_read(room):
    task, sentence = room.assignment("Class 1", "First"), "We like our school and the town that it stands in. " * 4
    table = f"Name,Your town?,Your school?\nStudent A,{sentence},{sentence}\nStudent B,{sentence},{sentence}"
    files = [("form.csv", table.encode())]
    assert task.add_files(files).columns == ["Your town?", "Your school?"]
    task.add_files(files, ReadOptions(text_column="Your town?"))
    assert [(one.student, one.state) for one in task.hand_ins()] == [("Student A", "waiting"), ("Student B", "waiting")]


@pytest.mark.parametrize("start, end, comment", [(-1, 3, "x"), (3, 900, "x"), (1, 2, "x"), (5, 5, "x"), (2, 4, " ")])
def test_a_mark_needs_words_and_something_to_say(task, start, end, comment):
    with pytest.raises(AlekError):
        task.mark(task.hand_ins()[0].id, start, end, comment)


def test_a_deleted_class_leaves_nothing_on_disk(room, task, hand_in):
    hand_in(other := room.assignment("Class 2", "First"), {"Other.txt": "He go to the harbour."})
    task.mark(task.hand_ins()[0].id, 8, 10, "A private remark.")
    room.delete_class(task.class_id)
    left = b"".join(path.read_bytes() for path in room.path.parent.iterdir())
    assert [word for word in (b"Student", b"quay", b"recieved", b"remark", b"harbour") if word in left] == [b"harbour"]
    assert len(other.hand_ins()) == 1
    with pytest.raises(AlekError, match="deleted"):
        task.hand_ins()


def test_an_older_format_is_migrated_and_a_newer_one_refused(room, task, tmp_path, monkeypatch):
    (tmp_path / "later.sql").write_text("ALTER TABLE classes ADD COLUMN room TEXT;\n")
    before = task.hand_ins()
    with monkeypatch.context() as later:
        later.setattr(connections, "SHIPPED", tmp_path)
        later.setattr(classes, "SCHEMA", replace(classes.SCHEMA, scripts=(*classes.SCHEMA.scripts, "later.sql")))
        assert task.hand_ins() == before
    with pytest.raises(AlekError, match="upgrade alek"):
        room.classes()


def test_another_programs_file_is_left_alone(tmp_path, room):
    with closing(sqlite3.connect(tmp_path / "other.db")) as other:
        other.execute("CREATE TABLE notes (text)")
    before = (tmp_path / "other.db").read_bytes()
    with pytest.raises(AlekError, match="--classes"):
        Classroom(tmp_path / "other.db", room.checker).assignment("Class 1", "First")
    assert (tmp_path / "other.db").read_bytes() == before


def test_a_damaged_index_is_named_and_hides_nothing(room, task):
    with closing(sqlite3.connect(room.path)) as other:
        (page,) = other.execute("SELECT rootpage FROM sqlite_master WHERE name = 'marks_by_hand_in'").fetchone()
        (size,) = other.execute("PRAGMA page_size").fetchone()
    data = bytearray(room.path.read_bytes())
    data[(page - 1) * size + 4] -= 1  # the number of the page's cells
    (damaged := room.path.with_name("damaged.db")).write_bytes(data)
    for use in (Classroom.classes, lambda room: room.allow("go")):
        with pytest.raises(AlekError, match=r"damaged\.db is damaged"):
            use(Classroom(damaged, room.checker))
    with pytest.raises(AlekError, match=r"^a\.db is damaged .*export the class again"):
        room.restore([("a.db", bytes(data))])
    assert damaged.read_bytes() == data
