"""The masked-word head's verdicts are given here, so no encoder is needed."""

import numpy as np
import pytest

from alek.checks.base import Finding, Page
from alek.checks.encoder.guesses import kinship, reweigh


@pytest.fixture
def best_fixes(checker, analyzer):
    def run(text, at, proposed, logs, insertion_share=0.0):
        batch = analyzer.analyze([text]).batch
        page = Page(batch, checker.model, checker.settings, np.zeros(len(batch), bool))
        findings = [Finding(at, 1, None, {"chance_wrong": 0.9})]
        findings += [Finding(at, 1, (word,), {}, preference=share) for word, share in proposed.items()]
        found = reweigh(page, findings, {at: insertion_share}, lambda gaps: [logs for _ in gaps])
        return [one.tokens[0] for one in sorted(found, key=lambda one: -one.preference) if one.tokens]

    return run


def test_the_head_chooses_among_the_proposed_words(best_fixes):
    logs = {"in": -0.2, "at": -6.0, "on": -7.0}
    assert best_fixes("I won a prize on the contest.", 4, {"at": 0.5, "in": 0.4}, logs)[0] == "in"


def test_a_settled_fix_is_not_questioned(best_fixes):
    assert best_fixes("I won a prize on the contest.", 4, {"at": 0.9}, {"in": -0.1, "at": -9.0}) == ["at"]


def test_an_open_label_takes_a_lookalike_and_no_other_idea(best_fixes):
    assert best_fixes("I need a place to say.", 5, {}, {"sleep": -0.5, "stay": -2.0, "say": -12.0}) == ["stay"]
    assert best_fixes("I need a place to say.", 5, {}, {"sleep": -0.1, "say": -12.0}) == []


def test_a_lookalike_that_fits_beats_a_change_of_meaning(best_fixes):
    logs = {"win": -0.5, "lose": -2.0, "loose": -9.0}
    assert best_fixes("We may loose the match.", 2, {"win": 0.98}, logs)[0] == "lose"


def test_a_gap_takes_a_small_word_but_no_negation_and_no_new_idea(best_fixes):
    assert best_fixes("They happy today.", 1, {}, {"not": -1.0, "pretend": -1.0, "are": -1.5}, 1.0) == ["are"]


@pytest.mark.parametrize(
    "pair",
    ["able unable", "increase decrease", "useful useless", "ever never", "now not", "import export", "male female"],
)
def test_lookalikes_of_opposite_meaning_are_no_kin(pair, analyzer):
    one, other = pair.split()
    assert kinship(analyzer.lexicon, one, other) == kinship(analyzer.lexicon, other, one) == 0


def test_an_essay_has_an_allowance_of_masks_and_a_change_of_meaning_comes_first(checker, analyzer, monkeypatch):
    monkeypatch.setattr("alek.checks.encoder.guesses._FREE_MASKS", 3)
    batch = analyzer.analyze(["We say and we say and we say and we say and we loose."]).batch
    page = Page(batch, checker.model, checker.settings, np.zeros(len(batch), bool))
    doubts, masked = [1, 4, 7, 10, 13], []
    findings = [Finding(at, 1, None, {"chance_wrong": 0.9}) for at in doubts]
    findings.append(Finding(13, 1, ("win",), {}, preference=0.99))
    reweigh(page, findings, dict.fromkeys(doubts, 0.0), lambda gaps: [masked.append(gap.at) or {} for gap in gaps])
    assert masked == [13, 1, 4]
