import pytest

from alek.documents.document import Student
from alek.documents.options import ReadOptions
from alek.documents.reading import gather, read
from alek.documents.students import shared_titles, student_in

ESSAY = b"He go to school every day."
FOLDER = "Ana Ruiz_17_assignsubmission_file"


@pytest.mark.parametrize(
    ("path", "student"),
    [
        (f"all.zip/{FOLDER}/essay.docx", ("Ana Ruiz", "17", "moodle")),
        (f"C:\\9a\\{FOLDER}_\\drafts\\essay_1_2.docx", ("Ana Ruiz", "17", "moodle")),
        (f"{FOLDER}_my_essay.docx", ("Ana Ruiz", "17", "moodle")),
        ("Zoe\u0308 O'Neil_5_assignsubmission_onlinetext/onlinetext.html", ("Zoë O'Neil", "5", "moodle")),
        ("王伟_88_assignsubmission_file/作文.docx", ("王伟", "88", "moodle")),
        ("Default group_assignsubmission_file/a.docx", ("Default group", None, "moodle")),
        ("ruizana_12345_678901_My Essay_2_3-1.docx", ("ruizana", "12345", "canvas")),
        ("müllerjürgen_LATE_12345_678901_essay.pdf", ("müllerjürgen", "12345", "canvas")),
        ("ruiz_ana_late_12345_678901_essay.pdf", ("ruiz_ana", "12345", "canvas")),
        ("ruizana_12345_678901_work.zip/essay.txt", ("ruizana", "12345", "canvas")),
        ("ruizana_LATE_12345_text.html", ("ruizana", "12345", "canvas")),
        ("ruizana_7_678901_essay.docx", ("ruizana", "7", "canvas")),
        ("ruizana_12345_12_essay.docx", ("ruizana", "12345", "canvas")),
        ("ruizana_12345_2024_essay.docx", ("ruizana", "12345", "canvas")),
        ("ruizana_12345_678901_essay", ("ruizana", "12345", "canvas")),
        ("libo_7_text.html", ("libo", "7", "canvas")),
        ("123-456 - Ana Ruiz - Mar 5, 2026 930 PM - my - town.docx", ("Ana Ruiz", "123", "brightspace")),
        ("Submitted files/Ana Ruiz/My town/Version 2/a.docx", ("Ana Ruiz", None, "teams")),
        ("Summer Holiday - Ana Ruiz.docx", ("Ana Ruiz", None, "classroom")),
        ("_12345_678901_essay.docx", ("12345", "12345", "canvas")),
        ("LATE_anon_aB3xY_678901_essay.docx", ("anon_aB3xY", "anon_aB3xY", "canvas")),
        ("Ana de la Cruz - Unit 3 - my town(1).docx", ("Ana de la Cruz", None, "classroom")),
        ("essay final - Ana M. Ruiz.pdf", ("Ana M. Ruiz", None, "classroom")),
        ("My Town/My Town - Ana Ruiz.docx", ("Ana Ruiz", None, "classroom")),
    ],
)
def test_the_student_is_known_from_the_name(path, student):
    assert student_in(path) == student


@pytest.mark.parametrize(
    "path",
    [
        "ana.txt",
        "essay_2024_03_final.docx",
        "essay_12_2024_final.docx",
        "scan_20240311_143000_1.pdf",
        "unit_3_2_essay.txt",
        "IMG_1234_5678_a.jpg",
        "run_123_456_x/a.txt",
        "essay - draft.txt",
    ],
)
def test_an_ordinary_name_is_nobodys(path):
    assert student_in(path) is None


@pytest.mark.parametrize("pattern", ["{} - My Best Friend.docx", "My Best Friend - {}.docx"])
def test_the_side_that_neighbours_share_is_the_title(pattern):
    names = ["Ana Ruiz", "bo li", "김민준"]
    files = [pattern.format(name) for name in names]
    assert [student_in(file, shared_titles(files)).name for file in files] == names


def test_canvas_heading_names_the_student_and_is_not_checked():
    page = b"<html><body><h1>Essay 1: Ana Ruiz</h1><div>%s</div>"
    pile = gather(
        [("ruizana_12_text.html", page % ESSAY), ("libo_13_text.html", page % b""), ("oh_14_link.html", page)]
    )
    [document] = pile.documents
    assert (document.student, document.checked.strip()) == (Student("Ana Ruiz", "12", "canvas"), ESSAY.decode())
    assert [one.student.id for one in pile.unread] == ["13", "14"]


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("IMG_1.HEIC", b"\0\0\0\x18ftypheic", "picture"),
        ("page", b"RIFF\0\0\0\0WEBP", "picture"),
        ("talk.pptx", b"PK", "slides"),
        ("talk.m4a", b"\0", "recording"),
        ("essay.xyz", b"\0", "does not read"),
        ("essay.lnk", b"\0", "does not read"),
        ("~$essay.docx", b"\0", "lock file"),
        ("plan.csv", b"day,hours\nMonday,3", "holds no essays"),
        ("essay.txt", b"", "is empty"),
    ],
)
def test_no_hand_in_vanishes_from_an_archive_a_folder_or_an_upload(tmp_path, make, name, content, cause):
    files = {f"{FOLDER}/{name}": content, "Bo Li_18_assignsubmission_file/essay.txt": ESSAY}
    for path, data in files.items():
        (tmp_path / path).parent.mkdir()
        (tmp_path / path).write_bytes(data)
    failures, unread = [], []
    documents = list(read([str(tmp_path)], failures.append, pytest.fail, unread=unread))
    piles = gather(files.items()), gather([("all.zip", make.zip(files))])
    for found in [(documents, unread, failures), *((one.documents, one.unread, one.failures) for one in piles)]:
        assert [[one.title for one in part] for part in found[:2]] == [["Bo Li"], ["Ana Ruiz"]]
        assert found[2] == [found[1][0].reason] and cause in found[2][0]


def test_what_is_passed_over_with_a_notice_is_unread_too():
    table = "name,text\nAna,\nBo,Je suis dans la ville et il est très tard pour nous.\nCy,He go home."
    pile = gather([("a.csv", table.encode())])
    assert ([one.title for one in pile.unread], pile.failures, len(pile.notices)) == (["Ana", "Bo"], [], 2)


def test_a_doubtful_table_offers_its_columns():
    [unread] = gather([("a.csv", b"id,draft,final\na,It is a cat.,It is my cat.")]).unread
    assert unread.choices == ("draft", "final")


def test_a_picture_in_a_corpus_or_a_saved_page_is_nobodys_work():
    for name, options in (("books/cover.png", ReadOptions(hand_ins=False)), ("a_files/logo.png", ReadOptions())):
        pile = gather([(name, b"\x89PNG")], options)
        assert (pile.failures, pile.unread, len(pile.notices)) == ([], [], 1)
