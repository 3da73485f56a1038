"""The teacher's decision is final, in every view."""

from dataclasses import replace

import pytest

from alek.classroom import Conflict, Decision
from alek.classroom.assignment import commonest
from alek.classroom.hand_ins import errors_in, in_focus
from alek.classroom.marks import Rule


def test_a_kept_flag_has_the_one_fix_that_its_card_showed(task, marks):
    assert marks(task)["go"].for_student().suggestions == ["goes", "went"]
    task.finish(task.hand_ins()[0].id)
    assert marks(task)["go"].for_student().suggestions == ["goes"]
    task.decide(marks(task)["go"], "kept", fix="walks")
    task.decide(marks(task)["recieved"], "dismissed")
    assert [flag.suggestions for flag in errors_in(task.hand_ins()[0])] == [["walks"], ["information"]]
    assert ["walks"] in [one.flag.suggestions for one in commonest(task.hand_ins())]


def test_no_rule_undoes_what_was_kept_with_done(room, task, marks, hand_in):
    hand_in(other := room.assignment("Class 2", "First"), {"Student A.txt": "He go home."})
    for own in (task, other):
        own.finish(own.hand_ins()[0].id)
    task.dismiss_everywhere(marks(task, "Student B")["recieved"].id)
    room.allow("go")
    assert [len(own.hand_ins()[0].kept) for own in (task, other)] == [3, 1]
    assert marks(task, "Student B")["recieved"].state == "dismissed"
    task.finish(task.hand_ins()[0].id, False)
    assert marks(task)["go"].state == "dismissed"


def test_a_flag_that_comes_back_after_done_needs_a_look(room, task, marks):
    room.allow("go")
    task.finish(task.hand_ins()[0].id)
    room.allow("go", False)
    assert (task.hand_ins()[0].state, marks(task)["go"].is_kept) == ("started", False)


def test_a_word_is_allowed_for_one_kind_of_flag(room, task, marks):
    room.allow("go", kind="tense")
    assert marks(task)["go"].state == "open"
    room.allow("go", kind="agreement")
    assert (marks(task)["go"].rules, room.allowed()) == ((Rule("go", "agreement"),), ["go"])
    room.allow("go", False)
    assert room.allowances() == []


def test_a_rule_is_saved_with_its_decision_or_not_at_all(room, task, marks):
    mark = task.decide(marks(task)["go"], "kept")
    with pytest.raises(Conflict):
        task.silence(mark.id, Decision(), Decision("dismissed"), [Rule("go")], True)
    assert room.allowed() == []


def test_words_that_only_lost_their_line_break_are_no_fix(empty, hand_in):
    hand_in(empty, {"Ana Ruiz.txt": "It is late.\nWe go now."})
    note = empty.mark(empty.hand_ins()[0].id, 6, 14, "Join\nthese.", fix="late.We")
    assert (note.for_student().suggestions, note.for_student().message, note.by_teacher) == ([], "Join\nthese.", True)


def test_a_focus_keeps_one_kind_and_the_teachers_own_words(task, marks):
    task.mark(task.hand_ins()[0].id, 8, 10, "Good.")
    assert len(in_focus(task.hand_ins()[0], None)) == 4
    assert sorted(mark.by_teacher for mark in in_focus(task.hand_ins()[0], 1)) == [False, True]


@pytest.mark.parametrize("settled", [{"decision": Decision("kept")}, {"passed": True}])
def test_a_kept_guess_no_longer_names_its_other_fixes(task, marks, settled):
    mark = marks(task)["go"]
    mark = replace(mark, flag=replace(mark.flag, message='Perhaps "goes" or "went".', fix_confidence=0.3))
    assert "went" in mark.for_student().message
    kept = replace(mark, **settled).for_student()
    assert kept.suggestions == ["goes"] and "went" not in kept.message
