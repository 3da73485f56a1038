import io
import shutil
import subprocess
import zipfile

import docx
import pytest
from docx.oxml.ns import qn

from alek.documents.document import Document
from alek.documents.reading import read_bytes
from alek.flag import Flag
from alek.outputs.docx import commented


def flag_on(document, words, suggestion="fix"):
    start = document.text.index(words)
    return Flag(start, start + len(words), 1, 1, words, "verb-form", f"Write {suggestion}.", 0.9, [suggestion], {})


def read_word(data):
    [document] = read_bytes("a.docx", data, pytest.fail, pytest.fail)
    return document


def comments(data):
    """Each comment's text, with the words that it is attached to."""
    file = docx.Document(io.BytesIO(data))
    covered, inside = {}, None
    for element in file.element.body.iter():
        if element.tag in (qn("w:commentRangeStart"), qn("w:commentRangeEnd")):
            inside = int(element.get(qn("w:id"))) if element.tag.endswith("Start") else None
        elif element.tag == qn("w:t") and inside is not None:
            covered[inside] = covered.get(inside, "") + element.text
    return [(covered[comment.comment_id], comment.text) for comment in file.comments]


def letters(data):
    runs = (run for paragraph in docx.Document(io.BytesIO(data)).paragraphs for run in paragraph.runs)
    return [(letter, run.bold, run.italic) for run in runs for letter in run.text]


@pytest.fixture(scope="module")
def essay():
    file = docx.Document()
    file.add_heading("My day")
    paragraph = file.add_paragraph("😀\tEvery day he ")
    paragraph.add_run("go to sch").bold = True
    paragraph.add_run("ol,and he like it.").italic = True
    file.add_comment(file.add_paragraph("Well done.").runs, "From the teacher")
    file.add_table(1, 1).cell(0, 0).text = "She have a cat."
    file.save(saved := io.BytesIO())
    return read_word(saved.getvalue())


def test_a_word_essay_keeps_its_text_formatting_and_comments(essay):
    places = ["he go", "schol", ",", "and", "like", "have"]
    copy = commented(essay, [flag_on(essay, words) for words in places])
    theirs, (opening, summary), first, *repeats = comments(copy)
    assert (theirs, first) == (("Well done.", "From the teacher"), ("he go", "Verb form: Write fix.\nTry: fix"))
    assert opening == "My" and summary.startswith("Main points")
    assert repeats == [(words, "Verb form: as above. Try: fix") for words in places[1:]]
    assert read_word(copy).text == essay.text
    assert letters(copy) == letters(essay.original)


def test_hints_hide_the_fix(essay):
    [_, (words, text)] = comments(commented(essay, [flag_on(essay, "have", "has")], hints=True))
    assert words == "have" and text.startswith("Verb form:") and "has" not in text


def test_other_sources_become_a_new_document_with_their_text_as_text():
    document = Document("a.txt", "a", "<w:p>\x1b &\r\n\r\n\tHe go\r\nhome the the end.")
    copy = commented(document, [flag_on(document, "go\r\nhome", "<b>\x00"), flag_on(document, "the ", "")])
    assert [words for words, _ in comments(copy)] == ["gohome", "the "]
    assert comments(copy)[0][1].endswith("<b>\ufffd") and comments(copy)[1][1].endswith("(delete)")
    paragraphs = [paragraph.text for paragraph in docx.Document(io.BytesIO(copy)).paragraphs]
    assert paragraphs == ["<w:p>\ufffd &", "\tHe go", "home the the end."]


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice (soffice) is not installed")
def test_libreoffice_opens_the_copy_with_its_comments(essay, tmp_path):
    (tmp_path / "a.docx").write_bytes(commented(essay, [flag_on(essay, "he go", "he goes")]))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(
        ["soffice", profile, "--headless", "--convert-to", "odt", "a.docx"], cwd=tmp_path, check=True, timeout=300
    )
    content = zipfile.ZipFile(tmp_path / "a.odt").read("content.xml").decode()
    assert content.count("<office:annotation ") == 2 and "Write he goes." in content
    [reread] = read_bytes("a.odt", (tmp_path / "a.odt").read_bytes(), pytest.fail, pytest.fail)
    assert reread.text == essay.text


def test_a_copy_that_is_handed_in_again_loses_the_old_comments_whoever_signed_them(essay):
    first = commented(essay, [flag_on(essay, "have", "has")], author="Ms Reed")
    assert [one.author for one in docx.Document(io.BytesIO(first)).comments][1:] == ["Ms Reed"]
    for old in (first, commented(essay, [flag_on(essay, "have", "has")])):
        copy = commented(read_word(old), [flag_on(essay, "like", "likes")], hints=True)
        assert [words for words, _ in comments(copy)] == ["Well done.", "like"]
        assert len(docx.Document(io.BytesIO(copy)).element.xpath("//w:commentReference")) == 2
        assert b"Write has" not in zipfile.ZipFile(io.BytesIO(copy)).read("word/comments.xml")


def test_a_run_that_is_cut_gives_each_tracked_change_its_own_number():
    file = docx.Document()
    properties = file.add_paragraph().add_run("He go to school and she like it.").element.get_or_add_rPr()
    properties.append(properties.makeelement(qn("w:rPrChange"), {qn("w:id"): "4", qn("w:author"): "Ana"}))
    file.save(saved := io.BytesIO())
    document = read_word(saved.getvalue())
    copy = commented(document, [flag_on(document, "go"), flag_on(document, "like")])
    ids = docx.Document(io.BytesIO(copy)).element.xpath("//w:rPrChange/@w:id")
    assert len(ids) == len(set(ids)) == 5
