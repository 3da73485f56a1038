import pytest

from alek.documents.options import ReadOptions
from alek.documents.reading import gather
from alek.documents.tables.columns import Doubt
from alek.documents.tables.matching import match
from alek.documents.tables.scores import parse_scores

WORKSHEET = "Identifier,Full name,Email address,Status,Grade,Maximum Grade,Grade can be changed\n"
CANVAS = """Student,ID,SIS User ID,SIS Login ID,Section,{},Current Score,Final Score
,,,,,Manual Posting,,
    Points Possible,,,,,20.00,(read only),(read only)
"Ruiz, Ana",101,S1,a@example.org,9A,12.00,60.00,60.00
"Ruiz, Ana",102,S2,b@example.org,9A,17.00,85.00,85.00
"王, 伟",103,S3,c@example.org,9A,9.00,45.00,45.00
"Li, Bo",104,S4,d@example.org,9A,EX,,
"""


def matched(files, sheet, **options):
    documents = gather([(f"class/{name}", b"He go home.") for name in files]).documents
    return match(documents, parse_scores("grades.csv", sheet.encode(), **options))


def scores(files, sheet, **options):
    result = matched(files, sheet, **options)
    assert result.unused == []
    return [document.score for document in result.documents]


def moodle(*students):
    return [f"{student}_assignsubmission_file/essay.txt" for student in students]


@pytest.mark.parametrize(
    "sheet",
    [
        WORKSHEET + "Participant 2,Ana Ruiz,b@example.org,Graded,17.00,20.00,Yes\n"
        "Participant 1,Ana Ruiz,a@example.org,Graded,12.00,20.00,Yes",
        "ID,Vollständiger Name,Status,Bewertung,Bestwertung,Bewertung kann geändert werden\n"
        'Teilnehmer/in2,Ana Ruiz,Bewertet,"17,00","20,00",Ja\nTeilnehmer/in1,Ana Ruiz,Bewertet,"12,00","20,00",Ja',
        "識別子,ステータス,評点,最大評点,変更可能\n参加者2,評定済み,17.00,20.00,Yes\n参加者1,評定済み,12.00,20.00,Yes",
    ],
)
def test_moodles_worksheet_matches_by_number_in_any_language(sheet):
    assert scores(moodle("Ana Ruiz_1", "Ana Ruiz_2"), sheet) == [12, 17]


def test_moodles_own_scale_gives_the_order():
    rows = [
        f'Participant {at},{name},a@example.org,Graded,{mark},"Not yet\nNearly\nThere",Yes\n'
        for at, name, mark in [(1, "Ana", "There"), (2, "Bo", "Not yet")]
    ]
    assert scores(moodle("Ana_1", "Bo_2"), WORKSHEET.replace("Maximum Grade", "Scale") + "".join(rows)) == [3, 1]


def test_a_groups_number_is_not_taken_for_a_students():
    rows = [(1, "Ana Ruiz", "Owls", 12), (2, "Bo Li", "Cats", 17), (3, "Cy Oh", "Cats", 17)]
    sheet = WORKSHEET.replace("Status", "Group") + "".join(
        f"Participant {at},{name},{at}@example.org,{group},{mark}.00,20.00,Yes\n" for at, name, group, mark in rows
    )
    assert scores(moodle("Cats_1", "Owls_2"), sheet) == [17, 12]


def test_canvas_matches_by_number_and_takes_the_assignments_column():
    files = ["ruizana_102_5001_a.txt", "ruizana_LATE_101_5002_a.txt", "_103_5003_a.txt", "libo_104_5004_a.txt"]
    assert scores(files, CANVAS.format("Essay 1 (43)")) == [17, 12, 9, None]
    assert matched(files[:2], CANVAS.format("Essay 1 (43)")).unused == ["王, 伟"]


def test_several_assignments_are_asked_about():
    with pytest.raises(Doubt) as raised:
        matched([], CANVAS.format("Essay 1 (43)").replace("Current Score", "Essay 2 (44)"))
    assert raised.value.choices == ["Essay 1 (43)", "Essay 2 (44)"]


