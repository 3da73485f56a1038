import io
import json
import zipfile
from base64 import b64encode

import docx
import pytest

from alek.documents.reading import ReadOptions
from alek.web import limits, uploads

TEXT = "😀 He go to school. I recieved an informations."


def flags_of(client, text=TEXT, **choices):
    return client.post("/api/check", json={"text": text, **choices}).raise_for_status().json()["flags"]


def upload(client, name, data, **choices):
    return client.post("/api/files", params={"name": name, **choices}, content=data).raise_for_status().json()


def marked(client, text=TEXT, **fields):
    return client.post("/api/marked", json={"text": text, "flags": flags_of(client, text)} | fields)


def word_file():
    document = docx.Document()
    paragraph = document.add_paragraph("He go to ")
    paragraph.add_run("school").bold = True
    document.save(saved := io.BytesIO())
    return saved.getvalue()


def test_flags_follow_the_contract_and_count_code_points(client, scripted):
    expected = [flag.to_dict() | {"sentence": list(flag.sentence)} for flag in scripted.check(TEXT)]
    assert flags_of(client) == expected
    assert (expected[0]["start"], expected[0]["text"]) == (5, "go")


def test_choices_hold_for_one_request(client):
    assert [flag["text"] for flag in flags_of(client, only=["spelling"])] == ["recieved"]
    assert len(flags_of(client, "It was a big rain.", sensitivity="thorough")) == 1
    assert flags_of(client, "It was a big rain.") == []


def test_skipped_quotes_apply_to_texts_and_files(serve, scripted):
    client = serve(scripted, reading=ReadOptions(skip_quotes=True))
    text = 'She said "I recieved it yesterday" to me. He go home.'
    assert [flag["text"] for flag in flags_of(client, text)] == ["go"]
    assert upload(client, "essay.txt", text)["essays"][0]["flags"] == flags_of(client, text)


def test_half_an_emoji_keeps_the_offsets(client):
    body = json.dumps({"text": "\ud83d He go to school."})
    answer = client.post("/api/check", content=body, headers={"content-type": "application/json"})
    assert answer.json()["flags"][0]["start"] == 5


def test_an_empty_text_has_no_flags_and_no_notice(client):
    assert client.post("/api/check", json={"text": ""}).json() == {"flags": [], "notices": []}


def test_another_language_gets_one_notice(client):
    text = "Mi hermano y yo vamos a la escuela todos los días porque queremos aprender mucho. " * 4 + "recieved"
    answer = client.post("/api/check", json={"text": text}).json()
    assert answer["flags"] == []
    assert ["English" in notice for notice in answer["notices"]] == [True]


@pytest.mark.parametrize(
    ("body", "status", "cause"),
    [
        ({"txt": "secret"}, 422, "body.text"),
        ({"text": ["secret"]}, 422, "body.text"),
        ({"text": "secret", "sensitivty": "strict"}, 422, "sensitivty"),
        ({"text": "secret", "sensitivity": "loud"}, 400, "thorough"),
        ({"text": "secret", "only": ["nouns"]}, 400, "noun-number"),
        ({"text": "secret", "l1": "xx"}, 400, "alek adapt"),
        ({"text": "secret " * 80_000}, 413, "500,000 characters"),
    ],
)
def test_a_wrong_call_gets_one_line_without_the_text(client, body, status, cause):
    answer = client.post("/api/check", json=body)
    assert answer.status_code == status
    assert cause in answer.json()["detail"]
    assert "secret" not in answer.text


def test_wordings_come_with_counts_and_sentences(client):
    answer = client.post("/api/wordings", json={"text": TEXT, "flag": flags_of(client)[0]}).json()
    assert [(one["phrase"], one["count"], len(one["sentences"])) for one in answer] == [
        ("go", None, 0),
        ("goes", 1234, 1),
    ]


def test_one_bad_file_in_an_archive_loses_no_other(client):
    with zipfile.ZipFile(archive := io.BytesIO(), "w") as members:
        members.writestr("a.txt", TEXT.encode("utf-16"))
        members.writestr("b.docx", b"PK\x03\x04 broken")
        members.writestr("c.docx", word_file())
    answer = upload(client, "class.zip", archive.getvalue())
    assert [len(essay["flags"]) for essay in answer["essays"]] == [3, 1]
    assert ["b.docx" in failure for failure in answer["failures"]] == [True]


