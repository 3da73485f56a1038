"""Students across assignments, and their grades."""

import io
import zipfile

import pytest

from alek import AlekError
from alek.classroom import Classroom, export, progress
from alek.classroom.grades import graded
from alek.documents.tables.scores import parse_scores
from tests.classroom.samples import FOOD, SPORT, TOWN, current, moodle


def names(room):
    return [one.name for one in room.roster(room.classes()[0].id).students()]


@pytest.mark.parametrize(
    "spellings",
    [
        ["José García", "Jose Garcia", "Garcia, José", "JOSE LUIS GARCIA", "garciajose_71_500_a"],
        ["Łukasz Søren", "Lukasz Soren", "soren_lukasz_essay2"],
        ["Jürgen Müller", "Juergen Mueller", "Muller Jurgen"],
    ],
)
def test_one_student_under_any_spelling(room, hand_in, spellings):
    for number, name in enumerate(spellings):
        assert hand_in(room.assignment("Class 1", f"No. {number}"), {f"{name}.txt": TOWN}).unsure == []
    assert names(room) == spellings[:1]
    assert len(progress(room.classes()[0], spellings[1]).steps) == len(spellings)


def test_moodles_namesakes_stay_two_and_are_asked_about(room, hand_in):
    for number in (10, 20, 30):
        files = {moodle("Ana Ruiz", number + 1): TOWN, moodle("Ana Ruiz", number + 2): SPORT}
        assert len(hand_in(task := room.assignment("Class 1", f"No. {number}"), files).unsure) == 2 * (number > 10)
        assert hand_in(task, files).known == 2
    assert names(room) == ["Ana Ruiz (11)", "Ana Ruiz (12)"]
    with pytest.raises(AlekError, match="may be"):
        progress(room.classes()[0], "Ana Ruiz")


def test_canvas_namesakes_are_followed_by_their_ids(room, hand_in):
    hand_in(room.assignment("Class 1", "First"), {"ruizana_71_500_a.txt": TOWN, "ruizana_72_501_a.txt": SPORT})
    second = room.assignment("Class 1", "Second")
    assert hand_in(second, {"sotoana_72_600_b.txt": FOOD}).unsure == []
    assert current(second) == [("ruizana (72)", FOOD)]


def test_a_file_under_a_classmates_name_teaches_no_spelling(room, hand_in, empty):
    hand_in(room.assignment("Class 1", "Earlier"), {"Ana Ruiz.txt": TOWN, "Bo Li.txt": SPORT})
    hand_in(empty, {"Ana Ruiz.txt": FOOD})
    empty.rename(empty.hand_ins()[0].id, "Bo Li")
    hand_in(empty, {"Ana Ruiz.txt": FOOD})
    hand_in(empty, {"Ana Ruiz.txt": TOWN})
    assert current(empty) == [("Ana Ruiz", TOWN), ("Bo Li", FOOD)]


def test_students_are_merged_and_parted(room, hand_in, empty):
    hand_in(empty, {"Pepe Garcia.txt": TOWN})
    hand_in(second := room.assignment("Class 1", "Second"), {"José García.txt": SPORT})
    hand_in(second, {"José García.txt": f"{SPORT} We won."})
    roster = room.roster(empty.class_id)
    jose, pepe = roster.students()
    roster.merge(pepe.id, jose.id)
    hand_in(third := room.assignment("Class 1", "Third"), {"Pepe Garcia.txt": FOOD})
    assert (names(room), current(third)) == (["José García"], [("José García", FOOD)])
    roster.part(jose.id, [second.essays()[0].hand_in.id], "José García Soto")
    assert [one.student for one in second.hand_ins()] == ["José García Soto"] * 2
    assert [one.name for one in second.missing()] == ["José García"]
    with pytest.raises(AlekError, match="merge"):
        roster.rename(jose.id, "josé garcía soto")


def test_a_version_that_was_somebody_elses_is_parted_from_its_line(empty, hand_in):
    hand_in(empty, {"Ana Ruiz.txt": TOWN})
    hand_in(empty, {"Ana Ruiz.txt": SPORT})
    empty.rename(empty.essays()[0].hand_in.id, "Bo Li", alone=True)
    assert current(empty) == [("Ana Ruiz", TOWN), ("Bo Li", SPORT)]


