"""The class pages show only what is stored, and ask where alek is unsure. In real Chromium."""

import io
import sqlite3
import zipfile
from contextlib import closing, contextmanager
from dataclasses import replace

import docx
import pytest
from pdfminer.high_level import extract_text

from alek.classroom import Classroom, Decision, export, worksheet
from alek.classroom.grades import grade_sheet
from alek.store import connections
from tests.classroom.samples import FOOD, PHOTO, SPORT, TOWN, current
from tests.scripted import ScriptedChecker

expect = pytest.importorskip("playwright.sync_api").expect

TEXT = "He go to school.\nI recieved an informations. I recieved it."


@pytest.fixture
def room(scripted, tmp_path):
    return Classroom(tmp_path / "classes.db", scripted)


@pytest.fixture
def task(room):
    task = room.assignment("Class 1", "First")
    task.add_files([("Ana Ruiz.txt", TEXT.encode()), ("Bo Li.txt", SPORT.encode())])
    task.check()
    return task


@pytest.fixture
def page(tabs, serve, scripted, task):
    page = tabs(serve(scripted), f"/classes#/{task.id}")
    expect(page.locator("#rows tr")).to_have_count(2)
    return page


@pytest.fixture
def review(page):
    page.click("#go-on")
    expect(page.locator("#card")).to_be_focused()
    return page


@contextmanager
def held(page, pattern):
    """Requests wait until the block ends."""
    waiting = []
    page.route(pattern, lambda route: waiting.append(route) if waiting is not None else route.continue_())
    yield
    routes, waiting = waiting, None
    for route in routes:
        route.continue_()


def press(page, keys):
    for key in keys:
        page.keyboard.press(key)


def stored(page, task):
    expect(page.locator("#saved")).to_have_text("Saved")
    return task.hand_ins()[0].marks


def test_keys_typed_ahead_of_the_server_hit_the_right_flags(review, task):
    with held(review, "**/marks/**"):
        press(review, "kudxuk")
        expect(review.locator("#tally")).to_have_text("2 to review, 1 kept, 1 dismissed")
        expect(review.locator("#saved")).to_have_text("Saving…")
    assert [mark.state for mark in stored(review, task)] == ["dismissed", "kept", "open", "open"]


def test_a_step_that_cannot_be_stored_is_taken_back_and_can_be_tried_again(review, task, monkeypatch):
    monkeypatch.setattr(connections, "_WAIT_SECONDS", 0.05)
    press(review, "k")
    stored(review, task)
    with closing(sqlite3.connect(task.path)) as other:
        other.execute("BEGIN EXCLUSIVE")
        press(review, "xm")
        review.keyboard.type("school")
        press(review, ["Tab"])
        review.keyboard.type("Which one?\n")
        expect(review.locator("#messages p")).to_have_count(2)
        expect(review.locator("#messages")).to_contain_text("Which one?")
        expect(review.locator("#saved")).to_have_text("Not saved")
        expect(review.locator("#tally")).to_have_text("3 to review, 1 kept")
    for _ in range(2):
        review.get_by_role("button", name="Try again").first.click()
    assert [mark.state for mark in stored(review, task)] == ["kept", "kept", "dismissed", "open", "dismissed"]
    expect(review.locator("#tally")).to_have_text("1 to review, 2 kept, 2 dismissed")


def test_a_note_over_two_paragraphs_keeps_its_lines_and_gains_no_fix(review, task):
    task.mark(task.hand_ins()[0].id, TEXT.index("school"), TEXT.index(" recieved"), "Join these.")
    review.reload()
    review.click("#essay .own")
    press(review, ["e", "Tab", "End", "Shift+Enter"])
    review.keyboard.type("Please.\n")
    expect(review.locator("#message")).not_to_contain_text("Join")
    assert stored(review, task)[1].decision == Decision("kept", None, "Join these.\nPlease.")


def test_files_dropped_during_a_slow_load_stay_with_their_assignment(page, room, task, drop):
    second = room.assignment("Class 1", "Second")
    with held(page, f"**/assignments/{second.id}"):
        page.evaluate(f"location.hash = '#/{second.id}'")
        drop(page, {"Cy Oh.txt": FOOD})
        page.evaluate(f"location.hash = '#/{task.id}'")
    expect(page.locator("#status")).to_have_text("1 essay added.")
    assert [[one.student for one in own.hand_ins()] for own in (task, second)] == [["Ana Ruiz", "Bo Li"], ["Cy Oh"]]


