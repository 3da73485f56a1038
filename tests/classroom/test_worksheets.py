import re

import pytest

from alek import AlekError
from alek.classroom import save_worksheet, worksheet
from alek.classroom.lessons import LESSONS
from alek.classroom.worksheets import hiding
from alek.classroom.worksheets.exercises import exercise, exercises_of
from alek.classroom.worksheets.sheet import _varied
from alek.flag import KINDS
from alek.store import english
from alek.text.markup import sides
from alek.text.patterns.entries import Entry

ESSAYS = {
    "Rose Ruiz.txt": "We discuss about the quay with Vorna. I recieved an informations. He go home.",
    "Will Li.txt": "They discuss about money. My friend rose recieved it. I recieved a call from 555 0100 123.",
}


@pytest.fixture
def task(empty, hand_in):
    hand_in(empty, ESSAYS)
    return empty


def topic(task, kind):
    sheet = worksheet(task)
    return next((one for one in (*sheet.topics, *sheet.others) if one.kind == kind), None)


def test_every_kind_has_a_lesson():
    assert set(LESSONS) == set(KINDS)


def test_every_answer_on_the_sheet_is_a_known_one(task):
    known = {sides(marked).corrected for entry in (*english.rules(), *english.mistakes()) for marked in entry.wrong}
    known |= {sentence for lesson in LESSONS.values() for sentence in re.split(r"(?<=[.?]) ", lesson.right)}
    answers = [one.answer for lesson in worksheet(task).topics for one in lesson.exercises]
    assert len(set(answers)) == len(answers) > 5 and known.issuperset(answers)
    first = topic(task, "preposition").exercises[0]
    assert ("discuss" in first.before, first.wrong, first.fix) == (True, "about", "")
    assert {(one.wrong, one.fix) for one in topic(task, "spelling").exercises[:2]} == {("recieved", "received")}


def test_the_classs_own_sentences_are_offered_without_names_and_with_one_error(task, marks):
    task.decide(marks(task, "Rose Ruiz")["an informations"], "kept", fix="some news")
    offered = [(one.written, one.answer) for one in topic(task, "spelling").own]
    assert offered == [
        ("I recieved some news.", "I received some news."),
        ("My friend [name] recieved it.", "My friend [name] received it."),
    ]
    assert "quay" not in worksheet(task).html()


def test_a_dismissed_error_gets_no_lesson(task, marks):
    task.dismiss_everywhere(marks(task, "Will Li")["recieved"].id)
    assert topic(task, "spelling") is None


def test_the_teachers_sheet_is_kept_until_they_start_again(task):
    before, first = worksheet(task), topic(task, "spelling")
    save_worksheet(task, [(first.name, first.kind, [("I <b>recieved it.", "I <b>received it.")])])
    (saved,) = worksheet(task).topics
    assert (saved.exercises, saved.spare[0]) == (
        [exercise("I <b>recieved it.", "I <b>received it.")],
        first.exercises[0],
    )
    assert "I &lt;b&gt;<u>recieved</u> it." in worksheet(task).html()
    with pytest.raises(AlekError, match="differs"):
        save_worksheet(task, [(first.name, first.kind, [("It is.", "It  is.")])])
    save_worksheet(task, None)
    assert worksheet(task) == before


@pytest.mark.parametrize(
    ("written", "answer", "wrong", "fix"),
    [
        ("I saw cat.", "I saw a cat.", "cat", "a cat"),
        ("We discuss about it.", "We discuss it.", "about", ""),
        ("However I came.", "However, I came.", "However", "However,"),
        ("I wait", "I wait for", "wait", "wait for"),
        ("I drink always tea.", "I always drink tea.", "drink always", "always drink"),
    ],
)
def test_the_words_that_differ_are_underlined(written, answer, wrong, fix):
    found = exercise(written, answer)
    assert (found.written, found.wrong, found.fix) == (written, wrong, fix)


@pytest.mark.parametrize(
    "marked",
    [
        "Will you come?",
        "<Will> came late and I will too.",
        "I saw my friend <rose> at school.",
        "My friend will come when the sun rose.",
        "I gave <Rose> a rose.",
        "Hope you are well, I hope so.",
        "I went there with <hope> and <zorbeta>.",
        "On Monday I met <Vorna Quillik> in May.",
        "Dear <will>, my brother <pedro> speaks Spanish.",
    ],
)
def test_a_word_is_hidden_only_where_it_is_a_name(marked):
    sentence = marked.replace("<", "").replace(">", "")
    (spans,) = hiding.name_spans([sentence], {"will", "rose", "hope", "zorbeta"})
    expected = "".join(hiding.NAME if at % 2 else part for at, part in enumerate(marked.replace(">", "<").split("<")))
    assert hiding.hidden(sentence, spans) == expected


def test_an_example_whose_answer_is_faulty_is_no_exercise():
    wrong = ["I have a {date|appointment}.", "I have {a date|an appointment}."]
    entry = Entry("date", "noun", "confusable", "", "", 1, wrong=wrong)
    assert [one.answer for one in exercises_of(entry)] == ["I have an appointment."]


def test_nearly_the_same_sentence_is_one_exercise():
    endings = ["many {}.", "many {} in Asia.", "with my aunt, who has lived in two {} and speaks French."]
    near, nearer, other = (
        exercise(f"I have visited {one.format('country')}", f"I have visited {one.format('countries')}")
        for one in endings
    )
    assert list(_varied([near, nearer, other])) == [near, other]
