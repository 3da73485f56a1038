import pytest

from alek.documents.document import Document, Student
from alek.documents.students import student_in
from alek.outputs import copies, systems
from alek.outputs.destination import Destination

FILES = {"word": {"original": b"PK"}, "pdf": {"data": b"%PDF-1.4"}, "other": {"data": b"He go."}, "lost": {}}


def handed_in(path, kind="other"):
    return Document("all.zip", path, "He go.", path=f"all.zip/{path}", student=student_in(path), **FILES[kind])


@pytest.mark.parametrize(
    ("name", "kind", "format", "ending", "taken"),
    [
        ("town.docx", "word", "copies", ".docx", True),
        ("town.PDF", "pdf", "copies", ".pdf", True),
        ("town.pdf", "pdf", "docx", ".pdf", True),
        ("town", "pdf", "copies", ".pdf", True),
        ("town.pdf", "lost", "copies", ".docx", False),
        ("town.odt", "other", "copies", ".docx", False),
        ("town.docx", "word", "html", ".html", False),
        ("work.zip/town.docx", "word", "copies", ".docx", False),
    ],
)
def test_canvas_takes_only_a_copy_that_suits_the_originals_name(name, kind, format, ending, taken):
    document = handed_in(f"ruizana_12345_678901_{name}", kind)
    assert copies.ending_for(document, format) == ending
    assert (systems.obstacle(document, ending, False) is None) == taken


def test_elsewhere_a_pdf_becomes_word_if_that_is_asked_for():
    document = handed_in("Ana Ruiz_12_assignsubmission_file/town.pdf", "pdf")
    assert [copies.ending_for(document, format) for format in ("copies", "docx")] == [".pdf", ".docx"]


@pytest.mark.parametrize(
    ("names", "groups"),
    [
        ("Group A, Team Red", True),
        ("1, 2", True),
        ("Gruppe B", True),
        ("第一组", True),
        ("Owls", True),
        ("Red Lions, Blue Whales, Dream Big", True),
        ("Table 3, Los Tigres, Kowalski Nowak", True),
        ("Ana Ruiz, My Tran, Hope Green, 王小明, Sukarno", False),
        ("Ana Ruiz 20231234, Theo Teamer", False),
        ("Participant, Participant, Participant", False),
        ("Student 9, Student 10, Student B", False),
        ("Group 1-Ana Ruiz, Group 1-Omar Field, Group 2-Li Wei", False),
    ],
)
def test_moodles_groups_are_told_from_its_students(names, groups):
    senders = [Student(name, str(at), "moodle") for at, name in enumerate(names.split(", "))]
    assert systems.are_groups(senders) == groups


def test_a_copy_that_the_system_cannot_take_lies_apart_without_its_numbers(tmp_path):
    paths = ["ruizana_12345_text.html", "Group 1_7_assignsubmission_file/a.txt", "Li Wei_7_assignsubmission_file/a.txt"]
    said = []
    destination = Destination(str(tmp_path), [], folder=True, notice=said.append)
    copies.write([(handed_in(path), []) for path in paths], destination, "copies")
    assert sorted(one.relative_to(tmp_path).as_posix() for one in tmp_path.rglob("*.docx")) == [
        "Li Wei_7_assignsubmission_file/a.marked.docx",
        "give by hand/Group 1.marked.docx",
        "give by hand/ruizana.marked.docx",
    ]
    assert [line.split()[:2] for line in said] == [["ruizana:", "Canvas"], ["Group", "1:"]]
