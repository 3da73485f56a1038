"""The essay as context. The sentences are model-written."""

from alek.engine import slices, tuning

CAREFUL = "Our town has a small library. It opens at nine, and most of the students go there after school. " * 12
CARELESS = "He go to school with a friends. She have many book and want read it. They is live in small house. " * 12
PLAIN = "My sister have a new car."


def flag_on(checker, text, word):
    [flag] = [flag for flag in checker.check(text) if flag.start >= len(text) - len(PLAIN) and flag.text == word]
    return flag


def test_the_other_sentences_shift_a_flag_within_bounds(checker):
    careful, alone, careless = (flag_on(checker, before + PLAIN, "have") for before in (CAREFUL, "", CARELESS))
    lowest, highest = tuning.WRITER_BOUNDS
    assert lowest <= careful.evidence["writer"]["shift"] < alone.evidence["writer"]["shift"] < 0
    assert careless.evidence["writer"]["shift"] == highest
    assert careful.suggestions[0] == "has"


def test_mending_one_error_hardly_moves_the_others(checker, sample_essays):
    essay = max(sample_essays, key=len)
    first, *others = checker.check(essay)
    mended = checker.check(essay[: first.start] + first.suggestions[0] + essay[first.end :])
    later = [flag for flag in others if flag.start >= first.sentence[1]]
    for before, after in zip(later, mended[-len(later) :], strict=True):
        assert before.text == after.text
        assert abs(before.confidence - after.confidence) < 0.05


def test_an_essay_tells_nothing_of_the_next(checker):
    assert list(checker.pipe([CARELESS, PLAIN, CAREFUL]))[1] == checker.check(PLAIN)


def test_a_long_text_is_parted_alike_wherever_it_stands(checker, monkeypatch):
    monkeypatch.setattr(slices, "_LONGEST_ESSAY", 100)
    monkeypatch.setattr(slices, "_SLICE_TOKENS", 250)
    long_text = CARELESS + CAREFUL + PLAIN
    assert list(checker.pipe([PLAIN * 7, long_text]))[1] == checker.check(long_text)
