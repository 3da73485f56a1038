"""The second drop: whose each file is, and whether it is new, a new version or here already."""

import pytest

from alek.classroom import Answer, read_drop
from tests.classroom.samples import FOOD, PHOTO, SPORT, TOWN, counts, current, moodle, pdf, word

TASK = "Write about a place that you know well. Say where it is and who goes there. Use the past tense twice. " * 2


@pytest.mark.parametrize("name", ["essay.txt", "My town.txt", "Summer Holiday.txt", "7.txt"])
def test_a_second_students_file_of_the_same_name_replaces_nobodys(empty, hand_in, name):
    hand_in(empty, {name: TASK + "I live by the sea."})
    empty.rename(empty.hand_ins()[0].id, "Ana Ruiz")
    added = hand_in(empty, {name: TASK + "Our farm has goats."})
    assert current(empty) == sorted(
        [("Ana Ruiz", TASK + "I live by the sea."), (name[:-4], TASK + "Our farm has goats.")]
    )
    assert len(added.unsure) == 1 and added.unsure[0] in added.messages
    assert counts(hand_in(empty, {name: TASK + "I live by the sea."})) == (0, 0, 1)


def test_a_mended_file_of_a_renamed_student_is_their_new_version(empty, hand_in):
    hand_in(empty, {"1.txt": TOWN, "2.txt": SPORT})
    empty.rename(empty.hand_ins()[0].id, "Ana Ruiz")
    hand_in(empty, {"1.txt": TOWN.replace("recieved", "received"), "2.txt": SPORT})
    assert current(empty) == [("2", SPORT), ("Ana Ruiz", TOWN.replace("recieved", "received"))]


@pytest.mark.parametrize("pattern", [moodle("Ana Ruiz", 11, "{1}"), "ruizana_7_{0}_{1}"])
def test_a_later_download_replaces_the_students_hand_in_whatever_its_name(empty, hand_in, pattern):
    first = {pattern.format(501, "page1.jpg"): PHOTO, pattern.format(502, "page2.jpg"): PHOTO}
    hand_in(empty, first, "a.zip")
    hand_in(empty, {pattern.format(503, "town.docx"): word(TOWN)}, "b.zip")
    assert [one.state for one in empty.hand_ins()] == ["new"]
    assert counts(hand_in(empty, {pattern.format(504, "rewritten.txt"): SPORT}, "c.zip")) == (0, 1, 0)
    hand_in(empty, first, "a.zip")
    assert [one.state for one in empty.hand_ins()] == ["replaced", "new"]


@pytest.mark.parametrize("pattern", [moodle("Ana Ruiz", 11, "{1}"), "ruizana_71_{0}_{1}", "Ana Ruiz/{1}"])
@pytest.mark.parametrize("with_draft", [True, False])
def test_only_the_file_that_changed_gets_a_version(empty, hand_in, pattern, with_draft):
    draft = {pattern.format(501, "draft.txt"): TOWN}
    hand_in(empty, draft | {pattern.format(502, "final.txt"): f"{TOWN} It is calm."}, "a.zip")
    empty.finish(empty.hand_ins()[0].id)
    hand_in(empty, (draft if with_draft else {}) | {pattern.format(503, "final.txt"): f"{TOWN} Go."}, "a.zip")
    assert [one.state for one in empty.hand_ins()] == ["reviewed", "replaced", "new"]


@pytest.mark.parametrize("name", ["Ana Ruiz.txt", moodle("Ana Ruiz", 11)])
def test_an_earlier_version_that_comes_again_is_the_latest_with_its_decisions(empty, hand_in, marks, name):
    hand_in(empty, {name: TOWN})
    empty.decide(marks(empty, "Ana Ruiz")["go"], "dismissed")
    hand_in(empty, {name: SPORT})
    assert counts(hand_in(empty, {name: TOWN})) == (0, 1, 0)
    assert (current(empty), marks(empty, "Ana Ruiz")["go"].state) == ([("Ana Ruiz", TOWN)], "dismissed")
    empty.remove(empty.essays()[0].hand_in.id)
    assert current(empty) == [("Ana Ruiz", SPORT)]


