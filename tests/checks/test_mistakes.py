"""The table of word mistakes, and the check that reads it."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

import alek
from alek.checks import mistakes
from alek.checks.base import Page
from alek.checks.hits import fixes_of
from alek.checks.mistakes.right_usage import vouches_against
from alek.models.strengths import Strength
from alek.store import bundle, english
from alek.store.shelved import ShelvedEntries
from alek.text.edits import Edit
from alek.text.markup import sides
from alek.text.patterns.entries import KIND_OF_SLOT, PARTS_OF_SPEECH
from alek.text.tokens import split_words

_SAME = {"an": "a", "ca": "can", "wo": "will", "n't": "not"}
OWN = "zorble (verb)\n  preposition after: zorble/zorbled {of/at|with} NP\n    wrong: I zorble {of|with} it.\n"


def page_of(checker, *texts, odds=None):
    passage = checker.model.analyzer.analyze(texts)
    page = Page(passage.batch, checker.model, checker.settings, np.zeros(len(passage.batch), bool))
    judged = None if odds is None else np.full(len(passage.batch), odds)
    return replace(page, essay_ids=passage.text_ids, judged_odds=judged)


def plain(words):
    return [_SAME.get(word.lower(), word.lower()) for word in words]


def test_the_table_is_wide_and_each_entry_has_an_example():
    entries = english.mistakes()
    assert len({entry.headword for entry in entries}) >= 1500
    assert {entry.part_of_speech for entry in entries} == set(PARTS_OF_SPEECH)
    assert {entry.slot for entry in entries} == set(KIND_OF_SLOT)
    assert [entry.origin for entry in entries if not entry.wrong] == []
    assert [key for key, uses in Counter(entry.key for entry in entries).items() if uses > 1] == []


def test_every_entry_gives_the_correction_of_its_example(checker):
    examples = [(entry, sides(marked)) for entry in english.mistakes() for marked in entry.wrong]
    page, repaired = page_of(checker, *(example.written for _, example in examples)), set()
    for hit in english.table_of_mistakes(page.lexicon).hits(page.reading):
        number = int(page.essays[hit.bounds[0]])
        entry, example = examples[number]
        first, end = np.searchsorted(page.essays, [number, number + 1]).tolist()
        for edits in fixes_of(page, hit) if hit.entry.key == entry.key else ():
            tokens = page.batch.tokens[first:end]
            for at, size, new in reversed(edits):
                tokens[at - first : at - first + size] = new
            if plain(tokens) == plain(split_words(example.corrected)):
                repaired.add(number)
    assert [entry.origin for number, (entry, _) in enumerate(examples) if number not in repaired] == []


def test_the_bundle_has_tested_and_indexed_the_table_as_it_stands(checker):
    part, texts = bundle.load_part("strengths"), english.texts("mistakes")
    assert ShelvedEntries.fit(part, texts), "run bin/rebuild-model --step strengths"
    assert not ShelvedEntries.fit(part, texts | {"mistakes/a.txt": ""})
    shelved = ShelvedEntries(part, texts, english.notation())
    assert [(one.key, one.origin, one.wrong, one.why) for one in map(shelved.__getitem__, range(len(shelved)))] == [
        (one.key, one.origin, one.wrong, one.why) for one in english.mistakes()
    ]
    assert all(checker.model.strengths.of(entry) for entry in english.mistakes())


@pytest.fixture
def own(checker, tmp_path):
    (tmp_path / "mine.txt").write_text(OWN)
    return checker.refined(rules=tmp_path / "mine.txt")


def test_a_users_entry_flags_at_the_default_strength(own, checker):
    text = "We zorbled at the neighbours."
    allowed = {"allow": ["zorbled"]}
    [flag] = own.refined(**allowed).check(text)
    assert (flag.text, flag.suggestions[0], flag.kind) == ("at", "with", "preposition")
    assert flag.evidence["mistakes"]["needed_odds"] == mistakes.default_odds("preposition after")
    assert checker.refined(**allowed).check(text) == []


@pytest.mark.parametrize(
    ("strength", "odds", "outcome"),
    [
        (Strength(9, 90, {"at": -1.0}, []), -0.5, "flags"),
        (Strength(9, 90, {"at": -1.0}, []), -1.5, "supports"),
        (Strength(9, 90, {"of": 0.5}, []), -1.5, "flags"),
        (Strength(90, 9, {"at": 3.0}, []), 4.0, "supports"),
        (Strength(9, 90, {}, ["at|two after: the neighbours"]), 4.0, "is silent"),
        (Strength(9, 90, {}, ["of|two after: the neighbours"]), 0.0, "flags"),
    ],
)
def test_the_strength_decides_what_an_entry_does(own, monkeypatch, strength, odds, outcome):
    monkeypatch.setattr(own.model.strengths, "of", lambda entry: strength)
    found = list(mistakes.check(page_of(own, "We zorbled at the neighbours.", odds=odds)))
    assert ("is silent" if not found else "flags" if found[0].is_plain else "supports") == outcome


@pytest.mark.parametrize(
    ("sentence", "found"),
    [
        ("Last week we avoided to drive.", True),
        ("These are the roads we avoid to save fuel.", False),
        ("Which roads do you avoid to save fuel?", False),
        ("The road was avoided to save fuel.", False),
    ],
)
def test_a_purpose_is_no_verb_pattern(checker, sentence, found):
    assert bool(list(mistakes.check(page_of(checker, sentence)))) == found


def test_the_right_pattern_speaks_against_another_word_and_not_against_another_tense(checker):
    page = page_of(checker, "We rely on friends and do our homework.")
    edits = [Edit(2, 1, ("in",)), Edit(5, 1, ("make",)), Edit(5, 1, ("did",)), Edit(3, 0, ("the",))]
    assert [vouches_against(page, mistakes.tables(page), edit) for edit in edits] == [True, True, False, False]


def test_a_users_corpus_excuses_a_pattern(run, tmp_path, edited_text):
    sentence = "The results depend of the sample."
    (tmp_path / "field.txt").write_text(edited_text(200) + "".join(f"Test {n} {sentence[4:]}\n\n" for n in range(40)))
    assert run("build", "--corpus", tmp_path / "field.txt", "--db", tmp_path / "own.db", "--jobs", 1).exit_code == 0
    assert [bool(list(mistakes.check(page_of(alek.load(db), sentence)))) for db in (None, tmp_path / "own.db")] == [
        True,
        False,
    ]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_table_is_read_as_windows_saves_it(checker, tmp_path, encoding):
    (tmp_path / "mine.txt").write_bytes(f"{OWN}    why: It’s “with”.\n".replace("\n", "\r\n").encode(encoding))
    assert [one.why for one in english.own_table(checker.model.lexicon, tmp_path / "mine.txt").entries] == [
        'It\'s "with".'
    ]


def test_a_faulty_table_stops_the_scan_and_names_the_line(run, tmp_path):
    (tmp_path / "mine.txt").write_text(f"{OWN}  objekt: a {{b|c}}\n")
    (tmp_path / "essay.txt").write_text("It is fine.")
    done = run("scan", tmp_path / "essay.txt", "--rules", tmp_path / "mine.txt")
    assert done.exit_code and "mine.txt, line 4" in done.stderr
    assert "check the path" in run("scan", tmp_path / "essay.txt", "--rules", tmp_path / "none.txt").stderr
