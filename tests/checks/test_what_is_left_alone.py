"""Kinds of text that must draw no flag, or lose nothing to a fix. The sentences are model-written."""

import textwrap

import pytest

import alek
from alek.outputs.corrected import corrected
from alek.store import english


@pytest.mark.parametrize(
    "text",
    [
        "Why we should walk more\n\nCars make our streets loud.",
        "The night is long,\nThe road is dark,\nAnd stars are shining on the park.",
        "Please bring:\n• a packed lunch\n• a bottle of water",
        "Before the trip:\n- buy a ticket.\n- pack your bag.",
        "I have sent you history_essay.pdf and map2.png today.",
        "The paper is at doi:10.5555/xyz.987 if you want to read it.",
    ],
)
def test_layout_draws_no_flag(checker, text):
    assert checker.check(text) == []


def test_a_narrow_column_gets_the_flags_of_running_text(checker, sample_essays):
    def flags(text):
        return [(flag.text.split(), flag.kind, flag.suggestions) for flag in checker.check(text)]

    for essay in sample_essays[:4]:
        paragraphs = [" ".join(part.split()) for part in essay.split("\n\n")]
        wrapped = [textwrap.fill(part, 25, break_on_hyphens=False) for part in paragraphs]
        assert flags("\n\n".join(wrapped)) == flags("\n\n".join(paragraphs))


def test_a_reason_is_joined_only_within_its_paragraph(checker):
    text = "We stayed at home. Because it was raining."
    assert corrected(text, checker.check(text)) == "We stayed at home because it was raining."
    assert checker.check(text.replace(". B", ".\n\nB")) == []


@pytest.mark.parametrize("emoji", ["🎉", "👨\u200d👩\u200d👧"])
def test_no_fix_deletes_an_emoji(checker, emoji):
    words = "He is not enough old to drive, and our class room has a informations.".split()
    for place in range(1, len(words)):
        text = " ".join([*words[:place], emoji, *words[place:]])
        flags = checker.check(text)
        assert flags
        assert emoji in corrected(text, flags)


def test_todays_words_are_no_slips(checker):
    texts = [f"We talked about {word} today." for word in english.recent_words()]
    slips = [
        flag.text for flags in checker.pipe(texts) for flag in flags if flag.kind in ("spelling", "capitalization")
    ]
    assert slips == []


def test_a_users_corpus_adds_no_spelling_flag(checker, run, tmp_path):
    (tmp_path / "corpus.txt").write_text(
        "\n\n".join(f"We measured the phosphodiestar in sample {n}." for n in range(300))
    )
    assert run("build", "--corpus", tmp_path / "corpus.txt", "--db", tmp_path / "own.db", "-j1").exit_code == 0
    article = "We measured the phosphodiester in each sample. " * 40

    def misspelled(one):
        return {flag.start for flag in one.check(article) if flag.kind == "spelling"}

    assert misspelled(alek.load(tmp_path / "own.db")) == misspelled(checker) == set()
