import io

import openpyxl
import pytest

from alek.documents.document import Document
from alek.documents.tables.columns import Doubt
from alek.documents.tables.finding import find_scores
from alek.documents.tables.grades import parse_grade
from alek.documents.tables.matching import match
from alek.documents.tables.scores import Score, ScoreSheet, parse_scores, read_scores
from alek.errors import AlekError


@pytest.fixture
def scores(tmp_path):
    def read(source, **options):
        (tmp_path / "scores.csv").write_text(source)
        return [(one.name, one.value) for one in read_scores(tmp_path / "scores.csv", **options).scores]

    return read


@pytest.mark.parametrize(
    ("cell", "value"), [("3,5", 3.5), (" 85 %", 85), ("17/20", 17), ("−1", -1), ("b2+", 4.5), ("B1/B2", 3.5)]
)
def test_values_of_grades(cell, value):
    assert parse_grade(cell).value == value


@pytest.mark.parametrize("rising", ["Pre-A1 A1 A2 A2+ B1- B1 B2 C1 C2", "F E D- D C+ B- B A A+ A*"])
def test_grades_keep_their_order(rising):
    values = [parse_grade(cell).value for cell in rising.split()]
    assert values == sorted(set(values))


@pytest.mark.parametrize(
    "source",
    [
        "file,score\na.txt,3.5\nb.txt,4\nc.txt,\n",
        "Essay scores\n\nFile Name;Age;Final Grade\na.txt;14;3,5\n;;\nb.txt;15;4\nc.txt;15;absent",
        "Note,Datei\n3.5,a.txt\n4,b.txt\n",
        "a.txt,3.5\nb.txt,4\n",
        "file,score\na.txt,3.5\nb.txt,4\nAverage,3.75\n",
        "a.txt;3,5\nb.txt;4,0\n",
        "student,essay,grammar score,score\nAna,a.txt,1,3.5\nBo,b.txt,2,4\n",
    ],
)
def test_columns_are_guessed(scores, source):
    assert scores(source) == [("a.txt", 3.5), ("b.txt", 4)]


def test_doubt_names_the_option_that_settles_it(scores):
    source = "who,what,grammar,style\nAna,x,1,2\nBo,y,3,4\n"
    with pytest.raises(AlekError, match="'grammar', 'style'; choose with --score-column"):
        scores(source)
    with pytest.raises(AlekError, match="--id-column"):
        scores(source, score_column="Style")
    assert scores(source, file_column="who", score_column="Style") == [("Ana", 2), ("Bo", 4)]


@pytest.mark.parametrize(
    ("row", "cause"),
    [("b,late", "not a score"), ("b,B2", "one scale"), ("a,2", "two different"), ("b,3,5", "more cells")],
)
def test_a_bad_row_is_reported_and_the_rest_kept(scores, row, cause):
    source, failures = f"file,score\na,1\n{row}\nc,3\n", []
    assert scores(source, fail=failures.append) == [("a", 1), ("c", 3)]
    assert cause in failures[0]
    with pytest.raises(AlekError, match=cause):
        scores(source)


def test_essays_are_matched_by_name_stem_or_path():
    names = ["ANA.docx", "bo", "9a\\cy.txt", "9b/cy.txt", "7", "di.txt", "di.pdf", "nobody"]
    sheet = ScoreSheet([Score(name, value) for value, name in enumerate(names)])
    wanted = {
        ("in/ana.txt", "ana"): "ANA.docx",
        ("class.zip", "folder/Bo.docx"): "bo",
        ("in/9a/cy.txt", "cy"): "9a\\cy.txt",
        ("class.zip", "9b/cy.txt"): "9b/cy.txt",
        ("in/007.txt", "007"): "7",
        ("di.pdf", "di"): "di.pdf",
        ("cy.txt", "cy"): None,
    }
    matched = match([Document(file, essay, "") for file, essay in wanted], sheet)
    assert [None if one.score is None else names[one.score] for one in matched.documents] == list(wanted.values())
    assert matched.unused == ["di.txt", "nobody"]