def test_what_was_removed_stays_out_until_it_is_asked_for(empty, hand_in):
    files = {moodle("Ana Ruiz", 11): TOWN, moodle("Bo Li", 12): SPORT, moodle("Cy Oh", 13, "a.jpg"): PHOTO}
    hand_in(empty, files, "a.zip")
    for one in empty.hand_ins()[1:]:
        empty.remove(one.id)
    assert (hand_in(empty, files, "b.zip").left_out, len(empty.hand_ins())) == (2, 1)
    drop = read_drop([(name, text.encode()) for name, text in list(files.items())[:2]])
    assert [step.action for step in empty.preview(drop)] == ["known", "removed"]
    assert counts(empty.add_drop(drop, {1: Answer(action="new")})) == (1, 0, 1)


def test_one_essay_twice_counts_once(empty, hand_in):
    files = [
        ("Ana Ruiz.docx", word(TOWN)),
        ("Ana Ruiz.docx", word(TOWN)),
        ("Ana Ruiz (1).docx", word(TOWN)),
        ("Bo Li.pdf", pdf(SPORT)),
        ("Bo Li.docx", word(SPORT)),
        ("Cy Oh (1).txt", f"{FOOD} It is warm.".encode()),
        ("Cy Oh.txt", FOOD.encode()),
        ("essay.txt", FOOD.encode()),
        ("essay (1).txt", FOOD.encode()),
        ("essay (2).txt", SPORT.encode()),
    ]
    assert counts(empty.add_files(files)) == (5, 1, 4)
    assert counts(empty.add_files(files)) == (0, 0, 10)
    assert counts(empty.add_files([("Ana Ruiz.pdf", pdf(TOWN))])) == (0, 0, 1)
    empty.check()
    assert current(empty) == [
        ("Ana Ruiz", TOWN),
        ("Bo Li", SPORT),
        ("Cy Oh", f"{FOOD} It is warm."),
        ("essay", FOOD),
        ("essay (2)", SPORT),
    ]
    assert empty.essays()[1].document.original is not None


@pytest.mark.parametrize(
    "pattern",
    [
        "{}/My town.txt",
        "Class 9A/{}/drafts/essay.txt",
        "My Holiday - {}.txt",
        "{} - Summer Holiday.txt",
        "{}_essay1.txt",
        "Essay 1 {}.txt",
        "Student Work/Submitted files/{}/Essay 1/Version 1/My town.txt",
        "{}/Holiday essay/Version 1/London.txt",
        "{1}-880 - {0} - Mar 5, 2026 930 PM - My town.txt",
        "{1}-880 - {0} - 5 March 2026 2130/My town.txt",
    ],
)
@pytest.mark.parametrize("together", [True, False])
def test_the_student_is_found_wherever_the_name_stands(empty, hand_in, pattern, together):
    files = {pattern.format("Ana Ruiz", 4711): TOWN, pattern.format("José García", 4712): SPORT}
    for some in [files] if together else [dict([one]) for one in files.items()]:
        assert hand_in(empty, some, "Class 9A - Holiday.zip").unsure == []
    assert current(empty) == [("Ana Ruiz", TOWN), ("José García", SPORT)]


@pytest.mark.parametrize(
    "names",
    [
        ["Submitted files/Ana Ruiz/Essay/Version 10/b.txt", "Submitted files/Ana Ruiz/Essay/Version 9/a.txt"],
        ["1-2 - Ana Ruiz - Apr 1, 2026 105 PM - a.txt", "1-2 - Ana Ruiz - Mar 5, 2026 1130 AM - a.txt"],
    ],
)
def test_of_several_attempts_the_last_counts(empty, hand_in, names):
    files = dict(zip(names, [SPORT, TOWN], strict=True))
    assert counts(hand_in(empty, files, "all.zip")) == (1, 1, 0)
    assert counts(hand_in(empty, files, "all.zip")) == (0, 0, 2)
    assert current(empty) == [("Ana Ruiz", SPORT)]


