import csv
import io
import zipfile

import docx
import pytest
from fpdf import FPDF
from lxml import html
from pypdf import PdfReader

from alek.classroom import Classroom, apart, export, hand_back


def unzipped(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def rows(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))


def notes(data, format):
    if format == "docx":
        return [comment.text for comment in docx.Document(io.BytesIO(data)).comments]
    return [note.text_content() for note in html.fromstring(data).iter("li")]


@pytest.mark.parametrize("format", ["docx", "html"])
def test_a_copy_holds_the_decisions_and_nothing_of_another_student(task, marks, format):
    found = marks(task)
    task.decide(found["go"], "kept", fix="walks")
    task.decide(found["recieved"], "dismissed")
    task.mark(found["go"].hand_in_id, 2, 18, "<b>Say when.</b>")
    files = unzipped(hand_back(task, format))
    assert list(files) == [f"Student A.marked.{format}", f"Student B.marked.{format}", "rates.csv"]
    copy = files[f"Student A.marked.{format}"]
    said = " ".join(notes(copy, format))
    assert [word in said for word in ("walks", "<b>Say when.</b>", "“information”")] == [True] * 3
    assert [word in said for word in ("goes", "received")] == [False] * 2
    everything = b"".join(unzipped(copy).values()) if format == "docx" else copy
    assert b"Student B" not in everything and b"quay" not in everything
    assert [row["flags"] for row in rows(files["rates.csv"])] == ["2", "2"]

    hints = " ".join(notes(unzipped(hand_back(task, format, hints=True))[f"Student A.marked.{format}"], format))
    assert ("Say when" in hints, "walks" in hints, "“information”" in hints) == (True, False, False)


@pytest.mark.parametrize("spans", [[(2, 18)], [(5, 7)], [(6, 12)], [(0, 30), (2, 10), (3, 50)]])
def test_overlapping_marks_leave_the_page_its_whole_text(task, spans):
    hand_in, document = task.essays()[0]
    for start, end in spans:
        task.mark(hand_in.id, start, end, "Look again.")
    page = html.fromstring(unzipped(hand_back(task, "html"))["Student A.marked.html"].decode())
    assert "".join(page.xpath("//p[@class='text']//text()[not(parent::sup)]")) == document.text
    assert len(page.xpath("//li")) == 3 + len(spans)


def test_moodle_gets_its_folders_back_and_an_unread_hand_in_is_in_the_table(room, hand_in):
    task = room.assignment("Class 1", "First")
    own, other = "Student A_11_assignsubmission_file", "Student B_12_assignsubmission_file"
    hand_in(task, {f"{own}/town.txt": "He go home.", f"{other}/page.png": b"\x89PNG\r\n\x1a\n" + bytes(99)}, "all.zip")
    files = unzipped(hand_back(task))
    assert list(files) == [f"{own}/town.marked.docx", "rates.csv"]
    assert [(row["state"], row["flags"]) for row in rows(files["rates.csv"])] == [("new", "1"), ("unread", "")]


def test_names_stay_text_in_file_names_and_tables(room, task):
    for one, name in zip(task.hand_ins(), ["=1+1", "../../<b>x"], strict=True):
        task.rename(one.id, name)
    for files in (unzipped(hand_back(task)), unzipped(export(room, task.class_id))):
        assert [name for name in files if ".." in name.split("/") or name.startswith("/") or "<" in name] == []
        assert [row["student"] for row in rows(files["rates.csv"])] == ["../../<b>x", "'=1+1"]


def test_an_export_opens_as_the_class_alone(room, task, marks, hand_in, tmp_path):
    hand_in(room.assignment("Class 2", "First"), {"Other.txt": "He go to the harbour."})
    task.decide(marks(task)["go"], "kept", comment="Once more.")
    task.dismiss_everywhere(marks(task)["recieved"].id)
    files = unzipped(export(room, task.class_id))
    (tmp_path / "copy.db").write_bytes(files["classes.db"])
    (copy,) = Classroom(tmp_path / "copy.db", room.checker).classes()
    assert copy.assignments[0].essays() == task.essays()
    assert b"harbour" not in b"".join(files.values())
    first = rows(files["marks.csv"])[0]
    assert (first["comment"], files[first["essay"]].decode()[int(first["start"]) : int(first["end"])]) == (
        "Once more.",
        "go",
    )


