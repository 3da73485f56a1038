"""The page in real Chromium."""

import random
from dataclasses import replace
from types import SimpleNamespace

import docx
import pytest

from alek.engine import deep
from alek.web import limits

expect = pytest.importorskip("playwright.sync_api").expect

TEXT = "😀👩‍👩‍👧 He go to school. I recieved an informations. We discuss about it."


@pytest.fixture
def page(tabs, client):
    page = tabs(client, "/")
    expect(page.locator("#signature")).not_to_be_empty()
    return page


def check(page, text=TEXT):
    page.fill("#text", text)
    page.click("#check")
    expect(page.locator("#essay")).to_be_visible()


def download(page, label):
    with page.expect_download() as started:
        page.get_by_role("button", name=label).click()
    return started.value.path()


def test_flags_stand_in_place_after_emoji_and_markup_stays_text(page):
    text = f"<img src=x onerror=alert(1)> {TEXT}"
    check(page, text)
    expect(page.locator("#essay mark")).to_have_text(["go", "recieved", "an informations", "about"])
    assert page.text_content("#essay") == text


def test_a_click_shows_the_message_and_both_wordings_side_by_side(page):
    check(page)
    page.click("mark >> text=recieved")
    expect(page.locator("#message")).to_have_text("Write “received”.")
    written, suggested = page.locator(".wording").first, page.locator(".wording").nth(1)
    expect(written).to_contain_text("rare or unseen")
    expect(suggested).to_contain_text("1,234 times")
    expect(suggested).to_contain_text("An <i>edited</i> sentence with received.")
    assert written.bounding_box()["y"] == suggested.bounding_box()["y"]


def test_downloads_follow_the_decisions(page):
    check(page)
    page.click("mark >> text=go")
    page.get_by_role("button", name="went").click()
    page.click("#dismiss")
    page.click("mark >> text=about")
    page.click("#accept")
    expect(page.locator("#tally")).to_have_text("1 to review, 2 accepted, 1 dismissed")
    corrected = download(page, "Corrected text").read_text("utf-8")
    assert corrected == "😀👩‍👩‍👧 He went to school. I recieved an informations. We discuss it."
    marked = download(page, "Marked essay").read_text("utf-8")
    assert "Write “information”" in marked
    assert "Write “received”" not in marked
    with download(page, "Word copy").open("rb") as copy:
        assert len(docx.Document(copy).comments) == 3
    page.check("#hints")
    assert "Write “information”" not in download(page, "Marked essay").read_text("utf-8")


def test_the_keyboard_alone_reviews_an_essay(page):
    page.keyboard.insert_text(TEXT)
    page.keyboard.press("Control+Enter")
    marks = page.locator("#essay mark")
    expect(marks.first).to_be_focused()
    for key in ["Tab", "Enter", "a", "d", "p", "u", "n", "Escape"]:
        page.keyboard.press(key)
    expect(marks).to_have_text(["go", "received", "an informations", "about"])
    expect(page.locator("#tally")).to_have_text("3 to review, 1 accepted")
    expect(page.locator("#card")).to_be_hidden()
    expect(marks.last).to_be_focused()


def test_editing_keeps_accepted_fixes_and_dismissals(page):
    check(page)
    page.click("mark >> text=go")
    page.click("#accept")
    page.click("mark >> text=about")
    page.click("#dismiss")
    page.click("#edit")
    expect(page.locator("#text")).to_have_value(TEXT.replace("He go", "He goes"))
    check(page, f"A new start. {page.input_value('#text')}")
    expect(page.locator("#tally")).to_have_text("2 to review, 1 dismissed")


def test_dropped_files_become_essays_and_a_bad_one_is_named(page, drop):
    page.fill("#text", "My unchecked draft.")
    table = "id,text\nana,He go to school every day.\nbo,I recieved an informations from the school."
    drop(page, {"<b>broken.docx": "PK\x03\x04", "class.csv": table})
    expect(page.locator("#essays option")).to_have_text(["ana (1)", "bo (2)"])
    expect(page.locator("#unread")).to_contain_text("<b>broken.docx")
    page.select_option("#essays", index=1)
    expect(page.locator("#essay mark")).to_have_text(["recieved", "an informations"])
    page.click("#new")
    expect(page.locator("#text")).to_be_visible()
    expect(page.locator("#text")).to_have_value("My unchecked draft.")
    expect(page.locator("#unread")).to_contain_text("<b>broken.docx")