def test_a_row_is_checked_with_its_own_first_language_if_learned(client):
    table = "id,l1,text\n1,es,He go to school every day.\n2,xx,He go to work every day.\n"

    def advice(**choices):
        essays = upload(client, "class.csv", table, **choices)["essays"]
        return [essay["flags"][0]["message"].partition("Common for ")[2] for essay in essays]

    assert advice() == ["es.", ""]
    assert advice(l1="ja") == ["ja.", "ja."]


def test_code_in_an_uploaded_file_is_shown_but_not_checked(client):
    (essay,) = upload(client, "notes.md", "Type `recieved` here. He go home.")["essays"]
    assert "recieved" in essay["text"]
    assert [flag["text"] for flag in essay["flags"]] == ["go"]


def test_essays_past_the_limits_are_named_and_the_rest_checked(client, monkeypatch):
    monkeypatch.setattr(limits, "TEXT_CHARACTERS", 40)
    monkeypatch.setattr(uploads, "UPLOAD_CHARACTERS", 60)
    short = "He go to school every day."
    rows = [f"{name},{text}" for name, text in zip("abcd", [short, short * 2, short, short], strict=True)]
    answer = upload(client, "class.csv", "\n".join(["id,text", *rows]))
    assert [essay["essay"] for essay in answer["essays"]] == ["a", "c"]
    assert ["'b'" in answer["failures"][0], "'d'" in answer["failures"][1]] == [True, True]


def test_a_form_upload_is_told_how_to_send_the_file(client):
    answer = client.post("/api/files?name=a.txt", files={"file": ("a.txt", TEXT)})
    assert answer.status_code == 400
    assert "--data-binary" in answer.json()["detail"]


def test_the_corrected_text_has_first_suggestions(client):
    assert marked(client, format="corrected").text == "😀 He goes to school. I received information."


def test_the_marked_page_keeps_text_as_text_and_hints_hide_the_fix(client):
    text = "He go to <script>alert(1)</script> school."
    answer = marked(client, text, essay='"><script>alert(2)</script>\r\nX: y')
    assert answer.headers["content-disposition"] == 'attachment; filename="marked.html"'
    assert "Write “goes”" in answer.text
    assert "<script>alert" not in answer.text
    assert "Write “goes”" not in marked(client, text, hints=True).raise_for_status().text


def test_a_word_file_comes_back_with_comments_and_its_formatting(client):
    (essay,) = upload(client, "essay.docx", word_file())["essays"]
    copy = docx.Document(io.BytesIO(client.post("/api/marked", json=essay | {"format": "docx"}).content))
    assert ["goes" in comment.text for comment in copy.comments] == [True]
    assert [run.text for run in copy.paragraphs[0].runs if run.bold] == ["school"]


@pytest.mark.parametrize("original", [b"not a Word file", word_file()], ids=["broken", "another text"])
def test_the_original_must_hold_the_text(client, original):
    answer = marked(client, format="docx", original=b64encode(original).decode())
    assert answer.status_code == 400
    assert "original" in answer.json()["detail"]


@pytest.mark.parametrize(
    "change", [{"start": 6}, {"end": 900}, {"kind": "<b>"}, {"sentence": [-5, 3]}, {"evidence": {"examples": {}}}]
)
def test_a_flag_that_does_not_fit_is_refused(client, change):
    assert marked(client, flags=[flags_of(client)[0] | change]).status_code in (400, 422)


def test_overlapping_flags_are_refused(client):
    assert "overlap" in marked(client, flags=flags_of(client) * 2).json()["detail"]


def test_the_openapi_example_is_a_working_request(client):
    description = client.get("/openapi.json").json()
    assert {"/api/check", "/api/files", "/v2/check", "/v2/languages"} <= set(description["paths"])
    (example,) = description["components"]["schemas"]["CheckRequest"]["examples"]
    assert len(flags_of(client, **example)) == 1
