import pytest

from alek.outputs import corrected


@pytest.mark.parametrize(
    ("text", "marks", "expected"),
    [
        ("He go.\r\n\r\nShe  say.", [("go", "goes", "went"), ("say", "says")], "He goes.\r\n\r\nShe  says."),
        ("He go.", [("go",)], "He go."),
        ("I like the music.", [("the", "")], "I like music."),
        ("I went to.", [("to", "")], "I went."),
        ("I went to\nhome.", [("to", "")], "I went\nhome."),
        ("So we left.", [("So", "")], "we left."),
        ("I think, that it is.", [(",", "")], "I think that it is."),
        ("I think , that it is.", [(",", "")], "I think that it is."),
        ("We ran to the, fast.", [("to", ""), ("the", "")], "We ran, fast."),
        ("It is (the music).", [("the", "")], "It is (music)."),
    ],
)
def test_first_suggestions_are_applied_and_the_rest_is_kept(marked, text, marks, expected):
    assert corrected.corrected(text, marked(text, *marks)[1]) == expected


def test_one_essay_is_printed_bare_without_control_codes(marked, written):
    assert written(corrected, marked("He\tgo.\x1b\r\n", ("go", "goes"))) == "He\tgoes.\ufffd\r\n"


def test_several_essays_are_printed_under_their_names(marked, written):
    results = [marked(f"{name}.", file=f"{name}.txt", essay=name) for name in "AB"]
    assert written(corrected, *results) == "==> A.txt <==\nA.\n\n==> B.txt <==\nB.\n\n"
