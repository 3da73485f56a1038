"""One essay, saved in every format and encoding, gives the same flags."""

import csv
import io
import json
import textwrap
import unicodedata
from email.message import EmailMessage

import pytest

import alek

PARAGRAPHS = [
    "My Best Friend",
    "My friend Zoë lives near a café in the old part of our town, and we have known each other for a very long time. "
    "Her brother is younger than us. He go to school every day, but he doesn't like the lessons that start early in "
    "the morning.",
    "Last week I recieved a informations about a summer course in London. My teacher said that it is an "
    "extraordinary opportunity, so we are going to discuss about it with our parents when they comes home from work.",
]
ESSAY = "\n\n".join(PARAGRAPHS) + "\n"


def wrapped(width):
    return "\n\n".join(textwrap.fill(paragraph, width) for paragraph in PARAGRAPHS)


def table(delimiter):
    csv.writer(saved := io.StringIO(), delimiter=delimiter).writerows([["ID", "Essay"], ["a", ESSAY]])
    return saved.getvalue()


def mail(body, **how):
    message = EmailMessage()
    message["From"] = "student@example.org"
    message.set_content(body, **how)
    return message.as_bytes()


def page(tag="p"):
    return "".join(f"<{tag}>{textwrap.fill(paragraph, 30)}</{tag}>" for paragraph in PARAGRAPHS)


SAVED = {
    "mark.txt": lambda make: ESSAY.encode("utf-8-sig"),
    "utf16.txt": lambda make: ESSAY.encode("utf-16"),
    "utf16le.txt": lambda make: ESSAY.encode("utf-16-le"),
    "utf16be.txt": lambda make: ESSAY.encode("utf-16-be"),
    "windows.TXT": lambda make: ESSAY.replace("\n", "\r\n").replace("'", "’").encode("cp1252"),
    "mac.txt": lambda make: ESSAY.replace("\n", "\r"),
    "wrapped.txt": lambda make: wrapped(60),
    "spaces.txt": lambda make: ESSAY.replace(" to ", "\u00a0to\u00a0"),
    "soft.txt": lambda make: ESSAY.replace("informations", "infor\u00admations").replace("morning", "morn\u00ading"),
    "decomposed.txt": lambda make: unicodedata.normalize("NFD", ESSAY),
    "emoji.txt": lambda make: ESSAY.replace("us.", "us. 😀"),
    "essay.md": lambda make: (
        "# " + ESSAY.replace("summer course", "[summer course](teh/pgae)").replace("old", "*old*") + "\n```\nteh\n```\n"
    ),
    "essay.DOCX": lambda make: make.docx(PARAGRAPHS),
    "lines.docx": lambda make: make.docx(wrapped(60).split("\n")),
    "essay.odt": lambda make: make.odt(page("text:p")),
    "essay.rtf": lambda make: (
        r"{\rtf1\ansi " + r"\par ".join(PARAGRAPHS).replace("é", r"\'e9").replace("ë", r"\u235?") + "}"
    ),
    "essay.html": lambda make: f"<title>teh</title>{page()}".encode("ascii", "xmlcharrefreplace"),
    "plain.eml": lambda make: mail(ESSAY + "\nOn Monday, a teacher wrote:\n> Sned it.\n", cte="quoted-printable"),
    "rich.eml": lambda make: mail(page() + "<blockquote>Sned it.</blockquote>", subtype="html", charset="latin-1"),
    "essay.pdf": lambda make: make.pdf(PARAGRAPHS),
    "double.pdf": lambda make: make.pdf(PARAGRAPHS, leading=20, gap=0, align="J", header="Class 9, page"),
    "essay.csv": lambda make: table(","),
    "semicolons.csv": lambda make: table(";").encode("cp1252"),
    "essay.tsv": lambda make: table("\t").encode("utf-16"),
    "essay.xlsx": lambda make: make.xlsx(Essays=[["text"], [ESSAY]]),
    "essay.jsonl": lambda make: json.dumps({"text": ESSAY}),
    "class.zip": lambda make: make.zip({"Ana/essay.docx": make.docx(PARAGRAPHS)}),
}


def found_in(text):
    flags = alek.load().check(text)
    return [(" ".join(flag.text.replace("\u00ad", "").split()), flag.kind) for flag in flags]


@pytest.mark.parametrize("name", SAVED)
def test_every_way_of_saving_gives_the_same_flags(name, make, opened):
    result = opened(name, SAVED[name](make))
    assert result.failures == result.notices == []
    [document] = result.documents
    expected = found_in(ESSAY)
    assert len(expected) >= 2
    assert found_in(document.checked or document.text) == expected
