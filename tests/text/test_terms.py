import pytest

import alek
from alek.errors import AlekError


@pytest.mark.parametrize(
    ("term", "text", "uses"),
    [
        ("despite", "Despite the rain we went, despite you.", ["Despite", "despite"]),
        ("be", "I am here and they're not.", ["am", "'re"]),
        ("can", "I can't, but he could.", ["ca"]),
        ("look forward to", "We looked forward to it. I look to it.", ["looked forward to"]),
        ("Looking  forward", "She looks very much forward to it.", ["looks very much forward"]),
        ("look forward", "Take a look. Forward it to me.", []),
        ("pick up", "He picked it up.", ["picked it up"]),
        ("make a mistake", "I made an awful mistake.", ["made an awful mistake"]),
        ("take sth into account", "It takes the cost into account.", ["takes the cost into account"]),
        ("at least", "At least ten, at less than that.", ["At least"]),
        ("well-known", "A well-known man.", ["well-known"]),
        ("don’t", "He doesn't go.", ["doesn't"]),
    ],
)
def test_a_term_is_found_in_all_its_inflections(term, text, uses):
    assert [text[use.start : use.end] for use in alek.load().uses(text, term)] == uses


@pytest.mark.parametrize(
    ("term", "reason"),
    [("?!", "no letters"), ("look*", "no part of a word"), ("知识", "only English"), ("a " * 9, "8 words at most")],
)
def test_what_cannot_be_looked_for_is_refused_with_the_reason(term, reason):
    with pytest.raises(AlekError, match=reason):
        alek.load(words=[term])


def test_a_scan_for_a_phrase_keeps_its_flags_even_where_the_error_breaks_it():
    text = "He recieved it. The price depends of the size."
    assert [flag.text for flag in alek.load(words=["depend on"]).check(text)] == ["of"]
