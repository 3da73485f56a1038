"""The rules that flag whatever the networks say. The sentences are model-written."""

import csv
from pathlib import Path

import pytest

from alek.checks.rules import RULES
from alek.engine.methods import METHODS
from alek.outputs.corrected import corrected

DATA = Path(__file__).parents[2] / "data"
CASES = list(csv.DictReader((DATA / "plain-errors.tsv").read_text("utf-8").splitlines(), delimiter="\t"))


@pytest.fixture(scope="module")
def rules(checker):
    return checker.refined(without=set(METHODS["standard"].checks) - {"rules"})


def plain(flags):
    return [flag for flag in flags if flag.evidence["rules"].get("plain")]


@pytest.mark.parametrize("name", [name for name, rule in RULES.items() if rule.least_odds > 0])
def test_a_plain_error_is_repaired_and_the_repair_is_clean(rules, name):
    cases = [case for case in CASES if case["rule"] == name]
    assert cases
    for case, flags in zip(cases, rules.pipe(case["wrong"] for case in cases), strict=True):
        assert plain(flags)[0].evidence["rules"]["rule"] == name
        assert corrected(case["wrong"], flags).split() == case["right"].split()
    assert [plain(flags) for flags in rules.pipe(case["right"] for case in cases)] == [[]] * len(cases)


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
    words = [case["wrong"].split() for case in CASES]
    pieces = [" ".join(one[:cut]) for one in words for cut in range(1, len(one))]
    pieces += [" ".join(one[cut:]) for one in words for cut in range(1, len(one))]
    for piece, flags in zip(pieces, rules.pipe(pieces), strict=True):
        assert all(flag.text == piece[flag.start : flag.end] for flag in flags)


def test_a_long_chain_of_question_words_is_read_to_its_end(rules):
    text = "We talked" + " and what we ate" * 40 + " and I wonder why did we go."
    assert [flag.suggestions[0] for flag in plain(rules.check(text))] == ["we went"]