def test_a_drop_that_is_not_plain_is_shown_and_corrected_first(page, task, drop):
    files = {"Ana Ruiz.txt": f"{TEXT} It was late.", "essay.txt": TOWN, "Cy Oh.txt": FOOD}
    drop(page, files)
    expect(page.locator("dialog")).to_contain_text("does not say whose it is")
    page.get_by_role("button", name="Cancel").click()
    expect(page.locator("#status")).to_have_text("Nothing was added.")
    assert len(task.hand_ins()) == 2
    drop(page, files)
    page.get_by_label("Whose is essay.txt?").fill("Bo Li")
    page.get_by_role("button", name="Add", exact=True).click()
    expect(page.locator("#rows .state")).to_have_text(["earlier version", "new"] * 2 + ["new"])
    assert current(task) == [("Ana Ruiz", files["Ana Ruiz.txt"]), ("Bo Li", TOWN), ("Cy Oh", FOOD)]
    page.click("#go-on")
    expect(page.locator("#essay-notices")).to_contain_text("1 new passage")


def test_the_class_list_merging_and_an_export_on_a_phone(page, room, task, drop, tmp_path):
    def fits():
        return page.evaluate("document.documentElement.scrollWidth") == 360

    page.set_viewport_size({"width": 360, "height": 700})
    page.locator("#tabs").get_by_role("link", name="Class").click()
    drop(page, {"list.txt": "Ruiz, Ana\nRobert Li\nWilhelmina Featherstonehaugh-Cholmondeley"})
    expect(page.locator("#roster li")).to_have_count(4)
    page.get_by_role("button", name="Merge Bo Li").click()
    page.select_option("dialog select", label="Robert Li")
    page.locator("dialog").get_by_role("button", name="Merge").click()
    expect(page.locator("#roster li")).to_have_count(3)
    assert fits()
    page.locator("#tabs").get_by_role("link", name="Students").click()
    expect(page.locator("#missing")).to_contain_text("Not handed in (1): Wilhelmina")
    assert fits()
    (tmp_path / "export.zip").write_bytes(export(room, task.class_id))
    room.delete_class(task.class_id)
    page.get_by_role("link", name="Mark a class").click()
    expect(page.locator("#classes")).to_contain_text("will be listed here")
    page.set_input_files("#files", tmp_path / "export.zip")
    expect(page.locator("#classes")).to_contain_text("First")
    assert fits()
    assert [one.student for one in room.classes()[0].assignments[0].hand_ins()] == ["Robert Li", "Ruiz, Ana"]


def test_the_worksheet_is_changed_in_place_and_its_key_prints_on_its_own_page(page, task):
    def sentences():
        expect(page.locator("#saved")).to_have_text("Saved")
        return [one.written for one in worksheet(task).topics[0].exercises]

    task.add_files([("Cy Oh.txt", b"I recieved a letter.")])
    task.check()
    before = [one.written for one in worksheet(task).topics[0].exercises]
    page.locator("#tabs").get_by_role("link", name="Worksheet").click()
    page.get_by_role("button", name="Drop: exercise 1 of lesson 1").click()
    assert sentences() == before[1:]
    page.get_by_role("button", name="Swap: exercise 1 of lesson 1").click()
    assert sentences()[0] != before[1]
    page.locator(".lesson summary").first.click()
    page.get_by_role("button", name="Use: I recieved a letter.").click()
    page.get_by_label("With its error").fill("I recieved a card.")
    page.get_by_label("Corrected").fill("I received a card.")
    page.get_by_role("button", name="Save").click()
    expect(page.locator("#key")).to_contain_text("recieved → received: I received a card.")
    assert sentences()[-1] == "I recieved a card."
    pages = extract_text(io.BytesIO(page.pdf())).split("\f")
    assert [text.split()[0] for text in pages if "Other answers" in text] == ["Key"]
    assert "Swap" not in pages[0] and "I received a card." not in pages[0]


def test_the_deep_method_is_the_choice_once_it_is_ready(page):
    page.route("**/api/deep", lambda route: route.fulfill(json={"ready": True}))
    page.get_by_role("link", name="Mark a class").click()
    expect(page.locator("#first-method")).to_have_value("deep")


