"""The rules as a check. The sentences are model-written."""

from pathlib import Path

import numpy as np
import pytest

from alek.checks.base import Page
from alek.checks.rules import check
from alek.engine.methods import METHODS
from alek.errors import AlekError
from alek.outputs.corrected import corrected
from alek.store import english
from alek.text.markup import sides

DATA = Path(__file__).parents[2] / "data"


@pytest.fixture(scope="module")
def rules(checker):
    return checker.refined(without=set(METHODS["standard"].checks) - {"rules"})


def plain(flags):
    return [flag for flag in flags if flag.evidence["rules"].get("plain")]


def test_right_english_that_looks_like_an_error_is_left_alone(rules):
    sentences = (DATA / "right-english.txt").read_text("utf-8").splitlines()
    assert [one for one, flags in zip(sentences, rules.pipe(sentences), strict=True) if plain(flags)] == []


def test_a_move_too_long_for_one_flag_gets_one_at_each_end(rules):
    first, second = rules.check("I visit every weekend my grandparents.")
    assert (first.text, first.suggestions) == ("every weekend", [""])
    assert second.suggestions == ["grandparents every weekend"]


def test_a_plain_fix_wins_over_the_networks(checker):
    text = "This old bicycle is belong to my neighbour."
    assert corrected(text, checker.check(text)) == "This old bicycle belongs to my neighbour."


def test_no_rule_reads_past_the_end_of_a_sentence(rules):
    words = [sides(example).written.split() for entry in english.rules() for example in entry.wrong]
    pieces = [" ".join(one[:cut]) for one in words for cut in range(1, len(one))]
    pieces += [" ".join(one[cut:]) for one in words for cut in range(1, len(one))]
    for piece, flags in zip(pieces, rules.pipe(pieces), strict=True):
        assert all(flag.text == piece[flag.start : flag.end] for flag in flags)


def test_a_long_chain_of_question_words_is_read_to_its_end(rules):
    text = "We talked" + " and what we ate" * 40 + " and I wonder why did we go."
    assert [flag.suggestions[0] for flag in plain(rules.check(text))] == ["we went"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("She can rides a horse.", 'After "can", use the base form of the verb: "ride", not "rides".'),
        ("He didn't went home.", 'After "didn\'t", use the base form of the verb: "go", not "went".'),
        ("We have moved two years ago.", '"two years ago" is a finished time, so use the past simple: "moved".'),
        (
            "I bought yesterday a new phone.",
            'Keep the verb and its object together: move "yesterday" to after "phone".',
        ),
    ],
)
def test_a_message_quotes_the_writers_words(checker, text, message):
    batch = checker.model.analyzer.analyze([text]).batch
    assert next(check(Page(batch, checker.model, checker.settings, np.zeros(len(batch), bool)))).message == message


def own_rules(rules, tmp_path, *lines):
    (tmp_path / "mine.txt").write_text("\n".join(["house-style (rule)", *lines]))
    return rules.refined(rules=[tmp_path / "mine.txt"])


def test_a_users_file_may_hold_rules(rules, tmp_path):
    mine = own_rules(rules, tmp_path, "word-choice: {amount|number} of NOUNS", 'why: "{NOUNS}" can be counted')
    [flag] = mine.check("The amount of cars has grown.")
    assert flag.evidence["rules"] == {"rule": "house-style", "plain": True}
    assert flag.message == '"cars" can be counted: write "number".'


@pytest.mark.parametrize(
    ("lines", "complaint"),
    [
        (["tense: {a|b} c", "force: strong"], "line 3: .*sure, likely"),
        (["tense: {a|b} c", "counts: often"], "line 3: .*20 times"),
        (["tense: {a|b} c", "why: {NOUN} is wrong"], "line 3: {NOUN} is neither"),
        (["tense: {a|b} NP+NOUN"], "line 2: .*joins phrases"),
        (["tense: in code"], "line 2: .*needs a pattern"),
    ],
)
def test_a_fault_in_a_rule_names_its_line(rules, tmp_path, lines, complaint):
    with pytest.raises(AlekError, match=complaint):
        own_rules(rules, tmp_path, *lines).check("It is a test.")
