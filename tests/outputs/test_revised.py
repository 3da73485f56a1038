import io

import docx
import pytest

from alek.documents.formats.word import locate
from alek.outputs.revised import with_text

TEXT = "My town\n\nHe go to the school. It is near."


@pytest.fixture(scope="module")
def original(root):
    file = docx.Document()
    file.add_heading("My town")
    paragraph = file.add_paragraph("He ")
    paragraph.add_run("go").bold = True
    paragraph.add_run(" to the school.").add_picture(str(root / "docs" / "images" / "page.png"))
    paragraph.add_run(" It is near.")
    file.save(saved := io.BytesIO())
    return saved.getvalue()


@pytest.mark.parametrize(
    "old, new",
    [("go", "goes"), ("the ", ""), ("My", "About my"), ("near.", "near. 😀"), ("town", "town today"),
     (". It", ".\n\nIt"), ("near.", "near.\n\nA new end.\nBye"), ("He go to the school. It is near.", "All new.")],
)  # fmt: skip
def test_an_edit_keeps_the_pictures_and_styles(original, old, new):
    file = docx.Document(io.BytesIO(with_text(original, TEXT.replace(old, new))))
    assert locate(file)[0] == TEXT.replace(old, new)
    assert (file.paragraphs[0].style.name, len(file.inline_shapes)) == ("Heading 1", 1)


def test_a_changed_word_keeps_its_own_style(original):
    file = docx.Document(io.BytesIO(with_text(original, TEXT.replace("go", "goes"))))
    assert [run.text for run in file.paragraphs[1].runs if run.bold] == ["goes"]


@pytest.mark.parametrize("text", [TEXT.replace("\n\n", " "), TEXT + "\x00"])
def test_an_edit_that_does_not_fit_gives_no_file(original, text):
    assert with_text(original, text) is None


def test_a_new_paragraph_does_not_end_the_section_a_second_time():
    file = docx.Document()
    file.add_paragraph("One thing. Another thing.").paragraph_format.keep_together = True
    file.paragraphs[0]._p.pPr.append(file.element.body.sectPr.clone())
    file.save(saved := io.BytesIO())
    revised = docx.Document(io.BytesIO(with_text(saved.getvalue(), "One thing.\n\nAnother thing.")))
    assert [(one.paragraph_format.keep_together, one._p.pPr.sectPr is not None) for one in revised.paragraphs] == [
        (True, False),
        (True, True),
    ]