@pytest.mark.parametrize(
    "rising",
    [
        "A2_0,B1_1,B1_2,B2_0,C1_0",
        "A2.1,A2.2,A2.3,B1 low,B1 high",
        "very low,Low,MEDIUM,high,Very High",
        "poor,fair,average,good,very good,excellent",
        "Beginner,Elementary,Pre-Intermediate,Intermediate,upper_intermediate,Advanced",
        "Novice Mid,Novice High,Intermediate Low,Advanced Low,Superior",
        "fail,pass,merit,distinction",
    ],
)
def test_ordered_labels_are_scores(scores, rising):
    values = [value for _, value in scores("file,score\n" + "".join(f"{one}.txt,{one}\n" for one in rising.split(",")))]
    assert values == sorted(set(values)) and len(values) == rising.count(",") + 1


def test_an_unknown_scale_gets_one_message_and_can_be_given(scores, opened):
    rows = [(f"e{at}", colour) for at, colour in enumerate(["red", "Amber", "green"] * 9)]
    source = "file,score\n" + "".join(f"{name},{colour}\n" for name, colour in rows)
    with pytest.raises(AlekError, match=r"'score': what 27 rows hold \('red', 'Amber', 'green'\).*--score-order"):
        scores(source, fail=pytest.fail)
    assert [value for _, value in scores(source, order=["red", "amber", "green"])][:3] == [1, 2, 3]
    table = "id,text,score\n" + "".join(f"{name},He go home.,{colour}\n" for name, colour in rows)
    assert len(opened("a.csv", table, needs_scores=True).notices) == 1
    assert opened("a.csv", table).notices == []


@pytest.mark.parametrize(
    "header", ["grade,Overall", "grade,Grammar", "Grade,essay quality", "level,holistic_essay_score", "Band,Mark"]
)
def test_several_possible_scores_are_asked_about(scores, header):
    with pytest.raises(Doubt) as raised:
        scores(f"file,{header}\na.txt,8,3.5\nb.txt,11,4\n")
    assert (raised.value.choices, raised.value.option) == (header.split(","), "--score-column")


@pytest.mark.parametrize("header", ["grade,score", "grade_level,holistic_essay_score", "Year,Grade"])
def test_the_school_year_is_not_the_score(scores, header):
    assert scores(f"file,{header}\na.txt,8,3.5\nb.txt,11,4\n") == [("a.txt", 3.5), ("b.txt", 4)]


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Essay 1,Essay 2,Total", ("12,14,26", "17,11,28")),
        ("Essay 1,Essay 2,Final grade", ("12,14,B", "17,11,A")),
        ("Task 1,Task 2,Total score", ("12,14,26", "17,11,28")),
        ("My town,Holidays,Total", ("12,14,26", "17,11,28")),
        ("Group,Essay 1", ("B1,12", "B2,17")),
        ("Group,My town", ("B1,12", "B2,17")),
        ("Level,Essay 1", ("B1,red", "B2,green")),
    ],
)
@pytest.mark.parametrize("who", ["Name", "Pupil"])
def test_a_total_or_a_group_is_never_taken_unasked(scores, who, header, cells):
    with pytest.raises(Doubt) as raised:
        scores(f"{who},{header}\nAna,{cells[0]}\nBo,{cells[1]}\n")
    assert (raised.value.choices, raised.value.option) == (header.split(","), "--score-column")
    assert "--" not in raised.value.question


def test_the_other_columns_are_offered_and_are_no_tasks():
    sheet = parse_scores("a.csv", b"Name,Task 1,Task 2,Comment\nAna,12,14,Try more\nBo,17,11,Fine", None, "Task 1")
    assert sheet.choices == ["Task 1", "Task 2"]
    assert [(row.value, row.tasks) for row in sheet.rows] == [(12, ()), (17, ())]


