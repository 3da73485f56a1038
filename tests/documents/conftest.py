"""Writers of small files in each format, and a reader that keeps the messages."""

import io
import zipfile
from types import SimpleNamespace

import docx
import openpyxl
import pytest
from fpdf import FPDF

from alek.documents.reading import ReadOptions, read, read_bytes


class Make:
    @staticmethod
    def zip(members):
        saved = io.BytesIO()
        with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in members.items():
                archive.writestr(name, content)
        return saved.getvalue()

    @staticmethod
    def docx(paragraphs=(), xml=""):
        file = docx.Document()
        for paragraph in paragraphs:
            file.add_paragraph(paragraph)
        spaces = docx.oxml.ns.nsdecls("w") + ' xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"'
        for element in list(docx.oxml.parse_xml(f"<w:body {spaces}>{xml}</w:body>")):
            file.element.body.sectPr.addprevious(element)
        file.save(saved := io.BytesIO())
        return saved.getvalue()

    @staticmethod
    def odt(xml):
        spaces = " ".join(
            f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "text", "table")
        )
        body = f"<office:body><office:text>{xml}</office:text></office:body>"
        content = f"<office:document-content {spaces}>{body}</office:document-content>"
        return Make.zip({"mimetype": "application/vnd.oasis.opendocument.text", "content.xml": content})

    @staticmethod
    def xlsx(**sheets):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
        book.save(saved := io.BytesIO())
        return saved.getvalue()

    @staticmethod
    def pdf(paragraphs, leading=6, gap=4, align="L", header=None, password=None):
        class Numbered(FPDF):
            def header(self):
                if header:
                    self.cell(text=f"{header} {self.page}")
                    self.ln(15)

            def footer(self):
                if header:
                    self.set_y(-15)
                    self.cell(0, text=str(self.page), align="C")

        file = Numbered(format=(148, 210))
        file.set_font("Times", size=12)
        if password:
            file.set_encryption(password, password)
        file.add_page()
        for paragraph in paragraphs:
            file.multi_cell(0, leading, paragraph, align=align, new_x="LMARGIN")
            file.ln(gap)
        return bytes(file.output())


@pytest.fixture(scope="session")
def make():
    return Make


@pytest.fixture(scope="session")
def opened():
    """Read one path, or a name with its bytes."""

    def run(name, data=None, **options):
        failures, notices = [], []
        told = failures.append, notices.append, ReadOptions(**options)
        data = data.encode() if isinstance(data, str) else data
        documents = list(read([str(name)], *told) if data is None else read_bytes(name, data, *told))
        texts, essays = [one.text for one in documents], [one.essay for one in documents]
        return SimpleNamespace(documents=documents, texts=texts, essays=essays, failures=failures, notices=notices)

    return run
