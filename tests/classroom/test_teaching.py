"""Progress, and the reports."""

import pytest

from alek import AlekError
from alek.classroom import (
    Classroom,
    add_grades,
    audit_page,
    change_grades,
    progress,
    remove_grades,
    score_page,
    words_page,
)
from alek.classroom.grades import grade_sheet, graded
from alek.classroom.rates import rate_of
from alek.documents.tables.columns import Doubt

FILLER = "We like our school and the town around it today. "


def test_an_interval_is_poissons_until_errors_cluster(room, hand_in):
    task = room.assignment("Class 1", "First")
    varied, repeated = "He go home. I recieved an informations. We discuss about it. ", "I recieved it. " * 4
    hand_in(task, {"a.txt": varied + "so " * 989, "b.txt": repeated + "so " * 988, "c.txt": FILLER * 100})
    spread, clustered, clean = (rate_of([one]) for one in task.hand_ins())
    assert spread == pytest.approx((4, 1.090, 10.242, 4), abs=0.001)
    assert clustered == pytest.approx((4, 0.101, 22.287, 4), abs=0.001)
    assert clean == pytest.approx((0, 0, 3.689, 0), abs=0.001)


def test_noise_is_no_change_and_other_settings_are_set_apart(room, hand_in):
    def essays(slips):
        return {f"Student {number}.txt": slips + FILLER * 5 for number in range(12)}

    many = "He go home. I recieved an informations. We discuss about it. "
    for name, slips in [("First", many), ("Second", many.replace("recieved", "got")), ("Third", "")]:
        hand_in(task := room.assignment("Class 1", name), essays(slips))
        if name == "Second":
            assert progress(room.classes()[0]).change() == "no clear change"
    (group,) = room.classes()
    assert (progress(group).change(), progress(group, "student 3").change()) == ("fell", "no clear change")
    assert "not all checked alike" not in progress(group).html()
    task.choose(sensitivity="thorough")
    task.check()
    assert progress(group).change() is None
    assert "not all checked alike" in progress(group).html()


def test_the_reports_run_on_the_bundled_model(checker, root, tmp_path):
    task = Classroom(tmp_path / "classes.db", checker).assignment("Class 1", "First")
    task.add(root / "corpora" / "essays")
    task.check()
    assert "8 essays" in audit_page(task)
    with pytest.raises(AlekError, match="no grades"):
        score_page(task)
    with pytest.raises(AlekError, match="no name"):
        add_grades(task, "other.csv", b"name,score\nnobody,3\nno one,4\n")
    assert add_grades(task, "scores.csv", (root / "corpora" / "essays" / "scores.csv").read_bytes()) == []
    assert "8 essays" in score_page(task)


def test_progress_names_an_assignment_whose_check_was_cut_short(room, task):
    room.assignment("Class 1", "Second").add_files([("Student A.txt", b"He go home.")])
    assert "Second is not fully checked, so 1 essay of it is left out" in progress(room.classes()[0]).html()
    assert progress(room.classes()[0], "Student B").unchecked == []


def test_the_grid_of_words_follows_the_decisions(task, marks):
    with pytest.raises(AlekError, match="no words"):
        words_page(task)
    task.set_words(["discuss", " ", "discuss"])
    before = words_page(task)
    task.decide(marks(task, "Student B")["about"], "dismissed")
    assert (task.words, "Class 1, First" in before) == (["discuss"], True)
    assert before.count("misused") > words_page(task).count("misused")


def test_the_grades_column_is_asked_for_changed_and_removed(task):
    sheet = b"Name,Essay 1,Essay 2\nStudent A,3,red\nStudent B,4,green"
    add_grades(task, "grades.csv", sheet, score_column="Essay 1")
    with pytest.raises(Doubt) as asked:
        change_grades(task, score_column="Essay 2")
    assert (asked.value.choices, grade_sheet(task).scores.columns.score) == (["red", "green"], "Essay 1")
    change_grades(task, score_column="Essay 2", order=["green", "red"])
    assert [one.score for one in graded(task, grade_sheet(task).scores).documents] == [2, 1]
    remove_grades(task)
    assert grade_sheet(task) is None
