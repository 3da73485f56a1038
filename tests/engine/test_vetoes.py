"""Fixes that a check might propose. The sentences are model-written."""

import pytest

from alek.checks.base import Finding
from alek.engine.vetoes import sift


def surviving(marked, text):
    """Of a suspicion with no fix and the marked fix, what is left."""
    page, (at, size, tokens) = marked(text)
    return [one.tokens for one in sift(page, [Finding(at, 1, None, {}), Finding(at, size, tokens, {})])]


@pytest.mark.parametrize(
    "text",
    [
        "Our team [are>is] playing well.",
        "The [committee>committees] have met.",
        "It is vital that the patient [take>takes] the medicine.",
        "The judge ordered that he [leave>left] the town.",
        "I suggest he [take>took] the train.",
        "I would rather you [came>come] tomorrow.",
        "I wish she [lived>lives] here.",
        "He applied for the post of [>a ]secretary.",
        "It is what you [yourself>you] choose.",
        "The children play [outside>out] all day.",
        "Our main concern is [safety>safe].",
        "The problem that we must solve was [poverty>poor].",
        "The problem that worries my parents is [safety>safe].",
        "I wish my sister [were>was] here.",
        "The books that my teacher chose [are>is] hard.",
        "Somebody has left [their>his] coat.",
        "We saw [our>the] teacher.",
        "She is in [>the ]hospital.",
        "We play [at>on] the weekend.",
        "I like [maths>math].",
        "She asked that her name [>would ]not be published.",
        "Those who did not [failed>fail] the test.",
        "The news is very [worrying>worried].",
        "It is a book [which>that] I like.",
        "It helps you [to>] relax.",
        "I have always [dreamt>dreamed] of it.",
        "We have [learned>learnt] a lot.",
    ],
)
def test_right_english_is_not_suspected(marked, text):
    assert surviving(marked, text) == []


@pytest.mark.parametrize(
    "text",
    [
        "We did not want to [lose>win] the match.",
        "It is a [big>small] problem.",
        "This is [possible>impossible].",
        "I do [not>] like it.",
        "I have [ever>never] seen it.",
    ],
)
def test_a_fix_that_changes_the_meaning_is_dropped_and_the_suspicion_stays(marked, text):
    assert surviving(marked, text) == [None]


@pytest.mark.parametrize(
    "text",
    [
        "My brother [are>is] playing well.",
        "He noted the position of [>the ]sun.",
        "We live in [>the ]city.",
        "This town is [safety>safe].",
        "I know that the patient [take>takes] the medicine.",
        "They lost [they>their] keys.",
        "I bought shoes and I like [it>them].",
        "I did not see [nothing>anything].",
        "She works in [>the ]hospital kitchen.",
        "I am very [boring>bored].",
        "We left [with out>without] him.",
    ],
)
def test_a_real_repair_passes(marked, text):
    assert len(surviving(marked, text)) == 2


def test_a_plain_fix_silences_the_other_tokens_that_it_spans(marked):
    page, (at, size, tokens) = marked("It [is belong>belongs] to me.")
    plain = Finding(at, size, tokens, {}, least_odds=2.0)
    assert sift(page, [Finding(at + 1, 1, ("belonging",), {}), plain]) == [plain]