def test_a_sure_fix_looks_unlike_a_possibility(review, task, monkeypatch):
    def check(checker, text, usual=ScriptedChecker.check):
        return [replace(flag, fix_confidence=0.3 if flag.text == "go" else 0.9) for flag in usual(checker, text)]

    monkeypatch.setattr(ScriptedChecker, "check", check)
    task.choose()
    task.check()
    review.reload()
    expect(review.locator("#choices .possible")).to_have_text("Only a possibility: “goes” or “went”")
    press(review, "n")
    expect(review.locator("#choices .sure")).to_have_text("Sure fix: “received”")


def test_the_page_asks_about_a_scale_and_changes_and_removes_the_grades(tabs, serve, checker, task, drop):
    page = tabs(serve(checker), f"/classes#/{task.id}")
    page.locator("#tabs").get_by_role("link", name="Scores").click()
    drop(page, {"grades.csv": "Name,Essay 1,Essay 2,Total\nAna Ruiz,3,5,8\nBo Li,4,2,6"})
    page.locator("dialog").get_by_label("Essay 1").check()
    page.get_by_role("button", name="Go on").click()
    page.get_by_label("Grades in grades.csv").select_option("Essay 2")
    expect(page.locator("#saved")).to_have_text("Saved")
    assert [row.value for row in grade_sheet(task).scores.rows] == [5, 2]
    drop(page, {"colours.csv": "Name,Grade\nAna Ruiz,green\nBo Li,red"})
    page.get_by_role("button", name="red is lower").click()
    page.get_by_role("button", name="Go on").click()
    expect(page.get_by_label("Grades in colours.csv")).to_be_visible()
    assert [row.value for row in grade_sheet(task).scores.rows] == [2, 1]
    page.get_by_role("button", name="Remove the sheet").click()
    expect(page.frame_locator("iframe").locator("body")).to_contain_text("no grades yet")


def test_the_words_to_use_get_a_grid(page):
    page.locator("#tabs").get_by_role("link", name="Words").click()
    page.get_by_role("button", name="List the words to use").click()
    page.locator("dialog textarea").fill("discuss\nlook forward to")
    page.get_by_role("button", name="Save").click()
    expect(page.frame_locator("iframe").locator("table").first).to_contain_text("look forward to")


def test_copies_are_handed_back_with_a_focus_and_the_teachers_name(page, task):
    task.mark(task.hand_ins()[0].id, 9, 15, "Which one?")
    page.locator("#tabs").get_by_role("link", name="Hand back").click()
    expect(page.locator("#teacher")).to_have_value("Teacher")
    page.fill("#teacher", "Ms Oh")
    page.get_by_label("Focus").select_option("1")
    with page.expect_download() as started:
        page.click("#hand-back")
    with zipfile.ZipFile(started.value.path()) as copies:
        comments = docx.Document(copies.open("Ana Ruiz.marked.docx")).comments
    said = " ".join(comment.text for comment in comments)
    assert sum(fix in said for fix in ("goes", "received", "“information”")) == 1
    assert [comment.author for comment in comments if "Which one?" in comment.text] == ["Ms Oh"]


def test_a_card_links_to_the_entry_of_its_word(review):
    for word in ("received", "informations"):
        press(review, "n")
        expect(review.locator("#look-up")).to_have_attribute("href", f"word?q={word}")


def test_a_typed_essay_given_to_a_student_takes_the_place_of_their_photo(page, task, drop):
    task.add_files([("Cy Oh.jpg", PHOTO)])
    drop(page, {"essay.txt": FOOD, "essay (1).txt": FOOD})
    page.get_by_label("Whose is essay (1).txt?").fill("Cy Oh")
    page.get_by_role("button", name="Add", exact=True).click()
    expect(page.locator("#rows .state")).to_have_text(["new"] * 3)
    assert current(task)[-1] == ("Cy Oh", FOOD)


def test_two_spellings_of_a_student_are_merged_in_one_step(page, room, task):
    second = room.assignment("Class 1", "Second")
    second.add_files([("Cy Oh.txt", FOOD.encode())])
    room.roster(task.class_id).rename(second.hand_ins()[0].student_id, "Ruiz, Ana")
    page.get_by_role("link", name="Class", exact=True).click()
    expect(page.locator("#roster")).to_contain_text("may be the same student as Ana Ruiz")
    page.get_by_label("Merge Ruiz, Ana").click()
    page.locator("dialog .primary").click()
    expect(page.locator("#roster li")).to_have_count(2)
    assert second.hand_ins()[0].student == "Ana Ruiz"
