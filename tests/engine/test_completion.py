"""A fix takes along the words that must agree with it. The sentences are model-written."""

import numpy as np
import pytest

from alek.engine.completion import completed
from alek.engine.decisions import Decision
from alek.engine.messages import describe
from alek.outputs.corrected import corrected
from alek.text.edits import apply, join


def complete(marked, text):
    page, edit = marked(text)
    decision = Decision(edit.at, edit.end, 1.0, *describe(page, edit), [edit], {})
    decisions = completed(page, [decision], np.zeros(len(page.batch), bool))
    return decisions, join(apply(page.batch, [one.fixes[0] for one in decisions])[0].tokens)


@pytest.mark.parametrize(
    ("text", "right", "flags"),
    [
        ("I read too many [informations>information].", "I read too much information.", 1),
        ("I think these [advices>advice] are good.", "I think this advice is good.", 1),
        ("He has many [knowledges>knowledge] about art.", "He has a lot of knowledge about art.", 1),
        ("I like this [thing>things].", "I like these things.", 1),
        ("The bicycle [is>] belong to me.", "The bicycle belongs to me.", 1),
        ("She [are>have] a car.", "She has a car.", 1),
        ("The [furnitures>furniture] in my room are old.", "The furniture in my room is old.", 2),
        ("The boy [go>goes] to school.", "The boy goes to school.", 1),
    ],
)
def test_the_phrase_is_right_after_the_fix(marked, text, right, flags):
    decisions, result = complete(marked, text)
    assert (result, len(decisions)) == (right, flags)
    assert all(one.end - one.at <= 3 for one in decisions)


@pytest.mark.parametrize("text", ["I met a [student>students] there.", "She gave me [>an ]advice."])
def test_a_fix_that_a_rule_would_undo_is_dropped(marked, text):
    assert complete(marked, text)[0] == []


@pytest.mark.parametrize(
    "text",
    [
        "You can find many informations here.",
        "These informations are useful.",
        "We need a few equipments.",
        "I got a informations about it.",
        "I ate a apples today.",
    ],
)
def test_a_second_scan_finds_nothing(checker, text):
    repaired = corrected(text, checker.check(text))
    assert repaired != text
    assert checker.check(repaired) == []
