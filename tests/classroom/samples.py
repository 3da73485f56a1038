"""Model-written essays and the files that hold them."""

import io

import docx
from fpdf import FPDF

TOWN = "My town is small. He go to school there. I recieved a map of it. We like the old bridge."
SPORT = "Football needs a team. We discuss about the rules. Nobody wants to lose on Sunday."
FOOD = "Bread smells good in the morning. Our baker opens early and sells an informations."
PHOTO = b"\xff\xd8\xff\xe0" + bytes(200)


def word(text):
    file = docx.Document()
    for line in text.split("\n"):
        file.add_paragraph(line)
    file.save(saved := io.BytesIO())
    return saved.getvalue()


def pdf(text):
    file = FPDF()
    file.add_page()
    file.set_font("helvetica", size=12)
    file.multi_cell(100, 6, text)
    return bytes(file.output())


def moodle(name, number, file="essay.txt"):
    return f"{name}_{number}_assignsubmission_file/{file}"


def current(task):
    """Each counted essay's student and text."""
    return sorted((one.student, document.text) for one, document in task.essays())


def counts(added):
    return added.new, added.versions, added.known
