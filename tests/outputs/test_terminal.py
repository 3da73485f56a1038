import io

from alek.outputs import terminal

EVIDENCE = {
    "general": {"ngram": "PPS VB", "mi": -4.256, "count": 12000},
    "examples": {
        "wordings": [
            {"phrase": "he go", "count": None, "sentences": []},
            {"phrase": "he goes", "count": 1500, "sentences": ["Off he goes."]},
        ]
    },
}


class Screen(io.StringIO):
    def isatty(self):
        return True


def test_a_flag_shows_its_place_sentence_message_and_fix_before_the_tally(marked, written):
    result = marked("Hello.\nHe go to\nschool. Bye.", ("go", "goes", ""), sentence=(7, 23))
    assert written(terminal, result).splitlines() == [
        "essay.txt:2:4: A message. [agreement]",
        "    He go to school.",
        "       ^^",
        "    Try: goes | (delete)",
        "",
        "1 flag in 1 essay of 6 words (166.7 per 1,000): agreement 1.",
    ]


def test_a_clean_essay_gets_only_the_tally(marked, written):
    assert written(terminal, marked("All is well.")) == "No flags in 1 essay of 3 words.\n"


def test_a_row_of_a_table_is_named(marked, written):
    assert written(terminal, marked("He go.", ("go",), file="class.csv", essay="17")).startswith("class.csv[17]:1:4:")


def test_tag_names_and_figures_appear_only_when_asked_for(marked, written):
    result = marked("He go.", ("go", "goes"), evidence=EVIDENCE)
    assert "PPS" not in written(terminal, result)
    assert "general: ngram PPS VB, mi -4.26, count 12,000" in written(terminal, result, evidence=True)


def test_examples_give_counts_and_sentences(marked, written):
    shown = written(terminal, marked("He go.", ("go", "goes"), evidence=EVIDENCE))
    assert '"he go": rare or unseen in edited text\n' in shown
    assert '"he goes": 1,500 times in edited text\n        Off he goes.\n' in shown


def test_control_codes_never_reach_the_terminal(marked, written):
    result = marked("\x1b[2J He go\x07 \u202e.", ("go\x07", "\x9bgoes"), file="a\x1b.txt", message="\x1b")
    assert written(terminal, result).replace("\n", "").isprintable()


def test_marks_line_up_after_wide_and_combining_characters(marked, written):
    assert written(terminal, marked("日本 cafe\u0301 go.", ("go",))).splitlines()[2] == " " * (4 + 10) + "^^"


def test_a_long_sentence_is_cut_to_the_screen(marked, monkeypatch):
    monkeypatch.setenv("COLUMNS", "60")
    monkeypatch.setenv("NO_COLOR", "1")
    terminal.write([marked("and so " * 50 + "he go " + "and on " * 50, ("go",))], screen := Screen())
    _, sentence, marks, *_ = screen.getvalue().splitlines()
    assert len(sentence) <= 60
    assert sentence[marks.index("^") :].startswith("go and")


def test_colour_is_for_screens_only(marked, written, monkeypatch):
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.setenv("TERM", "xterm")
    result = marked("He go {0}.", ("go",))
    terminal.write([result], screen := Screen())
    assert "\x1b[31mgo" in screen.getvalue()
    assert "\x1b" not in written(terminal, result)


def test_an_essay_opens_with_its_main_points_and_a_repeat_is_only_marked(marked, written):
    result = marked("He go. She go. It go. Tom go.", *[("go", "goes")] * 4)
    lines = written(terminal, result).splitlines()
    assert lines[:2] == ["Main points in essay.txt", '  1. Agreement, in 4 places: "go" -> "goes" (4 times)']
    assert sum("A message." in line for line in lines) == 1
    assert [line.split(": ")[0] for line in lines if "[go]" in line] == [f"    Also at 1:{at}" for at in (12, 19, 27)]
    assert written(terminal, result, evidence=True).count("A message.") == 4


def test_a_guess_is_offered_as_a_possibility(marked, written):
    assert "Perhaps: goes" in written(terminal, marked("He go.", ("go", "goes"), fix_confidence=0.69))
    assert "Try: goes" in written(terminal, marked("He go.", ("go", "goes"), fix_confidence=0.7))
