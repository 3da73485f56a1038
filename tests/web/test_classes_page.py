"""Marking a class in real Chromium."""

import io
import zipfile

import docx
import pytest

from alek.classroom import Classroom, Decision

expect = pytest.importorskip("playwright.sync_api").expect

TEXT = "😀 He go to school. I recieved an informations.\r\nWe discuss about the school."


@pytest.fixture
def task(scripted, tmp_path):
    task = Classroom(tmp_path / "classes.db", scripted).assignment("<i>Class", "<i>First")
    task.add_files([("<img src=x>.txt", TEXT.encode()), ("Student B.txt", b"I recieved <b>a letter</b> today.")])
    task.check()
    return task


@pytest.fixture
def review(tabs, serve, scripted, task):
    client = serve(scripted)

    def open_first_essay():
        page = tabs(client, f"/classes#/{task.id}")
        page.click("#go-on")
        expect(page.locator("#card")).to_be_focused()
        return page

    return open_first_essay


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def saved(page, task, student=0):
    expect(page.locator("#saved")).to_have_text("Saved")
    return {mark.flag.text: mark for mark in task.hand_ins()[student].marks}


def downloaded(page, button):
    with page.expect_download() as started:
        button.click()
    return zipfile.ZipFile(io.BytesIO(started.value.path().read_bytes()))


def test_the_whole_journey_survives_a_killed_server(tabs, started, tmp_path):
    def download_of(essays):
        with zipfile.ZipFile(tmp_path / "course.zip", "w") as archive:
            for number, (name, data) in enumerate(essays.items(), 11):
                archive.writestr(f"Student {name[0]}_{number}_assignsubmission_file/{name}", data)
        return tmp_path / "course.zip"

    def begin(name, essays):
        page.set_input_files("#files", download_of(essays))
        page.fill("#class-name", "Class 1")
        page.fill("#assignment-name", name)
        page.select_option("#first-method", "standard")
        page.click("#begin")

    def open_tab(name):
        page.locator("#tabs").get_by_role("link", name=name).click()
        return page.frame_locator("iframe").locator("body")

    text = "I recieved your letter on Monday. It is a beautifull day."
    essays = {"A.txt": text, "B.txt": f"{text} We walked home.", "C.jpg": b"\xff\xd8\xff\xe0" + bytes(200)}
    place = ("--classes", tmp_path / "classes.db", "--only", "spelling")
    with started(*place) as (process, client):
        page = tabs(client, "/")
        page.get_by_role("link", name="Mark a class").click()
        expect(page.locator("#path")).to_have_text(str(tmp_path / "classes.db"))
        begin("First", essays)
        expect(page.locator("#rows .state")).to_have_text(["new", "new", "unread hand-in"])
        page.click("#go-on")
        expect(page.locator("#tally")).to_have_text("2 to review")
        press(page, "d")
        expect(page.locator("#saved")).to_have_text("Saved")
        process.kill()
        process.wait()
        press(page, "k")
        expect(page.locator("#offline")).to_be_visible()

    with started(*place, port=client.base_url.port):
        expect(page.locator("#saved")).to_have_text("Saved")
        page.reload()
        expect(page.locator("#tally")).to_have_text("1 kept, 1 dismissed")
        press(page, "Enter")
        expect(page.locator("#student")).to_contain_text("Student B")
        press(page, "f")
        expect(page.locator("#summary")).to_contain_text("2 of 2 essays reviewed")
        page.set_input_files("#late-files", download_of(essays | {"D.txt": text}))
        expect(page.locator("#rows .state")).to_have_text(["reviewed", "reviewed", "unread hand-in", "new"])

        open_tab("Hand back")
        expect(page.locator("#before-handing")).to_contain_text("Student C")
        copies = downloaded(page, page.locator("#hand-back"))
        copy = docx.Document(copies.open("Student A_11_assignsubmission_file/A.marked.docx"))
        assert ["beautiful" in comment.text for comment in copy.comments] == [True]
        open_tab("Worksheet")
        expect(page.locator("#key")).to_contain_text("beautifull → beautiful")
        expect(open_tab("Audit")).to_contain_text("3 essays")
        expect(sheet := open_tab("Scores")).to_contain_text("no grades yet")
        (tmp_path / "grades.csv").write_text(
            "name,Essay mark,Oral mark\nStudent A,3,70\nStudent B,4,80\nStudent D,2,65\n"
        )
        page.set_input_files("#grade-file", tmp_path / "grades.csv")
        page.locator("dialog").get_by_label("Essay mark").check()
        page.get_by_role("button", name="Go on").click()
        expect(sheet).to_contain_text("3 essays")

        page.get_by_role("link", name="Mark a class").click()
        begin("Second", {"A.txt": text})
        expect(page.locator("#rows .state")).to_have_text(["new"])
        sheet = open_tab("Progress")
        page.select_option("#whose", "Student A")
        expect(sheet).to_contain_text("Progress: Student A")
        expect(sheet).to_contain_text("All flags: no clear change")

        page.get_by_role("link", name="Mark a class").click()
        assert "classes.db" in downloaded(page, page.get_by_role("button", name="Export Class 1")).namelist()
        page.get_by_role("button", name="Delete Class 1").click()
        page.get_by_role("button", name="Delete the class").click()
        expect(page.locator("#classes")).not_to_contain_text("Class 1")
    assert b"Student" not in (tmp_path / "classes.db").read_bytes()


