import pytest

from alek.text.batch import Batch
from alek.text.chunks import noun_phrases
from alek.text.cues import CUES, NAMES, cues_of
from alek.text.edits import Edit, apply, polish
from alek.text.spelling import corrections, is_word


def test_tags_are_enriched(analyzer):
    batch = analyzer.analyze(["She gave them an hour and these books."]).batch
    tags, words = ([NAMES[cue] for cue in row] for row in cues_of(batch, analyzer.lexicon))
    assert tags == ["PPS", "VBD", "PPO", "AT", "NN", "CC", "DTP", "NNS", "."]
    assert words == ["she", "<consonant>", "them", "an", "<vowel>", "and", "these", "<consonant>", ""]
    assert len(set(NAMES)) == len(NAMES) <= CUES


def test_noun_phrases(analyzer):
    batch = analyzer.analyze(["My old friend sold the very small bus ticket to children."]).batch
    phrases = noun_phrases(batch)
    found = [batch.text(start, head + 1) for start, head in zip(phrases.starts, phrases.heads, strict=True)]
    assert found == ["My old friend", "the very small bus ticket", "children"]


@pytest.mark.parametrize(("word", "article"), [("hour", "an"), ("university", "a"), ("egg", "an"), ("one", "a")])
def test_the_first_sound_is_learned(analyzer, word, article):
    assert analyzer.lexicon.article(word) == article


def test_mass_nouns_are_learned(analyzer):
    lexicon = analyzer.lexicon
    assert [lexicon.mass[lexicon.id(word)] for word in ("advice", "furniture", "chair", "idea")] == [1, 1, 0, 0]


@pytest.mark.parametrize(
    "word", "colour color organise organize travelled traveled centre center neighbourly selfie apologised".split()
)
def test_both_dialects_are_words(analyzer, word):
    assert is_word(word, analyzer.lexicon)


@pytest.mark.parametrize(
    ("word", "right"),
    [("recieve", "receive"), ("goverment", "government"), ("alot", "a lot"), ("dont", "do n't"), ("buyed", "bought")],
)
def test_misspellings(analyzer, word, right):
    assert not is_word(word, analyzer.lexicon)
    assert tuple(right.split()) in [tokens for tokens, _ in corrections(word, analyzer.lexicon)[:2]]


def test_applying_edits():
    batch = Batch.of([["a", "b", "c"], ["d", "e"]])
    edited, origins = apply(batch, [Edit(0, 0, ("x",)), Edit(1, 2, ("y",)), Edit(3, 1, ()), Edit(4, 1, ("z", "w"))])
    assert (edited.tokens, edited.lengths.tolist(), origins.tolist()) == (list("xayzw"), [3, 2], [0, 0, 1, 4, 4])


@pytest.mark.parametrize(
    ("text", "edit", "expected"),
    [
        ("The nature is nice", Edit(0, 1, ()), Edit(0, 2, ("Nature",))),
        ("Weather is nice", Edit(0, 0, ("the",)), Edit(0, 1, ("The", "weather"))),
        ("It is honest answer", Edit(2, 0, ("a",)), Edit(2, 0, ("an",))),
        ("It is a economical crisis", Edit(3, 1, ("economic",)), Edit(2, 2, ("an", "economic"))),
        ("In Monday we met", Edit(0, 1, ("on",)), Edit(0, 1, ("On",))),
        ("Me and Tom", Edit(0, 1, ("i",)), Edit(0, 1, ("I",))),
    ],
)
def test_an_edit_keeps_case_and_repairs_the_article(analyzer, text, edit, expected):
    assert polish(Batch.of([text.split()]), edit, analyzer.lexicon) == expected