def test_a_preview_changes_nothing_and_the_teachers_answers_hold(empty, hand_in):
    hand_in(empty, {"Ana Ruiz.txt": TOWN, "Bo Li.txt": SPORT})
    texts = {"Ana Ruiz.txt": FOOD, "Bo Li.txt": SPORT, "essay.txt": f"{SPORT} We won.", "list.txt": "Milk and eggs."}
    drop = read_drop([(name, text.encode()) for name, text in texts.items()])
    before = empty.path.read_bytes()
    assert [(step.student.name, step.action, bool(step.unsure)) for step in empty.preview(drop)] == [
        ("Ana Ruiz", "version", False),
        ("Bo Li", "known", False),
        ("essay", "new", True),
        ("list", "new", True),
    ]
    assert empty.path.read_bytes() == before
    answers = {0: Answer(action="new"), 2: Answer("bo li", "version"), 3: Answer(action="skip")}
    assert empty.add_drop(drop, answers).unsure == []
    assert counts(empty.add_drop(drop, answers)) == (0, 0, 3)
    empty.check()
    assert current(empty) == [("Ana Ruiz", FOOD), ("Ana Ruiz", TOWN), ("Bo Li", f"{SPORT} We won.")]


def test_new_words_need_a_look_even_without_a_flag(empty, hand_in):
    hand_in(empty, {"Ana Ruiz.txt": TOWN})
    empty.finish(empty.hand_ins()[0].id)
    hand_in(empty, {"Ana Ruiz.txt": f"{TOWN}\nIt has a fine park."})
    ((latest, document),) = empty.essays()
    assert (latest.state, len(latest.kept)) == ("started", 2)
    assert [document.text[start:end] for start, end in empty.news(latest.id).added] == ["It has a fine park."]
    empty.finish(latest.id)
    assert empty.essays()[0].hand_in.state == "reviewed"


def test_a_note_follows_its_words_through_a_mended_sentence(empty, hand_in, marks):
    hand_in(empty, {"Ana Ruiz.txt": TOWN})
    id = empty.hand_ins()[0].id
    for words, note in [
        ("a map", "Which?"),
        ("I recieved a map of it.", "Say more."),
        ("We like the old bridge", "Why?"),
    ]:
        empty.mark(id, TOWN.index(words), TOWN.index(words) + len(words), note)
    empty.decide(marks(empty, "Ana Ruiz")["go"], "kept", fix="walks")
    mended = TOWN.replace("recieved", "received").replace("there", "here").replace(" We like the old bridge.", "")
    hand_in(empty, {"Ana Ruiz.txt": mended})
    found = {text: mark.decision.comment or mark.decision.fix for text, mark in marks(empty, "Ana Ruiz").items()}
    assert found == {"go": "walks", "I received a map of it.": "Say more.", "a map": "Which?"}
    assert [mark.decision.comment for mark in empty.news(empty.essays()[0].hand_in.id).left_behind] == ["Why?"]


def test_a_form_that_one_student_answered_twice_keeps_its_names(empty, hand_in):
    rows = [("Ana Ruiz", TOWN), ("Bo Li", SPORT), ("Ana Ruiz", FOOD), ("Cy Oh", TOWN)]

    def form(count):
        lines = (f"2026-03-0{day} 10:00,{name},{text}\n" for day, (name, text) in enumerate(rows[:count], 1))
        return {f"form {count}.csv": "Timestamp,Name,Essay\n" + "".join(lines)}

    assert [counts(hand_in(empty, form(count))) for count in (2, 4, 4)] == [(2, 0, 0), (1, 1, 2), (0, 0, 4)]
    assert current(empty) == sorted(rows[1:])


def test_a_file_that_was_damaged_gives_way_to_the_whole_one(empty, hand_in):
    for data in (b"PK\x03\x04 and no more", word(TOWN)):
        hand_in(empty, {"essay.docx": data})
    assert [(one.student, one.state) for one in empty.hand_ins()] == [("essay", "new")]


