import numpy as np
import pytest

from alek.counts.profiles import Profiles, count_profiles
from alek.models.context import embeddings, profile_clues


@pytest.mark.parametrize(
    ("one", "alike", "unlike"), [("7:30", "19.45", "1930"), ("1998", "2015", "15"), ("3rd", "21st", "21")]
)
def test_a_number_shows_its_kind(analyzer, one, alike, unlike):
    rows = embeddings.type_rows([one, alike, unlike], analyzer.lexicon)
    assert rows[0, 2] == rows[1, 2] != rows[2, 2]


def test_a_new_words_profile_tells_its_preposition_from_another(analyzer):
    profiles = Profiles([count_profiles(analyzer.analyze(["They blorf on the weather. " * 50]).batch)])
    batch = analyzer.analyze(["We blorf on it.", "We blorf of it."]).batch
    word_profiles = profile_clues.word_profiles(batch.words, analyzer.lexicon, profiles)
    liking = profile_clues.profile_clues(batch, word_profiles)[0]
    assert liking[batch.tokens.index("on")] > 4
    assert liking[batch.tokens.index("of")] == 0


def test_the_best_rival_is_the_one_that_suits_the_place(analyzer, checker):
    batch = analyzer.analyze(["It depends of the weather."]).batch
    rows = checker.model.network.knowledge.clues(batch, None).token_rows
    assert np.array_equal(rows[2, 1] - embeddings.FIRST_RIVAL, analyzer.lexicon.id("on"))
