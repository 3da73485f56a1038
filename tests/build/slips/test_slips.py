from collections import Counter

import numpy as np
import pytest

from alek.build.slips.generator import corrupt
from alek.models.labels import fixes


@pytest.fixture(scope="module")
def sound(analyzer, edited_text):
    return analyzer.analyze([edited_text(2000)]).batch


def test_the_generator_is_seeded(analyzer, sound):
    first, again, other = (corrupt(sound, analyzer.lexicon, seed) for seed in (1, 1, 2))
    assert (first.batch.tokens, first.labels) == (again.batch.tokens, again.labels)
    assert first.batch.tokens != other.batch.tokens


def test_slips_are_varied_and_some_sentences_stay_clean(analyzer, sound):
    lesson = corrupt(sound, analyzer.lexicon, 0)
    actions = Counter(label.partition(":")[0] for label in lesson.labels if label)
    assert {"insert", "delete", "replace", "form", "lemma", "derive", "swap", "spell", "stop"} <= set(actions)
    by_sentence = np.bincount(lesson.batch.sentence_ids, list(map(bool, lesson.labels)))
    assert (by_sentence == 0).mean() > 0.2
    assert (by_sentence > 1).mean() > 0.1


def test_a_label_names_the_edit_that_restores_the_text(analyzer, sound):
    lesson = corrupt(sound, analyzer.lexicon, 3)
    batch = analyzer.tagger.tag(lesson.batch)
    original = " ".join(sound.tokens).lower()
    restored = Counter()
    for low, high in zip(batch.bounds, batch.bounds[1:], strict=False):
        wrong = [at for at in range(low, high) if lesson.labels[at]]
        if len(wrong) == 1 and batch.tokens[low].isalpha() and high - low < 11:
            [at] = wrong
            options = fixes(batch, analyzer.lexicon, at, lesson.labels[at])
            texts = (" ".join([*batch.tokens[low:at], *new, *batch.tokens[at + size : high]]) for size, new in options)
            restored[any(text.lower().strip("\"') ") in original for text in texts)] += 1
    assert restored[True] > 100
    assert restored[True] > 8 * restored[False]


def test_a_change_that_reads_better_is_not_called_a_slip(analyzer, checker):
    # Edited text has "depends on" hundreds of times for each "depends about".
    clumsy = analyzer.analyze(["It depends about the weather. " * 3000]).batch

    def mendings(judge):
        lesson = corrupt(clumsy, analyzer.lexicon, 0, judge=judge)
        return list(zip(lesson.batch.tokens, lesson.labels, strict=True)).count(("on", "replace:about"))

    assert mendings(None) > 5
    assert mendings(checker.model.ngrams) == 0


def test_no_label_asks_a_network_to_guess_a_word_that_carries_meaning(analyzer, sound):
    labels = set(corrupt(sound, analyzer.lexicon, 0).labels)
    assert {"insert", "replace"} <= labels
    assert not labels & {"insert:bought", "replace:bought", "insert:teacher", "replace:teacher"}


@pytest.mark.parametrize(("label", "fix"), [("replace:his", (2, ("his",))), ("delete", (2, ("is",)))])
def test_a_label_leaves_no_short_form_stranded(analyzer, label, fix):
    batch = analyzer.analyze(["My dad he's tall."]).batch
    assert fixes(batch, analyzer.lexicon, 2, label) == [fix]