def test_the_keyboard_alone_decides_edits_marks_and_undoes(review, task):
    page = review()
    assert page.text_content("#essay") == TEXT
    expect(page.locator("#student")).to_contain_text("<img src=x>")
    press(page, "2", "x", "e")
    page.keyboard.type("some news")
    press(page, "Tab")
    page.keyboard.type("Keep <b>this</b>.\n")
    expect(page.locator("#tally")).to_have_text("1 to review, 2 kept, 1 dismissed")
    press(page, "m")
    page.keyboard.type("school")
    press(page, "Tab", "ArrowDown", "Tab")
    page.keyboard.type("Which one?\n")
    expect(page.locator("#essay .own")).to_have_text("school")
    marks = saved(page, task)
    assert marks["go"].decision == Decision("kept", "went")
    assert marks["an informations"].decision == Decision("kept", "some news", "Keep <b>this</b>.")
    assert (marks["school"].flag.start, marks["school"].decision.comment) == (TEXT.rindex("school"), "Which one?")
    assert saved(page, task, 1)["recieved"].state == "dismissed"

    press(page, "f")
    expect(page.locator("#essay")).to_have_text("I recieved <b>a letter</b> today.")
    press(page, "u")
    expect(page.locator("#student")).to_contain_text("<img src=x>")
    press(page, *"uuuu")
    expect(page.locator("#tally")).to_have_text("4 to review")
    assert saved(page, task, 1)["recieved"].state == "open"


def test_the_mouse_marks_selected_words_and_allows_a_word(review, task):
    page = review()
    page.dblclick("#keep")
    expect(page.locator("#tally")).to_have_text("3 to review, 1 kept")
    page.click("#allow")
    page.click("mark >> text=recieved")
    page.click("#bring-back")
    page.click("#allow")
    page.evaluate("""() => {
        const nodes = document.getElementById("essay").childNodes;
        getSelection().setBaseAndExtent(nodes[0], 3, nodes[2], 11);
    }""")
    page.click("#mark-words")
    page.keyboard.type("Say when.\n")
    expect(page.locator("#essay .own")).to_have_text(["He ", " to school."])
    assert saved(page, task)["He go to school."].decision.comment == "Say when."
    page.get_by_role("link", name="Mark a class").click()
    expect(page.locator("#allowed")).to_contain_text("recieved")


def test_two_tabs_do_not_overwrite_each_other(review, task):
    one, other = review(), review()
    press(one, "2")
    saved(one, task)
    press(other, "d")
    expect(other.locator("#messages")).to_contain_text("another tab")
    expect(other.locator("#choices")).to_contain_text("Kept, with the fix “went”")
    press(other, "n", "d")
    assert [mark.state for mark in saved(other, task).values()] == ["kept", "dismissed", "open", "open"]


def test_on_a_tablet_nothing_overflows_and_the_card_leaves_the_flag_in_sight(review):
    page = review()
    page.set_viewport_size({"width": 768, "height": 1024})
    page.click("#next")
    flag, card = page.locator("mark[aria-expanded=true]").bounding_box(), page.locator("#card").bounding_box()
    assert 0 <= flag["y"] < flag["y"] + flag["height"] <= card["y"]
    page.click("#up")
    expect(page.locator("#rows tr")).to_have_count(2)
    assert page.evaluate("document.documentElement.scrollWidth") == 768