def test_an_opened_word_file_keeps_its_formatting_through_edits_or_says_that_it_cannot(page, tmp_path):
    def word_copy():
        with download(page, "Word copy").open("rb") as saved:
            copy = docx.Document(saved)
        return [(one.style.name, one.text) for one in copy.paragraphs], len(copy.comments)

    document = docx.Document()
    document.add_heading("He go to school")
    document.add_paragraph("I recieved it.")
    document.save(tmp_path / "essay.docx")
    page.set_input_files("#files", tmp_path / "essay.docx")
    assert word_copy() == ([("Heading 1", "He go to school"), ("Normal", "I recieved it.")], 2)
    page.click("mark >> text=go")
    page.click("#accept")
    page.click("#edit")
    page.click("#check")
    expect(page.locator("#tally")).to_have_text("1 to review")
    assert word_copy() == ([("Heading 1", "He goes to school"), ("Normal", "I recieved it.")], 1)
    page.click("#edit")
    check(page, "He goes to school and I recieved it.")
    expect(page.locator("#plain-copy")).to_contain_text("pictures and styles")


def test_u_undoes_the_last_decision_and_a_double_click_makes_one(page):
    check(page)
    page.click("mark >> text=go")
    for key in "aauu":
        page.keyboard.press(key)
    expect(page.locator("#tally")).to_have_text("4 to review")
    page.dblclick("#accept")
    expect(page.locator("#tally")).to_have_text("3 to review, 1 accepted")
    page.check("#hints")
    page.keyboard.press("d")
    expect(page.locator("#tally")).to_have_text("2 to review, 1 accepted, 1 dismissed")


def test_typing_survives_going_back_and_opening_a_file(page, drop):
    check(page)
    page.click("#edit")
    expect(page.locator("#text")).to_be_visible()
    page.fill("#text", "Typed once.")
    page.click("#back")
    page.click("#edit")
    expect(page.locator("#text")).to_be_visible()
    expect(page.locator("#text")).to_have_value("Typed once.")
    page.fill("#text", "Typed twice.")
    drop(page, {"other.txt": "He go to school every day."})
    page.select_option("#essays", index=0)
    page.click("#edit")
    expect(page.locator("#text")).to_be_visible()
    expect(page.locator("#text")).to_have_value("Typed twice.")


def test_the_counts_and_the_footer_are_those_of_the_essay_shown(page, drop):
    check(page)
    page.click("mark >> text=go")
    page.click("#accept")
    page.click("#new")
    page.select_option("#sensitivity", "thorough")
    drop(page, {"other.txt": "It was a big rain in the town."})
    expect(page.locator("#signature")).to_contain_text("thorough")
    expect(page.locator("body")).not_to_contain_text("1 accepted")
    page.select_option("#essays", index=0)
    expect(page.locator("#signature")).to_contain_text("balanced")


def test_choosing_deep_says_what_it_downloads_and_waits_for_a_yes(page, client, monkeypatch):
    state = SimpleNamespace(ready=False, possible=True, message="It will download 500 MB.")
    monkeypatch.setattr(deep, "state", lambda settings: state)
    monkeypatch.setattr(deep, "prepare", lambda settings, progress: setattr(state, "ready", True))
    assert "500 MB" in client.post("/api/check", json={"text": TEXT, "method": "deep"}).json()["detail"]
    for answer, method in [("Cancel", "standard"), ("Prepare it", "deep")]:
        page.select_option("#method", "deep")
        expect(page.locator("dialog")).to_contain_text("500 MB")
        assert not state.ready
        page.get_by_role("button", name=answer).click()
        expect(page.locator("#method")).to_be_enabled()
        expect(page.locator("#method")).to_have_value(method)
    check(page)
    expect(page.locator("#signature")).to_contain_text("deep")


def test_choices_reach_the_checker(page):
    page.select_option("#sensitivity", "thorough")
    page.select_option("#l1", "es")
    check(page, "It was a big rain.")
    page.click("mark")
    expect(page.locator("#message")).to_contain_text("Common for es.")


def test_at_phone_width_nothing_overflows_and_the_card_leaves_the_flag_in_sight(page):
    page.set_viewport_size({"width": 320, "height": 640})
    check(page, f"{'x' * 200} {'We like our school. ' * 60} {TEXT}")
    page.click("mark >> text=recieved")
    expect(page.locator(".wording")).to_have_count(2)
    flag, card = page.locator("mark >> text=recieved").bounding_box(), page.locator("#card").bounding_box()
    assert 0 <= flag["y"] < flag["y"] + flag["height"] <= card["y"]
    assert page.evaluate("document.documentElement.scrollWidth") == 320


def test_a_failure_is_explained_and_the_text_kept(page):
    page.route("**/api/check", lambda route: route.abort())
    page.fill("#text", TEXT)
    page.click("#check")
    expect(page.locator("#messages")).to_contain_text("does not answer")
    expect(page.locator("#text")).to_have_value(TEXT)


