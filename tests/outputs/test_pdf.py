import io

import pytest
from fpdf import FPDF
from pdfminer.high_level import extract_pages
from pdfminer.layout import LTChar, LTContainer
from pypdf import PdfReader, PdfWriter
from pypdf.annotations import Text
from pypdf.generic import NameObject

from alek.documents.reading import gather
from alek.outputs import copies
from alek.outputs.notes import Note
from alek.outputs.pdf import annotated

PAGES = [
    ["He go to school, and we go to the beau-", "tiful park near the old bridge where my"],
    ["brother play."],
]


def made(rotation=0, origin=0, locked=False):
    pdf = FPDF()
    pdf.set_font("Helvetica", size=12)
    if locked:
        pdf.set_encryption("owner")
    for lines in PAGES:
        pdf.add_page()
        for at, line in enumerate(lines):
            pdf.text(30, 40 + 6 * at, line)
    if locked:
        return bytes(pdf.output())
    writer = PdfWriter(clone_from=io.BytesIO(pdf.output()))
    for page in writer.pages:
        page.rotate(rotation).mediabox.lower_left = origin, origin
    writer.write(saved := io.BytesIO())
    return saved.getvalue()


def read(data):
    (document,) = gather([("essay.pdf", data)]).documents
    return document


def note_on(document, words, text="Look.", author="alek"):
    start = document.text.rindex(words)
    return Note(start, start + len(words), text, author)


def letters_in(item):
    if isinstance(item, LTChar):
        yield item
    for child in item if isinstance(item, LTContainer) else ():
        yield from letters_in(child)


def notes_in(data):
    return [
        (at, one.get_object())
        for at, page in enumerate(PdfReader(io.BytesIO(data)).pages)
        for one in page.annotations or ()
    ]


def covered(data):
    """The letters under each highlight, on the same pages unturned."""
    pages = [list(letters_in(page)) for page in extract_pages(io.BytesIO(made()))]
    for at, note in notes_in(data):
        points = note["/QuadPoints"]
        quads = [points[start : start + 8] for start in range(0, len(points), 8)]
        yield "".join(
            one.get_text()
            for left, top, right, _, _, bottom, _, _ in quads
            for one in pages[at]
            if left < (one.x0 + one.x1) / 2 < right and bottom < (one.y0 + one.y1) / 2 < top
        )


@pytest.mark.parametrize("page", [{}, {"rotation": 90}, {"rotation": 180}, {"origin": 25}, {"locked": True}])
def test_each_highlight_lies_on_its_words(page):
    document = read(made(**page))
    copy = annotated(document, [note_on(document, words) for words in ("go", "beautiful", "my brother", ".")])
    assert list(covered(copy)) == ["go", "beautiful", "my", "brother", "."]
    assert notes_in(copy)[0][1]["/Rect"][0] > 180, "the second 'go', not the first"
    assert read(copy).text == document.text


def test_a_note_keeps_its_lines_its_letters_and_its_author():
    document = read(made())
    text = "One (a) \\ line.\n很好 😀"
    [(_, note)] = notes_in(annotated(document, [note_on(document, "go", text, "Ms Öz")]))
    assert (note["/Contents"], note["/T"]) == (text, "Ms Öz")


def test_a_copy_that_is_handed_in_again_loses_the_old_notes_and_keeps_the_reply():
    document = read(made())
    first = annotated(document, [note_on(document, "go", "FIRSTFIX"), note_on(document, "park", "OLDNOTE", "Ms Öz")])
    writer = PdfWriter(clone_from=io.BytesIO(first))
    reply = Text(rect=(0, 0, 9, 9), text="Why?")
    reply[NameObject("/IRT")] = writer.pages[0].annotations[0]
    writer.add_annotation(0, reply)
    writer.write(saved := io.BytesIO())
    second = annotated(read(saved.getvalue()), [note_on(document, "play", "New.")])
    assert [note["/Contents"] for _, note in notes_in(second)] == ["Why?", "New."]
    assert b"FIRSTFIX" in first and b"FIRSTFIX" not in second and b"OLDNOTE" not in second


def test_a_pdf_that_cannot_be_written_to_gets_a_word_copy():
    document = read(made())
    broken = type(document)("a.pdf", "a", document.text, data=document.data[:200])
    ending, copy = copies.marked(broken, [note_on(document, "go")], ".pdf")
    assert (ending, gather([("a.docx", copy)]).documents[0].text) == (".docx", document.text)


def test_the_main_points_are_a_note_in_the_margin_and_highlight_no_word():
    [(page, note)] = notes_in(annotated(read(made()), [Note(0, 2, "Main points", is_summary=True)]))
    assert (page, note["/Subtype"], note["/Contents"]) == (0, "/Text", "Main points")
    assert 0 < note["/Rect"][0] < note["/Rect"][2] < 30 * 72 / 25.4
