from dataclasses import replace

from alek.feedback.points import first_explanations, focused, main_points
from tests.marked import marked

ESSAY = (
    "So {i|I|capitalization} did. " * 9
    + "He {go|goes|agreement}. She {have|has|agreement}. It {go|goes|agreement}. "
    + "I {recieve|receive|spelling} it {in|on|preposition} Monday."
)


def test_one_slip_many_times_matters_less_than_several_errors_of_grammar():
    assert [point.summary for point in main_points(marked(ESSAY)[1])] == [
        'Agreement, in 3 places: "go" → "goes" (2 times), "have" → "has"',
        'Capital letters, in 9 places: "i" → "I" (9 times)',
    ]


def test_a_few_flags_need_no_summary():
    assert main_points(marked("He {go|goes|agreement} {in|on|preposition} Monday.")[1]) == []


def test_a_guess_is_never_given_as_the_fix():
    flags = [replace(flag, fix_confidence=0.5) for flag in marked(ESSAY)[1]]
    assert main_points(flags)[0].summary == 'Agreement, in 3 places: "go" (2 times), "have"'


def test_a_focus_keeps_every_flag_of_the_main_kinds_in_order():
    flags = marked(ESSAY)[1]
    assert focused(flags, 1) == flags[9:12]
    assert focused(flags, 2) == flags[:12]
    assert focused(flags, 9) == focused(flags, None) == flags


def test_a_repeat_points_to_its_first_explanation_unless_it_says_something_else():
    flags = marked(ESSAY)[1]
    flags[3] = replace(flags[3], message="A teacher's own note.")
    assert first_explanations(flags) == [0, 0, 0, 3, 0, 0, 0, 0, 0, 9, 10, 9, 12, 13]