def column(cells):
    return "Name,Grade\n" + "".join(f"N{at},{cell}\n" for at, cell in enumerate(cells.split(",")))


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        ("Emerging,Developing,Secure", [1, 2, 3]),
        ("2,2+,3-,3", [2, 2.3, 2.7, 3]),
        ("27/40,31,18", [27, 31, 18]),
        ("27/40,31/40,18", [27, 31, 18]),
        ("27/40,85,60", [85, 60]),
        ("27/40,7,9", [7, 9]),
        ("27/40,35%,30%", [35, 30]),
        ("B2,12,15", [12, 15]),
    ],
)
def test_scales_as_teachers_write_them(scores, cells, values):
    failures = []
    assert [value for _, value in scores(column(cells), fail=failures.append)] == values
    assert len(failures) == cells.count(",") + 1 - len(values) and "--" not in "".join(failures)


@pytest.mark.parametrize("cells", ["red,green,amber", "Beginning,Developing,Advanced", "good,superb,poor"])
def test_the_order_of_an_unknown_scale_is_asked_for(scores, cells):
    with pytest.raises(Doubt) as raised:
        scores(column(f"{cells},{cells.upper()},absent"), fail=pytest.fail)
    assert (raised.value.choices, raised.value.option) == (cells.split(","), "--score-order")
    assert [value for _, value in scores(column(cells), order=raised.value.choices)] == [1, 2, 3]


def test_moodles_worksheet_is_read_without_its_decimals(scores):
    header = "Identificador,Nombre completo,Estado,Calificación,Calificación máxima,La calificación puede ser cambiada"
    rows = "Participante 1,Ana Ruiz,Enviado,7,10,Sí\nParticipante 2,Bo Li,Enviado,10,10,Sí\nParticipante 3,Cy,-,,10,Sí"
    assert [value for _, value in scores(f"{header}\n{rows}")] == [7, 10]


def test_namesakes_keep_their_rows():
    sheet = parse_scores("a.csv", b"Name,Student ID,Group,Grade\nAna Ruiz,101,x,3\nAna Ruiz,102,y,4")
    assert [(row.student, row.ids, row.group) for row in sheet.scores] == [
        ("Ana Ruiz", ("101",), "x"),
        ("Ana Ruiz", ("102",), "y"),
    ]


def workbook(**sheets):
    book = openpyxl.Workbook()
    for title, source in sheets.items():
        sheet = book.create_sheet(title)
        for line in source.splitlines():
            sheet.append(line.split(","))
    book.save(data := io.BytesIO())
    return data.getvalue()


def test_the_sheet_with_the_class_is_found():
    essays = [Document(f"{name}.txt", name, "") for name in ("Ana Ruiz", "Bo Li")]
    ours, theirs = "Name,Grade\nAna Ruiz,3\nBo Li,4", "Name,Grade\nCy Oh,1\nDi Wu,2"
    found = find_scores(essays, "a.xlsx", workbook(Notes="Marks for the year", A=theirs, B=ours))
    assert (found.sheet, found.sheets, found.scores[0].value) == ("B", ["Notes", "A", "B"], 3)
    with pytest.raises(Doubt, match="'Essay 1', 'Essay 2'"):
        find_scores(essays, "a.xlsx", workbook(A=theirs, B="Name,Essay 1,Essay 2\nAna Ruiz,red,4\nBo Li,green,5"))
    twice = workbook(Autumn=ours, Spring=ours.replace("3", "5"))
    with pytest.raises(Doubt) as raised:
        find_scores(essays, "a.xlsx", twice)
    assert (raised.value.choices, raised.value.option) == (["Autumn", "Spring"], "--sheet")
    assert find_scores(essays, "a.xlsx", twice, sheet="spring").scores[0].value == 5
    with pytest.raises(AlekError, match="no sheet 'Summer'; choose from 'Autumn', 'Spring'"):
        find_scores(essays, "a.xlsx", twice, sheet="Summer")


@pytest.mark.parametrize(
    ("header", "score"),
    [("Overall,Grammar", 3), ("cefr,semester", 3), ("final score,rater 1", 3), ("Total,Grammar", None)],
)
def test_beside_an_essay_only_a_total_is_doubted(opened, header, score):
    assert opened("a.csv", f"text,{header}\nHe go home.,3,1\nShe go home.,4,2").documents[0].score == score