@pytest.mark.parametrize(
    "listing",
    [
        "Ana Ruiz\nBo Li\nHope Green\n",
        "Year 9\nName\n1. Ana Ruiz\n2. Bo Li\n3. Hope Green",
        "Name\r\nAna Ruiz\r\n\r\nBo Li\r\nHope Green",
        "No;First name;Surname\n1;Ana;Ruiz\n2;Bo;Li\n3;Hope;Green",
        "Student ID,Name,Teacher name\n70011,Ana Ruiz,Mr Oh\n70012,Bo Li,Mr Oh\n70013,Hope Green,Mr Oh",
        "Ana Ruiz,a@example.org\nBo Li,b@example.org\nHope Green,h@example.org",
    ],
)
def test_a_class_list_names_the_students_and_shows_who_is_missing(room, empty, hand_in, listing):
    hand_in(empty, {"ruizana_71_500_a.txt": TOWN})
    roster = room.roster(empty.class_id)
    first, again = (roster.import_list("list.csv", listing.encode()) for _ in range(2))
    assert (first.new, first.known, again.new, again.known) == (2, 1, 0, 3)
    added = hand_in(empty, {"holiday green hope final.txt": SPORT, "Cy Oh.txt": FOOD})
    assert current(empty) == [("Ana Ruiz", TOWN), ("Cy Oh", FOOD), ("Hope Green", SPORT)]
    assert ["not on the class list" in one for one in added.unsure] == [True]
    assert [one.name for one in empty.missing()] == ["Bo Li"]
    empty.delete()
    assert names(room) == ["Ana Ruiz", "Bo Li", "Hope Green"]


def test_a_file_named_by_a_listed_id_finds_its_student(room, empty, hand_in):
    room.roster(empty.class_id).import_list("list.csv", b"Student ID,Name\n70011,Ana Ruiz\n70012,Bo Li")
    hand_in(empty, {"70012_essay.txt": TOWN})
    assert current(empty) == [("Bo Li", TOWN)]


@pytest.mark.parametrize("data", [b"", b"1\n2\n3", TOWN.encode(), b"\xff\xd8\xff\xe0" + bytes(99)])
def test_what_is_no_class_list_is_refused(room, empty, data):
    with pytest.raises(AlekError, match=r"list\.txt"):
        room.roster(empty.class_id).import_list("list.txt", data)


def grades(task, sheet):
    return {one.title: one.score for one in graded(task, parse_scores("grades.csv", sheet.encode())).documents}


def test_grades_find_a_student_under_any_spelling_seen(room, empty, hand_in):
    hand_in(empty, {"José García/My town.txt": TOWN, "My Holiday - Bo Li.txt": SPORT})
    roster = room.roster(empty.class_id)
    roster.rename(roster.students()[1].id, "Pepe")
    assert grades(empty, 'Name,Grade\n"Garcia, Jose Luis",3\nLI BO,4') == {"Bo Li": 4, "José García": 3}


def test_a_renamed_students_grade_goes_by_name_and_not_by_the_files_number(empty, hand_in):
    hand_in(empty, {f"{number}.txt": f"{TOWN} It has {number} parks." for number in range(1, 6)})
    for one, name in zip(empty.hand_ins(), ["Bo Li", "Ana Ruiz", "Di Sato"], strict=False):
        empty.rename(one.id, name)
    sheet = "ID,Name,Grade\n1,Ana Ruiz,11\n2,Bo Li,12\n3,Cy Oh,13\n4,Eva Soto,14"
    assert grades(empty, sheet) == {"Ana Ruiz": 11, "Bo Li": 12, "Di Sato": None, "4": 14, "5": None}


@pytest.mark.parametrize("unpacked", [False, True])
def test_an_export_comes_back_beside_the_other_classes(room, task, hand_in, marks, unpacked):
    hand_in(task, {"Student A.txt": f"{task.essays()[0].document.text} It was late."})
    task.decide(marks(task)["go"], "kept", "walks", "Once more.")
    room.allow("recieved", kind="spelling")
    room.roster(task.class_id).add("Student Z")
    state = [(one.student, one.state, [mark.as_left for mark in one.marks if mark.stands]) for one in task.hand_ins()]
    files = [("Class 1 export.zip", export(room, task.class_id))]
    if unpacked:
        with zipfile.ZipFile(io.BytesIO(files[0][1])) as archive:
            files = [(f"export/{name}", archive.read(name)) for name in archive.namelist()]
    elsewhere = Classroom(room.path.with_name("other.db"), room.checker)
    hand_in(other := elsewhere.assignment("Class 2", "First"), {"Bo Li.txt": SPORT})
    assert [other.add_files(files).restored for _ in range(2)] == [["Class 1"], []]
    (back,) = elsewhere.classes()[0].assignments
    assert [(one.student, one.state, [m.as_left for m in one.marks if m.stands]) for one in back.hand_ins()] == state
    assert ([one.name for one in back.missing()], len(other.hand_ins())) == (["Student Z"], 1)
    back.finish(back.hand_ins()[-1].id)
    elsewhere.restore(files)
    assert [one.name for one in elsewhere.classes()] == ["Class 1", "Class 1 (2)", "Class 2"]