@pytest.mark.parametrize(
    "sheet",
    [
        "Last Name,First Name,Email Address,My town\nDate,,,12-Mar-2026\nPoints,,,20\nClass average,,,14.5\n"
        "O'Neil,Zoë,z@example.org,12\nde la Cruz,Ana María,a@example.org,17",
        "Nachname,Vorname,E-Mail-Adresse,Stadt\nO'Neil,Zoë,z@example.org,12\nde la Cruz,Ana María,a@example.org,17",
        "First name,Last name,ID number,Email address,Assignment: Town (Real),Last downloaded from this course\n"
        "Zoë,O'Neil,,z@example.org,12.00,1773302400\nAna María,de la Cruz,,a@example.org,17.00,1773302400",
        "Surname,Forename,Mark\nO'Neil,Zoe,12\nDe La Cruz,Ana Maria,17",
        'Student,Grade\n"O’Neil, Zoë",12\n"de la Cruz, Ana María",17',
    ],
)
@pytest.mark.parametrize(
    "files",
    [
        ["Zoe\u0308 O_Neil - My town.txt", "photo essay - Ana María de la Cruz(1).txt"],
        ["Zoë O'Neil/essay.txt", "Ana María de la Cruz/essay.txt"],
        ["oneilzoë_101_5001_a.txt", "delacruzanamaría_102_5002_a.txt"],
        moodle("Zoë ONeil_1", "de la Cruz Ana María_2"),
    ],
)
def test_names_match_however_they_are_written(files, sheet):
    assert scores(files, sheet) == [12, 17]


@pytest.mark.parametrize(
    ("files", "rows"),
    [
        (["Ana Ruiz - Town.txt"], "Ana,Ruiz,a@example.org,12\nAna,Ruiz,b@example.org,17"),
        (["Ana Ruiz - Town.txt"], "Ana,Ruiz,a@example.org,12\nAna,Ruiz,b@example.org,"),
        (moodle("Ana Ruiz_1", "Ana Ruiz_2"), "Ana,Ruiz,a@example.org,12"),
    ],
)
def test_a_namesakes_score_is_never_guessed(files, rows):
    result = matched(files, f"First Name,Last Name,Email Address,Grade\n{rows}")
    assert {document.score for document in result.documents} == {None}
    assert "Ana Ruiz fits more than one" in result.doubts[0]


@pytest.mark.parametrize("name", ["Ana Ruiz - final.txt", "Ana Ruiz - final"])
def test_a_row_for_one_file_does_not_go_to_its_writers_others(name):
    files = ["Ana Ruiz - draft.txt", "Ana Ruiz - final.txt"]
    assert scores(files, f"file,student,score\n{name},Ana Ruiz,12") == [None, 12]


def test_ids_that_differ_only_in_punctuation_are_not_confused():
    assert matched(["class_essay_1_11.txt"], "id,score\nclass_essay_11_1,3").documents[0].score is None


def test_a_rows_several_answers_get_its_score():
    pile = gather([("a.csv", b"id,one,two\n7,It is a cat.,It is a dog.")], ReadOptions(text_column=("one", "two")))
    first, second = match(pile.documents, parse_scores("b.csv", b"id,score\n7,3")).documents
    assert (first.score, second.score) == (3, 3) and first.hand_in == second.hand_in is not None


def test_a_file_named_after_a_classmate_keeps_its_writers_score():
    files = ["Ana Ruiz_1_assignsubmission_file/Bo Li.txt", *moodle("Bo Li_2")]
    assert scores(files, "Name,Grade\nAna Ruiz,12\nBo Li,17") == [12, 17]


def test_a_peer_reviewers_name_claims_no_row():
    sheet = WORKSHEET.replace("Status", "Peer reviewer") + (
        "Participant 1,Ana Ruiz,a@example.org,Bo Li,12.00,20.00,Yes\n"
        "Participant 2,Bo Li,b@example.org,Cy Oh,17.00,20.00,Yes\n"
    )
    assert scores(moodle("Ana Ruiz_31", "Bo Li_32", "Cy Oh_33"), sheet) == [12, 17, None]


@pytest.mark.parametrize("marks", [("2.00", "1.00"), ("2", "1")])
def test_groups_that_are_called_by_numbers_get_their_own_scores(marks):
    rows = [(1, "Ana Ruiz", 2, marks[1]), (2, "Bo Li", 1, marks[0]), (3, "Cy Oh", 1, marks[0])]
    sheet = WORKSHEET.replace("Status", "Group") + "".join(
        f"Participant {at},{name},{at}@example.org,{group},{mark},20.00,Yes\n" for at, name, group, mark in rows
    )
    assert scores(moodle("1_1", "2_2"), sheet) == [2, 1]


@pytest.mark.parametrize("pattern", ["{}/My town.txt", "My Holiday - {}.txt", "{}_essay1.txt", "{}/a/Version 1/b.txt"])
def test_a_name_is_found_anywhere_in_the_path(pattern):
    files = [pattern.format(name) for name in ("Lukasz Nowak", "Ana María Ruiz")]
    assert scores(files, 'Name,Grade\n"Nowak, Łukasz",12\nAna Ruiz,17') == [12, 17]