def test_a_folder_that_comes_again_has_new_versions_even_under_plain_names(empty, hand_in):
    hand_in(empty, {"draft.txt": TOWN, "final.txt": SPORT})
    assert counts(hand_in(empty, {"draft.txt": TOWN, "final.txt": f"{SPORT} We won."})) == (0, 1, 1)


def test_one_name_in_two_folders_is_asked_about(empty, hand_in):
    assert len(hand_in(empty, {"9a/Ana Ruiz.txt": TOWN, "9b/Ana Ruiz.txt": SPORT}).unsure) == 1


def test_anonymous_students_get_their_names_when_moodle_tells_them(empty, hand_in):
    for names in (["Participant"] * 2, ["Ana Ruiz", "Bo Li"]):
        hand_in(empty, {moodle(names[0], 5): TOWN, moodle(names[1], 6): SPORT}, "a.zip")
    assert current(empty) == [("Ana Ruiz", TOWN), ("Bo Li", SPORT)]


def test_a_hand_in_keeps_its_own_bytes(empty, hand_in):
    files = {"Ana Ruiz.pdf": pdf(TOWN), "Bo Li.docx": word(SPORT), "Cy Oh.txt": FOOD.encode("utf-16")}
    hand_in(empty, files, "all.zip")
    assert [document.data for _, document in empty.essays()] == list(files.values())


def test_in_a_schools_download_word_outranks_its_pdf_until_it_is_taken_back(empty, hand_in):
    text = TOWN.replace(" We like", "\nWe like")
    files = {moodle("Ana Ruiz", 1, "a.docx"): word(text), moodle("Ana Ruiz", 1, "a.pdf"): pdf(TOWN)}
    for _ in range(2):
        hand_in(empty, files | {moodle("Ana Ruiz", 1, "b.txt"): text}, "a.zip")
        assert [document.path[-6:] for _, document in empty.essays()] == ["a.docx"]
    empty.finish(empty.hand_ins()[0].id)
    hand_in(empty, dict(list(files.items())[1:]), "a.zip")
    assert [(one.state, len(one.kept), one.path[-3:]) for one, _ in empty.essays()] == [("reviewed", 2, "pdf")]


@pytest.mark.parametrize("name", ["Hope Green", "mark", "Will"])
def test_a_first_name_that_is_an_everyday_word_is_still_a_name(empty, hand_in, name):
    assert [counts(hand_in(empty, {f"{name}.txt": text})) for text in (TOWN, SPORT)] == [(1, 0, 0), (0, 1, 0)]


@pytest.mark.parametrize(("action", "left"), [(None, [("Bo Li", TOWN)]), ("skip", [])])
@pytest.mark.parametrize("stem", ["essay", "Ana Ruiz"])
def test_a_second_copy_follows_the_answer_about_the_first(empty, stem, action, left):
    drop = read_drop([(f"{stem}.docx", word(TOWN)), (f"{stem}.pdf", pdf(TOWN))])
    # The page answers for every step, also for those that it does not let the teacher change.
    empty.add_drop(drop, {0: Answer("Bo Li", action), 1: Answer(stem)})
    empty.check()
    assert current(empty) == left


def test_what_is_new_counts_from_the_last_version_that_was_seen(empty, hand_in):
    hand_in(empty, {"Ana Ruiz.txt": TOWN})
    empty.mark(empty.hand_ins()[0].id, 0, 17, "Which town?")
    empty.finish(empty.hand_ins()[0].id)
    for ending in ("It is calm.", "It is calm. Come soon."):
        hand_in(empty, {"Ana Ruiz.txt": f"{TOWN[18:]} {ending}"})
    ((latest, document),) = empty.essays()
    added, left_behind = empty.news(latest.id)
    assert [document.text[start:end].strip(". ") for start, end in added] == ["It is calm. Come soon"]
    assert [mark.decision.comment for mark in left_behind] == ["Which town?"]
