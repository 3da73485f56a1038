"""The strengths of the word mistakes, and the ranker."""

import numpy as np
import pytest

from alek.build.lessons.corrected import marked_essay
from alek.build.training import ranker, strengths
from alek.build.training.pool import Pool
from alek.models import ranking
from alek.models.strengths import Strengths
from alek.store import english
from alek.text.patterns.entries import read_entries

_TABLE = """
rely (verb)
  preposition after: rely* {of/in/at|on}
"""
_TOPICS = "luck friends maps coal tourism rain buses memory".split()


def test_edited_text_gives_an_entry_its_exceptions_and_its_odds(checker, monkeypatch):
    right = [f"We rely on {topic}." for topic in _TOPICS] * 10
    excused = [f"They rely of course on {topic}." for topic in _TOPICS[:4]]
    others = ["Villages rely in winter on coal.", "Some people rely in part on luck."]
    pool = Pool.of(checker.model.analyzer.analyze([" ".join(right + excused + others)]).batch, checker.model.lexicon)
    [entry] = read_entries(_TABLE, "mistakes/r.txt", english.notation())
    found = strengths.gather_evidence(pool, [entry])
    strength = Strengths(strengths.set_strengths(pool, found, checker.model.network)).of(entry)
    assert (strength.wrong_uses, strength.right_uses) == (6, 80)
    assert "of|after: course" in strength.exceptions
    assert strength.needed_odds.keys() == {"in"}


def test_the_fit_recovers_known_weights():
    random = np.random.default_rng(0)
    odds = random.normal(size=5000)
    outcomes = random.random(5000) < 1 / (1 + np.exp(1 - 2 * odds))
    fitted = ranker.logistic([{"bias": 1.0, "odds": one} for one in odds], outcomes.tolist())
    assert fitted == pytest.approx({"bias": -1, "odds": 2}, abs=0.15)
    weights = dict.fromkeys(ranking.JUDGES, ranking.Weights(fitted, {"share": 0.5}))
    assert ranking.unpack(ranking.pack(weights))["network"].fix == {"bias": 0, "odds": 0, "share": 0.5}


def test_a_place_is_labelled_by_the_correction_there():
    texts = ["My sister {have|has} a car.", "My sister {have|bought} a car.", "My sister have a car."]
    found = [next(ranker.examples([marked_essay("one", text)], ranker.SETTINGS["network"])) for text in texts]
    assert [(one.is_error, one.is_exact) for one in found] == [(True, True), (True, False), (False, False)]
    assert found[0].clues == found[2].clues and found[0].clues["kind: agreement"] == 1
