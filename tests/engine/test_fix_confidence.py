"""A sure fix states its rule, and an unsure one is said as a guess."""

import pickle
from dataclasses import replace

import pytest

import alek
from alek.engine import tuning
from alek.engine.messages.guesses import as_a_guess
from alek.flag import KINDS
from alek.text.edits import Edit


def test_a_flag_has_a_fix_confidence_exactly_if_it_has_a_fix(checker, sample_essays):
    flags = [flag for own in checker.refined(sensitivity="thorough").pipe(sample_essays) for flag in own]
    assert {bool(flag.suggestions) for flag in flags} == {True, False} == {flag.has_sure_fix for flag in flags}
    for flag in flags:
        assert (flag.fix_confidence is None) == (not flag.suggestions)
        assert (flag.fix_confidence or 0) <= flag.confidence
        is_hedged = "perhaps" in flag.message or flag.message.startswith("Check whether this applies")
        assert is_hedged == (bool(flag.suggestions) and not flag.has_sure_fix), flag


def test_the_wording_follows_the_confidence(checker, monkeypatch):
    text = "My sister have a new car."
    [sure] = checker.check(text)
    monkeypatch.setattr(tuning, "ONE_NETWORK", replace(tuning.ONE_NETWORK, fix_slope=0.0, fix_offset=0.0))
    [unsure] = checker.check(text)
    assert sure.has_sure_fix and unsure.fix_confidence == 0.5
    assert unsure.message.lower() == f"check whether this applies here: {sure.message.lower()}"


@pytest.mark.parametrize("kind", KINDS)
def test_a_guess_names_the_words_and_every_possibility(kind):
    for size, suggestions in ((1, ["on", "at"]), (0, ["on in", "at in"]), (1, ["", "at"])):
        message = as_a_guess(kind, Edit(0, size, ()), "in", suggestions)
        assert "perhaps" in message and all(f'"{one}"' in message for one in ["in", *filter(None, suggestions)])


def test_a_fix_with_no_rival_is_sure(checker, tmp_path):
    (tmp_path / "house.txt").write_text("house (rule)\n  word-choice: {whilst|while}\n    why: House style.\n")
    flags = checker.refined(rules=tmp_path / "house.txt").check("I read whilst I waited in january.")
    assert [(flag.text, flag.has_sure_fix) for flag in flags] == [("whilst", True), ("january", True)]


def test_the_field_is_optional_and_last():
    made = alek.Flag(0, 2, 1, 1, "go", "agreement", "A message.", 0.9, ["goes"], {}, (0, 9))
    assert (made.sentence, made.fix_confidence, list(made.to_dict())[-1]) == ((0, 9), None, "fix_confidence")
    assert pickle.loads(pickle.dumps(replace(made, fix_confidence=0.8))).fix_confidence == 0.8