def test_a_note_keeps_its_lines_and_bears_the_teachers_name(room, task, marks):
    room.sign_as("Ms Reed")
    task.mark(marks(task)["go"].hand_in_id, 2, 4, "Who?\nSay his name.")
    copy = docx.Document(io.BytesIO(unzipped(hand_back(task))["Student A.marked.docx"]))
    own, *others = copy.comments
    assert (own.author, own.text, {one.author for one in others}) == ("Ms Reed", "Who?\nSay his name.", {"alek"})
    page = unzipped(hand_back(task, "html"))["Student A.marked.html"].decode()
    assert "Who?<br>Say his name. – Ms Reed" in page


def test_what_canvas_cannot_take_is_named_and_lies_apart(empty, hand_in):
    docx_file = docx.Document()
    docx_file.add_paragraph("We discuss about it.")
    docx_file.save(word := io.BytesIO())
    typed = "<html><h1>Town: Ana Ruiz</h1><p>He go home.</p>"
    hand_in(empty, {"ruizana_12345_text.html": typed, "fieldomar_3102_88002_a.docx": word.getvalue()}, "all.zip")
    files = unzipped(hand_back(empty))
    assert set(files) - {"rates.csv"} == {
        "give by hand/Ana Ruiz.marked.docx",
        "give by hand/why.txt",
        "fieldomar_3102_88002_a.marked.docx",
    }
    [(student, why)] = apart(empty)
    assert student == "Ana Ruiz" and "typed answer" in why and why in files["give by hand/why.txt"].decode()


def test_no_copy_of_a_group_bears_a_number_unless_the_teacher_says_that_they_are_students(empty, hand_in):
    texts = {"Group 1_1": "He go home.", "Los Tigres_2": "We discuss about the quay."}
    hand_in(empty, {f"{name}_assignsubmission_file/a.txt": text for name, text in texts.items()}, "all.zip")
    assert [student for student, _ in apart(empty)] == ["Group 1", "Los Tigres"]
    assert not any("assignsubmission" in name for name in unzipped(hand_back(empty)))
    assert apart(empty, groups=False) == []
    assert sum("assignsubmission" in name for name in unzipped(hand_back(empty, groups=False))) == 2


def test_a_pdf_comes_back_as_a_pdf_with_the_decisions(empty, hand_in):
    pdf = FPDF()
    pdf.add_page()
    pdf.set_font("Helvetica", size=12)
    pdf.text(30, 30, "He go to school. I recieved a letter.")
    hand_in(empty, {"stonemira_3101_88001_town.pdf": bytes(pdf.output())}, "all.zip")
    go, received = empty.hand_ins()[0].marks
    empty.decide(go, "kept", fix="went")
    empty.decide(received, "dismissed")
    copy = unzipped(hand_back(empty))["stonemira_3101_88001_town.marked.pdf"]
    [note] = PdfReader(io.BytesIO(copy)).pages[0].annotations
    assert note.get_object()["/Contents"].endswith("\nTry: went") and apart(empty) == []


def test_a_focus_keeps_only_the_kinds_that_matter_most(task):
    [note] = notes(unzipped(hand_back(task, focus=1))["Student A.marked.docx"], "docx")
    assert note.startswith("Agreement")


def test_a_copy_that_moodle_would_give_to_a_classmate_or_to_nobody_lies_apart(room, empty, hand_in):
    room.roster(empty.class_id).import_list("list.txt", b"Ana Ruiz\nBo Li\nCy Oh\nDi Sato")
    files = {f"{name}_assignsubmission_file/a.txt": "He go home." for name in ("Ana Ruiz_11", "Cy Oh_12")}
    hand_in(empty, files | {"Di Sato.txt": "We discuss about it."})
    empty.rename(empty.hand_ins()[0].id, "Bo Li")
    assert [student for student, _ in apart(empty)] == ["Bo Li", "Di Sato"]
    names = unzipped(hand_back(empty))
    assert [name for name in names if "assignsubmission" in name] == ["Cy Oh_12_assignsubmission_file/a.marked.docx"]
    assert {"give by hand/Bo Li.marked.docx", "give by hand/Di Sato.marked.docx"} < set(names)
