import pytest

from alek.text.markup import corrections, is_broken, sides


@pytest.mark.parametrize(
    ("marked", "written", "corrected"),
    [
        ("I go {|to} {|the} bank.", "I go bank.", "I go to the bank."),
        ("{The|} life is good {too|}.", "The life is good too.", "life is good."),
        ("However{|,} we left{, it|. It} rained.", "However we left, it rained.", "However, we left. It rained."),
        ("It is late{,|} that is all", "It is late, that is all", "It is late that is all"),
    ],
)
def test_each_side_is_spaced_as_text_is(marked, written, corrected):
    assert sides(marked) == (written, corrected)


def test_a_stray_brace_or_bar_is_broken():
    assert [is_broken(text) for text in ("a {b|c}", "a {b}", "a {b|{c|d}}", "a | b")] == [False, True, True, True]


def test_corrections_are_placed_in_the_written_side():
    marked = "{|The} bus {go|goes} {|to} {|the} town{|,} {too|}."
    assert sides(marked).written == "bus go town too."
    expected = [(0, 0, "The"), (4, 6, "goes"), (7, 7, "to"), (7, 7, "the"), (11, 11, ","), (12, 15, "")]
    assert list(corrections(marked)) == expected
