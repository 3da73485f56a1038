"""What stands in a file beside the student's words: comments, line numbers, placeholders and lists of files."""

import pytest
from fpdf import FPDF

from alek.documents.gaps import as_checked
from alek.documents.reading import gather, read
from alek.documents.scanning import scan_with
from tests.scripted import ScriptedChecker

LINES = [f"and then we walked along the river for {word} until it was dark" for word in "abcdefghijkl"]


def only(name, data):
    (document,) = gather([(name, data)]).documents
    return document


@pytest.mark.parametrize("line_end", ["\r\n", "\n", "\r"])
def test_google_docs_comments_and_their_marks_are_not_checked(line_end):
    text = "My old[b] brother[a][c] go home [sic].\r\n[a]check verb\r\nand the next\r\n[b]nice\r\n[c]ok".replace(
        "\r\n", line_end
    )
    document = only("essay.txt", text.encode())
    assert (document.text, as_checked(document).strip()) == (text, "My old brother go home [sic].")


def test_a_flag_beside_or_around_a_comments_mark_keeps_its_words_and_its_fix():
    document = only("essay.txt", b"He go[a] for an[b] informations.\n[a]verb\n[b]article")
    [(_, flags)] = scan_with(ScriptedChecker(), [document])
    assert [(flag.text, flag.suggestions[0]) for flag in flags] == [
        ("go", "goes"),
        ("an[b] informations", "information"),
    ]


@pytest.mark.parametrize("text", ["Choose [a] or [b].\n[a] He go.\n[b] She go.", "My answers:\n[a]He go.\n[b]She go."])
def test_a_writers_own_lettered_list_is_checked(text):
    assert only("essay.txt", text.encode()).checked is None


def numbered(label, x=22, size=11, page_length=12):
    pdf = FPDF()
    for at, line in enumerate(LINES):
        if at % page_length == 0:
            pdf.add_page()
        y = 30 + 7 * (at % page_length)
        pdf.set_font("Helvetica", size=size)
        pdf.text(x - pdf.get_string_width(label(at + 1)), y, label(at + 1))
        pdf.set_font("Helvetica", size=11)
        pdf.text(30, y, line)
    return only("essay.pdf", bytes(pdf.output())).text


@pytest.mark.parametrize("layout", [{}, {"x": 27, "size": 6}, {"x": 170}, {"page_length": 11}])
def test_line_numbers_are_not_read_into_the_sentences(layout):
    assert numbered(str, **layout) == " ".join(LINES)


def test_every_fifth_line_may_be_numbered():
    assert numbered(lambda line: "" if line % 5 else str(line)) == " ".join(LINES)


@pytest.mark.parametrize("label", ["{}.".format, lambda line: str(line * line + 40)])
def test_a_list_and_a_column_of_figures_keep_their_numbers(label):
    assert label(7) in numbered(label).split()


def test_a_content_control_is_read_only_once_it_is_filled_in(make):
    def control(switch, content):
        return f"<w:sdt><w:sdtPr>{switch}</w:sdtPr><w:sdtContent>{content}</w:sdtContent></w:sdt>"

    prompt, typed = "<w:r><w:t>Click or tap here.</w:t></w:r>", "<w:r><w:t>He go home.</w:t></w:r>"
    empty, filled = "<w:showingPlcHdr/>", '<w:showingPlcHdr w:val="0"/>'
    xml = control(empty, f"<w:p>{prompt}</w:p>") + f"<w:p>{control(empty, prompt)}{control(filled, typed)}</w:p>"
    assert only("form.docx", make.docx(xml=xml)).text == "He go home."


def test_brightspace_s_own_page_is_no_essay(make):
    page = {"index.html": "<html><p>These are the files of the class."}
    hand_in = {"5100-7702 - Mira Stone - Mar 3, 2026 910 AM/index.html": "<html><p>He go home."}
    assert only("all.zip", make.zip(page | hand_in)).text == "He go home."
    assert only("all.zip", make.zip(page)).essay == "index.html"


def test_the_file_itself_is_kept_for_an_upload_and_on_request(tmp_path):
    (tmp_path / "a.txt").write_bytes(data := b"He go home.")
    assert only("a.txt", data).data == data
    assert only("a.csv", b"id,text\n1,He go home.").data is None
    kept = [next(read([str(tmp_path)], print, print, with_files=asked)).data for asked in (False, True)]
    assert kept == [None, data]