def test_a_part_of_a_name_is_a_guess_that_replaces_nobodys_essay(room, empty, hand_in):
    room.roster(empty.class_id).import_list("list.txt", b"Ana Ruiz\nMei Chen\nMei Sato")
    assert len(hand_in(empty, {"Ana/essay.txt": TOWN, "Mei/essay.txt": SPORT}).unsure) == 2
    assert len(hand_in(empty, {"Ana Ruiz Soto/essay.txt": FOOD}).unsure) == 1
    assert current(empty) == [("Ana Ruiz", TOWN), ("Ana Ruiz Soto", FOOD), ("Mei", SPORT)]


@pytest.mark.parametrize("pattern", ["{0}.txt", moodle("{0}", "{1}"), "{2}_{1}_500_essay.txt"])
def test_two_hand_ins_under_each_others_names_are_swapped(room, empty, hand_in, pattern):
    anas, bos = pattern.format("Ana Ruiz", 71, "ruizana"), pattern.format("Bo Li", 72, "libo")
    hand_in(empty, {anas: TOWN, bos: SPORT})
    ids = {document.text: one.id for one, document in empty.essays()}
    empty.rename(ids[TOWN], "Bo Li")
    empty.rename(ids[SPORT], "Ana Ruiz")
    assert current(empty) == [("Ana Ruiz", SPORT), ("Bo Li", TOWN)]
    hand_in(empty, {anas: f"{TOWN} It is calm."})
    assert current(empty) == [("Ana Ruiz", SPORT), ("Bo Li", f"{TOWN} It is calm.")]


def test_one_file_under_a_classmates_account_takes_no_other_work_along(room, empty, hand_in):
    room.roster(empty.class_id).import_list("list.txt", b"Zoe Ruiz\nBo Li")
    hand_in(empty, {"ruizzoe_71_500_a.txt": TOWN, "libo_72_501_a.txt": SPORT})
    hand_in(second := room.assignment("Class 1", "Second"), {"ruizzoe_71_502_a.txt": FOOD})
    second.rename(second.hand_ins()[0].id, "Bo Li")
    assert current(empty) == [("Bo Li", SPORT), ("Zoe Ruiz", TOWN)]
    assert hand_in(second, {"ruizzoe_71_503_a.txt": TOWN}).unsure == []
    assert current(second) == [("Bo Li", FOOD), ("Zoe Ruiz", TOWN)]


def test_a_long_number_gives_nobody_a_classmates_grade(empty, hand_in):
    hand_in(empty, {"101.txt": TOWN, "102.txt": SPORT, "103.txt": FOOD})
    for one, name in zip(empty.hand_ins(), ["Ana Ruiz", "Bo Li", "Cy"], strict=True):
        empty.rename(one.id, name)
    sheet = "ID,Name,Grade\n102,Ana Ruiz,11\n103,Cy Oh,13"
    assert grades(empty, sheet) == {"Ana Ruiz": 11, "Bo Li": None, "Cy": 13}


def test_spellings_that_format_1_kept_apart_are_offered_for_merging(room, empty, hand_in):
    hand_in(empty, {"José García.txt": TOWN, moodle("Li Wei", 1): SPORT, moodle("Li Wei", 2): FOOD})
    hand_in(second := room.assignment("Class 1", "Second"), {"Pepe Soto.txt": SPORT})
    roster = room.roster(empty.class_id)
    roster.rename(pepe := second.hand_ins()[0].student_id, "Garcia, Jose")
    jose = empty.hand_ins()[0].student_id
    assert roster.doubles() == {jose: [pepe], pepe: [jose]}