def test_a_file_over_the_limit_is_refused_before_it_is_sent(page, drop, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", limits.MEGABYTE)
    page.reload()
    drop(page, {"big.txt": "x" * (limits.MEGABYTE + 1)})
    expect(page.locator("#unread")).to_contain_text("big.txt: the file is over the server's limit of 1 MB")


def test_the_api_docs_run_a_request_offline(page):
    page.goto(f"{page.url}docs")
    for path, answer in [("/api/check", '"agreement"'), ("/v2/check", "ALEK_AGREEMENT")]:
        block = page.locator(".opblock", has=page.locator(f"[data-path='{path}']"))
        block.locator(".opblock-summary-control").click()
        block.get_by_role("button", name="Execute").click()
        expect(block.locator(".live-responses-table")).to_contain_text(answer)


def accept(page, words):
    page.click(f"mark >> text={words}")
    page.click("#accept")


def edit(page):
    page.click("#edit")
    expect(page.locator("#text")).to_be_visible()
    return page.input_value("#text")


def test_fixes_that_are_accepted_or_undone_after_typing_join_it(page):
    check(page)
    accept(page, "go")
    page.fill("#text", f"Hello. {edit(page).replace('recieved', 'got')} Bye.")
    page.click("#back")
    for words in ("recieved", "about"):
        accept(page, words)
    page.click("mark >> text=goes")
    page.click("#undo")
    wanted = f"Hello. {TEXT.replace('recieved', 'got').replace(' about', '')} Bye."
    assert download(page, "Corrected text").read_text("utf-8") == wanted
    expect(page.locator("#messages")).to_contain_text("In 1 place you had retyped")
    assert edit(page) == wanted


def test_any_typing_and_any_fixes_on_other_words_both_survive(page):
    draw = random.Random(0)
    for _ in range(40):
        words = [f"w{draw.randrange(30)}" if at % 2 else f"at{at}" for at in range(draw.randrange(1, 40))]
        changes = {at: (draw.random() < 0.5, draw.choice(["new", "two words", "é😀"])) for at in range(1, 40, 2)}
        changes = {at: change for at, change in changes.items() if draw.random() < 0.4}

        def text(*sides, words=words, changes=changes):
            return " ".join(changes[at][1] if changes.get(at, "x")[0] in sides else one for at, one in enumerate(words))

        script = "async texts => (await import('./static/text/merging.js')).merge(...texts)"
        assert page.evaluate(script, [text(), text(True), text(False)]) == {"text": text(True, False), "overruled": 0}


def test_leaving_warns_whenever_work_would_be_lost(page, drop):
    def warns():
        return not page.evaluate("dispatchEvent(new Event('beforeunload', {cancelable: true}))")

    assert not warns()
    page.fill("#text", "Not checked yet.")
    assert warns()
    page.fill("#text", "")
    drop(page, {"a.txt": "He go to school every day."})
    expect(page.locator("#essay")).to_be_visible()
    assert not warns()
    accept(page, "go")
    check(page, edit(page))
    expect(page.locator("#tally")).to_have_text("No flags")
    assert warns()


def test_a_corrected_word_file_is_one_click(page, tmp_path):
    def corrected():
        with download(page, "Corrected Word file").open("rb") as saved:
            copy = docx.Document(saved)
        return [(one.style.name, one.text) for one in copy.paragraphs], len(copy.comments)

    check(page, "He go home.")
    accept(page, "go")
    assert corrected() == ([("Normal", "He goes home.")], 0)
    document = docx.Document()
    document.add_heading("I recieved it")
    document.save(tmp_path / "essay.docx")
    page.set_input_files("#files", tmp_path / "essay.docx")
    accept(page, "recieved")
    assert corrected() == ([("Heading 1", "I received it")], 0)


def test_a_sure_fix_looks_different_from_possibilities(tabs, serve, scripted, monkeypatch):
    plain, chances = type(scripted).check, {"go": 0.5, "recieved": 0.9}

    def with_chances(self, text):
        return [replace(flag, fix_confidence=chances.get(flag.text)) for flag in plain(self, text)]

    monkeypatch.setattr(type(scripted), "check", with_chances)
    check(page := tabs(serve(scripted), "/"))
    for words, said, primary in [("go", "Only possibilities", 0), ("recieved", "Sure fix", 1)]:
        page.click(f"mark >> text={words}")
        expect(page.locator("#sureness")).to_contain_text(said)
        expect(page.locator("#choices .primary")).to_have_count(primary)
