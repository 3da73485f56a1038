from alek.outputs.notes import notes_on

TEXT = "  He go and she go, and it go. We has one."
MARKS = [("go", "goes")] * 3 + [("has", "have")]


def test_a_copy_opens_with_its_main_points_and_explains_a_repeat_once(marked):
    summary, *notes = notes_on(TEXT, marked(TEXT, *MARKS)[1])
    assert (TEXT[summary.start : summary.end], summary.is_summary) == ("He", True)
    assert summary.text.startswith("Main points\n1. Agreement, in 4 places")
    assert [note.text for note in notes] == [
        "Agreement: A message.\nTry: goes",
        *["Agreement: as above. Try: goes"] * 2,
        "Agreement: A message.\nTry: have",
    ]


def test_a_teachers_note_is_given_in_full_each_time(marked):
    notes = notes_on(TEXT, marked(TEXT, *MARKS[:3])[1], ["Ms Reed", "alek", "Ms Reed"])
    assert ["A message." in note.text for note in notes] == [True] * 3


def test_a_guess_is_worded_as_one(marked):
    [note] = notes_on(TEXT, marked(TEXT, ("go", "goes", "went"), fix_confidence=0.4)[1])
    assert note.text.endswith("Perhaps: goes | went")
